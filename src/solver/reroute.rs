//! The `reroute` heuristic: the router under a cut bound (`models/reroute.md`).

use super::engine::Bounds;
use super::exact::{Strategy, run_stages};
use super::tuning::stages::REROUTE;
use crate::run::{Context, Outcome};

/// Turns to the LP only for what the router cannot do itself: to bound a long belt, and to share out
/// durations finer than its steps.
pub(crate) fn reroute(bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| {
        let Strategy { approach, relax, .. } = Strategy::of(solver);
        let has_few_slots = solver.bounds.has_few_slots();
        if solver.has_room_for_strips() || !has_few_slots || !solver.bounds.problem.is_flow() {
            approach(solver, context)?;
        }
        if has_few_slots {
            solver.route(REROUTE)
        } else if solver.bounds.network.is_long() {
            Ok(())
        } else {
            relax(solver, context)
        }
    })
}
