//! The stages that take the place of flows on a ring (`models/sites.md`).

use super::Solver;
use crate::run::Outcome;
use crate::solver::decomposition::Procedure;
use crate::solver::engine::bounds::Bounds;
use crate::solver::tuning::Patience;
use crate::solver::tuning::stages::CUTS;

impl Solver<'_, '_> {
    /// The cuts that are worth trying on this ring. A long one has ample room at its first.
    pub fn cuts(&self) -> usize {
        if self.bounds.network.is_long() { 1 } else { CUTS.len() }
    }

    /// Solves the belt that the ring is at one of its cuts, takes its bound, and has the router close
    /// its barriers. Both lose nothing if the cut is far from every bottleneck.
    pub fn cut_open(&mut self, cut: usize, solve: Procedure) -> Outcome {
        self.optional_stage("open", |solver| {
            let network = solver.bounds.network;
            let open = network.cut_open(CUTS[cut], &solver.context.deadline)?;
            let mut belt = Bounds::new(&open.network);
            belt.settle_for(solver.bounds.as_target());
            if let Some((plan, prices)) = solver.opened[cut].take() {
                belt.offer_plan(plan);
                belt.offer_prices(prices);
            }
            let outcome = solve(&mut belt);
            solver.bounds.offer_bounds_of([(&open, &belt)].into_iter());
            solver.opened[cut] = Some((belt.plan().clone(), belt.prices().clone()));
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
                router.guide(bounds.sensor_prices());
                router.restart(root.rounded())?;
                router.climb(bounds, patience)?;
            }
            Ok(())
        })
    }
}
