//! Real headings for a chain of cells, or the cells that only pretend to make a chain.
//!
//! The headings at which a camera joins the chain so far sweep a sector, and the next camera joins
//! exactly where it meets that sector. So one pass narrows each cell in turn, and a pass back picks
//! the headings.

use itertools::Itertools;

use crate::geometry::{Ground, Optics, View};
use crate::problem::PanRange;

/// Bisection finds each end of a cell's useful part to within one in 2 to this power.
const BISECTIONS: usize = 12;

/// One camera of a chain.
pub(super) struct Link<'a> {
    pub optics: Optics,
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

/// What a chain has to meet at one of its ends.
enum End {
    Left,
    Right,
    /// On a perimeter, the view at its other end.
    Other(Box<View>),
    /// On a perimeter, if it is one view, itself.
    Round,
}

impl End {
    /// The `side` of a belt, or else the view that the `other` end sweeps in a `range`.
    fn new(side: Self, chain: &[Link], (other, range): (usize, PanRange), ground: &Ground) -> Self {
        match chain {
            _ if ground.period().is_none() => side,
            [_] => Self::Round,
            _ => Self::Other(ground.view(chain[other].optics.swept(range)).into()),
        }
    }

    fn is_met_by(&self, view: &View) -> bool {
        match self {
            Self::Left => view.touches_left(),
            Self::Right => view.touches_right(),
            Self::Other(other) => view.overlaps(other),
            Self::Round => view.goes_round(),
        }
    }
}

pub(super) fn fit(chain: &[Link], ground: &Ground) -> Fit {
    let (joining, mut too_wide) = narrow(chain, ground);
    let is_unbroken = too_wide.is_empty();

    let (mut headings, last) = (vec![None; chain.len()], chain.len() - 1);
    let end = End::new(End::Right, chain, (0, joining[0]), ground);
    let (mut next, mut breaks) = (None::<View>, Vec::new());
    for (at, link) in chain.iter().enumerate().rev() {
        let leads_on = |view: &View| match &next {
            Some(next) => view.overlaps(next),
            None => end.is_met_by(view),
        };
        if link.is_in_focus {
            headings[at] = link.pick(joining[at], &leads_on, ground);
            if headings[at].is_none() {
                breaks.extend(at..chain.len().min(at + 2));
                headings[at] = link.pick(joining[at], &|_| true, ground);
            }
        }
        next = Some(match headings[at] {
            Some(heading) => ground.view(link.optics.sector(heading)),
            None => ground.view(link.optics.swept(joining[at])),
        });
    }
    let faced = headings[last].map_or(joining[last], |it| PanRange::starting_at(it, 0.0));
    let start = End::new(End::Left, chain, (last, faced), ground);
    if next.is_some_and(|first| !start.is_met_by(&first)) {
        breaks.extend([0].into_iter().chain(ground.period().map(|_| last)));
    }

    let is_barrier = breaks.is_empty() && headings.iter().all(Option::is_some);
    if is_unbroken {
        too_wide = breaks;
    }
    Fit { headings, too_wide, is_barrier }
}

/// The part of each cell that joins the chain before it, and the links to blame wherever none does.
/// There the chain starts afresh.
fn narrow(chain: &[Link], ground: &Ground) -> (Vec<PanRange>, Vec<usize>) {
    let (mut joining, mut too_wide) = (Vec::new(), Vec::new());
    // The links since the last one that could use all of its cell.
    let mut narrowed = Vec::new();
    let mut last = None::<View>;
    let start = End::new(End::Left, chain, (chain.len() - 1, chain[chain.len() - 1].cell), ground);
    for (at, link) in chain.iter().enumerate() {
        let joins = |view: &View| match &last {
            Some(last) => view.overlaps(last),
            None => start.is_met_by(view),
        };
        let part = link.part_that(&joins, link.cell, ground).unwrap_or_else(|| {
            too_wide.append(&mut narrowed);
            link.cell
        });
        if part.width_deg() < link.cell.width_deg() {
            narrowed.push(at);
        } else {
            narrowed.clear();
        }
        joining.push(part);
        last = Some(ground.view(link.optics.swept(part)));
    }
    let end = End::new(End::Right, chain, (0, joining[0]), ground);
    if last.is_some_and(|last| !end.is_met_by(&last)) {
        too_wide.append(&mut narrowed);
    }
    (joining, too_wide)
}

/// A demand on a view that any larger view meets too.
type Demand<'a> = &'a dyn Fn(&View) -> bool;

impl Link<'_> {
    /// A part of `range` just wide enough to hold all its headings that meet the demand.
    fn part_that(&self, demand: Demand, range: PanRange, ground: &Ground) -> Option<PanRange> {
        let holds_one = |a: f64, b: f64| {
            demand(&ground.view(self.optics.swept(range.part(a.min(b), a.max(b)))))
        };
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
    fn pick(&self, range: PanRange, demand: Demand, ground: &Ground) -> Option<f64> {
        let serves = |&heading: &f64| {
            range.contains(heading) && demand(&ground.view(self.optics.sector(heading)))
        };
        self.known.iter().copied().find(serves).or_else(|| {
            let part = self.part_that(demand, range, ground)?;
            let fresh = [0.5, 0.01, 0.99].map(|share| part.at(share).rem_euclid(360.0));
            let rounded = fresh.into_iter().cartesian_product([1.0, 1e2, 1e4, 1e12]);
            rounded.map(|(heading, scale)| (heading * scale).round() / scale).find(serves)
        })
    }
}
