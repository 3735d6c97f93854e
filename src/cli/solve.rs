//! `opt ilp`, `opt mmfa`, `opt tmfa`, `opt greedy` and `opt reroute`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use barrier_opt::explain::WhyZero;
use barrier_opt::{Algorithm, HandOvers, Instance, Result, Settings, Solution, io, solve};

use super::options::{RunOptions, note_waste};
use super::schedule::Layout;
use super::{Exit, console, output, progress, remarks, signals, summary};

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
    /// Also write the result as JSON, or its schedule if FILE ends in .csv or .geojson.
    /// With -, print the JSON instead of a summary
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    output: Option<PathBuf>,
    #[command(flatten, next_help_heading = "The run")]
    run: RunOptions,
    /// The most threads to use; the schedule does not depend on them [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

const OUTPUT: &str = "Output";

impl Args {
    pub fn run(self, algorithm: Algorithm) -> Result<Exit> {
        let file = output::file(self.output.as_deref());
        output::check(file, &[&self.file])?;
        let mut settings = self.settings();
        settings.started = Some(Instant::now());
        signals::cancel_on_signal(&settings.cancel);
        let instance = console::noted(&self.file, io::read_instance)?;
        if let Some((path, layout)) = file.zip(file.and_then(Layout::of)) {
            layout.check(&instance).map_err(|error| error.in_file(path))?;
        }
        note_waste(&instance, [algorithm], &settings);

        let work = || self.solve(&instance, algorithm, &settings);
        let solved =
            if self.verbose { work() } else { progress::with_progress(&settings.progress, work) };
        let (solution, why_zero) = solved.map_err(|error| error.in_file(&self.file))?;

        // Neither output may be lost because the other fails.
        let saved = file.map_or(Ok(None), |path| {
            save(path, &instance, &solution, why_zero.as_ref(), &settings)
        });
        let is_result_printed = self.json || (self.output.is_some() && file.is_none());
        let text = if is_result_printed {
            why_zero.iter().for_each(remarks::note_zero);
            io::solution_to_json(&solution)
        } else {
            let turned = instance.turned_for(&solution)?;
            let noted = saved.as_ref().ok().copied().flatten();
            let hand_overs =
                noted.unwrap_or_else(|| remarks::hand_overs(&turned, &solution, &settings));
            summary::of(&turned, algorithm, &solution, why_zero.as_ref(), hand_overs, &settings)
        };
        console::print(&text).and(saved)?;
        Ok(if settings.cancel.is_cancelled() { Exit::Interrupted } else { Exit::Answered })
    }

    pub fn settings(&self) -> Settings {
        let mut settings = self.run.settings();
        settings.threads = self.threads.unwrap_or(settings.threads);
        settings
    }

    /// The solution and, if its lifetime is 0, the reason.
    pub fn solve(
        &self,
        instance: &Instance,
        algorithm: Algorithm,
        settings: &Settings,
    ) -> Result<(Solution, Option<WhyZero>)> {
        let work = || solve(instance, algorithm, settings);
        let mut solution =
            if self.verbose { progress::with_log(&settings.progress, work) } else { work() }?;
        let why_zero = WhyZero::of(instance, &solution, settings)?;
        solution.diagnosis = why_zero.as_ref().and_then(WhyZero::diagnosis);
        Ok((solution, why_zero))
    }
}

/// Saves what this very run has verified and explained, so neither is done again. A bare schedule
/// comes with a note on its hand-overs, which are then returned.
fn save(
    path: &Path,
    instance: &Instance,
    solution: &Solution,
    why_zero: Option<&WhyZero>,
    settings: &Settings,
) -> Result<Option<HandOvers>> {
    let Some(layout) = Layout::of(path) else {
        return io::write_file(path, io::solution_to_json(solution)).map(|()| None);
    };
    let roster = io::Roster::of(instance, solution)?;
    let text = match layout {
        Layout::Csv => roster.to_csv(),
        Layout::Geojson => roster.to_geojson(why_zero).map_err(|error| error.in_file(path))?,
    };
    io::write_file(path, text)?;
    remarks::note_hand_overs(instance, solution, settings).map(Some)
}
