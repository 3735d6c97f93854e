//! Prints what `--pan` proves and gains, for `docs/results.md`. Arguments pick sections by name.

#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "targets/runner.rs"]
mod runner;

use std::path::PathBuf;

use itertools::Itertools;

use crate::runner::{Run, files, generated, mean, run_sections, solve, summarise};

const PAPER: &str = "tests/data/paper";
const LIMIT: u32 = 10;

fn main() {
    run_sections(&[("targets", targets), ("variants", variants), ("others", others)]);
}

fn on(files: &[PathBuf], command: &str) -> Vec<Run> {
    files.iter().map(|file| solve(command, file, LIMIT)).collect()
}

/// The proofs on the paper's settings, and how far below them the presets leave each algorithm.
fn targets() {
    let (files, ranges) = (files(PAPER), include_str!("../tests/data/paper.pan.csv"));
    let best = on(&files, "ilp --pan");
    summarise("ilp --pan", best.iter());
    let is_in_range = |Run { solution, .. }: &&Run| {
        let row =
            ranges.lines().find_map(|row| row.strip_prefix(&format!("{},", solution.instance)));
        let ends = row.unwrap().split(',').map(|end| end.parse::<f64>().unwrap());
        let (least, most) = ends.collect_tuple().unwrap();
        (least..=most).contains(&solution.lifetime)
    };
    println!("  {} in their ranges", best.iter().filter(is_in_range).count());
    println!("  mean lifetime {:.1}", mean(best.iter().map(|run| run.solution.lifetime)));

    for command in ["reroute --pan", "ilp", "greedy", "mmfa"] {
        let runs = on(&files, command);
        let gap = |(run, best): (&Run, &Run)| 1.0 - run.solution.lifetime / best.solution.lifetime;
        let gaps = runs.iter().zip(&best).map(gap).collect_vec();
        println!(
            "{command}: mean lifetime {:.1}, mean gap {:.1}%, worst {:.1}%, none on {}",
            mean(runs.iter().map(|run| run.solution.lifetime)),
            100.0 * mean(gaps.iter().copied()),
            100.0 * gaps.iter().copied().fold(0.0, f64::max),
            gaps.iter().filter(|&&gap| gap <= 0.0).count(),
        );
    }
}

fn variants() {
    for demand in ["--continuous", "--barriers 2", "--secure"] {
        let command = format!("ilp --pan {demand}");
        summarise(&command, on(&files(PAPER), &command).iter());
    }
}

/// Instances that the refinement was not developed on.
fn others() {
    for (name, recipe) in [
        ("pan-paper", "--sensors 200"),
        ("pan-narrow", "--sensors 200 --fov 30"),
        ("pan-sparse", "--sensors 60 --fov 45"),
        ("pan-long", "--sensors 1000 --region 1500x150"),
    ] {
        let files = generated(name, &format!("{recipe} --repeats 10 --seed 101"));
        summarise(recipe, on(&files, "ilp --pan").iter());
    }
}
