//! The stages that take the place of flows on a ring (`models/sites.md`).

use super::Solver;
use crate::run::Outcome;
use crate::solver::bounds::Bounds;
use crate::solver::decomposition::Procedure;
use crate::solver::tuning::Patience;

impl Solver<'_, '_> {
    /// Solves the belt that the ring is when cut open, takes its bound, and has the router close its
    /// barriers. The cut is where batteries are ample, so that closing costs least.
    pub fn cut_open(&mut self, solve: Procedure) -> Outcome {
        self.optional_stage("open", |solver| {
            let network = solver.bounds.network;
            let open = network.cut_open(network.richest_place(), &solver.context.deadline)?;
            let mut belt = Bounds::new(&open.network);
            belt.settle_for(solver.bounds.as_target());
            if let Some((plan, prices)) = solver.opened.take() {
                belt.offer_plan(plan);
                belt.offer_prices(prices);
            }
            let outcome = solve(&mut belt);
            solver.bounds.offer_bounds_of([(&open, &belt)].into_iter());
            solver.opened = Some((belt.plan().clone(), belt.prices().clone()));
            outcome?;
            if belt.lifetime() <= solver.bounds.lifetime() {
                return Ok(());
            }
            solver.polish(open.lift(belt.plan()).collect())
        })
    }

    /// Rounds the exact LP's barriers to whole slots, and has the router settle and add to them.
    pub fn round_barriers(&mut self, patience: Patience) -> Outcome {
        self.stage("round", |solver| {
            let Self { bounds, router, exact: Some((_, root)), .. } = solver else { return Ok(()) };
            if bounds.network.model.is_integer() {
                router.guide(
                    bounds.prices().iter_enumerated().map(|(sensor, &price)| (sensor, price)),
                );
                router.restart(root.rounded())?;
                router.climb(bounds, patience)?;
            }
            Ok(())
        })
    }
}
