//! The stages that `ilp` and `reroute` are made of, and the state that each leaves to the next.
//!
//! Every stage narrows one bracket, does nothing once that is closed, and has a line in the log.

use super::bounds::Bracket;
use super::decomposition::strips::{self, StripSolver, Strips};
use super::heuristic::router::Router;
use super::integer::{Attempt, Bottleneck, Pump, Tree, Usage};
use super::lp::colgen::{ColumnGeneration, Vertex};
use super::lp::estimate::Estimate;
use super::plan::Plan;
use super::tuning::Patience;
use super::tuning::estimate::{
    HEADROOM, HEADROOM_ROUNDS, HEADROOM_TRIES, ROUNDS, ROUNDS_PER_STRIP, SETTLING,
};
use super::tuning::stages::{FEW_SLOTS, POLISH, TREE_SECTORS};
use super::tuning::strips::{SURVEY, SURVEYED};
use crate::network::PerSector;
use crate::run::{Context, Step};

/// Which algorithm a variant of the problem builds on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// `reroute`.
    Heuristic,
    /// `ilp`.
    Exact,
}

pub(crate) struct Solver<'a, 'n> {
    bracket: &'a mut Bracket<'n>,
    context: &'a Context,
    /// The most slots that count as few.
    pub few_slots: f64,
    router: Router<'a>,
    strips: Strips,
    estimate: Option<Estimate<'a>>,
    /// The exact LP, and its solution at the root.
    exact: Option<(ColumnGeneration<'a>, Vertex)>,
    pump: Option<Pump<'a>>,
    bottleneck: Bottleneck,
    attempt: Option<Attempt>,
    tree: Tree,
}

impl<'a, 'n> Solver<'a, 'n> {
    /// Starts with one barrier and the bound of a minimum cut.
    pub fn new(bracket: &'a mut Bracket<'n>, context: &'a Context) -> Step<Self> {
        let router = context.stage("cut", || Router::new(bracket, context))?;
        let (strips, estimate, exact, pump, bottleneck, attempt, tree) = Default::default();
        let few_slots = FEW_SLOTS;
        Ok(Self {
            bracket,
            context,
            few_slots,
            router,
            strips,
            estimate,
            exact,
            pump,
            bottleneck,
            attempt,
            tree,
        })
    }

    fn stage(&mut self, name: &'static str, work: impl FnOnce(&mut Self) -> Step) -> Step {
        if self.bracket.is_closed() { Ok(()) } else { self.context.stage(name, || work(self)) }
    }

    fn is_integer(&self) -> bool {
        self.bracket.network.model.is_integer()
    }

    /// Whether the integer search has anything left to do.
    pub fn needs_search(&self) -> bool {
        self.is_integer() && !self.bracket.is_closed() && !self.tree.is_finished
    }

    /// Whether the time model allows shorter durations than the router moves.
    pub fn is_coarse(&self) -> bool {
        self.router.is_coarse()
    }

    /// Whether the slots are so few that the estimate can tell one from the next.
    pub fn has_few_slots(&self) -> bool {
        self.is_integer() && self.bracket.bound() <= self.few_slots
    }

    /// The length of the belt in strips.
    pub fn length(&self) -> f64 {
        strips::strips_in(self.bracket.network)
    }

    /// Adds barriers by negotiated congestion.
    pub fn route(&mut self, patience: Patience) -> Step {
        self.stage("route", |solver| solver.router.climb(solver.bracket, patience))
    }

    /// Bounds a long belt, and guides the router, by solving up to `most` places where that is stuck.
    pub fn strips(&mut self, most: usize, solve: StripSolver) -> Step {
        if most == 0 || self.length() < 2.0 {
            return Ok(());
        }
        self.stage("strips", |s| s.strips.tighten(s.bracket, &mut s.router, most, solve, s.context))
    }

    /// Gives a long belt with many slots a good schedule to fall back on. The router's long steps can
    /// leave it far below the optimum there until the very end.
    pub fn survey(&mut self) -> Step {
        if self.has_few_slots() || !SURVEYED.contains(&self.length()) {
            return Ok(());
        }
        self.estimate(SURVEY)?;
        self.stage("round", |Self { bracket, estimate, context, .. }| {
            let Some(estimate) = estimate else { return Ok(()) };
            let flow = Usage::new(bracket.network, estimate.usage()).flow(&context.deadline)?;
            bracket.offer_plan(flow.barriers(bracket.network));
            Ok(())
        })
    }

    /// Brings the first-order estimate of the LP within a `share` of the bound.
    pub fn estimate(&mut self, share: f64) -> Step {
        let rounds = (ROUNDS + ROUNDS_PER_STRIP * self.length()) as usize;
        self.stage("estimate", |Self { bracket, router, estimate, context, .. }| {
            let estimate =
                estimate.get_or_insert_with(|| Estimate::new(bracket, &router.plan(), context));
            estimate.converge(bracket, share * bracket.bound(), rounds)
        })
    }

