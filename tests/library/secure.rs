//! The breach check against a polygon library, and secure schedules.

use barrier_opt::io::{Distribution, Generator};
use barrier_opt::{
    Activation, Algorithm, Instance, Region, Schedule, Shift, Solution, Status, TimeModel,
    find_breach, solve, verify,
};
use geo::{Area, BooleanOps, BoundingRect, LineString, MultiPolygon, Polygon, Rect};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::families::{changed, gap_prone, masts, mixed, sensor};
use crate::{INTEGER, case, optimum, read, run, settings};

/// A view as a polygon that is `grow` longer and wider.
pub fn polygon(instance: &Instance, on: &Activation, grow: f64) -> Polygon {
    let (sensor, heading) = instance.view(on).unwrap();
    let (radius, fov) = (sensor.radius + grow, (sensor.fov_deg + grow).min(360.0));
    let arc = (0..=120).map(|step| {
        let (sin, cos) = (heading + fov * (f64::from(step) / 120.0 - 0.5)).to_radians().sin_cos();
        (sensor.position.x + radius * cos, sensor.position.y + radius * sin)
    });
    let apex = (sensor.fov_deg < 360.0).then_some((sensor.position.x, sensor.position.y));
    Polygon::new(arc.chain(apex).collect::<LineString>(), vec![])
}

/// The definition, step by step: the first shift, from 1, in which an intruder reaches the top.
fn first_open_shift(instance: &Instance, schedule: &Schedule, grow: f64) -> usize {
    let Region { width, height } = instance.region();
    let mut reached: Vec<Polygon> = Vec::new();
    for (number, shift) in (1..).zip(&schedule.shifts) {
        let region = MultiPolygon::from(Rect::new((0.0, 0.0), (width, height)).to_polygon());
        let free = shift
            .sensors
            .iter()
            .fold(region, |free, on| free.difference(&polygon(instance, on, grow)));
        let is_reached = |piece: &Polygon| {
            piece.bounding_rect().unwrap().min().y < 1e-5
                || reached.iter().any(|before| before.intersection(piece).unsigned_area() > 1e-5)
        };
        reached = free.into_iter().filter(is_reached).collect();
        if reached.iter().any(|piece| piece.bounding_rect().unwrap().max().y > height - 1e-5) {
            return number;
        }
    }
    usize::MAX
}

#[test]
fn the_check_agrees_with_a_polygon_library() {
    let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let (mut secure, mut breached, mut late) = (0, 0, 0);
    for seed in 0..150 {
        let mut generator = Generator::default();
        (generator.sensors, generator.seed) = (35, seed);
        generator.region = Region { width: 120.0, height: 70.0 };
        generator.radius = Distribution::Range(15.0, 40.0);
        generator.fov_deg = Distribution::List(vec![15.0, 40.0, 90.0, 200.0, 300.0, 360.0]);
        let instance = generator.generate("").unwrap();
        let mut barriers = run(&instance, "greedy", INTEGER).schedule.shifts;
        for _ in 0..3 {
            barriers.shuffle(rng);
            let shifts = barriers.iter().take(rng.random_range(2..=4)).cloned().collect();
            let schedule = Schedule { shifts };
            let breach = find_breach(&instance, &schedule);
            // Smaller views can only let the intruder through sooner, and larger ones later.
            let [soonest, latest] =
                [-0.02, 0.02].map(|grow| first_open_shift(&instance, &schedule, grow));
            let found = breach.map_or(usize::MAX, |breach| breach.beginning);
            assert!((soonest..=latest).contains(&found), "seed {seed}: {soonest} {found} {latest}");
            if soonest == latest && schedule.shifts.len() > 1 {
                secure += usize::from(breach.is_none());
                breached += usize::from(breach.is_some());
                late += usize::from(breach.is_some_and(|breach| breach.beginning > 2));
            }
        }
    }
    assert!(secure > 80 && breached > 80 && late > 20, "{secure} {breached} {late}");
}

/// Shifts of one slot, each of the given sensors in their first orientation.
fn shifts(ids: &[&[usize]]) -> Schedule {
    let on = |id: &usize| Activation { id: format!("S{id}"), orientation: 0 };
    let shift = |ids: &&[usize]| Shift { duration: 1.0, sensors: ids.iter().map(on).collect() };
    Schedule { shifts: ids.iter().map(shift).collect() }
}

fn discs(width: f64, discs: &[(f64, f64, f64)]) -> Instance {
    let disc = |(id, &(x, y, radius))| sensor(id, (x, y), radius, 360.0, &[0.0], 9.0);
    Instance::new("", Region { width, height: 100.0 }, discs.iter().enumerate().map(disc).collect())
        .unwrap()
}

#[test]
fn security_has_a_direction_and_touching_views_leave_no_gap() {
    let instance =
        discs(20.0, &[(5.0, 20.0, 5.0), (15.0, 20.0, 5.0), (5.0, 70.0, 5.0), (15.0, 70.0, 5.0)]);
    let (low, high) = (&[0, 1][..], &[2, 3][..]);
    for secure in [&[][..], &[high], &[low, low, high, high]] {
        assert_eq!(find_breach(&instance, &shifts(secure)), None);
    }
    let mut schedule = shifts(&[low, high, low]);
    let breach = find_breach(&instance, &schedule).unwrap();
    assert_eq!((breach.time, breach.ending, breach.beginning), (2.0, 2, 3));
    assert!((20.0..70.0).contains(&breach.place.y));
    schedule.shifts[1].duration = 0.0;
    assert_eq!(find_breach(&instance, &schedule), None);
}

