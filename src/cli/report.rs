//! `opt report`.

use std::path::{Path, PathBuf};

use barrier_opt::Result;
use barrier_opt::experiment::Results;
use barrier_opt::report::{self, Format};

use super::{Exit, console};

/// Merge saved campaigns or shards into one report, and name any missing run
#[derive(clap::Args)]
#[command(after_help = "Example:\n  opt report shards/* --out results")]
pub struct Args {
    /// Folders that `opt compare --out` wrote
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Write the tables, figures and page here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let results = Results::load(&self.folders)?;
        let missing = results.missing().into_iter().map(|run| format!("missing run: {run}"));
        let interrupted =
            results.interrupted().into_iter().map(|run| format!("interrupted run: {run}"));
        let troubles: Vec<_> = missing.chain(interrupted).chain(results.failures()).collect();
        troubles.iter().for_each(console::error);
        console::print(&report::render(&results, self.format))?;
        self.out.iter().try_for_each(|folder| write(&results, folder))?;
        Ok(if troubles.is_empty() { Exit::Answered } else { Exit::Failed })
    }
}

pub fn write(results: &Results, folder: &Path) -> Result<()> {
    report::write(results, folder)?;
    console::note(format_args!("the report is {}", folder.join("report.html").display()));
    Ok(())
}
