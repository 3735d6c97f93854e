//! Schedules whose hand-overs let no intruder through (`models/secure.md`).
//!
//! A secure schedule is an ordinary one, so the ordinary bound holds, and usually it can be met.

mod front;
mod grid;
mod router;
mod search;
mod sequence;

use std::time::{Duration, Instant};

use itertools::Itertools;

use self::grid::Grid;
use self::router::OrderedRouter;
use self::sequence::longest_secure;
pub(crate) use self::sequence::without_breach;
use crate::network::{Belt, Network, Part};
use crate::run::{Context, Deadline, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::exact;
use crate::solver::paths::Pricer;
use crate::solver::plan::{Plan, Route};
use crate::solver::reroute::reroute;
use crate::solver::stages::Effort;
use crate::solver::tuning::secure::{
    EXACT_WORK, FAR, HEURISTIC_WORK, QUICKLY_SOLVED, SEARCH_TURNS, SEQUENCED_BARRIERS,
    STEPS_PER_BATTERY,
};
use crate::verify::HandOvers;

/// Leaves in the bounds a secure schedule, in the order in which it runs, and the ordinary bound. The
/// router works in single precision, so the schedule is only a claim until it has been checked.
pub(crate) fn solve(
    effort: Effort,
    belt: &Belt,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    let (network, deadline) = (&belt.network, &context.deadline);
    let mut run = Run { belt, context, ordinary: Bounds::new(network), known: Plan::default() };
    // On a long belt even a rough solve takes a while, so a first schedule does not wait for it.
    if network.is_long() {
        run.build_on(&exact::quickly, bounds, |_, _, _| Ok(()))?;
    }
    match effort {
        Effort::Heuristic => run.build_on(&reroute, bounds, |_, _, _| Ok(()))?,
        Effort::Exact => run.build_on(&exact::roughly, bounds, Run::persevere)?,
    }

    // The router cannot do much with barriers that double back, but they may be all there is.
    if !bounds.is_closed() && run.known.routes.len() <= SEQUENCED_BARRIERS {
        let sequence = || secure_part(belt, &run.known, deadline).topped_up(network);
        context.stage("sequence", || bounds.offer_sequence(sequence()));
    }
    context.stage("single", || offer_longest_barrier(bounds, deadline))?;
    if effort == Effort::Exact && bounds.lifetime() >= run.known.lifetime() {
        run.bound_by(
            &|bounds, context| exact::colgen_within(SEARCH_TURNS, bounds, context),
            bounds,
        )?;
    }
    Ok(())
}

/// A way to solve the ordinary problem.
type Method<'a> = &'a dyn Fn(&mut Bounds, &Context) -> Outcome;

/// What is known of the ordinary problem, which a secure schedule draws on.
struct Run<'a> {
    belt: &'a Belt<'a>,
    context: &'a Context,
    ordinary: Bounds<'a>,
    /// Its best schedule, with no sector to spare.
    known: Plan,
}

impl Run<'_> {
    /// Goes on with the ordinary problem, and passes on its bound and its longest barrier.
    fn bound_by(&mut self, method: Method, bounds: &mut Bounds) -> Outcome {
        if bounds.is_closed() {
            return Ok(());
        }
        let (network, context) = (&self.belt.network, self.context);
        let outcome = context.stage("bound", || method(&mut self.ordinary, context));
        bounds.offer_proofs_of(&self.ordinary);
        self.known = self.ordinary.plan().clone().condensed(network);
        let single = self.known.routes.iter().max_by(|a, b| a.amount.total_cmp(&b.amount));
        bounds.offer_sequence(single.into_iter().cloned().collect::<Plan>().topped_up(network));
        outcome
    }

    /// Stacks the schedule of `method`, lets the router add to that, and `then` goes on with it.
    fn build_on(
        &mut self,
        method: Method,
        bounds: &mut Bounds,
        then: impl FnOnce(&mut Self, &mut OrderedRouter, &mut Bounds) -> Outcome,
    ) -> Outcome {
        let (belt, context, outcome) = (self.belt, self.context, self.bound_by(method, bounds));
        if bounds.is_closed() || self.known.routes.is_empty() {
            return outcome;
        }
        // Even a run that has been stopped gets a moment to put its barriers in order.
        let grace = context.deadline.with_grace();
        let grid = match context.timed("grid", || Grid::new(belt, &self.known, &grace)) {
            Ok(grid) => grid,
            Err(halt) => return outcome.and(Err(halt)),
        };
        let (step, time) =
            (first_step(&belt.network, &self.known), time_to_check(belt, &self.known, &grace));
        let mut router = OrderedRouter::new(&belt.network, &grid, step, time, context);
        router.guide(bounds, &self.known);
        context.stage("stack", || {
            context.timed("stack", || router.stack(bounds, &self.known, &grace));
        });
        outcome?;
        self.climb(&mut router, bounds, HEURISTIC_WORK)?;
        then(self, &mut router, bounds)
    }

    /// Solves the ordinary LP, and gives the router its prices and more work. On a large network the
    /// router goes first if the secure schedule is the further behind.
    fn persevere(&mut self, router: &mut OrderedRouter, bounds: &mut Bounds) -> Outcome {
        let is_behind = self.known.lifetime() - bounds.lifetime() > FAR * bounds.goal();
        if is_behind && self.belt.network.sector_count() > QUICKLY_SOLVED {
            self.climb(router, bounds, EXACT_WORK)?;
        }
        self.bound_by(&|bounds, context| exact::colgen_within(0, bounds, context), bounds)?;
        router.guide(bounds, &self.known);
        self.climb(router, bounds, EXACT_WORK)
    }

    fn climb(&self, router: &mut OrderedRouter, bounds: &mut Bounds, work: usize) -> Outcome {
        let context = self.context;
        context.stage("secure", || context.timed("secure", || router.climb(bounds, work)))
    }
}

/// The longest secure sequence that can be found among the barriers of `plan`.
pub(crate) fn secure_part(belt: &Belt, plan: &Plan, deadline: &Deadline) -> Plan {
    let kept = longest_secure(belt.instance, &belt.schedule(plan), deadline);
    kept.into_iter().map(|index| plan.routes[index].clone()).collect()
}

/// About how long the verifier will take for each shift of a plan like this one.
fn time_to_check(belt: &Belt, plan: &Plan, deadline: &Deadline) -> Duration {
    let (pair, start) = (plan.routes.iter().cycle().take(2).cloned().collect(), Instant::now());
    HandOvers::within(belt.instance, &belt.schedule(&pair), deadline);
    // That was two shifts and one hand-over, which takes about as long as a shift.
    start.elapsed() * 2 / 3
}

/// A power of two near a fraction of the battery that a typical slot of the `known` plan runs on.
fn first_step(network: &Network, known: &Plan) -> f64 {
    let load = known.load(network);
    let steps = if network.is_long() { STEPS_PER_BATTERY / 2.0 } else { STEPS_PER_BATTERY };
    let squares: f64 = load.iter().map(|load| load * load).sum();
    network.model.step_within(squares / load.iter().sum::<f64>() / steps)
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
