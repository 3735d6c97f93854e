//! Runs that are stopped at each point where they look at the clock, by a counter and not by time.
//!
//! The work grows with the square of a run's length, so the few long runs are stopped at evenly spaced
//! points. Set `STOPS` to a large number to stop those at every point too.

use std::num::{NonZeroU32, NonZeroUsize};

use barrier_opt::internals::{Forced, solve_with, stopping_after};
use barrier_opt::{Instance, Settings, Solution, Status, TimeModel, solve, verify};
use itertools::iproduct;

use crate::differential::number;
use crate::{INTEGER, MODELS, families, read, settings, sites};

/// Stops a run at every look in turn, or at about the `most` stops that are allowed, and holds each
/// result against the whole run. Returns the number of stops.
fn stop_run(
    instance: &Instance,
    settings: &Settings,
    most: u64,
    run: impl Fn(&Settings) -> Solution,
) -> usize {
    let mut settings = settings.clone();
    settings.threads = NonZeroUsize::MIN;
    let whole = run(&settings);
    let noise = if settings.time_model == INTEGER { 0.0 } else { 2.0 * TimeModel::RELATIVE_GAP };
    let (least, bound) =
        (whole.lifetime * (1.0 - noise), whole.upper_bound.unwrap() * (1.0 + noise));
    let is_finished = |&looks: &u64| {
        let stopped = run(&stopping_after(looks, &settings));
        let what = format!("{} by {:?}, after {looks} looks", instance.name(), whole.settings);
        verify(instance, &stopped, &settings.cancel).unwrap_or_else(|e| panic!("{what}: {e}"));
        assert!(stopped.upper_bound.unwrap() >= least && stopped.lifetime <= bound, "{what}");
        assert!(stopped.status == Status::TimeLimit || stopped.lifetime >= least, "{what}");
        stopped.status != Status::TimeLimit
    };
    let enough = (0..32).map(|power| 1 << power).find(is_finished).unwrap();
    let stride = enough.div_ceil(number("STOPS", most)) as usize;
    (0..).step_by(stride).take_while(|looks| !is_finished(looks)).count()
}

fn stop_solve(instance: &Instance, algorithm: &str, settings: &Settings, most: u64) -> usize {
    let run = |settings: &Settings| solve(instance, algorithm.parse().unwrap(), settings).unwrap();
    stop_run(instance, settings, most, run)
}

#[test]
fn a_stopped_enumeration_among_billions_of_slots_proves_nothing_false() {
    let instance = read("tests/data/solver/01-stopped-enumerate.json");
    assert_eq!(crate::optimum(&instance, "ilp:enumerate", INTEGER), 3_111_122_964.0);
    assert!(stop_solve(&instance, "ilp:enumerate", &settings(INTEGER), 1024) > 10);
}

#[test]
fn a_stopped_bottleneck_among_billions_of_slots_proves_nothing_false() {
    let instance = read("tests/data/solver/02-stopped-colgen.json");
    assert_eq!(crate::optimum(&instance, "ilp", INTEGER), 2_759_987_859.0);
    let run = |it: &Settings| solve_with(Forced::Bottleneck, &instance, it).unwrap();
    assert!(stop_run(&instance, &settings(INTEGER), 512, run) > 10);
}

#[test]
fn every_method_can_be_stopped_anywhere() {
    let mut stops = 0;
    for seed in 0..6 {
        let short =
            if seed % 2 == 0 { families::linked_masts(seed) } else { families::gap_prone(seed) };
        let long = families::with_long_batteries(&short, seed);
        for (algorithm, model) in iproduct!(["ilp", "ilp:enumerate", "reroute"], MODELS) {
            stops += stop_solve(&long, algorithm, &settings(model), 1024);
        }
        for algorithm in ["ilp", "ilp:compact", "ilp:arc-flow"] {
            stops += stop_solve(&short, algorithm, &settings(INTEGER), 1024);
        }
    }
    assert!(stops > 2000, "{stops}");
}

#[test]
fn every_kind_of_problem_can_be_stopped_anywhere() {
    let mut stops = 0;
    for (seed, barriers, model) in iproduct!(0..4, [1, 2], MODELS) {
        let mut settings = settings(model);
        settings.coverage.barriers = NonZeroU32::new(barriers).unwrap();
        stops += stop_solve(&families::gap_prone(seed), "ilp", &settings, 256);
        stops += stop_solve(&sites::random::site(seed), "ilp", &settings, 32);
        settings.coverage.secure = barriers == 1;
        stops += stop_solve(&families::gap_prone(seed), "ilp", &settings, 16);
    }
    for model in MODELS {
        let mut settings = settings(model);
        settings.coverage.pan = true;
        stops += stop_solve(&read("tests/data/pan/range-allows.json"), "ilp", &settings, 256);
    }
    assert!(stops > 500, "{stops}");
}
