//! `ilp` ends only at the optimum, whatever the problem, and in a schedule that can be read.

use std::num::NonZeroU32;

use barrier_opt::io::{Distribution, Generator};
use barrier_opt::{Instance, Region, Solution, Status, TimeModel, solve, verify};
use itertools::iproduct;

use crate::families::{changed, masts};
use crate::{INTEGER, MODELS, read, settings};

/// The optimum, once the verifier has confirmed it from the certificate.
fn confirmed(instance: &Instance, barriers: u32, model: TimeModel) -> Solution {
    let mut settings = settings(model);
    settings.coverage.barriers = NonZeroU32::new(barriers).unwrap();
    let solution = solve(instance, "ilp".parse().unwrap(), &settings).unwrap();
    let check = verify(instance, &solution, &settings.cancel).unwrap();
    let what = format!("{}, {barriers}, {model}", instance.name());
    assert_eq!((solution.status, &solution.warning), (Status::Optimal, &None), "{what}");
    assert!(check.proves_optimal(&solution), "{what}");
    solution
}

#[test]
fn several_barriers_are_found_and_proved_where_no_heuristic_does() {
    for (name, barriers, optimum) in [
        ("03-three-barriers-zero", 3, 6.0),
        ("04-three-barriers-short", 3, 10.0),
        ("05-two-barriers", 2, 29.0),
    ] {
        let instance = read(&format!("tests/data/solver/{name}.json"));
        assert_eq!(confirmed(&instance, barriers, INTEGER).lifetime, optimum, "{name}");
    }
}

#[test]
fn every_optimum_of_the_small_cases_is_confirmed() {
    let table = include_str!("../data/cases.expected.csv");
    let names = table.lines().skip(1).filter_map(|line| line.split(',').next());
    let solutions = names.map(|name| confirmed(&crate::case(name), 1, INTEGER));
    assert!(solutions.filter(|it| !it.certificate.as_ref().unwrap().trees.is_empty()).count() >= 5);
}

#[test]
fn independent_cameras_get_a_tree_each() {
    for barriers in [1, 2] {
        let solution = confirmed(&masts(40, 3.0), barriers, INTEGER);
        assert_eq!(solution.lifetime, 160.0 / f64::from(barriers));
        assert_eq!(solution.certificate.unwrap().trees.len(), 40);
    }
}

#[test]
fn a_schedule_has_few_shifts_and_no_slivers() {
    for (seed, barriers) in iproduct!(1..=8, 1..=3) {
        let mut generator = Generator::default();
        (generator.seed, generator.sensors) = (seed, 24);
        generator.region = Region { width: 90.0, height: 40.0 };
        generator.lifetime = Distribution::Range(500, 5000);
        let instance = changed(&generator.generate("").unwrap(), |it| it.radius *= 1.2);
        let [whole, real] = MODELS.map(|model| confirmed(&instance, barriers, model));
        assert!(real.lifetime >= whole.lifetime * (1.0 - TimeModel::RELATIVE_GAP), "{seed}");
        assert!(whole.schedule.shifts.len() <= 48 && real.schedule.shifts.len() <= 24, "{seed}");
        assert!(real.schedule.shifts.iter().all(|it| it.duration > 1e-8 * real.lifetime), "{seed}");
    }
}
