//! The stages for a problem that is no flow. Its relaxations are, or have relaxations that are.

use super::{Strategy, Turn, colgen_within, roughly};
use crate::run::{Context, Outcome};
use crate::solver::stages::{Solver, Tool};
use crate::solver::tuning::stages::{BRIEFLY, MENDING, QUICK, TREE_BOOST};

pub(super) const STRATEGY: Strategy = Strategy { approach, relax, search };

fn approach(solver: &mut Solver, context: &Context) -> Outcome {
    solver.route(QUICK)?;
    solver.relaxation(0, &|relaxed| roughly(relaxed, context), BRIEFLY)
}

fn relax(solver: &mut Solver, context: &Context) -> Outcome {
    solver.relaxation(0, &|relaxed| colgen_within(0, relaxed, context), MENDING)?;
    solver.lp_within(1)?;
    solver.round_shifts(BRIEFLY)?;
    solver.dive(1)
}

/// The router and the dive take the place of the pump. The LP is slow here, so it too gets its time in
/// turns, and the relaxations follow one another.
fn search(solver: &mut Solver, turn: Turn, _: &Context) -> Outcome {
    let (effort, next) = (turn.effort(), turn.0 + 1);
    let by_lp = |solver: &mut Solver| {
        solver.lp_within(2 * effort)?;
        solver.round_shifts(MENDING.times(effort))?;
        solver.dive(2 * effort)?;
        solver.tree(effort * TREE_BOOST)?;
        solver.bottleneck(effort)
    };
    solver.side_by_side(by_lp, Tool::Relaxations, |side| {
        let context = side.context;
        let patience = MENDING.times(2 * effort);
        side.relaxation(next as usize, &|it| colgen_within(next, it, context), patience)
    })
}
