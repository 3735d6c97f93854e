//! What `--pan` proves and gains.

use itertools::Itertools;

use crate::instances::{files, paper};
use crate::runner::{Run, lifetimes, mean_lifetime, print_gaps, solve_each, summarise};

const LIMIT: u32 = 10;

/// How far below the optimum with panning the presets leave each algorithm.
pub fn presets() {
    let files = paper();
    let best = solve_each("ilp --pan", &files, LIMIT);
    summarise("ilp --pan", &best);
    println!("  mean lifetime {:.1}", mean_lifetime(&best));
    for command in ["ilp", "greedy", "mmfa"] {
        print_gaps(command, lifetimes(&solve_each(command, &files, LIMIT)), &best);
    }
}

/// On instances whose optima lie in known ranges.
pub fn ranges() {
    let ranges = include_str!("../../tests/data/paper.pan.csv");
    let best = solve_each("ilp --pan", &files("tests/data/paper"), LIMIT);
    summarise("ilp --pan", &best);
    let is_in_range = |Run { solution, .. }: &&Run| {
        let row =
            ranges.lines().find_map(|row| row.strip_prefix(&format!("{},", solution.instance)));
        let ends = row.unwrap().split(',').map(|end| end.parse::<f64>().unwrap());
        let (least, most) = ends.collect_tuple().unwrap();
        (least..=most).contains(&solution.lifetime)
    };
    println!("  {} in their ranges", best.iter().filter(is_in_range).count());
}
