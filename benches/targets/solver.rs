//! How soon `ilp` proves the optimum on a region.

use itertools::{Itertools, iproduct};

use crate::instances::{belt, families, files, generated, paper};
use crate::runner::{
    Run, geometric_mean, lifetimes, median, print_gaps, side_by_side, solve, summarise, time_ratio,
};

const LIMIT: u32 = 20;

/// `ilp` beside its own geometry, `reroute`, and HiGHS on arc-flow.
pub fn settings() {
    const LIMIT: u32 = 10;
    let each = |file| ["ilp", "reroute", "ilp --method arc-flow"].map(|it| solve(it, file, LIMIT));
    let files = paper();
    let (ilp, reroute, arc_flow): (Vec<_>, Vec<_>, Vec<_>) =
        files.iter().map(|file| <(_, _, _)>::from(each(file))).multiunzip();

    summarise("ilp", &ilp);
    println!(
        "  geometry: median {:.4} s, and the whole solve takes {:.1} times as long",
        median(ilp.iter().map(Run::geometry_seconds)),
        geometric_mean(ilp.iter().map(|run| run.solution.seconds / run.geometry_seconds()))
    );
    summarise("reroute", &reroute);
    print_gaps("  to the optimum", lifetimes(&reroute), &ilp);
    summarise("arc-flow", &arc_flow);
    let pairs = arc_flow.iter().zip(&ilp);
    println!(
        "  it takes {:.0} times as long, and {:.0} times on those that it proves",
        time_ratio(pairs.clone()),
        time_ratio(pairs.filter(|(arc_flow, _)| arc_flow.is_proved()))
    );
}

/// One instance for each of the paper's settings under each reading, as a quick measure of speed.
pub fn paper_settings() {
    let suite = |angle| {
        generated(&format!("paper-{angle}"), &format!("--suite paper --repeats 1 --angle {angle}"))
    };
    side_by_side("both readings", "ilp", &["half", "full"].map(suite).concat(), 2);
}

/// Ten instances for each of the paper's settings, under both readings of its angle.
pub fn readings() {
    let suite = |angle| generated(angle, &format!("--suite paper --repeats 10 --angle {angle}"));
    side_by_side("both readings", "ilp", &["half", "full"].map(suite).concat(), LIMIT);
}

pub fn deployments() {
    let files = families();
    for command in ["ilp", "ilp --continuous"] {
        side_by_side(command, command, &files, LIMIT);
    }
}

/// Small instances with long or very unequal batteries.
pub fn batteries() {
    const FIELDS: [&str; 5] = [
        "--sensors 14 --region 28x25 --radius 12..20 --fov 10..60 --orientations 1..3",
        "--sensors 20 --region 110x70 --radius 25..45 --fov 20 --orientations 2..8",
        "--sensors 24 --region 140x75 --radius 25..45 --fov 90 --orientations 1..3",
        "--sensors 30 --region 90x60 --radius 25..45 --fov 40 --orientations 1..4",
        "--sensors 40 --region 160x80 --radius 25..45 --fov 90 --orientations 1..4",
    ];
    const BATTERIES: [&str; 4] = [
        "300000..1000000",
        "300000000..1000000000",
        "1,2,3,1000000000",
        "1,17,230,4099,65001,870011,12345678,310516976,1000000000",
    ];
    let draw = |(index, (field, battery))| {
        let recipe = format!("{field} --lifetime {battery} --repeats 500");
        generated(&format!("batteries/{index}"), &recipe)
    };
    let drawn = iproduct!(FIELDS, BATTERIES).enumerate().flat_map(draw).collect_vec();
    side_by_side("tests/data/batteries", "ilp", &files("tests/data/batteries"), 1);
    side_by_side("generated", "ilp", &drawn, 1);
}

pub fn belts() {
    for (file, command) in iproduct!([2000, 10_000, 100_000].map(belt), ["ilp", "reroute", "mmfa"])
    {
        let run = solve(command, &file, 60);
        println!(
            "{}: {command} {run}, geometry {:.2} s, {:.0} MB",
            run.solution.instance,
            run.geometry_seconds(),
            run.peak_megabytes
        );
    }
}
