//! Sites: the known answers, brute force on polygons, and regions written as sites.

mod brute_force;
mod checks;
pub mod random;

use std::num::NonZeroU32;

use barrier_opt::internals::{Forced, solve_with};
use barrier_opt::{
    Algorithm, BoundCheck, Diagnosis, Instance, Point, Sensor, Settings, Site, Solution, Status,
    TimeModel, diagnose, find_breach, io, solve, verify,
};
use itertools::iproduct;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use self::brute_force::Arcs;
use crate::reference::expected;
use crate::{INTEGER, MODELS, assert_close, case, families, optimum, read, run, settings};

fn known(name: &str) -> Instance {
    read(&format!("tests/data/sites/{name}.json"))
}

/// For a longer run, set `INSTANCES` to their number.
pub fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("INSTANCES").map_or(default, |text| text.parse().unwrap())
}

/// Solves, and rechecks the result with its prices.
pub fn checked(instance: &Instance, algorithm: Algorithm, settings: &Settings) -> Solution {
    let context = || format!("{algorithm}, {settings:?}: {}", io::instance_to_json(instance));
    let solution =
        solve(instance, algorithm, settings).unwrap_or_else(|e| panic!("{e}\n{}", context()));
    let check = verify(instance, &solution, &settings.cancel)
        .unwrap_or_else(|e| panic!("{e}\n{}", context()));
    assert!(!matches!(check, BoundCheck::Unconfirmed { .. }), "{}", context());
    solution
}

/// A region turned by `degrees` and moved to `origin`, as a site.
pub fn turned(instance: &Instance, degrees: f64, origin: Point) -> Instance {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let place = |x: f64, y: f64| origin + Point::new(x * cos - y * sin, x * sin + y * cos);
    let line = |y| vec![place(0.0, y), place(instance.region().width, y)];
    let site = Site::new(line(0.0), line(instance.region().height), Vec::new()).unwrap();
    let sensors = instance.sensors().iter().map(|sensor| Sensor {
        position: place(sensor.position.x, sensor.position.y),
        orientations_deg: sensor.orientations_deg.iter().map(|it| it % 360.0 + degrees).collect(),
        ..sensor.clone()
    });
    Instance::on_site(instance.name(), site, sensors.collect()).unwrap()
}

#[test]
fn every_known_site_is_proved() {
    let sites = expected(include_str!("../../data/sites.expected.csv"));
    assert_eq!(sites.len(), 56);
    for (name, values) in sites {
        let instance = known(&name);
        assert_eq!(io::parse_instance(&io::instance_to_json(&instance), "").unwrap(), instance);
        for (model, column) in MODELS.into_iter().zip(["integer", "continuous"]) {
            assert_close(optimum(&instance, "ilp", model), values[column], &name);
            let reroute = run(&instance, "reroute", model);
            assert!(reroute.upper_bound.unwrap() >= values[column] - 1e-6, "{name}");
            let greedy = run(&instance, "greedy", model).lifetime;
            assert_eq!(greedy > 0.0, values[column] > 0.0, "{name}");
        }
    }
}

/// Many of the cases rest on views that only just touch.
#[test]
fn a_turned_region_keeps_its_optimum() {
    let far = Point::new(385_000.0, 6_672_000.0);
    for (name, values) in expected(include_str!("../../data/cases.expected.csv")) {
        for (degrees, origin) in [(0.0, Point::new(0.0, 0.0)), (123.4, Point::new(-50.0, 7.0))] {
            let site = turned(&case(&name), degrees, origin);
            assert_close(optimum(&site, "ilp", INTEGER), values["integer_min"], &name);
        }
    }
    for (step, (name, values)) in (0..).zip(expected(include_str!("../../data/paper.expected.csv")))
    {
        let site =
            turned(&read(&format!("tests/data/paper/{name}.json")), f64::from(step * 37), far);
        let statistics = run(&site, "mmfa", INTEGER).statistics;
        assert_close(statistics.overlaps.unwrap() as f64, values["overlaps"], &name);
        if step % 4 == 0 {
            assert_close(optimum(&site, "ilp", INTEGER), values["integer_min"], &name);
        }
    }
}

