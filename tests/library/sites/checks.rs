//! What is refused of a site and of its results, and what is ordinary.

use barrier_opt::{Algorithm, Error, Fault, Instance, Settings, find_breach, io, solve, verify};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde_json::{Value, json};

use super::known;
use crate::{INTEGER, optimum, run};

fn belt(obstacles: &Value) -> Value {
    json!({"entry": [[0, 0], [60, 0]], "exit": [[0, 20], [60, 20]], "obstacles": obstacles})
}

fn square(x: i32, y: i32, side: i32) -> Value {
    json!([[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]])
}

/// Two cameras that look along the middle of the belt, from its two ends to x = 25 and x = 35.
fn parse(site: &Value) -> barrier_opt::Result<Instance> {
    let camera = |x, heading| json!({"x": x, "y": 10, "radius": 26, "fov_deg": 10, "orientations_deg": [heading], "lifetime": 3});
    let file = json!({"format": 2, "site": site, "sensors": [camera(-1, 0), camera(61, 180)]});
    io::parse_instance(&file.to_string(), "site")
}

#[test]
fn a_bad_site_is_refused_with_the_place_and_the_remedy() {
    let lines = |entry: Value, exit: Value| json!({"entry": entry, "exit": exit});
    let top = || json!([[0, 20], [60, 20]]);
    let lake = |outline: Value| json!({"outline": outline, "blocks": "passage"});
    let cases = [
        (
            lines(json!([[0, 0], [40, 0], [30, 5], [30, -5], [60, -5]]), top()),
            "`entry` crosses or touches itself at (30, 0)",
        ),
        (
            lines(json!([[0, 0], [40, 0], [30, 0], [60, -5]]), top()),
            "`entry` crosses or touches itself at (30, 0)",
        ),
        (
            lines(json!([[0, 0], [30, 40], [60, 0]]), top()),
            "`entry` crosses or touches `exit` at (15, 20); move",
        ),
        (
            lines(json!([[60, 0], [0, 0]]), top()),
            "at (30, 10); let `entry` and `exit` run the same way",
        ),
        (lines(square(0, 0, 9), top()), "`entry` is closed and `exit` is open"),
        (lines(square(0, 0, 9), square(20, 0, 9)), "put one inside the other"),
        (lines(json!([[0, 0], [0, 0]]), top()), "`entry` has too few different points"),
        (lines(json!([]), json!([])), "`entry` has too few different points"),
        (lines(json!([[0, 0], [1e30, 0]]), top()), "point 2 of `entry` is (1e30, 0.0)"),
        (lines(json!([[0, 0], [5]]), top()), "`entry` has [5] as its point 2"),
        (
            belt(&json!([{"outline": square(-5, 5, 10)}])),
            "sensor 1 (S1): `x` and `y` put it at (-1, 10), in or on obstacle 1",
        ),
        (belt(&json!([{"line": [[61, 0], [61, 30]], "blocks": "sight"}])), "sensor 2 (S2)"),
        (
            belt(&json!([{"outline": [[9, 9], [19, 19], [19, 9], [9, 19]]}])),
            "obstacle 1: its outline crosses itself",
        ),
        (
            belt(&json!([{"outline": square(9, 9, 3), "holes": [square(20, 9, 3)]}])),
            "lies outside its outline; make",
        ),
        (belt(&json!([{"line": [[3, 3]]}])), "obstacle 1: it has too few different points"),
        (
            belt(&json!([{"line": [[3, 3], [4, 4]], "blocks": "view"}])),
            "obstacle 1: `blocks` must be",
        ),
        (
            belt(&json!([{"line": [[0, 2], [30, 2]]}, {"line": [[30, 2], [60, 5]]}])),
            "obstacle 1: it closes the way",
        ),
        (belt(&json!([lake(square(-99, -99, 999))])), "obstacle 1: it closes the way"),
        (
            json!({"entry": square(-9, -9, 99), "exit": square(20, 20, 5), "obstacles": [{"line": square(15, 15, 20)}]}),
            "it closes the way",
        ),
    ];
    for (site, message) in cases {
        let refusal = parse(&site).unwrap_err().to_string();
        assert!(refusal.contains(message), "no `{message}` in: {refusal}");
    }
}

