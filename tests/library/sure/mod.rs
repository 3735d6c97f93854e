//! Blind spots and errors: the known answers, the definition point by point, and drawn errors.

mod definition;
mod draws;
mod views;

use std::num::NonZeroU32;

use barrier_opt::explain::{WhyZero, empty_views};
use barrier_opt::io::{Generator, OverlapGraph};
use barrier_opt::{
    Algorithm, Allowance, Cancel, Diagnosis, Error, Fault, Instance, Point, Region, Settings,
    Status, TimeModel, find_breach, io, open_shifts, openings,
};
use itertools::{Itertools, iproduct};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use self::draws::open_under_draws;
use crate::families::sensor;
use crate::reference::expected;
use crate::sites::{checked, random, seeds, turned};
use crate::{INTEGER, MODELS, assert_close, optimum, read, run, settings};

fn known(name: &str) -> Instance {
    read(&format!("tests/data/sure/{name}.json"))
}

/// Each camera has each kind of error three times in four, up to a share of its radius.
fn with_errors(instance: Instance, seed: u64, share: f64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let mut up_to = |most: f64| rng.random_range(-most / 3.0..most).max(0.0);
    let drawn = instance.with_allowances(|sensor, mut allowance| {
        allowance.min_radius = up_to(4.0 * share * sensor.radius);
        allowance.position_error = up_to(share * sensor.radius);
        allowance.heading_error_deg = up_to(100.0 * share);
        allowance
    });
    drawn.unwrap()
}

/// A narrow belt, so that blind spots cut many views into pieces.
fn belt(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let camera = |index| {
        let place = (rng.random_range(-5.0..65.0), rng.random_range(-4.0..16.0));
        let fov = [50.0, 90.0, 180.0, 200.0, 300.0, 360.0][rng.random_range(0..6)];
        let headings = [(); 2].map(|()| rng.random_range(0.0..360.0));
        sensor(
            index,
            place,
            rng.random_range(18.0..36.0),
            fov,
            &headings,
            rng.random_range(1..=3).into(),
        )
    };
    let sensors = (0..10).map(camera).collect();
    let region = Region { width: 60.0, height: 12.0 };
    with_errors(Instance::new(format!("belt-{seed}"), region, sensors).unwrap(), seed, 0.1)
}

/// Belts, bent belts and perimeters in turn.
fn any_ground(seed: u64) -> Instance {
    if seed.is_multiple_of(3) { belt(seed) } else { with_errors(random::site(seed), seed, 0.04) }
}

fn as_site(region: &Instance, degrees: f64) -> Instance {
    let site = turned(region, degrees, Point::new(3.0, -9.0));
    site.with_allowances(|sensor, _| region.allowance(&sensor.id)).unwrap()
}

