//! The tables that people read.

use itertools::Itertools;

use super::analysis::stats::{TIME_SHIFT, mean};
use super::analysis::{Case, Comparison, Competitor, Level, PairedTest, Scenario, Setting, Tally};
use super::number::{probability, short};
use super::table::{Cell, Column, Shape, Table, mark_best};
use crate::geometry::Span;
use crate::problem::number::show;

const MARKS: &str = "Gaps and times are means too, and the best value of a row is bold.";

pub(super) fn by_instance(comparison: &Comparison) -> Table {
    let groups = comparison.cases.iter().map(|case| vec![case]).collect_vec();
    let lead = |case: &Case| {
        let about = case.instance;
        vec![Cell::text(&about.name), Cell::count(about.sensors), Cell::count(case.overlaps)]
    };
    let table = Table {
        name: "instances",
        title: "Instances",
        caption: format!(
            "Results by instance; with several seeds, the mean ± the standard deviation. {MARKS}"
        ),
        notes: comparison.statement(),
        shape: Shape::Page,
        keys: 1,
        columns: vec![
            Column::text("instance"),
            Column::number("sensors"),
            Column::number("overlaps"),
        ],
        rows: comparison.cases.iter().map(lead).collect(),
    };
    side_by_side(table, comparison, &groups)
}

pub(super) fn by_setting(comparison: &Comparison, scenarios: &[Scenario]) -> Table {
    let settings = || scenarios.iter().flat_map(|s| s.settings.iter().map(move |each| (s, each)));

    let lead = |(scenario, Setting { panel, level, cases }): (&Scenario, &Setting)| {
        let value = match *level {
            Level::Number(value) => Cell::number(Some(value), show),
            Level::Folder(name) => Cell::text(name),
        };
        let instances = Cell::count(cases.iter().filter(|case| case.has_results()).count());
        let section = if panel.is_empty() {
            scenario.parameter.into()
        } else {
            format!("{} ({panel})", scenario.parameter)
        };
        vec![Cell::text(section), value, instances]
    };
    let columns = [Column::text("parameter"), Column::number("value"), Column::number("instances")];
    let table = Table {
        name: "scenarios",
        title: "Scenarios",
        caption: format!(
            "Results by setting: the mean ± the standard deviation over its runs. {MARKS}"
        ),
        notes: comparison.notes_on("the gaps", scenarios.iter().flat_map(Scenario::cases)),
        shape: Shape::Sections,
        keys: 2,
        columns: columns.into(),
        rows: settings().map(lead).collect(),
    };
    let groups = settings().map(|(_, setting)| setting.cases.clone()).collect_vec();
    side_by_side(table, comparison, &groups)
}

/// What a column says of an algorithm, under which heading, and which of two values is better.
struct Measure {
    heading: &'static str,
    cell: fn(&Tally) -> Cell,
    better: fn(f64, f64) -> f64,
}

const LIFETIME: Measure = Measure { heading: "lifetime", cell: lifetime, better: f64::max };
const BEST_LIFETIME: Measure = Measure {
    heading: "best lifetime",
    cell: |tally| Cell::number(tally.best_lifetime, show).of(tally),
    better: f64::max,
};
const GAP: Measure = Measure {
    heading: "gap",
    cell: |tally| Cell::gap(tally.mean_gap()).of(tally),
    better: f64::min,
};
const TIME: Measure = Measure {
    heading: "time (s)",
    cell: |tally| time(tally, tally.mean_seconds),
    better: f64::min,
};

/// Adds the optimum and each algorithm's figures to a table with a row for each of the `groups`.
fn side_by_side(mut table: Table, comparison: &Comparison, groups: &[Vec<&Case>]) -> Table {
    table.columns.push(Column::yardstick_of(LIFETIME.heading, "optimum"));
    table.rows.iter_mut().zip(groups).for_each(|(row, cases)| row.push(optimum(cases)));

    let all = comparison.algorithms.iter().collect_vec();
    let short_of_optimum = all.iter().copied().filter(|each| !each.is_the_optimum()).collect_vec();
    let is_by_instance = groups.iter().all(|cases| cases.len() == 1);
    let has_seeds = |each: &&Competitor| is_by_instance && each.tally.runs > comparison.cases.len();
    let seeded = short_of_optimum.iter().copied().filter(has_seeds).collect_vec();

    let measures = [
        (LIFETIME, &short_of_optimum),
        (BEST_LIFETIME, &seeded),
        (GAP, &short_of_optimum),
        (TIME, &all),
    ];
    for (Measure { heading, cell, better }, algorithms) in measures {
        table.columns.extend(algorithms.iter().map(|each| Column::under(heading, &each.label)));
        for (row, cases) in table.rows.iter_mut().zip(groups) {
            let tallies = algorithms.iter().map(|each| Tally::new(cases, each.name()));
            let mut cells = tallies.map(|tally| cell(&tally)).collect_vec();
            mark_best(cells.iter_mut().collect(), better);
            row.extend(cells);
        }
    }
    table
}

