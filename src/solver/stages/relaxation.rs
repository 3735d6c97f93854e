//! The stages that solve the LP, roughly or exactly, and round its solution.

use super::{Solver, Tools};
use crate::run::Outcome;
use crate::solver::engine::{Allowance, Bounds, ColumnGeneration, Usage, flow_within};
use crate::solver::estimate::Estimate;
use crate::solver::tuning::estimate::{
    BALANCING_ROUNDS, LENGTH_PER_ROUND, ROUNDS, SENSORS_PER_ROUND,
};
use crate::solver::tuning::stages::{
    CASES, COARSE_FLOW, FINE, LP_SECTORS, NOTABLE, PART_OF_A_SLOT, ROUGH,
};

impl<'n> Solver<'_, 'n> {
    /// Brings the first-order estimate of the LP close enough to be worth rounding.
    pub fn estimate_roughly(&mut self) -> Outcome {
        self.estimate(ROUGH * self.bounds.goal())
    }

    /// Brings it close enough to prove most bounds, and to start the pump or the exact LP.
    pub fn estimate_finely(&mut self) -> Outcome {
        let most = if self.bounds.has_few_slots() { PART_OF_A_SLOT } else { f64::INFINITY };
        self.estimate(most.min(FINE * self.bounds.goal()))
    }

    fn estimate(&mut self, tolerance: f64) -> Outcome {
        self.stage("estimate", |solver| {
            let context = solver.context;
            let (estimate, bounds) = solver.estimate_and_bounds();
            let rounds = ROUNDS + bounds.network.battery.len() / SENSORS_PER_ROUND;
            estimate.converge(bounds, tolerance, rounds, context)
        })
    }

    /// Holds the estimate at the goal, and spreads its load.
    pub fn balance(&mut self) -> Outcome {
        self.stage("balance", |solver| {
            let length =
                if solver.tools.estimate.is_none() { solver.bounds.network.length() } else { 0.0 };
            let context = solver.context;
            let (estimate, bounds) = solver.estimate_and_bounds();
            estimate.balance(
                bounds.goal(),
                BALANCING_ROUNDS + (length / LENGTH_PER_ROUND) as usize,
                context,
            )
        })
    }

    /// The estimate starts from the router's barriers.
    fn estimate_and_bounds(&mut self) -> (&mut Estimate<'n>, &mut Bounds<'n>) {
        let start = || Estimate::new(self.bounds, &self.router.plan(), self.context);
        (self.tools.estimate.get_or_insert_with(start), self.bounds)
    }

    /// Solves the LP exactly, from the estimate's arcs.
    pub fn lp(&mut self) -> Outcome {
        self.lp_within(usize::MAX)
    }

    /// Goes on with the exact LP, for as long as `effort` allows.
    pub fn lp_within(&mut self, effort: usize) -> Outcome {
        let allowance = self.allowance(effort, LP_SECTORS);
        self.stage("lp", |Self { tools, bounds, context, .. }| {
            let Tools { exact, estimate, solution: solution @ None, .. } = tools else {
                return Ok(());
            };
            let mut lp = exact.take().map_or_else(|| ColumnGeneration::new(bounds, context), Ok)?;
            match estimate {
                Some(estimate) => lp.start_near(estimate.plan(), estimate.prices())?,
                None => lp.seed(bounds.plan())?,
            }
            lp.allowance = allowance;
            *solution = exact.insert(lp).solve(bounds, context)?;
            Ok(())
        })
    }

    /// A solve of the master takes longer on a larger network, so a unit of `effort` pays for so many
    /// `sectors` in all.
    pub(super) fn allowance(&self, effort: usize, sectors: usize) -> Allowance {
        let solves = effort.saturating_mul(sectors) / self.bounds.network.sector_count().max(1);
        Allowance { solves, cases: effort.saturating_mul(CASES) }
    }

    /// Turns the best LP solution so far into a schedule.
    pub fn round(&mut self) -> Outcome {
        self.stage("round", |solver| {
            let network = solver.bounds.network;
            solver.shares = match &solver.tools {
                Tools { solution: Some(plan), .. } => {
                    Usage::new(network, plan.usage(network)).shares()
                }
                Tools { estimate: Some(estimate), .. } => {
                    Usage::new(network, estimate.usage()).rough_shares(solver.bounds)
                }
                _ => return Ok(()),
            };
            solver.flow_within_shares()
        })
    }

    /// Finds how long the shares allow, and makes a schedule of that if it is worth the time.
    pub(super) fn flow_within_shares(&mut self) -> Outcome {
        let (network, context, goal) = (self.bounds.network, self.context, self.bounds.goal());
        let flow_in =
            |shares| context.timed("rounding", || flow_within(network, shares, &context.deadline));
        // On a long belt each binary digit takes a pass, and the last ones count only near the goal.
        let grain = network.model.step_within(goal * COARSE_FLOW);
        let coarse = self.shares.iter().map(|share| share - share % grain).collect();
        let is_coarse = network.is_long() && coarse != self.shares;
        let (mut flow, mut place) = flow_in(if is_coarse { coarse } else { self.shares.clone() })?;
        if is_coarse && flow.value() >= goal * (1.0 - NOTABLE) {
            (flow, place) = flow_in(self.shares.clone())?;
        }
        (self.flow_value, self.narrowest) = (flow.value(), place);
        let is_notable = flow.value() - self.bounds.lifetime() >= NOTABLE * goal;
        if self.bounds.has_few_slots()
            || self.tools.solution.is_some()
            || is_notable
            || network.model.meets(flow.value(), goal)
        {
            self.polish(context.timed("splice", || flow.into_plan(&context.deadline))?)?;
        }
        Ok(())
    }

    /// What the last flow lacked of the goal.
    pub fn shortfall(&self) -> f64 {
        self.bounds.goal() - self.flow_value
    }
}
