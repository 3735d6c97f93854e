//! What the people who would deploy a schedule have to know about its hand-overs.

use barrier_opt::{Instance, Solution, find_breach, io};

use super::console;

/// Notes a breach and, for a map, which way the intruder is taken to cross.
pub fn warn(instance: &Instance, solution: &Solution) {
    if let Some(breach) = find_breach(instance, &solution.schedule) {
        let remedy = if solution.coverage.is_multiple()
            || solution.time_model == barrier_opt::TimeModel::Continuous
        {
            "--secure prevents that, for one barrier at a time in whole slots"
        } else {
            "solve with --secure to prevent that"
        };
        console::note(format_args!("this schedule can be breached: {breach}; {remedy}"));
    }
    if let Some(side) = io::intruders_side(instance) {
        console::note(format_args!(
            "hand-overs are judged against an intruder from the {side}; swapping the ends of --belt reverses that"
        ));
    }
}
