//! Runs two stages side by side, with the result that one thread would give.
//!
//! The second starts from the bounds as they were before the first, so it may run at the same time. If
//! the first closes the gap, the second is abandoned, or on one thread never begun. Otherwise the bounds
//! take what both have found.

use std::mem::swap;

use super::Solver;
use crate::cores;
use crate::run::{Cancel, Context, Outcome};
use crate::solver::engine::Bounds;

/// What the second lane takes along, and the first does without.
#[derive(Clone, Copy)]
pub(crate) enum Tool {
    /// The first lane keeps it as it was.
    Estimate,
    /// With the tree and the bottleneck MIP.
    Lp,
    Relaxations,
}

impl<'n> Solver<'_, 'n> {
    /// Runs `first`, and beside it `second` with the `tool`.
    pub fn side_by_side(
        &mut self,
        first: impl FnOnce(&mut Self) -> Outcome,
        tool: Tool,
        second: impl FnOnce(&mut Solver) -> Outcome + Send,
    ) -> Outcome {
        let mut lent = self.tools.lend(tool);
        let outcome = self.beside(first, |bounds, context| {
            let mut side = Solver::starting_from(bounds, context);
            swap(&mut side.tools, &mut lent);
            let outcome = second(&mut side);
            swap(&mut side.tools, &mut lent);
            outcome
        });
        self.tools.trade(tool, &mut lent);
        outcome.map(drop)
    }

    /// Runs `first`, and beside it `second` on a copy of the bounds. Returns what the second does, unless
    /// it is abandoned.
    pub(super) fn beside<T: Send>(
        &mut self,
        first: impl FnOnce(&mut Self) -> Outcome,
        second: impl FnOnce(&mut Bounds<'n>, &Context) -> Outcome<T> + Send,
    ) -> Outcome<Option<T>> {
        if self.bounds.is_closed() {
            return Ok(None);
        }
        let abandon = Cancel::default();
        let lane = self.context.lane(abandon.clone());
        let mut copy = self.bounds.copy_for(&lane);
        let ours = || {
            let outcome = first(self);
            if self.is_done() {
                abandon.cancel();
            }
            outcome
        };
        let theirs = || lane.deadline.check().and_then(|()| second(&mut copy, &lane));
        let (ours, theirs) = cores::join(ours, theirs);
        if self.is_done() {
            return ours.map(|()| None);
        }
        self.context.rejoin(&lane);
        self.bounds.absorb(copy);
        ours.and(theirs).map(Some)
    }

    /// Whether no tool will be used again, so that it does not matter how far an abandoned one got. A
    /// bound that rests on HiGHS still needs the tree.
    fn is_done(&self) -> bool {
        self.bounds.is_closed() && self.bounds.upper_bound() == self.bounds.certified_bound()
    }
}

impl super::Tools<'_> {
    /// The tools of a second lane: the `tool`, and copies of what stages start from.
    fn lend(&mut self, tool: Tool) -> Self {
        let (estimate, solution) = (self.estimate.clone(), self.solution.clone());
        let mut lent = Self { estimate, solution, ..Self::default() };
        self.trade(tool, &mut lent);
        lent
    }

    fn trade(&mut self, tool: Tool, other: &mut Self) {
        match tool {
            Tool::Estimate => swap(&mut self.estimate, &mut other.estimate),
            Tool::Lp => {
                swap(&mut self.exact, &mut other.exact);
                swap(&mut self.solution, &mut other.solution);
                swap(&mut self.tree, &mut other.tree);
                swap(&mut self.bottleneck, &mut other.bottleneck);
            }
            Tool::Relaxations => swap(&mut self.relaxed, &mut other.relaxed),
        }
    }
}
