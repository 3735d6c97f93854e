//! Lifetime, gap and time along a scenario's axis.

use itertools::Itertools;

use super::{Styled, positive_seconds};
use crate::experiment::Measured;
use crate::io::slug;
use crate::report::analysis::stats::{deviation, mean, quantile};
use crate::report::analysis::{Case, Comparison, Level, Scenario, Setting, Tally};
use crate::report::chart::{Chart, Joining, Panel, Sample, Series, Style};
use crate::report::graphics::Axis;

/// More would not fit a page, and go on in another figure.
const MOST_PANELS: usize = 12;

pub(super) fn all(
    comparison: &Comparison,
    scenario: &Scenario,
    algorithms: &[Styled],
) -> Vec<Chart> {
    let mut with_results = scenario.cases().filter(|case| case.has_results());
    let is_proved = with_results.all(|case| case.proven_optimum().is_some());
    let sweep = Sweep { comparison, scenario, algorithms, levels: scenario.levels(), is_proved };
    let panels = scenario.settings.chunk_by(|a, b| a.panel == b.panel).collect_vec();
    let mut charts = Vec::new();
    for measure in [Measure::Lifetime, Measure::Gap, Measure::Time] {
        for (page, panels) in (1..).zip(panels.chunks(MOST_PANELS)) {
            let suffix = if page == 1 { String::new() } else { format!("-{page}") };
            let name = format!("{}-{}{suffix}", slug(&scenario.name), measure.name());
            charts.push(sweep.chart(name, measure, panels));
        }
    }
    charts
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Measure {
    Lifetime,
    Gap,
    Time,
}

impl Measure {
    fn name(self) -> &'static str {
        match self {
            Self::Lifetime => "lifetime",
            Self::Gap => "gap",
            Self::Time => "time",
        }
    }

    /// An instance with no barrier has a lifetime and takes time, but has no gap.
    fn counts(self, case: &Case) -> bool {
        self != Self::Gap || case.has_barrier()
    }

    fn of(self, run: &Measured, case: &Case) -> f64 {
        match self {
            Self::Lifetime => run.lifetime,
            Self::Gap => 100.0 * case.gap(run.lifetime).from,
            Self::Time => positive_seconds(run),
        }
    }

    /// The centre of `values` and their error bar, which ends where the measure does.
    fn summary(self, values: &[f64]) -> Option<(f64, Option<(f64, f64)>)> {
        if self == Self::Time {
            let quartiles = quantile(values, 0.25).zip(quantile(values, 0.75));
            return Some((quantile(values, 0.5)?, quartiles.filter(|_| values.len() > 1)));
        }
        let (mean, most) = (mean(values)?, if self == Self::Gap { 100.0 } else { f64::INFINITY });
        let bar = |deviation| (f64::max(mean - deviation, 0.0), f64::min(mean + deviation, most));
        Some((mean, deviation(values).map(bar)))
    }
}

struct Sweep<'a> {
    comparison: &'a Comparison<'a>,
    scenario: &'a Scenario<'a>,
    algorithms: &'a [Styled<'a>],
    levels: Vec<Level<'a>>,
    /// Whether the best known lifetimes are all proven optima.
    is_proved: bool,
}

