//! The exact method, as the order of its stages: the cheapest first.

use super::bounds::Bounds;
use super::decomposition::by_component;
use super::stages::Solver;
use super::tuning::stages::{FINE, FIRST_PUMP_RUNS, PUMP_RUNS, QUICK, ROUGH};
use super::tuning::strips::{BEFORE_SURVEY, LP_LENGTH, PUMP_COST};
use crate::run::{Context, Outcome};

/// Given time, makes the bounds meet.
pub(crate) fn colgen(bounds: &mut Bounds, context: &Context) -> Outcome {
    colgen_within(u32::MAX, bounds, context)
}

/// Ends after `turns` turns of the integer search, even if a gap remains.
pub(crate) fn colgen_within(turns: u32, bounds: &mut Bounds, context: &Context) -> Outcome {
    let belt = |component: &mut Bounds| {
        let mut solver = Solver::new(component, context)?;
        let (strips, strip) = (strips_worth_trying(&solver), |part: &mut Bounds, visits| {
            strip(part, visits, context)
        });
        solver.route(QUICK)?;
        solver.strips(strips.min(BEFORE_SURVEY), &strip)?;
        solver.survey()?;
        solver.strips(strips, &strip)?;
        relax(&mut solver)?;
        search(&mut solver, turns)
    };
    by_component(bounds, &belt, context)
}

/// Solves the LP ever more exactly, and makes a schedule of each solution.
fn relax(solver: &mut Solver) -> Outcome {
    solver.estimate(ROUGH)?;
    solver.round()?;
    solver.estimate(FINE)?;
    solver.headroom()?;
    solver.pump(FIRST_PUMP_RUNS)?;
    solver.lp()?;
    solver.round()
}

/// Three tools take turns, each with twice the effort of its last turn: the pump looks for a longer
/// schedule, the bottleneck MIP for a proof that there is none, and the tree for either.
fn search(solver: &mut Solver, turns: u32) -> Outcome {
    for effort in (0..turns).map(|turn| 1 << turn.min(20)) {
        if !solver.needs_search() {
            break;
        }
        solver.pose_bottleneck(effort)?;
        solver.pump(effort * PUMP_RUNS)?;
        solver.bottleneck(effort)?;
        solver.tree(effort)?;
    }
    Ok(())
}

/// A strip may be hard and yet not be the bottleneck, so its effort grows only with the `visits`
/// that the router has paid that place before.
pub(crate) fn strip(bounds: &mut Bounds, visits: u32, context: &Context) -> Outcome {
    let solve = |component: &mut Bounds| {
        let mut solver = Solver::new(component, context)?;
        solver.route(QUICK)?;
        if visits == 0 && solver.has_few_slots() {
            return solver.estimate(FINE);
        }
        relax(&mut solver)?;
        search(&mut solver, visits)
    };
    by_component(bounds, &solve, context)
}

/// As many as would cost what solving the belt whole does.
fn strips_worth_trying(solver: &Solver) -> usize {
    let length = solver.length();
    (if solver.has_few_slots() { PUMP_COST * length } else { (length / LP_LENGTH).powi(2) })
        as usize
}
