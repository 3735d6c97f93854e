//! A cheap way through a corridor: Dijkstra's algorithm over shapes that hand over on grid lines.
//!
//! Each shape is settled once, on the first line at which its cheapest chain can reach it, so the
//! search may miss a way. Whatever it finds keeps the rule.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, RngExt};

use super::front::{Corridor, Leg};
use super::grid::{Grid, Line, ShapeIx};
use crate::network::{Network, PerSensor, SectorIx, SectorSet};
use crate::problem::Price;
use crate::solver::tuning::secure::BACKWARD_TOLL;

/// A shape, and the lines around `entry` on which the corridor admits it.
#[derive(Clone, Copy)]
struct Label {
    shape: ShapeIx,
    entry: Line,
    first: Line,
    last: Line,
    parent: Option<usize>,
}

/// Buffers that last from one search to the next.
pub(super) struct Search<'a> {
    network: &'a Network,
    grid: &'a Grid,
    /// The sectors that the next search may use. The search consumes them.
    pub open: SectorSet,
    labels: Vec<Label>,
    queue: BinaryHeap<Reverse<(Price, usize)>>,
    /// The last search that settled each shape.
    settled: Vec<u32>,
    /// The last search that settled a shape of each sensor, and the least label that it settled.
    seen: PerSensor<(u32, usize)>,
    /// The last search that found the corridor to admit each shape somewhere.
    admitted: Vec<u32>,
    searches: u32,
    /// Hand-overs tried so far, which is what takes the time.
    pub work: usize,
}

/// The legs that a new stretch has to join. `None` is a side of the belt.
#[derive(Clone, Copy, Default)]
pub(super) struct Ends {
    pub start: Option<Leg>,
    pub goal: Option<Leg>,
}

impl<'a> Search<'a> {
    pub fn new(network: &'a Network, grid: &'a Grid) -> Self {
        let (open, seen) = (network.set_of([]), network.per_sensor((0, 0)));
        let (labels, queue, searches) = Default::default();
        Self {
            network,
            grid,
            open,
            labels,
            queue,
            settled: vec![0; grid.shapes.len()],
            admitted: vec![0; grid.shapes.len()],
            seen,
            searches,
            work: 0,
        }
    }

    /// Legs from the start's first line to the goal's last, both ends included, and their toll.
    pub fn run(
        &mut self,
        corridor: Corridor,
        Ends { start, goal }: Ends,
        toll: impl Fn(SectorIx) -> Price,
        rng: &mut impl Rng,
    ) -> Option<(Vec<Leg>, Price)> {
        let (network, grid) = (self.network, self.grid);
        self.searches += 1;
        self.labels.clear();
        self.queue.clear();
        if let Some(leg) = start {
            self.push(self.label(leg.shape, leg.from, corridor)?, Price::ZERO);
        } else {
            for sector in network.left.iter() {
                let shapes = grid.shapes_of[sector].clone().filter(|&s| grid.shapes[s].first == 0);
                for shape in shapes {
                    if let Some(label) =
                        self.label(shape, 0, corridor).filter(|_| self.open.contains(sector))
                    {
                        self.push(label, toll(sector));
                    }
                }
            }
        }
        let target = match goal {
            Some(leg) => Some(self.label(leg.shape, leg.to, corridor)?),
            None => None,
        };

        while let Some(Reverse((cost, index))) = self.queue.pop() {
            let label = self.labels[index];
            let sector = grid.shapes[label.shape].sector;
            let is_done = match target {
                Some(target) => label.shape == target.shape,
                None => label.last == grid.last_line && network.right.contains(sector),
            };
            if is_done {
                return Some((
                    self.legs(index, goal.map_or(grid.last_line, |leg| leg.to), rng),
                    cost,
                ));
            }
            if self.settle(index) {
                target.into_iter().for_each(|target| self.reach_goal(index, cost, target));
                self.expand(index, cost, corridor, &toll, target);
            }
        }
        None
    }

    /// Says whether the label is the first of its shape.
    fn settle(&mut self, index: usize) -> bool {
        let shape = self.labels[index].shape;
        let sector = self.grid.shapes[shape].sector;
        self.open.remove(sector);
        let seen = &mut self.seen[self.network.owner[sector]];
        *seen = (self.searches, if seen.0 == self.searches { seen.1.min(index) } else { index });
        std::mem::replace(&mut self.settled[shape], self.searches) != self.searches
    }

    fn expand(
        &mut self,
        index: usize,
        cost: Price,
        corridor: Corridor,
        toll: impl Fn(SectorIx) -> Price,
        target: Option<Label>,
    ) {
        let (network, grid, from) = (self.network, self.grid, self.labels[index]);
        let own = grid.shapes[from.shape].sector;
        let is_goal = |shape| target.is_some_and(|target| target.shape == shape);
        for half in grid.shapes_of[own].clone().filter(|&half| half != from.shape && !is_goal(half))
        {
            self.step_to(half, index, cost, corridor);
        }
        for block in network.row(own) {
            for sector in block.within(&self.open).members() {
                if self.holds_sensor_of(index, sector) {
                    continue;
                }
                let mut is_final = true;
                for shape in grid.shapes_of[sector].clone() {
                    is_final &= self.is_shut_out(shape, corridor)
                        || self.step_to(shape, index, cost + toll(sector), corridor);
                }
                if is_final {
                    self.open.remove(sector);
                }
            }
        }
    }

