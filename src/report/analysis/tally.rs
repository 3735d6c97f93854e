//! Counts and means of one algorithm's runs.

use itertools::Itertools;
use serde::Serialize;

use super::Case;
use super::stats::{self, TIME_SHIFT};
use crate::experiment::Outcome;
use crate::geometry::Span;
use crate::problem::Status;

/// One algorithm over some instances. Runs that failed or are missing have no figures.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Tally {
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
    /// The instances that the means are over.
    pub instances_with_results: usize,
    /// Those of them that the gaps leave out.
    pub instances_without_barrier: usize,
    /// Whether its means may be set against other algorithms': on every instance on which any has a
    /// result, it has as many runs, and each gave one.
    pub is_ranked: bool,
}

impl Tally {
    pub fn new(cases: &[&Case], algorithm: &str) -> Self {
        let outcomes = cases.iter().flat_map(|case| case.outcomes(algorithm)).collect_vec();
        let runs = cases.iter().flat_map(|case| case.measured(algorithm)).collect_vec();
        let (lifetimes, seconds): (Vec<_>, Vec<_>) =
            runs.iter().map(|run| (run.lifetime, run.seconds)).unzip();
        let gaps = (cases.iter().filter(|case| case.has_barrier()))
            .flat_map(|case| case.measured(algorithm).map(|run| case.gap(run.lifetime)));
        let (least_gaps, most_gaps): (Vec<_>, Vec<_>) = gaps.map(|gap| (gap.from, gap.to)).unzip();
        let most = |sample: &[f64]| sample.iter().copied().reduce(f64::max);
        let ended = |status| runs.iter().filter(|run| run.status == status).count();
        let results = |case: &&Case| case.measured(algorithm).count();
        let mut counts = (cases.iter().filter(|case| case.has_results()))
            .flat_map(|case| [results(case), case.outcomes(algorithm).count()]);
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
            instances_with_results: cases.iter().filter(|case| results(case) > 0).count(),
            instances_without_barrier: (cases.iter())
                .filter(|case| case.is_barrierless() && results(case) > 0)
                .count(),
            is_ranked: !runs.is_empty() && counts.all_equal(),
        }
    }

    /// Whether a run was stopped, so that its time says only that it needed longer.
    pub fn is_cut_short(&self) -> bool {
        self.timed_out + self.interrupted > 0
    }

    /// How many runs did not finish, for each reason.
    pub fn unfinished(&self) -> [(usize, &'static str); 4] {
        [
            (self.timed_out, "timed out"),
            (self.interrupted, "interrupted"),
            (self.failed, "failed"),
            (self.missing, "missing"),
        ]
    }

    /// The same, for the reasons that occur.
    pub fn troubles(&self) -> impl Iterator<Item = (usize, &'static str)> {
        self.unfinished().into_iter().filter(|&(runs, _)| runs > 0)
    }

    pub fn mean_gap(&self) -> Option<Span> {
        Some(Span { from: self.mean_gap_min?, to: self.mean_gap_max? })
    }

    pub fn worst_gap(&self) -> Option<Span> {
        Some(Span { from: self.worst_gap_min?, to: self.worst_gap_max? })
    }
}
