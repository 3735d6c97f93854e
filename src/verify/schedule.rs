//! Coverage, orientations, batteries and totals.

use super::find_breach;
use crate::geometry::{Chains, Footprint, Sector, Site};
use crate::problem::number::tidy;
use crate::problem::{Activation, Fault, Instance, Shift, Solution, Status, TimeModel};

/// What is known of each sensor from the shifts so far.
struct Views {
    /// Those of all its orientations, once it has been on.
    footprints: Vec<Vec<Footprint>>,
    last_shift: Vec<usize>,
}

/// Checks everything about a result that needs no certificate. On a site, a shift passes as soon as
/// its views make a chain, as in a region.
pub(crate) fn check_schedule(instance: &Instance, solution: &Solution) -> Result<(), Fault> {
    check(instance, solution, instance.site().map(Chains::new))
}

/// [`check_schedule`], but with polygons for every shift on a site.
pub(super) fn check_without_chains(instance: &Instance, solution: &Solution) -> Result<(), Fault> {
    check(instance, solution, None)
}

fn check(
    instance: &Instance,
    solution: &Solution,
    mut chains: Option<Chains>,
) -> Result<(), Fault> {
    let (instance, model) = (&*instance.turned_for(solution)?, solution.time_model);
    let mut used = vec![0.0; instance.sensors().len()];
    let (mut total, mut views) =
        (0.0, Views { footprints: vec![Vec::new(); used.len()], last_shift: vec![0; used.len()] });
    let claimed = solution.coverage.barriers.get() as usize;
    for (barrier, shift) in (1..).zip(&solution.schedule.shifts) {
        let units = check_duration(barrier, shift.duration, model)?;
        let on = look_up(instance, &mut views.last_shift, barrier, shift)?;
        match instance.site() {
            Some(site) => {
                let sectors = instance.sectors_of(&shift.sensors);
                let named = on.iter().copied().zip(sectors.iter().copied());
                if chains.as_mut().is_none_or(|chains| chains.ends(named).len() < claimed) {
                    check_ways(site, &sectors, barrier, claimed)?;
                }
            }
            None => check_chains(instance, &mut views, &on, barrier, claimed)?,
        }
        on.into_iter().for_each(|(sensor, _)| used[sensor] += units);
        total += units;
    }
    for (sensor, used) in instance.sensors().iter().zip(used) {
        if !model.meets(model.units(sensor.lifetime), used) {
            let (id, used) = (sensor.id.clone(), model.time(used));
            return Err(Fault::Overdrawn { id, used, lifetime: sensor.lifetime });
        }
    }

    let lifetime = solution.lifetime;
    let claimed = slots_or_time(lifetime, model);
    if !claimed.is_some_and(|claimed| model.meets(claimed, total) && model.meets(total, claimed)) {
        return Err(Fault::WrongTotal { claimed: lifetime, total: model.time(total) });
    }
    let bound = solution.upper_bound.map(|bound| (bound, model.units(bound)));
    if let Some((claimed, _)) = bound.filter(|&(_, bound)| !model.meets(bound, total)) {
        return Err(Fault::BoundBeaten { claimed, lifetime });
    }
    if solution.status == Status::Optimal
        && !bound.is_some_and(|(_, bound)| model.meets(total, bound))
    {
        return Err(Fault::FalseOptimal { lifetime });
    }
    let breach = solution.coverage.secure.then(|| find_breach(instance, &solution.schedule));
    breach.flatten().map_or(Ok(()), |breach| Err(Fault::Breached(breach)))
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

/// Checks that a shift's views are `claimed` sets in turn, each of which meets every way across a site.
fn check_ways(site: &Site, views: &[Sector], barrier: usize, claimed: usize) -> Result<(), Fault> {
    if views.is_empty() {
        return Err(Fault::EmptyBarrier { barrier });
    }
    let ends = site.barrier_ends(views, claimed - 1);
    match (site.way_in(&views[ends.last().copied().unwrap_or(0)..]), ends.len()) {
        (None, _) => Ok(()),
        (Some(way), 0) => Err(Fault::WayIn { barrier, from: way[0], to: way[way.len() - 1] }),
        (Some(_), found) => Err(Fault::TooFewBarriers { shift: barrier, found, claimed }),
    }
}

/// Checks that a shift's sectors are `claimed` chains in turn, each across the region.
fn check_chains(
    instance: &Instance,
    views: &mut Views,
    on: &[(usize, usize)],
    barrier: usize,
    claimed: usize,
) -> Result<(), Fault> {
    let sensors = instance.sensors();
    for &(index, _) in on {
        if views.footprints[index].is_empty() {
            views.footprints[index] = sensors[index].footprints(instance.region()).collect();
        }
    }
    let view = |&(index, orientation): &(usize, usize)| {
        (&sensors[index].id, &views.footprints[index][orientation])
    };
    let chain: Vec<_> = on.iter().map(view).collect();

    let (Some(first), Some(last)) = (chain.first(), chain.last()) else {
        return Err(Fault::EmptyBarrier { barrier });
    };
    if !first.1.touches_left() {
        return Err(Fault::SideUncovered { barrier, id: first.0.clone(), side: "left" });
    }
    // A barrier can end wherever one sector reaches the right side and the next the left. It must
    // end where they do not overlap.
    let (mut found, mut forced) = (1, 1);
    for [from, to] in chain.array_windows() {
        let can_end = from.1.touches_right() && to.1.touches_left();
        found += usize::from(can_end);
        if !from.1.overlaps(to.1) {
            forced += 1;
            if !can_end || forced > claimed {
                return Err(Fault::Hole { barrier, from: from.0.clone(), to: to.0.clone() });
            }
        }
    }
    if !last.1.touches_right() {
        return Err(Fault::SideUncovered { barrier, id: last.0.clone(), side: "right" });
    }
    if found < claimed {
        return Err(Fault::TooFewBarriers { shift: barrier, found, claimed });
    }
    Ok(())
}
