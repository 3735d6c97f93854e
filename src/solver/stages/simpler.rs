//! The stages that take the place of flows where a problem is none.

use super::{Solver, Tools};
use crate::run::Outcome;
use crate::solver::engine::{Allowance, Procedure, dive};
use crate::solver::tuning::Patience;
use crate::solver::tuning::stages::{DIVE_RETRIES, DIVE_SECTORS};

impl Solver<'_, '_> {
    /// Solves the relaxation whose `turn` it is, takes its proofs, and has the router mend its draft.
    pub fn relaxation(&mut self, turn: usize, solve: Procedure, patience: Patience) -> Outcome {
        let names = self.bounds.problem.relaxations();
        let Some(index) = turn.checked_rem(names.len()) else { return Ok(()) };
        self.optional_stage(names[index], |solver| {
            let Self { bounds, tools: Tools { relaxed, .. }, context, .. } = solver;
            let Some(draft) = relaxed[index].solve(bounds, solve, context)? else { return Ok(()) };
            let is_ahead = draft.lifetime() > bounds.lifetime();
            let start = if is_ahead { draft } else { bounds.plan().clone() };
            solver.mend(start, patience)
        })
    }

    /// Dives from the exact LP's solution, with the quick search for shifts alone.
    pub fn dive(&mut self, effort: usize) -> Outcome {
        let allowance = Allowance { cases: 0, ..self.allowance(effort, DIVE_SECTORS) };
        self.stage("dive", |Self { tools, bounds, context, .. }| match &mut tools.exact {
            Some(lp) if tools.solution.is_some() && bounds.network.model.is_integer() => {
                lp.allowance = allowance;
                dive(lp, effort * DIVE_RETRIES, bounds, context)
            }
            _ => Ok(()),
        })
    }

    /// Rounds the exact LP's shifts to whole slots, and has the router settle and add to them.
    pub fn round_shifts(&mut self, patience: Patience) -> Outcome {
        self.stage("round", |solver| match &solver.tools.solution {
            Some(solution) if solver.bounds.network.model.is_integer() => {
                solver.mend(solution.rounded(), patience)
            }
            _ => Ok(()),
        })
    }
}
