//! Heuristic pricing: many cheap barriers at once, with no claim that they are the cheapest.

use itertools::Itertools;

use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx, Side};
use crate::problem::Price;
use crate::solver::paths::{Dijkstra, Distances, Repeats};
use crate::solver::tuning::lp::{BARRIERS, BARRIERS_PER_START, STARTS, TRIES};

/// Minimal barriers that are cheap at `prices` and `wanted`, and that go through different sensors.
///
/// One search from each side gives a cheap chain through every sector. Ties go to the sensors with
/// the least `load`, since barriers that crowd onto full ones would barely move the master.
pub(super) fn cheap_barriers(
    network: &Network,
    prices: &PerSector<Price>,
    load: &PerSensor<f64>,
    wanted: impl Fn(&Chain) -> bool,
) -> Vec<Chain> {
    let toll = |sector: SectorIx| {
        let fullness = load[network.owner[sector]] / network.battery[network.owner[sector]];
        prices[sector] + Price::from_f64(1e-9 * (0.1 + fullness * fullness))
    };
    let tolls = network.sectors().map(toll).collect();
    let mut found =
        Harvest { network, wanted: &wanted, seen: network.per_sensor(false), barriers: Vec::new() };
    if network.is_ring() {
        found.round_the_ring(&tolls);
    } else {
        let distances = Distances::new(network, &tolls, Repeats::Avoid);
        let costs = network.sectors().map(|sector| (distances.via(sector), sector));
        found.gather(costs, BARRIERS, |sector| distances.chain_via(sector));
    }
    found.barriers
}

struct Harvest<'a> {
    network: &'a Network,
    wanted: &'a dyn Fn(&Chain) -> bool,
    /// The sensors that have had their barrier.
    seen: PerSensor<bool>,
    barriers: Vec<Chain>,
}

impl Harvest<'_> {
    /// Adds the chains through the sectors of the lowest `costs`, until there are `most` in all.
    fn gather(
        &mut self,
        costs: impl Iterator<Item = (Price, SectorIx)>,
        most: usize,
        chain_via: impl Fn(SectorIx) -> Chain,
    ) {
        let network = self.network;
        for (_, sector) in costs.filter(|&(cost, _)| cost < Price::INFINITE).k_smallest(TRIES) {
            if self.barriers.len() < most && !self.seen[network.owner[sector]] {
                let chain = chain_via(sector);
                if !network.repeats_a_sensor(&chain) && (self.wanted)(&chain) {
                    let sensors = network.sensors_on(&chain).chain([network.owner[sector]]);
                    sensors.for_each(|sensor| self.seen[sensor] = true);
                    self.barriers.push(chain);
                }
            }
        }
    }

    /// One search from a sector of the seam reaches both twins of every other, one from each side.
    fn round_the_ring(&mut self, tolls: &PerSector<Price>) {
        let (network, mut dijkstra) = (self.network, Dijkstra::new(self.network));
        dijkstra.cover(Side::Right, |sector| tolls[sector], Repeats::Allow);
        let starts = network.left.iter().sorted_by_key(|&start| dijkstra.cost(start));
        for (tried, start) in starts.enumerate() {
            if self.barriers.len() >= BARRIERS || (tried >= STARTS && !self.barriers.is_empty()) {
                break;
            }
            dijkstra.open.insert_range(0..network.sector_count());
            dijkstra.search(std::iter::once(start), |_| false, |it| tolls[it], Repeats::Avoid);
            let costs = network.sectors().step_by(2).filter_map(|sector| {
                let twice = tolls[start] + tolls[sector];
                let cost = dijkstra.cost(sector) + dijkstra.cost(sector.twin());
                (cost < Price::ONE + twice).then(|| (Price(cost.0 - twice.0), sector))
            });
            self.gather(costs, self.barriers.len() + BARRIERS_PER_START, |sector| {
                let mut chain = dijkstra.chain_to(sector);
                chain.extend(dijkstra.trail(sector.twin()).skip(1).map(SectorIx::twin));
                chain.pop();
                network.shortcut(&chain)
            });
        }
    }
}