#[test]
fn an_intruder_can_ride_out_a_shift_in_a_hole() {
    // A ring of discs around (20, 50), and two vast discs that cover all above and all below there.
    let ring = [(8.0, 50.0, 9.0), (20.0, 60.0, 8.0), (32.0, 50.0, 9.0), (20.0, 40.0, 8.0)];
    let halves = [(20.0, 100_050.0, 99_999.0), (20.0, -99_950.0, 99_999.0)];
    let instance = discs(40.0, &[&ring[..], &halves].concat());
    let breach =
        |ids: &[&[usize]]| find_breach(&instance, &shifts(ids)).map(|breach| breach.beginning);
    let (ring, above, below) = (&[0, 1, 2, 3][..], &[4][..], &[5][..]);
    assert_eq!(breach(&[above, ring]), None);
    assert_eq!(breach(&[ring, below]), None);
    assert_eq!(breach(&[above, ring, below]), Some(3));
}

fn secure(instance: &Instance, algorithm: &str) -> Solution {
    secure_in(INTEGER, instance, algorithm)
}

fn secure_in(model: TimeModel, instance: &Instance, algorithm: &str) -> Solution {
    let mut settings = settings(model);
    settings.coverage.secure = true;
    let solution = solve(instance, algorithm.parse().unwrap(), &settings).unwrap();
    verify(instance, &solution, &settings.cancel).unwrap();
    assert!(solution.coverage.secure && find_breach(instance, &solution.schedule).is_none());
    solution
}

#[test]
fn a_secure_schedule_lies_between_the_best_barrier_and_the_optimum() {
    let special =
        ["z-shape-1", "z-shape-2", "z-shape-3", "shared-mast", "tangent-discs", "no-sensors"];
    let random = (0..60).flat_map(|seed| [mixed(seed), gap_prone(seed)]);
    let (mut optimal, mut count) = (0, 0);
    for instance in special.map(case).into_iter().chain(random) {
        let best = optimum(&instance, "ilp", INTEGER);
        let has_barrier = |least: &f64| {
            let strong = changed(&instance, |s| s.lifetime = f64::from(s.lifetime >= *least));
            optimum(&strong, "ilp", INTEGER) > 0.0
        };
        let single = (1..10).map(f64::from).take_while(has_barrier).last().unwrap_or(0.0);
        for algorithm in ["ilp", "reroute"] {
            let solution = secure(&instance, algorithm);
            assert!(
                (single..=best).contains(&solution.lifetime),
                "{algorithm} on {}",
                instance.name()
            );
            assert!(solution.upper_bound.unwrap() >= best);
            (optimal, count) =
                (optimal + usize::from(solution.status == Status::Optimal), count + 1);
        }
        assert!(secure(&instance, "mmfa").lifetime <= run(&instance, "mmfa", INTEGER).lifetime);
    }
    assert!(optimal > count * 3 / 4, "{optimal} of {count}");
}

#[test]
fn security_usually_costs_nothing() {
    for name in ["sensors-100", "radius-25", "orientations-2"] {
        let instance = read(&format!("tests/data/paper/{name}.json"));
        assert!(find_breach(&instance, &run(&instance, "ilp", INTEGER).schedule).is_some());
        let solution = secure(&instance, "ilp");
        assert_eq!(solution.status, Status::Optimal, "{name}");
        // The polygons agree, although the schedule is as tight as it can be.
        assert_eq!(first_open_shift(&instance, &solution.schedule, 0.02), usize::MAX);
    }
    // These barriers hold together only at the masts.
    assert_eq!(secure(&masts(4, 2.0), "ilp").lifetime, 12.0);
}

#[test]
fn long_lifetimes_take_few_shifts() {
    let instance = changed(&read("instances/sensors-050.json"), |sensor| sensor.lifetime *= 1e6);
    let solution = secure(&instance, "reroute");
    assert!(solution.lifetime > 0.9 * optimum(&instance, "ilp", INTEGER));
    assert!(solution.schedule.shifts.len() < 1000);
}

#[test]
fn very_unequal_batteries_are_stacked_at_once() {
    let solution = secure(&read("tests/data/secure-rows.json"), "ilp");
    assert_eq!((solution.status, solution.lifetime), (Status::Optimal, 2_000_005.0));
    assert_eq!(solution.schedule.shifts.len(), 7);
}

#[test]
fn continuous_time_can_be_secure() {
    // Each mast lasts one battery in whole slots, and one and a half otherwise.
    let solution = secure_in(TimeModel::Continuous, &masts(2, 1.0), "ilp");
    assert_eq!((solution.status, solution.lifetime), (Status::Optimal, 3.0));
    for instance in (0..40).map(mixed).chain([read("instances/sensors-050.json")]) {
        let best = optimum(&instance, "ilp", TimeModel::Continuous);
        for algorithm in ["ilp", "reroute", "mmfa"] {
            let lifetime = secure_in(TimeModel::Continuous, &instance, algorithm).lifetime;
            let least = if algorithm == "mmfa" { 0.0 } else { best / 2.0 };
            assert!(
                (least..=best + 1e-6).contains(&lifetime),
                "{algorithm} on {}",
                instance.name()
            );
        }
    }
}

#[test]
fn a_stopped_run_is_still_secure() {
    let (instance, mut settings) = (read("tests/data/paper/sensors-250.json"), settings(INTEGER));
    settings.coverage.secure = true;
    for milliseconds in [0, 30, 300] {
        settings.time_limit = Some(std::time::Duration::from_millis(milliseconds));
        let solution = solve(&instance, Algorithm::ILP, &settings).unwrap();
        assert!(solution.upper_bound.unwrap() >= 63.0);
        verify(&instance, &solution, &settings.cancel).unwrap();
    }
}
