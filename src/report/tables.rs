//! The tables that people read.

use itertools::Itertools;

use super::Comparison;
use super::analysis::stats::{TIME_SHIFT, mean};
use super::analysis::{Case, PairedTest, Scenario, Setting, Tally};
use super::table::{Cell, Column, Table, mark_best};
use crate::geometry::Span;
use crate::problem::number::show;

const MARKS: &str = "Times are in seconds, and the best value of a row is bold.";

pub(super) fn by_instance(comparison: &Comparison) -> Table {
    let lead =
        vec![Column::text("instance"), Column::number("sensors"), Column::number("overlaps")];
    let rows = comparison.cases.iter().map(|case| {
        let cells = [
            Cell::text(&case.instance.name),
            Cell::count(case.instance.sensors),
            Cell::count(case.overlaps),
        ];
        (cells.into(), vec![case])
    });
    let caption = format!(
        "Results by instance; with several seeds, the mean ± the standard deviation. {MARKS}"
    );
    side_by_side(comparison, "instances", caption, lead, rows.collect())
}

pub(super) fn by_setting(comparison: &Comparison, scenarios: &[Scenario]) -> Table {
    let lead = vec![Column::text("scenario"), Column::number("value"), Column::number("instances")];
    let rows = scenarios.iter().flat_map(|scenario| {
        scenario.settings.iter().map(|Setting { level, cases, .. }| {
            let cells = [
                Cell::text(scenario.parameter),
                Cell::number(level.number(), show),
                Cell::count(cases.len()),
            ];
            (cells.into(), cases.clone())
        })
    });
    let caption = format!(
        "Results by scenario: the mean ± the standard deviation over a setting's runs. {MARKS}"
    );
    side_by_side(comparison, "scenarios", caption, lead, rows.collect())
}

/// Rows that each set the algorithms side by side on some cases, after `columns` of their own.
fn side_by_side(
    comparison: &Comparison,
    name: &'static str,
    caption: String,
    mut columns: Vec<Column>,
    rows: Vec<(Vec<Cell>, Vec<&Case>)>,
) -> Table {
    let (mut cells, groups): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let mut add = |column: Column, new: Vec<Cell>| {
        cells.iter_mut().zip(new).for_each(|(row, cell)| row.push(cell));
        columns.push(column);
        columns.len() - 1
    };
    add(Column::number("optimum"), groups.iter().map(|cases| optimum(cases)).collect());

    let (mut lifetimes, mut gaps, mut times) = (Vec::new(), Vec::new(), Vec::new());
    for algorithm in comparison.algorithms() {
        let tallies = groups.iter().map(|cases| Tally::new(cases, algorithm)).collect_vec();
        let mut add = |title, cell: fn(&Tally) -> Cell| {
            add(Column::under(algorithm, title), tallies.iter().map(cell).collect())
        };
        if !comparison.is_the_optimum(algorithm) {
            lifetimes.push(add("lifetime", lifetime));
            if groups.iter().all(|cases| cases.len() == 1)
                && tallies.iter().any(|tally| tally.runs > 1)
            {
                add("best", |tally| Cell::number(tally.best_lifetime, show));
            }
            gaps.push(add("gap", |tally| Cell::gap(tally.mean_gap())));
        }
        times.push(add("time", time));
    }
    for row in &mut cells {
        mark_best(row, &lifetimes, f64::max);
        mark_best(row, &gaps, f64::min);
        mark_best(row, &times, f64::min);
    }
    Table { name, caption, columns, rows: cells }
}

fn optimum(cases: &[&Case]) -> Cell {
    let end = |end: fn(Span) -> f64| {
        mean(&cases.iter().map(|case| end(case.optimum)).collect_vec()).unwrap_or(0.0)
    };
    let (least, most) = (end(|span| span.from), end(|span| span.to));
    let format = if cases.len() == 1 { show } else { short };
    Cell::number(Some(least), |_| match most {
        _ if most == least => format(least),
        f64::INFINITY => format!("{} or more", format(least)),
        _ => format!("{}–{}", format(least), format(most)),
    })
}

