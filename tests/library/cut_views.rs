//! Views that a region cuts in two, against a polygon library.

use barrier_opt::io::{self, OverlapGraph};
use barrier_opt::{
    Activation, Algorithm, Diagnosis, Error, Fault, Formulation, Instance, ModelFormat, PanRange,
    Region, Settings, Solution, diagnose, export, solve, verify,
};
use geo::{BooleanOps, BoundingRect, Intersects, MultiPolygon, Polygon, Rect};
use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde_json::json;

use crate::families::sensor;
use crate::secure::polygon;
use crate::{INTEGER, optimum, settings};

const REGION: Region = Region { width: 100.0, height: 20.0 };
/// The polygons decide a case only if those a little inside and a little round the views agree.
const GROWN: [f64; 2] = [-0.1, 0.1];

/// `S0` sees both sides, with its blind spot between them. `S1` sees only that, and `S2` everything.
fn bridged(sensors: usize) -> Instance {
    let all = [
        sensor(0, (50.0, -5.0), 60.0, 230.0, &[270.0], 3.0),
        sensor(1, (50.0, 2.0), 15.0, 360.0, &[0.0], 2.0),
        sensor(2, (50.0, 10.0), 60.0, 360.0, &[0.0], 1.0),
    ];
    Instance::new("bridged", REGION, all[..sensors].to_vec()).unwrap()
}

/// Cameras with one view each. Every other one stands outside, with its back to the region.
fn random(seed: u64, sensors: usize) -> Instance {
    let mut rng = Pcg64Mcg::seed_from_u64(seed);
    let camera = |index| {
        let mut draw = |from: f64, to: f64| rng.random_range(from..to);
        let (x, off) = (draw(10.0, 90.0), draw(1.0, 8.0));
        let (y, back) = if draw(0.0, 1.0) < 0.5 { (-off, 270.0) } else { (20.0 + off, 90.0) };
        if index % 2 == 0 {
            sensor(
                index,
                (x, y),
                draw(30.0, 80.0),
                draw(200.0, 300.0),
                &[back + draw(-20.0, 20.0)],
                1.0,
            )
        } else {
            sensor(
                index,
                (x, draw(0.0, 20.0)),
                draw(10.0, 35.0),
                draw(90.0, 350.0),
                &[draw(0.0, 360.0)],
                1.0,
            )
        }
    };
    Instance::new("random", REGION, (0..sensors).map(camera).collect()).unwrap()
}

fn on(sensors: impl IntoIterator<Item = usize>) -> Vec<Activation> {
    let activation = |index| json!({"id": format!("S{index}"), "orientation": 0});
    sensors.into_iter().map(|it| serde_json::from_value(activation(it)).unwrap()).collect()
}

fn one_shift(on: &[Activation], barriers: usize) -> Solution {
    let result = json!({
        "format": 2, "instance": "", "algorithm": "x", "time_model": "integer", "barriers": barriers,
        "status": "feasible", "lifetime": 1, "upper_bound": null, "seconds": 0,
        "schedule": [{"duration": 1, "sensors": on}],
    });
    io::parse_solution(&result.to_string()).unwrap()
}

fn fault(instance: &Instance, solution: &Solution) -> Option<Fault> {
    match verify(instance, solution, &Settings::default().cancel) {
        Ok(_) => None,
        Err(Error::Rejected(fault)) => Some(fault),
        Err(error) => panic!("{error}"),
    }
}

fn region() -> MultiPolygon {
    Rect::new((0.0, 0.0), (REGION.width, REGION.height)).to_polygon().into()
}

fn pieces(instance: &Instance, on: &Activation, grow: f64) -> Vec<Polygon> {
    region().intersection(&polygon(instance, on, grow)).0
}

/// The definition: no part of what the views leave open reaches from the bottom to the top.
fn is_barrier(instance: &Instance, on: &[Activation], grow: f64) -> bool {
    let open = on.iter().fold(region(), |open, on| open.difference(&polygon(instance, on, grow)));
    !open.iter().any(|part| part.bounding_rect().unwrap().height() > REGION.height - 1e-5)
}

#[test]
fn the_network_has_a_vertex_for_each_piece() {
    let mut cut = 0;
    for seed in 0..300 {
        let (instance, views) = (random(seed, 4), on(0..4));
        let [inner, outer] = GROWN.map(|grow| {
            let pieces = views.iter().map(|on| pieces(&instance, on, grow)).collect_vec();
            let overlaps = |[a, b]: [&Vec<Polygon>; 2]| {
                a.iter().cartesian_product(b).filter(|(a, b)| a.intersects(*b)).count()
            };
            let at_left =
                pieces.iter().flatten().filter(|it| it.bounding_rect().unwrap().min().x < 1e-5);
            let counts = pieces.iter().map(|it| it.len().max(1)).collect_vec();
            (counts, pieces.iter().array_combinations().map(overlaps).sum(), at_left.count())
        });
        if inner == outer {
            let graph = OverlapGraph::new(&instance, &settings(INTEGER)).unwrap();
            let counts = graph.sectors.iter().dedup_with_count().map(|it| it.0).collect_vec();
            assert_eq!((counts, graph.overlaps.len(), graph.left.len()), inner, "seed {seed}");
            cut += graph.sectors.len() - 4;
        }
    }
    assert!(cut > 200, "{cut}");
}