#[test]
fn every_known_optimum_is_proved() {
    let cases = expected(include_str!("../../data/sure.expected.csv"));
    assert_eq!(cases.len(), 21);
    for (name, values) in cases {
        let instance = known(&name);
        let written = io::instance_to_json(&instance);
        assert!(written.contains(r#""format": 3"#), "{written}");
        assert_eq!(io::parse_instance(&written, "").unwrap(), instance);
        for (model, column) in MODELS.into_iter().zip(["integer", "continuous"]) {
            assert_close(optimum(&instance, "ilp", model), values[column], &name);
            if instance.site().is_none() {
                assert_close(optimum(&instance, "ilp:enumerate", model), values[column], &name);
            }
            assert!(run(&instance, "reroute", model).upper_bound.unwrap() >= values[column] - 1e-6);
            assert_eq!(run(&instance, "greedy", model).lifetime > 0.0, values[column] > 0.0);
        }
        assert_close(
            optimum(&instance.idealised(), "ilp", INTEGER),
            values["ideal_integer"],
            &name,
        );
    }
}

/// Regions and sites find their pieces, overlaps and breaches by different means.
#[test]
fn a_region_and_the_same_as_a_site_agree() {
    let (mut in_pieces, mut verdicts) = (0, [0; 2]);
    for seed in seeds(200) {
        let region = belt(seed);
        let site = as_site(&region, seed as f64);
        let sizes = [&region, &site].map(|instance| {
            let graph = OverlapGraph::new(instance, &Settings::default()).unwrap();
            [graph.sectors.len(), graph.overlaps.len(), graph.left.len(), graph.right.len()]
        });
        assert_eq!(sizes[0], sizes[1], "{}", io::instance_to_json(&region));
        in_pieces += sizes[0][0] - region.sector_count();

        let best = run(&region, "ilp", INTEGER);
        assert_eq!(best.lifetime, optimum(&site, "ilp", INTEGER), "seed {seed}");
        let breaches =
            [&region, &site].map(|it| find_breach(it, &best.schedule).map(|it| it.beginning));
        assert_eq!(breaches[0], breaches[1], "seed {seed}");
        verdicts[usize::from(breaches[0].is_some())] += usize::from(best.schedule.shifts.len() > 1);
    }
    assert!(in_pieces >= 100 && verdicts.iter().all(|&it| it >= 10), "{in_pieces} {verdicts:?}");
}

#[test]
fn no_schedule_opens_under_drawn_errors_unless_it_ignores_them() {
    let (mut shifts, mut naive) = (0, 0);
    for seed in seeds(60) {
        let (instance, rng) = (any_ground(seed), &mut Pcg64Mcg::seed_from_u64(seed));
        let mut settings = settings(MODELS[seed as usize % 2]);
        settings.coverage.pan = seed % 5 == 0;
        settings.coverage.barriers = NonZeroU32::new(if seed % 7 == 0 { 2 } else { 1 }).unwrap();
        let best = checked(&instance, Algorithm::ILP, &settings);
        assert_eq!(open_under_draws(&instance, &best, 25, rng), 0, "seed {seed}");
        shifts += best.schedule.shifts.len();

        let ideal = checked(&instance.clone().idealised(), Algorithm::ILP, &settings);
        assert!(best.lifetime <= ideal.upper_bound.unwrap() + 1e-6, "seed {seed}");
        naive += usize::from(open_under_draws(&instance, &ideal, 3, rng) > 0);
    }
    assert!(shifts >= 60 && naive >= 15, "{shifts} {naive}");
}

#[test]
fn no_headings_beat_the_bound_with_panning() {
    let mut gains = 0;
    for (seed, model) in iproduct!(seeds(18), MODELS) {
        let (instance, rng) = (any_ground(seed), &mut Pcg64Mcg::seed_from_u64(seed));
        let mut panning = settings(model);
        panning.coverage.pan = true;
        let best = checked(&instance, Algorithm::ILP, &panning);
        gains += usize::from(best.lifetime > optimum(&instance, "ilp", model) + 1e-6);

        let mut file: serde_json::Value = io::instance_to_json(&instance).parse().unwrap();
        for sensor in file["sensors"].as_array_mut().unwrap() {
            let presets = &mut sensor["orientations_deg"];
            if presets.as_array().unwrap().len() > 1 {
                *presets = (0..24).map(|_| rng.random_range(0.0..360.0)).collect();
            }
        }
        let rival = run(&io::parse_instance(&file.to_string(), "").unwrap(), "reroute", model);
        assert!(rival.lifetime <= best.upper_bound.unwrap() + 1e-6, "seed {seed}");
    }
    assert!(gains >= 5, "{gains}");
}

#[test]
fn a_secure_schedule_is_secure_by_the_polygons_of_a_site_too() {
    let (mut secured, mut ordinary) = (0.0, 0.0);
    for seed in seeds(40) {
        let (region, mut secure) = (belt(seed), settings(INTEGER));
        secure.coverage.secure = true;
        let best = checked(&region, Algorithm::ILP, &secure);
        assert_eq!(find_breach(&as_site(&region, 0.0), &best.schedule), None, "seed {seed}");
        secured += best.lifetime;
        ordinary += optimum(&region, "ilp", INTEGER);
    }
    assert!(secured >= 0.8 * ordinary && ordinary >= 60.0, "{secured} of {ordinary}");
}

#[test]
fn the_way_through_an_opening_is_not_surely_seen() {
    let (cancel, mut ways) = (Cancel::default(), 0);
    for instance in seeds(60).map(any_ground) {
        let naive = run(&instance.clone().idealised(), "ilp", INTEGER);
        let found = openings(&instance, &naive, &cancel).unwrap();
        // In a region, only `open_shifts` insists on the order of a chain.
        let site =
            if instance.site().is_some() { instance.clone() } else { as_site(&instance, 0.0) };
        let by_polygons = open_shifts(&site, &naive, &cancel).unwrap();
        assert_eq!(
            found.iter().map(|it| it.shift).collect_vec(),
            by_polygons,
            "{}",
            instance.name()
        );

        let walls = definition::walls(site.site().unwrap().obstacles());
        for opening in found {
            assert!(!opening.way.is_empty() && !opening.sensors.is_empty(), "{opening:?}");
            let (place, passed) = (opening.place.unwrap(), opening.sensors.iter());
            let mut passed = passed.map(|id| &instance.sensors()[instance.index_of(id).unwrap()]);
            let distance = |Point { x, y }| f64::hypot(x, y);
            assert!(
                passed.any(|it| distance(it.position - place) <= it.radius + 1e-6),
                "{opening:?}"
            );
            for on in &naive.schedule.shifts[opening.shift].sensors {
                let (sensor, heading) = instance.view(on).unwrap();
                let camera =
                    definition::Camera::new(sensor, instance.allowance(&on.id), &walls, [8, 720]);
                assert!(
                    !opening.way.iter().any(|&step| camera.surely_sees(heading, step)),
                    "{opening:?}"
                );
            }
            ways += 1;
        }
    }
    assert!(ways >= 30, "{ways}");
}

#[test]
fn a_trial_still_refuses_a_schedule_that_overdraws() {
    let instance = known("belt-01");
    let mut solution = run(&instance, "greedy", INTEGER);
    solution.schedule.shifts[0].duration += 50.0;
    let refusal = openings(&instance, &solution, &Cancel::default());
    assert!(matches!(refusal, Err(Error::Rejected(Fault::Overdrawn { .. }))), "{refusal:?}");
}

#[test]
fn a_lifetime_of_zero_is_put_down_to_the_errors_only_if_they_are_to_blame() {
    let why = |instance: &Instance, settings: &Settings| {
        let solution = checked(instance, Algorithm::ILP, settings);
        assert_eq!(solution.status, Status::Optimal);
        WhyZero::of(instance, &solution, settings).unwrap().unwrap()
    };
    let mut options = settings(TimeModel::Continuous);
    for pan in [false, true] {
        options.coverage.pan = pan;
        let blamed = why(&known("back-to-back"), &options);
        assert!(blamed.to_string().contains("only without the cameras' blind spots and errors"));
        assert!(matches!(blamed.cause(), WhyZero::Diagnosed(Diagnosis::Break { .. })), "{blamed}");
    }
    options.coverage.barriers = NonZeroU32::new(2).unwrap();
    assert!(!matches!(why(&known("back-to-back"), &options), WhyZero::OnlyIfIdeal(_)));
}

#[test]
fn a_view_may_be_empty() {
    let note = empty_views(&known("narrower-than-its-error")).unwrap();
    assert!(note.contains("leave 1 of the sensors with no sure view"), "{note}");
    assert_eq!(empty_views(&known("belt-01")), None);
    for (seed, error) in iproduct!(0..3, [1e3, 1e15]) {
        let lost = any_ground(seed).with_allowances(|_, mut allowance| {
            allowance.position_error = error;
            allowance
        });
        let (lost, mut panning) = (lost.unwrap(), settings(INTEGER));
        panning.coverage.pan = true;
        assert_eq!(optimum(&lost, "ilp", INTEGER), 0.0);
        assert_eq!(checked(&lost, Algorithm::ILP, &panning).upper_bound, Some(0.0));
    }
}

/// Many of the cases rest on views that only just touch, and these errors are below the tolerance.
#[test]
fn the_least_errors_change_no_optimum() {
    for (name, values) in expected(include_str!("../../data/cases.expected.csv")) {
        let barely = crate::case(&name).with_allowances(|sensor, mut allowance| {
            allowance.min_radius = 1e-18 * sensor.radius;
            allowance.position_error = 1e-18 * sensor.radius;
            allowance
        });
        let barely = barely.unwrap();
        for instance in [as_site(&barely, 0.0), barely] {
            assert_close(optimum(&instance, "ilp", INTEGER), values["integer_min"], &name);
        }
    }
}

#[test]
fn a_bad_value_is_refused_with_the_name_of_its_camera() {
    type Change = fn(&mut Allowance);
    let changes: [(&str, Change); 6] = [
        ("min_radius", |it| it.min_radius = -1.0),
        ("min_radius", |it| it.min_radius = 28.8),
        ("position_error", |it| it.position_error = f64::NAN),
        ("position_error", |it| it.position_error = -0.1),
        ("heading_error_deg", |it| it.heading_error_deg = f64::INFINITY),
        ("heading_error_deg", |it| it.heading_error_deg = -2.0),
    ];
    for (field, change) in changes {
        let refusal = known("belt-01").with_allowances(|_, mut allowance| {
            change(&mut allowance);
            allowance
        });
        let message = refusal.unwrap_err().to_string();
        assert!(message.starts_with(&format!("sensor 1 (S1): `{field}` is ")), "{message}");
    }
}

#[test]
fn a_seed_keeps_its_cameras_whatever_their_errors() {
    let mut generator = Generator::default();
    (generator.sensors, generator.obstacles) = (30, 4);
    let ideal = generator.generate("").unwrap();
    generator.min_radius = io::Distribution::Range(1.0, 3.0);
    let real = generator.generate("").unwrap();
    assert!(
        real.sensors().iter().all(|it| (1.0..3.0).contains(&real.allowance(&it.id).min_radius))
    );
    assert_eq!(real.idealised(), ideal);

    let suite = generator.suite(&["position-error=0,1.5".parse().unwrap()], 2).unwrap();
    let [a, b, c, _] = [0, 1, 2, 3].map(|at| suite[at].1.generate("").unwrap());
    assert_eq!(suite[2].0, "position-error-1.5-r01");
    assert_eq!(c.allowance("S1").position_error, 1.5);
    assert!(
        a.sensors() == ideal.sensors() && c.sensors() == a.sensors() && b.sensors() != a.sensors()
    );
}
