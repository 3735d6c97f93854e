//! The field's usual baseline (`models/greedy.md`): take a shortest barrier, run it until a battery
//! is empty, and repeat.

use rand::RngExt;

use crate::network::{Network, PerSector};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::paths::Pricer;
use crate::solver::plan::{Plan, Route};

/// What a sensor adds to a barrier's length.
const HOP: u64 = 1 << 40;
/// A sector adds up to this much more, at random. No barrier is long enough for that to sum to a hop.
const TIE_BREAK: u64 = HOP / crate::limits::SENSORS as u64;

/// Adds barriers to `plan` until the sensors that still have charge form none.
pub(crate) fn greedy(network: &Network, plan: &mut Plan, context: &Context) -> Outcome {
    let mut rng = context.rng();
    let mut length: PerSector<_> =
        network.sectors().map(|_| Price(HOP + rng.random_range(0..TIE_BREAK))).collect();
    let mut battery = network.battery.clone();
    let mut pricer = Pricer::new(network);
    loop {
        context.deadline.check()?;
        for sensor in network.sensors().filter(|&sensor| battery[sensor] == 0.0) {
            network.sectors_of(sensor).for_each(|sector| length[sector] = Price::INFINITE);
        }
        let search = || pricer.cheapest(&length, Price::INFINITE, &context.deadline);
        let Some(chain) = context.timed("search", search)?.chain else { return Ok(()) };
        let amount = network.drained_by(&chain).map(|s| battery[s]).fold(f64::INFINITY, f64::min);
        network.drained_by(&chain).for_each(|sensor| battery[sensor] -= amount);
        plan.routes.push(Route { chain, amount });
    }
}
