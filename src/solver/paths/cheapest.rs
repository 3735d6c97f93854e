//! The cheapest chain from side to side that has no clash (`models/pricing.md`). It pays for each
//! piece of a view that it holds; [`cheapest_barrier`](super::cheapest_barrier) pays once.
//!
//! The search starts as plain Dijkstra. Whenever its chain has two views of one sensor, the labels
//! learn to remember that sensor over the stretch concerned, and it runs again. Each run is a
//! relaxation, so the first chain without a clash is a cheapest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use itertools::Itertools;

use super::{Dijkstra, Repeats};
use crate::network::{
    Chain, Network, PerSector, PerSensor, SectorIx, SectorSet, SensorIx, Side, ViewIx,
};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};

/// The ceiling of a search first rises by one over this of what a barrier may cost.
const FIRST_RISES: u64 = 64;

/// The answer to "what does a barrier cost, if less than a limit?".
#[derive(Debug)]
pub(crate) struct Cheapest {
    /// No barrier costs less.
    pub cost: Price,
    /// One under the limit, if the search found any. It costs no more unless the search was cut short.
    pub chain: Option<Chain>,
}

pub(crate) struct Pricer<'a> {
    network: &'a Network,
    /// Relaxed costs from each sector to the right side.
    onward: Dijkstra<'a>,
    /// For each sensor, the sectors at which a label remembers having used it.
    memory: PerSensor<Range<usize>>,
    /// The sectors that a barrier under the limit may hold, if no earlier search has seen it.
    usable: SectorSet,
}

struct Label {
    sector: SectorIx,
    parent: Option<usize>,
    /// The remembered sensors that the chain used before `sector`.
    used: Vec<Use>,
}

/// A sensor that a chain has used, with its view if the chain may come back to another piece of that.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Use(SensorIx, Option<ViewIx>);

impl Use {
    fn of(sector: SectorIx, network: &Network) -> Self {
        Self(network.owner[sector], network.is_in_pieces(sector).then(|| network.view[sector]))
    }

    fn rules_out(self, sector: SectorIx, network: &Network) -> bool {
        self.0 == network.owner[sector] && self.1 != Some(network.view[sector])
    }
}

impl<'a> Pricer<'a> {
    pub fn new(network: &'a Network) -> Self {
        let (memory, usable) = (network.per_sensor(0..0), network.set_of([]));
        Self { network, onward: Dijkstra::new(network), memory, usable }
    }

    /// Some barrier, if there is one.
    pub fn any_barrier(&mut self, deadline: &Deadline) -> Outcome<Option<Chain>> {
        self.onward.open.insert_range(0..self.network.sector_count());
        if let Some(chain) = self.onward.barrier(|_| Price(1)) {
            return Ok(Some(chain));
        }
        Ok(self.cheapest(&self.network.per_sector(Price(1)), Price::INFINITE, deadline)?.chain)
    }

    pub fn cheapest(
        &mut self,
        prices: &PerSector<Price>,
        limit: Price,
        deadline: &Deadline,
    ) -> Outcome<Cheapest> {
        self.cheapest_within(usize::MAX, prices, limit, deadline)
    }

    /// [`Pricer::cheapest`], cut short after `runs` runs.
    pub fn cheapest_within(
        &mut self,
        runs: usize,
        prices: &PerSector<Price>,
        limit: Price,
        deadline: &Deadline,
    ) -> Outcome<Cheapest> {
        // What other prices made worth remembering would only multiply the labels.
        self.memory.iter_mut().for_each(|stretch| *stretch = 0..0);
        self.onward.cover(Side::Right, |sector| prices[sector], Repeats::Allow);
        let least = |starts: &[SectorIx]| starts.iter().map(|&it| self.onward.cost(it)).min();
        let departures = self.network.departures().into_iter();
        let departures = departures.filter_map(|starts| Some((least(&starts)?, starts))).sorted();
        let mut best = Cheapest { cost: limit, chain: None };
        let near = self.network.sectors().filter(|&it| self.onward.cost(it) < limit);
        self.usable = self.network.set_of(near);
        for (least, starts) in departures {
            if least < best.cost {
                deadline.check()?;
                let found =
                    self.cheapest_from(&starts, runs, prices, least..best.cost, deadline)?;
                best = std::cmp::min_by_key(best, found, |it| it.cost);
            }
            // Only a ring has further departures, and their barriers through this one have been seen.
            for start in starts.into_iter().filter(|_| self.network.is_ring()) {
                [start, start.twin()].into_iter().for_each(|it| self.usable.remove(it));
            }
        }
        Ok(best)
    }

