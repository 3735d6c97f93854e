//! Pieces of a network that share no sensor and no overlap. Their optima add up.

use super::Solver;
use crate::run::{Context, Step};
use crate::solver::bounds::Bracket;
use crate::solver::heuristic::router::Router;
use crate::solver::tuning::stages::QUICK;

/// Runs `solve` on each component. If there are several, all get a quick schedule first, so that a
/// time limit leaves none without.
pub(crate) fn by_component(bracket: &mut Bracket, solve: Solver, context: &Context) -> Step {
    let components =
        context.timed("components", || bracket.network.components(&context.deadline))?;
    let quick = |bracket: &mut Bracket| Router::new(bracket, context)?.climb(bracket, QUICK);
    let passes: &[Solver] = if components.len() == 1 { &[solve] } else { &[&quick, solve] };
    bracket.solve_apart(&components, passes)
}
