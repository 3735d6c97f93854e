//! `opt ilp`, `opt mmfa`, `opt tmfa` and `opt reroute`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use barrier_opt::{
    Algorithm, Error, Instance, Progress, Result, Solution, Status, diagnose, io, solve,
};

use super::options::{RunOptions, note_stranded};
use super::schedule::Layout;
use super::{Exit, console, summary};

#[derive(clap::Args)]
pub struct Args {
    /// The instance
    file: PathBuf,
    /// Print the result as JSON instead of a summary
    #[arg(long)]
    json: bool,
    /// Also write the result as JSON, or its schedule if FILE ends in .csv or .geojson
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
    /// Threads for the geometry; the result does not depend on them [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Args {
    pub fn run(self, algorithm: Algorithm) -> Result<Exit> {
        console::check_distinct(self.output.as_deref(), &[&self.file])?;
        let mut settings = self.run.settings();
        settings.threads = self.threads.unwrap_or(settings.threads);
        let instance = console::noted(&self.file, io::read_instance)?;
        note_stranded(&instance, settings.time_model);

        let solved = showing(&settings.progress, || solve(&instance, algorithm, &settings));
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
        Some(layout) => layout.render(instance, solution).map_err(|error| error.in_file(path))?,
        None => io::solution_to_json(solution),
    };
    io::write_file(path, text)
}

/// Does `work`, and once it has taken a second, logs each change in its progress.
fn showing<T>(progress: &Progress, work: impl FnOnce() -> T) -> T {
    const QUIET_SECONDS: u64 = 10;
    let (finished, waiting) = mpsc::channel::<()>();
    let start = Instant::now();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut shown, mut shown_at) = (None, start);
            while waiting.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
                let Some(latest @ (lifetime, bound)) = progress.latest() else { continue };
                if shown.replace(latest) != Some(latest)
                    || shown_at.elapsed().as_secs() >= QUIET_SECONDS
                {
                    shown_at = Instant::now();
                    let gap = summary::percent(lifetime, bound);
                    let ([lifetime, bound], time) =
                        ([lifetime, bound].map(io::show_number), start.elapsed().as_secs_f64());
                    console::log(format_args!(
                        "{time:6.1} s  lifetime {lifetime}  bound {bound}  gap at most {gap}"
                    ));
                }
            }
        });
        let _finished = finished;
        work()
    })
}
