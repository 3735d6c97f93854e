//! What the people who would deploy a schedule have to know about it.

use barrier_opt::explain::{self, WhyZero};
use barrier_opt::{Instance, Result, Settings, Solution, find_breach, io};

use super::console;

/// Notes a breach and, for a map, which way the intruder is taken to cross.
pub fn note_hand_overs(instance: &Instance, solution: &Solution) -> Result<()> {
    if let Some(breach) = find_breach(&*instance.turned_for(solution)?, &solution.schedule) {
        let remedy = explain::breach_remedy_on(instance, solution);
        console::note(format_args!("this schedule can be breached: {breach}; {remedy}"));
    }
    if let Some(side) = io::intruders_side(instance) {
        console::note(format_args!(
            "hand-overs are judged against an intruder from the {side}; swapping the belt's ends \
             in `opt import` reverses that"
        ));
    }
    Ok(())
}

/// What a schedule without a breach is.
pub fn security(instance: &Instance) -> String {
    let start = if instance.site().is_some() { "entry" } else { "bottom side" };
    format!("secure against an intruder from the {start}")
}

pub fn note_zero(why: &WhyZero) {
    console::note(zero(why));
}

pub fn zero(why: &WhyZero) -> String {
    format!("the lifetime is 0: {why}")
}

/// Notes why a result from a file has a lifetime of 0, if it has.
pub fn explain_zero(instance: &Instance, solution: &Solution) -> Result<()> {
    WhyZero::of(instance, solution, &Settings::default())?.iter().for_each(note_zero);
    Ok(())
}
