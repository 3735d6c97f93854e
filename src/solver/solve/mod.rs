//! The algorithms by name, and the one way to run them: timed, ordered and verified.

mod adapt;
mod algorithm;
mod answer;
mod audit;
mod check;
mod diagnose;
mod export;
mod pan;

pub(crate) use adapt::adapt;
pub use algorithm::{Algorithm, Method};
pub(crate) use algorithm::{GROUPED, SEQUENCED};
pub use audit::audit;
pub use diagnose::{Diagnosis, diagnose};
pub use export::{Formulation, export, export_minimised};

use std::rc::Rc;

use self::answer::Answer;
use crate::error::{Error, Result};
use crate::network::{Belt, Network};
use crate::problem::{Certificate, Instance, Schedule, Sensor, Solution, Status, Versions};
use crate::run::{Context, Halt, Outcome, Settings, TimeToCheck};
use crate::solver::baseline::{self, Mmfa};
use crate::solver::engine::Bounds;
use crate::solver::formulation::{ArcFlow, Compact, Paths};
use crate::solver::model::problem_of;
use crate::solver::plan::Plan;
use crate::solver::reroute::reroute;
use crate::solver::sequence::{few, order, secure};
use crate::solver::stages::Effort;
use crate::solver::{exact, highs};

/// Runs `algorithm` on `instance`. The schedule has passed the verifier, and so has the certificate of an
/// optimal one.
///
/// A time limit or a cancellation is no error: it shows in [`Solution::status`]. Nor is a failure of
/// HiGHS, which shows in [`Solution::warning`].
pub fn solve(instance: &Instance, algorithm: Algorithm, settings: &Settings) -> Result<Solution> {
    solve_by(instance, algorithm, None, settings)
}

/// A way to tighten the bounds of a whole belt.
type Procedure<'a> = &'a dyn Fn(&Belt, &mut Bounds, &Context) -> Outcome;

/// [`solve`], with `stand_in` in the place of the algorithm's own procedure if it is given.
pub(crate) fn solve_by(
    instance: &Instance,
    algorithm: Algorithm,
    stand_in: Option<Procedure>,
    settings: &Settings,
) -> Result<Solution> {
    let Settings { time_model, coverage, .. } = *settings;
    algorithm.check(time_model, coverage)?;
    algorithm.check_on(instance, coverage)?;
    instance.check_slots(time_model)?;
    let context = Context::new(settings);
    let mut answer = Answer::new(time_model);
    let outcome = match stand_in {
        Some(procedure) => run_with_bounds(instance, procedure, &mut answer, &context),
        None => run(instance, algorithm, &mut answer, &context),
    };
    let (status, warning) = ending(outcome, &mut answer, &context)?;

    let (schedule, certificate, headings) = answer.into_parts();
    let lifetime = schedule.lifetime();
    let bound = certificate.as_ref().map(Certificate::bound);
    // In continuous time, rounding can leave a bound that is met a hair below the lifetime.
    let bound = bound.map(|b| {
        if !time_model.is_integer() && time_model.meets(b, lifetime) { b.max(lifetime) } else { b }
    });
    let mut statistics = std::mem::take(&mut *context.statistics());
    statistics.sectors = instance.sector_count();
    statistics.changes = Some(schedule.changes());
    let mut switches = algorithm.switches();
    switches
        .extend(settings.time_limit.map(|limit| ("time_limit".into(), limit.as_secs_f64().into())));
    let mut solution = Solution {
        format: coverage.format(),
        instance: instance.name().into(),
        algorithm: algorithm.family().into(),
        time_model,
        coverage,
        status,
        lifetime,
        upper_bound: bound,
        seconds: 0.0,
        diagnosis: None,
        warning,
        seed: Some(settings.seed),
        settings: switches,
        versions: Some(versions()),
        statistics,
        trace: context.log.take(),
        certificate,
        headings: coverage.pan.then_some(headings),
        schedule,
    };
    check::check(instance, &mut solution, &context)?;
    if solution.status == Status::Feasible {
        solution.warning = solution.warning.or_else(|| algorithm.reason_for_a_gap(coverage));
    }
    solution.seconds = context.started.elapsed().as_secs_f64();
    Ok(solution)
}

/// Why a run ended. A failure of HiGHS costs neither the schedule nor the bound, and becomes a warning.
fn ending(
    outcome: Outcome,
    answer: &mut Answer,
    context: &Context,
) -> Result<(Status, Option<String>)> {
    let outcome = match (outcome, answer.confirm(context)) {
        (Err(Halt::Failed(error)), _) if !matches!(*error, Error::Solver(_)) => return Err(*error),
        (_, Ok(true)) => return Ok((Status::Optimal, None)),
        (outcome, confirmed) => outcome.and(confirmed),
    };
    Ok(match outcome {
        Ok(_) => (Status::Feasible, answer.warning.take()),
        Err(Halt::TimeLimit) => (Status::TimeLimit, answer.warning.take()),
        Err(Halt::Interrupted) => (Status::Interrupted, answer.warning.take()),
        Err(Halt::Failed(error)) => {
            (Status::Feasible, Some(format!("the search ended early, because {error}")))
        }
    })
}

