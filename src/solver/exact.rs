//! The exact method, as the order of its stages: the cheapest first.

use super::decomposition::by_component;
use super::engine::bounds::Bounds;
use super::stages::Solver;
use super::tuning::Patience;
use super::tuning::stages::{FIRST_PUMP_RUNS, GUIDED, PUMP_RUNS, QUICK, RING, TREE_BOOST};
use super::tuning::strips::{
    OF_ROUTER, PUMP_TAKES_OVER, STALLED, WINDOWED_SENSORS, WINDOWS_TAKE_OVER,
};
use crate::run::{Context, Outcome};

/// Given time, makes the bounds meet.
pub(crate) fn colgen(bounds: &mut Bounds, context: &Context) -> Outcome {
    colgen_within(u32::MAX, bounds, context)
}

/// Ends after `turns` turns of the integer search, even if a gap remains.
pub(crate) fn colgen_within(turns: u32, bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| {
        approach(solver, context)?;
        relax(solver, context)?;
        if solver.bounds.network.is_ring() {
            search_ring(solver, turns, context)
        } else {
            search(solver, turns)
        }
    })
}

/// Only the stages that cost little, which leave a gap of a few percent.
pub(crate) fn roughly(bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| approach(solver, context))
}

/// Only the cut and the router's first steps.
pub(crate) fn quickly(bounds: &mut Bounds, context: &Context) -> Outcome {
    run_stages(bounds, context, &|solver| solver.route(QUICK))
}

/// Runs `stages` on each component.
pub(crate) fn run_stages(
    bounds: &mut Bounds,
    context: &Context,
    stages: &dyn Fn(&mut Solver) -> Outcome,
) -> Outcome {
    by_component(bounds, &|component| stages(&mut Solver::new(component, context)?), context)
}

/// Comes close to the optimum from both sides, with no exact LP.
pub(crate) fn approach(solver: &mut Solver, context: &Context) -> Outcome {
    let strip = |strip: &mut Bounds, _| {
        run_stages(strip, context, &|solver| {
            solver.route(QUICK).and_then(|()| solver.estimate_finely())
        })
    };
    solver.route(QUICK)?;
    if solver.bounds.network.is_ring() {
        return solver.cut_open(0, &|belt| roughly(belt, context));
    }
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

/// Goes on to the exact LP: of one narrow place after another, and of the whole belt if need be.
pub(crate) fn relax(solver: &mut Solver, context: &Context) -> Outcome {
    if solver.bounds.network.is_ring() {
        for cut in (0..solver.cuts()).rev() {
            solver.cut_open(cut, &|belt| colgen_within(0, belt, context))?;
        }
        solver.lp()?;
        return solver.round_barriers(RING);
    }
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
        search(solver, turns)
    })
}

/// Three tools take turns, each with twice the effort of its last turn: the pump looks for a longer
/// schedule, the bottleneck MIP for a proof that there is none, and the tree for either. The pump
/// needs few slots, so if they are many it gets only the remainder of the LP's solution.
fn search(solver: &mut Solver, turns: u32) -> Outcome {
    for effort in (0..turns).map(|turn| 1_usize << turn.min(20)) {
        if !solver.needs_search() {
            break;
        }
        solver.pose_bottleneck(effort)?;
        if solver.bounds.has_few_slots() {
            solver.pump(effort * PUMP_RUNS)?;
            solver.tree(effort)?;
        } else {
            solver.remainder((effort / 2) as f64, &|remainder| {
                remainder.round()?;
                remainder.pump(effort * FIRST_PUMP_RUNS)?;
                remainder.lp()?;
                remainder.tree(effort * TREE_BOOST)
            })?;
            solver.tree(effort * TREE_BOOST)?;
        }
        solver.bottleneck(effort)?;
    }
    Ok(())
}

/// On a ring the router takes the place of the pump, and the search of the ring cut open that of the hubs.
fn search_ring(solver: &mut Solver, turns: u32, context: &Context) -> Outcome {
    for (turn, effort) in (0..turns).map(|turn| (turn, 1_usize << turn.min(20))) {
        if !solver.needs_search() {
            break;
        }
        solver.pose_bottleneck(effort)?;
        solver.round_barriers(Patience { passes: effort * RING.passes, ..RING })?;
        solver.tree(effort * TREE_BOOST)?;
        solver.bottleneck(effort)?;
        for cut in 0..solver.cuts() {
            solver.cut_open(cut, &|belt| colgen_within(turn + 1, belt, context))?;
        }
    }
    Ok(())
}
