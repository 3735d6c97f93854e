//! Coverage, orientations, batteries and totals.

use super::barriers::{Barriers, OnSites};
use super::breach::HandOvers;
use crate::error::{Error, Result};
use crate::geometry::{Endless, Patience};
use crate::problem::number::tidy;
use crate::problem::{Activation, Fault, Instance, Shift, Solution, Status, TimeModel};
use crate::run::Cancel;

/// Checks everything about a result that needs no certificate. On a site, a shift passes as soon as
/// the pieces of its views make a barrier, as in a region.
pub(crate) fn check_schedule(instance: &Instance, solution: &Solution) -> Result<(), Fault> {
    check_in_time(instance, solution, &Endless).map(drop)
}

/// [`check_schedule`] for as long as `patience` lasts. Returns how many of the first shifts have
/// passed, which are a valid schedule by themselves.
pub(crate) fn check_in_time(
    instance: &Instance,
    solution: &Solution,
    patience: &impl Patience,
) -> Result<usize, Fault> {
    check(instance, solution, OnSites::ChainsFirst, patience)
}

/// [`check_schedule`], but with polygons for every shift on a site.
pub(super) fn check_without_chains(
    instance: &Instance,
    solution: &Solution,
    cancel: &Cancel,
) -> Result<()> {
    let passed = check(instance, solution, OnSites::PolygonsOnly, cancel)?;
    if passed < solution.schedule.shifts.len() { Err(Error::Stopped) } else { Ok(()) }
}

/// The shifts, counted from 0, whose views are not the barriers that the result claims. Unlike
/// [`verify`](super::verify), this goes on past the first.
pub fn open_shifts(
    instance: &Instance,
    solution: &Solution,
    cancel: &Cancel,
) -> Result<Vec<usize>> {
    let instance = &*instance.turned_for(solution)?;
    let mut barriers =
        Barriers::new(instance, solution.coverage.barrier_count(), OnSites::PolygonsOnly);
    let (mut last_shift, mut open) = (vec![0; instance.sensors().len()], Vec::new());
    for (index, shift) in solution.schedule.shifts.iter().enumerate() {
        let verdict = match look_up(instance, &mut last_shift, index + 1, shift) {
            Ok(on) => barriers.check(index + 1, shift, &on, cancel).map_err(|_| Error::Stopped)?,
            Err(fault) => Err(fault),
        };
        open.extend(verdict.is_err().then_some(index));
    }
    Ok(open)
}

fn check(
    instance: &Instance,
    solution: &Solution,
    on_sites: OnSites,
    patience: &impl Patience,
) -> Result<usize, Fault> {
    let (instance, mut passed) = (&*instance.turned_for(solution)?, 0);
    let mut barriers = Barriers::new(instance, solution.coverage.barrier_count(), on_sites);
    let total = check_books(instance, solution, |barrier, shift, on| {
        // Only the geometry takes long, so the books are kept to the end even if that is stopped.
        if passed + 1 == barrier
            && let Ok(verdict) = barriers.check(barrier, shift, on, patience)
        {
            verdict?;
            passed = barrier;
        }
        Ok(())
    })?;
    check_claims(solution, total)?;
    match solution
        .coverage
        .secure
        .then(|| HandOvers::within(instance, &solution.schedule, patience))
    {
        None | Some(HandOvers::Secure) => Ok(passed),
        Some(HandOvers::Breached(breach)) => Err(Fault::Breached(breach)),
        Some(HandOvers::Unfinished { secure_shifts }) => Ok(passed.min(secure_shifts)),
    }
}

/// Checks the durations and the batteries on the instance that is turned for the solution, and returns
/// the total in the time model's units. `visit` gets each shift with its number, and with the index
/// and the orientation of each of its sensors.
pub(super) fn check_books(
    instance: &Instance,
    solution: &Solution,
    mut visit: impl FnMut(usize, &Shift, &[(usize, usize)]) -> Result<(), Fault>,
) -> Result<f64, Fault> {
    let (lifetime, model) = (solution.lifetime, solution.time_model);
    let (mut used, mut total) = (vec![0.0; instance.sensors().len()], 0.0);
    let mut last_shift = vec![0; used.len()];
    for (barrier, shift) in (1..).zip(&solution.schedule.shifts) {
        let units = check_duration(barrier, shift.duration, model)?;
        let on = look_up(instance, &mut last_shift, barrier, shift)?;
        visit(barrier, shift, &on)?;
        on.into_iter().for_each(|(sensor, _)| used[sensor] += units);
        total += units;
    }
    for (sensor, used) in instance.sensors().iter().zip(used) {
        if !model.meets(model.units(sensor.lifetime), used) {
            let (id, used) = (sensor.id.clone(), model.time(used));
            return Err(Fault::Overdrawn { id, used, lifetime: sensor.lifetime });
        }
    }
    let claimed = slots_or_time(lifetime, model);
    if !claimed.is_some_and(|claimed| model.meets(claimed, total) && model.meets(total, claimed)) {
        return Err(Fault::WrongTotal { claimed: lifetime, total: model.time(total) });
    }
    Ok(total)
}

/// Checks the bound and the status against the `total` of the durations.
fn check_claims(solution: &Solution, total: f64) -> Result<(), Fault> {
    let (lifetime, model) = (solution.lifetime, solution.time_model);
    let bound = solution.upper_bound.map(|bound| (bound, model.units(bound)));
    if let Some((claimed, _)) = bound.filter(|&(_, bound)| !model.meets(bound, total)) {
        return Err(Fault::BoundBeaten { claimed, lifetime });
    }
    if solution.status == Status::Optimal
        && !bound.is_some_and(|(_, bound)| model.meets(total, bound))
    {
        return Err(Fault::FalseOptimal { lifetime });
    }
    Ok(())
}

/// A time in the model's units. A solver's own rounding error around a whole slot is forgiven.
fn slots_or_time(time: f64, model: TimeModel) -> Option<f64> {
    let TimeModel::Integer(slot) = model else { return Some(time) };
    let slots = tidy(time / slot.length());
    ((slots - slots.round()).abs() <= 1e-9 + 1e-14 * slots).then_some(slots.round())
}

fn check_duration(barrier: usize, duration: f64, model: TimeModel) -> Result<f64, Fault> {
    if !(duration >= 0.0 && duration.is_finite()) {
        return Err(Fault::BadDuration { barrier, duration });
    }
    slots_or_time(duration, model).ok_or(Fault::BrokenSlot { barrier, duration })
}

/// The index and the orientation of each of a shift's sensors.
fn look_up(
    instance: &Instance,
    last_shift: &mut [usize],
    barrier: usize,
    shift: &Shift,
) -> Result<Vec<(usize, usize)>, Fault> {
    let look_up = |&Activation { ref id, orientation }| {
        let index = instance
            .index_of(id)
            .ok_or_else(|| Fault::UnknownSensor { barrier, id: id.clone() })?;
        if orientation >= instance.sensors()[index].orientations_deg.len() {
            return Err(Fault::UnknownOrientation { barrier, id: id.clone(), orientation });
        }
        if std::mem::replace(&mut last_shift[index], barrier) == barrier {
            return Err(Fault::RepeatedSensor { barrier, id: id.clone() });
        }
        Ok((index, orientation))
    };
    shift.sensors.iter().map(look_up).collect()
}
