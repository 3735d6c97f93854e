//! Cameras as they may really stand and face. The benchmarks use this too.

use barrier_opt::{Allowance, Cancel, Instance, Sensor, Solution, openings};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::definition::{is_clear, polar, walls};

/// How many shifts of `solution` open under each of so many `draws` of the errors, in all.
pub fn open_under_draws(
    instance: &Instance,
    solution: &Solution,
    draws: usize,
    rng: &mut Pcg64Mcg,
) -> usize {
    let turned = instance.turned_for(solution).unwrap();
    let mut on_presets = solution.clone();
    on_presets.headings = None;
    let open =
        |_| openings(&as_built(&turned, rng), &on_presets, &Cancel::default()).unwrap().len();
    (0..draws).map(open).sum()
}

/// The instance with its errors drawn, half of them at their extremes, and only its blind spots left.
fn as_built(instance: &Instance, rng: &mut Pcg64Mcg) -> Instance {
    let walls = walls(instance.site().map_or(&[], |site| site.obstacles()));
    let share = |rng: &mut Pcg64Mcg| rng.random_range(0.0..2.0_f64).min(1.0);
    let built = |sensor: &Sensor| {
        let Allowance { position_error, heading_error_deg, .. } = instance.allowance(&sensor.id);
        let position = loop {
            let offset = polar(position_error * share(rng).sqrt(), rng.random_range(0.0..360.0));
            // A little further has to be clear too, since no camera may stand right on a wall.
            if is_clear([sensor.position, sensor.position + offset * 1.001], &walls) {
                break sensor.position + offset;
            }
        };
        let mut error = || heading_error_deg * share(rng) * if rng.random() { 1.0 } else { -1.0 };
        let orientations_deg = sensor.orientations_deg.iter().map(|it| it + error()).collect();
        Sensor { position, orientations_deg, ..sensor.clone() }
    };
    let sensors = instance.sensors().iter().map(built).collect();
    let built = match instance.site() {
        Some(site) => Instance::on_site("", site.clone(), sensors),
        None => Instance::new("", instance.region(), sensors),
    };
    let blind_spot = |sensor: &Sensor, mut allowance: Allowance| {
        allowance.min_radius = instance.allowance(&sensor.id).min_radius;
        allowance
    };
    built.unwrap().with_allowances(blind_spot).unwrap()
}
