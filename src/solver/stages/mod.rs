//! The stages that `ilp` and `reroute` are made of, and the state that each leaves to the next.
//!
//! Every stage tightens the bounds, does nothing once they meet, has a line in the log, and can be
//! switched off by that name for a benchmark.

mod lanes;
mod relaxation;
mod search;
mod simpler;
mod stretches;

pub(crate) use self::lanes::Tool;
use super::decomposition::Places;
use super::engine::{Bounds, ColumnGeneration, Relaxed, Tree, cut_bound};
use super::estimate::Estimate;
use super::integer::{Bottleneck, Pump};
use super::plan::Plan;
use super::router::Router;
use super::tuning::Patience;
use super::tuning::stages::{POLISH, SETTLE, SETTLE_LAST};
use super::tuning::strips::{STRIP, WINDOW};
use crate::error::Error;
use crate::network::PerSector;
use crate::run::{Context, Halt, Outcome, TimeToCheck};

/// Which algorithm a variant of the problem builds on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// `reroute`.
    Heuristic,
    /// `ilp`.
    Exact,
}

pub(crate) struct Solver<'a, 'n> {
    pub bounds: &'a mut Bounds<'n>,
    pub context: &'a Context,
    router: Router<'n>,
    tools: Tools<'n>,
    /// The place along the belt that held the last schedule back.
    narrowest: Option<f64>,
    strips: Places,
    windows: Places,
    /// How the last rounding divided the batteries.
    shares: PerSector<f64>,
    /// The lifetime of the flow within those.
    flow_value: f64,
}

/// What stages make when they first need it, and go on with later.
#[derive(Default)]
struct Tools<'n> {
    estimate: Option<Estimate<'n>>,
    exact: Option<ColumnGeneration<'n>>,
    /// That of the exact LP, once it is solved.
    solution: Option<Plan>,
    relaxed: Vec<Relaxed>,
    pump: Option<Pump<'n>>,
    bottleneck: Bottleneck,
    tree: Tree,
}

impl<'a, 'n> Solver<'a, 'n> {
    /// Starts with one barrier and the bound of a minimum cut.
    pub fn new(bounds: &'a mut Bounds<'n>, context: &'a Context) -> Outcome<Self> {
        let inherited = bounds.plan().clone();
        context.stage("cut", || context.timed("cut", || cut_bound(bounds, context)))?;
        let mut solver = Self::starting_from(bounds, context);
        solver.router.restart(inherited, context)?;
        let relaxations = solver.bounds.problem.relaxations();
        solver.tools.relaxed = (0..relaxations.len()).map(Relaxed::new).collect();
        Ok(solver)
    }

    fn starting_from(bounds: &'a mut Bounds<'n>, context: &'a Context) -> Self {
        let router = Router::new(bounds, context);
        let [strips, windows] = [STRIP, WINDOW].map(|width| Places::new(bounds.network, width));
        let (tools, narrowest, shares, flow_value) = Default::default();
        Self { bounds, context, router, tools, narrowest, strips, windows, shares, flow_value }
    }

    fn stage<T: Default>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.bounds.is_closed() || !self.context.runs(name) {
            Ok(T::default())
        } else {
            let outcome = self.context.stage(name, || work(self));
            TimeToCheck::reserve_for(self.context, self.bounds.plan().activations());
            outcome
        }
    }

    /// A stage that the others can do without, so that a failure of HiGHS ends only this one.
    fn optional_stage<T: Default>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outcome = self.stage(name, work);
        self.forgiving(outcome)
    }

    fn forgiving<T: Default>(&self, outcome: Outcome<T>) -> Outcome<T> {
        match outcome {
            Err(Halt::Failed(error)) if matches!(*error, Error::Solver(_)) => {
                self.context.count("highs_failures", 1);
                Ok(T::default())
            }
            outcome => outcome,
        }
    }

    /// Adds barriers by negotiated congestion.
    pub fn route(&mut self, patience: Patience) -> Outcome {
        self.stage("route", |solver| {
            let is_stuck = solver.router.climb(solver.bounds, patience, solver.context)?;
            solver.narrowest = is_stuck.then(|| solver.router.hot_spot());
            Ok(())
        })
    }

    /// Has the router mend the chains of a flow. With few slots, it also adds to them.
    fn polish(&mut self, plan: Plan) -> Outcome {
        let patience = if self.bounds.has_few_slots() {
            POLISH
        } else if self.bounds.network.model.meets(plan.lifetime(), self.bounds.goal()) {
            SETTLE_LAST
        } else {
            SETTLE
        };
        self.mend(plan, patience)
    }

    /// Has the router mend routes that overdraw batteries or are no shifts, and add to them.
    fn mend(&mut self, plan: Plan, patience: Patience) -> Outcome {
        let Self { bounds, router, context, .. } = self;
        router.guide(bounds.sensor_prices());
        let outcome = router.restart(plan, context);
        bounds.offer_chains(&router.plan());
        outcome?;
        router.climb(bounds, patience, context).map(drop)
    }
}
