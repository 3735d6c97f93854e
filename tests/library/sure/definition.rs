//! Whether a camera surely sees a point, by trying places and headings. It shares no code with the
//! library's geometry.

use barrier_opt::{Allowance, Obstacle, Point, Sensor};
use itertools::{Itertools, iproduct};

pub fn polar(radius: f64, degrees: f64) -> Point {
    Point::new(degrees.to_radians().cos(), degrees.to_radians().sin()) * radius
}

/// The edges of the obstacles that block sight.
pub fn walls(obstacles: &[Obstacle]) -> Vec<[Point; 2]> {
    let opaque = obstacles.iter().filter(|obstacle| obstacle.blocks.sight());
    let edges = opaque.flat_map(|obstacle| {
        std::iter::once(&obstacle.points).chain(&obstacle.holes).flat_map(|line| {
            let closed = line.iter().chain(line.first().filter(|_| obstacle.is_outline));
            closed.tuple_windows().map(|(&from, &to)| [from, to])
        })
    });
    edges.collect()
}

pub fn is_clear([from, to]: [Point; 2], walls: &[[Point; 2]]) -> bool {
    let side = |a: Point, b: Point, it: Point| {
        (b.x - a.x) * (it.y - a.y) - (b.y - a.y) * (it.x - a.x) > 0.0
    };
    let crosses = |&[a, b]: &[Point; 2]| {
        side(a, b, from) != side(a, b, to) && side(from, to, a) != side(from, to, b)
    };
    !walls.iter().any(crosses)
}

pub struct Camera<'a> {
    sensor: &'a Sensor,
    allowance: Allowance,
    walls: &'a [[Point; 2]],
    /// All over the disc of its error, each with whether the camera may stand there.
    places: Vec<(Point, bool)>,
}

impl<'a> Camera<'a> {
    /// It tries places on `rings` circles, at `spokes` even steps round each.
    pub fn new(
        sensor: &'a Sensor,
        allowance: Allowance,
        walls: &'a [[Point; 2]],
        [rings, spokes]: [u32; 2],
    ) -> Self {
        let places = iproduct!((0..=rings).rev(), 0..spokes).map(|(ring, spoke)| {
            let distance = allowance.position_error * f64::from(ring) / f64::from(rings);
            let place =
                sensor.position + polar(distance, 360.0 * f64::from(spoke) / f64::from(spokes));
            (place, is_clear([sensor.position, place], walls))
        });
        Self { sensor, allowance, walls, places: places.collect() }
    }

    /// Whether a place hides `point` just behind the end of a wall, where even steps would miss it.
    pub fn loses_behind_a_corner(&self, point: Point) -> bool {
        let (centre, error) = (self.sensor.position, self.allowance.position_error);
        let length = |Point { x, y }| f64::hypot(x, y);
        let near_ends =
            self.walls.iter().flat_map(|&[a, b]| [a + (b - a) * 1e-7, b + (a - b) * 1e-7]);
        let distances = (0..4000).map(|step| 1e-5 * 1.004_f64.powi(step));
        let places = iproduct!(near_ends, distances)
            .map(|(end, distance)| end + (end - point) * (distance / length(end - point)));
        let mut places = places.filter(|&place| length(place - centre) <= error);
        places.any(|place| {
            is_clear([centre, place], self.walls) && !is_clear([place, point], self.walls)
        })
    }

    pub fn surely_sees(&self, heading: f64, point: Point) -> bool {
        let Allowance { min_radius, heading_error_deg, .. } = self.allowance;
        let Sensor { radius, fov_deg, .. } = *self.sensor;
        self.places.iter().all(|&(place, may_stand)| {
            let Point { x, y } = point - place;
            let off = ((y.atan2(x).to_degrees() - heading).rem_euclid(360.0) - 180.0).abs();
            (min_radius..=radius).contains(&x.hypot(y))
                && (fov_deg >= 360.0 || 180.0 - off + heading_error_deg <= fov_deg / 2.0)
                && (!may_stand || is_clear([place, point], self.walls))
        })
    }
}
