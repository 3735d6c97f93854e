//! Pieces of a network that share no sensor and no overlap. Their optima add up.

use super::Procedure;
use crate::run::{Context, Outcome};
use crate::solver::engine::bounds::Bounds;
use crate::solver::engine::cut::cut_bound;
use crate::solver::router::Router;
use crate::solver::tuning::stages::QUICK;

/// Runs `solve` on each component. If there are several, all get a quick schedule first, so that a
/// time limit leaves none without.
pub(crate) fn by_component(bounds: &mut Bounds, solve: Procedure, context: &Context) -> Outcome {
    let components =
        context.timed("components", || bounds.network.components(&context.deadline))?;
    let quick = |bounds: &mut Bounds| {
        let battery = cut_bound(bounds, context)?;
        Router::new(bounds, battery, context).climb(bounds, QUICK).map(drop)
    };
    let passes: &[Procedure] = if components.len() == 1 { &[solve] } else { &[&quick, solve] };
    bounds.solve_apart(&components, passes)
}
