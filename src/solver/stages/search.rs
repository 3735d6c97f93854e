//! The stages of the search for the last slots (`models/integer-search.md`).

use super::{Solver, Tools};
use crate::run::{Context, Outcome};
use crate::solver::decomposition::Remainder;
use crate::solver::engine::Bounds;
use crate::solver::estimate::Estimate;
use crate::solver::integer::{Bottleneck, Pump};
use crate::solver::tuning::stages::{CERTIFYING, CERTIFYING_SOLVES, TREE_SECTORS};

impl<'n> Solver<'_, 'n> {
    /// Whether there is anything left to search for. In continuous time, the LP is all there is.
    pub fn needs_search(&self) -> bool {
        !self.bounds.is_closed()
            && (self.bounds.network.model.is_integer() || self.tools.solution.is_none())
    }

    /// Whether whole slots are what keeps the bounds apart.
    fn has_integer_gap(&self) -> bool {
        self.bounds.network.model.is_integer() && !self.bounds.is_closed()
    }

    /// Looks for a longer schedule in whole slots, with `runs` runs of the feasibility pump. The router
    /// polishes the flow of each beside the next.
    pub fn pump(&mut self, runs: usize) -> Outcome {
        let Some(mut pump) = self.tools.pump.take().or_else(|| self.prime_pump()) else {
            return Ok(());
        };
        let outcome = self.stage("pump", |solver| {
            let mut run = |number, bounds: &mut Bounds, context: &Context| {
                // The goal may be out of reach, so every third run aims halfway.
                let halfway = bounds.lifetime().midpoint(bounds.goal()).ceil();
                pump.run(if number % 3 == 2 { halfway } else { bounds.goal() }, context)
            };
            let mut found = Some(run(0, solver.bounds, solver.context)?);
            for next in 1..=runs {
                let Some((flow, place)) = found else { break };
                solver.narrowest = place;
                let go_on = |bounds: &mut Bounds, context: &Context| {
                    (next < runs).then(|| run(next, bounds, context)).transpose()
                };
                found = solver.beside(|solver| solver.polish(flow), go_on)?.flatten();
            }
            Ok(())
        });
        self.tools.pump = Some(pump);
        outcome
    }

    fn prime_pump(&self) -> Option<Pump<'n>> {
        let estimate = self.tools.estimate.as_ref().filter(|_| self.has_integer_gap())?;
        Some(Pump::new(estimate.clone(), self.bounds.network, self.context))
    }

    /// Looks for a longer schedule that holds all but a `margin` of the whole slots of each barrier in
    /// the exact LP's solution. The solver that `solve` gets starts from the rest of that.
    pub fn remainder(&mut self, margin: f64, solve: &dyn Fn(&mut Solver) -> Outcome) -> Outcome {
        self.optional_stage("remainder", |Self { tools, bounds, context, .. }| {
            let Some(solution) = &tools.solution else { return Ok(()) };
            let remainder = Remainder::new(bounds.network, solution, margin, &context.deadline)?;
            let mut inner = remainder.bounds(bounds);
            let outcome = Solver::new(&mut inner, context).and_then(|mut solver| {
                solver.tools.estimate =
                    Some(Estimate::at_optimum(solver.bounds, &remainder.rest, context));
                solve(&mut solver)
            });
            bounds.offer_plan(remainder.lift(inner.plan()));
            outcome
        })
    }

    /// Lowers the bound by the bottleneck MIP for as long as that works. Tries the schedule that the
    /// last one finds, if it finds one.
    pub fn bottleneck(&mut self, effort: usize) -> Outcome {
        let mut tried = None;
        // A goal may be refuted before its MIP is stated, and the next allows dearer barriers.
        while self.is_search_due() && tried != Some(self.bounds.goal()) {
            tried = Some(self.bounds.goal());
            self.optional_stage("bottleneck", |solver| {
                let Self { bounds, tools, context, .. } = solver;
                let Some(attempt) = tools.bottleneck.attempt(bounds, effort, context)? else {
                    return Ok(());
                };
                let found = context.timed("bottleneck", || attempt.finish(bounds, context))?;
                let Some(plan) = found else { return Ok(()) };
                tools.bottleneck = Bottleneck::AllSensors;
                solver.polish(plan)
            })?;
        }
        Ok(())
    }

    fn is_search_due(&self) -> bool {
        self.tools.solution.is_some() && self.has_integer_gap()
    }

    /// Goes on with branch and price, which alone is complete.
    pub fn tree(&mut self, effort: usize) -> Outcome {
        let (allowance, is_due) = (self.allowance(effort, TREE_SECTORS), self.is_search_due());
        self.stage("tree", |Self { tools: Tools { exact, tree, .. }, bounds, context, .. }| {
            let Some(lp) = exact.as_mut().filter(|_| is_due) else {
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
        let Self { tools: Tools { exact: Some(lp), tree, .. }, bounds, context, .. } = self else {
            return Ok(());
        };
        if bounds.upper_bound() == bounds.certified_bound() || !context.runs("tree") {
            return Ok(());
        }
        lp.allowance = allowance;
        let target = bounds.upper_bound() + 1.0;
        let outcome = context.stage("certify", || tree.explore(target, lp, bounds, context));
        self.forgiving(outcome)
    }
}
