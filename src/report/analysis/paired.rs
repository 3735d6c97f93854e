//! Whether one heuristic outlasts another by more than chance.

use itertools::Itertools;
use serde::Serialize;

use super::{Case, stats};
use crate::experiment::AlgorithmInfo;
use crate::problem::TimeModel;
use crate::problem::number::tidy;

/// Two heuristics' mean lifetimes, paired by instance, wherever both finished every run.
#[derive(Clone, Debug, Default, Serialize)]
pub struct PairedTest {
    pub first: String,
    pub second: String,
    pub pairs: usize,
    pub first_longer: usize,
    pub second_longer: usize,
    pub statistic: Option<f64>,
    pub p_value: Option<f64>,
}

impl PairedTest {
    pub fn all(cases: &[Case], algorithms: &[AlgorithmInfo]) -> Vec<Self> {
        let heuristics = algorithms.iter().filter(|info| !info.is_exact).map(|info| &info.name);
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
