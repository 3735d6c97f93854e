//! Seeded families of small instances.

use barrier_opt::{Instance, Point, Region, Sensor};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

pub fn sensor(
    id: usize,
    (x, y): (f64, f64),
    radius: f64,
    fov_deg: f64,
    headings: &[f64],
    lifetime: f64,
) -> Sensor {
    Sensor {
        id: format!("S{id}"),
        position: Point::new(x, y),
        radius,
        fov_deg,
        orientations_deg: headings.into(),
        lifetime,
    }
}

pub fn changed(instance: &Instance, change: impl FnMut(&mut Sensor)) -> Instance {
    let mut sensors = instance.sensors().to_vec();
    sensors.iter_mut().for_each(change);
    Instance::new(instance.name(), instance.region(), sensors).unwrap()
}

/// The instance with batteries of 1 to 10⁹ slots, in one of the mixes that strain an LP solver.
pub fn with_long_batteries(instance: &Instance, seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let mix = rng.random_range(0..4);
    changed(instance, |sensor| {
        sensor.lifetime = match mix {
            0 => 10_f64.powf(rng.random_range(0.0..9.0)).round(),
            1 => rng.random_range(3e8..1e9_f64).round(),
            2 if rng.random() => 1e9,
            2 => rng.random_range(1.0..700.0_f64).round(),
            _ => *[1e9, 999_999_999.0, 499_999_999.0].choose(rng).unwrap(),
        };
    })
}

/// Mixed radii, views and batteries, some of them empty or fractional.
pub fn mixed(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let sensors = (0..rng.random_range(4..=10)).map(|id| {
        let headings: Vec<_> =
            (0..rng.random_range(1..=3)).map(|_| rng.random_range(0.0..360.0)).collect();
        let place = (rng.random_range(0.0..100.0), rng.random_range(0.0..40.0));
        let fov = *[30.0, 90.0, 200.0, 360.0].choose(rng).unwrap();
        let lifetime = *[0.0, 0.7, 1.0, 1.0, 2.0, 2.5, 3.0].choose(rng).unwrap();
        sensor(id, place, rng.random_range(20.0..50.0), fov, &headings, lifetime)
    });
    Instance::new(format!("mixed-{seed}"), Region { width: 100.0, height: 40.0 }, sensors.collect())
        .unwrap()
}

/// Narrow views that mostly face along the belt, on short batteries and often on shared masts.
/// A barrier needs two or three of them, which makes odd cycles and so real integer gaps.
pub fn gap_prone(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let (width, height) = (rng.random_range(18.0..36.0), rng.random_range(10.0..50.0));
    let (cameras, longest) = (rng.random_range(5..=9), rng.random_range(1..=2));
    let mut sensors = Vec::new();
    while sensors.len() < cameras {
        let place = (width * rng.random_range(0.25..0.75), rng.random_range(0.0..height));
        for _ in 0..*[1, 1, 2, 3, 3].choose(rng).unwrap() {
            let mut headings = vec![rng.random_range(-35.0..35.0), rng.random_range(145.0..215.0)];
            headings.extend(rng.random_bool(0.3).then(|| rng.random_range(0.0..360.0)));
            let (radius, fov) = (rng.random_range(12.0..20.0), rng.random_range(5.0..30.0));
            sensors.push(sensor(
                sensors.len(),
                place,
                radius,
                fov,
                &headings,
                rng.random_range(1..=longest).into(),
            ));
        }
    }
    Instance::new(format!("gap-prone-{seed}"), Region { width, height }, sensors).unwrap()
}

/// Three masts of cameras that face left or right, close enough to lend each other views.
pub fn linked_masts(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let spacing = rng.random_range(4.0..16.0);
    let camera = |id: usize| {
        let place = (9.0 + (id / 3 % 2) as f64 * 6.0, 2.0 + (id / 3) as f64 * spacing);
        let (radius, fov) = (rng.random_range(9.0..18.0), rng.random_range(5.0..40.0));
        let headings = [rng.random_range(-40.0..40.0), rng.random_range(140.0..220.0)];
        sensor(id, place, radius, fov, &headings, rng.random_range(1..=3).into())
    };
    let (region, sensors) = (Region { width: 24.0, height: 36.0 }, (0..9).map(camera).collect());
    Instance::new(format!("linked-masts-{seed}"), region, sensors).unwrap()
}

/// Masts of three cameras that each see one half of the belt at a time. A mast lasts one and a half
/// batteries in continuous time, so with an odd `lifetime` each has an integer gap.
pub fn masts(count: usize, lifetime: f64) -> Instance {
    let camera =
        |id| sensor(id, (10.0, 10.0 + 20.0 * (id / 3) as f64), 12.0, 30.0, &[0.0, 180.0], lifetime);
    let region = Region { width: 20.0, height: 20.0 * count as f64 };
    Instance::new("masts", region, (0..3 * count).map(camera).collect()).unwrap()
}

/// The masts, with a dense field between them and the right side that joins them into one piece.
pub fn masts_and_field(count: usize, lifetime: f64) -> Instance {
    let masts = masts(count, lifetime);
    let (rng, height) = (&mut Pcg64Mcg::seed_from_u64(1), masts.region().height);
    let mut sensors = masts.sensors().to_vec();
    for mast in 0..count {
        sensors.push(sensor(
            sensors.len(),
            (30.0, 10.0 + 20.0 * mast as f64),
            9.0,
            360.0,
            &[0.0],
            9.0 * lifetime,
        ));
    }
    for _ in 0..30 * count {
        let place = (rng.random_range(45.0..100.0), rng.random_range(0.0..height));
        let headings = [(); 3].map(|()| rng.random_range(0.0..360.0));
        sensors.push(sensor(sensors.len(), place, 20.0, 150.0, &headings, 3.0 * lifetime));
    }
    Instance::new("masts-and-field", Region { width: 100.0, height }, sensors).unwrap()
}
