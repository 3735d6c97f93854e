//! The stages of the search for the last slots (`models/integer-search.md`).

use super::Solver;
use crate::run::Outcome;
use crate::solver::decomposition::Remainder;
use crate::solver::estimate::Estimate;
use crate::solver::integer::{Bottleneck, Pump};
use crate::solver::tuning::stages::TREE_SECTORS;

impl<'a> Solver<'a, '_> {
    /// Whether the integer search has anything left to do.
    pub fn needs_search(&self) -> bool {
        self.bounds.network.model.is_integer() && !self.bounds.is_closed() && !self.tree.is_finished
    }

    /// Looks for a longer schedule in whole slots, with `runs` runs of the feasibility pump.
    pub fn pump(&mut self, runs: usize) -> Outcome {
        let Some(mut pump) = self.pump.take().or_else(|| self.prime_pump()) else { return Ok(()) };
        let outcome = self.stage("pump", |solver| {
            for run in 0..runs {
                let (lifetime, goal) = (solver.bounds.lifetime(), solver.bounds.goal());
                if lifetime < goal {
                    // The goal may be out of reach, so every third run aims halfway.
                    let target = if run % 3 == 2 { lifetime.midpoint(goal).ceil() } else { goal };
                    let (flow, place) = pump.run(target)?;
                    solver.narrowest = place;
                    solver.polish(flow)?;
                }
            }
            Ok(())
        });
        self.pump = Some(pump);
        outcome
    }

    fn prime_pump(&self) -> Option<Pump<'a>> {
        let estimate = self.estimate.as_ref().filter(|_| self.needs_search())?;
        Some(Pump::new(estimate.clone(), self.bounds.network, self.context))
    }

    /// Looks for a longer schedule that holds all but a `margin` of the whole slots of each barrier in
    /// the exact LP's solution. The solver that `solve` gets starts from the rest of that.
    pub fn remainder(&mut self, margin: f64, solve: &dyn Fn(&mut Solver) -> Outcome) -> Outcome {
        self.optional_stage("remainder", |Self { exact, bounds, context, .. }| {
            let Some((_, root)) = exact else { return Ok(()) };
            let remainder = Remainder::new(bounds.network, root, margin, &context.deadline)?;
            let mut inner = remainder.bounds(bounds);
            let outcome = Solver::new(&mut inner, context).and_then(|mut solver| {
                solver.estimate =
                    Some(Estimate::at_optimum(solver.bounds, &remainder.rest, context));
                solve(&mut solver)
            });
            bounds.offer_plan(remainder.lift(inner.plan()));
            outcome
        })
    }

    /// States the bottleneck MIP, which starts at once if there is a core to spare.
    pub fn pose_bottleneck(&mut self, effort: usize) -> Outcome {
        // A goal may be refuted before its MIP is stated, and the next allows dearer barriers.
        let mut tried = None;
        while self.needs_search() && tried != Some(self.bounds.goal()) {
            tried = Some(self.bounds.goal());
            self.attempt = self.bottleneck.attempt(self.bounds, effort, self.context)?;
        }
        Ok(())
    }

    /// Lowers the bound by the MIP that was posed, and by further ones for as long as that works. Tries
    /// the schedule that the last one finds, if it finds one.
    pub fn bottleneck(&mut self, effort: usize) -> Outcome {
        while let Some(attempt) = self.attempt.take() {
            self.optional_stage("bottleneck", |solver| {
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
