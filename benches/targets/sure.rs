//! Blind spots and errors: what they cost in time and in lifetime, and whether schedules hold.

#[path = "../../tests/library/sure/definition.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod definition;
#[path = "../../tests/library/sure/draws.rs"]
mod draws;

use std::path::{Path, PathBuf};

use barrier_opt::io;
use itertools::Itertools;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use crate::instances::{files, generated, paper};
use crate::runner::{Run, geometric_mean, mean_lifetime, solve, solve_each, summarise, time_ratio};

const LIMIT: u32 = 10;
const ERRORS: &str = "--min-radius 3 --position-error 1.5 --heading-error 2.5";
const SITES: [(&str, &str); 4] = [
    ("ring", "--sensors 300 --shape ring --obstacles 20"),
    ("narrow-ring", "--sensors 300 --shape ring --fov 30 --obstacles 8"),
    ("river", "--sensors 300 --shape bent --region 600x100"),
    ("village", "--sensors 300 --shape bent --obstacles 30"),
];

fn real_paper() -> Vec<PathBuf> {
    generated("sure/paper", &format!("--suite paper --repeats 1 {ERRORS}"))
}

/// Three draws of each site.
fn real_sites() -> Vec<PathBuf> {
    let draw = |(name, recipe)| {
        generated(&format!("sure/{name}"), &format!("{recipe} --repeats 3 {ERRORS}"))
    };
    SITES.into_iter().flat_map(draw).collect()
}

pub fn known() {
    for command in ["ilp", "ilp --continuous"] {
        summarise(command, &solve_each(command, &files("tests/data/sure"), LIMIT));
    }
}

/// The paper's settings with errors and without, each by the quickest of three runs.
pub fn settings() {
    let quickest = |file: &Path| {
        let runs = (0..3).map(|_| solve("ilp", file, LIMIT));
        runs.min_by(|a, b| a.solution.seconds.total_cmp(&b.solution.seconds)).unwrap()
    };
    let pairs = real_paper().into_iter().zip(paper());
    let (real, ideal): (Vec<_>, Vec<_>) = pairs.map(|(a, b)| (quickest(&a), quickest(&b))).unzip();
    summarise("with errors", &real);
    summarise("without", &ideal);
    let geometry =
        real.iter().zip(&ideal).map(|(a, b)| a.geometry_seconds() / b.geometry_seconds());
    println!(
        "{:.2} times the time, and {:.2} times in the geometry; mean lifetime {:.1} against {:.1}",
        time_ratio(real.iter().zip(&ideal)),
        geometric_mean(geometry),
        mean_lifetime(&real),
        mean_lifetime(&ideal)
    );
}

pub fn options() {
    let (sites, paper) = (real_sites(), real_paper());
    let work = [
        ("sites", "ilp", &sites),
        ("sites", "ilp --pan", &sites),
        ("paper", "ilp --pan", &paper),
        ("paper", "ilp --barriers 2", &paper),
        ("paper", "ilp --secure", &paper),
    ];
    for (label, command, files) in work {
        let runs = solve_each(command, files, LIMIT);
        summarise(&format!("{label}, {command}"), &runs);
        let is_near =
            |Run { solution, .. }: &&Run| solution.upper_bound <= Some(solution.lifetime + 1.0);
        println!("  {} within one slot", runs.iter().filter(is_near).count());
    }
}

/// Schedules under 10,000 draws of their errors each, and those that ignore the errors under 100.
pub fn drawn_errors() {
    let recipes = [
        ("belt", "--sensors 100", "ilp"),
        ("belt", "--sensors 100", "ilp --pan"),
        ("bent", "--sensors 100 --shape bent --region 200x100 --obstacles 12", "ilp"),
        ("ring", "--sensors 120 --shape ring --region 200x50 --obstacles 12", "ilp"),
    ];
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    for (name, recipe, command) in recipes {
        let real = generated(&format!("sure/real-{name}"), &format!("{recipe} {ERRORS}")).remove(0);
        let ideal = generated(&format!("sure/ideal-{name}"), recipe).remove(0);
        let instance = io::read_instance(&real).unwrap().value;
        let outcomes = [(&real, 10_000), (&ideal, 100)].map(|(file, count)| {
            let solution = solve(command, file, LIMIT).solution;
            let open = draws::open_under_draws(&instance, &solution, count, rng);
            format!("{open} of {} shifts open", count * solution.schedule.shifts.len())
        });
        println!("{name}, {command}: {}", outcomes.iter().join("; ignoring the errors, "));
    }
}
