//! Several barriers at once, against brute force and a separate implementation.

use std::collections::{HashMap, HashSet};
use std::num::NonZeroU32;

use barrier_opt::{Error, Instance, Solution, Status, TimeModel, io, solve, verify};
use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;

use crate::families::{changed, gap_prone, mixed};
use crate::{INTEGER, MODELS, assert_close, read, settings};

fn run(instance: &Instance, algorithm: &str, barriers: u32, model: TimeModel) -> Solution {
    let mut settings = settings(model);
    settings.coverage.barriers = NonZeroU32::new(barriers).unwrap();
    let solution = solve(instance, algorithm.parse().unwrap(), &settings).unwrap();
    assert_eq!(io::parse_solution(&io::solution_to_json(&solution)).unwrap(), solution);
    verify(instance, &solution, &settings.cancel).unwrap();
    solution
}

/// The sensors of every barrier, as bits, by walking the exported network.
fn barriers(instance: &Instance) -> HashSet<u32> {
    let graph = io::OverlapGraph::new(instance, &settings(INTEGER)).unwrap().to_json();
    let graph: Value = serde_json::from_str(&graph).unwrap();
    let [left, right] =
        ["left", "right"].map(|side| Vec::<usize>::deserialize(&graph[side]).unwrap());
    let overlaps = Vec::<[usize; 2]>::deserialize(&graph["overlaps"]).unwrap();
    let bit = |sector: usize| {
        1 << instance.index_of(graph["sectors"][sector]["id"].as_str().unwrap()).unwrap()
    };

    let mut open = left.into_iter().map(|sector| (sector, bit(sector))).collect_vec();
    let (mut seen, mut barriers) = (HashSet::new(), HashSet::new());
    while let Some((sector, used)) = open.pop() {
        if right.contains(&sector) {
            barriers.insert(used);
        } else if seen.insert((sector, used)) {
            let next =
                overlaps.iter().filter(|pair| pair.contains(&sector)).map(|[a, b]| a + b - sector);
            open.extend(
                next.filter(|&next| used & bit(next) == 0).map(|next| (next, used | bit(next))),
            );
        }
    }
    barriers
}

/// The most slots, by trying every set of disjoint barriers in every slot.
fn brute_force(instance: &Instance, count: u32) -> u32 {
    fn longest(shifts: &[u32], batteries: Vec<u32>, known: &mut HashMap<Vec<u32>, u32>) -> u32 {
        if let Some(&slots) = known.get(&batteries) {
            return slots;
        }
        let after = |shift: &u32| -> Option<Vec<_>> {
            batteries
                .iter()
                .enumerate()
                .map(|(sensor, left)| left.checked_sub(shift >> sensor & 1))
                .collect()
        };
        let slots =
            shifts.iter().filter_map(after).map(|rest| 1 + longest(shifts, rest, known)).max();
        *known.entry(batteries).or_insert(slots.unwrap_or(0))
    }
    let barriers = barriers(instance);
    let widen = |sets: HashSet<u32>, _| {
        sets.iter()
            .cartesian_product(&barriers)
            .filter(|&(a, b)| a & b == 0)
            .map(|(a, b)| a | b)
            .collect()
    };
    let shifts = (0..count).fold(HashSet::from([0]), widen).into_iter().collect_vec();
    let batteries = instance.sensors().iter().map(|sensor| sensor.lifetime as u32).collect();
    longest(&shifts, batteries, &mut HashMap::new())
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    let (mut positive, mut over_shifts) = (0, 0);
    let wider = |seed| changed(&mixed(seed), |sensor| sensor.radius *= 1.6);
    for (instance, count) in
        (0..300).flat_map(|seed| [wider(seed), gap_prone(seed)]).cartesian_product([2, 3])
    {
        let (expected, what) = (f64::from(brute_force(&instance, count)), instance.name());
        let [integer, continuous] = MODELS.map(|model| run(&instance, "ilp", count, model));
        assert_eq!((integer.status, integer.lifetime), (Status::Optimal, expected), "{what}");
        assert!(
            continuous.status == Status::Optimal && continuous.lifetime >= expected - 1e-6,
            "{what}"
        );
        for algorithm in ["reroute", "mmfa"] {
            let solution = run(&instance, algorithm, count, INTEGER);
            assert!(
                solution.lifetime <= expected && solution.upper_bound.is_none_or(|b| b >= expected)
            );
        }
        positive += usize::from(expected > 0.0);
        over_shifts += [integer, continuous]
            .iter()
            .filter(|s| s.trace.iter().any(|e| e.stage == "lp"))
            .count();
    }
    assert!(
        positive > 300 && over_shifts > 5,
        "{positive} positive, {over_shifts} by the LP over shifts"
    );
}

#[test]
fn the_reference_values_match() {
    let table = include_str!("../data/barriers.expected.csv");
    let rows: Vec<(String, u32, f64, f64)> =
        csv::Reader::from_reader(table.as_bytes()).deserialize().try_collect().unwrap();
    assert_eq!(rows.len(), 24);
    for (name, count, continuous, integer) in rows {
        let instance = read(&format!("tests/data/barriers/{name}.json"));
        for (model, expected) in MODELS.into_iter().zip([integer, continuous]) {
            let solution = run(&instance, "ilp", count, model);
            assert_eq!((solution.status, solution.format), (Status::Optimal, 2), "{name}");
            assert_close(solution.lifetime, expected, &name);
        }
    }
}

#[test]
fn too_few_barriers_and_a_false_bound_are_rejected() {
    let (instance, cancel) = (read("tests/data/paper/sensors-100.json"), settings(INTEGER).cancel);
    let solution = run(&instance, "ilp", 2, INTEGER);
    assert_eq!((solution.status, solution.lifetime), (Status::Optimal, 7.0));
    let fault = |spoil: fn(&mut Solution)| {
        let mut spoilt = solution.clone();
        spoil(&mut spoilt);
        let Err(Error::Rejected(fault)) = verify(&instance, &spoilt, &cancel) else {
            panic!("accepted")
        };
        fault.to_string()
    };
    assert!(
        fault(|s| s.coverage.barriers = NonZeroU32::new(3).unwrap()).contains("lists 2 barriers")
    );
    assert!(fault(|s| s.coverage.barriers = NonZeroU32::MIN).contains("hole"));
    assert!(fault(|s| s.certificate.as_mut().unwrap().price_bound = 6.0).contains("too cheap"));
    assert_eq!(run(&instance, "ilp", u32::MAX, INTEGER).upper_bound, Some(0.0));
}

#[test]
fn barriers_swap_stretches_on_a_long_belt_with_long_batteries() {
    let mut generator = io::Generator::default();
    (generator.sensors, generator.region) =
        (600, barrier_opt::Region { width: 1800.0, height: 100.0 });
    generator.lifetime = io::Distribution::Range(24, 720);
    let solution = run(&generator.generate("").unwrap(), "reroute", 2, INTEGER);
    assert!(solution.lifetime > 0.0 && solution.lifetime >= 0.95 * solution.upper_bound.unwrap());
}
