//! Maximum flow on a long belt, by capacity scaling.
//!
//! Dinitz's algorithm needs a pass over the network for each length that a path can have, and a
//! long belt has hundreds. Here each search heads straight for the right side, and the widest paths
//! come first, so that there are few.

use super::augment::Layers;
use super::{Flow, MaxFlow, Vertex};
use crate::network::{Block, PerSector, SectorIx, SectorSet};
use crate::problem::TimeModel;
use crate::run::{Deadline, Outcome};
use crate::solver::plan::Plan;
use crate::solver::tuning::strips::SCALED_FLOW;

impl Flow<'_> {
    /// [`Flow::maximise`] by the method that suits the belt. No path enters a sector at the left side
    /// from another.
    pub fn fill(&mut self, deadline: &Deadline) -> Outcome<Vec<SectorIx>> {
        self.refill(self.network.left.iter(), deadline)
    }

    /// [`Flow::fill`], given some sectors of which every path has `passed` one.
    pub fn refill(
        &mut self,
        passed: impl IntoIterator<Item = SectorIx>,
        deadline: &Deadline,
    ) -> Outcome<Vec<SectorIx>> {
        let network = self.network;
        if network.length() <= SCALED_FLOW {
            return self.maximise(MaxFlow::Dinitz, deadline);
        }
        let widest = passed.into_iter().map(|sector| self.spare[sector]).fold(0.0, f64::max);
        let (mut width, mut layers) =
            (TimeModel::Continuous.step_within(widest), Layers::new(self));
        while layers.search(self).is_some() && width > Plan::NOISE * self.value() / 1024.0 {
            let mut search = Search::new(self, width);
            while search.augment(self) {
                deadline.check()?;
            }
            width /= 2.0;
        }
        self.maximise(MaxFlow::Dinitz, deadline)
    }
}

/// A search of the residual arcs that are at least `width` wide, which always goes on from the sector
/// that is furthest along the belt.
struct Search {
    width: f64,
    /// The sectors with that much capacity, and with that much to spare.
    wide: SectorSet,
    roomy: SectorSet,
    /// For each outer vertex: when it was reached, and from which sector's inner vertex.
    reached: PerSector<(usize, SectorIx)>,
}

impl Search {
    fn new(flow: &Flow, width: f64) -> Self {
        let network = flow.network;
        let at_least = |amount: &dyn Fn(SectorIx) -> f64| {
            network.set_of(network.sectors().filter(|&s| amount(s) >= width))
        };
        let (mut wide, roomy) =
            (at_least(&|s| flow.spare[s] + flow.through[s]), at_least(&|s| flow.spare[s]));
        wide.remove_all(&network.left);
        Self { width, wide, roomy, reached: network.per_sector((0, SectorIx::new(0))) }
    }

    /// Adds the most multiples of the width that a path can take, and says whether there was one.
    fn augment(&mut self, flow: &mut Flow) -> bool {
        let Some(path) = self.run(flow) else { return false };
        flow.push(&path, self.width * (flow.bottleneck(&path) / self.width).floor());
        for sector in path.into_iter().map(Vertex::sector) {
            if flow.spare[sector] >= self.width {
                self.roomy.insert(sector);
            } else {
                self.roomy.remove(sector);
            }
        }
        true
    }

    fn run(&mut self, flow: &Flow) -> Option<Vec<Vertex>> {
        let network = flow.network;
        let (mut unseen, mut waiting, mut passed) =
            (self.wide.clone(), network.left.clone(), network.set_of([]));
        let (mut furthest, mut clock) = (SectorIx::new(network.sector_count() - 1), 0);
        while let Some(last) = waiting.last_up_to(furthest) {
            // Displacing flow seldom leads anywhere, so a neighbour with room goes first.
            let mut nearby = network.row(last).iter().rev();
            let sector = nearby
                .find_map(|block| block.within(&waiting).within(&self.roomy).last())
                .unwrap_or(last);
            let sector = if self.roomy.contains(last) { last } else { sector };
            waiting.remove(sector);
            furthest = last;
            for exit in flow.exits(sector) {
                if passed.contains(exit)
                    || flow.residual(Vertex::Inner(sector), Vertex::Outer(exit)) < self.width
                {
                    continue;
                }
                passed.insert(exit);
                clock += 1;
                self.reached[exit] = (clock, sector);
                if network.right.contains(exit) {
                    return Some(self.path_to(exit, &passed, flow));
                }
                let back = (flow.through[exit] >= self.width).then(|| Block::of(exit));
                for &block in network.row(exit).iter().chain(&back) {
                    let new = unseen.take(block);
                    waiting.insert_all(new);
                    furthest = new.last().map_or(furthest, |last| last.max(furthest));
                }
            }
        }
        None
    }

    /// An inner vertex was reached from the first of the `passed` outer ones that have an arc to it.
    fn path_to(&self, end: SectorIx, passed: &SectorSet, flow: &Flow) -> Vec<Vertex> {
        let network = flow.network;
        let origin = |&outer: &SectorIx| {
            let inner =
                Some(self.reached[outer].1).filter(|&inner| !network.left.contains(inner))?;
            let across = network.row(inner).iter().flat_map(|block| block.within(passed).members());
            let back =
                Some(inner).filter(|&own| passed.contains(own) && flow.through[own] >= self.width);
            across.chain(back).min_by_key(|&other| self.reached[other].0)
        };
        let trail = std::iter::successors(Some(end), origin);
        let mut path: Vec<_> =
            trail.flat_map(|s| [Vertex::Outer(s), Vertex::Inner(self.reached[s].1)]).collect();
        path.reverse();
        path
    }
}
