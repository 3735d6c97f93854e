//! Cameras that pan: the known answers, the bound against real headings, and the verifier.

use std::num::NonZeroU32;
use std::time::Duration;

use barrier_opt::{
    Algorithm, BoundCheck, Diagnosis, Instance, PanRange, Region, Settings, Solution, Status,
    TimeModel, diagnose, io, solve, verify,
};
use itertools::iproduct;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde_json::{Value, json};

use crate::families::sensor;
use crate::reference::expected;
use crate::{INTEGER, MODELS, assert_close, read, settings};

fn known(name: &str) -> Instance {
    read(&format!("tests/data/pan/{name}.json"))
}

fn panning(model: TimeModel) -> Settings {
    let mut settings = settings(model);
    settings.coverage.pan = true;
    settings
}

/// Solves, and rechecks the result after a trip through its file format.
fn checked(instance: &Instance, algorithm: Algorithm, settings: &Settings) -> Solution {
    let context = || format!("{algorithm}, {settings:?}: {}", io::instance_to_json(instance));
    let solution =
        solve(instance, algorithm, settings).unwrap_or_else(|e| panic!("{e}\n{}", context()));
    assert_eq!(io::parse_solution(&io::solution_to_json(&solution)).unwrap(), solution);
    let check = verify(instance, &solution, &settings.cancel)
        .unwrap_or_else(|e| panic!("{e}\n{}", context()));
    assert!(matches!(check, BoundCheck::Confirmed { .. } | BoundCheck::Searched { .. }));
    let bound = solution.upper_bound.unwrap() * (1.0 - 1e-9);
    assert!(solution.trace.iter().filter_map(|entry| entry.bound).all(|shown| shown >= bound));
    solution
}

/// Fixed cameras, ranges of any width and free ones, some outside the region, with views of any width.
fn varied(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let region = Region { width: 100.0, height: 30.0 };
    let (mut sensors, mut ranges, count) = (Vec::new(), Vec::new(), rng.random_range(7..=12));
    while sensors.len() < count {
        let presets: Vec<_> =
            (0..rng.random_range(1..=2)).map(|_| rng.random_range(-360.0..360.0)).collect();
        let place = (rng.random_range(-5.0..105.0), rng.random_range(-12.0..42.0));
        let fov = *[1.0, 10.0, 30.0, 30.0, 90.0, 200.0, 340.0].choose(rng).unwrap();
        let (radius, lifetime) = (rng.random_range(20.0..50.0), rng.random_range(0.8..4.0));
        let camera = sensor(sensors.len(), place, radius, fov, &presets, lifetime);
        if Instance::new("", region, vec![camera.clone()]).is_ok() {
            let from = rng.random_range(0.0..360.0);
            let to = (from + [0.0, 20.0, 100.0, 250.0].choose(rng).unwrap()) % 360.0;
            ranges.extend(rng.random_bool(0.4).then(|| (camera.id.clone(), from, to)));
            sensors.push(camera);
        }
    }
    let instance = Instance::new(format!("varied-{seed}"), region, sensors).unwrap();
    ranges.into_iter().fold(instance, |instance, (id, from, to)| {
        instance.with_pan_deg(&id, PanRange::new(from, to).unwrap()).unwrap()
    })
}

/// The instance with the ends of each range, and random headings between them, as further presets.
fn on_random_headings(instance: &Instance, rng: &mut Pcg64Mcg) -> Instance {
    let mut sensors = instance.sensors().to_vec();
    for sensor in &mut sensors {
        let [from, to] = match instance.pan_deg(&sensor.id) {
            Some(range) => range.ends_deg(),
            None if sensor.orientations_deg.len() > 1 => [0.0, 360.0],
            None => continue,
        };
        let width = if to < from { to - from + 360.0 } else { to - from };
        for share in (0..16).map(|_| rng.random_range(0.0..1.0)).chain([0.0, 1.0]) {
            sensor.orientations_deg.push(from + share * width);
            if Instance::new("", instance.region(), vec![sensor.clone()]).is_err() {
                sensor.orientations_deg.pop();
            }
        }
    }
    Instance::new(instance.name(), instance.region(), sensors).unwrap()
}

#[test]
fn every_known_answer_is_proved() {
    let answers = expected(include_str!("../data/pan.expected.csv"));
    assert_eq!(answers.len(), 6);
    for ((name, values), model) in iproduct!(answers, MODELS) {
        for algorithm in [Algorithm::ILP, Algorithm::Reroute] {
            let solution = checked(&known(&name), algorithm, &panning(model));
            assert_eq!((solution.status, solution.format), (Status::Optimal, 3), "{name}");
            assert_close(solution.lifetime, values["integer"], &name);
        }
    }
}

