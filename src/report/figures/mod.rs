//! The figures of a report: three for each scenario, and two performance profiles.

mod profiles;
mod sweeps;

use std::collections::HashSet;

use itertools::Itertools;

use super::analysis::{Comparison, Competitor, Scenario};
use super::chart::{Chart, Sample, Series, Style};
use crate::experiment::Measured;

pub(super) fn all(comparison: &Comparison, scenarios: &[Scenario]) -> Vec<Chart> {
    let algorithms = &styled(comparison);
    let plotted = scenarios.iter().filter(|scenario| scenario.has_figures());
    let mut charts =
        plotted.flat_map(|scenario| sweeps::all(comparison, scenario, algorithms)).collect_vec();
    charts.extend(profiles::all(comparison, algorithms));
    charts.retain(|chart| chart.panels.iter().any(|panel| panel.samples().next().is_some()));
    let mut names = HashSet::new();
    for chart in &mut charts {
        while !names.insert(chart.name.to_lowercase()) {
            chart.name.push('_');
        }
    }
    charts
}

/// Names the instances that no scenario's figures show, and says how to bring them in.
pub(super) fn note_left_out(comparison: &Comparison, scenarios: &[Scenario]) -> Option<String> {
    const MOST_NAMES: usize = 20;
    let plotted = scenarios.iter().filter(|scenario| scenario.has_figures());
    let shown: HashSet<_> = plotted.flat_map(Scenario::cases).map(|c| &c.instance.name).collect();
    let names = comparison.cases.iter().map(|case| &case.instance.name);
    let left_out = names.filter(|name| !shown.contains(name)).collect_vec();
    let mut list = left_out.iter().take(MOST_NAMES).join(", ");
    if left_out.len() > MOST_NAMES {
        list = format!("{list} and {} more", left_out.len() - MOST_NAMES);
    }
    (!left_out.is_empty()).then(|| {
        format!(
            "no figure but the profiles shows {list}; a figure needs instances at two values of a \
             setting, made by opt generate --sweep or named like depth-50-r1, or in two folders"
        )
    })
}

/// An algorithm with its look, which is the same in every figure.
struct Styled<'a> {
    algorithm: &'a Competitor<'a>,
    style: Style,
}

impl Styled<'_> {
    fn series(&self, points: Vec<Sample>) -> Series {
        let Self { algorithm, style } = *self;
        let (name, label) = (algorithm.name().into(), algorithm.label.clone());
        Series { name, label, adaptation: algorithm.adaptation, style, points }
    }
}

fn styled<'a>(comparison: &'a Comparison) -> Vec<Styled<'a>> {
    let mut taken = Vec::new();
    let styled = |algorithm: &'a Competitor| {
        let style = Style::of(algorithm.name(), &taken);
        taken.push(style);
        Styled { algorithm, style }
    };
    comparison.algorithms.iter().map(styled).collect()
}

/// A run's time, but never so short that ratios and logarithms do not exist.
fn positive_seconds(run: &Measured) -> f64 {
    run.seconds.max(1e-6)
}
