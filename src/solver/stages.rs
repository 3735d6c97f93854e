//! The stages that `ilp` and `reroute` are made of, and the state that each leaves to the next.
//!
//! Every stage tightens the bounds, does nothing once that is closed, and has a line in the log.

use super::bounds::Bounds;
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
use crate::run::{Context, Outcome};

/// Which algorithm a variant of the problem builds on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// `reroute`.
    Heuristic,
    /// `ilp`.
    Exact,
}

pub(crate) struct Solver<'a, 'n> {
    bounds: &'a mut Bounds<'n>,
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
    pub fn new(bounds: &'a mut Bounds<'n>, context: &'a Context) -> Outcome<Self> {
        let router = context.stage("cut", || Router::new(bounds, context))?;
        let (strips, estimate, exact, pump, bottleneck, attempt, tree) = Default::default();
        let few_slots = FEW_SLOTS;
        Ok(Self {
            bounds,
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

    fn stage(&mut self, name: &'static str, work: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if self.bounds.is_closed() { Ok(()) } else { self.context.stage(name, || work(self)) }
    }

    fn is_integer(&self) -> bool {
        self.bounds.network.model.is_integer()
    }

    /// Whether the integer search has anything left to do.
    pub fn needs_search(&self) -> bool {
        self.is_integer() && !self.bounds.is_closed() && !self.tree.is_finished
    }

    /// Whether the time model allows shorter durations than the router moves.
    pub fn is_coarse(&self) -> bool {
        self.router.is_coarse()
    }

    /// Whether the slots are so few that the estimate can tell one from the next.
    pub fn has_few_slots(&self) -> bool {
        self.is_integer() && self.bounds.goal() <= self.few_slots
    }

    /// The length of the belt in strips.
    pub fn length(&self) -> f64 {
        strips::strips_in(self.bounds.network)
    }

    /// Adds barriers by negotiated congestion.
    pub fn route(&mut self, patience: Patience) -> Outcome {
        self.stage("route", |solver| solver.router.climb(solver.bounds, patience))
    }

    /// Bounds a long belt, and guides the router, by solving up to `most` places where that is stuck.
    pub fn strips(&mut self, most: usize, solve: StripSolver) -> Outcome {
        if most == 0 || self.length() < 2.0 {
            return Ok(());
        }
        self.stage("strips", |s| s.strips.tighten(s.bounds, &mut s.router, most, solve, s.context))
    }

    /// Gives a long belt with many slots a good schedule to fall back on. The router's long steps can
    /// leave it far below the optimum there until the very end.
    pub fn survey(&mut self) -> Outcome {
        if self.has_few_slots() || !SURVEYED.contains(&self.length()) {
            return Ok(());
        }
        self.estimate(SURVEY)?;
        self.stage("round", |Self { bounds, estimate, context, .. }| {
            let Some(estimate) = estimate else { return Ok(()) };
            let flow = Usage::new(bounds.network, estimate.usage()).flow(&context.deadline)?;
            bounds.offer_plan(flow.barriers(bounds.network));
            Ok(())
        })
    }

    /// Brings the first-order estimate of the LP within a `share` of the bound.
    pub fn estimate(&mut self, share: f64) -> Outcome {
        let rounds = (ROUNDS + ROUNDS_PER_STRIP * self.length()) as usize;
        self.stage("estimate", |Self { bounds, router, estimate, context, .. }| {
            let estimate =
                estimate.get_or_insert_with(|| Estimate::new(bounds, &router.plan(), context));
            estimate.converge(bounds, share * bounds.goal(), rounds)
        })
    }

    /// Tries for a bound that only a few sensors set, where the estimate is too rough to meet it. If
    /// the others have battery to spare, a flow within their shares is exact all the same.
    pub fn headroom(&mut self) -> Outcome {
        if self.has_few_slots() {
            return Ok(());
        }
        self.stage("headroom", |solver| {
            let Some(estimate) = &solver.estimate else { return Ok(()) };
            let mut estimate = estimate.with_headroom(solver.bounds, HEADROOM);
            for _ in 0..HEADROOM_TRIES {
                if !solver.bounds.is_closed() {
                    (0..HEADROOM_ROUNDS).try_for_each(|_| estimate.round(SETTLING).map(drop))?;
                    solver.round_usage(estimate.usage())?;
                }
            }
            Ok(())
        })
    }

    /// Solves the LP exactly, from the estimate's arcs.
    pub fn lp(&mut self) -> Outcome {
        self.stage("lp", |solver| {
            let mut lp = ColumnGeneration::new(solver.bounds, solver.context)?;
            solver.estimate.iter().try_for_each(|estimate| lp.seed(&estimate.plan()))?;
            let root = lp.solve(solver.bounds)?;
            solver.exact = Some((lp, root));
            Ok(())
        })
    }

    /// Turns the best LP solution so far into a schedule, and lets the router add to that.
    pub fn round(&mut self) -> Outcome {
        self.stage("round", |solver| {
            let exact =
                solver.exact.as_ref().map(|(_, root)| root.plan.usage(solver.bounds.network));
            let usage = exact.or_else(|| solver.estimate.as_ref().map(Estimate::usage));
            usage.map_or(Ok(()), |usage| solver.round_usage(usage))
        })
    }

    fn round_usage(&mut self, usage: PerSector<f64>) -> Outcome {
        let (usage, context) = (Usage::new(self.bounds.network, usage), self.context);
        self.polish(context.timed("rounding", || usage.flow(&context.deadline))?)
    }

    /// Hands the router chains that may overdraw batteries or use a sensor twice.
    fn polish(&mut self, plan: Plan) -> Outcome {
        // Single slots would take for ever to make up for an estimate's error on long lifetimes.
        let by_slots = self.has_few_slots() || (self.is_integer() && self.exact.is_some());
        let is_long_enough = self.bounds.network.model.meets(plan.lifetime(), self.bounds.goal());
        self.router.guide(self.bounds.prices().iter_enumerated().map(|(s, &price)| (s, price)));
        self.router.restart(plan, by_slots)?;
        self.bounds.offer_plan(self.router.plan());
        if by_slots || is_long_enough { self.router.climb(self.bounds, POLISH) } else { Ok(()) }
    }

    /// Looks for a longer schedule in whole slots, with `runs` runs of the feasibility pump.
    pub fn pump(&mut self, runs: usize) -> Outcome {
        let Some(mut pump) = self.pump.take().or_else(|| self.prime_pump()) else { return Ok(()) };
        let outcome = self.stage("pump", |solver| {
            for run in 0..runs {
                let (lifetime, bound) = (solver.bounds.lifetime(), solver.bounds.goal());
                if lifetime < bound {
                    // The bound may be out of reach, so every third run aims halfway.
                    let target = if run % 3 == 2 { lifetime.midpoint(bound).ceil() } else { bound };
                    let flow = pump.run(target, solver.bounds)?;
                    solver.polish(flow)?;
                }
            }
            Ok(())
        });
        self.pump = Some(pump);
        outcome
    }

    fn prime_pump(&self) -> Option<Pump<'a>> {
        let Self { bounds, context, .. } = self;
        if !self.needs_search() {
            None
        } else if self.has_few_slots() {
            Some(Pump::new(self.estimate.clone()?, bounds.network, context))
        } else {
            Some(Pump::of_remainders(&self.exact.as_ref()?.1.plan, bounds, context))
        }
    }

    /// States the bottleneck MIP, which starts at once if there is a core to spare.
    pub fn pose_bottleneck(&mut self, effort: usize) -> Outcome {
        if self.needs_search() {
            self.attempt = self.bottleneck.attempt(self.bounds, effort, self.context)?;
        }
        Ok(())
    }

    /// Lowers the bound by the MIP that was posed, and by further ones for as long as that works. Tries
    /// the schedule that the last one finds, if it finds one.
    pub fn bottleneck(&mut self, effort: usize) -> Outcome {
        while let Some(attempt) = self.attempt.take() {
            self.stage("bottleneck", |solver| {
                let (context, bound) = (solver.context, solver.bounds.goal());
                match context.timed("bottleneck", || attempt.finish(solver.bounds, context))? {
                    Some(plan) => {
                        solver.bottleneck = Bottleneck::AllSensors;
                        solver.polish(plan)
                    }
                    None if solver.bounds.goal() < bound => solver.pose_bottleneck(effort),
                    None => Ok(()),
                }
            })?;
        }
        Ok(())
    }

    /// Goes on with branch and price, which alone is complete.
    pub fn tree(&mut self, effort: usize) -> Outcome {
        self.stage("tree", |Self { exact, tree, bounds, context, .. }| {
            let Some((lp, _)) = exact else { return Ok(()) };
            let nodes = effort.saturating_mul(TREE_SECTORS) / bounds.network.sector_count();
            tree.explore(lp, bounds, nodes, context)
        })
    }
}