#[test]
fn a_shift_passes_exactly_if_it_leaves_no_way_across() {
    let mut verdicts = Vec::new();
    for (seed, barriers) in (0..400).cartesian_product([1, 2]) {
        let (instance, views) = (random(seed, 5 * barriers), on(0..5 * barriers));
        let holds = |grow| {
            let is_barrier = |on| is_barrier(&instance, on, grow);
            match barriers {
                1 => is_barrier(&views),
                _ => {
                    (1..views.len()).any(|at| is_barrier(&views[..at]) && is_barrier(&views[at..]))
                }
            }
        };
        let is_cut = |on| GROWN.iter().all(|&grow| pieces(&instance, on, grow).len() == 2);
        let [inner, outer] = GROWN.map(holds);
        if inner != outer || !views.iter().any(is_cut) {
            continue;
        }
        let solution = one_shift(&views, barriers);
        assert_eq!(fault(&instance, &solution).is_none(), inner, "seed {seed}, {barriers} at once");
        if inner {
            let layers = solution.schedule.shifts[0].layers(&instance, solution.coverage.barriers);
            assert_eq!(layers.len(), barriers);
            assert!(layers.iter().all(|it| is_barrier(&instance, it, GROWN[1])), "seed {seed}");
        }
        verdicts.push((barriers, inner));
    }
    let counts = verdicts.into_iter().counts();
    assert!(counts.len() == 4 && counts.values().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn a_barrier_may_use_both_pieces_but_not_jump_between_them() {
    let verdict = |sensors: &[usize], barriers| {
        fault(&bridged(3), &one_shift(&on(sensors.iter().copied()), barriers))
    };
    assert_eq!(verdict(&[0, 1], 1), None);
    assert_eq!(verdict(&[0], 1), Some(Fault::HoleBetweenPieces { barrier: 1 }));
    assert_eq!(verdict(&[0, 1, 2], 2), None);
    assert_eq!(verdict(&[2, 0], 2), Some(Fault::TooFewBarriers { shift: 1, found: 1, claimed: 2 }));
    assert!(matches!(verdict(&[0, 1, 0], 1), Some(Fault::RepeatedSensor { .. })));
    assert_eq!(optimum(&bridged(2), "ilp", INTEGER), 2.0);
}

#[test]
fn a_camera_may_pan_to_a_heading_at_which_its_view_is_cut() {
    let instance = bridged(2).with_pan_deg("S0", PanRange::ALL_ROUND).unwrap();
    let verdict = |sensors: usize| {
        let mut solution = one_shift(&on(0..sensors), 1);
        solution.coverage.pan = true;
        solution.headings = Some([("S0".into(), vec![272.0])].into());
        fault(&instance, &solution)
    };
    assert_eq!([verdict(2), verdict(1)], [None, Some(Fault::HoleBetweenPieces { barrier: 1 })]);
}

#[test]
fn no_model_is_exported_that_would_miss_barriers_with_both_pieces() {
    let model = |kind| export(&bridged(2), kind, ModelFormat::Lp, &settings(INTEGER));
    for kind in [Formulation::Compact, Formulation::ArcFlow] {
        assert!(
            matches!(model(kind), Err(Error::Input(why)) if why.contains("cuts a view in two"))
        );
    }
    assert!(model(Formulation::Paths).unwrap().contains("barrier1"));
    let [colgen, listed] = ["ilp", "ilp:enumerate"].map(|it| optimum(&bridged(2), it, INTEGER));
    assert!(colgen > 0.0 && colgen == listed);
}

#[test]
fn the_blind_spot_is_where_the_coverage_breaks() {
    let why = |sensors| diagnose(&bridged(sensors), &settings(INTEGER)).unwrap();
    let Some(Diagnosis::Break { from, to, .. }) = why(1) else { panic!("{:?}", why(1)) };
    let half = 5.0 / 25.0_f64.to_radians().tan();
    assert!(
        (from - (50.0 - half)).abs() < 1e-6 && (to - (50.0 + half)).abs() < 1e-6,
        "{from} {to}"
    );
    assert_eq!(why(2), None);
}

#[test]
fn every_algorithm_keeps_within_the_proven_bound() {
    let mut lasting = 0;
    for (seed, demand) in (0..25).cartesian_product(0..3) {
        let (instance, mut settings) = (random(seed, 10), settings(INTEGER));
        settings.coverage.secure = demand == 1;
        settings.coverage.barriers = if demand == 2 { 2 } else { 1 }.try_into().unwrap();
        let solutions = [Algorithm::ILP, Algorithm::Reroute, Algorithm::Greedy, Algorithm::MMFA]
            .map(|algorithm| solve(&instance, algorithm, &settings).unwrap());
        for solution in &solutions {
            assert_eq!(fault(&instance, solution), None, "seed {seed}, {}", settings.coverage);
            assert!(Some(solution.lifetime) <= solutions[0].upper_bound, "seed {seed}");
        }
        lasting += usize::from(solutions[0].lifetime > 0.0);
    }
    assert!(lasting > 30, "{lasting}");
}
