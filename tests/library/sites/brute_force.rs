//! Tries every set of views against the definition, on `geo`'s polygons. It shares no code with the
//! product: shadows are cut out one wall at a time, and there is no graph.

use std::collections::HashMap;

use barrier_opt::{Instance, Obstacle, Point, Sensor, Site};
use geo::{BooleanOps, Coord, Distance, Euclidean, Intersects, LineString, MultiPolygon, Polygon};
use itertools::Itertools;

/// Half the width of a wall. A fence is three times as wide, which closes the slivers of rounding.
const THIN: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
pub enum Arcs {
    Inscribed,
    Circumscribed,
}

fn line(points: &[Point]) -> LineString {
    points.iter().map(|&Point { x, y }| Coord { x, y }).collect()
}

fn polygon(points: &[Point]) -> MultiPolygon {
    Polygon::new(line(points), Vec::new()).into()
}

fn unit(vector: Point) -> Point {
    vector * vector.x.hypot(vector.y).recip()
}

fn edges(obstacle: &Obstacle) -> Vec<(Point, Point)> {
    let edges = obstacle.points.iter().copied().circular_tuple_windows();
    edges.take(obstacle.points.len() - usize::from(!obstacle.is_outline)).collect()
}

fn strip((from, to): (Point, Point), half_width: f64) -> MultiPolygon {
    let along = unit(to - from) * half_width;
    let aside = Point::new(-along.y, along.x);
    polygon(&[from - along - aside, to + along - aside, to + along + aside, from - along + aside])
}

fn walkable(site: &Site) -> MultiPolygon {
    let mut area = if site.is_perimeter() {
        polygon(site.entry()).xor(&polygon(site.exit()))
    } else {
        polygon(&site.entry().iter().chain(site.exit().iter().rev()).copied().collect_vec())
    };
    for obstacle in site.obstacles().iter().filter(|it| it.blocks.passage()) {
        let strips = edges(obstacle).into_iter().map(|edge| strip(edge, 3.0 * THIN));
        let parts = strips.chain(obstacle.is_outline.then(|| polygon(&obstacle.points)));
        area = parts.fold(area, |area, part| area.difference(&part));
    }
    area
}

fn view(site: &Site, sensor: &Sensor, heading: f64, arcs: Arcs) -> MultiPolygon {
    let (apex, steps) = (sensor.position, (sensor.fov_deg / 4.0).ceil());
    let step = sensor.fov_deg / steps;
    let stretch =
        if arcs == Arcs::Inscribed { 1.0 } else { (step / 2.0).to_radians().cos().recip() };
    let on_arc = |at| {
        let (sin, cos) = (heading + step * (f64::from(at) - steps / 2.0)).to_radians().sin_cos();
        apex + Point::new(cos, sin) * sensor.radius * stretch
    };
    let corners = (0..=steps as u32).map(on_arc).chain((sensor.fov_deg < 360.0).then_some(apex));
    let walls = site.obstacles().iter().filter(|it| it.blocks.sight()).flat_map(edges);
    walls.fold(polygon(&corners.collect_vec()), |view, (from, to)| {
        let [a, b] = [from, to].map(|end| unit(end - apex));
        let far = [b, unit(a + b), a].map(|direction| apex + direction * 150.0);
        let shadow = polygon(&[from, to, far[0], far[1], far[2]]).union(&strip((from, to), THIN));
        view.difference(&shadow)
    })
}

fn is_open(site: &Site, ground: &MultiPolygon) -> bool {
    let ends = [site.entry(), site.exit()].map(line);
    ground.iter().any(|part| ends.iter().all(|end| Euclidean.distance(part, end) < THIN / 10.0))
}

/// The sets of sensors, as bits, that can close the site. Every other one holds one of them.
pub fn barriers(instance: &Instance, arcs: Arcs) -> Vec<u32> {
    let site = instance.site().unwrap();
    let views_of = |sensor: &Sensor| {
        sensor.orientations_deg.iter().map(|&it| view(site, sensor, it, arcs)).collect_vec()
    };
    let views = instance.sensors().iter().map(views_of).collect_vec();
    let (mut found, mut open) = (Vec::new(), vec![(0_u32, walkable(site))]);
    for (sensor, views) in views.iter().enumerate() {
        for (at, view) in (0..open.len()).cartesian_product(views) {
            let set = open[at].0 | 1 << sensor;
            if found.iter().all(|known| known & !set != 0) {
                let ground = open[at].1.difference(view);
                if is_open(site, &ground) { open.push((set, ground)) } else { found.push(set) }
            }
        }
    }
    found
}

/// The most slots for which `at_once` of the `barriers` that share no sensor can be on.
pub fn lifetime(instance: &Instance, barriers: &[u32], at_once: u32) -> f64 {
    fn most(charge: Vec<u32>, shifts: &[u32], known: &mut HashMap<Vec<u32>, u32>) -> u32 {
        known.get(&charge).copied().unwrap_or_else(|| {
            let after = |shift: &u32| {
                (0..)
                    .zip(&charge)
                    .map(|(bit, left)| left.checked_sub(shift >> bit & 1))
                    .collect::<Option<_>>()
            };
            let best =
                shifts.iter().filter_map(after).map(|left| 1 + most(left, shifts, known)).max();
            *known.entry(charge).or_insert(best.unwrap_or(0))
        })
    }
    let union = |group: Vec<&u32>| {
        group.into_iter().try_fold(0, |all, one| (all & one == 0).then_some(all | one))
    };
    let shifts = barriers.iter().combinations(at_once as usize).filter_map(union).collect_vec();
    let charge = instance.sensors().iter().map(|sensor| sensor.lifetime as u32).collect();
    most(charge, &shifts, &mut HashMap::new()).into()
}

/// Whether `sensor` sees a place in any of its orientations, by a line that grazes no wall.
fn is_seen(site: &Site, sensor: &Sensor, place: Point) -> bool {
    let Point { x, y } = place - sensor.position;
    let aside =
        |heading: &f64| (y.atan2(x).to_degrees() - heading + 180.0).rem_euclid(360.0) - 180.0;
    let sight = line(&[sensor.position, place]);
    let mut walls = site.obstacles().iter().filter(|it| it.blocks.sight()).flat_map(edges);
    x.hypot(y) <= sensor.radius
        && sensor.orientations_deg.iter().any(|it| aside(it).abs() <= sensor.fov_deg / 2.0)
        && !walls.any(|(from, to)| Euclidean.distance(&sight, &line(&[from, to])) < 1e-7)
}

/// Whether `way` leads from the entry to the exit over ground that can be walked and is never seen.
pub fn is_a_way_in(instance: &Instance, way: &[Point]) -> bool {
    let (site, path) = (instance.site().unwrap(), line(way));
    let is_on = |end: &[Point], at: Point| {
        Euclidean.distance(&geo::Point::new(at.x, at.y), &line(end)) < 1e-6
    };
    // A way may follow a hedge or a shadow more closely than the polygons are drawn.
    let steps = way.array_windows().cartesian_product(0..200);
    let places = steps.map(|(&[from, to], step)| from + (to - from) * (f64::from(step) / 200.0));
    let sees = |sensor: &Sensor| places.clone().any(|place| is_seen(site, sensor, place));
    let mut fences = site.obstacles().iter().filter(|it| it.blocks.passage()).flat_map(edges);
    is_on(site.entry(), way[0])
        && is_on(site.exit(), way[way.len() - 1])
        && !instance.sensors().iter().any(sees)
        && !fences.any(|(from, to)| line(&[from, to]).intersects(&path))
}
