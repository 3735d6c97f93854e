//! The outline of a view, for drawings and maps.

use itertools::Itertools;

use super::sight::seen_past;
use super::wedge::Wedge;
use super::{Site, margin};
use crate::geometry::{Endless, Point, Sector};

/// A connected area: its outline, counter-clockwise and not closed, and then any hole.
pub(crate) type Patch = Vec<Vec<Point>>;

/// A stretch of a wedge that is seen without a break, by its two sides.
struct Slice {
    near: [Point; 2],
    far: [Point; 2],
}

/// What `sector` sees past the obstacles of any `site`, with a corner at least every `step` radians
/// of an arc. Points within a few times the `tolerance` are one.
pub(in crate::geometry) fn outline(
    site: Option<&Site>,
    sector: &Sector,
    step: f64,
    tolerance: f64,
) -> Vec<Patch> {
    // Walls are a few tolerances thick, which would show as tiny zigzags.
    let tolerance = margin::CLEARANCE * tolerance;
    let Ok(wedges) = match site {
        Some(site) => site.0.wedges(sector, &Endless),
        None => seen_past(&[], sector, &Endless),
    };
    let slices = wedges.iter().flat_map(|wedge| slices(wedge, step, tolerance)).collect_vec();
    let mut runs = slices.split(Option::is_none).map(|run| run.iter().flatten().collect_vec());
    let (first, mut runs) = (runs.next().unwrap_or_default(), runs.collect_vec());
    let ring = |corners: Vec<Point>| {
        let is_same = |a: &Point, b: &Point| (*a - *b).length() <= tolerance;
        let mut ring = corners.into_iter().dedup_by(is_same).collect_vec();
        if matches!(&ring[..], [first, .., last] if is_same(first, last)) {
            ring.pop();
        }
        (ring.len() > 2).then_some(ring)
    };
    let near = |run: &[&Slice]| run.iter().flat_map(|slice| slice.near).rev().collect_vec();
    let far = |run: &[&Slice]| run.iter().flat_map(|slice| slice.far).collect_vec();
    match runs.last_mut() {
        None if sector.is_disc => {
            let outline = ring(far(&first));
            return Vec::from_iter(
                outline.map(|it| [it].into_iter().chain(ring(near(&first))).collect()),
            );
        }
        Some(last) if sector.is_disc => last.extend(first),
        _ => runs.insert(0, first),
    }
    runs.iter().filter_map(|run| Some(vec![ring([near(run), far(run)].concat())?])).collect()
}

/// A wedge cut wherever its outline turns, with `None` where nothing of it is seen.
fn slices(wedge: &Wedge, step: f64, tolerance: f64) -> impl Iterator<Item = Option<Slice>> {
    let angle = wedge.angle();
    let steps = (angle / step).ceil().max(1.0);
    let even = (0..=steps as usize).map(move |step| angle * step as f64 / steps);
    let angles = even.chain(wedge.turns()).sorted_by(f64::total_cmp);
    // In a thinner slice, rounding would decide whether anything is seen.
    let angles = angles.dedup_by(move |a, b| b - a < 1e-9 * step.min(angle));
    angles.tuple_windows().map(move |(from, to): (f64, f64)| {
        let (ends, middle) = ([from, to], wedge.direction(from.midpoint(to)));
        let side = |distance: &dyn Fn(Point) -> f64| {
            ends.map(|angle| wedge.direction(angle)).map(|it| wedge.disc.centre + it * distance(it))
        };
        (wedge.start(middle) + tolerance < wedge.reach(middle)).then(|| Slice {
            near: side(&|it| wedge.start(it).min(wedge.reach(it))),
            far: side(&|it| wedge.reach(it)),
        })
    })
}

#[cfg(test)]
mod tests {
    use geo::{Contains, LineString, Polygon, Validation};
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geometry::{Blocks, Obstacle, Optics};

    #[test]
    fn an_outline_is_valid_and_holds_what_the_wedges_do() {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let (centre, mut inside, mut differences) = (Point::new(50.0, 50.0), 0, 0);
        for turn in 0..300 {
            let mut near = |most: f64| {
                Point::towards(rng.random_range(0.0..360.0)) * rng.random_range(0.5..most)
            };
            let walls = [4.0, 20.0, 20.0].map(|most| (centre + near(most), near(3.0)));
            let walls =
                walls.map(|(from, along)| Obstacle::line(vec![from, from + along], Blocks::Both));
            let line = |y| vec![Point::new(0.0, y), Point::new(100.0, y)];
            let site = Site::new(line(0.0), line(100.0), walls[..turn % 4].into()).unwrap();
            let optics = Optics::ideal(centre, 30.0, [40.0, 180.0, 270.0, 360.0, 360.0][turn % 5]);
            let sector = optics
                .shrunk([0.0, 0.0, 5.0][turn % 3], [0.0, 1.5][turn / 150])
                .sector(turn as f64);

            let closed =
                |ring: &Vec<Point>| ring.iter().map(|it| (it.x, it.y)).collect::<LineString>();
            let area = |rings: &Patch| {
                Polygon::new(closed(&rings[0]), rings[1..].iter().map(closed).collect())
            };
            let polygons = outline(Some(&site), &sector, 0.02, 1e-8).iter().map(area).collect_vec();
            assert!(polygons.iter().all(Polygon::is_valid), "{turn}: {polygons:?}");
            let Ok(wedges) = site.0.wedges(&sector, &Endless);
            for point in (0..100).map(|_| centre + near(32.0)) {
                let is_seen = wedges.iter().any(|wedge| wedge.grown(0.0).contains(point));
                let is_drawn =
                    polygons.iter().any(|it| it.contains(&geo::Point::new(point.x, point.y)));
                inside += usize::from(is_seen);
                differences += usize::from(is_seen != is_drawn);
            }
        }
        // The chords cut a hair off the arcs.
        assert!(inside > 5_000 && differences < 10, "{differences} of {inside}");
    }
}
