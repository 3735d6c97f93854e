//! `opt report`.

use std::path::{Path, PathBuf};

use barrier_opt::Result;
use barrier_opt::experiment::Results;
use barrier_opt::report::{self, Format};

use super::{Exit, console, terminal};

/// Merge saved campaigns or shards into one report, and name any missing run
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  opt generate --sweep sensors=50,75 --repeats 2 --out belts
  opt compare belts/ --shard 1/2 --out shards/1
  opt compare belts/ --shard 2/2 --out shards/2
  opt report shards/1 shards/2 --out results
  opt report shards/1 shards/2 --format latex")]
pub struct Args {
    /// Folders that `opt compare --out` wrote
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Write the tables, figures and page here
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    out: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    format: Format,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let results = Results::load(&self.folders)?;
        let missing = results.missing().into_iter().map(|run| format!("missing run: {run}"));
        let interrupted =
            results.interrupted().into_iter().map(|run| format!("interrupted run: {run}"));
        let unfinished: Vec<_> = missing.chain(interrupted).collect();
        unfinished.iter().for_each(console::error);
        show_failures(&results);
        let written = self.out.iter().try_for_each(|folder| write(&results, folder));
        print(&results, self.format).and(written)?;
        let is_whole = unfinished.is_empty() && results.failures().is_empty();
        Ok(if is_whole { Exit::Answered } else { Exit::Failed })
    }
}

/// The end of a program's traceback keeps its lines.
pub fn show_failures(results: &Results) {
    for failure in results.distinct_failures() {
        let (fault, details) = failure.split_once('\n').unwrap_or((&failure, ""));
        console::error(fault);
        details.lines().for_each(|line| console::log(format_args!("    {line}")));
    }
}

/// The text and the page have the warnings too, but a table has no place for them.
fn note_warnings(results: &Results, format: Format) {
    if format != Format::default() {
        results.warnings().iter().for_each(console::note);
    }
}

/// Comes after all notes, so that the ranking is what stays on the screen.
pub fn print(results: &Results, format: Format) -> Result<()> {
    note_warnings(results, format);
    console::print(&report::render_within(results, format, terminal::width()))
}

pub fn write(results: &Results, folder: &Path) -> Result<()> {
    report::write_with_notes(results, folder)?.iter().for_each(console::note);
    console::note(format_args!("the report is {}", folder.join("report.html").display()));
    Ok(())
}
