//! The `reroute` heuristic: the router under a cut bound (`models/reroute.md`).

use crate::decomposition::by_component;
use crate::network::Bracket;
use crate::router::Patience;
use crate::run::{Context, Step};
use crate::stages::Solver;
use crate::tuning::stages::{FINE, QUICK, REROUTE};
use crate::tuning::strips::OF_REROUTE;

/// Turns to the LP only for what the router cannot do itself: to bound a long belt, and to share out
/// durations finer than its steps.
pub(crate) fn reroute(bracket: &mut Bracket, context: &Context) -> Step {
    let strip = |strip: &mut Bracket, _| {
        let mut solver = Solver::new(strip, context)?;
        solver.route(QUICK)?;
        relax(&mut solver)
    };
    let belt = |bracket: &mut Bracket| {
        let mut solver = Solver::new(bracket, context)?;
        if solver.length() > OF_REROUTE as f64 {
            solver.route(Patience::passes(REROUTE.passes))?;
            return solver.strips(OF_REROUTE, &strip);
        }
        solver.route(REROUTE)?;
        if solver.is_coarse() { relax(&mut solver) } else { Ok(()) }
    };
    by_component(bracket, &belt, context)
}

fn relax(solver: &mut Solver) -> Step {
    solver.estimate(FINE)?;
    solver.lp()?;
    solver.round()
}
