//! Real headings for a chain of cells, or the cells that only pretend to make a chain.
//!
//! The headings at which a camera joins the chain so far sweep a sector, and the next camera joins
//! exactly where it meets that sector. So one pass narrows each cell in turn, and a pass back picks
//! the headings.

use itertools::Itertools;

use crate::geometry::{Footprint, Region};
use crate::problem::{PanRange, Sensor};

/// Bisection finds each end of a cell's useful part to within one in 2 to this power.
const BISECTIONS: usize = 12;

/// One camera of a chain.
pub(super) struct Link<'a> {
    pub sensor: &'a Sensor,
    pub cell: PanRange,
    /// The headings to prefer, because the inner network has them.
    pub known: &'a [f64],
    /// If not, the camera counts as facing all of its cell at once.
    pub is_in_focus: bool,
}

pub(super) struct Fit {
    /// For each link, a heading that joins it to as many of its neighbours as can be.
    pub headings: Vec<Option<f64>>,
    /// The links whose cells are too wide to show that the chain breaks.
    pub too_wide: Vec<usize>,
    pub is_barrier: bool,
}

pub(super) fn fit(chain: &[Link], region: Region) -> Fit {
    let (joining, mut too_wide) = narrow(chain, region);
    let is_unbroken = too_wide.is_empty();

    let mut headings = vec![None; chain.len()];
    let (mut next, mut breaks) = (None::<Footprint>, Vec::new());
    for (at, link) in chain.iter().enumerate().rev() {
        let leads_on = |view: &Footprint| match &next {
            Some(next) => view.overlaps(next),
            None => view.touches_right(),
        };
        if link.is_in_focus {
            headings[at] = link.pick(joining[at], &leads_on, region);
            if headings[at].is_none() {
                breaks.extend(at..chain.len().min(at + 2));
                headings[at] = link.pick(joining[at], &|_| true, region);
            }
        }
        next = Some(match headings[at] {
            Some(heading) => link.sensor.footprint(heading, region),
            None => link.sensor.swept(joining[at], region),
        });
    }
    breaks.extend(next.filter(|first| !first.touches_left()).map(|_| 0));

    let is_barrier = breaks.is_empty() && headings.iter().all(Option::is_some);
    if is_unbroken {
        too_wide = breaks;
    }
    Fit { headings, too_wide, is_barrier }
}

/// The part of each cell that joins the chain before it, and the links to blame wherever none does.
/// There the chain starts afresh.
fn narrow(chain: &[Link], region: Region) -> (Vec<PanRange>, Vec<usize>) {
    let (mut joining, mut too_wide) = (Vec::new(), Vec::new());
    // The links since the last one that could use all of its cell.
    let mut narrowed = Vec::new();
    let mut last = None::<Footprint>;
    for (at, link) in chain.iter().enumerate() {
        let joins = |view: &Footprint| match &last {
            Some(last) => view.overlaps(last),
            None => view.touches_left(),
        };
        let part = link.part_that(&joins, link.cell, region).unwrap_or_else(|| {
            too_wide.append(&mut narrowed);
            link.cell
        });
        if part.width_deg() < link.cell.width_deg() {
            narrowed.push(at);
        } else {
            narrowed.clear();
        }
        joining.push(part);
        last = Some(link.sensor.swept(part, region));
    }
    if last.is_some_and(|last| !last.touches_right()) {
        too_wide.append(&mut narrowed);
    }
    (joining, too_wide)
}

/// A demand on a view that any larger view meets too.
type Demand<'a> = &'a dyn Fn(&Footprint) -> bool;

impl Link<'_> {
    /// A part of `range` just wide enough to hold all its headings that meet the demand.
    fn part_that(&self, demand: Demand, range: PanRange, region: Region) -> Option<PanRange> {
        let holds_one =
            |a: f64, b: f64| demand(&self.sensor.swept(range.part(a.min(b), a.max(b)), region));
        let end = |mut outside: f64, mut inside: f64| {
            if self.is_in_focus && !holds_one(outside, outside) {
                for _ in 0..BISECTIONS {
                    let middle = outside.midpoint(inside);
                    if holds_one(outside, middle) { inside = middle } else { outside = middle }
                }
            }
            outside
        };
        holds_one(0.0, 1.0).then(|| match (end(0.0, 1.0), end(1.0, 0.0)) {
            (0.0, 1.0) => range,
            (from, to) => range.part(from, to.max(from)),
        })
    }

    /// A heading of `range` that meets the demand: a known one, or else a round one near the middle.
    fn pick(&self, range: PanRange, demand: Demand, region: Region) -> Option<f64> {
        let serves = |&heading: &f64| {
            range.contains(heading)
                && demand(&self.sensor.footprint(heading, region))
                && !self.sensor.is_cut_in_two(heading, region)
        };
        self.known.iter().copied().find(serves).or_else(|| {
            let part = self.part_that(demand, range, region)?;
            let fresh = [0.5, 0.01, 0.99].map(|share| part.at(share).rem_euclid(360.0));
            let rounded = fresh.into_iter().cartesian_product([1.0, 1e2, 1e4, 1e12]);
            rounded.map(|(heading, scale)| (heading * scale).round() / scale).find(serves)
        })
    }
}
