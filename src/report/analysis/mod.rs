//! What a campaign's runs add up to, before any layout.

mod case;
mod label;
mod paired;
mod problem;
mod scenario;
pub mod stats;
mod tally;

use itertools::Itertools;

pub use self::case::Case;
pub use self::paired::PairedTest;
pub use self::problem::{Adaptation, Problem};
pub use self::scenario::{Level, Scenario, Setting};
pub use self::tally::Tally;
use crate::experiment::{AlgorithmInfo, Results};
use crate::problem::number::{count, listed};

/// A campaign's results, by instance and by algorithm.
pub struct Comparison<'a> {
    pub results: &'a Results,
    pub problem: Problem,
    pub cases: Vec<Case<'a>>,
    pub algorithms: Vec<Competitor<'a>>,
}

/// An algorithm over the whole campaign.
pub struct Competitor<'a> {
    pub info: &'a AlgorithmInfo,
    /// What readers are to call it.
    pub label: String,
    /// What was done afterwards to any of its schedules.
    pub adaptation: Option<Adaptation>,
    pub tally: Tally,
}

impl<'a> Comparison<'a> {
    pub fn new(results: &'a Results) -> Self {
        let (cases, all) = (Case::all(results), &results.design.algorithms);
        let competitor = |info: &'a AlgorithmInfo| {
            let mut runs = cases.iter().flat_map(|case| case.measured(&info.name));
            let adaptation = Adaptation::of(info).filter(|_| runs.any(|run| !run.is_as_given));
            Competitor {
                info,
                label: label::label(info, adaptation, all),
                adaptation,
                tally: Tally::new(&cases.iter().collect_vec(), &info.name),
            }
        };
        let algorithms = all.iter().map(competitor).collect();
        Self { results, problem: Problem::of(results), algorithms, cases }
    }

    /// The same, with each algorithm called what the command line calls it.
    pub fn with_typed_names(mut self) -> Self {
        for each in &mut self.algorithms {
            each.label = label::qualified(each.name(), each.adaptation.as_slice());
        }
        self
    }

    pub fn proved(&self) -> usize {
        self.cases.iter().filter_map(Case::proven_optimum).count()
    }

    pub fn adaptation(&self) -> Option<Adaptation> {
        self.algorithms.iter().find_map(|each| each.adaptation)
    }

    /// The sentences without which a table or a figure could pass for that of another problem, or of
    /// one version.
    pub fn statement(&self) -> Vec<String> {
        let adaptation = self.adaptation().map(|adaptation| adaptation.meaning().into());
        itertools::chain!(
            [format!("Problem: {}.", self.problem)],
            adaptation,
            self.mixed_versions()
        )
        .collect()
    }

    fn mixed_versions(&self) -> Option<String> {
        let versions = self.results.environments.iter().map(|it| &it.versions);
        let names = versions.map(|it| format!("{} (HiGHS {})", it.barrier_opt, it.highs));
        let names = names.sorted().dedup().collect_vec();
        (names.len() > 1)
            .then(|| format!("The runs mix versions: {}.", listed(names.iter(), usize::MAX)))
    }

    /// The statement, and how many of `cases` have no barrier, and so no part in `what`.
    pub fn notes_on<'c>(
        &self,
        what: &str,
        cases: impl IntoIterator<Item = &'c Case<'c>>,
    ) -> Vec<String> {
        let left_out = cases.into_iter().filter(|case| case.is_barrierless()).collect_vec();
        let lack =
            if self.problem.coverage.is_multiple() { "too few barriers" } else { "no barrier" };
        let is_proved = left_out.iter().all(|case| case.proven_optimum().is_some());
        let (instances, found) =
            (count(left_out.len(), "instance"), if is_proved { "" } else { " found" });
        let mut notes = self.statement();
        if !left_out.is_empty() {
            notes.push(format!("Left out of {what}: {instances} with {lack}{found}."));
        }
        notes
    }
}

impl<'a> Competitor<'a> {
    pub fn name(&self) -> &'a str {
        &self.info.name
    }

    /// Whether it is exact and has the best lifetime on all `cases`, so that it needs no line.
    pub fn is_best_on(&self, cases: &[&Case]) -> bool {
        let tally = Tally::new(cases, self.name());
        self.info.is_exact && tally.is_ranked && tally.worst_gap_min.is_none_or(|gap| gap == 0.0)
    }

    /// Whether it is exact and has proved every optimum, so that its lifetimes need no column.
    pub fn is_the_optimum(&self) -> bool {
        self.info.is_exact && self.tally.is_ranked && self.tally.proved == self.tally.runs
    }
}
