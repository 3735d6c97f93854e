//! Heuristic pricing: many cheap barriers at once, with no claim that they are the cheapest.
//!
//! The master is very degenerate. Barriers that all crowd onto the same free sensors barely move
//! it, so each batch is steered away from loaded sensors and from the batches before it.

use itertools::Itertools;

use crate::network::{Chain, Network, PerSector, PerSensor, Repeats, SectorIx, Side, Sweep};
use crate::problem::Price;
use crate::run::{Deadline, Step};

const BATCHES: usize = 10;
const BARRIERS_PER_BATCH: usize = 4;
/// The surcharge on a sensor whose battery is fully used.
const CROWDING: f64 = 0.01;
/// The share by which a sensor's price rises for each barrier found through it.
const MARK_UP: f64 = 0.2;

pub(crate) struct Harvester<'a> {
    network: &'a Network,
    forward: Sweep<'a>,
    backward: Sweep<'a>,
}

/// What a harvest found.
pub(crate) struct Harvest {
    pub barriers: Vec<Chain>,
    /// The cost of the cheapest barrier seen, wanted or not.
    pub least: Price,
}

impl<'a> Harvester<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self { network, forward: Sweep::new(network), backward: Sweep::new(network) }
    }

    /// Minimal barriers that are cheap at `prices` and `wanted`. With a `boldness` of 0, the
    /// steering only breaks ties.
    pub fn harvest(
        &mut self,
        prices: &PerSector<Price>,
        mut load: PerSensor<f64>,
        boldness: f64,
        wanted: impl Fn(&Chain) -> bool,
        deadline: &Deadline,
    ) -> Step<Harvest> {
        let network = self.network;
        let mut harvest = Harvest { barriers: Vec::new(), least: Price::INFINITE };
        let mut mark_up = network.per_sensor(0.0);
        load.iter_mut().zip(&network.battery).for_each(|(load, battery)| *load /= battery);
        for _ in 0..BATCHES {
            deadline.check()?;
            let surcharge = |(load, mark_up): (&f64, &f64)| {
                Price::from_f64(
                    (boldness * CROWDING + 1e-9) * (0.1 + load * load) + boldness * mark_up,
                )
            };
            let surcharge: PerSensor<_> = load.iter().zip(&mark_up).map(surcharge).collect();
            let batch = self.batch(prices, &surcharge, &wanted, &mut harvest);
            if batch == 0 {
                break;
            }
            for &sector in harvest.barriers.iter().rev().take(batch).flatten() {
                let sensor = network.owner[sector];
                load[sensor] += 0.5 / network.battery[sensor].max(1.0);
                mark_up[sensor] += MARK_UP * prices[sector].to_f64();
            }
        }
        Ok(harvest)
    }

    /// One sweep from each side gives a cheap chain through every sector. Adds the best of them
    /// that go through different sensors, and returns their number.
    fn batch(
        &mut self,
        prices: &PerSector<Price>,
        surcharge: &PerSensor<Price>,
        wanted: impl Fn(&Chain) -> bool,
        harvest: &mut Harvest,
    ) -> usize {
        let network = self.network;
        let weight = |sector: SectorIx| prices[sector] + surcharge[network.owner[sector]];
        self.forward.cover(Side::Left, weight, Repeats::Avoid);
        self.backward.cover(Side::Right, weight, Repeats::Avoid);
        let through = |sector| {
            let twice = self.forward.cost(sector) + self.backward.cost(sector);
            (twice < Price::INFINITE).then(|| (twice.0 - weight(sector).0, sector))
        };

        let (mut seen, mut added) = (network.per_sensor(false), 0);
        // A few hundred tries find a batch if there is one, and on a long belt each is slow.
        for (_, sector) in network.sectors().filter_map(through).k_smallest(400) {
            if seen[network.owner[sector]] {
                continue;
            }
            let mut chain = self.forward.chain_to(sector);
            chain.extend(self.backward.trail(sector).skip(1));
            let chain = network.shortcut(&chain);
            if network.repeats_a_sensor(&chain) {
                continue;
            }
            seen[network.owner[sector]] = true;
            harvest.least = harvest.least.min(chain.iter().map(|&sector| prices[sector]).sum());
            if wanted(&chain) && !harvest.barriers.contains(&chain) {
                network.sensors_on(&chain).for_each(|sensor| seen[sensor] = true);
                harvest.barriers.push(chain);
                added += 1;
                if added == BARRIERS_PER_BATCH {
                    break;
                }
            }
        }
        added
    }
}