#[test]
fn obstacles_join_views_exactly_where_they_stop_an_intruder() {
    let clockwise = json!([[24, 5], [24, 15], [24, 15], [36, 15], [36, 5]]);
    let u_shape =
        json!([[23, 12], [23, -9], [37, -9], [37, 12], [34, 12], [34, -3], [26, -3], [26, 12]]);
    let cases = [
        (json!([]), 0.0),
        (json!([{"outline": clockwise}]), 3.0),
        (json!([{"outline": square(24, 7, 6)}, {"outline": square(30, 6, 6)}]), 3.0),
        (
            json!([{"outline": square(24, 7, 6)}, {"outline": [[30.001, 6], [36, 6], [36, 12], [30.001, 12]]}]),
            0.0,
        ),
        (json!([{"outline": square(22, 2, 16), "holes": [square(26, 6, 8)]}]), 3.0),
        (json!([{"line": [[20, 10.5], [40, 10.5]], "blocks": "passage"}]), 3.0),
        (json!([{"outline": [[20, 10.5], [40, 10.5], [30, 10.5]], "blocks": "passage"}]), 3.0),
        // Its two arms are joined only outside the area, so an intruder starts between them.
        (json!([{"outline": u_shape}]), 0.0),
    ];
    for (obstacles, lifetime) in cases {
        let instance = parse(&belt(&obstacles)).unwrap();
        assert_eq!(optimum(&instance, "ilp", INTEGER), lifetime, "{obstacles}");
    }
}

#[test]
fn an_intruder_walks_inside_a_hedge_but_not_inside_a_wall() {
    for (blocks, lifetime) in [("sight", 0.0), ("both", 3.0), ("passage", 3.0)] {
        let site = belt(&json!([{"line": [[30, 5], [30, 15]], "blocks": blocks}]));
        let instance = parse(&site).unwrap();
        let mut sensors = instance.sensors().to_vec();
        sensors.iter_mut().for_each(|sensor| sensor.radius = 40.0);
        let instance = Instance::on_site("", instance.site().unwrap().clone(), sensors).unwrap();
        assert_eq!(optimum(&instance, "ilp", INTEGER), lifetime, "{blocks}");
    }
}

#[test]
fn the_verifier_finds_a_way_in_and_a_cheap_barrier() {
    for name in ["ring-closed", "bent-07", "ring-05", "building-bridges"] {
        let instance = known(name);
        let best = run(&instance, "ilp", INTEGER);
        let rejection = |claim| match verify(&instance, &claim, &Settings::default().cancel) {
            Err(Error::Rejected(fault)) => fault,
            verdict => panic!("{name}: {verdict:?}"),
        };
        let mut holed = best.clone();
        let longest = holed.schedule.shifts.iter_mut().max_by_key(|it| it.sensors.len()).unwrap();
        longest.sensors.pop();
        assert!(matches!(rejection(holed), Fault::WayIn { .. }), "{name}");

        let mut free = best.clone();
        free.certificate.as_mut().unwrap().prices.clear();
        assert!(matches!(rejection(free), Fault::CheapBarrier { .. }), "{name}");

        let mut doubled = best;
        doubled.coverage.barriers = 2.try_into().unwrap();
        assert!(matches!(rejection(doubled), Fault::TooFewBarriers { found: 1, .. }), "{name}");
    }
}

#[test]
fn what_cannot_do_a_site_says_so() {
    let refusal = |name, algorithm: &str, secure| {
        let mut settings = Settings::default();
        settings.coverage.secure = secure;
        let algorithm: Algorithm = algorithm.parse().unwrap();
        solve(&known(name), algorithm, &settings).unwrap_err().to_string()
    };
    assert!(refusal("ring-closed", "mmfa", false).contains("does not define mmfa for a perimeter"));
    assert!(refusal("ring-closed", "tmfa", false).contains("does not define tmfa for a perimeter"));
    assert!(refusal("bent-07", "ilp:enumerate", false).contains("cannot do sites"));
    assert!(refusal("bent-07", "ilp", true).contains("--secure cannot plan for a site"));
    assert!(run(&known("bent-07"), "mmfa", INTEGER).lifetime > 0.0);
}

