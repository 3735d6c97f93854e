//! The stages of the search for the last slots (`models/integer-search.md`).

use super::Solver;
use crate::run::Outcome;
use crate::solver::decomposition::Remainder;
use crate::solver::estimate::Estimate;
use crate::solver::integer::{Bottleneck, Pump};
use crate::solver::tuning::stages::{CERTIFYING, CERTIFYING_SOLVES, TREE_SECTORS};

impl<'a> Solver<'a, '_> {
    /// Whether there is anything left to search for. In continuous time, the LP is all there is.
    pub fn needs_search(&self) -> bool {
        !self.bounds.is_closed()
            && (self.bounds.network.model.is_integer() || !self.has_solved_lp())
    }

    fn has_solved_lp(&self) -> bool {
        self.exact.as_ref().is_some_and(|lp| lp.is_solved)
    }

    /// Whether whole slots are what keeps the bounds apart.
    fn has_integer_gap(&self) -> bool {
        self.bounds.network.model.is_integer() && !self.bounds.is_closed()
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
        let estimate = self.estimate.as_ref().filter(|_| self.has_integer_gap())?;
        Some(Pump::new(estimate.clone(), self.bounds.network, self.context))
    }

    /// Looks for a longer schedule that holds all but a `margin` of the whole slots of each barrier in
    /// the exact LP's solution. The solver that `solve` gets starts from the rest of that.
    pub fn remainder(&mut self, margin: f64, solve: &dyn Fn(&mut Solver) -> Outcome) -> Outcome {
        self.optional_stage("remainder", |Self { exact, bounds, context, .. }| {
            let Some(lp) = exact else { return Ok(()) };
            let remainder = Remainder::new(bounds.network, &lp.root, margin, &context.deadline)?;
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
        let is_due = self.has_solved_lp() && self.context.runs("bottleneck");
        while is_due && self.has_integer_gap() && tried != Some(self.bounds.goal()) {
            tried = Some(self.bounds.goal());
            let attempt = self.bottleneck.attempt(self.bounds, effort, self.context);
            self.attempt = self.forgiving(attempt)?;
        }
        Ok(())
    }

    /// Lowers the bound by the MIP that was posed, and by further ones for as long as that works. Tries
    /// the schedule that the last one finds, if it finds one.
    pub fn bottleneck(&mut self, effort: usize) -> Outcome {
        while let Some(attempt) = self.attempt.take() {
            self.optional_stage("bottleneck", |solver| {
                let (context, bound) = (solver.context, solver.bounds.goal());
                if attempt.goal != bound {
                    return solver.pose_bottleneck(effort);
                }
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
        let (allowance, is_due) = (self.allowance(effort, TREE_SECTORS), self.has_integer_gap());
        self.stage("tree", |Self { exact, tree, bounds, context, .. }| {
            let Some(lp) = exact.as_mut().filter(|lp| lp.is_solved && is_due) else {
                return Ok(());
            };
            lp.allowance = allowance;
            let mut tried = None;
            while !bounds.is_closed() && tried != Some(bounds.goal()) {
                tried = Some(bounds.goal());
                tree.explore(bounds.goal(), lp, bounds, context)?;
            }
            Ok(())
        })
    }

    /// Lets the tree try to prove a bound that rests on HiGHS, so that it can be rechecked.
    pub fn certify(&mut self) -> Outcome {
        let effort = if self.bounds.has_few_slots() { CERTIFYING } else { 1 };
        let mut allowance = self.allowance(effort, TREE_SECTORS);
        allowance.solves = allowance.solves.min(CERTIFYING_SOLVES);
        let Self { exact: Some(lp), tree, bounds, context, .. } = self else { return Ok(()) };
        if bounds.upper_bound() == bounds.certified_bound() || !context.runs("tree") {
            return Ok(());
        }
        lp.allowance = allowance;
        let target = bounds.upper_bound() + 1.0;
        let outcome = context.stage("certify", || tree.explore(target, lp, bounds, context));
        self.forgiving(outcome)
    }
}
