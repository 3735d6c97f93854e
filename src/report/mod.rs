//! Tables, figures, the HTML page and drawings.

mod chart;
mod data;
mod drawing;
mod escape;
mod figures;
mod headline;
mod markup;
mod page;
mod table;
mod tables;

use std::path::Path;

use itertools::Itertools;

pub use self::drawing::draw;
use self::table::Table;
use crate::Result;
use crate::experiment::Results;
use crate::experiment::summary::{Case, Scenario, Tally};
use crate::io::write_file;

/// A way to print a campaign's results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// A row per instance, aligned for a terminal.
    #[default]
    Table,
    /// A row per run.
    Csv,
    /// The rows of the CSV under `runs`, with the summary and the set-up.
    Json,
    /// A row per instance.
    Markdown,
    /// A row per instance, for the booktabs package.
    Latex,
}

/// The results as one text.
pub fn render(results: &Results, format: Format) -> String {
    let study = Study::new(results);
    let table = || tables::by_instance(&study);
    match format {
        Format::Table => {
            format!("{}\n{}\n", markup::plain(&table()), headline::summary(&study).join("\n"))
        }
        Format::Csv => data::runs(&study).to_csv(),
        Format::Json => data::everything(&study),
        Format::Markdown => {
            let summary =
                headline::summary(&study).iter().map(|line| escape::markdown(line)).join("\n\n");
            format!("{}\n{summary}\n", markup::markdown(&table()))
        }
        Format::Latex => markup::latex(&table()),
    }
}

/// Writes every table and figure into `folder`, with `report.html` and `report.tex` to show them.
pub fn write(results: &Results, folder: &Path) -> Result<()> {
    let study = Study::new(results);
    let scenarios = Scenario::all(&study.cases);
    let save = |name: &str, contents: &[u8]| write_file(&folder.join(name), contents);
    save("runs.csv", data::runs(&study).to_csv().as_bytes())?;
    save("report.json", data::everything(&study).as_bytes())?;

    let tables = [
        (tables::by_algorithm(&study), data::by_algorithm(&study)),
        (tables::duels(&study), data::duels(&study)),
        (tables::by_setting(&study, &scenarios), data::by_setting(&study, &scenarios)),
        (tables::by_instance(&study), data::by_instance(&study)),
    ];
    for (table, data) in &tables {
        let texts = [data.to_csv(), data.to_json(), markup::markdown(table), markup::latex(table)];
        for (extension, text) in ["csv", "json", "md", "tex"].into_iter().zip(texts) {
            save(&format!("tables/{}.{extension}", table.name), text.as_bytes())?;
        }
    }

    let mut drawn = Vec::new();
    for figure in figures::all(&study, &scenarios) {
        let svg = figure.to_svg()?;
        save(&format!("figures/{}.svg", figure.name), svg.as_bytes())?;
        save(&format!("figures/{}.pdf", figure.name), &chart::to_pdf(&svg)?)?;
        save(&format!("figures/{}.csv", figure.name), figure.to_csv().as_bytes())?;
        drawn.push((figure, svg));
    }

    let shown: Vec<&Table> =
        tables.iter().map(|(table, _)| table).filter(|t| !t.rows.is_empty()).collect();
    save("macros.tex", headline::macros(&study).as_bytes())?;
    save("report.tex", page::latex(&study, &shown, &drawn)?.as_bytes())?;
    save("report.html", page::html(&study, &shown, &drawn)?.as_bytes())
}

/// A campaign's results, by instance.
struct Study<'a> {
    results: &'a Results,
    cases: Vec<Case<'a>>,
}

impl<'a> Study<'a> {
    fn new(results: &'a Results) -> Self {
        Self { results, cases: Case::all(results) }
    }

    fn algorithms(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.results.design.algorithms.iter().map(|entrant| entrant.name.as_str())
    }

    fn tally(&self, algorithm: &str) -> Tally {
        Tally::new(&self.cases.iter().collect_vec(), algorithm)
    }

    /// Whether an algorithm is exact and has the best lifetime all over, so that it needs no line.
    fn is_the_best(&self, algorithm: &str) -> bool {
        let tally = self.tally(algorithm);
        let is_exact =
            self.results.design.algorithms.iter().any(|e| e.name == algorithm && e.is_exact);
        is_exact && tally.failed + tally.missing == 0 && tally.worst_gap_min == Some(0.0)
    }

    /// Whether it has also proved every one, so that its lifetimes need no column.
    fn is_the_optimum(&self, algorithm: &str) -> bool {
        let tally = self.tally(algorithm);
        self.is_the_best(algorithm) && tally.proved == tally.runs
    }

    fn proved(&self) -> usize {
        self.cases.iter().filter_map(Case::proven_optimum).count()
    }
}

/// A fault in one of the crates that draw and fill templates.
fn rendering_failed(error: impl std::fmt::Display) -> crate::Error {
    crate::Error::Write(std::io::Error::other(error.to_string()))
}
