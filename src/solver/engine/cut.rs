//! Bounds that need no LP solver: from a minimum cut, and from any prices.

use itertools::Itertools;

use super::{Bounds, Relaxed};
use crate::network::PerSensor;
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::paths::{Arcs, Flow, Pricer, cheapest_barrier};
use crate::solver::plan::Route;
use crate::solver::tuning::estimate::PRICING_RUNS;

/// Starts the bounds with one barrier and the bound of a minimum cut, or closes them at zero.
///
/// Letting each sensor face all its ways at once leaves a plain max-flow problem. Every barrier
/// passes a sensor of its minimum cut, so a price of one on each of those is a certificate.
pub(crate) fn cut_bound(bounds: &mut Bounds, context: &Context) -> Outcome {
    let (network, deadline) = (bounds.network, &context.deadline);
    let mut prices = network.per_sensor(Price::ZERO);
    let Some(chain) = Pricer::new(network).any_barrier(deadline)? else {
        bounds.offer_prices(prices);
        return Ok(());
    };
    let amount = network.endurance(&chain);
    bounds.offer_chains(&[Route { chain, amount }].into_iter().collect());
    if !bounds.problem.is_flow() {
        return Relaxed::new(0).solve(bounds, &|it| cut_bound(it, context), context).map(drop);
    }

    let all_ways = |sensor| (network.battery[sensor], vec![network.sectors_of(sensor).collect()]);
    let merged = network.contract(&network.sensors().map(all_ways).collect_vec(), deadline)?;
    let cut = Flow::new(&merged, merged.spread(&merged.battery), Arcs::Both).fill(deadline)?;
    merged.sensors_on(&cut).for_each(|sensor| prices[sensor] = Price::ONE);
    bounds.offer_prices(prices);
    Ok(())
}

/// Offers any prices, scaled so that no barrier costs less than one.
pub(crate) fn price_bound(
    prices: &PerSensor<Price>,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let (network, limit) = (bounds.network, Price::ONE + Price::ONE);
    let search = || {
        cheapest_barrier(network, &network.spread(prices), limit, PRICING_RUNS, &context.deadline)
    };
    let cheapest = context.timed("pricing", search)?.cost;
    if cheapest > Price::ZERO {
        bounds.offer_prices(prices.iter().map(|price| price.relative_to(cheapest)).collect());
    }
    Ok(())
}
