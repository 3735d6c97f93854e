//! Whether one heuristic outlasts another by more than chance.

use itertools::Itertools;
use serde::Serialize;

use super::{Adaptation, Case, Comparison, Competitor, stats};
use crate::problem::TimeModel;
use crate::problem::number::tidy;

/// Two heuristics' mean lifetimes, paired by instance, wherever there is a barrier and both
/// finished every run.
#[derive(Serialize)]
pub struct PairedTest<'a> {
    pub first: &'a str,
    pub second: &'a str,
    #[serde(skip)]
    pub labels: [&'a str; 2],
    pub first_adapted: Option<Adaptation>,
    pub second_adapted: Option<Adaptation>,
    pub pairs: usize,
    pub first_longer: usize,
    pub second_longer: usize,
    pub statistic: Option<f64>,
    pub p_value: Option<f64>,
    /// The p-value corrected for the campaign's other tests.
    pub holm_p_value: Option<f64>,
}

impl<'a> PairedTest<'a> {
    pub fn all(comparison: &'a Comparison) -> Vec<Self> {
        let heuristics = comparison.algorithms.iter().filter(|each| !each.info.is_exact);
        let pairs = heuristics.array_combinations();
        let mut tests = pairs.map(|pair| Self::new(&comparison.cases, pair)).collect_vec();
        let corrected = stats::holm(&tests.iter().filter_map(|test| test.p_value).collect_vec());
        for (test, p) in tests.iter_mut().filter(|test| test.p_value.is_some()).zip(corrected) {
            test.holm_p_value = Some(p);
        }
        tests
    }

    fn new(cases: &[Case], pair: [&'a Competitor; 2]) -> Self {
        let names @ [first, second] = pair.map(Competitor::name);
        let difference = |case: &Case| {
            let [a, b] = names.map(|name| case.finished_mean(name, |run| run.lifetime));
            // Rounding errors must not break a tie.
            let (a, b) = (tidy(a?), tidy(b?));
            let is_tie = TimeModel::Continuous.meets(a.min(b), a.max(b));
            if is_tie { Some(0.0) } else { format!("{:.9e}", a - b).parse().ok() }
        };
        let differences =
            cases.iter().filter(|case| case.has_barrier()).filter_map(difference).collect_vec();
        let test = stats::wilcoxon(&differences);
        Self {
            first,
            second,
            labels: pair.map(|each| each.label.as_str()),
            first_adapted: pair[0].adaptation,
            second_adapted: pair[1].adaptation,
            pairs: differences.len(),
            first_longer: differences.iter().filter(|&&difference| difference > 0.0).count(),
            second_longer: differences.iter().filter(|&&difference| difference < 0.0).count(),
            statistic: test.map(|test| test.statistic),
            p_value: test.map(|test| test.p_value),
            holm_p_value: None,
        }
    }
}
