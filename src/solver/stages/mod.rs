//! The stages that `ilp` and `reroute` are made of, and the state that each leaves to the next.
//!
//! Every stage tightens the bounds, does nothing once they meet, and has a line in the log.

mod relaxation;
mod ring;
mod search;
mod stretches;

use super::decomposition::Places;
use super::engine::bounds::Bounds;
use super::engine::colgen::ColumnGeneration;
use super::engine::cut::cut_bound;
use super::engine::tree::Tree;
use super::estimate::Estimate;
use super::integer::{Attempt, Bottleneck, Pump};
use super::plan::Plan;
use super::router::Router;
use super::tuning::Patience;
use super::tuning::stages::{CUTS, POLISH, RING, SETTLE, SETTLE_LAST};
use super::tuning::strips::{STRIP, WINDOW};
use crate::error::Error;
use crate::network::{PerSector, PerSensor};
use crate::problem::Price;
use crate::run::{Context, Halt, Outcome};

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
    context: &'a Context,
    router: Router<'a>,
    /// The place along the belt that held the last schedule back.
    narrowest: Option<f64>,
    strips: Places,
    windows: Places,
    estimate: Option<Estimate<'a>>,
    /// How the last rounding divided the batteries.
    shares: PerSector<f64>,
    /// The lifetime of the flow within those.
    flow_value: f64,
    /// The exact LP, and its solution at the root.
    exact: Option<(ColumnGeneration<'a>, Plan)>,
    /// The schedule and the prices of a ring at each of its cuts.
    opened: [Option<(Plan, PerSensor<Price>)>; CUTS.len()],
    pump: Option<Pump<'a>>,
    bottleneck: Bottleneck,
    attempt: Option<Attempt>,
    tree: Tree,
}

impl<'a, 'n> Solver<'a, 'n> {
    /// Starts with one barrier and the bound of a minimum cut.
    pub fn new(bounds: &'a mut Bounds<'n>, context: &'a Context) -> Outcome<Self> {
        let inherited = bounds.plan().clone();
        let battery =
            context.stage("cut", || context.timed("cut", || cut_bound(bounds, context)))?;
        let mut router = Router::new(bounds, battery, context);
        router.restart(inherited)?;
        let [strips, windows] = [STRIP, WINDOW].map(|width| Places::new(bounds.network, width));
        let (narrowest, estimate, shares, exact, opened, pump, bottleneck, attempt, tree) =
            Default::default();
        Ok(Self {
            bounds,
            context,
            router,
            narrowest,
            strips,
            windows,
            estimate,
            shares,
            flow_value: 0.0,
            exact,
            opened,
            pump,
            bottleneck,
            attempt,
            tree,
        })
    }

    fn stage<T: Default>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.bounds.is_closed() {
            Ok(T::default())
        } else {
            self.context.stage(name, || work(self))
        }
    }

    /// A stage that the others can do without, so that a failure of HiGHS ends only this one.
    fn optional_stage<T: Default>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        match self.stage(name, work) {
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
            let is_stuck = solver.router.climb(solver.bounds, patience)?;
            solver.narrowest = is_stuck.then(|| solver.router.hot_spot());
            Ok(())
        })
    }

    /// Has the router mend chains that overdraw batteries or use a sensor twice. With few slots, it
    /// also adds to them.
    fn polish(&mut self, plan: Plan) -> Outcome {
        let Self { bounds, router, .. } = self;
        let patience = if bounds.has_few_slots() {
            if bounds.network.is_ring() { RING } else { POLISH }
        } else if bounds.network.model.meets(plan.lifetime(), bounds.goal()) {
            SETTLE_LAST
        } else {
            SETTLE
        };
        router.guide(bounds.sensor_prices());
        let outcome = router.restart(plan);
        // On a ring, only mending makes sure that a chain closes.
        if outcome.is_ok() || !bounds.network.is_ring() {
            bounds.offer_plan(router.plan().barriers(bounds.network));
        }
        outcome?;
        router.climb(bounds, patience).map(drop)
    }
}
