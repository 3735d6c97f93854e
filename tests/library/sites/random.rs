//! Seeded small sites, whose bends and obstacles cut many views into pieces.

use barrier_opt::{Blocks, Instance, Obstacle, Point, Site};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::families::sensor;

fn polar(radius: f64, degrees: f64) -> Point {
    Point::new(degrees.to_radians().cos(), degrees.to_radians().sin()) * radius
}

/// A horseshoe for an even seed, and a perimeter for an odd one.
pub fn site(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let (is_closed, sweep) = (seed % 2 == 1, if seed % 2 == 1 { 360.0 } else { 280.0 });
    let site = loop {
        let mut lines = [5.0..12.0, 18.0..30.0].map(|radii| {
            let corners = rng.random_range(5..9);
            let corner = |at| {
                polar(rng.random_range(radii.clone()), sweep * f64::from(at) / f64::from(corners))
            };
            let mut line: Vec<_> = (0..=corners).map(corner).collect();
            line[corners as usize] = line[if is_closed { 0 } else { corners as usize }];
            line
        });
        lines.rotate_left(rng.random_range(0..2));
        let [entry, exit] = lines;
        let obstacles = (0..rng.random_range(0..5)).map(|_| obstacle(rng)).collect();
        if let Ok(site) = Site::new(entry, exit, obstacles) {
            break site;
        }
    };
    let mut sensors = Vec::new();
    while sensors.len() < 7 {
        let bearing = sweep * (sensors.len() as f64 + rng.random_range(-1.0..2.0)) / 7.0;
        let Point { x, y } = polar(rng.random_range(0.0..30.0), bearing);
        let fov = *[40.0, 90.0, 180.0, 250.0, 360.0].choose(rng).unwrap();
        let count = if fov < 360.0 { rng.random_range(1..=2) } else { 1 };
        let headings: Vec<_> =
            (0..count).map(|_| bearing + rng.random_range(60.0..300.0)).collect();
        let (radius, battery) = (rng.random_range(12.0..36.0), f64::from(rng.random_range(1..=3)));
        let camera = sensor(sensors.len(), (x, y), radius, fov, &headings, battery);
        if Instance::on_site("", site.clone(), vec![camera.clone()]).is_ok() {
            sensors.push(camera);
        }
    }
    Instance::on_site(format!("site-{seed}"), site, sensors).unwrap()
}

/// A perimeter whose cameras look along it either way, and whose views are all in one piece.
pub fn crowded_ring(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let square = |half: f64| [45.0, 135.0, 225.0, 315.0, 45.0].map(|at| polar(half, at)).to_vec();
    let site = Site::new(square(60.0), square(2.0), Vec::new()).unwrap();
    let count = rng.random_range(20..36);
    let camera = |index| {
        let bearing = 360.0 * (index as f64 + rng.random_range(-0.4..0.4)) / count as f64;
        let Point { x, y } = polar(rng.random_range(19.0..21.0), bearing);
        let headings = [115.0, 245.0].map(|it| bearing + it + rng.random_range(-15.0..15.0));
        let (radius, battery) = (rng.random_range(16.0..24.0), rng.random_range(1..=3));
        sensor(index, (x, y), radius, 25.0, &headings, battery.into())
    };
    Instance::on_site(format!("ring-{seed}"), site, (0..count).map(camera).collect()).unwrap()
}

fn obstacle(rng: &mut Pcg64Mcg) -> Obstacle {
    let (centre, turn) = (
        polar(rng.random_range(5.0..28.0), rng.random_range(0.0..360.0)),
        rng.random_range(0.0..90.0),
    );
    let corners = rng.random_range(2..=6);
    let corner = |at| {
        centre
            + polar(rng.random_range(1.5..8.0), turn + 360.0 * f64::from(at) / f64::from(corners))
    };
    let points = (0..corners).map(corner).collect();
    let blocks = *[Blocks::Sight, Blocks::Passage, Blocks::Both].choose(rng).unwrap();
    if corners == 2 || rng.random_bool(0.2) {
        Obstacle::line(points, blocks)
    } else {
        Obstacle::outline(points, blocks)
    }
}
