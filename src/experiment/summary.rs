//! Sets each run against the best that is known of its instance, and aggregates.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::run::{AlgorithmInfo, InstanceInfo, Measured};
use super::stats::{self, TIME_SHIFT};
use super::{Outcome, Results, RunId};
use crate::geometry::Span;
use crate::problem::number::tidy;
use crate::problem::{Status, TimeModel};

/// An instance with all its runs.
pub(crate) struct Case<'a> {
    pub subject: &'a InstanceInfo,
    /// From the best verified lifetime to the best proven bound.
    pub optimum: Span,
    pub overlaps: Option<usize>,
    /// The scenario and the value of its parameter, from a name such as `radius-40-r03`.
    pub setting: Option<(&'a str, f64)>,
    pub runs: Vec<(&'a RunId, &'a Outcome)>,
    model: TimeModel,
}

impl<'a> Case<'a> {
    pub fn all(results: &'a Results) -> Vec<Self> {
        let mut runs: HashMap<_, _> = results.runs().into_group_map_by(|(run, _)| &run.instance);
        let case = |subject: &'a InstanceInfo| {
            Self::new(
                subject,
                runs.remove(&subject.name).unwrap_or_default(),
                results.design.time_model,
            )
        };
        results.design.instances.iter().map(case).collect()
    }

    fn new(
        subject: &'a InstanceInfo,
        runs: Vec<(&'a RunId, &'a Outcome)>,
        model: TimeModel,
    ) -> Self {
        let measured = || runs.iter().filter_map(|(_, outcome)| outcome.measured());
        let best = measured().map(|run| run.lifetime).fold(0.0, f64::max);
        let bound = measured().filter_map(|run| run.upper_bound).fold(f64::INFINITY, f64::min);
        let is_proved = model.meets(model.units(best), model.units(bound));
        let optimum = Span { from: best, to: if is_proved { best } else { bound } };
        let overlaps = measured().find_map(|run| run.overlaps);
        Self { subject, optimum, overlaps, setting: setting(&subject.name), runs, model }
    }

    pub fn proven_optimum(&self) -> Option<f64> {
        (self.optimum.from == self.optimum.to).then_some(self.optimum.from)
    }

    /// The least and the most that the gap of a schedule of `lifetime` can be.
    pub fn gap(&self, lifetime: f64) -> Span {
        let gap = |optimum: f64| {
            let is_met = self.model.meets(self.model.units(lifetime), self.model.units(optimum));
            if is_met {
                0.0
            } else if optimum.is_finite() {
                (optimum - lifetime) / optimum
            } else {
                1.0
            }
        };
        Span { from: gap(self.optimum.from), to: gap(self.optimum.to) }
    }

    pub fn outcomes(&self, algorithm: &str) -> impl Iterator<Item = &'a Outcome> {
        self.runs
            .iter()
            .filter(move |(run, _)| run.algorithm == algorithm)
            .map(|&(_, outcome)| outcome)
    }

    pub fn measured(&self, algorithm: &str) -> impl Iterator<Item = &'a Measured> {
        self.outcomes(algorithm).filter_map(Outcome::measured)
    }

    /// The mean of `figure` over an algorithm's runs, if every one of them finished.
    pub fn finished_mean(&self, algorithm: &str, figure: impl Fn(&Measured) -> f64) -> Option<f64> {
        let finished =
            |outcome: &Outcome| outcome.measured().filter(|run| run.is_finished()).map(&figure);
        stats::mean(&self.outcomes(algorithm).map(finished).collect::<Option<Vec<_>>>()?)
    }
}

fn setting(name: &str) -> Option<(&str, f64)> {
    let is_number =
        |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit() || b == b'.');
    let name = name
        .rsplit_once("-r")
        .filter(|(_, repeat)| is_number(repeat))
        .map_or(name, |(rest, _)| rest);
    let (scenario, value) = name.rsplit_once('-').filter(|(_, value)| is_number(value))?;
    Some((scenario, value.parse().ok().filter(|value: &f64| value.is_finite())?))
}

/// The cases of one scenario, by ascending value of its parameter.
pub(crate) struct Scenario<'a> {
    pub name: &'a str,
    pub settings: Vec<(f64, Vec<&'a Case<'a>>)>,
}

impl<'a> Scenario<'a> {
    pub fn all(cases: &'a [Case<'a>]) -> Vec<Self> {
        let placed = cases.iter().filter_map(|case| Some((case.setting?, case)));
        let placed =
            placed.sorted_by(|(a, _), (b, _)| a.0.cmp(b.0).then(a.1.total_cmp(&b.1))).collect_vec();
        let scenario = |members: &[((&'a str, f64), &'a Case<'a>)]| {
            let settings = members
                .chunk_by(|a, b| a.0 == b.0)
                .map(|same| (same[0].0.1, same.iter().map(|m| m.1).collect()));
            Self { name: members[0].0.0, settings: settings.collect() }
        };
        placed.chunk_by(|a, b| a.0.0 == b.0.0).map(scenario).collect()
    }
}

/// One algorithm over some instances. Runs that failed or are missing have no figures.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Tally {
    pub runs: usize,
    /// Runs that proved their own schedule optimal.
    pub proved: usize,
    pub timed_out: usize,
    pub interrupted: usize,
    pub failed: usize,
    pub missing: usize,
    pub mean_lifetime: Option<f64>,
    pub lifetime_deviation: Option<f64>,
    pub best_lifetime: Option<f64>,
    /// The two ends are equal where every optimum is proven.
    pub mean_gap_min: Option<f64>,
    pub mean_gap_max: Option<f64>,
    pub worst_gap_min: Option<f64>,
    pub worst_gap_max: Option<f64>,
    pub mean_seconds: Option<f64>,
    pub shifted_geomean_seconds: Option<f64>,
}

