//! Prints the figures of `docs/performance.md`, which also says what the variables `BASELINE`,
//! `FAMILIES`, `HARD`, `TOUGH` and `SEED` add. Arguments pick sections by name.

mod frontier;
mod runner;

use std::path::PathBuf;

use itertools::Itertools;

use crate::runner::{
    Run, baseline, belt, families, files, generated, geometric_mean, mean, named_by, run_sections,
    solve, summarise,
};

const PAPER: &str = "tests/data/paper";
const LIMIT: u32 = 20;

fn main() {
    run_sections(&[
        ("families", deployments),
        ("batteries", batteries),
        ("frontier", frontier::frontier),
        ("scale", scale),
        ("anytime", anytime),
        ("tough", tough),
        ("fresh", fresh),
        ("paper", paper),
    ]);
}

/// Solves each instance and then has the baseline do so.
fn side_by_side(label: &str, command: &str, instances: &[PathBuf]) {
    let both = |file: &PathBuf| (solve(command, file, LIMIT), baseline(command, file, LIMIT));
    let runs = instances.iter().map(both).collect_vec();
    summarise(label, runs.iter().map(|(ours, _)| ours));
    let pairs =
        runs.iter().filter_map(|(ours, theirs)| Some((ours, theirs.as_ref()?))).collect_vec();
    summarise("  baseline", pairs.iter().map(|&(_, theirs)| theirs));
    for least in [0.0, 1.0] {
        let slow = pairs.iter().filter(|(_, theirs)| theirs.solution.seconds > least).collect_vec();
        if !slow.is_empty() {
            let ratio = geometric_mean(slow.iter().map(|(ours, theirs)| speed_up(ours, theirs)));
            println!("  {ratio:.1} times faster on the {} that take it over {least} s", slow.len());
        }
    }
}

fn speed_up(ours: &Run, theirs: &Run) -> f64 {
    theirs.solution.seconds / ours.solution.seconds
}

fn deployments() {
    let instances = families();
    side_by_side("integer time", "ilp", &instances);
    side_by_side("continuous time", "ilp --continuous", &instances);
}

fn batteries() {
    let (ours, theirs): (Vec<_>, Vec<_>) = files("tests/data/batteries")
        .iter()
        .map(|file| (solve("ilp", file, 1), baseline("ilp", file, 1)))
        .unzip();
    summarise("within 1 s", ours.iter());
    summarise("  baseline", theirs.iter().flatten());
}

fn fresh() {
    let suite = |angle| {
        generated(
            &format!("fresh-{angle}"),
            &format!("--suite paper --repeats 10 --seed 2026 --angle {angle}"),
        )
    };
    side_by_side("both readings", "ilp", &["half", "full"].map(suite).concat());
}

fn tough() {
    let runs = named_by("TOUGH").iter().map(|file| solve("ilp", file, 60)).collect_vec();
    summarise("within 60 s", runs.iter());
}

/// How far `ilp` is behind `reroute` when both are stopped. A proved run is as good at any later limit.
fn anytime() {
    let mut open = families();
    for limit in [1, 5, LIMIT] {
        let (count, mut behind) = (open.len(), 0);
        open.retain(|file| {
            let exact = solve("ilp", file, limit);
            if !exact.is_proved() {
                let (ours, rerouted) = (exact.solution.lifetime, solve("reroute", file, limit));
                let theirs = rerouted.solution.lifetime;
                behind += usize::from(theirs - ours > f64::max(1.0, 1e-3 * theirs));
                println!("  {}: ilp {exact}, reroute {rerouted}", exact.solution.instance);
            }
            !exact.is_proved()
        });
        println!("at {limit} s, ilp is over a slot and 0.1% behind on {behind} of {count}");
    }
}

fn scale() {
    let show = |run: &Run| format!("{run}, {:.0} MB", run.peak_megabytes);
    for file in named_by("HARD").into_iter().chain([2000, 10_000, 100_000].map(belt)) {
        let (ours, theirs) = (solve("ilp", &file, 120), baseline("ilp", &file, 120));
        let geometry = ours.solution.statistics.stage_seconds["network"];
        println!("{}: ilp {}, geometry {geometry:.2} s", ours.solution.instance, show(&ours));
        theirs.iter().for_each(|theirs| println!("  baseline {}", show(theirs)));
        ["mmfa", "reroute"]
            .iter()
            .for_each(|other| println!("  {other} {}", show(&solve(other, &file, 120))));
    }
}

/// One instance for each of the paper's settings: `ilp` beside `reroute`, and beside arc-flow.
fn paper() {
    let all =
        |file: &PathBuf| ["ilp", "reroute", "ilp --method arc-flow"].map(|c| solve(c, file, LIMIT));
    let runs = files(PAPER).iter().map(all).collect_vec();
    summarise("ilp", runs.iter().map(|[ilp, ..]| ilp));

    let gaps = runs.iter().map(|[ilp, reroute, _]| {
        1.0 - reroute.solution.lifetime / ilp.solution.upper_bound.unwrap()
    });
    let seconds =
        runs.iter().map(|[_, reroute, _]| reroute.solution.seconds).sorted_by(f64::total_cmp);
    println!(
        "reroute: mean gap {:.2}%, worst {:.1}%, median {:.4} s",
        100.0 * mean(gaps.clone()),
        100.0 * gaps.fold(0.0, f64::max),
        seconds.collect_vec()[runs.len() / 2]
    );

    let finished = runs.iter().filter(|[.., arc_flow]| arc_flow.solution.seconds < LIMIT.into());
    for (which, runs) in
        [("all", runs.iter().collect_vec()), ("those it finishes", finished.collect())]
    {
        let ratio = geometric_mean(runs.iter().map(|[ilp, _, arc_flow]| speed_up(ilp, arc_flow)));
        println!("{ratio:.0} times faster than arc-flow on {which} ({})", runs.len());
    }
}