    /// Tries for a bound that only a few sensors set, where the estimate is too rough to meet it. If
    /// the others have battery to spare, a flow within their shares is exact all the same.
    pub fn headroom(&mut self) -> Step {
        if self.has_few_slots() {
            return Ok(());
        }
        self.stage("headroom", |solver| {
            let Some(estimate) = &solver.estimate else { return Ok(()) };
            let mut estimate = estimate.with_headroom(solver.bracket, HEADROOM);
            for _ in 0..HEADROOM_TRIES {
                if !solver.bracket.is_closed() {
                    (0..HEADROOM_ROUNDS).try_for_each(|_| estimate.round(SETTLING).map(drop))?;
                    solver.round_usage(estimate.usage())?;
                }
            }
            Ok(())
        })
    }

    /// Solves the LP exactly, from the estimate's arcs.
    pub fn lp(&mut self) -> Step {
        self.stage("lp", |solver| {
            let mut lp = ColumnGeneration::new(solver.bracket, solver.context)?;
            solver.estimate.iter().try_for_each(|estimate| lp.seed(&estimate.plan()))?;
            let root = lp.solve(solver.bracket)?;
            solver.exact = Some((lp, root));
            Ok(())
        })
    }

    /// Turns the best LP solution so far into a schedule, and lets the router add to that.
    pub fn round(&mut self) -> Step {
        self.stage("round", |solver| {
            let exact =
                solver.exact.as_ref().map(|(_, root)| root.plan.usage(solver.bracket.network));
            let usage = exact.or_else(|| solver.estimate.as_ref().map(Estimate::usage));
            usage.map_or(Ok(()), |usage| solver.round_usage(usage))
        })
    }

    fn round_usage(&mut self, usage: PerSector<f64>) -> Step {
        let (usage, context) = (Usage::new(self.bracket.network, usage), self.context);
        self.polish(context.timed("rounding", || usage.flow(&context.deadline))?)
    }

    /// Hands the router chains that may overdraw batteries or use a sensor twice.
    fn polish(&mut self, plan: Plan) -> Step {
        // Single slots would take for ever to make up for an estimate's error on long lifetimes.
        let by_slots = self.has_few_slots() || (self.is_integer() && self.exact.is_some());
        let is_long_enough =
            self.bracket.network.model.meets(plan.lifetime(), self.bracket.bound());
        self.router.guide(self.bracket.prices().iter_enumerated().map(|(s, &price)| (s, price)));
        self.router.restart(plan, by_slots)?;
        self.bracket.offer_plan(self.router.plan());
        if by_slots || is_long_enough { self.router.climb(self.bracket, POLISH) } else { Ok(()) }
    }

    /// Looks for a longer schedule in whole slots, with `runs` runs of the feasibility pump.
    pub fn pump(&mut self, runs: usize) -> Step {
        let Some(mut pump) = self.pump.take().or_else(|| self.prime_pump()) else { return Ok(()) };
        let outcome = self.stage("pump", |solver| {
            for run in 0..runs {
                let (lifetime, bound) = (solver.bracket.lifetime(), solver.bracket.bound());
                if lifetime < bound {
                    // The bound may be out of reach, so every third run aims halfway.
                    let target = if run % 3 == 2 { lifetime.midpoint(bound).ceil() } else { bound };
                    let flow = pump.run(target, solver.bracket)?;
                    solver.polish(flow)?;
                }
            }
            Ok(())
        });
        self.pump = Some(pump);
        outcome
    }

    fn prime_pump(&self) -> Option<Pump<'a>> {
        let Self { bracket, context, .. } = self;
        if !self.needs_search() {
            None
        } else if self.has_few_slots() {
            Some(Pump::new(self.estimate.clone()?, bracket.network, context))
        } else {
            Some(Pump::of_remainders(&self.exact.as_ref()?.1.plan, bracket, context))
        }
    }

    /// States the bottleneck MIP, which starts at once if there is a core to spare.
    pub fn pose_bottleneck(&mut self, effort: usize) -> Step {
        if self.needs_search() {
            self.attempt = self.bottleneck.attempt(self.bracket, effort, self.context)?;
        }
        Ok(())
    }

    /// Lowers the bound by the MIP that was posed, and by further ones for as long as that works. Tries
    /// the schedule that the last one finds, if it finds one.
    pub fn bottleneck(&mut self, effort: usize) -> Step {
        while let Some(attempt) = self.attempt.take() {
            self.stage("bottleneck", |solver| {
                let (context, bound) = (solver.context, solver.bracket.bound());
                match context.timed("bottleneck", || attempt.finish(solver.bracket, context))? {
                    Some(plan) => {
                        solver.bottleneck = Bottleneck::AllSensors;
                        solver.polish(plan)
                    }
                    None if solver.bracket.bound() < bound => solver.pose_bottleneck(effort),
                    None => Ok(()),
                }
            })?;
        }
        Ok(())
    }

    /// Goes on with branch and price, which alone is complete.
    pub fn tree(&mut self, effort: usize) -> Step {
        self.stage("tree", |Self { exact, tree, bracket, context, .. }| {
            let Some((lp, _)) = exact else { return Ok(()) };
            let nodes = effort.saturating_mul(TREE_SECTORS) / bracket.network.sector_count();
            tree.explore(lp, bracket, nodes, context)
        })
    }
}
