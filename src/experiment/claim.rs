//! From what another program claims to a result of the campaign's own problem.

use crate::error::{Error, Result};
use crate::problem::{Coverage, Instance, Solution, Status};
use crate::run::{Cancel, Settings};
use crate::solver::{GROUPED, SEQUENCED, adapt};
use crate::verify::{BoundCheck, HandOvers, check_schedule, verify};

/// Among a confirmed result's `settings`: whether its barriers had to be grouped or cut.
pub(super) const ADAPTED: &str = "adapted";

/// Verifies another program's result, and keeps only as much of its bound as is proven. Barriers
/// that fall short of the campaign's coverage are grouped or cut as those of a baseline are.
pub(super) fn confirm(
    instance: &Instance,
    mut solution: Solution,
    settings: &Settings,
) -> Result<Solution> {
    check_comparable(&solution, settings)?;
    // The signal that stopped a program must not also stop the check of what it left.
    let was_stopped = solution.status == Status::Interrupted && settings.cancel.is_cancelled();
    let cancel = if was_stopped { &Cancel::default() } else { &settings.cancel };
    match verify(instance, &solution, cancel)? {
        BoundCheck::Confirmed { .. } => {}
        BoundCheck::Searched { confirmed, .. } => weaken(&mut solution, Some(confirmed)),
        BoundCheck::Absent | BoundCheck::Unconfirmed { .. } => weaken(&mut solution, None),
    }
    let demand = settings.coverage;
    if demand.pan && !solution.coverage.pan {
        // A schedule on presets is one with panning, but a bound on presets bounds no other heading.
        weaken(&mut solution, None);
        (solution.coverage.pan, solution.certificate) = (true, None);
    }
    if demand.pan {
        solution.format = demand.format();
        solution.headings.get_or_insert_default();
    }
    if demand.on_presets() == Coverage::default() {
        return Ok(solution);
    }
    if demand.secure && !solution.coverage.secure {
        let turned = instance.turned_for(&solution)?;
        solution.coverage.secure = match HandOvers::within(&turned, &solution.schedule, cancel) {
            HandOvers::Unfinished { .. } => return Err(Error::Stopped),
            hand_overs => hand_overs == HandOvers::Secure,
        };
    }
    let falls_short = solution.coverage != demand;
    if falls_short {
        solution = adapt(instance, solution, settings)?;
        check_schedule(instance, &solution)?;
    }
    solution.settings.insert(ADAPTED.into(), falls_short.into());
    Ok(solution)
}

/// Refuses a result of a problem that is neither the campaign's nor one that can be adapted to it.
fn check_comparable(solution: &Solution, settings: &Settings) -> Result<()> {
    let (theirs, ours) = (solution.time_model, settings.time_model);
    if theirs != ours {
        return Err(Error::Input(format!(
            "its time model is {theirs} and the campaign's is {ours}; compare like with like"
        )));
    }
    let (theirs, ours) = (solution.coverage, settings.coverage);
    let can_be_adapted = [ours.on_presets(), Coverage::default()].contains(&theirs.on_presets());
    if !can_be_adapted || (theirs.pan && !ours.pan) {
        return Err(Error::Input(format!(
            "it has {theirs} and the campaign {ours}; compare like with like"
        )));
    }
    Ok(())
}

/// Puts the bound that is `proven` in the place of the one that is claimed.
fn weaken(solution: &mut Solution, proven: Option<f64>) {
    solution.upper_bound = proven;
    if solution.status == Status::Optimal {
        solution.status = Status::Feasible;
    }
}

/// The description of another program, with what the campaign does to its results.
pub(super) fn described(description: String, coverage: Coverage) -> String {
    match coverage {
        _ if coverage.is_multiple() => description + GROUPED + " unless it groups them",
        _ if coverage.secure => description + SEQUENCED + " unless it is secure",
        _ => description,
    }
}
