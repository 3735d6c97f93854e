//! `opt ilp`, `opt mmfa`, `opt tmfa` and `opt reroute`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use barrier_opt::{Algorithm, Error, Instance, Result, Solution, Status, diagnose, io, solve};

use super::options::{RunOptions, note_stranded};
use super::schedule::Layout;
use super::{Exit, breach, console, progress, summary};

#[derive(clap::Args)]
pub struct Args {
    /// The instance
    file: PathBuf,
    /// Print the result as JSON instead of a summary
    #[arg(long, help_heading = OUTPUT)]
    json: bool,
    /// Print the solver log: a line for each stage or improvement
    #[arg(short, long, help_heading = OUTPUT)]
    verbose: bool,
    /// Also write the result as JSON, or its schedule if FILE ends in .csv or .geojson
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    output: Option<PathBuf>,
    #[command(flatten, next_help_heading = "The run")]
    run: RunOptions,
    /// Threads to use; the result does not depend on them [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

const OUTPUT: &str = "Output";

impl Args {
    pub fn run(self, algorithm: Algorithm) -> Result<Exit> {
        console::check_distinct(self.output.as_deref(), &[&self.file])?;
        let mut settings = self.run.settings();
        settings.threads = self.threads.unwrap_or(settings.threads);
        let instance = console::noted(&self.file, io::read_instance)?;
        note_stranded(&instance, settings.time_model);

        let watch = if self.verbose { progress::with_log } else { progress::with_progress };
        let solved = watch(&settings.progress, || solve(&instance, algorithm, &settings));
        let mut solution = solved.map_err(|error| error.in_file(&self.file))?;
        if solution.lifetime == 0.0 && matches!(solution.status, Status::Optimal | Status::Feasible)
        {
            settings.time_limit =
                settings.time_limit.map(|limit| limit.min(Duration::from_secs(1)));
            solution.diagnosis = match diagnose(&instance, &settings) {
                Err(Error::Stopped) => None,
                diagnosis => diagnosis?.map(|diagnosis| diagnosis.to_string()),
            };
        }

        // Neither output may be lost because the other fails.
        let saved = self.output.as_deref().map_or(Ok(()), |path| save(path, &instance, &solution));
        let text = if self.json {
            io::solution_to_json(&solution)
        } else {
            summary::of(&instance, algorithm, &solution)
        };
        console::print(&text).and(saved)?;
        Ok(if settings.cancel.is_cancelled() { Exit::Interrupted } else { Exit::Answered })
    }
}

fn save(path: &Path, instance: &Instance, solution: &Solution) -> Result<()> {
    let text = match Layout::of(path) {
        Some(layout) => {
            let text = layout.render(instance, solution).map_err(|error| error.in_file(path))?;
            breach::warn(instance, solution);
            text
        }
        None => io::solution_to_json(solution),
    };
    io::write_file(path, text)
}
