//! The library's views against the definition. Specks of cameras serve as probes: the network says
//! which of them a view overlaps.

use barrier_opt::io::{self, OverlapGraph};
use barrier_opt::{Allowance, Blocks, Instance, Obstacle, Point, Region, Settings, Site};
use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::definition::{Camera, polar, walls};
use crate::families::sensor;
use crate::sites::seeds;

const CENTRE: Point = Point::new(50.0, 50.0);

/// Posts, walls and buildings, many of them so near that the camera may stand beside or past them.
fn obstacle(rng: &mut Pcg64Mcg) -> Obstacle {
    let distance =
        if rng.random() { rng.random_range(0.3..3.0) } else { rng.random_range(3.0..25.0) };
    let (bearing, size) = (rng.random_range(0.0..360.0), rng.random_range(0.05..0.9) * distance);
    let centre = CENTRE + polar(distance, bearing);
    let blocks = if rng.random() { Blocks::Sight } else { Blocks::Both };
    let (corners, turn) = (rng.random_range(2..=5), rng.random_range(0.0..360.0));
    let corner = |at| centre + polar(size, turn + 360.0 * f64::from(at) / f64::from(corners));
    match rng.random_range(0..8) {
        // In line with the camera, and a long wall that it hangs on.
        0 => Obstacle::line(vec![centre, centre + polar(size, bearing)], blocks),
        1 => Obstacle::line(
            [-20.0, 0.5, 20.0].map(|it| centre + polar(it, bearing + 90.0)).into(),
            blocks,
        ),
        2..4 => Obstacle::line((0..corners).map(corner).collect(), blocks),
        _ => Obstacle::outline((0..corners).map(corner).collect(), blocks),
    }
}

/// A camera with errors in the middle of a region or a site, and then the probes.
fn probed(seed: u64) -> Instance {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let fov = [30.0, 100.0, 180.0, 190.0, 280.0, 358.0, 360.0][rng.random_range(0..7)];
    let heading = rng.random_range(0.0..360.0);
    let mut sensors = vec![sensor(0, (CENTRE.x, CENTRE.y), 30.0, fov, &[heading], 1.0)];
    for index in 1..=300 {
        let bearing = heading + rng.random_range(-0.6..0.6) * fov;
        let Point { x, y } = CENTRE + polar(32.0 * rng.random::<f64>().powf(1.5), bearing);
        sensors.push(sensor(index, (x, y), 1e-7, 360.0, &[0.0], 1.0));
    }
    let instance = if seed.is_multiple_of(4) {
        Instance::new("", Region { width: 100.0, height: 100.0 }, sensors)
    } else {
        let line = |y| vec![Point::new(0.0, y), Point::new(100.0, y)];
        let obstacles = (0..rng.random_range(1..5)).map(|_| obstacle(rng)).collect();
        let site = Site::new(line(0.0), line(100.0), obstacles).unwrap();
        sensors.retain(|it| Instance::on_site("", site.clone(), vec![it.clone()]).is_ok());
        Instance::on_site("", site, sensors)
    };
    let mut up_to = |most: f64| rng.random_range(-most / 5.0..most).max(0.0);
    let mut errors = Allowance::default();
    (errors.min_radius, errors.position_error) = (up_to(6.0) * (seed % 2) as f64, up_to(2.5));
    errors.heading_error_deg = up_to(8.0);
    instance.unwrap().with_allowances(|it, none| if it.id == "S0" { errors } else { none }).unwrap()
}

#[test]
fn a_view_is_what_every_place_and_heading_has_in_common() {
    let (mut seen, mut lost_to_errors) = (0, 0);
    for seed in seeds(40) {
        let instance = probed(seed);
        let graph = OverlapGraph::new(&instance, &Settings::default()).unwrap();
        let pairs = graph.overlaps.iter().map(|pair| pair.map(|it| graph.sectors[it].id.as_str()));
        let in_view = pairs.filter(|pair| pair.contains(&"S0")).flatten().collect_vec();

        let [camera, probes @ ..] = instance.sensors() else { unreachable!() };
        let (errors, heading) = (instance.allowance("S0"), camera.orientations_deg[0]);
        let walls = walls(instance.site().map_or(&[], Site::obstacles));
        let ideal = Camera::new(camera, Allowance::default(), &walls, [1, 1]);
        let [coarse, fine] = [[3, 90], [1, 3000]].map(|it| Camera::new(camera, errors, &walls, it));
        for probe in probes {
            let is_seen_by = |camera: &Camera| camera.surely_sees(heading, probe.position);
            let is_seen = is_seen_by(&coarse)
                && !coarse.loses_behind_a_corner(probe.position)
                && is_seen_by(&fine);
            let is_in_view = in_view.contains(&probe.id.as_str());
            assert_eq!(
                is_in_view,
                is_seen,
                "seed {seed}, {}: {}",
                probe.id,
                io::instance_to_json(&instance)
            );
            seen += usize::from(is_seen);
            lost_to_errors += usize::from(!is_seen && is_seen_by(&ideal));
        }
    }
    assert!(seen >= 2_500 && lost_to_errors >= 1_500, "{seen} {lost_to_errors}");
}
