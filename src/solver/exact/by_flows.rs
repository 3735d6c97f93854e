//! The stages for a problem in which a flow stands for a schedule.

use super::{Strategy, Turn, run_stages};
use crate::run::{Context, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::stages::Solver;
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
    if !solver.bounds.network.is_long() {
        solver.estimate_roughly()?;
        solver.round()?;
        solver.strip(1, &strip)?;
    }

    let near = if solver.bounds.has_few_slots() { PUMP_TAKES_OVER } else { WINDOWS_TAKE_OVER };
    let mut shortfall = f64::INFINITY;
    while solver.has_room_for_strips() && !solver.bounds.is_closed() {
        let (goal, before) = (solver.bounds.goal(), shortfall);
        solver.balance()?;
        solver.round()?;
        solver.strip(1, &strip)?;
        shortfall = solver.shortfall();
        let is_stalled = solver.bounds.goal() == goal && shortfall > STALLED * before;
        if is_stalled || shortfall <= near * goal {
            break;
        }
    }
    Ok(())
}

/// Solves the exact LP of one narrow place after another, and of the whole belt if need be.
fn relax(solver: &mut Solver, context: &Context) -> Outcome {
    if !solver.has_room_for_strips() {
        solver.estimate_finely()?;
    }
    if solver.bounds.has_few_slots() {
        solver.pump(FIRST_PUMP_RUNS)?;
        while solver.strip(u32::MAX, &|strip, visits| stretch(strip, visits, context))? {
            solver.pump(FIRST_PUMP_RUNS)?;
        }
    } else if solver.bounds.network.battery.len() > WINDOWED_SENSORS {
        if !solver.has_room_for_strips() {
            solver.balance()?;
            solver.round()?;
        }
        while solver.window(&|window, visits| stretch(window, visits + 1, context))? {}
    }
    solver.lp()?;
    solver.round()
}

/// A stretch may be hard and yet not be the bottleneck, so it gets only some `turns` of the search.
fn stretch(bounds: &mut Bounds, turns: u32, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| {
        solver.route(QUICK)?;
        solver.estimate_roughly()?;
        solver.round()?;
        solver.estimate_finely()?;
        if solver.bounds.has_few_slots() {
            solver.pump(FIRST_PUMP_RUNS)?;
        }
        solver.lp()?;
        solver.round()?;
        super::search(solver, turns, context)
    })
}

/// The pump looks for a longer schedule, the bottleneck MIP for a proof that there is none, and the tree
/// for either. The pump needs few slots, so if they are many it gets only the remainder of the LP's solution.
fn search(solver: &mut Solver, turn: Turn, _: &Context) -> Outcome {
    let effort = turn.effort();
    solver.pose_bottleneck(effort)?;
    if solver.bounds.has_few_slots() {
        solver.pump(effort * PUMP_RUNS)?;
    } else {
        solver.remainder((effort / 2) as f64, &|remainder| {
            remainder.round()?;
            remainder.pump(effort * FIRST_PUMP_RUNS)?;
            remainder.lp()?;
            remainder.tree(effort)
        })?;
    }
    solver.tree(effort)?;
    solver.bottleneck(effort)
}