impl Tally {
    pub fn new(cases: &[&Case], algorithm: &str) -> Self {
        let outcomes = cases.iter().flat_map(|case| case.outcomes(algorithm)).collect_vec();
        let runs = cases
            .iter()
            .flat_map(|case| case.measured(algorithm).map(|run| (run, case.gap(run.lifetime))));
        let runs = runs.collect_vec();
        let sample = |figure: fn(&Measured, Span) -> f64| {
            runs.iter().map(|&(run, gap)| figure(run, gap)).collect_vec()
        };
        let (lifetimes, seconds) = (sample(|run, _| run.lifetime), sample(|run, _| run.seconds));
        let (least_gaps, most_gaps) = (sample(|_, gap| gap.from), sample(|_, gap| gap.to));
        let most = |sample: &[f64]| sample.iter().copied().reduce(f64::max);
        let ended = |status| runs.iter().filter(|(run, _)| run.status == status).count();
        Self {
            runs: outcomes.len(),
            proved: ended(Status::Optimal),
            timed_out: ended(Status::TimeLimit),
            interrupted: ended(Status::Interrupted),
            failed: outcomes.iter().filter(|outcome| matches!(outcome, Outcome::Failed(_))).count(),
            missing: outcomes.iter().filter(|outcome| matches!(outcome, Outcome::Missing)).count(),
            mean_lifetime: stats::mean(&lifetimes),
            lifetime_deviation: stats::deviation(&lifetimes),
            best_lifetime: most(&lifetimes),
            mean_gap_min: stats::mean(&least_gaps),
            mean_gap_max: stats::mean(&most_gaps),
            worst_gap_min: most(&least_gaps),
            worst_gap_max: most(&most_gaps),
            mean_seconds: stats::mean(&seconds),
            shifted_geomean_seconds: stats::shifted_geometric_mean(&seconds, TIME_SHIFT),
        }
    }

    /// How many runs did not finish, for each reason that occurs.
    pub fn troubles(&self) -> impl Iterator<Item = (usize, &'static str)> {
        let all = [
            (self.timed_out, "timed out"),
            (self.interrupted, "interrupted"),
            (self.failed, "failed"),
            (self.missing, "missing"),
        ];
        all.into_iter().filter(|&(runs, _)| runs > 0)
    }

    pub fn mean_gap(&self) -> Option<Span> {
        Some(Span { from: self.mean_gap_min?, to: self.mean_gap_max? })
    }

    pub fn worst_gap(&self) -> Option<Span> {
        Some(Span { from: self.worst_gap_min?, to: self.worst_gap_max? })
    }
}

/// Two heuristics' mean lifetimes, paired by instance, wherever both finished every run.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Duel {
    pub first: String,
    pub second: String,
    pub pairs: usize,
    pub first_longer: usize,
    pub second_longer: usize,
    pub statistic: Option<f64>,
    pub p_value: Option<f64>,
}

impl Duel {
    pub fn all(cases: &[Case], algorithms: &[AlgorithmInfo]) -> Vec<Self> {
        let heuristics =
            algorithms.iter().filter(|entrant| !entrant.is_exact).map(|entrant| &entrant.name);
        heuristics
            .array_combinations()
            .map(|[first, second]| Self::new(cases, first, second))
            .collect()
    }

    fn new(cases: &[Case], first: &str, second: &str) -> Self {
        let difference = |case: &Case| {
            let [a, b] = [first, second].map(|name| case.finished_mean(name, |run| run.lifetime));
            // Rounding errors must not break a tie.
            let (a, b) = (tidy(a?), tidy(b?));
            let is_tie = TimeModel::Continuous.meets(a.min(b), a.max(b));
            if is_tie { Some(0.0) } else { format!("{:.9e}", a - b).parse().ok() }
        };
        let differences = cases.iter().filter_map(difference).collect_vec();
        let test = stats::wilcoxon(&differences);
        Self {
            first: first.into(),
            second: second.into(),
            pairs: differences.len(),
            first_longer: differences.iter().filter(|&&difference| difference > 0.0).count(),
            second_longer: differences.iter().filter(|&&difference| difference < 0.0).count(),
            statistic: test.map(|test| test.statistic),
            p_value: test.map(|test| test.p_value),
        }
    }
}