fn lifetime(tally: &Tally) -> Cell {
    let mut cell = match tally.lifetime_deviation {
        Some(deviation) => Cell::number(tally.mean_lifetime, |mean| {
            format!("{} ± {}", short(mean), short(deviation))
        }),
        None => Cell::number(tally.mean_lifetime, show),
    };
    for (count, trouble) in tally.troubles() {
        cell.text = match (cell.value, tally.runs) {
            (None, runs) if runs == count => trouble.into(),
            (_, 1) => format!("{} ({trouble})", cell.text),
            _ => format!("{} ({count} {trouble})", cell.text),
        };
    }
    cell
}

/// A run that did not finish has a time, but cannot be the fastest.
fn time(tally: &Tally) -> Cell {
    let cell = Cell::seconds(tally.mean_seconds);
    Cell {
        value: cell.value.filter(|_| tally.timed_out + tally.interrupted + tally.failed == 0),
        ..cell
    }
}

fn short(value: f64) -> String {
    if value == 0.0 || value >= 0.1 { format!("{value:.1}") } else { format!("{value:.1e}") }
}

pub(super) fn by_algorithm(comparison: &Comparison) -> Table {
    let titles =
        ["runs", "proved", "timed out", "failed", "missing", "mean gap", "worst gap", "time"];
    let tallies = comparison.algorithms().map(|algorithm| (algorithm, comparison.tally(algorithm)));
    let gap = |tally: &Tally| tally.mean_gap_max.unwrap_or(f64::INFINITY);
    let mut rows = (tallies.sorted_by(|a, b| gap(&a.1).total_cmp(&gap(&b.1))))
        .map(|(algorithm, tally)| {
            let counts = [tally.runs, tally.proved, tally.timed_out, tally.failed, tally.missing]
                .map(Cell::count);
            let gaps = [tally.mean_gap(), tally.worst_gap()].map(Cell::gap);
            itertools::chain!(
                [Cell::text(algorithm)],
                counts,
                gaps,
                [Cell::seconds(tally.shifted_geomean_seconds)]
            )
            .collect_vec()
        })
        .collect_vec();
    for column in titles.len() - 2..=titles.len() {
        let mut cells = rows.iter().map(|row| row[column].clone()).collect_vec();
        mark_best(&mut cells, &(0..rows.len()).collect_vec(), f64::min);
        rows.iter_mut().zip(cells).for_each(|(row, cell)| row[column] = cell);
    }
    Table {
        name: "algorithms",
        caption: format!(
            "The algorithms, ranked by mean gap. A run is proved if it showed its own schedule optimal. Time is \
             the geometric mean in seconds, shifted by {TIME_SHIFT} s."
        ),
        columns: std::iter::once(Column::text("algorithm"))
            .chain(titles.map(Column::number))
            .collect(),
        rows,
    }
}

pub(super) fn paired_tests(comparison: &Comparison) -> Table {
    let row = |test: PairedTest| {
        let p_value = Cell::number(test.p_value, |p| {
            if p < 0.001 { format!("{p:.1e}") } else { format!("{p:.3}") }
        });
        let counts = [test.pairs, test.first_longer, test.second_longer].map(Cell::count);
        itertools::chain!(
            [test.first, test.second].map(Cell::text),
            counts,
            [Cell::number(test.statistic, show), p_value]
        )
        .collect()
    };
    let numbers = ["pairs", "first longer", "second longer", "W", "p"].map(Column::number);
    Table {
        name: "wilcoxon",
        caption: "Two-sided Wilcoxon signed-rank tests of the heuristics' mean lifetimes, paired by instance, \
                  with no correction for multiple tests."
            .into(),
        columns: ["first", "second"].map(Column::text).into_iter().chain(numbers).collect(),
        rows: PairedTest::all(comparison).into_iter().map(row).collect(),
    }
}