#[test]
fn the_papers_smaller_settings_lie_in_their_ranges() {
    let ranges = expected(include_str!("../data/paper.pan.csv"));
    let names = ["sensors-050", "sensors-150", "orientations-1", "radius-20", "angle-20"];
    for name in names {
        let (_, range) = ranges.iter().find(|(listed, _)| listed == name).unwrap();
        let instance = read(&format!("tests/data/paper/{name}.json"));
        let solution = checked(&instance, Algorithm::ILP, &panning(INTEGER));
        assert_eq!(solution.status, Status::Optimal, "{name}");
        assert!((range["integer_min"]..=range["integer_max"]).contains(&solution.lifetime));
    }
}

#[test]
fn no_schedule_on_random_headings_beats_the_bound() {
    let (mut runs, mut proved, mut gains, mut refined) = (0, 0, 0, 0);
    let rng = &mut Pcg64Mcg::seed_from_u64(0);
    let demands = [
        (INTEGER, 1, false),
        (TimeModel::Continuous, 1, false),
        (INTEGER, 2, false),
        (TimeModel::Continuous, 2, false),
        (INTEGER, 1, true),
    ];
    for (instance, (model, barriers, secure)) in iproduct!((0..80).map(varied), demands) {
        let mut fixed = settings(model);
        fixed.coverage.barriers = NonZeroU32::new(barriers).unwrap();
        fixed.coverage.secure = secure;
        let mut free = fixed.clone();
        free.coverage.pan = true;
        let what = format!("{}: {}, {model}", instance.name(), free.coverage);

        let rival = solve(&on_random_headings(&instance, rng), Algorithm::ILP, &fixed).unwrap();
        // Under its weaker bound, a secure `reroute` spends all its effort on every network.
        for &algorithm in &[Algorithm::ILP, Algorithm::Reroute][..if secure { 1 } else { 2 }] {
            let presets = solve(&instance, algorithm, &fixed).unwrap().lifetime;
            let solution = checked(&instance, algorithm, &free);
            assert!(rival.lifetime <= solution.upper_bound.unwrap() + 1e-6, "{algorithm} {what}");
            assert!(presets <= solution.lifetime + 1e-6, "{algorithm} {what}");
            if algorithm == Algorithm::ILP {
                runs += 1;
                proved += usize::from(solution.status == Status::Optimal);
                gains += usize::from(solution.lifetime > presets);
                refined += usize::from(!solution.certificate.unwrap().cells.is_empty());
            }
        }
    }
    let counts = format!("of {runs}: {proved} proved, {gains} gain, {refined} refined");
    assert!(proved * 100 >= runs * 95 && gains * 4 >= runs && refined * 10 >= runs, "{counts}");
}

/// The mast reaches both discs only by facing exactly 17 degrees off the vertical.
#[test]
fn a_window_of_one_heading_is_found() {
    let disc = |id, degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        // Its rim touches the ray at `degrees` from the mast, from outside the view.
        let outward = if degrees < 90.0 { 30.0 } else { -30.0 };
        let centre = (50.0 + 30.0 * cos + outward * sin, 10.0 + 30.0 * sin - outward * cos);
        sensor(id, centre, 30.0, 360.0, &[0.0], 2.0)
    };
    let mast = sensor(0, (50.0, 10.0), 45.0, 70.0, &[0.0, 180.0], 3.0);
    let sensors = vec![mast, disc(1, 38.0), disc(2, 108.0)];
    let instance = Instance::new("slit", Region { width: 100.0, height: 60.0 }, sensors).unwrap();
    let solution = checked(&instance, Algorithm::ILP, &panning(INTEGER));
    assert_eq!((solution.status, solution.lifetime), (Status::Optimal, 2.0));
    assert_close(solution.headings.unwrap()["S0"][0], 73.0, "the heading");
}

/// Facing down, the camera sees both sides, but in two pieces with its blind spot between them.
#[test]
fn a_view_in_two_pieces_is_no_barrier_at_any_heading() {
    let camera = sensor(0, (50.0, -5.0), 60.0, 230.0, &[210.0], 3.0);
    let instance = Instance::new("split", Region { width: 100.0, height: 20.0 }, vec![camera]);
    let range = PanRange::new(265.0, 275.0).unwrap();
    let instance = instance.unwrap().with_pan_deg("S0", range).unwrap();
    let solution = checked(&instance, Algorithm::ILP, &panning(INTEGER));
    let Solution { status, lifetime, upper_bound, .. } = solution;
    assert_eq!((status, lifetime, upper_bound), (Status::Optimal, 0.0, Some(0.0)));
}

#[test]
fn a_stopped_run_has_a_true_bound() {
    let instance = read("tests/data/paper/sensors-100.json");
    let (mut late, cancelled) = (panning(INTEGER), panning(INTEGER));
    late.time_limit = Some(Duration::ZERO);
    cancelled.cancel.cancel();
    for (settings, status) in [(late, Status::TimeLimit), (cancelled, Status::Interrupted)] {
        let solution = solve(&instance, Algorithm::ILP, &settings).unwrap();
        assert_eq!(solution.status, status);
        let check = verify(&instance, &solution, &Settings::default().cancel).unwrap();
        assert!(matches!(check, BoundCheck::Confirmed { bound } if bound >= 15.0));
    }
}