/// The belt with these obstacles, and cameras at these places that see all of it.
fn watched(obstacles: &Value, places: &[[f64; 2]]) -> Instance {
    let camera = |&[x, y]: &[f64; 2]| json!({"x": x, "y": y, "radius": 200, "fov_deg": 360, "orientations_deg": [0], "lifetime": 1});
    let sensors: Vec<_> = places.iter().map(camera).collect();
    let file = json!({"format": 2, "site": belt(obstacles), "sensors": sensors});
    io::parse_instance(&file.to_string(), "site").unwrap()
}

#[test]
fn no_views_meet_through_a_bent_hedge() {
    for seed in 0..200 {
        let rng = &mut Pcg64Mcg::seed_from_u64(seed);
        let line = [-3, 5, 10, 15, 23].map(|y| [rng.random_range(22..=38), y]);
        let places = [5..=21, 39..=55]
            .map(|xs| [rng.random_range(xs), rng.random_range(-2..=22)].map(f64::from));
        let hedge = watched(&json!([{"line": line, "blocks": "sight"}]), &places);
        assert_eq!(optimum(&hedge, "ilp", INTEGER), 0.0, "seed {seed}");

        let mut both = run(&watched(&json!([]), &places), "ilp", INTEGER);
        let other = both.schedule.shifts.pop().unwrap();
        both.schedule.shifts[0].sensors.extend(other.sensors);
        let verdict = verify(&hedge, &both, &Settings::default().cancel);
        assert!(matches!(verdict, Err(Error::Rejected(Fault::WayIn { .. }))), "seed {seed}");
    }
}

#[test]
fn a_wall_that_is_seen_edge_on_hides_only_itself() {
    let hedge = json!([{"line": [[30, -1], [30, 21]], "blocks": "sight"}]);
    assert_eq!(optimum(&watched(&hedge, &[[30.0, -5.0]]), "ilp", INTEGER), 0.0);
    let near = watched(&json!([{"line": [[30, -29.9], [30, -28]]}]), &[[30.0, -30.0]]);
    assert_eq!(optimum(&near, "ilp", INTEGER), 1.0);
    for aside in [0.0, 1e-9, 1e-8, 4.5e-8, 1e-7, 1e-3] {
        let beyond = watched(&json!([{"line": [[30, 25], [30, 999]]}]), &[[30.0 + aside, -100.0]]);
        assert_eq!(optimum(&beyond, "ilp", INTEGER), 1.0, "{aside}");
    }
}

#[test]
fn a_breach_is_found_past_a_thin_overlap_in_any_order() {
    let disc = |x: f64, y: f64, radius: f64| json!({"x": x, "y": y, "radius": radius, "fov_deg": 360, "orientations_deg": [0], "lifetime": 1});
    let upper =
        [(0.0, 18.0), (36.0, 18.0), (19.992, 18.5), (53.0, 18.0)].map(|(x, y)| disc(x, y, 10.0));
    let lower = (0..15).map(|at| disc(f64::from(2 + 4 * at), 3.0, 2.9));
    let sensors: Vec<_> = upper.into_iter().chain(lower).collect();
    let site = json!({"entry": [[0, 0], [60, 0]], "exit": [[0, 40], [60, 40]]});
    let file = json!({"format": 2, "site": site, "sensors": sensors});
    let instance = io::parse_instance(&file.to_string(), "site").unwrap();
    let shift = |numbers: std::ops::RangeInclusive<u32>| {
        let on: Vec<_> =
            numbers.map(|it| json!({"id": format!("S{it}"), "orientation": 0})).collect();
        json!({"duration": 1, "sensors": on})
    };
    let schedule = serde_json::from_value(json!([shift(1..=4), shift(5..=19)])).unwrap();
    assert!(find_breach(&instance, &schedule).is_some());
}
