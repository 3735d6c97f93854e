//! Runs that are heavy on geometry, and the steps after a solve that share its time limit.

use std::time::{Duration, Instant};

use barrier_opt::explain::WhyZero;
use barrier_opt::{Algorithm, Diagnosis, Error, HandOvers, Instance, Settings, io, solve, verify};
use serde_json::json;

use crate::{Sandbox, assert_mentions, rows};

fn with_files(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    names.iter().for_each(|name| sandbox.copy(&format!("tests/data/solver/{name}"), name));
    sandbox
}

fn generated(flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.opt(&format!("generate {flags} -o made.json"));
    sandbox
}

fn read(sandbox: &Sandbox, name: &str) -> Instance {
    io::read_instance(&sandbox.path(name)).unwrap().value
}

fn unwrapped(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Settings whose time limit has long passed, and others that are cancelled.
fn stopped() -> [Settings; 2] {
    let (mut late, cancelled) = (Settings::default(), Settings::default());
    late.time_limit = Some(Duration::from_secs(1));
    late.started = Instant::now().checked_sub(Duration::from_secs(3));
    cancelled.cancel.cancel();
    [late, cancelled]
}

/// Three views of one camera share the edge of a building's shadow.
#[test]
fn one_camera_and_one_building_have_a_way_in() {
    let sandbox = with_files(&["06-one-camera-hangs.json"]);
    let summary = unwrapped(&sandbox.opt("ilp 06-one-camera-hangs.json --time-limit 1").stdout);
    assert_mentions(&summary, &["status optimal", "lifetime 0", "there is a way in"]);
}

#[test]
fn the_verifier_finds_the_way_past_three_cameras_on_one_mast() {
    let files = ["07-verify-hangs.json", "07-verify-hangs.result.json"];
    let verdict = with_files(&files).expect(1, &format!("verify {}", files.join(" ")));
    assert_mentions(&unwrapped(&verdict.stderr), &["barrier 1 leaves a way in"]);
}

#[test]
fn a_ring_with_many_shadows_ends_with_its_reason() {
    let sandbox = generated(
        "--sensors 50 --radius 30..60 --fov 45 --seed 32 --shape ring --obstacles 20 --region 250x40",
    );
    let summary = unwrapped(&sandbox.opt("ilp made.json --barriers 2 --time-limit 1").stdout);
    assert_mentions(&summary, &["lifetime 0", "why 0"]);
}

#[test]
fn forty_barriers_end_with_what_is_known_of_their_hand_overs() {
    let sandbox = generated("--sensors 1500");
    let output = sandbox.opt("ilp made.json --barriers 40 --continuous --time-limit 2 -o made.csv");
    let summary = unwrapped(&output.stdout);
    // A slow machine may not get as far as a second shift.
    let shifts = rows(&sandbox.read("made.csv"));
    let has_hand_overs = shifts.iter().any(|row| row["start"] != "0");
    assert_mentions(&summary, &["barriers 40 at once"]);
    assert_eq!(summary.contains("hand-overs"), has_hand_overs, "{summary}");
}

#[test]
fn the_search_for_a_way_in_stops_and_says_so() {
    let instance = read(&with_files(&["06-one-camera-hangs.json"]), "06-one-camera-hangs.json");
    let solution = solve(&instance, Algorithm::ILP, &Settings::default()).unwrap();
    let why = |settings: &Settings| WhyZero::of(&instance, &solution, settings).unwrap().unwrap();
    assert!(matches!(why(&Settings::default()), WhyZero::Diagnosed(Diagnosis::WayIn { .. })));
    for settings in stopped() {
        assert_mentions(&why(&settings).to_string(), &["was stopped before it found the cause"]);
    }
}

#[test]
fn every_step_stops_in_a_region_and_on_a_site() {
    for shape in ["", "--shape ring --region 200x50 --obstacles 3"] {
        let instance = read(&generated(&format!("--sensors 120 {shape}")), "made.json");
        let mut solution = solve(&instance, Algorithm::Reroute, &Settings::default()).unwrap();
        let hand_overs =
            |settings: &Settings| HandOvers::of(&instance, &solution.schedule, settings);
        assert!(matches!(hand_overs(&Settings::default()), HandOvers::Breached(_)));
        for settings in stopped() {
            assert_eq!(hand_overs(&settings), HandOvers::Unfinished { secure_shifts: 1 });
            let stopped = solve(&instance, Algorithm::Reroute, &settings).unwrap();
            assert_eq!((stopped.lifetime, stopped.statistics.overlaps), (0.0, None));
        }
        (solution.upper_bound, solution.status) = (None, barrier_opt::Status::Feasible);
        let [_, cancelled] = stopped();
        assert!(matches!(verify(&instance, &solution, &cancelled.cancel), Err(Error::Stopped)));
    }
}

#[test]
fn without_a_limit_the_summary_checks_every_hand_over() {
    let sandbox = Sandbox::new();
    let camera = json!({"x": 5, "y": 5, "radius": 20, "fov_deg": 360, "orientations_deg": [0], "lifetime": 1});
    let site = json!({"entry": [[0, 0], [10, 0]], "exit": [[0, 10], [10, 10]]});
    let file = json!({"format": 2, "site": site, "sensors": vec![&camera; 50]});
    sandbox.write("site.json", file.to_string());
    assert_mentions(&sandbox.opt("ilp site.json").stdout, &["secure against"]);
}
