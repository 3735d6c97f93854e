//! Prints what `--secure` and `--barriers` cost, for `docs/results.md`. Arguments pick sections by
//! name, and `FAMILIES` is as for the other benchmark.

#[allow(dead_code, reason = "the other benchmark uses the rest")]
#[path = "targets/runner.rs"]
mod runner;

use std::path::{Path, PathBuf};
use std::time::Instant;

use barrier_opt::{find_breach, io};
use itertools::Itertools;

use crate::runner::{
    Run, belt, families, files, geometric_mean, mean, run_sections, solve, summarise,
};

const PAPER: &str = "tests/data/paper";
const LIMIT: u32 = 20;

fn main() {
    run_sections(&[
        ("barriers", barriers),
        ("check", check),
        ("secure", secure),
        ("families", deployments),
    ]);
}

fn on_the_papers_settings(command: &str) -> Vec<Run> {
    files(PAPER).iter().map(|file| solve(command, file, LIMIT)).collect()
}

fn mean_lifetime(runs: &[Run]) -> f64 {
    mean(runs.iter().map(|run| run.solution.lifetime))
}

fn barriers() {
    for (count, model) in itertools::iproduct!([2, 3], ["ilp", "ilp --continuous"]) {
        let command = format!("{model} --barriers {count}");
        let both = |file: &PathBuf| (solve(&command, file, LIMIT), solve(model, file, LIMIT));
        let (runs, ordinary): (Vec<_>, Vec<_>) = files(PAPER).iter().map(both).unzip();
        summarise(&command, runs.iter());
        let ratios = runs
            .iter()
            .zip(&ordinary)
            .map(|(run, one)| run.solution.seconds / one.solution.seconds);
        println!(
            "  mean lifetime {:.1} against {:.1}, in {:.2} times the time",
            mean_lifetime(&runs),
            mean_lifetime(&ordinary),
            geometric_mean(ratios)
        );
    }
}

/// On a secure schedule, since the check stops at the first breach.
fn check() {
    for file in [Path::new(PAPER).join("sensors-400.json"), belt(10_000)] {
        let (instance, ordinary) =
            (io::read_instance(&file).unwrap().value, solve("ilp", &file, LIMIT));
        let (secure, start) = (solve("ilp --secure", &file, LIMIT), Instant::now());
        assert!(find_breach(&instance, &secure.solution.schedule).is_none());
        let seconds = start.elapsed().as_secs_f64();
        println!("{}: check {seconds:.3} s, ilp {ordinary}, secure {secure}", instance.name());
    }
}

fn secure() {
    for algorithm in ["ilp", "reroute", "mmfa"] {
        let [secure, plain] =
            [&format!("{algorithm} --secure"), algorithm].map(on_the_papers_settings);
        if algorithm != "mmfa" {
            summarise(&format!("{algorithm} --secure"), secure.iter());
        }
        let is_breached = |(file, run): &(PathBuf, &Run)| {
            find_breach(&io::read_instance(file).unwrap().value, &run.solution.schedule).is_some()
        };
        let breached = files(PAPER).into_iter().zip(&plain).filter(is_breached).count();
        let [secure, plain] = [&secure, &plain].map(|runs| mean_lifetime(runs));
        println!(
            "{algorithm}: mean lifetime {secure:.1}; without --secure {plain:.1}, and {breached} breached"
        );
    }
}

fn deployments() {
    let runs = families().iter().map(|file| solve("ilp --secure", file, LIMIT)).collect_vec();
    summarise("ilp --secure", runs.iter());
}