#[test]
fn a_turned_region_keeps_its_breaches() {
    let mut verdicts = [0; 2];
    for seed in seeds(300) {
        let region = families::mixed(seed);
        let schedule = run(&region, "reroute", TimeModel::Continuous).schedule;
        let site = turned(&region, seed as f64, Point::new(3.0, -9.0));
        let breaches = [&region, &site].map(|it| find_breach(it, &schedule).map(|it| it.beginning));
        assert_eq!(breaches[0], breaches[1], "seed {seed}");
        verdicts[usize::from(breaches[0].is_some())] += usize::from(schedule.shifts.len() > 1);
    }
    assert!(verdicts.iter().all(|&count| count >= 10), "{verdicts:?}");
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    // Belts and perimeters with a barrier, those with two at once, and those where arcs decide.
    let (mut covered, mut doubled, mut unsure) = ([0; 2], 0, 0);
    for seed in seeds(30) {
        let instance = random::site(seed);
        let what = || format!("seed {seed}: {}", io::instance_to_json(&instance));
        let oracles =
            [Arcs::Inscribed, Arcs::Circumscribed].map(|it| brute_force::barriers(&instance, it));
        for barriers in [1, 2] {
            let [least, most] =
                oracles.each_ref().map(|it| brute_force::lifetime(&instance, it, barriers));
            let mut settings = settings(INTEGER);
            settings.coverage.barriers = NonZeroU32::new(barriers).unwrap();
            let best = checked(&instance, Algorithm::ILP, &settings);
            assert_eq!(best.status, Status::Optimal, "{barriers}, {}", what());
            assert!((least..=most).contains(&best.lifetime), "{least} to {most}, {}", what());
            for heuristic in [Algorithm::Reroute, Algorithm::Greedy] {
                let found = checked(&instance, heuristic, &settings);
                assert!(found.upper_bound.is_none_or(|bound| bound >= least), "{}", what());
            }
            let is_explained = diagnose(&instance, &settings).unwrap().is_some();
            assert!(!is_explained || most == 0.0, "{}", what());
            covered[seed as usize % 2] += usize::from(barriers == 1 && least > 0.0);
            doubled += usize::from(barriers == 2 && least > 0.0);
            unsure += usize::from(least < most);
        }
    }
    println!("{covered:?} with a barrier, {doubled} with two, {unsure} unsure");
    assert!(covered.iter().all(|&it| it >= 10) && doubled >= 10, "{covered:?} {doubled}");
    assert!(unsure * 10 <= seeds(30).count(), "{unsure}");
}

#[test]
fn no_headings_beat_the_bound_with_panning() {
    let mut gains = 0;
    for (seed, model) in iproduct!(seeds(24), MODELS) {
        let (instance, rng) = (random::site(seed), &mut Pcg64Mcg::seed_from_u64(seed));
        let mut panning = settings(model);
        panning.coverage.pan = true;
        panning.coverage.barriers = NonZeroU32::new(if seed % 6 < 4 { 1 } else { 2 }).unwrap();
        let best = checked(&instance, Algorithm::ILP, &panning);

        let mut presets = panning.clone();
        presets.coverage.pan = false;
        let on_presets = checked(&instance, Algorithm::Reroute, &presets).lifetime;
        assert!(best.lifetime >= on_presets - 1e-6, "seed {seed}");
        gains += usize::from(best.lifetime > on_presets + 1e-6);

        let mut sensors = instance.sensors().to_vec();
        for sensor in sensors.iter_mut().filter(|sensor| sensor.orientations_deg.len() > 1) {
            sensor.orientations_deg = (0..12).map(|_| rng.random_range(0.0..360.0)).collect();
        }
        let other = Instance::on_site("", instance.site().unwrap().clone(), sensors).unwrap();
        let rival = checked(&other, Algorithm::Reroute, &presets).lifetime;
        assert!(rival <= best.upper_bound.unwrap() + 1e-6, "seed {seed}");
    }
    assert!(gains >= 5, "{gains}");
}

#[test]
fn without_a_barrier_there_is_a_way_in_that_no_camera_sees() {
    let mut ways = 0;
    for instance in seeds(120).map(random::site) {
        if let Some(Diagnosis::WayIn { way, .. }) =
            diagnose(&instance, &Settings::default()).unwrap()
        {
            assert!(
                brute_force::is_a_way_in(&instance, &way),
                "{}",
                io::instance_to_json(&instance)
            );
            ways += 1;
        }
    }
    assert!(ways >= 10, "{ways}");
}

#[test]
fn the_tree_alone_proves_a_perimeter() {
    let instance = read("tests/data/ring-branching.json");
    assert_eq!(optimum(&instance, "ilp", INTEGER), 13.0);
    let mut branched = 0;
    for instance in seeds(40).map(random::crowded_ring).chain([instance]) {
        let tree = solve_with(Forced::Tree, &instance, &settings(INTEGER)).unwrap();
        let what = || io::instance_to_json(&instance);
        assert_eq!(tree.status, Status::Optimal, "{}", what());
        assert_eq!(tree.lifetime, optimum(&instance, "ilp", INTEGER), "{}", what());
        branched += usize::from(tree.statistics.counts.get("nodes").is_some_and(|&it| it > 1));
    }
    assert!(branched >= 5, "{branched}");
}
