//! The cheapest bound: a minimum cut.

use itertools::Itertools;

use super::bounds::Bounds;
use super::paths::{Arcs, Flow, MaxFlow, Pricer};
use super::plan::Route;
use crate::problem::Price;
use crate::run::{Context, Outcome};

/// Starts the bounds with one barrier and the bound of a minimum cut, or closes it at zero. Returns
/// the mean battery in the cut, which is the scale of a barrier's duration.
///
/// Letting each sensor face all its ways at once leaves a plain max-flow problem. Every barrier
/// passes a sensor of its minimum cut, so a price of one on each of those is a certificate.
pub(crate) fn cut_bound(bounds: &mut Bounds, context: &Context) -> Outcome<f64> {
    let (network, deadline) = (bounds.network, &context.deadline);
    let mut prices = network.per_sensor(Price::ZERO);
    let Some(chain) = Pricer::new(network).any_barrier(deadline)? else {
        bounds.offer_prices(prices);
        return Ok(0.0);
    };
    let amount = network.endurance(&chain);
    bounds.offer_plan([Route { chain, amount }].into_iter().collect());

    let all_ways = |sensor| (network.battery[sensor], vec![network.sectors_of(sensor).collect()]);
    let merged = network.contract(&network.sensors().map(all_ways).collect_vec(), deadline)?;
    let mut flow = Flow::new(&merged, merged.spread(&merged.battery), Arcs::Both);
    let cut = flow.maximise(MaxFlow::Dinitz, deadline)?;
    cut.iter().for_each(|&vertex| prices[merged.owner[vertex]] = Price::ONE);
    bounds.offer_prices(prices);
    Ok(flow.value() / cut.len() as f64)
}
