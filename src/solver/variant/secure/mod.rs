//! Schedules whose hand-overs let no intruder through (`models/secure.md`).
//!
//! A secure schedule is an ordinary one, so the ordinary bound holds, and usually it can be met.

mod front;
mod grid;
mod router;
mod search;
mod sequence;

use itertools::Itertools;

use self::grid::Grid;
use self::router::OrderedRouter;
use self::sequence::longest_secure;
pub(crate) use self::sequence::without_breach;
use crate::network::{Belt, Network, Part};
use crate::run::{Context, Deadline, Outcome};
use crate::solver::bounds::Bounds;
use crate::solver::exact;
use crate::solver::paths::Pricer;
use crate::solver::plan::{Plan, Route};
use crate::solver::reroute::reroute;
use crate::solver::stages::Effort;
use crate::solver::tuning::secure::{
    EXACT_WORK, FAR, HEURISTIC_WORK, SEARCH_TURNS, SEQUENCED_BARRIERS, STEPS_PER_BATTERY,
};
use crate::verify::find_breach;
use std::time::{Duration, Instant};

/// Leaves in the bounds a secure schedule, in the order in which it runs, and the ordinary bound. The
/// router works in single precision, so the schedule is only a claim until it has been checked.
pub(crate) fn solve(
    effort: Effort,
    belt: &Belt,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let (network, deadline) = (&belt.network, &context.deadline);
    let mut ordinary = Bounds::new(network);
    let mut bound_by = |solve: &dyn Fn(&mut Bounds, &Context) -> Outcome, bounds: &mut Bounds| {
        let outcome = context.stage("bound", || solve(&mut ordinary, context));
        bounds.offer_prices(ordinary.prices().clone());
        bounds.offer_bound(ordinary.upper_bound());
        (ordinary.plan().clone().condensed(network), outcome)
    };
    let (mut known, outcome) = match effort {
        Effort::Heuristic => bound_by(&reroute, bounds),
        Effort::Exact => bound_by(&exact::roughly, bounds),
    };
    let single = known.routes.iter().max_by(|a, b| a.amount.total_cmp(&b.amount));
    bounds.offer_sequence(single.into_iter().cloned().collect::<Plan>().topped_up(network));
    if bounds.is_closed() || known.routes.is_empty() {
        return outcome;
    }

    // Even a run that has been stopped gets a moment to put its barriers in order.
    let grace = if outcome.is_ok() { deadline.clone() } else { deadline.with_grace() };
    let grid = context.timed("grid", || Grid::new(belt, &known, &grace))?;
    let mut router = OrderedRouter::new(network, &grid, first_step(network, &known), context);
    router.guide(bounds, &known);
    context.stage("stack", || context.timed("stack", || router.stack(bounds, &known, &grace)));
    outcome?;
    let per_shift = time_to_check(belt, bounds.plan());
    let climb = |router: &mut OrderedRouter, bounds: &mut Bounds, work| {
        context
            .stage("secure", || context.timed("secure", || router.climb(bounds, work, per_shift)))
    };
    climb(&mut router, bounds, HEURISTIC_WORK)?;

    let relax = |bounds: &mut Bounds, context: &Context| exact::colgen_within(0, bounds, context);
    if effort == Effort::Exact && !bounds.is_closed() {
        // Whichever is further from the truth goes first: the secure schedule or the ordinary bound.
        if known.lifetime() - bounds.lifetime() > FAR * bounds.goal() {
            climb(&mut router, bounds, EXACT_WORK)?;
        }
        let outcome;
        (known, outcome) = bound_by(&relax, bounds);
        outcome?;
        router.guide(bounds, &known);
        climb(&mut router, bounds, EXACT_WORK)?;
    }

    // The router cannot do much with barriers that double back, but they may be all there is.
    if !bounds.is_closed() && known.routes.len() <= SEQUENCED_BARRIERS {
        context.stage("sequence", || {
            bounds.offer_sequence(secure_part(belt, &known, deadline).topped_up(network));
        });
    }
    context.stage("single", || offer_longest_barrier(bounds, deadline))?;
    if effort == Effort::Exact && !bounds.is_closed() && bounds.lifetime() >= known.lifetime() {
        bound_by(&|bounds, context| exact::colgen_within(SEARCH_TURNS, bounds, context), bounds)
            .1?;
    }
    Ok(())
}

/// The longest secure sequence that can be found among the barriers of `plan`.
pub(crate) fn secure_part(belt: &Belt, plan: &Plan, deadline: &Deadline) -> Plan {
    let kept = longest_secure(belt.instance, &belt.schedule(plan), deadline);
    kept.into_iter().map(|index| plan.routes[index].clone()).collect()
}

/// About how long the verifier will take for each shift of a plan like this one.
fn time_to_check(belt: &Belt, plan: &Plan) -> Duration {
    const SAMPLE: usize = 3;
    let (sample, start) = (plan.routes.iter().take(SAMPLE).cloned().collect(), Instant::now());
    find_breach(belt.instance, &belt.schedule(&sample));
    start.elapsed() / SAMPLE as u32
}

/// A power of two near a fraction of the battery that a typical slot of the `known` plan runs on.
fn first_step(network: &Network, known: &Plan) -> f64 {
    let load = known.load(network);
    let squares: f64 = load.iter().map(|load| load * load).sum();
    network.model.step_within(squares / load.iter().sum::<f64>() / STEPS_PER_BATTERY)
}

/// A single barrier is secure by itself. Offers ever longer ones, by bisection on the weakest battery.
fn offer_longest_barrier(bounds: &mut Bounds, deadline: &Deadline) -> Outcome {
    let (network, lifetime) = (bounds.network, bounds.lifetime());
    let longer = network.battery.iter().copied().filter(|&battery| battery > lifetime);
    let levels = longer.sorted_by(f64::total_cmp).dedup().collect_vec();
    let mut untried = &levels[..];
    while let Some(&least) = untried.get(untried.len() / 2)
        && !bounds.is_closed()
    {
        let strong = network.sectors().filter(|&s| network.battery[network.owner[s]] >= least);
        let part = Part::new(network, strong.collect(), deadline)?;
        untried = match Pricer::new(&part.network).any_barrier(deadline)? {
            Some(chain) => {
                let (amount, chain) = (part.network.endurance(&chain), part.lift_chain(&chain));
                bounds.offer_sequence(Plan { routes: vec![Route { chain, amount }] });
                &untried[untried.partition_point(|&level| level <= amount)..]
            }
            None => &untried[..untried.len() / 2],
        };
    }
    Ok(())
}
