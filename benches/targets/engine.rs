//! Whether `ilp` gives up, how many of its proofs can be rechecked, and what each of its stages earns.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use barrier_opt::internals::without;
use barrier_opt::{Algorithm, Cancel, Proof, Settings, Solution, Status, io, verify};
use itertools::{Itertools, iproduct};

use crate::instances::{files, generated};
use crate::runner::{geometric_mean, side_by_side, solve_each};

/// So many draws from each of 24 deployments of 35 to 100 cameras, half of them on sites.
fn small_draws(repeats: usize) -> Vec<PathBuf> {
    const CAMERAS: [&str; 6] = [
        "--sensors 35 --radius 80 --fov 60 --lifetime 1..50",
        "--sensors 45 --radius 60 --fov 45 --lifetime 5..50",
        "--sensors 60 --radius 40..80 --lifetime 1..10",
        "--sensors 70 --radius 50 --fov 60 --lifetime 1..3",
        "--sensors 85 --radius 40..80 --fov 45 --lifetime 1..50",
        "--sensors 100 --radius 40 --lifetime 5..50",
    ];
    const GROUNDS: [&str; 4] = [
        "--region 300x150",
        "--region 200x70",
        "--shape bent --region 200x70 --obstacles 20",
        "--shape ring --region 250x40 --obstacles 10",
    ];
    let draw = |(index, (cameras, ground))| {
        generated(
            &format!("draws-{repeats}/{index}"),
            &format!("{cameras} {ground} --repeats {repeats}"),
        )
    };
    iproduct!(CAMERAS, GROUNDS).enumerate().flat_map(draw).collect()
}

/// A third of a thousand runs for each number of barriers.
pub fn draws() {
    let files = small_draws(14);
    for command in ["ilp", "ilp --barriers 2", "ilp --barriers 3"] {
        side_by_side(command, command, &files, 3);
    }
}

/// The optima that prices alone do not prove.
pub fn certificates() {
    let narrow = generated("full", "--suite paper --repeats 10 --angle full");
    let extra = std::env::var_os("INSTANCES").map(files).unwrap_or_default();
    let files = [files("tests/data/cases"), narrow, extra].concat();
    let runs = files.iter().zip(solve_each("ilp", &files, 20));
    let is_searched =
        |it: &Solution| it.certificate.as_ref().is_some_and(|it| it.proof == Proof::Search);
    let searched =
        runs.filter(|(_, run)| run.is_proved() && is_searched(&run.solution)).collect_vec();
    let is_confirmed = |file: &Path, solution: &Solution| {
        let instance = io::read_instance(file).unwrap().value;
        verify(&instance, solution, &Cancel::default()).unwrap().proves_optimal(solution)
    };
    let trusted =
        searched.iter().filter(|(file, run)| !is_confirmed(file, &run.solution)).collect_vec();
    println!("{} of {} are confirmed", searched.len() - trusted.len(), searched.len());
    trusted.iter().for_each(|(_, run)| println!("  {}: {run}", run.solution.instance));
}

/// The stages that can be switched off, by their names in the log.
const STAGES: [&str; 15] = [
    "components",
    "route",
    "estimate",
    "balance",
    "strip",
    "window",
    "round",
    "pump",
    "remainder",
    "open",
    "capped",
    "dive",
    "bottleneck",
    "group",
    "tree",
];
/// Of the solves that use a stage, up to so many are done again without it. They are evenly spaced: the
/// slowest would be the unlucky ones, which any change speeds up.
const TRIALS: usize = 120;
const LIMIT: Duration = Duration::from_secs(3);

struct Trial {
    file: PathBuf,
    barriers: u32,
}

impl Trial {
    fn run(&self, skipped: &[&str]) -> Solution {
        let mut settings = Settings::default();
        (settings.threads, settings.time_limit) = (NonZeroUsize::MIN, Some(LIMIT));
        settings.coverage.barriers = NonZeroU32::new(self.barriers).unwrap();
        let instance = io::read_instance(&self.file).unwrap().value;
        barrier_opt::solve(&instance, Algorithm::ILP, &without(skipped, &settings)).unwrap()
    }
}

fn trials() -> Vec<Trial> {
    const DEPLOYMENTS: [(&str, u32); 9] = [
        ("--suite paper --angle full --repeats 4", 1),
        ("--sensors 1500 --region 2250x150 --repeats 3", 1),
        ("--sensors 1000 --region 1500x150 --lifetime 100..1000 --repeats 3", 1),
        ("--sensors 200 --fov 45 --lifetime 100..1000 --repeats 6", 1),
        ("--sensors 400 --shape ring --region 800x100 --obstacles 20 --repeats 3", 1),
        ("--sensors 200 --repeats 3", 2),
        (
            "--sensors 30 --region 30x400 --radius 12..20 --fov 10..40 --orientations 3 --repeats 20",
            1,
        ),
        (
            "--sensors 14 --region 28x25 --radius 12..20 --fov 10..60 --lifetime 999999999 --repeats 200",
            1,
        ),
        (
            "--sensors 30 --region 90x60 --radius 25..45 --fov 40 --lifetime 300000..1000000 --repeats 200",
            1,
        ),
    ];
    let each = |(index, (recipe, barriers))| {
        generated(&format!("stages/{index}"), recipe)
            .into_iter()
            .map(move |file| Trial { file, barriers })
    };
    let small = small_draws(8).into_iter().zip((1..=3).cycle());
    let long = files("tests/data/batteries").into_iter().map(|file| (file, 1));
    let small = small.chain(long).map(|(file, barriers)| Trial { file, barriers });
    DEPLOYMENTS.into_iter().enumerate().flat_map(each).chain(small).collect()
}

/// Each stage on the solves that use it, with it and without it.
pub fn stages() {
    let trials = trials();
    let whole = trials.iter().map(|trial| (trial, trial.run(&[]))).collect_vec();
    let is_proved = |solution: &&Solution| solution.status == Status::Optimal;
    println!(
        "{} solves. Stage, solves that use it, tried, proved with, without, time without",
        whole.len()
    );
    for stage in STAGES {
        let is_used_by =
            |it: &Solution| it.trace.iter().any(|it| it.stage.split('/').contains(&stage));
        let users = whole.iter().filter(|(_, solution)| is_used_by(solution)).collect_vec();
        let tried = users.iter().step_by(users.len().div_ceil(TRIALS).max(1));
        let pairs = tried.map(|(trial, with)| (with, trial.run(&[stage]))).collect_vec();
        println!(
            "{stage} {} {} {} {} {:.2}",
            users.len(),
            pairs.len(),
            pairs.iter().map(|(with, _)| *with).filter(is_proved).count(),
            pairs.iter().map(|(_, without)| without).filter(is_proved).count(),
            geometric_mean(pairs.iter().map(|(with, without)| without.seconds / with.seconds)),
        );
    }
}