/// The versions of this crate and of HiGHS.
pub fn versions() -> Versions {
    Versions { barrier_opt: env!("CARGO_PKG_VERSION").into(), highs: highs::version() }
}

fn run<'a>(
    instance: &'a Instance,
    algorithm: Algorithm,
    answer: &mut Answer<'a>,
    context: &Context,
) -> Outcome {
    let mmfa = |mmfa: Mmfa| {
        move |network: &Network, plan: &mut Plan, context: &Context| {
            mmfa.run(network, plan, context)
        }
    };
    let ordinary: fn(&mut Bounds, &Context) -> Outcome = match algorithm {
        Algorithm::Mmfa(switches) => {
            return run_baseline(instance, answer, context, mmfa(switches));
        }
        Algorithm::Tmfa => return run_baseline(instance, answer, context, mmfa(Mmfa::TMFA)),
        Algorithm::Greedy => return run_baseline(instance, answer, context, baseline::greedy),
        Algorithm::Reroute => reroute,
        Algorithm::Ilp(Method::Colgen) => exact::colgen,
        Algorithm::Ilp(Method::Enumerate) => Paths::solve,
        Algorithm::Ilp(Method::Compact) => Compact::solve,
        Algorithm::Ilp(Method::ArcFlow) => ArcFlow::solve,
    };
    let effort = if algorithm == Algorithm::Reroute { Effort::Heuristic } else { Effort::Exact };
    if context.settings.coverage.pan {
        return pan::solve(instance, effort, answer, context);
    }
    let procedure = |belt: &Belt, bounds: &mut Bounds, context: &Context| {
        if context.settings.coverage.secure {
            secure::solve(effort, belt, bounds, context)
        } else {
            ordinary(bounds, context)
        }
    };
    run_with_bounds(instance, &procedure, answer, context)
}

/// Runs an algorithm that proves a bound beside its schedule.
fn run_with_bounds<'a>(
    instance: &'a Instance,
    method: Procedure,
    answer: &mut Answer<'a>,
    context: &Context,
) -> Outcome {
    // Every barrier uses a sensor, and in a region one within reach of the left side.
    let slack = 2.0 * instance.region().tolerance();
    let is_near =
        |it: &&Sensor| instance.site().is_some() || it.position.x.abs() <= it.radius + slack;
    answer.start_with(instance.sensors().iter().filter(is_near));

    let belt = Rc::new(build(instance, context)?);
    let mut bounds = Bounds::for_barriers(context.settings.coverage.barrier_count(), &belt.network);
    bounds.show_on(&context.log);
    let outcome = method(&belt, &mut bounds, context);
    answer.offer_schedule(present_best(&belt, &bounds, context));
    answer.offer_proof(bounds.certificate(&belt), &belt);
    outcome
}

/// Runs a heuristic that proves no bound.
fn run_baseline(
    instance: &Instance,
    answer: &mut Answer,
    context: &Context,
    baseline: impl FnOnce(&Network, &mut Plan, &Context) -> Outcome,
) -> Outcome {
    let belt = build(instance, context)?;
    let mut plan = Plan::default();
    let outcome = baseline(&belt.network, &mut plan, context);
    let coverage = context.settings.coverage;
    answer.offer_schedule(present(&belt, adapt::adapted(&belt, plan, context), context));
    // Grouping and the choice of a secure sequence stop at the deadline too.
    let is_adapted = coverage.secure || coverage.is_multiple();
    outcome.and_then(|()| if is_adapted { context.deadline.check() } else { Ok(()) })
}

fn build<'a>(instance: &'a Instance, context: &Context) -> Outcome<Belt<'a>> {
    let belt =
        context.stage("network", || context.timed("network", || Belt::new(instance, context)))?;
    context.statistics().overlaps = Some(belt.overlaps);
    if instance.site().is_some() {
        TimeToCheck::reserve(context, context.started.elapsed());
    }
    Ok(belt)
}

/// The plan of the `bounds`, in few shifts unless it has to be secure.
fn present_best(belt: &Belt, bounds: &Bounds, context: &Context) -> Schedule {
    let is_secure = context.settings.coverage.secure;
    let plan = if is_secure { bounds.plan().clone() } else { few::in_few_shifts(bounds, context) };
    present(belt, plan, context)
}

/// A secure plan stays as it is: another order, or a sector fewer, could open a breach.
fn present(belt: &Belt, plan: Plan, context: &Context) -> Schedule {
    let coverage = context.settings.coverage;
    if coverage.secure {
        return belt.schedule(&plan.with_runs_joined());
    }
    let problem = problem_of(&belt.network, coverage.barrier_count());
    belt.schedule(&order::with_few_changes(plan.merged(|it| problem.minimal(it)), &belt.network))
}

#[cfg(test)]
mod tests;
