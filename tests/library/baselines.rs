//! The exported graph, and the baselines against a list of all its barriers.

use std::collections::HashMap;

use barrier_opt::io::{self, OverlapGraph};
use barrier_opt::{Activation, Instance, Shift};
use itertools::Itertools;
use serde_json::json;

use crate::families::{gap_prone, mixed};
use crate::{INTEGER, MODELS, optimum, read, run, settings};

type Barrier = Vec<Activation>;

fn instances() -> impl Iterator<Item = Instance> {
    (0..60).flat_map(|seed| [mixed(seed), gap_prone(seed)])
}

/// Every path from side to side that has no shortcut and repeats no sensor.
fn barriers(instance: &Instance) -> Vec<Barrier> {
    let graph = OverlapGraph::new(instance, &settings(INTEGER)).unwrap();
    let overlap = |a: usize, b: usize| graph.overlaps.binary_search(&[a.min(b), a.max(b)]).is_ok();
    let (mut open, mut found) =
        (graph.left.iter().map(|&start| vec![start]).collect_vec(), Vec::new());
    while let Some(path) = open.pop() {
        let (&last, before) = path.split_last().unwrap();
        if graph.right.contains(&last) {
            found.push(path.iter().map(|&sector| graph.sectors[sector].clone()).collect());
            continue;
        }
        let is_new = |next: usize| {
            before
                .iter()
                .all(|&old| !overlap(old, next) && graph.sectors[old].id != graph.sectors[next].id)
        };
        let onward = (0..graph.sectors.len()).filter(|&next| overlap(last, next) && is_new(next));
        open.extend(onward.map(|next| [&path[..], &[next]].concat()));
    }
    found
}

#[test]
fn every_barrier_of_the_graph_passes_the_verifier() {
    let mut checked = 0;
    for instance in instances() {
        let mut solution = run(&instance, "mmfa", INTEGER);
        let shifts =
            barriers(&instance).into_iter().map(|sensors| Shift { duration: 0.0, sensors });
        solution.schedule.shifts.extend(shifts.inspect(|_| checked += 1));
        barrier_opt::verify(&instance, &solution, &settings(INTEGER).cancel).unwrap();
    }
    assert!(checked > 1000);
}

#[test]
fn the_graph_lists_each_overlap_once_and_sectors_in_the_files_order() {
    let instance = read("instances/sensors-100.json");
    let graph = OverlapGraph::new(&instance, &settings(INTEGER)).unwrap();
    assert_eq!(Some(graph.overlaps.len()), run(&instance, "mmfa", INTEGER).statistics.overlaps);
    assert!(graph.overlaps.is_sorted_by(|a, b| a < b) && graph.overlaps.iter().all(|[a, b]| a < b));
    assert_eq!(json!(graph.sectors[6]), json!({"id": "S2", "orientation": 2}));
}

/// Whether greedy steps could have made `shifts`, in some order, and could make no more.
fn is_greedy(shifts: &[&Shift], barriers: &[Barrier], charge: &HashMap<&str, f64>) -> bool {
    let endurance =
        |barrier: &Barrier| barrier.iter().map(|on| charge[&*on.id]).fold(f64::MAX, f64::min);
    let Some(shortest) = barriers.iter().filter(|b| endurance(b) > 0.0).map(Vec::len).min() else {
        return shifts.is_empty();
    };
    shifts.iter().enumerate().any(|(index, Shift { duration, sensors })| {
        let (mut rest, mut left) = (shifts.to_vec(), charge.clone());
        rest.remove(index);
        sensors.iter().for_each(|on| *left.get_mut(&*on.id).unwrap() -= duration);
        sensors.len() == shortest
            && *duration == endurance(sensors)
            && is_greedy(&rest, barriers, &left)
    })
}

#[test]
fn greedy_drains_a_shortest_barrier_until_none_is_left() {
    for instance in instances() {
        let schedule = run(&instance, "greedy", INTEGER).schedule;
        let charge = instance.sensors().iter().map(|s| (&*s.id, s.lifetime.floor())).collect();
        let shifts = schedule.shifts.iter().collect_vec();
        assert!(is_greedy(&shifts, &barriers(&instance), &charge), "{}", instance.name());
    }
}

#[test]
fn no_normalisation_keeps_more_than_the_best_subflow() {
    let medium =
        (50..=100).step_by(50).map(|sensors| read(&format!("instances/sensors-{sensors:03}.json")));
    for (instance, model) in instances().chain(medium).cartesian_product(MODELS) {
        let kept = |algorithm| {
            let solution = run(&instance, algorithm, model);
            (solution.lifetime, solution.lifetime + solution.statistics.dropped.unwrap())
        };
        let (lifetime, ceiling) = kept("mmfa:best-subflow");
        let context = io::instance_to_json(&instance);
        assert!(lifetime <= optimum(&instance, "ilp", model) + 1e-6, "{context}");
        assert!(kept("mmfa").1.max(kept("mmfa:most-relief").1) <= ceiling + 1e-6, "{context}");
    }
}

#[test]
fn relieving_the_most_sensors_beats_a_blind_choice() {
    let instances =
        (1..=8).map(|count| read(&format!("instances/orientations-{count}.json"))).collect_vec();
    let total =
        |algorithm| instances.iter().map(|i| run(i, algorithm, INTEGER).lifetime).sum::<f64>();
    assert!(total("mmfa:most-relief") > 1.2 * total("mmfa"));
}
