//! What a campaign's runs add up to, before any layout.

mod case;
mod paired;
mod scenario;
pub mod stats;
mod tally;

use itertools::Itertools;

pub use self::case::Case;
pub use self::paired::PairedTest;
pub use self::scenario::Scenario;
pub use self::tally::Tally;
use crate::experiment::Results;

/// A campaign's results, by instance.
pub struct Comparison<'a> {
    pub results: &'a Results,
    pub cases: Vec<Case<'a>>,
}

impl<'a> Comparison<'a> {
    pub fn new(results: &'a Results) -> Self {
        Self { results, cases: Case::all(results) }
    }

    pub fn algorithms(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.results.design.algorithms.iter().map(|info| info.name.as_str())
    }

    pub fn tally(&self, algorithm: &str) -> Tally {
        Tally::new(&self.cases.iter().collect_vec(), algorithm)
    }

    /// Whether an algorithm is exact and has the best lifetime all over, so that it needs no line.
    pub fn is_the_best(&self, algorithm: &str) -> bool {
        let tally = self.tally(algorithm);
        let is_exact =
            self.results.design.algorithms.iter().any(|e| e.name == algorithm && e.is_exact);
        is_exact && tally.failed + tally.missing == 0 && tally.worst_gap_min == Some(0.0)
    }

    /// Whether it has also proved every one, so that its lifetimes need no column.
    pub fn is_the_optimum(&self, algorithm: &str) -> bool {
        let tally = self.tally(algorithm);
        self.is_the_best(algorithm) && tally.proved == tally.runs
    }

    pub fn proved(&self) -> usize {
        self.cases.iter().filter_map(Case::proven_optimum).count()
    }
}
