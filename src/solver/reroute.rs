//! The `reroute` heuristic: the router under a cut bound (`models/reroute.md`).

use super::bounds::Bounds;
use super::decomposition::by_component;
use super::exact;
use super::stages::Solver;
use super::tuning::Patience;
use super::tuning::stages::{FINE, QUICK, REROUTE};
use super::tuning::strips::{BEFORE_SURVEY, OF_REROUTE};
use crate::run::{Context, Outcome};

/// Turns to the LP only for what the router cannot do itself: to bound a long belt, and to share out
/// durations finer than its steps.
pub(crate) fn reroute(bounds: &mut Bounds, context: &Context) -> Outcome {
    let strip = |part: &mut Bounds, _| exact::strip(part, 0, context);
    let belt = |bounds: &mut Bounds| {
        let mut solver = Solver::new(bounds, context)?;
        if solver.length() > OF_REROUTE as f64 {
            // With many slots, the strips do more than the router could in that time.
            solver.route(if solver.has_few_slots() {
                Patience::passes(REROUTE.passes)
            } else {
                QUICK
            })?;
            solver.strips(BEFORE_SURVEY, &strip)?;
            solver.survey()?;
            return solver.strips(OF_REROUTE, &strip);
        }
        solver.route(REROUTE)?;
        if solver.is_coarse() {
            solver.estimate(FINE)?;
            solver.lp()?;
            solver.round()?;
        }
        Ok(())
    };
    by_component(bounds, &belt, context)
}