    /// The cheapest barrier from `starts`, if it lies among the `costs`. None is cheaper than those.
    ///
    /// A run sees only the sectors on chains under its ceiling, so that starts low and rises as needed.
    fn cheapest_from(
        &mut self,
        starts: &[SectorIx],
        mut runs: usize,
        prices: &PerSector<Price>,
        Range { start: mut least, end: limit }: Range<Price>,
        deadline: &Deadline,
    ) -> Outcome<Cheapest> {
        let mut rise = Price(limit.min(Price::ONE).0.div_ceil(FIRST_RISES));
        let mut ceiling = least + Price(1);
        while least < limit {
            if let Some((cost, chain)) = self.relaxed(starts, prices, ceiling, deadline)? {
                let short = Some(self.network.shortcut(&chain));
                let barrier = short.filter(|short| !self.network.has_clash(short));
                runs -= 1;
                if runs == 0 || barrier.is_some() {
                    return Ok(Cheapest { cost, chain: barrier });
                }
                self.remember_clashes(&chain);
                (least, ceiling) = (cost, limit.min(cost + rise));
            } else {
                (least, ceiling) = (ceiling, limit.min(ceiling + rise));
                rise = rise.times(4);
            }
            deadline.check()?;
        }
        Ok(Cheapest { cost: limit, chain: None })
    }

    /// The cheapest chain under `limit` that has no clash with a sensor that it remembers.
    ///
    /// Labels reach a sector in order of cost, so a new one is needed only if no earlier one there
    /// has used a subset of its sensors.
    fn relaxed(
        &self,
        starts: &[SectorIx],
        prices: &PerSector<Price>,
        limit: Price,
        deadline: &Deadline,
    ) -> Outcome<Option<(Price, Chain)>> {
        let network = self.network;
        let mut open = self.usable.clone();
        let mut labels_at = network.per_sector(Vec::<usize>::new());
        let mut labels: Vec<Label> = Vec::new();
        let mut queue = BinaryHeap::new();
        let (mut parent, mut cost, mut used) = (None, Price::ZERO, Vec::new());
        let mut candidates: Vec<_> = starts.iter().copied().filter(|&s| open.contains(s)).collect();

        for turn in 0.. {
            deadline.check_sometimes(turn)?;
            for sector in candidates.drain(..) {
                if cost + self.onward.cost(sector) >= limit {
                    open.remove(sector);
                    continue;
                }
                let remembered =
                    |&Use(sensor, _): &Use| self.memory[sensor].contains(&sector.index());
                let dominates =
                    |&other: &usize| labels[other].used.iter().all(|s| used.contains(s));
                if used.iter().any(|it: &Use| it.rules_out(sector, network))
                    || labels_at[sector].iter().any(dominates)
                {
                    continue;
                }
                let used: Vec<_> = used.iter().copied().filter(remembered).collect();
                if used.is_empty() {
                    open.remove(sector);
                } else {
                    labels_at[sector].push(labels.len());
                }
                queue.push(Reverse((cost + prices[sector], used.len(), labels.len())));
                labels.push(Label { sector, parent, used });
            }

            let Some(Reverse((reached, _, index))) = queue.pop() else { break };
            let Label { sector, .. } = labels[index];
            if network.completes(starts, sector) {
                let trail = std::iter::successors(Some(index), |&index| labels[index].parent);
                let mut chain: Chain = trail.map(|index| labels[index].sector).collect();
                chain.reverse();
                return Ok(Some((reached, chain)));
            }
            (parent, cost) = (Some(index), reached);
            used.clone_from(&labels[index].used);
            if !self.memory[network.owner[sector]].is_empty() {
                used.push(Use::of(sector, network));
            }
            candidates.extend(network.row(sector).iter().flat_map(|b| b.within(&open).members()));
        }
        Ok(None)
    }

    /// Widens the memory so that the search cannot return `chain` again.
    fn remember_clashes(&mut self, chain: &[SectorIx]) {
        for (earlier, later) in self.network.repeats(chain) {
            let (sensor, stretch) = (self.network.owner[chain[later]], &chain[earlier..later]);
            let new = self
                .network
                .surroundings(stretch.iter().copied().chain(self.network.sectors_of(sensor)));
            let old = &mut self.memory[sensor];
            *old = if Range::is_empty(old) {
                new
            } else {
                old.start.min(new.start)..old.end.max(new.end)
            };
        }
    }
}
