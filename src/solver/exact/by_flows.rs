//! The stages for a problem in which a flow stands for a schedule.
#![allow(
    clippy::redundant_closure_for_method_calls,
    reason = "a lane's solver may have any lifetimes, and a method by its name has fixed ones"
)]

use super::{Strategy, Turn, run_stages};
use crate::run::{Context, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::stages::{Solver, Tool};
use crate::solver::tuning::stages::{FIRST_PUMP_RUNS, GUIDED, PUMP_RUNS, QUICK};
use crate::solver::tuning::strips::{
    OF_ROUTER, PUMP_TAKES_OVER, STALLED, WINDOWED_SENSORS, WINDOWS_TAKE_OVER,
};

pub(super) const STRATEGY: Strategy = Strategy { approach, relax, search };

fn approach(solver: &mut Solver, context: &Context) -> Outcome {
    let strip = |strip: &mut Bounds, _| {
        run_stages(strip, context, &|solver| {
            solver.route(QUICK).and_then(|()| solver.estimate_finely())
        })
    };
    solver.route(QUICK)?;
    // A very long belt tends to have one place that is clearly the thinnest, which the router finds.
    for _ in 0..OF_ROUTER {
        if solver.bounds.has_few_slots() && solver.strip(1, &strip)? {
            solver.route(GUIDED)?;
        }
    }
    if !solver.has_room_for_strips() {
        return estimate_and_round(solver);
    }
    if solver.bounds.network.is_long() {
        solver.balance()?;
    } else {
        solver.estimate_roughly()?;
    }

    let near = if solver.bounds.has_few_slots() { PUMP_TAKES_OVER } else { WINDOWS_TAKE_OVER };
    let mut shortfall = f64::INFINITY;
    while !solver.bounds.is_closed() {
        let (goal, before) = (solver.bounds.goal(), shortfall);
        let round =
            |solver: &mut Solver| solver.round().and_then(|()| solver.strip(1, &strip).map(drop));
        solver.side_by_side(round, Tool::Estimate, |side| side.balance())?;
        shortfall = solver.shortfall();
        let is_stalled = solver.bounds.goal() == goal && shortfall > STALLED * before;
        if is_stalled || shortfall <= near * goal {
            break;
        }
    }
    Ok(())
}

/// Rounds the estimate once it is rough, and refines it meanwhile.
fn estimate_and_round(solver: &mut Solver) -> Outcome {
    solver.estimate_roughly()?;
    solver.side_by_side(Solver::round, Tool::Estimate, |side| side.estimate_finely())
}

/// The exact LP, and with few slots a first try of the pump, which often makes it needless.
fn pump_or_lp(solver: &mut Solver) -> Outcome {
    if solver.bounds.has_few_slots() {
        solver.side_by_side(|solver| solver.pump(FIRST_PUMP_RUNS), Tool::Lp, |side| side.lp())?;
    }
    solver.lp()?;
    solver.round()
}

/// Solves the exact LP of one narrow place after another, and of the whole belt if need be.
fn relax(solver: &mut Solver, context: &Context) -> Outcome {
    if !solver.bounds.has_few_slots() && solver.bounds.network.battery.len() > WINDOWED_SENSORS {
        if !solver.has_room_for_strips() {
            solver.balance()?;
        }
        solver.round()?;
        while solver.window(&|window, visits| stretch(window, visits + 1, context))? {}
    } else if solver.bounds.has_few_slots() && solver.has_room_for_strips() {
        solver.pump(FIRST_PUMP_RUNS)?;
        while solver.strip(u32::MAX, &|strip, visits| stretch(strip, visits, context))? {
            solver.pump(FIRST_PUMP_RUNS)?;
        }
    }
    pump_or_lp(solver)
}

/// A stretch may be hard and yet not be the bottleneck, so it gets only some `turns` of the search.
fn stretch(bounds: &mut Bounds, turns: u32, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| {
        solver.route(QUICK)?;
        estimate_and_round(solver)?;
        pump_or_lp(solver)?;
        super::search(solver, turns, context)
    })
}

/// The pump looks for a longer schedule, the bottleneck MIP for a proof that there is none, and the tree
/// for either. The pump needs few slots, so if they are many it gets only the remainder of the LP's solution.
fn search(solver: &mut Solver, turn: Turn, _: &Context) -> Outcome {
    let effort = turn.effort();
    let look = |solver: &mut Solver| {
        if solver.bounds.has_few_slots() {
            return solver.pump(effort * PUMP_RUNS);
        }
        solver.remainder((effort / 2) as f64, &|remainder| {
            remainder.round()?;
            remainder.pump(effort * FIRST_PUMP_RUNS)?;
            remainder.lp()?;
            remainder.tree(effort)
        })
    };
    solver.side_by_side(look, Tool::Lp, |side| {
        side.tree(effort).and_then(|()| side.bottleneck(effort))
    })
}
