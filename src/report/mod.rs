//! Tables, figures, the HTML page and drawings.

mod analysis;
mod chart;
mod data;
mod drawing;
mod escape;
mod figures;
mod graphics;
mod headline;
mod latex;
mod number;
mod page;
mod table;
mod tables;
mod text;

use std::path::Path;

use itertools::Itertools;

use self::analysis::{Comparison, Scenario};
pub use self::drawing::{Panel, draw, draw_panel};
pub use self::graphics::to_pdf;
use self::table::Table;
use crate::Result;
use crate::experiment::Results;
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
    let comparison = Comparison::new(results);
    let table = || tables::by_instance(&comparison);
    match format {
        Format::Table => {
            format!("{}\n{}\n", table().to_plain(120), headline::summary(&comparison).join("\n"))
        }
        Format::Csv => data::runs(&comparison).to_csv(),
        Format::Json => data::everything(&comparison),
        Format::Markdown => {
            let summary = headline::summary(&comparison)
                .iter()
                .map(|line| escape::markdown(line))
                .join("\n\n");
            format!("{}\n{summary}\n", table().to_markdown())
        }
        Format::Latex => latex::table(&table()),
    }
}

/// Writes every table and figure into `folder`, with `report.html` and `report.tex` to show them.
pub fn write(results: &Results, folder: &Path) -> Result<()> {
    let comparison = Comparison::new(results);
    let scenarios = Scenario::all(&comparison.cases);
    let save = |name: &str, contents: &[u8]| write_file(&folder.join(name), contents);
    save("runs.csv", data::runs(&comparison).to_csv().as_bytes())?;
    save("report.json", data::everything(&comparison).as_bytes())?;

    let tables = [
        (tables::by_algorithm(&comparison), data::by_algorithm(&comparison)),
        (tables::paired_tests(&comparison), data::paired_tests(&comparison)),
        (tables::by_setting(&comparison, &scenarios), data::by_setting(&comparison, &scenarios)),
        (tables::by_instance(&comparison), data::by_instance(&comparison)),
    ];
    for (table, data) in &tables {
        let texts = [data.to_csv(), data.to_json(), table.to_markdown(), latex::table(table)];
        for (extension, text) in ["csv", "json", "md", "tex"].into_iter().zip(texts) {
            save(&format!("tables/{}.{extension}", table.name), text.as_bytes())?;
        }
    }

    let mut drawn = Vec::new();
    for figure in figures::all(&comparison, &scenarios) {
        let svg = figure.to_svg();
        save(&format!("figures/{}.svg", figure.name), svg.as_bytes())?;
        save(&format!("figures/{}.pdf", figure.name), &to_pdf(&svg)?.value)?;
        save(&format!("figures/{}.csv", figure.name), figure.to_csv().as_bytes())?;
        drawn.push((figure, svg));
    }

    let shown: Vec<&Table> =
        tables.iter().map(|(table, _)| table).filter(|t| !t.rows.is_empty()).collect();
    save("macros.tex", headline::macros(&comparison).as_bytes())?;
    save("report.tex", page::latex(&comparison, &shown, &drawn)?.as_bytes())?;
    save("report.html", page::html(&comparison, &shown, &drawn)?.as_bytes())
}

/// A fault in one of the crates that draw and fill templates.
fn rendering_failed(error: impl std::fmt::Display) -> crate::Error {
    crate::Error::Write(std::io::Error::other(error.to_string()))
}
