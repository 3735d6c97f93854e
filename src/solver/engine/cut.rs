//! Bounds that need no LP solver: from a minimum cut, and from any prices.

use itertools::Itertools;

use super::bounds::Bounds;
use crate::network::PerSensor;
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::paths::{Arcs, Flow, Pricer};
use crate::solver::plan::Route;
use crate::solver::tuning::estimate::PRICING_RUNS;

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

    let open = network.is_ring().then(|| network.cut_open(0.0, deadline)).transpose()?;
    let belt = open.as_ref().map_or(network, |open| &open.network);
    let all_ways = |sensor| (belt.battery[sensor], vec![belt.sectors_of(sensor).collect()]);
    let merged = belt.contract(&belt.sensors().map(all_ways).collect_vec(), deadline)?;
    let mut flow = Flow::new(&merged, merged.spread(&merged.battery), Arcs::Both);
    let cut = flow.fill(deadline)?;
    for sensor in merged.sensors_on(&cut) {
        prices[open.as_ref().map_or(sensor, |open| open.sensors[sensor])] = Price::ONE;
    }
    bounds.offer_prices(prices);
    Ok(flow.value() / cut.len() as f64)
}

/// Offers any prices, scaled so that no barrier costs less than one.
pub(crate) fn price_bound(
    prices: &PerSensor<Price>,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let (network, limit) = (bounds.network, Price::ONE + Price::ONE);
    let search = || {
        Pricer::new(network).cheapest_within(
            PRICING_RUNS,
            &network.spread(prices),
            limit,
            &context.deadline,
        )
    };
    let cheapest = context.timed("pricing", search)?.cost;
    if cheapest > Price::ZERO {
        bounds.offer_prices(prices.iter().map(|price| price.relative_to(cheapest)).collect());
    }
    Ok(())
}
