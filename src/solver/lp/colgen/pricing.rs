//! Heuristic pricing: many cheap barriers at once, with no claim that they are the cheapest.

use itertools::Itertools;

use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx};
use crate::problem::Price;
use crate::solver::paths::{Distances, Repeats};
use crate::solver::tuning::lp::{BARRIERS, TRIES};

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
    let distances = Distances::new(network, &network.sectors().map(toll).collect(), Repeats::Avoid);
    let reached = network
        .sectors()
        .map(|s| (distances.via(s), s))
        .filter(|&(cost, _)| cost < Price::INFINITE);

    let (mut seen, mut barriers) = (network.per_sensor(false), Vec::new());
    for (_, sector) in reached.k_smallest(TRIES) {
        if barriers.len() < BARRIERS && !seen[network.owner[sector]] {
            let chain = distances.chain_via(sector);
            if !network.repeats_a_sensor(&chain) && wanted(&chain) {
                network
                    .sensors_on(&chain)
                    .chain([network.owner[sector]])
                    .for_each(|sensor| seen[sensor] = true);
                barriers.push(chain);
            }
        }
    }
    barriers
}
