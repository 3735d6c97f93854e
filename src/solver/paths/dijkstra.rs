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
    unlabelled: usize,
}

#[derive(Clone, Copy, Default)]
struct Label {
    cost: Price,
    parent: Option<SectorIx>,
    /// When it was settled or, until then, when its search started.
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
            clock: 1,
            started: 1,
            unlabelled: 0,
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
        self.grow(starts, |this, end| is_goal(end).then(|| this.chain_to(end)), price, repeats)
    }

    /// [`Dijkstra::search`], until `finish` makes a chain of the sector that has just been settled.
    fn grow(
        &mut self,
        starts: impl Iterator<Item = SectorIx>,
        finish: impl Fn(&Self, SectorIx) -> Option<Chain>,
        price: impl Fn(SectorIx) -> Price,
        repeats: Repeats,
    ) -> Option<Chain> {
        let network = self.network;
        self.clock += 1;
        (self.started, self.unlabelled) = (self.clock, network.sector_count());
        self.queue.clear();
        for start in starts {
            if self.open.contains(start) {
                self.label(start, None, price(start));
            }
        }
        while let Some((sector, cost)) = self.queue.pop() {
            self.settle(sector);
            if let Some(chain) = finish(self, sector) {
                return Some(chain);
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

    /// Labels everything that can be reached from `side`. On a dense network, that is done long before
    /// the queue is empty.
    pub fn cover(&mut self, side: Side, price: impl Fn(SectorIx) -> Price, repeats: Repeats) {
        self.open.insert_range(0..self.network.sector_count());
        let is_done = |this: &Self, _| (this.unlabelled == 0).then(Chain::new);
        self.grow(self.network.touching(side).iter(), is_done, price, repeats);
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

    /// The search runs both ways round the ring, and usually ends where the two meet.
    fn round_from(
        &mut self,
        start: SectorIx,
        price: impl Fn(SectorIx) -> Price,
        repeats: Repeats,
    ) -> Option<Chain> {
        let network = self.network;
        let is_valid = |chain: &Chain| match repeats {
            Repeats::Avoid => network.repeats(chain).next().is_none(),
            _ => !network.has_clash(chain),
        };
        let finish = |this: &Self, sector: SectorIx| {
            if network.closes(start, sector) {
                return Some(this.chain_to(sector));
            }
            let has_met = this.cost(sector.twin()) < Price::INFINITE;
            has_met.then(|| this.round_via(sector)).filter(is_valid)
        };
        Some(network.shortcut(&self.grow(std::iter::once(start), finish, price, repeats)?))
    }

    /// The chain round a ring that a search from one sector gives, once it has both twins of `sector`.
    pub fn round_via(&self, sector: SectorIx) -> Chain {
        let mut chain = self.chain_to(sector);
        chain.extend(self.trail(sector.twin()).skip(1).map(SectorIx::twin));
        chain.pop();
        chain
    }

    /// The cost of the last search's chain up to and including `sector`.
    pub fn cost(&self, sector: SectorIx) -> Price {
        let label = self.labels[sector];
        if label.settled >= self.started { label.cost } else { Price::INFINITE }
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
        self.labels[sector] = Label { cost, parent, settled: self.started };
        self.unlabelled -= 1;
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
