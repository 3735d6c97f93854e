//! Real integer gaps, long belts, long lifetimes and early stops.

use std::time::Duration;

use barrier_opt::io::Recipe;
use barrier_opt::{
    Algorithm, BoundCheck, Error, Instance, Method, Region, Status, TimeModel, solve, verify,
};

use crate::families::{changed, masts, masts_and_field, sensor};
use crate::{INTEGER, MODELS, assert_close, optimum, read, run, settings};

fn belt(sensors: usize) -> Instance {
    let mut recipe = Recipe::default();
    (recipe.sensors, recipe.region) =
        (sensors, Region { width: 3.0 * sensors as f64, height: 150.0 });
    recipe.generate("belt").unwrap()
}

#[test]
fn many_masts_are_proved_apart_or_joined() {
    for (lifetime, per_mast) in [(1.0, 1.0), (3.0, 4.0), (1_000_001.0, 1_500_001.0)] {
        assert_close(optimum(&masts(60, lifetime), "ilp", INTEGER), 60.0 * per_mast, "apart");
        assert_close(
            optimum(&masts_and_field(8, lifetime), "ilp", INTEGER),
            8.0 * per_mast,
            "joined",
        );
    }
}

#[test]
fn a_long_belt_is_proved_through_strips() {
    let instance = belt(1500);
    for model in MODELS {
        let solution = run(&instance, "ilp", model);
        assert_eq!(solution.status, Status::Optimal);
        let heuristic = run(&instance, "reroute", model);
        assert!(
            heuristic.lifetime >= 0.9 * solution.lifetime
                && heuristic.upper_bound.unwrap() <= 1.1 * solution.lifetime
        );
    }
}

#[test]
fn a_long_belt_with_long_batteries_is_proved_in_few_shifts() {
    let mut factors = (100..1000).step_by(37).cycle().map(f64::from);
    let instance = changed(&belt(700), |sensor| sensor.lifetime *= factors.next().unwrap());
    let [whole, real] = MODELS.map(|model| run(&instance, "ilp", model));
    assert_eq!((whole.status, real.status), (Status::Optimal, Status::Optimal));
    assert!(whole.lifetime > 1000.0 && whole.lifetime == (real.lifetime + 1e-4).floor());
    assert!(whole.schedule.shifts.len() < 500, "{}", whole.schedule.shifts.len());
}

#[test]
fn work_does_not_grow_with_the_lifetimes() {
    let instance = read("instances/sensors-100.json");
    let continuous = optimum(&instance, "ilp", TimeModel::Continuous);
    for factor in [1e3, 3e8] {
        let solution = run(&changed(&instance, |sensor| sensor.lifetime *= factor), "ilp", INTEGER);
        assert_eq!(solution.status, Status::Optimal);
        assert_close(solution.lifetime / factor, continuous, "scaled");
        assert!(
            solution.statistics.counts["reroutes"] < 50_000
                && solution.schedule.shifts.len() < 1000
        );
    }
}

#[test]
fn any_time_limit_leaves_a_valid_schedule_and_bound() {
    let instance = read("tests/data/paper/sensors-250.json");
    for algorithm in ["ilp", "reroute", "ilp:arc-flow"] {
        for milliseconds in [0, 5, 20, 150] {
            let mut settings = settings(INTEGER);
            settings.time_limit = Some(Duration::from_millis(milliseconds));
            let solution = solve(&instance, algorithm.parse().unwrap(), &settings).unwrap();
            assert!(solution.lifetime <= 63.0 && solution.upper_bound.unwrap() >= 63.0);
            assert!(solution.status == Status::TimeLimit || milliseconds > 0);
            assert!(verify(&instance, &solution, &settings.cancel).unwrap() != BoundCheck::Absent);
        }
    }
}

#[test]
fn a_cancelled_run_says_so() {
    let settings = settings(INTEGER);
    settings.cancel.cancel();
    for algorithm in [Algorithm::MMFA, Algorithm::ILP] {
        assert_eq!(solve(&belt(50), algorithm, &settings).unwrap().status, Status::Interrupted);
    }
}

#[test]
fn the_small_methods_point_to_colgen() {
    for method in [Method::Enumerate, Method::Compact] {
        let error =
            solve(&read("instances/sensors-400.json"), Algorithm::Ilp(method), &settings(INTEGER))
                .unwrap_err();
        assert!(
            matches!(&error, Error::TooLarge(message) if message.contains("colgen")),
            "{error}"
        );
    }
}

#[test]
fn many_tiny_sensors_do_not_shrink_the_strips() {
    let instance = read("tests/data/paper/sensors-200.json");
    let tiny = |id: usize| {
        sensor(1000 + id, ((id % 50) as f64 * 6.0, (id / 50) as f64 * 5.0), 0.5, 360.0, &[0.0], 1.0)
    };
    let sensors = instance.sensors().iter().cloned().chain((0..1500).map(tiny)).collect();
    let solution =
        run(&Instance::new("", instance.region(), sensors).unwrap(), "ilp", TimeModel::Continuous);
    assert!(
        solution.status == Status::Optimal && !solution.statistics.counts.contains_key("strips")
    );
}
