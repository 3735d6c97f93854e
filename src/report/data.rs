//! The tables that programs read: one observation per row, at full precision.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use serde_json::{Value, json};

use super::analysis::stats::TIME_SHIFT;
use super::analysis::{
    Case, Comparison, Competitor, PairedTest, Problem, Scenario, Setting, Tally,
};
use crate::experiment::{Outcome, RunId};
use crate::io::{json::to_text, to_csv};

/// Rows of values under named columns. As JSON, a list of objects.
pub(super) struct Data {
    columns: Vec<&'static str>,
    rows: Vec<Value>,
}

const TALLY: &str = "runs proved timed_out failed missing mean_lifetime lifetime_deviation best_lifetime \
                     mean_gap_min mean_gap_max worst_gap_min worst_gap_max mean_seconds shifted_geomean_seconds";
const COVERAGE: &str = "interrupted instances_with_results is_ranked";
const CAVEATS: &str = "instances_without_barrier adapted";

impl Data {
    /// Each of `columns` holds names separated by spaces. What a row lacks is null, and every row
    /// ends with the `problem`.
    fn new(problem: Problem, columns: &[&'static str], rows: impl Iterator<Item = Value>) -> Self {
        let (columns, problem) = (columns.iter().chain([&Problem::COLUMNS]), problem.fields());
        Self {
            columns: columns.flat_map(|names| names.split_whitespace()).collect(),
            rows: rows.map(|row| joined(row, &problem)).collect(),
        }
    }

    pub fn to_csv(&self) -> String {
        let field = |value: &Value| match value {
            Value::Null => String::new(),
            Value::String(text) => text.clone(),
            number => to_text(number).trim_end().into(),
        };
        let rows = self
            .rows
            .iter()
            .map(|row| self.columns.iter().map(|column| field(&row[column])).collect());
        to_csv(std::iter::once(self.columns.iter().map(ToString::to_string).collect()).chain(rows))
    }

    pub fn to_json(&self) -> String {
        to_text(self)
    }
}

impl Serialize for Data {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Row<'a>(&'a [&'static str], &'a Value);
        impl Serialize for Row<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut map = serializer.serialize_map(Some(self.0.len()))?;
                self.0
                    .iter()
                    .try_for_each(|column| map.serialize_entry(column, &self.1[column]))?;
                map.end()
            }
        }
        serializer.collect_seq(self.rows.iter().map(|row| Row(&self.columns, row)))
    }
}

/// The fields of two objects together.
fn joined(mut first: Value, second: impl Serialize) -> Value {
    if let (Some(fields), Value::Object(more)) = (first.as_object_mut(), json!(second)) {
        fields.extend(more);
    }
    first
}

fn about(case: &Case) -> Value {
    let instance = case.instance;
    let mut sweep = case.sweep.iter().map(|swept| format!("{}={}", swept.name, swept.value));
    json!({
        "group": instance.group, "sweep": sweep.join(" "),
        "instance": instance.name, "optimum": case.proven_optimum(),
        "sensors": instance.sensors, "sectors": instance.sectors, "overlaps": case.overlaps,
    })
}

