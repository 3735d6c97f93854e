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
pub(crate) use self::sequence::longest_secure;
use crate::network::{Belt, Network, Part};
use crate::run::{Context, Deadline, Outcome};
use crate::solver::bounds::Bounds;
use crate::solver::exact;
use crate::solver::paths::Pricer;
use crate::solver::plan::{Plan, Route};
use crate::solver::reroute::reroute;
use crate::solver::stages::Effort;
use crate::solver::tuning::secure::{
    EXACT_WORK, HEURISTIC_WORK, SEARCH_TURNS, SEQUENCED_BARRIERS, STEPS_PER_BATTERY,
};
use crate::verify::find_breach;

/// Leaves in the bounds a secure schedule, in the order in which it runs, and the ordinary bound.
pub(crate) fn solve(
    effort: Effort,
    belt: &Belt,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let single = context.stage("single", || longest_barrier(&belt.network, &context.deadline))?;
    bounds.offer_sequence(single.clone());
    let outcome = improve(effort, belt, bounds, context);
    // The router works in single precision, so its schedule is only a claim.
    let schedule = belt.schedule(bounds.plan());
    if find_breach(belt.instance, &schedule).is_some() {
        let kept = secure_part(belt, bounds.plan(), &Deadline::default());
        bounds.withdraw_plan();
        [single, kept].into_iter().for_each(|plan| bounds.offer_sequence(plan));
    }
    outcome
}

fn improve(effort: Effort, belt: &Belt, bounds: &mut Bounds, context: &Context) -> Outcome {
    let mut ordinary = Bounds::new(&belt.network);
    let mut bound_by = |solve: &dyn Fn(&mut Bounds) -> Outcome, bounds: &mut Bounds| {
        let outcome = context.stage("bound", || solve(&mut ordinary));
        bounds.offer_prices(ordinary.prices().clone());
        bounds.offer_bound(ordinary.upper_bound());
        outcome.map(|()| ordinary.plan().clone().condensed(&belt.network))
    };
    let known = match effort {
        Effort::Heuristic => bound_by(&|ordinary| reroute(ordinary, context), bounds)?,
        Effort::Exact => bound_by(&|ordinary| exact::colgen_within(0, ordinary, context), bounds)?,
    };
    if bounds.is_closed() {
        return Ok(());
    }

    let grid = context.timed("grid", || Grid::new(belt, &known, &context.deadline))?;
    let work = if effort == Effort::Exact { EXACT_WORK } else { HEURISTIC_WORK };
    let mut router = OrderedRouter::new(bounds, &grid, &known, context);
    let step = first_step(&belt.network, &known);
    context.stage("secure", || context.timed("secure", || router.climb(bounds, step, work)))?;

    // The router cannot do much with barriers that double back, but they may be all there is.
    if !bounds.is_closed() && known.routes.len() <= SEQUENCED_BARRIERS {
        context.stage("sequence", || {
            bounds.offer_sequence(secure_part(belt, &known, &context.deadline));
        });
    }
    if effort == Effort::Exact && !bounds.is_closed() && bounds.lifetime() >= known.lifetime() {
        bound_by(&|ordinary| exact::colgen_within(SEARCH_TURNS, ordinary, context), bounds)?;
    }
    Ok(())
}

/// The longest secure sequence that can be found among the barriers of `plan`.
pub(crate) fn secure_part(belt: &Belt, plan: &Plan, deadline: &Deadline) -> Plan {
    let kept = longest_secure(belt.instance, &belt.schedule(plan), deadline);
    kept.into_iter().map(|index| plan.routes[index].clone()).collect()
}

/// A power of two near a fraction of the median battery on the known barriers.
fn first_step(network: &Network, known: &Plan) -> f64 {
    let sensors = known.routes.iter().flat_map(|route| network.sensors_on(&route.chain));
    let batteries =
        sensors.map(|sensor| network.battery[sensor]).sorted_by(f64::total_cmp).collect_vec();
    let median =
        batteries.get(batteries.len() / 2).map_or(1.0, |median| median.min(known.lifetime()));
    libm::exp2(libm::log2(median / STEPS_PER_BATTERY).floor()).max(1.0)
}

/// The barrier whose weakest battery lasts longest, by bisection on that battery. It is secure by itself.
fn longest_barrier(network: &Network, deadline: &Deadline) -> Outcome<Plan> {
    let charged = network.battery.iter().copied().filter(|&battery| battery > 0.0);
    let levels = charged.sorted_by(f64::total_cmp).dedup().collect_vec();
    let (mut best, mut untried) = (Plan::default(), &levels[..]);
    while let Some(&least) = untried.get(untried.len() / 2) {
        let strong = network.sectors().filter(|&s| network.battery[network.owner[s]] >= least);
        let part = Part::new(network, strong.collect(), deadline)?;
        untried = match Pricer::new(&part.network).any_barrier(deadline)? {
            Some(chain) => {
                let (amount, chain) = (part.network.endurance(&chain), part.lift_chain(&chain));
                best.routes = vec![Route { chain, amount }];
                &untried[untried.partition_point(|&level| level <= amount)..]
            }
            None => &untried[..untried.len() / 2],
        };
    }
    Ok(best)
}