impl Sweep<'_> {
    fn chart(&self, name: String, measure: Measure, panels: &[&[Setting]]) -> Chart {
        let caption = self.caption(measure, panels);
        let cases = panels.iter().copied().flatten().flat_map(|setting| &setting.cases).copied();
        let notes =
            self.comparison.notes_on("the gaps", cases.filter(|case| !measure.counts(case)));
        let panels = panels.iter().map(|settings| self.panel(measure, settings)).collect_vec();
        let title = axis_title(self.scenario.parameter);
        let numbers: Option<Vec<f64>> = self.levels.iter().map(|level| level.number()).collect();
        let (x, joining) = if let Some(numbers) = numbers {
            (Axis::through(title, &numbers).padded(), Joining::Lines)
        } else {
            let names = self.levels.iter().map(Level::to_string).collect_vec();
            (Axis::named(title, names.iter().map(String::as_str)), Joining::Apart)
        };
        Chart {
            name,
            caption,
            notes,
            x,
            y: self.y_axis(measure, &panels).padded(),
            joining,
            panels,
        }
    }

    fn best(&self) -> &'static str {
        if self.is_proved { "optimum" } else { "best known" }
    }

    /// An exact algorithm that always has the best lifetime is the line of the optimum.
    fn shown(&self, measure: Measure) -> impl Iterator<Item = &Styled<'_>> {
        let (algorithms, cases) = (self.algorithms.iter(), self.scenario.cases().collect_vec());
        algorithms
            .filter(move |each| measure == Measure::Time || !each.algorithm.is_best_on(&cases))
    }

    fn panel(&self, measure: Measure, settings: &[Setting]) -> Panel {
        let points = |values: &dyn Fn(&[&Case]) -> Vec<f64>| {
            let point = |s: &Setting| self.sample(measure, s.level, &values(&s.cases));
            settings.iter().filter_map(point).collect()
        };
        let mut series = Vec::new();
        if measure == Measure::Lifetime {
            let optima = |cases: &[&Case]| {
                cases.iter().filter(|case| case.has_results()).map(|c| c.optimum.from).collect()
            };
            let label = if self.is_proved { "Optimum" } else { "Best known" }.into();
            let (name, points) = (self.best().into(), points(&optima));
            series.push(Series { name, label, adaptation: None, style: Style::OPTIMUM, points });
        }
        for each in self.shown(measure) {
            let values = |cases: &[&Case]| ranked_values(measure, cases, each.algorithm.name());
            series.push(each.series(points(&values)));
        }
        Panel { title: settings[0].panel.clone(), series }
    }

    fn sample(&self, measure: Measure, level: Level, values: &[f64]) -> Option<Sample> {
        let (y, bar) = measure.summary(values)?;
        Some(match level {
            Level::Number(x) => Sample { x, name: None, y, bar },
            Level::Folder(name) => {
                let place = self.levels.iter().position(|&other| other == level)?;
                Sample { x: place as f64, name: Some(name.into()), y, bar }
            }
        })
    }

    fn y_axis(&self, measure: Measure, panels: &[Panel]) -> Axis {
        let samples = panels.iter().flat_map(Panel::samples);
        let heights = samples.flat_map(|s| s.bar.map_or([s.y; 2], Into::into));
        let (low, high) = heights.minmax().into_option().unwrap_or((1.0, 1.0));
        match measure {
            Measure::Lifetime => Axis::linear("lifetime", 0.0, high),
            Measure::Gap => Axis::linear(&format!("gap to the {} (%)", self.best()), 0.0, high),
            Measure::Time => Axis::logarithmic("median time (s)", low, high),
        }
    }

    fn caption(&self, measure: Measure, panels: &[&[Setting]]) -> String {
        let subject = match measure {
            Measure::Lifetime => "Mean lifetime".into(),
            Measure::Gap => format!("Mean gap to the {}", self.best()),
            Measure::Time => "Median time".into(),
        };
        let settings = || panels.iter().copied().flatten();
        let tallies = self.shown(measure).flat_map(|each| {
            settings().map(|setting| Tally::new(&setting.cases, each.algorithm.name()))
        });
        let tallies = tallies.collect_vec();
        let bars = if measure == Measure::Time {
            "Bars are the quartiles of the runs."
        } else {
            "Bars are one standard deviation of the runs, cut off at zero."
        };
        let remarks = [
            tallies.iter().any(|tally| tally.lifetime_deviation.is_some()).then_some(bars),
            (tallies.iter().any(Tally::is_cut_short))
                .then_some("A run that was cut short counts with what it had reached."),
            (tallies.iter().any(|tally| !tally.is_ranked))
                .then_some("A point is left out where an algorithm lacks some results."),
        ];
        let first = format!("{subject} versus {}.", axis_title(self.scenario.parameter));
        std::iter::once(first.as_str()).chain(remarks.into_iter().flatten()).join(" ")
    }
}

/// An algorithm's values on `cases`, or none if they cannot be set against the others'.
fn ranked_values(measure: Measure, cases: &[&Case], algorithm: &str) -> Vec<f64> {
    if !Tally::new(cases, algorithm).is_ranked {
        return Vec::new();
    }
    cases
        .iter()
        .filter(|case| measure.counts(case))
        .flat_map(|case| case.measured(algorithm).map(|run| measure.of(run, case)))
        .collect()
}

fn axis_title(parameter: &str) -> &str {
    match parameter {
        "sensors" => "number of sensors",
        "orientations" => "orientations per sensor",
        "radius" => "sensing radius",
        "fov" => "field of view (degrees)",
        "half fov" => "half the field of view (degrees)",
        "lifetime" => "battery lifetime",
        "width" => "belt width",
        "height" => "belt height",
        other => other,
    }
}