pub(super) fn runs(comparison: &Comparison) -> Data {
    let algorithms = comparison.algorithms.iter();
    let adaptations: HashMap<_, _> =
        algorithms.map(|each| (each.name(), each.adaptation)).collect();
    let row = |case: &Case, run: &RunId, outcome: &Outcome| {
        let adaptation = adaptations.get(run.algorithm.as_str()).copied().flatten();
        let figures = match outcome {
            Outcome::Missing => json!({"status": "missing"}),
            Outcome::Failed(error) => json!({"status": "failed", "error": error}),
            Outcome::Done(run) => {
                let gap = case.gap(run.lifetime);
                json!({
                    "status": run.status, "lifetime": run.lifetime, "upper_bound": run.upper_bound,
                    "gap": case.proven_optimum().map(|_| gap.to), "gap_min": gap.from, "gap_max": gap.to,
                    "seconds": run.seconds, "max_flow_seconds": run.max_flow_seconds,
                    "sector_flow": run.sector_flow, "dropped": run.dropped,
                    "adapted": adaptation.filter(|_| !run.is_as_given),
                })
            }
        };
        joined(joined(about(case), run), figures)
    };
    let columns = "instance algorithm seed status lifetime upper_bound gap seconds optimum gap_min gap_max \
                   sensors sectors overlaps sector_flow dropped max_flow_seconds error group sweep adapted";
    let rows = comparison
        .cases
        .iter()
        .flat_map(|case| case.runs.iter().map(|(run, outcome)| row(case, run, outcome)));
    Data::new(comparison.problem, &[columns], rows)
}

fn named(algorithm: &Competitor) -> Value {
    json!({"algorithm": algorithm.name(), "adapted": algorithm.adaptation})
}

fn tallied(about: Value, cases: &[&Case], algorithm: &Competitor) -> Value {
    joined(joined(about, named(algorithm)), Tally::new(cases, algorithm.name()))
}

pub(super) fn by_instance(comparison: &Comparison) -> Data {
    let pairs = comparison.cases.iter().cartesian_product(&comparison.algorithms);
    let rows = pairs.map(|(case, algorithm)| tallied(about(case), &[case], algorithm));
    let lead = "instance algorithm sensors sectors overlaps optimum";
    Data::new(comparison.problem, &[lead, TALLY, "interrupted group sweep", CAVEATS], rows)
}

pub(super) fn by_setting(comparison: &Comparison, scenarios: &[Scenario]) -> Data {
    let mut rows = Vec::new();
    for Scenario { name, parameter, settings } in scenarios {
        for Setting { panel, level, cases } in settings {
            let about = json!({
                "scenario": name, "parameter": parameter, "panel": panel, "value": level,
                "instances": cases.len(),
            });
            let algorithms = comparison.algorithms.iter();
            rows.extend(algorithms.map(|each| tallied(about.clone(), cases, each)));
        }
    }
    let columns =
        ["scenario value algorithm instances", TALLY, COVERAGE, "parameter panel", CAVEATS];
    Data::new(comparison.problem, &columns, rows.into_iter())
}

pub(super) fn by_algorithm(comparison: &Comparison) -> Data {
    let rows = comparison
        .algorithms
        .iter()
        .map(|each| joined(joined(named(each), json!({"shift_seconds": TIME_SHIFT})), &each.tally));
    Data::new(comparison.problem, &["algorithm", TALLY, "shift_seconds", COVERAGE, CAVEATS], rows)
}

pub(super) fn paired_tests(comparison: &Comparison) -> Data {
    let rows = PairedTest::all(comparison).into_iter().map(|test| json!(test));
    let columns = "first second pairs first_longer second_longer statistic p_value holm_p_value";
    Data::new(comparison.problem, &[columns, "first_adapted second_adapted"], rows)
}

/// The runs, with all that is needed to repeat them.
pub(super) fn everything(comparison: &Comparison) -> String {
    #[derive(Serialize)]
    struct Report {
        #[serde(flatten)]
        set_up: Value,
        summary: Data,
        wilcoxon: Data,
        runs: Data,
    }
    let (results, design) = (comparison.results, &comparison.results.design);
    let set_up = json!({
        "format": design.coverage.format(), "time_limit": design.time_limit, "environments": results.environments,
        "algorithms": design.algorithms, "instances": design.instances,
        "rejected": design.rejected, "missing": results.missing(),
        "problem": comparison.problem.to_string(),
    });
    let set_up = joined(joined(set_up, design.time_model), design.coverage);
    to_text(&Report {
        set_up,
        summary: by_algorithm(comparison),
        wilcoxon: paired_tests(comparison),
        runs: runs(comparison),
    })
}