fn assert_rejected(name: &str, spoil: impl FnOnce(&mut Value), expected: &str) {
    let (instance, settings) = (known(name), panning(INTEGER));
    let mut result = json!(checked(&instance, Algorithm::ILP, &settings));
    spoil(&mut result);
    let outcome = io::parse_solution(&result.to_string())
        .and_then(|solution| verify(&instance, &solution, &settings.cancel));
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(expected), "no `{expected}` in: {message}");
}

#[test]
fn bad_headings_are_refused_by_name() {
    for (id, headings, expected) in [
        (
            "mast",
            json!([121]),
            "`headings` of sensor mast: 121 is not a preset, and the camera pans",
        ),
        (
            "left",
            json!([10]),
            "`headings` of sensor left: 10 is not a preset, and the camera is fixed",
        ),
        ("nobody", json!([10]), "`headings` of sensor nobody: the instance has no such sensor"),
        ("mast", json!([]), "`headings` of sensor mast: the list is empty"),
        ("mast", json!(["up"]), "headings.mast"),
        ("mast", json!([0]), "has a hole"),
    ] {
        assert_rejected("range-allows", |result| result["headings"][id] = headings, expected);
    }
    assert_rejected("range-allows", |result| result["pan"] = json!(false), "need `\"pan\": true`");
}

#[test]
fn a_bound_needs_cells_that_cover_the_range_and_are_narrow_enough() {
    let with_cells = |cells: Value, expected| {
        assert_rejected("window-shut", |it| it["certificate"]["cells"] = cells, expected);
    };
    with_cells(json!({}), "too cheap");
    with_cells(json!({"mast": [[300, 80], [80, 300]]}), "too cheap");
    with_cells(json!({"mast": [[100, 80]]}), "none covers the headings just past 80");
    with_cells(json!({"mast": [[1e-6, 360]]}), "none covers the headings just past 0");
    with_cells(json!({"mast": []}), "none covers");
    with_cells(json!({"mast": [[0, 400]]}), "cells.mast");
    with_cells(json!({"left": [[0, 360]]}), "no such camera that pans");
}

#[test]
fn a_proof_for_the_presets_is_none_for_panning() {
    let (instance, settings) = (known("window-open"), settings(INTEGER));
    let mut solution = checked(&instance, Algorithm::ILP, &settings);
    assert_eq!((solution.lifetime, solution.format, &solution.headings), (0.0, 1, &None));
    solution.coverage.pan = true;
    assert!(verify(&instance, &solution, &settings.cancel).is_err());
}

#[test]
fn a_pan_range_makes_a_file_format_2_and_a_bad_one_is_refused_by_name() {
    let file = |name| serde_json::from_str::<Value>(&io::instance_to_json(&known(name))).unwrap();
    let mut ranged = file("range-allows");
    assert_eq!((&file("window-open")["format"], &ranged["format"]), (&json!(1), &json!(2)));
    assert_eq!(io::parse_instance(&ranged.to_string(), "").unwrap(), known("range-allows"));
    for bad in json!([90, [], [1], [1, 2, 3], [0, 361], [360, 0], ["0", 9]]).as_array().unwrap() {
        ranged["sensors"][1]["pan_deg"] = bad.clone();
        let message = io::parse_instance(&ranged.to_string(), "").unwrap_err().to_string();
        assert!(message.starts_with("sensor 2 (mast): `pan_deg` "), "{message}");
    }
}

#[test]
fn a_diagnosis_takes_every_heading_into_account() {
    let why = |name| diagnose(&known(name), &panning(INTEGER)).unwrap();
    assert_eq!(why("window-open"), None);
    assert!(matches!(why("window-shut"), Some(Diagnosis::FacesTwoWays { .. })));
    assert!(matches!(why("fixed-camera"), Some(Diagnosis::Break { .. })));
}

#[test]
fn views_too_narrow_to_trace_get_no_false_reason() {
    let ends = [0.0, 100.0].into_iter().enumerate();
    let sensors =
        ends.map(|(id, x)| sensor(id, (x, 5.0), 30.0, 0.2, &[90.0, 270.0], 3.0)).collect();
    let instance = Instance::new("", Region { width: 100.0, height: 10.0 }, sensors).unwrap();
    let mut settings = panning(INTEGER);
    settings.coverage.barriers = NonZeroU32::new(2).unwrap();
    let solution = checked(&instance, Algorithm::ILP, &settings);
    let why = barrier_opt::explain::WhyZero::of(&instance, &solution, &settings).unwrap().unwrap();
    assert!(why.to_string().contains("cannot form 2 barriers"), "{why}");
}

#[test]
fn a_schedule_on_presets_refutes_a_bound_for_panning() {
    let (instance, settings) = (read("instances/sensors-100.json"), panning(INTEGER));
    let mut claim = solve(&instance, Algorithm::MMFA, &settings).unwrap();
    claim.upper_bound = Some(claim.lifetime);
    let refusal = barrier_opt::audit(&instance, &claim, &settings).unwrap_err();
    assert!(refusal.to_string().contains("is false"), "{refusal}");
}