    /// Queues `shape` after label `parent` if it can take over, and says whether it did so onwards.
    fn step_to(&mut self, shape: ShapeIx, parent: usize, cost: Price, corridor: Corridor) -> bool {
        self.work += 1;
        let (from, next) = (self.labels[parent], &self.grid.shapes[shape]);
        let admits = |line| corridor.admits(self.grid.section(shape, line), line);
        let Some(entry) = self.hand_over(from, shape, (next.first, next.last), admits) else {
            return false;
        };
        let Some(label) = self.label(shape, entry, corridor) else { return false };
        let is_onwards = entry >= from.entry;
        self.push(
            Label { parent: Some(parent), ..label },
            if is_onwards { cost } else { cost + BACKWARD_TOLL },
        );
        is_onwards
    }

    fn reach_goal(&mut self, parent: usize, cost: Price, target: Label) {
        let from = self.labels[parent];
        let [a, b] = [from.shape, target.shape].map(|shape| self.grid.shapes[shape].sector);
        if (a == b || self.network.overlap(a, b))
            && let Some(entry) =
                self.hand_over(from, target.shape, (target.first, target.last), |_| true)
        {
            let is_onwards = (from.entry..=target.entry).contains(&entry);
            let label = Label { entry, parent: Some(parent), ..target };
            self.push(label, if is_onwards { cost } else { cost + BACKWARD_TOLL });
        }
    }

    /// The first line from the label's entry on, or else the last before it, where `shape` meets it.
    fn hand_over(
        &self,
        from: Label,
        shape: ShapeIx,
        (first, last): (Line, Line),
        admits: impl Fn(Line) -> bool,
    ) -> Option<Line> {
        let (first, last) = (first.max(from.first), last.min(from.last));
        if first > last {
            return None;
        }
        let [ours, theirs] =
            [from.shape, shape].map(|shape| self.grid.sections(shape, first..=last));
        let fits = |&line: &Line| ours[line - first].meets(theirs[line - first]) && admits(line);
        let turn = from.entry.clamp(first, last + 1);
        (turn..=last).find(fits).or_else(|| (first..turn).rfind(fits))
    }

    fn is_shut_out(&mut self, shape: ShapeIx, corridor: Corridor) -> bool {
        if self.admitted[shape] == self.searches {
            return false;
        }
        let (first, last) = (self.grid.shapes[shape].first, self.grid.shapes[shape].last);
        let mut sections = self.grid.sections(shape, first..=last).iter().zip(first..);
        let is_admitted = sections.any(|(&section, line)| corridor.admits(section, line));
        self.admitted[shape] = if is_admitted { self.searches } else { 0 };
        !is_admitted
    }

    fn label(&self, shape: ShapeIx, entry: Line, corridor: Corridor) -> Option<Label> {
        let admits = |&line: &Line| corridor.admits(self.grid.section(shape, line), line);
        let own = &self.grid.shapes[shape];
        let last = (entry..=own.last).take_while(admits).last()?;
        let first = (own.first..=entry).rev().take_while(admits).last()?;
        Some(Label { shape, entry, first, last, parent: None })
    }

    fn push(&mut self, label: Label, cost: Price) {
        self.queue.push(Reverse((cost, self.labels.len())));
        self.labels.push(label);
    }

    /// The labels from `index` back to the start.
    fn trail(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&index| self.labels[index].parent)
    }

    /// Whether the chain to label `index` uses the sensor of `sector`. Parents are older than their
    /// children, so the walk back stops at that sensor's oldest label.
    fn holds_sensor_of(&self, index: usize, sector: SectorIx) -> bool {
        let sensor = self.network.owner[sector];
        let (search, oldest) = self.seen[sensor];
        let owner =
            |index: usize| self.network.owner[self.grid.shapes[self.labels[index].shape].sector];
        search == self.searches
            && self.trail(index).take_while(|&i| i >= oldest).any(|i| owner(i) == sensor)
    }

    /// The chain to label `index`, ending on line `to`. Each hand-over moves on by a random number of
    /// lines, as far as it could, so that the room left to the neighbours varies.
    fn legs(&self, index: usize, mut to: Line, rng: &mut impl Rng) -> Vec<Leg> {
        let mut legs = Vec::new();
        for label in self.trail(index).map(|index| self.labels[index]) {
            let from =
                label.parent.map(|parent| self.labels[parent]).map_or(label.entry, |parent| {
                    let meets = |&line: &Line| {
                        self.grid
                            .section(parent.shape, line)
                            .meets(self.grid.section(label.shape, line))
                    };
                    let latest = (label.entry..=to.min(parent.last)).take_while(meets).last();
                    rng.random_range(label.entry..=latest.unwrap_or(label.entry))
                });
            legs.push(Leg { shape: label.shape, from, to });
            to = from;
        }
        legs.reverse();
        legs
    }
}
