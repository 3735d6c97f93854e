//! What must hold on every instance.

use barrier_opt::io::Recipe;
use barrier_opt::{Instance, Region, Slot, TimeModel};

use crate::families::{changed, gap_prone, mixed};
use crate::{INTEGER, MODELS, assert_close, case, optimum, read, run};

fn instances() -> impl Iterator<Item = Instance> {
    let medium = (0..12).map(|seed| {
        let mut recipe = Recipe::default();
        (recipe.sensors, recipe.seed) = (70, seed);
        recipe.generate("medium").unwrap()
    });
    (0..60).flat_map(|seed| [mixed(seed), gap_prone(seed)]).chain(medium)
}

#[test]
fn heuristics_stay_below_the_optimum_and_bounds_above() {
    for instance in instances() {
        let best = MODELS.map(|model| optimum(&instance, "ilp", model));
        assert!(best[0] <= best[1] + 1e-6, "{}", instance.name());
        for (model, best) in MODELS.into_iter().zip(best) {
            for algorithm in ["mmfa", "tmfa", "mmfa:rounds=3", "reroute"] {
                let solution = run(&instance, algorithm, model);
                assert!(solution.lifetime <= best + 1e-6, "{algorithm} on {}", instance.name());
                assert!(solution.upper_bound.is_none_or(|bound| bound >= best - 1e-6));
                assert_eq!(solution.upper_bound.is_some(), algorithm == "reroute");
            }
        }
    }
}

#[test]
fn mmfa_is_exact_with_one_orientation() {
    for instance in
        instances().map(|instance| changed(&instance, |s| s.orientations_deg.truncate(1)))
    {
        for model in MODELS {
            assert_close(
                run(&instance, "mmfa", model).lifetime,
                optimum(&instance, "ilp", model),
                instance.name(),
            );
        }
    }
}

#[test]
fn optima_survive_mirroring_scaling_and_reordering() {
    for instance in instances() {
        let Region { width, height } = instance.region();
        let mirrored = changed(&instance, |sensor| {
            sensor.position.x = width - sensor.position.x;
            sensor.orientations_deg.iter_mut().for_each(|heading| *heading = 180.0 - *heading);
        });
        let scaled = [1e-6, 3e7].map(|factor| {
            let mut sensors = instance.sensors().to_vec();
            for sensor in &mut sensors {
                (sensor.position, sensor.radius) =
                    (sensor.position * factor, sensor.radius * factor);
            }
            Instance::new(
                "scaled",
                Region { width: width * factor, height: height * factor },
                sensors,
            )
            .unwrap()
        });
        let reordered = Instance::new(
            "reordered",
            instance.region(),
            instance.sensors().iter().rev().cloned().collect(),
        );
        let twins: Vec<_> = scaled.into_iter().chain([mirrored, reordered.unwrap()]).collect();
        for model in MODELS {
            let best = optimum(&instance, "ilp", model);
            twins
                .iter()
                .for_each(|twin| assert_close(optimum(twin, "ilp", model), best, instance.name()));
        }
    }
}

#[test]
fn the_unit_of_time_does_not_matter() {
    for instance in instances().step_by(3) {
        let best = MODELS.map(|model| optimum(&instance, "ilp", model));
        for factor in [1e-7, 0.1, 3e8] {
            let scaled = changed(&instance, |sensor| sensor.lifetime *= factor);
            let models = [TimeModel::Integer(Slot::new(factor).unwrap()), TimeModel::Continuous];
            for (model, best) in models.into_iter().zip(best) {
                for method in ["ilp", "ilp:enumerate"]
                    .into_iter()
                    .take(if instance.name() == "medium" { 1 } else { 2 })
                {
                    assert_close(optimum(&scaled, method, model) / factor, best, instance.name());
                }
            }
        }
    }
}

#[test]
fn mains_powered_sensors_leave_the_others_their_precision() {
    for instance in instances().step_by(2) {
        let powered = |mains| {
            changed(&instance, |s| {
                s.lifetime = if s.id.ends_with(['1', '5']) { mains } else { s.lifetime }
            })
        };
        for model in MODELS {
            let (ample, endless) =
                (optimum(&powered(1e3), "ilp", model), optimum(&powered(1e9), "ilp", model));
            if ample < 400.0 {
                assert_close(endless, ample, instance.name());
            }
        }
    }
}

#[test]
fn mmfa_reports_a_path_that_needs_a_sensor_twice() {
    // The middle sensor's two views meet only through the other, and neither spans the belt.
    let view = crate::families::sensor;
    let sensors = vec![
        view(1, (10.0, 5.0), 12.0, 30.0, &[0.0, 180.0], 4.0),
        view(2, (10.0, 5.0), 1.0, 360.0, &[0.0], 2.0),
    ];
    let solution = run(
        &Instance::new("twice", Region { width: 20.0, height: 10.0 }, sensors).unwrap(),
        "mmfa",
        INTEGER,
    );
    let statistics = solution.statistics;
    assert_eq!(
        (solution.lifetime, statistics.sector_flow, statistics.dropped),
        (0.0, Some(2.0), Some(2.0))
    );
}

#[test]
fn only_arcs_both_ways_find_a_z_shape() {
    for name in ["z-shape-1", "z-shape-2", "z-shape-3"] {
        let flow = |algorithm| run(&case(name), algorithm, INTEGER).statistics.sector_flow.unwrap();
        assert!(flow("mmfa:forward") < flow("mmfa"), "{name}");
    }
}

#[test]
fn the_order_of_barriers_beats_a_shuffled_one() {
    use rand::{SeedableRng, seq::SliceRandom};
    let mut schedule = run(&read("instances/sensors-200.json"), "ilp", INTEGER).schedule;
    let ordered = schedule.changes().switches;
    schedule.shifts.shuffle(&mut rand_pcg::Pcg64Mcg::seed_from_u64(1));
    assert!(ordered * 10 < schedule.changes().switches * 9);
}