fn optimum(cases: &[&Case]) -> Cell {
    let optima = cases.iter().filter(|case| case.has_results()).map(|case| case.optimum);
    let end = |end: fn(Span) -> f64| mean(&optima.clone().map(end).collect_vec());
    let format = if cases.len() == 1 { show } else { short };
    Cell::number(end(|span| span.from), |least| match end(|span| span.to) {
        Some(f64::INFINITY) => format!("{} or more", format(least)),
        Some(most) if most > least => format!("{}–{}", format(least), format(most)),
        _ => format(least),
    })
}

fn lifetime(tally: &Tally) -> Cell {
    let format = |mean| match tally.lifetime_deviation {
        Some(deviation) => format!("{}±{}", short(mean), short(deviation)),
        None => show(mean),
    };
    match tally.mean_lifetime {
        Some(_) => Cell::number(tally.mean_lifetime, format).of(tally),
        None => Cell::text(tally.troubles().map(|(_, trouble)| trouble).join(", ")),
    }
}

/// A run that was cut short has a time, but cannot be the fastest.
fn time(tally: &Tally, seconds: Option<f64>) -> Cell {
    let cell = Cell::seconds(seconds).of(tally);
    if tally.is_cut_short() { cell.unranked() } else { cell }
}

pub(super) fn by_algorithm(comparison: &Comparison) -> Table {
    let tallies = || comparison.algorithms.iter().map(|each| &each.tally);
    let occurs = |reason| tallies().flat_map(Tally::troubles).any(|(_, other)| other == reason);
    let counts = |tally: &Tally| {
        let unfinished = tally.unfinished().into_iter().filter(|&(_, reason)| occurs(reason));
        [(tally.runs, "all"), (tally.proved, "proved")].into_iter().chain(unfinished)
    };
    let row = |Competitor { label, tally, .. }: &Competitor| {
        let mut row = vec![Cell::text(label)];
        row.extend([tally.mean_gap(), tally.worst_gap()].map(|gap| Cell::gap(gap).of(tally)));
        row.push(time(tally, tally.shifted_geomean_seconds));
        row.extend(counts(tally).map(|(runs, _)| Cell::count(runs)));
        row
    };
    let mut columns = vec![
        Column::text("algorithm"),
        Column::under("gap", "mean"),
        Column::under("gap", "worst"),
        Column::under("time (s)", "geom. mean"),
    ];
    let exact_first = comparison.algorithms.iter().sorted_by_key(|each| !each.info.is_exact);
    let mut rows = exact_first.map(row).collect_vec();
    let mean_gap = |row: &[Cell]| row[1].value.unwrap_or(f64::INFINITY);
    rows.sort_by(|a, b| mean_gap(a).total_cmp(&mean_gap(b)));
    for column in 1..columns.len() {
        mark_best(rows.iter_mut().map(|row| &mut row[column]).collect(), f64::min);
    }
    columns.extend(counts(&Tally::default()).map(|(_, title)| Column::under("runs", title)));
    Table {
        name: "algorithms",
        title: "Algorithms",
        caption: format!(
            "The algorithms, ranked by mean gap to the optimum. Time is the geometric mean, shifted \
             by {TIME_SHIFT} s. A run is proved if it showed its own schedule optimal."
        ),
        notes: comparison.notes_on("the gaps", &comparison.cases),
        shape: Shape::Column,
        keys: 1,
        columns,
        rows,
    }
}

pub(super) fn paired_tests(comparison: &Comparison) -> Table {
    let row = |test: PairedTest| {
        let mut row = Vec::from(test.labels.map(Cell::text));
        row.extend([test.pairs, test.first_longer, test.second_longer].map(Cell::count));
        row.push(Cell::number(test.statistic, show));
        row.extend([test.p_value, test.holm_p_value].map(|p| Cell::number(p, probability)));
        row
    };
    let numbers = ["pairs", "first longer", "second longer", "W", "p", "Holm's p"];
    let columns = ["first", "second"].map(Column::text).into_iter();
    Table {
        name: "wilcoxon",
        title: "Paired tests",
        caption:
            "Two-sided Wilcoxon signed-rank tests of the heuristics' mean lifetimes, paired by \
                  instance. Holm's p is corrected for the number of tests."
                .into(),
        notes: comparison.notes_on("the tests", &comparison.cases),
        shape: Shape::Page,
        keys: 2,
        columns: columns.chain(numbers.map(Column::number)).collect(),
        rows: PairedTest::all(comparison).into_iter().map(row).collect(),
    }
}
