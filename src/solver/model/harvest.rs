//! What the quick searches for cheap shifts share.

use itertools::Itertools;

use super::{Query, Wanted};
use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx};
use crate::problem::Price;
use crate::solver::tuning::lp::TRIES;

impl Query<'_> {
    /// The prices, with ties going to the sensors of the least load. Shifts that crowd onto full ones
    /// would barely move the master.
    pub(super) fn tolls(&self, network: &Network) -> PerSector<Price> {
        let load = self.known.load(network);
        let toll = |sector: SectorIx| {
            let fullness = load[network.owner[sector]] / network.battery[network.owner[sector]];
            self.prices[sector] + Price::from_f64(1e-9 * (0.1 + fullness * fullness))
        };
        network.sectors().map(toll).collect()
    }
}

/// Barriers that are wanted, and that go through different sensors.
pub(super) struct Harvest<'a> {
    network: &'a Network,
    wanted: Wanted<'a>,
    /// The sensors that have had their barrier.
    seen: PerSensor<bool>,
    pub barriers: Vec<Chain>,
}

impl<'a> Harvest<'a> {
    pub fn new(network: &'a Network, wanted: Wanted<'a>) -> Self {
        Self { network, wanted, seen: network.per_sensor(false), barriers: Vec::new() }
    }

    /// Adds the chains through the sectors of the lowest `costs`, until there are `most` in all.
    pub fn gather(
        &mut self,
        costs: impl Iterator<Item = (Price, SectorIx)>,
        most: usize,
        chain_via: impl Fn(SectorIx) -> Chain,
    ) {
        let network = self.network;
        for (_, sector) in costs.filter(|&(cost, _)| cost < Price::INFINITE).k_smallest(TRIES) {
            if self.barriers.len() < most && !self.seen[network.owner[sector]] {
                let chain = chain_via(sector);
                if !network.has_clash(&chain) && (self.wanted)(&chain) {
                    let sensors = network.sensors_on(&chain).chain([network.owner[sector]]);
                    sensors.for_each(|sensor| self.seen[sensor] = true);
                    self.barriers.push(chain);
                }
            }
        }
    }
}
