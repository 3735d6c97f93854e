//! Sets each run against the best that is known of its instance.

use std::collections::HashMap;

use itertools::Itertools;

use super::scenario::sweep_of;
use super::stats;
use crate::experiment::{InstanceInfo, Measured, Outcome, Results, RunId};
use crate::geometry::Span;
use crate::problem::{SweptValue, TimeModel};

/// An instance with all its runs.
pub struct Case<'a> {
    pub instance: &'a InstanceInfo,
    /// From the best verified lifetime to the best proven bound.
    pub optimum: Span,
    pub overlaps: Option<usize>,
    pub sweep: Vec<SweptValue>,
    pub runs: Vec<(&'a RunId, &'a Outcome)>,
    model: TimeModel,
}

impl<'a> Case<'a> {
    pub fn all(results: &'a Results) -> Vec<Self> {
        let mut runs: HashMap<_, _> = results.runs().into_group_map_by(|(run, _)| &run.instance);
        let case = |instance: &'a InstanceInfo| {
            Self::new(
                instance,
                runs.remove(&instance.name).unwrap_or_default(),
                results.design.time_model,
            )
        };
        results.design.instances.iter().map(case).collect()
    }

    fn new(
        instance: &'a InstanceInfo,
        runs: Vec<(&'a RunId, &'a Outcome)>,
        model: TimeModel,
    ) -> Self {
        let measured = || runs.iter().filter_map(|(_, outcome)| outcome.measured());
        let best = measured().map(|run| run.lifetime).fold(0.0, f64::max);
        let bound = measured().filter_map(|run| run.upper_bound).fold(f64::INFINITY, f64::min);
        let is_proved = model.meets(model.units(best), model.units(bound));
        let optimum = Span { from: best, to: if is_proved { best } else { bound } };
        let overlaps = measured().find_map(|run| run.overlaps);
        Self { instance, optimum, overlaps, sweep: sweep_of(instance), runs, model }
    }

    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.sweep.iter().map(|swept| swept.name.as_str())
    }

    pub fn value_of(&self, parameter: &str) -> Option<f64> {
        self.sweep.iter().find(|swept| swept.name == parameter).map(|swept| swept.value)
    }

    /// Whether any algorithm has a result. One of a missing shard has none, and is in no mean.
    pub fn has_results(&self) -> bool {
        self.runs.iter().any(|(_, outcome)| outcome.measured().is_some())
    }

    /// Whether any run has a lifetime above 0. Only then can the algorithms be told apart, so only
    /// such instances are in mean gaps, profiles and tests.
    pub fn has_barrier(&self) -> bool {
        self.optimum.from > 0.0
    }

    /// Whether it has results, and the lifetime of each is 0.
    pub fn is_barrierless(&self) -> bool {
        self.has_results() && !self.has_barrier()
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
