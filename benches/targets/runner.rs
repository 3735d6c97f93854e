//! Runs `opt` as a user would, one process and one thread for each solve.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use barrier_opt::{Solution, Status, io};
use itertools::Itertools;

const OURS: &str = env!("CARGO_BIN_EXE_opt");

pub struct Run {
    pub solution: Solution,
    /// As last seen in `/proc`, or 0 where there is none.
    pub peak_megabytes: f64,
}

impl Run {
    pub fn is_proved(&self) -> bool {
        self.solution.status == Status::Optimal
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

/// The same by the `opt` that `BASELINE` names, if it names one and that gives a result.
pub fn baseline(command: &str, file: &Path, limit: u32) -> Option<Run> {
    solve_by(std::env::var_os("BASELINE")?.as_ref(), command, file, limit)
}

fn solve_by(program: &Path, command: &str, file: &Path, limit: u32) -> Option<Run> {
    let folder = tempfile::tempdir().unwrap();
    let result = folder.path().join("result.json");
    let mut child =
        (Command::new(program).args(command.split(' ')).arg(file).arg("-o").arg(&result))
            .args(["--threads", "1", "--time-limit", &limit.to_string()])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
    let mut peak_megabytes = 0.0;
    while child.try_wait().unwrap().is_none() {
        peak_megabytes = peak_kilobytes(child.id()).map_or(peak_megabytes, |peak| peak / 1e3);
        std::thread::sleep(Duration::from_millis(5));
    }
    Some(Run { solution: io::read_solution(&result).ok()?.value, peak_megabytes })
}

fn peak_kilobytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok())
}

/// The instances in a folder, by name.
pub fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "json"))
        .sorted()
        .collect()
}

/// The instances in the folder that an environment variable names, if it is set.
pub fn named_by(variable: &str) -> Vec<PathBuf> {
    std::env::var_os(variable).map(files).unwrap_or_default()
}

/// The instances that `opt generate` makes of `arguments`, in a folder called `name`.
pub fn generated(name: &str, arguments: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut generate = Command::new(OURS);
    generate.arg("generate").args(arguments.split(' ')).stderr(Stdio::null());
    if arguments.contains("--repeats") {
        generate.arg("--out").arg(&folder);
    } else {
        generate.arg("-o").arg(folder.join(format!("{name}.json")));
    }
    assert!(generate.status().unwrap().success(), "{arguments}");
    files(folder)
}

/// A belt of any length, with the paper's 200 sensors on every 300 x 150.
pub fn belt(sensors: usize) -> PathBuf {
    generated(
        &format!("belt-{sensors}"),
        &format!("--sensors {sensors} --region {}x150", sensors * 3 / 2),
    )
    .remove(0)
}

/// The folder `FAMILIES`, or else three draws from each of 16 deployments that papers use.
pub fn families() -> Vec<PathBuf> {
    const FAMILIES: [(&str, &str); 16] = [
        ("beams", "--sensors 300 --fov 10"),
        ("belt", "--sensors 1000 --region 1500x150"),
        ("clusters", "--sensors 500 --deploy clusters --scatter 25"),
        ("dense", "--sensors 1000"),
        (
            "discs",
            "--sensors 1000 --region 1000x150 --radius 20..30 --fov 360 --orientations 1 --lifetime 1..10",
        ),
        ("equal-batteries", "--sensors 400 --fov 60 --lifetime 1"),
        ("grid", "--sensors 288 --deploy grid --radius 30 --fov 80 --headings even --lifetime 2"),
        ("hours", "--sensors 400 --lifetime 100..1000"),
        ("line", "--sensors 500 --region 1000x100 --deploy line --fov 60"),
        ("long-belt", "--sensors 3000 --region 4500x150"),
        ("long-hours", "--sensors 1500 --region 2250x150 --lifetime 100..1000"),
        (
            "mixed",
            "--sensors 400 --radius 15..60 --fov 30..120 --orientations 1..8 --lifetime 1..10",
        ),
        ("narrow", "--sensors 400 --fov 45"),
        ("quadrants", "--sensors 400 --headings even"),
        ("rotating", "--sensors 200 --fov 45 --orientations 24 --headings even"),
        ("short-range", "--sensors 600 --radius 20 --fov 60"),
    ];
    let draw = |((name, recipe), seed): ((&str, &str), u32)| {
        generated(&format!("{name}-{seed}"), &format!("{recipe} --seed {seed}"))
    };
    let drawn = || itertools::iproduct!(FAMILIES, 1..=3).flat_map(draw).collect();
    std::env::var_os("FAMILIES").map_or_else(drawn, files)
}

/// Runs the sections that the command line names, or all.
pub fn run_sections(sections: &[(&str, fn())]) {
    let wanted =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect_vec();
    for (name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|argument| argument == name) {
            println!("\n== {name}");
            section();
        }
    }
}

pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    mean(values.map(f64::ln)).exp()
}

/// Prints a line on how many runs are proved and how long they took, and one for each that is not.
pub fn summarise<'a>(label: &str, runs: impl Iterator<Item = &'a Run>) {
    let runs =
        runs.sorted_by(|a, b| a.solution.seconds.total_cmp(&b.solution.seconds)).collect_vec();
    let Some(slowest) = runs.last().map(|run| &run.solution) else { return };
    let open = runs.iter().filter(|run| !run.is_proved()).collect_vec();
    println!(
        "{label}: {} of {} proved, mean gap {:.2}%, median {:.4} s, slowest {:.2} s ({})",
        runs.len() - open.len(),
        runs.len(),
        100.0 * mean(runs.iter().map(|run| run.gap())),
        runs[runs.len() / 2].solution.seconds,
        slowest.seconds,
        slowest.instance
    );
    open.iter().take(20).for_each(|run| println!("  {}: {run}", run.solution.instance));
}
