//! A seed gives one result, on any number of threads and with any vector instructions.

use std::collections::BTreeSet;
use std::num::{NonZeroU32, NonZeroUsize};

use barrier_opt::internals::without_vectors;
use barrier_opt::io::{Distribution, Generator, Shape};
use barrier_opt::{Algorithm, Instance, Region, Settings, Solution, Status, TimeModel, solve};

use crate::families::masts_and_field;
use crate::{INTEGER, read, settings};

fn generated(
    sensors: usize,
    (width, height): (f64, f64),
    set: impl Fn(&mut Generator),
) -> Instance {
    let mut generator = Generator::default();
    (generator.sensors, generator.region) = (sensors, Region { width, height });
    set(&mut generator);
    generator.generate(&format!("{sensors} sensors")).unwrap()
}

/// The solution on one thread, once those on more and without vectors have proved to be the same.
fn solved_alike(instance: &Instance, algorithm: Algorithm, settings: &Settings) -> Solution {
    let on = |threads| {
        let mut settings = settings.clone();
        settings.threads = NonZeroUsize::new(threads).unwrap();
        solve(instance, algorithm, &settings).unwrap()
    };
    let one = on(1);
    for other in [on(2), on(4), without_vectors(|| on(2))] {
        let what = format!("{algorithm} on {}", instance.name());
        assert!(other.schedule == one.schedule, "the schedule of {what}");
        assert!(other.certificate == one.certificate, "the certificate of {what}");
        assert_eq!(other.statistics.counts, one.statistics.counts, "{what}");
    }
    one
}

/// The stages that `ilp` needs to prove the optimum.
fn stages(instance: &Instance, settings: &Settings) -> BTreeSet<String> {
    let Solution { status, trace, .. } = solved_alike(instance, Algorithm::ILP, settings);
    assert_eq!(status, Status::Optimal);
    trace.iter().flat_map(|entry| entry.stage.split('/')).map(String::from).collect()
}

#[test]
fn the_seed_alone_chooses_among_schedules() {
    let instance = read("instances/sensors-150.json");
    for algorithm in [Algorithm::MMFA, Algorithm::Reroute, Algorithm::ILP] {
        let [five, six] = [5, 6].map(|seed| {
            let mut settings = settings(INTEGER);
            settings.seed = seed;
            solved_alike(&instance, algorithm, &settings).schedule
        });
        assert_ne!(five, six);
    }
}

#[test]
fn the_search_for_the_last_slot_is_the_same_on_any_threads() {
    let narrow = |seed| {
        generated(100, (200.0, 120.0), |it| {
            (it.seed, it.fov_deg) = (seed, Distribution::List(vec![20.0]));
        })
    };
    let instances = [2, 3, 24, 55].map(narrow).into_iter().chain([masts_and_field(3, 3.0)]);
    let seen: BTreeSet<_> = instances.flat_map(|it| stages(&it, &settings(INTEGER))).collect();
    for stage in ["round", "pump", "lp", "tree", "bottleneck"] {
        assert!(seen.contains(stage), "{stage} is not among {seen:?}");
    }
}

#[test]
fn long_belts_are_solved_alike_on_any_threads() {
    let hours = |it: &mut Generator| it.lifetime = Distribution::Range(100, 1000);
    let [few, many] =
        [generated(1500, (2600.0, 130.0), |_| ()), generated(700, (1100.0, 100.0), hours)];
    assert!(stages(&few, &settings(INTEGER)).contains("strip"));
    for model in [INTEGER, TimeModel::Continuous] {
        assert!(stages(&many, &settings(model)).contains("balance"));
    }
}

#[test]
fn an_estimate_in_several_tiles_is_the_same_on_any_threads() {
    let field = generated(1500, (400.0, 400.0), |_| ());
    assert!(stages(&field, &settings(INTEGER)).contains("estimate"));
}

#[test]
fn problems_that_are_no_flow_are_solved_alike_on_any_threads() {
    let ring = generated(200, (400.0, 60.0), |it| (it.shape, it.obstacles) = (Shape::Ring, 6));
    assert!(stages(&ring, &settings(INTEGER)).contains("open"));
    let mut two = settings(INTEGER);
    two.coverage.barriers = NonZeroU32::new(2).unwrap();
    assert!(stages(&read("instances/sensors-150.json"), &two).contains("capped"));
}
