//! Tests of the library through its public interface.

mod baselines;
mod bounds;
mod cut_views;
mod differential;
mod families;
mod files;
mod flows;
mod graphs;
mod layers;
mod models;
mod multiple;
mod pan;
mod properties;
mod reference;
mod schemas;
mod secure;
mod shifts;
mod sites;
mod stopping;
mod sure;
mod threads;
mod verifier;

use std::path::PathBuf;

use barrier_opt::{Algorithm, BoundCheck, Instance, Settings, Solution, Status, TimeModel, io};

const MODELS: [TimeModel; 2] = [INTEGER, TimeModel::Continuous];
const INTEGER: TimeModel = TimeModel::Integer(barrier_opt::Slot::ONE);

fn read(path: &str) -> Instance {
    io::read_instance(&PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap().value
}

fn case(name: &str) -> Instance {
    read(&format!("tests/data/cases/{name}.json"))
}

fn settings(time_model: TimeModel) -> Settings {
    let mut settings = Settings::default();
    settings.time_model = time_model;
    settings
}

/// Solves, and rechecks the result, certificate included, after a trip through its file format.
fn run(instance: &Instance, algorithm: &str, model: TimeModel) -> Solution {
    let (algorithm, settings): (Algorithm, _) = (algorithm.parse().unwrap(), settings(model));
    let context = || format!("{algorithm}, {model}: {}", io::instance_to_json(instance));
    let solution = barrier_opt::solve(instance, algorithm, &settings)
        .unwrap_or_else(|e| panic!("{e}\n{}", context()));
    assert_eq!(io::parse_solution(&io::solution_to_json(&solution)).unwrap(), solution);
    let check = barrier_opt::verify(instance, &solution, &settings.cancel)
        .unwrap_or_else(|e| panic!("{e}\n{}", context()));
    assert!(!matches!(check, BoundCheck::Unconfirmed { .. }), "{}", context());
    solution
}

fn optimum(instance: &Instance, algorithm: &str, model: TimeModel) -> f64 {
    let solution = run(instance, algorithm, model);
    assert_eq!(
        solution.status,
        Status::Optimal,
        "{algorithm}, {model}: {}",
        io::instance_to_json(instance)
    );
    solution.lifetime
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, what: &str) {
    assert!(
        (actual - expected).abs() <= 1e-6_f64.max(1e-8 * expected),
        "{what}: {actual} is not {expected}"
    );
}
