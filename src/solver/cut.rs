//! The cheapest bound: a minimum cut.

use itertools::Itertools;

use super::bounds::Bracket;
use super::paths::{Arcs, Flow, MaxFlow, Pricer};
use super::plan::Route;
use crate::problem::Price;
use crate::run::{Context, Step};

/// Starts a bracket with one barrier and the bound of a minimum cut, or closes it at zero. Returns
/// the mean battery in the cut, which is the scale of a barrier's duration.
///
/// Letting each sensor face all its ways at once leaves a plain max-flow problem. Every barrier
/// passes a sensor of its minimum cut, so a price of one on each of those is a certificate.
pub(crate) fn cut_bound(bracket: &mut Bracket, context: &Context) -> Step<f64> {
    let (network, deadline) = (bracket.network, &context.deadline);
    let mut prices = network.per_sensor(Price::ZERO);
    let Some(chain) = Pricer::new(network).any_barrier(deadline)? else {
        bracket.offer_prices(prices);
        return Ok(0.0);
    };
    let amount = network.endurance(&chain);
    bracket.offer_plan([Route { chain, amount }].into_iter().collect());

    let all_ways = |sensor| (network.battery[sensor], vec![network.sectors_of(sensor).collect()]);
    let merged = network.contract(&network.sensors().map(all_ways).collect_vec(), deadline)?;
    let mut flow = Flow::new(&merged, merged.spread(&merged.battery), Arcs::Both);
    let cut = flow.maximise(MaxFlow::Dinitz, deadline)?;
    cut.iter().for_each(|&vertex| prices[merged.owner[vertex]] = Price::ONE);
    bracket.offer_prices(prices);
    Ok(flow.value() / cut.len() as f64)
}
