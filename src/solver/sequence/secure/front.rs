//! A barrier as a curve across the belt, and the room that it leaves its neighbours in time.

use std::ops::RangeInclusive;

use itertools::{Itertools, izip};

use super::grid::{Grid, Line, Section, ShapeIx};
use crate::network::Chain;

/// The stretch over which one shape carries the curve. It ends where the next leg begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Leg {
    pub shape: ShapeIx,
    pub from: Line,
    /// Before `from` where the barrier doubles back.
    pub to: Line,
}

impl Leg {
    pub fn lines(self) -> RangeInclusive<Line> {
        self.from.min(self.to)..=self.from.max(self.to)
    }
}

/// A barrier and its duration.
#[derive(Clone)]
pub(super) struct Front {
    pub legs: Vec<Leg>,
    pub amount: f64,
    /// On each line, the highest bottom and the lowest top of the legs there. The intruder is below
    /// that bottom, and must be below that top when the front begins.
    pub core: Vec<Section>,
}

impl Front {
    const NO_LEG: Section = Section { bottom: f32::NEG_INFINITY, top: f32::INFINITY };

    pub fn new(legs: Vec<Leg>, amount: f64, grid: &Grid) -> Self {
        let mut front = Self { legs, amount, core: vec![Self::NO_LEG; grid.last_line + 1] };
        front.trace(0..=grid.last_line, grid);
        front
    }

    /// Replaces the legs at `places`.
    pub fn splice(&mut self, places: RangeInclusive<usize>, legs: Vec<Leg>, grid: &Grid) {
        let ends = self.legs[places.clone()].iter().chain(&legs).flat_map(|leg| [leg.from, leg.to]);
        let (first, last) = ends.minmax().into_option().unwrap_or_default();
        self.legs.splice(places, legs);
        self.trace(first..=last, grid);
    }

    fn trace(&mut self, lines: RangeInclusive<Line>, grid: &Grid) {
        self.core[lines.clone()].fill(Self::NO_LEG);
        for leg in &self.legs {
            let own = *leg.lines().start().max(lines.start())..=*leg.lines().end().min(lines.end());
            if !own.is_empty() {
                for (core, section) in
                    izip!(&mut self.core[own.clone()], grid.sections(leg.shape, own))
                {
                    *core = Section {
                        bottom: core.bottom.max(section.bottom),
                        top: core.top.min(section.top),
                    };
                }
            }
        }
    }

    /// Whether the rule lets `next` follow this front. One that doubles back may not follow itself.
    pub fn can_precede(&self, next: &Self) -> bool {
        izip!(&self.core, &next.core).all(|(earlier, later)| earlier.bottom <= later.top)
    }
}

/// The sectors of some legs, each once.
pub(super) fn chain_of(legs: &[Leg], grid: &Grid) -> Chain {
    legs.iter().map(|leg| grid.shapes[leg.shape].sector).dedup().collect()
}

/// Where a front may run, given the fronts before and after it.
#[derive(Clone, Copy)]
pub(super) struct Corridor<'a> {
    pub before: Option<&'a Front>,
    pub after: Option<&'a Front>,
}

impl Corridor<'_> {
    /// The rule: reach up to the bottom of the front before, and down to the top of the front after.
    pub fn admits(self, section: Section, line: Line) -> bool {
        self.before.is_none_or(|front| front.core[line].bottom <= section.top)
            && self.after.is_none_or(|front| section.bottom <= front.core[line].top)
    }
}
