//! Several barriers at once that share no sensor (`models/multiple.md`).
//!
//! A route here lists the barriers of one shift one after another.

mod grouping;
mod series;

pub(crate) use self::grouping::group;
use self::series::Series;
use crate::limits;
use crate::run::{Context, Outcome};
use crate::solver::bounds::{Bounds, Target, UpperBound};
use crate::solver::cut::cut_bound;
use crate::solver::decomposition::by_component;
use crate::solver::exact;
use crate::solver::heuristic::router::Router;
use crate::solver::reroute::reroute;
use crate::solver::stages::Effort;
use crate::solver::tuning::multiple::{MENDING, SMALL_SECTORS};

/// With [`Effort::Exact`], makes the bounds meet of any small network.
pub(crate) fn solve(effort: Effort, bounds: &mut Bounds, context: &Context) -> Outcome {
    let cut =
        |ordinary: &mut Bounds| context.timed("cut", || cut_bound(ordinary, context)).map(drop);
    let in_full = |ordinary: &mut Bounds| match effort {
        Effort::Exact => exact::colgen(ordinary, context),
        Effort::Heuristic => reroute(ordinary, context),
    };
    // A cut costs little, and a solve with too high a cap would have to be done again.
    context.stage("cut", || lower_the_cap(bounds, &cut, context))?;
    context.stage("capped", || lower_the_cap(bounds, &in_full, context))?;
    if bounds.is_closed() || bounds.barriers() * bounds.network.sector_count() > limits::SECTORS {
        return Ok(());
    }
    context.stage("series", || solve_in_series(effort, bounds, context))
}

/// A lifetime of L with K barriers takes an ordinary schedule of K times L in which no sensor is on
/// for over L. Looks for one at the bounds' bound, and again for as long as that lowers the bound.
fn lower_the_cap(
    bounds: &mut Bounds,
    solve: &dyn Fn(&mut Bounds) -> Outcome,
    context: &Context,
) -> Outcome {
    let (network, barriers) = (bounds.network, bounds.barriers());
    let mut cap = f64::INFINITY;
    while !bounds.is_closed() && !network.model.meets(bounds.goal(), cap) {
        cap = bounds.goal();
        let capped = network.with_batteries_capped(cap);
        let mut ordinary = Bounds::new(&capped);
        let multiple = network.model.is_integer().then_some(barriers as f64);
        ordinary.settle_for(Target { lifetime: barriers as f64 * cap, multiple });
        let outcome = solve(&mut ordinary);

        bounds.offer_prices(ordinary.prices().clone());
        let each = ordinary.upper_bound().get() / barriers as f64;
        bounds.offer_bound(UpperBound::proved(multiple.map_or(each, |_| each.floor())));
        let plan = ordinary.plan().clone().condensed(&capped);
        bounds.offer_plan(context.timed("grouping", || group(&plan, barriers, network)));
        outcome?;
    }
    Ok(())
}

/// Barriers that share no sensor are one barrier across that many copies of the belt.
fn solve_in_series(effort: Effort, bounds: &mut Bounds, context: &Context) -> Outcome {
    let series = Series::new(bounds.network, bounds.barriers(), &context.deadline)?;
    let mut ordinary = Bounds::new(&series.network);
    ordinary.offer_plan(series.spread(bounds.plan()));
    ordinary.offer_bound(bounds.upper_bound());
    let outcome = if effort == Effort::Exact && bounds.network.sector_count() <= SMALL_SECTORS {
        exact::colgen(&mut ordinary, context)
    } else {
        by_component(
            &mut ordinary,
            &|part| Router::new(part, context)?.climb(part, MENDING),
            context,
        )
    };
    bounds.offer_plan(series.fold(ordinary.plan()));
    bounds.offer_bound(ordinary.upper_bound());
    outcome
}
