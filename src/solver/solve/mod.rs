//! The algorithms by name, and the one way to run them: timed, ordered and verified.

mod adapt;
mod algorithm;
mod audit;
mod check;
mod diagnose;
mod export;
mod pair;
mod pan;
mod site;

pub(crate) use adapt::adapt;
pub use algorithm::{Algorithm, Method};
pub(crate) use algorithm::{GROUPED, SEQUENCED};
pub use audit::audit;
pub use diagnose::{Diagnosis, diagnose};
pub use export::{Formulation, export, export_minimised};

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::network::{Belt, Network};
use crate::problem::{
    Certificate, Coverage, Instance, Price, Proof, Schedule, Sensor, Solution, Status, TimeModel,
    Versions,
};
use crate::run::{Context, Halt, Outcome, Settings, TimeToCheck};
use crate::solver::baseline::{self, Mmfa};
use crate::solver::engine::bounds::Bounds;
use crate::solver::formulation::{ArcFlow, Compact, Paths};
use crate::solver::multiple;
use crate::solver::plan::Plan;
use crate::solver::reroute::reroute;
use crate::solver::sequence::{order, secure};
use crate::solver::stages::Effort;
use crate::solver::{exact, highs};

/// What an algorithm has to show, complete or not.
#[derive(Default)]
struct Answer {
    schedule: Schedule,
    certificate: Option<Certificate>,
    /// With panning, the headings that the schedule's orientations refer to.
    headings: BTreeMap<String, Vec<f64>>,
    is_optimal: bool,
    /// Why the algorithm gave up with a gap, if its status would not say.
    warning: Option<String>,
}

impl Answer {
    /// Keeps the best prices and the best bound, which may come from different networks.
    fn offer_certificate(&mut self, offer: Certificate, model: TimeModel) {
        let bound = offer.bound();
        if let Some(ours) =
            self.certificate.as_mut().filter(|ours| offer.price_bound < ours.price_bound)
        {
            *ours = Certificate { search_bound: ours.search_bound, ..offer };
        }
        self.offer_bound(bound, model);
    }

    /// Takes a bound that a search has proved, if it is the best.
    fn offer_bound(&mut self, bound: f64, model: TimeModel) {
        let Some(ours) = &mut self.certificate else { return };
        let bound = bound.min(ours.bound());
        let is_searched = !model.meets(model.units(bound), model.units(ours.price_bound));
        ours.proof = if is_searched { Proof::Search } else { Proof::Prices };
        ours.search_bound = is_searched.then_some(bound);
    }
}

/// Runs `algorithm` on `instance`. The schedule has passed the verifier.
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
    let mut answer = Answer::default();
    let outcome = match stand_in {
        Some(procedure) => run_with_bounds(instance, procedure, &mut answer, &context),
        None => run(instance, algorithm, &mut answer, &context),
    };
    let (status, warning) = ending(outcome, answer.is_optimal)?;
    let warning = warning.or(answer.warning.filter(|_| status == Status::Feasible));

    let Answer { schedule, certificate, headings, .. } = answer;
    let lifetime = schedule.lifetime();
    let bound = certificate.as_ref().map(Certificate::bound);
    // In continuous time, rounding can leave a bound that is met a hair below the lifetime.
    let bound = bound.map(|b| {
        if !time_model.is_integer() && time_model.meets(b, lifetime) { b.max(lifetime) } else { b }
    });
    let mut statistics = context.statistics.take();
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
    solution.seconds = context.started.elapsed().as_secs_f64();
    Ok(solution)
}

/// Why a run ended. A failure of HiGHS costs neither the schedule nor the bound, and becomes a warning.
fn ending(outcome: Outcome, is_optimal: bool) -> Result<(Status, Option<String>)> {
    let (status, warning) = match outcome {
        Ok(()) => (Status::Feasible, None),
        Err(Halt::TimeLimit) => (Status::TimeLimit, None),
        Err(Halt::Interrupted) => (Status::Interrupted, None),
        Err(Halt::Failed(error)) if matches!(*error, Error::Solver(_)) => {
            (Status::Feasible, Some(format!("the search ended early, because {error}")))
        }
        Err(Halt::Failed(error)) => return Err(*error),
    };
    Ok(if is_optimal { (Status::Optimal, None) } else { (status, warning) })
}

/// The versions of this crate and of HiGHS.
pub fn versions() -> Versions {
    Versions { barrier_opt: env!("CARGO_PKG_VERSION").into(), highs: highs::version() }
}

