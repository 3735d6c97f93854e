//! Several barriers at once that share no sensor (`models/multiple.md`).
//!
//! A route here lists the barriers of one shift one after another.

mod grouping;
mod series;

pub(crate) use self::grouping::group;
use self::series::Series;
use crate::limits;
use crate::run::{Context, Step};
use crate::solver::bounds::Bracket;
use crate::solver::cut::cut_bound;
use crate::solver::decomposition::by_component;
use crate::solver::exact;
use crate::solver::heuristic::router::Router;
use crate::solver::reroute::reroute;
use crate::solver::stages::Effort;
use crate::solver::tuning::multiple::{MENDING, SMALL_SECTORS};

/// With [`Effort::Exact`], closes the bracket of any small network.
pub(crate) fn solve(effort: Effort, bracket: &mut Bracket, context: &Context) -> Step {
    let cut =
        |ordinary: &mut Bracket| context.timed("cut", || cut_bound(ordinary, context)).map(drop);
    let in_full = |ordinary: &mut Bracket| match effort {
        Effort::Exact => exact::colgen(ordinary, context),
        Effort::Heuristic => reroute(ordinary, context),
    };
    // A cut costs little, and a solve with too high a cap would have to be done again.
    context.stage("cut", || lower_the_cap(bracket, &cut, context))?;
    context.stage("capped", || lower_the_cap(bracket, &in_full, context))?;
    if bracket.is_closed() || bracket.barriers() * bracket.network.sector_count() > limits::SECTORS
    {
        return Ok(());
    }
    context.stage("series", || solve_in_series(effort, bracket, context))
}

/// A lifetime of L with K barriers takes an ordinary schedule of K times L in which no sensor is on
/// for over L. Looks for one at the bracket's bound, and again for as long as that lowers the bound.
fn lower_the_cap(
    bracket: &mut Bracket,
    solve: &dyn Fn(&mut Bracket) -> Step,
    context: &Context,
) -> Step {
    let (network, barriers) = (bracket.network, bracket.barriers());
    let mut cap = f64::INFINITY;
    while !bracket.is_closed() && !network.model.meets(bracket.bound(), cap) {
        cap = bracket.bound();
        let capped = network.with_batteries_capped(cap);
        let mut ordinary = Bracket::new(&capped);
        ordinary.aim_at_groups(barriers, cap);
        let outcome = solve(&mut ordinary);

        bracket.offer_prices(ordinary.prices().clone());
        bracket.offer_bound(ordinary.bound() / barriers as f64);
        let plan = ordinary.plan().clone().condensed(&capped);
        bracket.offer_plan(context.timed("grouping", || group(&plan, barriers, network)));
        outcome?;
    }
    Ok(())
}

/// Barriers that share no sensor are one barrier across that many copies of the belt.
fn solve_in_series(effort: Effort, bracket: &mut Bracket, context: &Context) -> Step {
    let series = Series::new(bracket.network, bracket.barriers(), &context.deadline)?;
    let mut ordinary = Bracket::new(&series.network);
    ordinary.offer_plan(series.spread(bracket.plan()));
    ordinary.offer_bound(bracket.bound());
    let outcome = if effort == Effort::Exact && bracket.network.sector_count() <= SMALL_SECTORS {
        exact::colgen(&mut ordinary, context)
    } else {
        by_component(
            &mut ordinary,
            &|part| Router::new(part, context)?.climb(part, MENDING),
            context,
        )
    };
    bracket.offer_plan(series.fold(ordinary.plan()));
    bracket.offer_bound(ordinary.bound());
    outcome
}
