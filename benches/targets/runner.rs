//! Runs `opt` as a user would, one process for each solve.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use barrier_opt::{Solution, Status, io};
use itertools::Itertools;

pub const OURS: &str = env!("CARGO_BIN_EXE_opt");

pub struct Run {
    pub solution: Solution,
    /// As last seen in `/proc`, or 0 where there is none.
    pub peak_megabytes: f64,
    /// Its processor time over its wall time, likewise.
    pub cores: f64,
}

impl Run {
    pub fn is_proved(&self) -> bool {
        self.solution.status == Status::Optimal
    }

    /// The time that building the network took.
    pub fn geometry_seconds(&self) -> f64 {
        self.solution.statistics.stage_seconds["network"]
    }

    /// The most that the gap can be.
    pub fn gap(&self) -> f64 {
        let Solution { lifetime, upper_bound, .. } = self.solution;
        upper_bound.filter(|&bound| bound > lifetime).map_or(0.0, |bound| 1.0 - lifetime / bound)
    }
}

impl std::fmt::Display for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let Solution { lifetime, upper_bound, seconds, .. } = self.solution;
        let bound = upper_bound.map(|bound| format!(" of {}", io::show_number(bound)));
        write!(f, "{}{} in {seconds:.3} s", io::show_number(lifetime), bound.unwrap_or_default())
    }
}

/// Such as `solve("ilp --continuous", file, 20)`.
pub fn solve(command: &str, file: &Path, limit: u32) -> Run {
    solve_by(OURS.as_ref(), command, file, limit)
        .unwrap_or_else(|| panic!("{command} {}", file.display()))
}

pub fn solve_each(command: &str, files: &[PathBuf], limit: u32) -> Vec<Run> {
    files.iter().map(|file| solve(command, file, limit)).collect()
}

/// Summarises the solves of `files`, and those of the baseline.
pub fn side_by_side(label: &str, command: &str, files: &[PathBuf], limit: u32) {
    let both = |file: &PathBuf| (solve(command, file, limit), baseline(command, file, limit));
    let (ours, theirs): (Vec<_>, Vec<_>) = files.iter().map(both).unzip();
    summarise(&format!("{label}, {limit} s"), &ours);
    let pairs = ours.iter().zip(theirs).filter_map(|(ours, theirs)| Some((ours, theirs?)));
    let (ours, theirs): (Vec<_>, Vec<_>) = pairs.unzip();
    if !theirs.is_empty() {
        summarise("baseline", &theirs);
        let pairs = || theirs.iter().zip(ours.iter().copied());
        let memory = pairs().filter(|(theirs, _)| theirs.solution.seconds > 1.0);
        let memory = memory.map(|(theirs, ours)| ours.peak_megabytes / theirs.peak_megabytes);
        println!(
            "  it takes {:.2} times as long; where it takes over 1 s, we need at most {:.2} times its memory",
            time_ratio(pairs()),
            memory.fold(0.0, f64::max)
        );
    }
}

/// The same by the `opt` that `BASELINE` names, if it names one and that gives a result.
pub fn baseline(command: &str, file: &Path, limit: u32) -> Option<Run> {
    solve_by(std::env::var_os("BASELINE")?.as_ref(), command, file, limit)
}

fn solve_by(program: &Path, command: &str, file: &Path, limit: u32) -> Option<Run> {
    let folder = tempfile::tempdir().unwrap();
    let result = folder.path().join("result.json");
    let (started, used) = (Instant::now(), processor_seconds());
    let threads = std::env::var("THREADS").unwrap_or_else(|_| "2".into());
    let peak_megabytes = run_to_the_end(
        (Command::new(program).args(command.split(' ')).arg(file).arg("-o").arg(&result))
            .args(["--threads", &threads, "--time-limit", &limit.to_string()])
            .stdout(Stdio::null()),
    );
    let used = processor_seconds().zip(used).map_or(0.0, |(after, before)| after - before);
    let cores = used / started.elapsed().as_secs_f64();
    Some(Run { solution: io::read_solution(&result).ok()?.value, peak_megabytes, cores })
}

