//! What MMFA loses in normalising, and what `--barriers` and `--secure` cost.

use std::path::PathBuf;

use barrier_opt::{find_breach, io};

use crate::instances::paper;
use crate::runner::{Run, lifetimes, mean_lifetime, print_gaps, solve_each, summarise, time_ratio};

const LIMIT: u32 = 10;

fn on_the_papers_settings(command: &str) -> Vec<Run> {
    solve_each(command, &paper(), LIMIT)
}

pub fn normalisation() {
    let best = on_the_papers_settings("ilp");
    summarise("ilp", &best);
    println!("  mean lifetime {:.1}", mean_lifetime(&best));
    for command in ["greedy", "mmfa --normalisation most-relief", "mmfa"] {
        print_gaps(command, lifetimes(&on_the_papers_settings(command)), &best);
    }
    // No way of removing flow keeps more than the best fractional one, even if nothing is dropped.
    let subflows = on_the_papers_settings("mmfa --normalisation best-subflow --continuous");
    let ceilings = subflows.iter().map(|Run { solution, .. }| {
        (solution.lifetime + solution.statistics.dropped.unwrap() + 1e-6).floor()
    });
    print_gaps("the ceiling of any stage 3", ceilings, &best);
}

pub fn barriers() {
    let one = on_the_papers_settings("ilp");
    for command in ["ilp --barriers 2", "ilp --barriers 3"] {
        let runs = on_the_papers_settings(command);
        summarise(command, &runs);
        println!(
            "  mean lifetime {:.1} against {:.1}, in {:.2} times the time",
            mean_lifetime(&runs),
            mean_lifetime(&one),
            time_ratio(runs.iter().zip(&one))
        );
    }
}

pub fn secure() {
    let is_breached = |(file, run): &(PathBuf, &Run)| {
        find_breach(&io::read_instance(file).unwrap().value, &run.solution.schedule).is_some()
    };
    let [secure, plain] = ["ilp --secure", "ilp"].map(on_the_papers_settings);
    summarise("ilp --secure", &secure);
    print_gaps("  to the ordinary optimum", lifetimes(&secure), &plain);
    let breached = paper().into_iter().zip(&plain).filter(is_breached).count();
    println!("  without --secure, {breached} schedules have a breach");
}
