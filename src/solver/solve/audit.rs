//! The verifier, backed by a hunt for counter-examples.

use super::{build, present};
use crate::error::Result;
use crate::problem::{Coverage, Fault, Instance, Solution, Status};
use crate::run::{Context, Settings};
use crate::solver::engine::{Bounds, cut_bound};
use crate::solver::router::Router;
use crate::solver::tuning::stages::AUDIT;
use crate::verify::{BoundCheck, check_schedule, verify};

/// Does what [`verify`] does, and then tries to refute a bound that the verifier could not confirm,
/// by rerouting for a longer schedule. Neither step uses an LP solver.
pub fn audit(instance: &Instance, solution: &Solution, settings: &Settings) -> Result<BoundCheck> {
    let check = verify(instance, solution, &settings.cancel)?;
    let (BoundCheck::Unconfirmed { claimed } | BoundCheck::Searched { claimed, .. }) = check else {
        return Ok(check);
    };
    if solution.coverage.on_presets() != Coverage::default() {
        // An ordinary schedule refutes no bound on a more demanding problem.
        return Ok(check);
    }
    let model = solution.time_model;
    let context = Context::new(&Settings {
        time_model: model,
        coverage: Coverage::default(),
        ..settings.clone()
    });
    let belt = build(instance, &context)?;
    let mut bounds = Bounds::new(&belt.network);
    cut_bound(&mut bounds, &context)?;
    Router::new(&bounds, &context).climb(&mut bounds, AUDIT, &context)?;

    if model.meets(model.units(claimed), bounds.lifetime()) {
        return Ok(check);
    }
    let schedule = present(&belt, bounds.plan().clone(), &context);
    let (lifetime, status) = (schedule.lifetime(), Status::Feasible);
    let rival = Solution {
        schedule,
        lifetime,
        status,
        upper_bound: None,
        certificate: None,
        headings: None,
        ..solution.clone()
    };
    check_schedule(instance, &rival)?;
    Err(Fault::BoundBeaten { claimed, lifetime }.into())
}
