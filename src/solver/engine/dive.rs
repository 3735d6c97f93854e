//! Looks for whole slots by rounding one shift of the LP up after another, and solving it again.

use super::Bounds;
use super::colgen::{ColumnGeneration, Reach};
use super::limits::{FREE, Variable};
use super::rounding::is_fractional;
use crate::geometry::Span;
use crate::network::Chain;
use crate::run::{Context, Outcome};

/// Dives for the goal, and settles for a slot less each time that `retries` roundings in a row have
/// put that out of reach. The master must have no junctions. Its limits are left as they were.
pub(crate) fn dive(
    lp: &mut ColumnGeneration,
    retries: usize,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let mut raised = Vec::new();
    let outcome = descend(lp, retries, &mut raised, bounds, context);
    raised.into_iter().try_for_each(|shift| lp.master.limit(&Variable::Shift(shift), FREE))?;
    outcome
}

fn descend(
    lp: &mut ColumnGeneration,
    retries: usize,
    raised: &mut Vec<Chain>,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let (mut target, mut failed) = (bounds.goal(), Vec::new());
    let mut last: Option<(Variable, Span)> = None;
    while target > bounds.lifetime() && lp.allowance.solves > 0 {
        let Reach::Reached(vertex) = lp.reach(target, bounds, context)? else {
            match last.take() {
                Some((variable, before)) => {
                    lp.master.limit(&variable, before)?;
                    failed.extend(raised.last().cloned());
                }
                None => target -= 1.0,
            }
            continue;
        };
        if last.is_some() {
            failed.clear();
        }
        let open = vertex.plan.routes.into_iter().filter(|it| is_fractional(it.amount));
        let untried = open.filter(|it| !failed.contains(&it.chain) && failed.len() <= retries);
        let Some(route) = untried.max_by(|a, b| a.amount.fract().total_cmp(&b.amount.fract()))
        else {
            (target, last) = (target - 1.0, None);
            failed.clear();
            continue;
        };
        raised.push(route.chain.clone());
        let variable = Variable::Shift(route.chain);
        let before = lp.master.limits().get(&variable);
        lp.master.limit(&variable, Span { from: route.amount.ceil(), ..before })?;
        last = Some((variable, before));
    }
    Ok(())
}
