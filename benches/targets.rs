//! Prints the figures of `docs/performance.md`, each from runs made side by side on one thread.
//!
//! Arguments pick sections by name. `HARD` names a folder of further instances to prove.

mod support;

use std::process::Command;
use std::time::Duration;

use barrier_opt::io::{self, AngleReading};
use barrier_opt::{Algorithm, Instance, Method, Slot, Solution, Status, TimeModel, solve};
use itertools::Itertools;

use crate::support::{belt, instances, one_thread};

const PAPER: &str = "tests/data/paper";
const FRESH_SEEDS: [u64; 2] = [2026, 2027];

fn main() {
    let arguments =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect_vec();
    if let [mode, file, algorithm] = &arguments[..]
        && mode == "child"
    {
        return child(file, algorithm);
    }
    let sections: [(&str, fn()); 6] = [
        ("cases", cases),
        ("paper", paper),
        ("fresh", fresh),
        ("hard", hard),
        ("scale", scale),
        ("baseline", baseline),
    ];
    for (name, section) in sections {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            println!("\n== {name}");
            section();
        }
    }
}

fn run(instance: &Instance, algorithm: Algorithm, model: TimeModel, limit: u64) -> Solution {
    let mut settings = one_thread();
    (settings.time_model, settings.time_limit) = (model, Some(Duration::from_secs(limit)));
    solve(instance, algorithm, &settings).unwrap()
}

const INTEGER: TimeModel = TimeModel::Integer(Slot::ONE);

fn report(label: &str, solutions: &[Solution]) {
    let by_time = solutions.iter().sorted_by(|a, b| a.seconds.total_cmp(&b.seconds)).collect_vec();
    let proved = solutions.iter().filter(|solution| solution.status == Status::Optimal).count();
    let (median, slowest) = (by_time[by_time.len() / 2].seconds, by_time[by_time.len() - 1]);
    let (runs, most, name) = (solutions.len(), slowest.seconds, &slowest.instance);
    println!(
        "{label}: {proved} of {runs} proved, median {median:.4} s, slowest {most:.3} s ({name})"
    );
}

fn cases() {
    for model in [INTEGER, TimeModel::Continuous] {
        let solutions = instances("tests/data/cases")
            .iter()
            .map(|case| run(case, Algorithm::ILP, model, 20))
            .collect_vec();
        report(&format!("ilp, {model}"), &solutions);
    }
}

fn paper() {
    prove_and_reroute(&instances(PAPER));
}

fn fresh() {
    for seed in FRESH_SEEDS {
        println!("seed {seed}");
        let suite = io::paper_suite(seed, 10, AngleReading::Half);
        prove_and_reroute(
            &suite.iter().map(|(name, recipe)| recipe.generate(name).unwrap()).collect_vec(),
        );
    }
}

fn prove_and_reroute(instances: &[Instance]) {
    let both = |instance| {
        (run(instance, Algorithm::ILP, INTEGER, 20), run(instance, Algorithm::Reroute, INTEGER, 20))
    };
    let (exact, rerouted): (Vec<_>, Vec<_>) = instances.iter().map(both).unzip();
    report("ilp", &exact);
    report("reroute", &rerouted);
    let gap = |(exact, rerouted): (&Solution, &Solution)| {
        1.0 - rerouted.lifetime / exact.upper_bound.unwrap()
    };
    let gaps = exact.iter().zip(&rerouted).map(gap).collect_vec();
    let (mean, worst) =
        (gaps.iter().sum::<f64>() / gaps.len() as f64, gaps.iter().copied().fold(0.0, f64::max));
    println!(
        "reroute's gap to ilp's bound: mean {:.2}%, worst {:.1}%",
        100.0 * mean,
        100.0 * worst
    );
}

fn baseline() {
    let mut logs = Vec::new();
    for instance in instances(PAPER) {
        let [ours, theirs] = [Method::Colgen, Method::ArcFlow]
            .map(|method| run(&instance, Algorithm::Ilp(method), INTEGER, 60));
        let ratio = theirs.seconds.min(60.0) / ours.seconds;
        println!(
            "{}: colgen {:.4} s, arc-flow {:.2} s ({}), {ratio:.0} times",
            instance.name(),
            ours.seconds,
            theirs.seconds,
            theirs.status
        );
        logs.push(ratio.ln());
    }
    println!("geometric mean: {:.0} times", (logs.iter().sum::<f64>() / logs.len() as f64).exp());
}

fn hard() {
    let Ok(folder) = std::env::var("HARD") else {
        return println!("set HARD to a folder of instances");
    };
    instances(&folder).iter().for_each(|instance| in_own_process(instance, "ilp"));
}

fn scale() {
    for instance in [2000, 10_000, 100_000].map(belt) {
        ["mmfa", "reroute", "ilp"]
            .into_iter()
            .for_each(|algorithm| in_own_process(&instance, algorithm));
    }
}

/// Peak memory can only be read for a whole process.
fn in_own_process(instance: &Instance, algorithm: &str) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("instance.json");
    io::write_file(&file, io::instance_to_json(instance)).unwrap();
    let status = Command::new(std::env::current_exe().unwrap())
        .arg("child")
        .arg(file)
        .arg(algorithm)
        .status();
    assert!(status.unwrap().success());
}

fn child(file: &str, algorithm: &str) {
    let solution = run(&instances(file)[0], algorithm.parse().unwrap(), INTEGER, 120);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim);
    let Solution { instance, status, lifetime, upper_bound, seconds, statistics, .. } = solution;
    let geometry = statistics.stage_seconds["network"];
    println!(
        "{instance}, {algorithm}: {status}, {lifetime} of {upper_bound:?}, {seconds:.2} s (geometry {geometry:.2} s), peak {peak}"
    );
}
