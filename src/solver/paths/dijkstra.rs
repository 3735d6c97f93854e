//! Dijkstra's algorithm with the costs on the sectors.
//!
//! Entering a sector costs the same from every neighbour, so its first label is final: each sector
//! is queued once, and a word of neighbours that are all labelled is skipped in one step.

use itertools::Itertools;

use super::queue::Queue;
use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx, SectorSet, Side};
use crate::problem::Price;

/// What a search does about chains that use one sensor twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    /// Allows them. The costs are then lower bounds on the costs of barriers.
    Allow,
    /// Never extends a chain to a sensor that it holds. Every chain is then valid, but the cheapest
    /// may be missed.
    Avoid,
    /// Likewise, but a chain may come back to another piece of a view.
    AvoidClashes,
}

/// Buffers that last from one search to the next, so that a local search costs no more than the
/// sectors it sees.
pub(crate) struct Dijkstra<'a> {
    network: &'a Network,
    /// The sectors that the next search may use. The search consumes them.
    pub open: SectorSet,
    labels: PerSector<Label>,
    queue: Queue,
    /// When the first sector of each sensor was settled, in this search or an earlier one.
    first_settled: PerSensor<u64>,
    clock: u64,
    started: u64,
}

#[derive(Clone, Copy, Default)]
struct Label {
    cost: Price,
    parent: Option<SectorIx>,
    settled: u64,
}

impl<'a> Dijkstra<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self {
            network,
            open: network.set_of([]),
            labels: network.per_sector(Label::default()),
            queue: Queue::new(network),
            first_settled: network.per_sensor(0),
            clock: 0,
            started: 0,
        }
    }

    /// Grows the cheapest chains from `starts` through the open sectors until one ends at a goal.
    pub fn search(
        &mut self,
        starts: impl Iterator<Item = SectorIx>,
        is_goal: impl Fn(SectorIx) -> bool,
        price: impl Fn(SectorIx) -> Price,
        repeats: Repeats,
    ) -> Option<Chain> {
        let network = self.network;
        self.started = self.clock;
        self.queue.clear();
        for start in starts {
            if self.open.contains(start) {
                self.label(start, None, price(start));
            }
        }
        while let Some((sector, cost)) = self.queue.pop() {
            self.settle(sector);
            if is_goal(sector) {
                return Some(self.chain_to(sector));
            }
            for block in network.row(sector) {
                for next in block.within(&self.open).members() {
                    if repeats == Repeats::Allow || !self.holds_sibling(sector, next, repeats) {
                        self.label(next, Some(sector), cost + price(next));
                    }
                }
            }
        }
        None
    }

    /// Labels everything that can be reached from `side`.
    pub fn cover(&mut self, side: Side, price: impl Fn(SectorIx) -> Price, repeats: Repeats) {
        self.open.insert_range(0..self.network.sector_count());
        self.search(self.network.touching(side).iter(), |_| false, price, repeats);
    }

    /// A cheap barrier through the open sectors.
    pub fn barrier(&mut self, price: impl Fn(SectorIx) -> Price) -> Option<Chain> {
        let network @ Network { left, right, .. } = self.network;
        if !network.is_ring() {
            return self.search(
                left.iter(),
                |sector| right.contains(sector),
                price,
                Repeats::Avoid,
            );
        }
        let open = self.open.clone();
        let mut starts = left.iter().filter(|&it| open.contains(it)).sorted_by_key(|&it| price(it));
        starts.find_map(|start| {
            self.open.clone_from(&open);
            self.round_from(start, &price, Repeats::Avoid)
        })
    }

    /// [`Dijkstra::barrier`], given a sector that a cheap one may hold. That spares a ring its search
    /// from each sector of the seam, and lets the barrier use the other pieces of that view.
    pub fn barrier_near(
        &mut self,
        hint: Option<SectorIx>,
        price: impl Fn(SectorIx) -> Price,
    ) -> Option<Chain> {
        let network = self.network;
        let Some(start) = hint.filter(|_| network.is_ring()) else { return self.barrier(price) };
        let price = |it| if network.is_same_view(it, start) { Price::ZERO } else { price(it) };
        self.round_from(start, price, Repeats::AvoidClashes)
    }

    fn round_from(
        &mut self,
        start: SectorIx,
        price: impl Fn(SectorIx) -> Price,
        repeats: Repeats,
    ) -> Option<Chain> {
        let network = self.network;
        let is_goal = |sector| network.closes(start, sector);
        let chain = self.search(std::iter::once(start), is_goal, price, repeats)?;
        Some(network.shortcut(&chain))
    }

    /// The cost of the last search's chain up to and including `sector`.
    pub fn cost(&self, sector: SectorIx) -> Price {
        let label = self.labels[sector];
        if label.settled > self.started { label.cost } else { Price::INFINITE }
    }

    /// The last search's chain, from `sector` back to its start.
    pub fn trail(&self, sector: SectorIx) -> impl Iterator<Item = SectorIx> {
        std::iter::successors(Some(sector), |&sector| self.labels[sector].parent)
    }

    pub fn chain_to(&self, sector: SectorIx) -> Chain {
        let mut chain: Chain = self.trail(sector).collect();
        chain.reverse();
        chain
    }

    fn label(&mut self, sector: SectorIx, parent: Option<SectorIx>, cost: Price) {
        self.open.remove(sector);
        self.labels[sector] = Label { cost, parent, settled: 0 };
        self.queue.push(sector, cost);
    }

    fn settle(&mut self, sector: SectorIx) {
        self.clock += 1;
        self.labels[sector].settled = self.clock;
        let first = &mut self.first_settled[self.network.owner[sector]];
        if *first <= self.started {
            *first = self.clock;
        }
    }

    /// Whether the chain to `end` uses the sensor of `next`. The walk back stops where the chain is
    /// older than that sensor's first label, which keeps it short on a long belt.
    fn holds_sibling(&self, end: SectorIx, next: SectorIx, repeats: Repeats) -> bool {
        let sensor = self.network.owner[next];
        let first = self.first_settled[sensor];
        first > self.started
            && (self.trail(end).take_while(|&sector| self.labels[sector].settled >= first))
                .find(|&sector| self.network.owner[sector] == sensor)
                .is_some_and(|held| repeats == Repeats::Avoid || self.network.is_clash(held, next))
    }
}