fn run(
    instance: &Instance,
    algorithm: Algorithm,
    answer: &mut Answer,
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
    let procedure =
        |belt: &Belt, bounds: &mut Bounds, context: &Context| match context.settings.coverage {
            coverage if coverage.secure => secure::solve(effort, belt, bounds, context),
            coverage if coverage.is_multiple() => multiple::solve(effort, bounds, context),
            _ => ordinary(bounds, context),
        };
    if instance.may_have_pieces() {
        site::solve(instance, effort, &procedure, answer, context)
    } else {
        run_with_bounds(instance, &procedure, answer, context)
    }
}

/// Runs an algorithm that proves a bound beside its schedule.
fn run_with_bounds(
    instance: &Instance,
    method: Procedure,
    answer: &mut Answer,
    context: &Context,
) -> Outcome {
    let belt = build(instance, context).inspect_err(|_| {
        answer.certificate = Some(left_side_certificate(instance, context.settings.time_model));
    })?;
    run_on(&belt, method, answer, context)
}

/// [`run_with_bounds`] on a network that states the problem exactly.
fn run_on(belt: &Belt, method: Procedure, answer: &mut Answer, context: &Context) -> Outcome {
    let coverage = context.settings.coverage;
    let mut bounds = Bounds::for_barriers(coverage.barriers.get() as usize, &belt.network);
    bounds.show_on(&context.log);
    let outcome = method(belt, &mut bounds, context);
    *answer = Answer {
        schedule: present(belt, bounds.plan().clone(), coverage),
        certificate: Some(certificate(belt.sensors.iter().copied(), &bounds)),
        is_optimal: bounds.is_optimal(),
        ..Answer::default()
    };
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
    answer.schedule = present(&belt, adapt::adapted(&belt, plan, context), coverage);
    // Grouping and the choice of a secure sequence stop at the deadline too.
    let is_adapted = coverage.secure || coverage.is_multiple();
    outcome.and_then(|()| if is_adapted { context.deadline.check() } else { Ok(()) })
}

fn build<'a>(instance: &'a Instance, context: &Context) -> Outcome<Belt<'a>> {
    let belt =
        context.stage("network", || context.timed("network", || Belt::new(instance, context)))?;
    context.statistics.borrow_mut().overlaps = Some(belt.overlaps);
    if instance.site().is_some() {
        TimeToCheck::reserve(context, context.started.elapsed());
    }
    Ok(belt)
}

/// A secure plan stays as it is: another order, or a sector fewer, could open a breach.
fn present(belt: &Belt, plan: Plan, coverage: Coverage) -> Schedule {
    let network = &belt.network;
    belt.schedule(&match coverage {
        _ if coverage.secure => plan.with_runs_joined(),
        _ if coverage.is_multiple() => order::with_few_changes(plan, network).with_runs_joined(),
        _ => order::with_few_changes(plan.condensed(network), network),
    })
}

fn certificate<'a>(sensors: impl Iterator<Item = &'a Sensor>, bounds: &Bounds) -> Certificate {
    let model = bounds.network.model;
    let priced = sensors.zip(bounds.prices()).filter(|(_, price)| **price > Price::ZERO);
    let (bound, price_bound) = (bounds.upper_bound().get(), bounds.price_bound().get());
    let searched = !model.meets(bound, price_bound);
    Certificate {
        proof: if searched { Proof::Search } else { Proof::Prices },
        price_bound: model.time(price_bound),
        search_bound: searched.then(|| model.time(bound)),
        prices: priced.map(|(sensor, price)| (sensor.id.clone(), price.to_f64())).collect(),
        cells: BTreeMap::new(),
    }
}

/// The bound that needs no network: every barrier uses a sensor, and in a region one within reach of
/// the left side.
fn left_side_certificate(instance: &Instance, model: TimeModel) -> Certificate {
    let slack = 2.0 * instance.region().tolerance();
    let near = instance
        .sensors()
        .iter()
        .filter(|s| instance.site().is_some() || s.position.x.abs() <= s.radius + slack);
    side_certificate(&near.collect_vec(), model)
}

/// The bound of `sensors` of which every barrier uses one.
fn side_certificate(sensors: &[&Sensor], model: TimeModel) -> Certificate {
    Certificate {
        proof: Proof::Prices,
        price_bound: model.time(sensors.iter().map(|sensor| model.units(sensor.lifetime)).sum()),
        search_bound: None,
        prices: sensors.iter().map(|sensor| (sensor.id.clone(), 1.0)).collect(),
        cells: BTreeMap::new(),
    }
}

#[cfg(test)]
mod tests;
