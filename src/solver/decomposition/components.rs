//! Pieces of a network that share no sensor and no overlap. Their optima add up.

use itertools::Itertools;

use crate::network::Part;
use crate::run::{Context, Outcome};
use crate::solver::engine::{Bounds, Procedure, cut_bound};
use crate::solver::router::Router;
use crate::solver::tuning::stages::QUICK;

/// Runs `solve` on each component. If there are several, all get a quick schedule first, so that a
/// time limit leaves none without.
pub(crate) fn by_component(bounds: &mut Bounds, solve: Procedure, context: &Context) -> Outcome {
    let components = context.timed("components", || components(bounds, context))?;
    let quick = |bounds: &mut Bounds| {
        cut_bound(bounds, context)?;
        Router::new(bounds, context).climb(bounds, QUICK, context).map(drop)
    };
    if components.len() > 1 {
        context.stage("components", || bounds.solve_apart(&components, &[&quick, solve]))
    } else {
        bounds.solve_apart(&components, &[solve])
    }
}

/// Components that may not be solved apart are still rid of the sectors that no barrier can use.
fn components(bounds: &Bounds, context: &Context) -> Outcome<Vec<Part>> {
    let (network, deadline) = (bounds.network, &context.deadline);
    let mut components = network.components(deadline)?;
    if components.len() > 1 && !(bounds.is_separable && context.runs("components")) {
        components = vec![components.into_iter().kmerge().collect()];
    }
    components.into_iter().map(|members| Part::new(network, members, deadline)).collect()
}
