//! Chooses the arcs that the estimate works on: a random sample of those on cheap barriers.

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use crate::network::{Network, PerSector, SectorIx, SectorSet};
use crate::problem::Price;
use crate::solver::paths::{Arc, Distances, Repeats};

/// The chains that would improve the LP at some prices, or nearly.
pub(super) struct CheapArcs<'a> {
    network: &'a Network,
    pub distances: Distances<'a>,
    limit: Price,
}

impl<'a> CheapArcs<'a> {
    pub fn new(network: &'a Network, prices: &PerSector<Price>, margin: f64) -> Self {
        let distances = Distances::new(network, prices, Repeats::Avoid);
        // The searches may miss every barrier, and what they have not reached must stay above the limit.
        let limit = Some(distances.cheapest())
            .filter(|&cost| cost < Price::INFINITE)
            .map_or(Price::ONE + Price::ONE, |cost| cost.max(Price::ONE))
            + Price::from_f64(margin);
        Self { network, distances, limit }
    }

    pub fn contains(&self, arc: Arc) -> bool {
        self.distances.via_arc(arc) <= self.limit
    }

    /// About `count` of the arcs, each with a cheapest way to either side.
    pub fn sample(&self, count: usize, rng: &mut impl Rng) -> Vec<Arc> {
        let network = self.network;
        let cheap =
            network.sectors().filter(|&s| self.distances.via(s) <= self.limit).collect_vec();
        let cheap_set = network.set_of(cheap.iter().copied());
        let (mut arcs, mut fed, mut drained) = (Vec::new(), network.set_of([]), network.set_of([]));
        for _ in 0..count.min(2 * cheap.len()) {
            let Some(&sector) = cheap.choose(rng) else { break };
            let link = self.random_link(sector, &cheap_set, rng);
            arcs.extend(link.map(|(from, to)| (Some(from), Some(to))));
            let (from, to) = link.unwrap_or((sector, sector));
            let back = new_steps(self.distances.from_left.trail(from), &mut fed);
            arcs.extend(back.map(|(later, earlier)| (earlier, later)));
            arcs.extend(new_steps(self.distances.from_right.trail(to), &mut drained));
        }
        arcs
    }

    /// A cheap arc into or out of `sector`. The scan starts at a random place among its neighbours.
    fn random_link(
        &self,
        sector: SectorIx,
        cheap: &SectorSet,
        rng: &mut impl Rng,
    ) -> Option<(SectorIx, SectorIx)> {
        let (Network { left, right, .. }, row) = (self.network, self.network.row(sector));
        let (before, after) = row.split_at(rng.random_range(0..=row.len()));
        let is_inward: bool = rng.random();
        let link = |other| if is_inward { (other, sector) } else { (sector, other) };
        let is_useful = |&(from, to): &(SectorIx, SectorIx)| {
            self.contains((Some(from), Some(to))) && !right.contains(from) && !left.contains(to)
        };
        let mut blocks = after.iter().chain(before);
        blocks.find_map(|block| block.within(cheap).rotated(rng.random()).map(link).find(is_useful))
    }
}

/// The steps of a trail to a side, up to the first sector that is `done`.
fn new_steps(
    trail: impl Iterator<Item = SectorIx>,
    done: &mut SectorSet,
) -> impl Iterator<Item = Arc> {
    trail.map(Some).chain([None]).tuple_windows().take_while(|&(at, _): &Arc| {
        at.filter(|&at| !done.contains(at)).inspect(|&at| done.insert(at)).is_some()
    })
}
