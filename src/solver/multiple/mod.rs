//! Several barriers at once that share no sensor (`models/multiple.md`).
//!
//! A route here lists the barriers of one shift one after another.

mod grouping;
mod peeling;
mod series;

pub(crate) use self::grouping::group;
use self::peeling::peel;
use self::series::Series;
use crate::run::{Context, Outcome};
use crate::solver::engine::bounds::{Bounds, Target, UpperBound};
use crate::solver::engine::cut::cut_bound;
use crate::solver::exact;
use crate::solver::plan::Plan;
use crate::solver::reroute::reroute;
use crate::solver::router::Router;
use crate::solver::stages::Effort;
use crate::solver::tuning::Patience;
use crate::solver::tuning::multiple::{BRIEFLY, GROUPED_BARRIERS, MENDING, SMALL_SECTORS};

type Method = fn(&mut Bounds, &Context) -> Outcome;

/// With [`Effort::Exact`], makes the bounds meet on any small network.
pub(crate) fn solve(effort: Effort, bounds: &mut Bounds, context: &Context) -> Outcome {
    let cut: Method =
        |bounds, context| context.timed("cut", || cut_bound(bounds, context)).map(drop);
    let methods: &[(Method, Patience)] = match effort {
        Effort::Exact => &[(exact::roughly, BRIEFLY), (exact::colgen, MENDING)],
        Effort::Heuristic => &[(reroute, MENDING)],
    };
    // A cut costs little, and a solve with too high a cap would have to be done again.
    let mut known = Plan::default();
    context.stage("cut", || lower_the_cap(bounds, cut, &mut known, context))?;
    for &(method, patience) in methods {
        context.stage("capped", || lower_the_cap(bounds, method, &mut known, context))?;
        context.stage("route", || mend(bounds, patience, context))?;
    }
    if effort == Effort::Exact
        && !bounds.is_closed()
        && !bounds.network.is_ring()
        && bounds.network.sector_count() <= SMALL_SECTORS
    {
        context.stage("series", || solve_in_series(bounds, context))?;
    }
    Ok(())
}

/// A lifetime of L with K barriers takes an ordinary schedule of K times L in which no sensor is on
/// for over L. Looks for one at the upper bound, starting from the `known` one, and again for as long
/// as that lowers the bound below a battery.
fn lower_the_cap(
    bounds: &mut Bounds,
    method: Method,
    known: &mut Plan,
    context: &Context,
) -> Outcome {
    let (network, barriers) = (bounds.network, bounds.barriers() as f64);
    let multiple = network.model.is_integer().then_some(barriers);
    let longest = network.battery.iter().copied().fold(0.0, f64::max);
    while !bounds.is_closed() {
        context.deadline.check()?;
        let cap = bounds.upper_bound().get();
        let capped = network.with_batteries_capped(cap);
        let mut ordinary = Bounds::new(&capped);
        ordinary.settle_for(Target { lifetime: barriers * bounds.goal(), multiple });
        ordinary.offer_prices(bounds.prices().clone());
        ordinary.offer_plan(std::mem::take(known));
        let outcome = method(&mut ordinary, context);

        bounds.offer_prices(ordinary.prices().clone());
        let each = ordinary.upper_bound().get() / barriers;
        bounds.offer_bound(UpperBound::proved(multiple.map_or(each, |_| each.floor())));
        *known = ordinary.plan().clone().condensed(&capped);
        context.timed("grouping", || offer_as_shifts(known, bounds, context));
        outcome?;
        if network.model.meets(bounds.upper_bound().get(), cap.min(longest)) {
            break;
        }
    }
    Ok(())
}

/// Whole barriers make the fewest shifts, and swapping stretches loses least on a long belt. On a ring, a
/// chain with swapped stretches need not close.
fn offer_as_shifts(ordinary: &Plan, bounds: &mut Bounds, context: &Context) {
    let (network, size, deadline) = (bounds.network, bounds.barriers(), &context.deadline);
    if network.is_ring() || (ordinary.routes.len() <= GROUPED_BARRIERS && !network.is_long()) {
        bounds.offer_plan(group(ordinary, size, network, deadline));
    }
    if !bounds.is_closed() && !network.is_ring() {
        bounds.offer_plan(peel(ordinary, size, network, &deadline.with_grace()));
    }
}

/// Has the router add what the shifts have left out.
fn mend(bounds: &mut Bounds, patience: Patience, context: &Context) -> Outcome {
    if bounds.is_closed() {
        return Ok(());
    }
    let battery = &bounds.network.battery;
    let mean = battery.iter().sum::<f64>() / battery.len() as f64;
    let mut router = Router::new(bounds, mean, context);
    router.guide(bounds.sensor_prices());
    router.climb(bounds, patience).map(drop)
}

/// Barriers that share no sensor are one barrier across that many copies of the belt. The cut has
/// shown that they are no more than the sensors, so the copies of a small network are small too.
fn solve_in_series(bounds: &mut Bounds, context: &Context) -> Outcome {
    let series = Series::new(bounds.network, bounds.barriers(), &context.deadline)?;
    let mut ordinary = Bounds::new(&series.network);
    ordinary.offer_plan(series.spread(bounds.plan()));
    ordinary.offer_bound(bounds.upper_bound());
    ordinary.settle_for(bounds.as_target());
    let outcome = exact::colgen(&mut ordinary, context);
    bounds.offer_plan(series.fold(ordinary.plan()));
    bounds.offer_bound(ordinary.upper_bound());
    outcome
}
