//! Runs that are stopped at each point where they look at the clock, by a counter and not by time.

use std::num::{NonZeroU32, NonZeroUsize};

use barrier_opt::internals::stopping_after;
use barrier_opt::{Instance, Settings, Status, TimeModel, solve, verify};
use itertools::iproduct;

use crate::{INTEGER, MODELS, families, read, settings, sites};

/// Stops the run at every look in turn, and holds each result against the optimum. Returns the number
/// of looks that the whole run takes.
fn stop_everywhere(instance: &Instance, algorithm: &str, settings: &Settings) -> u64 {
    let mut settings = settings.clone();
    settings.threads = NonZeroUsize::MIN;
    let run = |settings: &Settings| solve(instance, algorithm.parse().unwrap(), settings).unwrap();
    let whole = run(&settings);
    let noise = if settings.time_model == INTEGER { 0.0 } else { 2.0 * TimeModel::RELATIVE_GAP };
    let (least, most) =
        (whole.lifetime * (1.0 - noise), whole.upper_bound.unwrap() * (1.0 + noise));
    let is_finished = |&looks: &u64| {
        let stopped = run(&stopping_after(looks, &settings));
        let what = format!("{} by {algorithm}, after {looks} looks", instance.name());
        verify(instance, &stopped, &settings.cancel).unwrap_or_else(|e| panic!("{what}: {e}"));
        assert!(stopped.upper_bound.unwrap() >= least && stopped.lifetime <= most, "{what}");
        assert!(stopped.status == Status::TimeLimit || stopped.lifetime >= least, "{what}");
        stopped.status != Status::TimeLimit
    };
    (0..).find(is_finished).unwrap()
}

#[test]
fn a_stopped_search_among_billions_of_slots_proves_nothing_false() {
    for (name, algorithm, optimum) in [
        ("01-stopped-enumerate", "ilp:enumerate", 3_111_122_964.0),
        ("02-stopped-colgen", "ilp", 2_759_987_859.0),
    ] {
        let instance = read(&format!("tests/data/solver/{name}.json"));
        assert_eq!(crate::optimum(&instance, algorithm, INTEGER), optimum);
        assert!(stop_everywhere(&instance, algorithm, &settings(INTEGER)) > 10);
    }
}

#[test]
fn every_method_can_be_stopped_anywhere() {
    let mut looks = 0;
    for seed in 0..12 {
        let short =
            if seed % 2 == 0 { families::linked_masts(seed) } else { families::gap_prone(seed) };
        let long = families::with_long_batteries(&short, seed);
        for (algorithm, model) in iproduct!(["ilp", "ilp:enumerate", "reroute"], MODELS) {
            looks += stop_everywhere(&long, algorithm, &settings(model));
        }
        for algorithm in ["ilp", "ilp:compact", "ilp:arc-flow"] {
            looks += stop_everywhere(&short, algorithm, &settings(INTEGER));
        }
    }
    assert!(looks > 2000, "{looks}");
}

#[test]
fn every_kind_of_problem_can_be_stopped_anywhere() {
    let mut looks = 0;
    for (seed, barriers, model) in iproduct!(0..6, [1, 2], MODELS) {
        let mut settings = settings(model);
        settings.coverage.barriers = NonZeroU32::new(barriers).unwrap();
        for instance in [families::gap_prone(seed), sites::random::site(seed)] {
            looks += stop_everywhere(&instance, "ilp", &settings);
        }
        (settings.coverage.pan, settings.coverage.secure) = (seed % 2 == 0, barriers == 1);
        looks += stop_everywhere(&families::linked_masts(seed), "ilp", &settings);
    }
    assert!(looks > 2000, "{looks}");
}
