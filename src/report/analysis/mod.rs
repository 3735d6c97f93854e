//! What a campaign's runs add up to, before any layout.

mod case;
mod label;
mod paired;
mod scenario;
pub mod stats;
mod tally;

use itertools::Itertools;

pub use self::case::Case;
pub use self::paired::PairedTest;
pub use self::scenario::{Level, Scenario, Setting};
pub use self::tally::Tally;
use crate::experiment::{AlgorithmInfo, Results};

/// A campaign's results, by instance and by algorithm.
pub struct Comparison<'a> {
    pub results: &'a Results,
    pub cases: Vec<Case<'a>>,
    pub algorithms: Vec<Competitor<'a>>,
}

/// An algorithm over the whole campaign.
pub struct Competitor<'a> {
    pub info: &'a AlgorithmInfo,
    /// What readers are to call it.
    pub label: String,
    pub tally: Tally,
}

impl<'a> Comparison<'a> {
    pub fn new(results: &'a Results) -> Self {
        let (cases, all) = (Case::all(results), &results.design.algorithms);
        let competitor = |info: &'a AlgorithmInfo| Competitor {
            info,
            label: label::label(info, all),
            tally: Tally::new(&cases.iter().collect_vec(), &info.name),
        };
        Self { results, algorithms: all.iter().map(competitor).collect(), cases }
    }

    /// The same, with each algorithm called what the command line calls it.
    pub fn with_typed_names(mut self) -> Self {
        self.algorithms.iter_mut().for_each(|each| each.label.clone_from(&each.info.name));
        self
    }

    pub fn proved(&self) -> usize {
        self.cases.iter().filter_map(Case::proven_optimum).count()
    }
}

impl<'a> Competitor<'a> {
    pub fn name(&self) -> &'a str {
        &self.info.name
    }

    /// Whether it is exact and has the best lifetime on all `cases`, so that it needs no line.
    pub fn is_best_on(&self, cases: &[&Case]) -> bool {
        let tally = Tally::new(cases, self.name());
        self.info.is_exact && tally.is_ranked && tally.worst_gap_min == Some(0.0)
    }

    /// Whether it is exact and has proved every optimum, so that its lifetimes need no column.
    pub fn is_the_optimum(&self) -> bool {
        self.info.is_exact && self.tally.is_ranked && self.tally.proved == self.tally.runs
    }
}
