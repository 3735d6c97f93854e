//! How long whole commands outlast their time limit, summary and saved schedule included.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use itertools::{Itertools, iproduct};

use crate::instances::{generated, one_of_each};
use crate::runner::{OURS, median, run_to_the_end};

const LIMIT: f64 = 0.3;
const DEMANDS: [&str; 4] = ["ilp", "ilp --barriers 2", "ilp --continuous", "ilp --pan"];

/// Few cameras and many obstacles, so that many have no barrier.
fn small_sites() -> Vec<PathBuf> {
    let cameras = [(6, 90), (10, 120), (15, 45), (30, 60), (60, 90)];
    let draw = |(shape, (sensors, fov), obstacles)| {
        let recipe = format!(
            "--shape {shape} --sensors {sensors} --fov {fov} --radius 30..60 --region 250x40 \
             --obstacles {obstacles} --repeats 5"
        );
        generated(&format!("overruns/{shape}-{sensors}-{obstacles}"), &recipe)
    };
    iproduct!(["bent", "ring"], cameras, [8, 30]).flat_map(draw).collect()
}

struct Ending {
    /// Negative if it ended before the limit.
    seconds_late: f64,
    peak_megabytes: f64,
    summary: String,
}

fn run(command: &str, file: &Path, limit: f64) -> Ending {
    let folder = tempfile::tempdir().unwrap();
    let [summary, shifts] = ["summary.txt", "shifts.csv"].map(|name| folder.path().join(name));
    let mut opt = Command::new(OURS);
    opt.args(command.split(' ')).arg(file).arg("-o").arg(shifts);
    opt.args(["--threads", "1", "--time-limit", &limit.to_string()]);
    let start = Instant::now();
    let peak_megabytes = run_to_the_end(opt.stdout(std::fs::File::create(&summary).unwrap()));
    let seconds_late = start.elapsed().as_secs_f64() - limit;
    let summary = std::fs::read_to_string(summary).unwrap().split_whitespace().join(" ");
    assert!(summary.contains("lifetime"), "{command} {}", file.display());
    Ending { seconds_late, peak_megabytes, summary }
}

fn summarise(label: &str, endings: &[Ending]) {
    let saying = |words| endings.iter().filter(|it| it.summary.contains(words)).count();
    let most = |value: fn(&Ending) -> f64| endings.iter().map(value).fold(f64::MIN, f64::max);
    println!(
        "{label}: {} of {} within 1 s of the limit, median {:+.2} s, latest {:+.2} s, at most {:.0} MB; \
         {} with lifetime 0, {} with a way in, {} without a cause, {} with hand-overs and {} with \
         shifts left unchecked",
        endings.iter().filter(|it| it.seconds_late <= 1.0).count(),
        endings.len(),
        median(endings.iter().map(|it| it.seconds_late)),
        most(|it| it.seconds_late),
        most(|it| it.peak_megabytes),
        saying("why 0"),
        saying("there is a way in"),
        saying("before it found the cause"),
        saying("time ran out"),
        saying("time to check only"),
    );
}

pub fn small() {
    let sites = small_sites();
    for command in DEMANDS {
        let endings = sites.iter().map(|file| run(command, file, LIMIT)).collect_vec();
        summarise(command, &endings);
    }
}

/// Instances on which one step after the solve would take far longer than the limit.
pub fn heavy() {
    const HEAVY: [(&str, &str, &str); 4] = [
        (
            "forest",
            "--sensors 1000 --shape ring --region 4000x150 --obstacles 5000 --radius 8",
            "ilp",
        ),
        (
            "shadows",
            "--sensors 40 --shape ring --region 240x30 --obstacles 150 --radius 70 --fov 140",
            "ilp",
        ),
        ("long-ring", "--sensors 4000 --shape ring --region 8000x100 --obstacles 200", "reroute"),
        ("forty-barriers", "--sensors 1500", "ilp --barriers 40 --continuous"),
    ];
    for (name, recipe, command) in HEAVY {
        let file = one_of_each(&[(name, recipe)]).remove(0);
        summarise(name, &[1.0, 2.0, 4.0].map(|limit| run(command, &file, limit)));
    }
}
