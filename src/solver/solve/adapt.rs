//! What becomes of barriers that were planned one at a time, with no thought of hand-overs, when
//! more is demanded. The baselines' barriers and those of other programs take this one way.

use std::collections::HashMap;

use super::present;
use crate::error::Result;
use crate::network::Belt;
use crate::problem::{Activation, Instance, Schedule, Solution, Status, TimeModel};
use crate::run::{Cancel, Context, Halt, Outcome, Settings};
use crate::solver::model::group;
use crate::solver::paths::barrier_among;
use crate::solver::plan::{Plan, Route};
use crate::solver::sequence::secure;

/// The barriers of `plan`, sorted into groups or cut to a secure sequence if the run demands it.
pub(super) fn adapted(belt: &Belt, plan: Plan, context: &Context) -> Plan {
    let (network, coverage) = (&belt.network, context.settings.coverage);
    let mut plan = plan.fitted(network).condensed(network);
    // The same barriers fare the same, in whatever order they were found.
    plan.routes.sort_by(|a, b| a.amount.total_cmp(&b.amount).then_with(|| a.chain.cmp(&b.chain)));
    if coverage.is_multiple() {
        let size = coverage.barrier_count();
        context.timed("grouping", || {
            group(&plan, size, network, &context.deadline.with_grace()).fitted(network)
        })
    } else if coverage.secure {
        context
            .timed("sequence", || secure::secure_part(belt, &plan, &context.deadline.with_grace()))
    } else {
        plan
    }
}

/// Adapts a verified result of one barrier at a time to the coverage of `settings`, within their
/// time limit. Its time grows by that of this step, less the geometry. The outcome is only a claim.
pub(crate) fn adapt(
    instance: &Instance,
    result: Solution,
    settings: &Settings,
) -> Result<Solution> {
    let (time_limit, cancel, coverage) = (None, Cancel::default(), result.coverage);
    let unhurried = Context::new(&Settings { coverage, time_limit, cancel, ..settings.clone() });
    let instance = instance.turned_for(&result)?;
    let belt = Belt::new(&instance, &unhurried)?;
    let plan = plan_of(&belt, &result.schedule, &unhurried)?;
    let (context, coverage) = (Context::new(settings), settings.coverage);
    let plan = adapted(&belt, plan, &context);
    let schedule = present(&belt, plan, &context);

    let lifetime = schedule.lifetime();
    let status = match (context.deadline.check(), result.status) {
        (Err(Halt::Interrupted), _) | (_, Status::Interrupted) => Status::Interrupted,
        (Err(_), _) => Status::TimeLimit,
        (_, Status::Optimal) if coverage.is_multiple() || lifetime < result.lifetime => {
            Status::Feasible
        }
        (_, status) => status,
    };
    let seconds = result.seconds + context.started.elapsed().as_secs_f64();
    let mut result = Solution {
        format: coverage.format(),
        coverage,
        status,
        lifetime,
        seconds,
        schedule,
        ..result
    };
    result.statistics.changes = Some(result.schedule.changes());
    if coverage.is_multiple() {
        // The prices were those of another problem.
        (result.upper_bound, result.certificate) = (None, None);
    }
    Ok(result)
}

/// The inverse of [`Belt::schedule`], for a schedule that has passed the verifier and provides what
/// the `context` demands.
pub(super) fn plan_of(belt: &Belt, schedule: &Schedule, context: &Context) -> Outcome<Plan> {
    let network = &belt.network;
    let sensors: HashMap<_, _> = network.sensors().map(|s| (&belt.sensors[s].id, s)).collect();
    let sectors_of = |on: &[Activation]| {
        let of_one = |on: &Activation| {
            let (sensor, orientation) = (sensors.get(&on.id).copied(), on.orientation);
            let own = sensor.into_iter().flat_map(|sensor| network.sectors_of(sensor));
            own.filter(move |&sector| belt.orientations[sector] == orientation)
        };
        on.iter().flat_map(of_one).collect()
    };
    let is_unordered = belt.instance.site().is_some() || network.has_pieces();
    let mut plan = Plan::default();
    for shift in &schedule.shifts {
        let chain = if is_unordered {
            let layers = shift.layers(belt.instance, context.settings.coverage.barriers);
            let barrier = |layer| barrier_among(network, sectors_of(layer), &context.deadline);
            let barriers: Option<Vec<_>> =
                layers.into_iter().map(barrier).collect::<Outcome<_>>()?;
            barriers.map(|barriers| barriers.concat())
        } else {
            Some(sectors_of(&shift.sensors))
        };
        let amount = match network.model {
            TimeModel::Integer(slot) => (shift.duration / slot.length()).round(),
            TimeModel::Continuous => shift.duration,
        };
        plan.routes.extend(chain.map(|chain| Route { chain, amount }));
    }
    Ok(plan)
}
