//! Which shifts of a schedule can open, and where.

use itertools::Itertools;

use super::barriers::{Barriers, OnSites};
use super::schedule::check_books;
use crate::error::{Error, Result};
use crate::geometry::{Chains, Point, Site};
use crate::problem::{Activation, Instance, Layers, Solution};
use crate::run::Cancel;

/// A shift whose views are not the barriers that its result claims.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Opening {
    /// The shift, counted from 0.
    pub shift: usize,
    /// A way across that one of its barriers does not surely see, from the bottom side or a site's
    /// entry. It is empty if the gap is as thin as the tolerance, if the shift only has too few barriers,
    /// or if the region is too slender to be searched as a site.
    pub way: Vec<Point>,
    /// Where that way slips through the nominal sectors, or else its middle.
    pub place: Option<Point>,
    /// The cameras of that barrier that would see the way if they had no errors.
    pub sensors: Vec<String>,
}

/// Every shift that can open. To ask what errors would do to a schedule, pass an instance
/// [with those errors](Instance::with_allowances).
///
/// A barrier's views may come in any order, and the result's bound is not checked. A fault of the
/// schedule itself, such as an overdrawn battery, is an [`Error::Rejected`].
pub fn openings(instance: &Instance, solution: &Solution, cancel: &Cancel) -> Result<Vec<Opening>> {
    instance.check_slots(solution.time_model)?;
    let instance = &*instance.turned_for(solution)?;
    let mut lineups = Vec::new();
    check_books(instance, solution, |_, _, on| {
        lineups.push(on.to_vec());
        Ok(())
    })?;

    let (claimed, ideal) = (solution.coverage.barrier_count(), instance.clone().idealised());
    let mut barriers = Barriers::new(instance, claimed, OnSites::ChainsFirst);
    let mut chains = Chains::new(instance.ground());
    let mut layers = Layers::new(&ideal, solution.coverage.barriers);
    let site = instance.ground().to_site();
    let mut openings = Vec::new();
    for (index, (shift, on)) in solution.schedule.shifts.iter().zip(&lineups).enumerate() {
        // A chain that has lost a link may still hold through views that it lists apart.
        if barriers.check(index + 1, shift, on, cancel).map_err(|_| Error::Stopped)?.is_ok()
            || chains.ends(instance.named_sectors(&shift.sensors), claimed, cancel)?.len()
                >= claimed
        {
            continue;
        }
        let found = site.iter().cartesian_product(layers.of(shift));
        let mut found = found.map(|(site, layer)| way_past(instance, site, layer, cancel));
        let opening = found.find_map(Result::transpose).transpose()?.unwrap_or_default();
        openings.push(Opening { shift: index, ..opening });
    }
    Ok(openings)
}

/// A way that none of these views meets, with the cameras that were meant to see it.
fn way_past(
    instance: &Instance,
    site: &Site,
    on: &[Activation],
    cancel: &Cancel,
) -> Result<Option<Opening>> {
    let Some(way) = site.way_in(&instance.sectors_of(on), cancel)? else { return Ok(None) };
    let views = on.iter().filter_map(|on| instance.view(on));
    let nominal = views.map(|(it, heading)| (it, it.nominal().sector(heading))).collect_vec();
    let passages = (way.array_windows().cartesian_product(&nominal))
        .flat_map(|(&step, (sensor, sector))| {
            sector.passages(step).into_iter().map(move |at| (*sensor, at))
        })
        .filter(|&(sensor, at)| site.is_in_sight(sensor.position, at))
        .collect_vec();
    let sensors = passages.iter().map(|&(sensor, _)| &sensor.id).unique().cloned().collect();
    let place = passages.get(passages.len() / 2).map(|(_, at)| at).or(way.get(way.len() / 2));
    Ok(Some(Opening { shift: 0, place: place.copied(), way, sensors }))
}
