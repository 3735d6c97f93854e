//! `opt schedule`.

use std::path::{Path, PathBuf};

use barrier_opt::{Error, Instance, Result, Settings, Solution, io};
use clap::ValueEnum;

use super::{console, output, remarks};

/// Write a result's schedule as CSV, or as GeoJSON sectors for an imported map
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  opt schedule small.json result.json -o shifts.csv\n  opt schedule street.json result.json -o shifts.geojson"
)]
pub struct Args {
    /// The instance
    instance: PathBuf,
    /// A result for it
    result: PathBuf,
    /// Write the schedule here instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The format [default: the output's extension, or csv]
    #[arg(long, value_enum)]
    format: Option<Layout>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Layout {
    Csv,
    Geojson,
}

impl Layout {
    /// The layout that a file's extension asks for.
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_str(&output::extension(path), true).ok()
    }

    /// Refuses an instance whose schedules cannot be written so.
    pub fn check(self, instance: &Instance) -> Result<()> {
        match self {
            Self::Csv => Ok(()),
            Self::Geojson => io::check_on_map(instance),
        }
    }

    pub fn render(self, instance: &Instance, solution: &Solution) -> Result<String> {
        match self {
            Self::Csv => io::schedule_to_csv(instance, solution),
            Self::Geojson => io::schedule_to_geojson(instance, solution),
        }
    }
}

impl Args {
    pub fn run(self) -> Result<()> {
        let output = self.output.as_deref();
        output::check(output, &[&self.instance, &self.result])?;
        let instance = console::noted(&self.instance, io::read_instance)?;
        let solution = console::noted(&self.result, io::read_solution)?;
        let layout = self.format.or_else(|| Layout::of(output?)).unwrap_or(Layout::Csv);
        let text = layout.render(&instance, &solution).map_err(|error| {
            let culprit =
                if matches!(error, Error::Rejected(_)) { &self.result } else { &self.instance };
            error.in_file(culprit)
        })?;
        let changes = solution.schedule.changes();
        console::note(format_args!("{} switches, {} turns", changes.switches, changes.turns));
        remarks::explain_zero(&instance, &solution)?;
        remarks::note_hand_overs(&instance, &solution, &Settings::default())?;
        output::write(output, &text)
    }
}
