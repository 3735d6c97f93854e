//! Tables, figures, the HTML page and drawings.

mod analysis;
mod chart;
mod data;
mod drawing;
mod escape;
mod figures;
mod folder;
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
use self::page::{Figure, Page};
use self::table::Table;
use crate::error::{Error, Result};
use crate::experiment::Results;
use crate::io::write_file;

/// The fewest columns that a table is laid out for.
const NARROWEST: usize = 80;

/// A way to print a campaign's results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// A row per instance and then the ranking, aligned for a terminal.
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

/// The results as one text, with [`Format::Table`] laid out for 120 columns.
pub fn render(results: &Results, format: Format) -> String {
    render_within(results, format, 120)
}

/// Like [`render`], for a terminal of this many `columns`, from 80 up.
pub fn render_within(results: &Results, format: Format, columns: usize) -> String {
    let comparison = Comparison::new(results);
    match format {
        Format::Table => for_terminal(&comparison.with_typed_names(), columns.max(NARROWEST)),
        Format::Csv => data::runs(&comparison).to_csv(),
        Format::Json => data::everything(&comparison),
        Format::Markdown => {
            let summary = headline::summary(&comparison);
            let summary = summary.iter().map(|line| escape::markdown(line)).join("\n\n");
            // The summary says what the notes would.
            let table = Table { notes: Vec::new(), ..tables::by_instance(&comparison) };
            format!("{}\n{summary}\n", table.to_markdown())
        }
        Format::Latex => latex::table(&tables::by_instance(&comparison)),
    }
}

fn for_terminal(comparison: &Comparison, columns: usize) -> String {
    const INDENT: &str = "  ";
    let room = (columns - INDENT.len()) as f64;
    let wrapped =
        |line: &String| text::wrap(line, room, text::columns).join(&format!("\n{INDENT}"));
    let summary = headline::summary(comparison).iter().map(wrapped).join("\n");
    let [instances, ranking] = [tables::by_instance, tables::by_algorithm]
        .map(|table| table(comparison).to_plain(columns));
    format!("{instances}\n{summary}\n\n{ranking}")
}

/// Writes every table and figure into `folder`, with `report.html` and `report.tex` to show them.
/// Figures that an earlier report wrote there, and that this one lacks, are removed.
pub fn write(results: &Results, folder: &Path) -> Result<()> {
    write_with_notes(results, folder).map(drop)
}

/// Like [`write()`], and returns what the user should know: which instances are in no figure, which
/// letters cannot be printed, and which files among the figures are not ours.
pub fn write_with_notes(results: &Results, folder: &Path) -> Result<Vec<String>> {
    let comparison = &Comparison::new(results);
    let scenarios = &Scenario::all(&comparison.cases);
    let save = |name: &str, contents: String| write_file(&folder.join(name), contents);
    save("runs.csv", data::runs(comparison).to_csv())?;
    save("report.json", data::everything(comparison))?;
    save("macros.tex", headline::macros(comparison))?;
    save("references.bib", page::bibliography())?;
    let tables = write_tables(comparison, scenarios, folder)?;
    let (figures, notes_on_files) = write_figures(comparison, scenarios, folder)?;

    let mut page = Page::new(comparison, &tables, &figures);
    page.notes.extend(figures::note_left_out(comparison, scenarios));
    save("report.html", page.to_html()?)?;
    page.notes.extend(page.note_lacking());
    save("report.tex", page.to_latex()?)?;
    Ok([page.notes, notes_on_files].concat())
}

fn write_tables(
    comparison: &Comparison,
    scenarios: &[Scenario],
    folder: &Path,
) -> Result<Vec<Table>> {
    let tables = [
        (tables::by_algorithm(comparison), data::by_algorithm(comparison)),
        (tables::paired_tests(comparison), data::paired_tests(comparison)),
        (tables::by_setting(comparison, scenarios), data::by_setting(comparison, scenarios)),
        (tables::by_instance(comparison), data::by_instance(comparison)),
    ];
    for (table, data) in &tables {
        let texts = [data.to_csv(), data.to_json(), table.to_markdown(), latex::table(table)];
        for (extension, text) in ["csv", "json", "md", "tex"].into_iter().zip(texts) {
            write_file(&folder.join(format!("tables/{}.{extension}", table.name)), text)?;
        }
    }
    Ok(tables.into_iter().map(|(table, _)| table).collect())
}

/// Returns the figures, and notes on their files.
fn write_figures(
    comparison: &Comparison,
    scenarios: &[Scenario],
    folder: &Path,
) -> Result<(Vec<Figure>, Vec<String>)> {
    let (mut figures, mut files, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for chart in figures::all(comparison, scenarios) {
        let svg = chart.to_svg();
        let pdf = to_pdf(&svg)?;
        notes.extend(pdf.notes);
        let versions = [
            ("svg", svg.clone().into()),
            ("pdf", pdf.value),
            ("csv", chart.to_csv(comparison.problem).into()),
        ];
        files.extend(
            versions.map(|(extension, bytes)| (format!("{}.{extension}", chart.name), bytes)),
        );
        figures.push(Figure {
            is_wide: chart.is_wide(),
            name: chart.name,
            caption: chart.caption,
            svg,
        });
    }
    notes.extend(folder::replace_figures(folder, &files)?);
    Ok((figures, notes.into_iter().unique().collect()))
}

/// A fault in one of the crates that draw and fill templates.
fn rendering_failed(error: impl std::fmt::Display) -> Error {
    Error::Write(std::io::Error::other(error.to_string()))
}
