//! The exact method, as the order of its stages: the cheapest first.

mod by_flows;
mod by_relaxations;

use super::decomposition::by_component;
use super::engine::Bounds;
use super::stages::Solver;
use super::tuning::stages::{QUICK, SECTORS_WORTH_A_JOIN};
use crate::run::{Context, Outcome};

/// The stages of each phase. Every problem ends in the same LP and the same tree; they differ in how
/// they get close before that.
pub(crate) struct Strategy {
    /// Comes close to the optimum from both sides, with no exact LP.
    pub approach: fn(&mut Solver, &Context) -> Outcome,
    /// Goes on to the exact LP, and rounds it.
    pub relax: fn(&mut Solver, &Context) -> Outcome,
    /// One turn of the search for what is left, with twice the effort of the turn before.
    search: fn(&mut Solver, Turn, &Context) -> Outcome,
}

/// After so many turns, the effort grows no more.
pub(crate) const DOUBLINGS: u32 = 20;

#[derive(Clone, Copy)]
struct Turn(u32);

impl Turn {
    fn effort(self) -> usize {
        1 << self.0.min(DOUBLINGS)
    }
}

impl Strategy {
    pub fn of(solver: &Solver) -> &'static Self {
        if solver.bounds.problem.is_flow() {
            &by_flows::STRATEGY
        } else {
            &by_relaxations::STRATEGY
        }
    }
}

/// Makes the bounds meet, unless it is halted.
pub(crate) fn colgen(bounds: &mut Bounds, context: &Context) -> Outcome {
    colgen_within(u32::MAX, bounds, context)
}

/// Ends after `turns` turns of the search, even if a gap remains.
pub(crate) fn colgen_within(turns: u32, bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| {
        let Strategy { approach, relax, .. } = Strategy::of(solver);
        approach(solver, context)?;
        if solver.bounds.is_closed() {
            return Ok(());
        }
        context.with_crew(solver.bounds.network.sector_count(), || {
            relax(solver, context)?;
            search(solver, turns, context)
        })
    })
}

/// Only the stages that need no exact LP, which leave a gap of a few percent.
pub(crate) fn roughly(bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| (Strategy::of(solver).approach)(solver, context))
}

/// Only the cut and the router's first steps.
pub(crate) fn quickly(bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| solver.route(QUICK))
}

/// Runs `stages` on each component. A small network has no use for threads until its first stages have
/// left a gap.
pub(crate) fn run_stages(
    bounds: &mut Bounds,
    context: &Context,
    stages: &(dyn Fn(&mut Solver) -> Outcome + Sync),
) -> Outcome {
    let sectors = bounds.network.sector_count();
    let solve = |component: &mut Bounds| stages(&mut Solver::new(component, context)?);
    let mut run = || by_component(bounds, &solve, context);
    if sectors < SECTORS_WORTH_A_JOIN { run() } else { context.with_crew(sectors, run) }
}

fn search(solver: &mut Solver, turns: u32, context: &Context) -> Outcome {
    for turn in (0..turns).map(Turn) {
        if !solver.needs_search() {
            break;
        }
        (Strategy::of(solver).search)(solver, turn, context)?;
    }
    solver.certify()
}