/// What the commands that have ended have used in all.
fn processor_seconds() -> Option<f64> {
    const TICKS_PER_SECOND: f64 = 100.0;
    let stat = std::fs::read_to_string("/proc/self/stat").ok()?;
    let of_children = stat.rsplit(')').next()?.split_whitespace().skip(13).take(2);
    of_children.map(|ticks| Some(ticks.parse::<f64>().ok()? / TICKS_PER_SECOND)).sum()
}

/// Returns the most megabytes that the command was seen to hold.
pub fn run_to_the_end(command: &mut Command) -> f64 {
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    let mut peak_megabytes = 0.0;
    while child.try_wait().unwrap().is_none() {
        peak_megabytes = peak_kilobytes(child.id()).map_or(peak_megabytes, |peak| peak / 1e3);
        std::thread::sleep(Duration::from_millis(2));
    }
    peak_megabytes
}

fn peak_kilobytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok())
}

pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    mean(values.map(f64::ln)).exp()
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let values = values.sorted_by(f64::total_cmp).collect_vec();
    f64::midpoint(values[(values.len() - 1) / 2], values[values.len() / 2])
}

/// How many times as long the first run of each pair takes, in the geometric mean.
pub fn time_ratio<'a>(pairs: impl Iterator<Item = (&'a Run, &'a Run)>) -> f64 {
    geometric_mean(pairs.map(|(run, other)| run.solution.seconds / other.solution.seconds))
}

pub fn mean_lifetime(runs: &[Run]) -> f64 {
    mean(lifetimes(runs))
}

/// Prints how far each lifetime is below that of the `best` run on the same instance.
pub fn print_gaps(label: &str, lifetimes: impl Iterator<Item = f64> + Clone, best: &[Run]) {
    let pairs = lifetimes.clone().zip(best.iter().map(|run| run.solution.lifetime));
    let gaps = pairs.filter(|&(_, best)| best > 0.0).map(|(lifetime, best)| 1.0 - lifetime / best);
    println!(
        "{label}: mean lifetime {:.1}, mean gap {:.1}%, worst {:.1}%, none on {}",
        mean(lifetimes),
        100.0 * mean(gaps.clone()),
        100.0 * gaps.clone().fold(0.0, f64::max),
        gaps.filter(|&gap| gap <= 0.0).count(),
    );
}

pub fn lifetimes(runs: &[Run]) -> impl Iterator<Item = f64> + Clone {
    runs.iter().map(|run| run.solution.lifetime)
}

/// Prints a line on how many runs are proved and how long they took, and one for each that is not.
pub fn summarise(label: &str, runs: &[Run]) {
    let seconds = |run: &Run| run.solution.seconds;
    let slowest = runs.iter().max_by(|a, b| seconds(a).total_cmp(&seconds(b))).unwrap();
    let open = runs.iter().filter(|run| !run.is_proved()).collect_vec();
    println!(
        "{label}: {} of {} proved, {} given up, mean gap {:.2}%, worst {:.2}%, median {:.4} s, slowest {:.2} s ({})",
        runs.len() - open.len(),
        runs.len(),
        open.iter().filter(|run| run.solution.status == Status::Feasible).count(),
        100.0 * mean(runs.iter().map(Run::gap)),
        100.0 * runs.iter().map(Run::gap).fold(0.0, f64::max),
        median(runs.iter().map(seconds)),
        seconds(slowest),
        slowest.solution.instance
    );
    let slow = runs.iter().filter(|run| seconds(run) > 1.0).collect_vec();
    if !slow.is_empty() {
        println!(
            "  {} proved within 2 s; the {} of over 1 s use {:.2} cores",
            runs.iter().filter(|run| run.is_proved() && seconds(run) <= 2.0).count(),
            slow.len(),
            mean(slow.iter().map(|run| run.cores))
        );
    }
    open.iter().take(20).for_each(|run| println!("  {}: {run}", run.solution.instance));
}
