//! The figures of a report: three for each scenario, and two performance profiles.

use std::collections::HashSet;

use itertools::Itertools;

use super::Comparison;
use super::analysis::stats::{deviation, mean, quantile};
use super::analysis::{Case, Scenario};
use super::chart::{Chart, Sample, Scale, Series, Style};
use crate::io::slug;

/// The times of a run are never taken as shorter than this, so that ratios and logarithms exist.
const INSTANT: f64 = 1e-6;

pub(super) fn all(comparison: &Comparison, scenarios: &[Scenario]) -> Vec<Chart> {
    let swept = scenarios.iter().filter(|scenario| scenario.settings.len() > 1);
    let mut charts = swept
        .flat_map(|scenario| sweeps(comparison, scenario))
        .chain(profiles(comparison))
        .collect_vec();
    charts.retain(|chart| !chart.series.is_empty());
    let mut names = HashSet::new();
    for chart in &mut charts {
        while !names.insert(chart.name.to_lowercase()) {
            chart.name.push('_');
        }
    }
    charts
}

/// Every algorithm with its style, which is the same in all figures. The exact one is plain black.
fn styled<'a>(comparison: &Comparison<'a>) -> impl Iterator<Item = (&'a str, Style)> {
    let exact = comparison.algorithms().find(|algorithm| comparison.is_the_best(algorithm));
    let others = comparison.algorithms().filter(move |&algorithm| Some(algorithm) != exact);
    others.zip((1..).map(Style)).chain(exact.map(|algorithm| (algorithm, Style(0))))
}

fn sweeps(comparison: &Comparison, scenario: &Scenario) -> [Chart; 3] {
    let parameter = match scenario.name {
        "sensors" => "number of sensors",
        "orientations" => "orientations per sensor",
        "radius" => "sensing radius",
        "angle" => "sensing angle (degrees)",
        other => other,
    };
    let line = |name: &str, style, values: &dyn Fn(&Case) -> Vec<f64>, summarise: Summarise| {
        let point = |(x, cases): &(f64, Vec<&Case>)| {
            summarise(*x, &cases.iter().flat_map(|case| values(case)).collect_vec())
        };
        Series {
            name: name.into(),
            style,
            points: scenario.settings.iter().filter_map(point).collect(),
        }
    };
    let chart = |kind: &str, y: &str, scale, bars: &str, mut series: Vec<Series>| {
        series.retain(|series| !series.points.is_empty());
        Chart {
            name: format!("{}-{kind}", slug(scenario.name)),
            caption: format!(
                "The {y} against the {parameter}: {bars} over the runs of each setting."
            ),
            x: (parameter.into(), Scale::Linear),
            y: (y.into(), scale),
            is_stepped: false,
            series,
        }
    };

    let is_proved = scenario
        .settings
        .iter()
        .flat_map(|(_, cases)| cases)
        .all(|case| case.proven_optimum().is_some());
    let (best, gap) = if is_proved {
        ("optimum", "gap to the optimum (%)")
    } else {
        ("best known", "gap to the best known (%)")
    };
    let mut lifetimes =
        vec![line(best, Style(0), &|case| vec![case.optimum.from], mean_and_deviation)];
    let (mut gaps, mut times) = (Vec::new(), Vec::new());
    for (name, style) in styled(comparison) {
        if !comparison.is_the_best(name) {
            let lifetime = |case: &Case| case.measured(name).map(|run| run.lifetime).collect_vec();
            let gap = |case: &Case| {
                lifetime(case).into_iter().map(|l| 100.0 * case.gap(l).from).collect()
            };
            lifetimes.push(line(name, style, &lifetime, mean_and_deviation));
            gaps.push(line(name, style, &gap, mean_and_deviation));
        }
        let time = |case: &Case| case.measured(name).map(|run| run.seconds.max(INSTANT)).collect();
        times.push(line(name, style, &time, median_and_quartiles));
    }
    [
        chart("lifetime", "lifetime", Scale::FromZero, "mean and standard deviation", lifetimes),
        chart("gap", gap, Scale::FromZero, "mean and standard deviation", gaps),
        chart("time", "time (s)", Scale::Logarithmic, "median and quartiles", times),
    ]
}

type Summarise = fn(f64, &[f64]) -> Option<Sample>;

fn mean_and_deviation(x: f64, sample: &[f64]) -> Option<Sample> {
    let y = mean(sample)?;
    Some(Sample { x, y, bar: deviation(sample).map(|deviation| (y - deviation, y + deviation)) })
}

fn median_and_quartiles(x: f64, sample: &[f64]) -> Option<Sample> {
    let bar = quantile(sample, 0.25).zip(quantile(sample, 0.75)).filter(|_| sample.len() > 1);
    Some(Sample { x, y: quantile(sample, 0.5)?, bar })
}

fn profiles(comparison: &Comparison) -> [Chart; 2] {
    let time = |case: &Case, algorithm: &str| {
        let time = |algorithm| case.finished_mean(algorithm, |run| run.seconds.max(INSTANT));
        Some(time(algorithm)? / comparison.algorithms().filter_map(time).reduce(f64::min)?)
    };
    let lifetime = |case: &Case, algorithm: &str| {
        let share = case.finished_mean(algorithm, |run| 1.0 - case.gap(run.lifetime).from)?;
        (share > 0.0).then(|| share.recip())
    };
    [
        profile(comparison, "time", "time / fastest time", &time),
        profile(comparison, "lifetime", "best lifetime / lifetime", &lifetime),
    ]
}

/// For each algorithm, the share of the instances on which its `ratio` is within a factor.
fn profile(
    comparison: &Comparison,
    kind: &str,
    x: &str,
    ratio: &dyn Fn(&Case, &str) -> Option<f64>,
) -> Chart {
    let ratios = |algorithm| comparison.cases.iter().filter_map(move |case| ratio(case, algorithm));
    let end = comparison.algorithms().flat_map(ratios).fold(5.0, f64::max);
    let series =
        styled(comparison).filter(|_| !comparison.cases.is_empty()).map(|(name, style)| {
            let sorted = ratios(name).sorted_by(f64::total_cmp).collect_vec();
            let share = |x| {
                sorted.partition_point(|&ratio| ratio <= x) as f64 / comparison.cases.len() as f64
            };
            let steps = itertools::chain!([1.0], sorted.iter().copied(), [end]).dedup();
            Series {
                name: name.into(),
                style,
                points: steps.map(|x| Sample { x, y: share(x), bar: None }).collect(),
            }
        });
    Chart {
        name: format!("profile-{kind}"),
        caption: format!(
            "Dolan-Moré performance profile of {kind}. An instance with a failed or timed-out run counts as unsolved."
        ),
        x: (x.into(), Scale::Logarithmic),
        y: ("share of instances".into(), Scale::FromZero),
        is_stepped: true,
        series: series.collect(),
    }
}
