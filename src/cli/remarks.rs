//! What the people who would deploy a schedule have to know about it.

use barrier_opt::explain::{self, WhyZero};
use barrier_opt::{Breach, HandOvers, Instance, Result, Settings, Solution, io};

use super::console;

/// Notes a breach and, for a map, which way the intruder is taken to cross. Returns what it found.
pub fn note_hand_overs(
    instance: &Instance,
    solution: &Solution,
    settings: &Settings,
) -> Result<HandOvers> {
    let found = hand_overs(&*instance.turned_for(solution)?, solution, settings);
    match found {
        HandOvers::Secure => {}
        HandOvers::Breached(breach) => {
            let remedy = explain::breach_remedy_on(instance, solution);
            console::note(format_args!("this schedule can be breached: {breach}; {remedy}"));
        }
        HandOvers::Unfinished { secure_shifts } => {
            console::note(format_args!("hand-overs: {}", unfinished(secure_shifts, settings)));
        }
    }
    if let Some(side) = io::intruders_side(instance) {
        console::note(format_args!(
            "hand-overs are judged against an intruder from the {side}; swapping the belt's ends \
             in `opt import` reverses that"
        ));
    }
    Ok(found)
}

/// The hand-overs of a verified solution, for which `instance` is turned.
pub fn hand_overs(instance: &Instance, solution: &Solution, settings: &Settings) -> HandOvers {
    // A result that claims to be secure has passed the check already.
    if solution.coverage.secure {
        return HandOvers::Secure;
    }
    HandOvers::of(instance, &solution.schedule, settings)
}

/// What is known when the search for a breach got no further than `secure_shifts`.
pub fn unfinished(secure_shifts: usize, settings: &Settings) -> String {
    let why = if settings.cancel.is_cancelled() { "the run was stopped" } else { "time ran out" };
    match secure_shifts {
        0 | 1 => format!("not checked, because {why}; `opt verify` checks them"),
        _ => format!(
            "no breach in the first {secure_shifts} shifts, and then {why}; `opt verify` checks the rest too"
        ),
    }
}

/// What a schedule without a breach is.
pub fn security(instance: &Instance) -> String {
    let start = if instance.site().is_some() { "entry" } else { "bottom side" };
    format!("secure against an intruder from the {start}")
}

/// The verifier's sentence on the hand-overs.
pub fn verdict_on(breach: Option<Breach>, instance: &Instance) -> String {
    match breach {
        Some(breach) => format!("not secure: {breach}"),
        None => format!("confirmed: the schedule is {}", security(instance)),
    }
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
