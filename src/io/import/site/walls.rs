//! Cameras that a map puts inside a building, though they hang on its wall.

use itertools::Itertools;
use rstar::RTree;
use rstar::primitives::Line;

use super::buffer::Buffer;
use super::edges::segment;
use crate::geometry::{Point, Site};
use crate::problem::Sensor;
use crate::problem::number::{count, show};

/// How far inside an outline a camera may stand, and still be taken to hang on it.
pub(super) const REACH_METRES: f64 = 3.0;
/// How far from the wall it is put. A crack between two buildings that is under twice as wide is no
/// place for it.
const CLEARANCE_METRES: f64 = 0.05;
/// The cameras of each fate that get a note of their own.
const MOST_NOTES: usize = 50;

/// Moves each sensor that is in or on an obstacle that blocks sight to the nearest open ground, or
/// drops it if that is too far. `metre` is one in the site's unit, and `name` names an obstacle.
pub(super) fn clear<'a>(
    site: &Site,
    sensors: &mut Vec<Sensor>,
    metre: f64,
    name: impl Fn(usize) -> &'a str,
    notes: &mut Vec<String>,
) {
    let walls = std::cell::LazyCell::new(|| Walls::new(site, metre));
    let (mut moved, mut dropped) = (Vec::new(), Vec::new());
    sensors.retain_mut(|Sensor { id, position, .. }| {
        let Some(obstacle) = site.hiding(*position).map(&name) else { return true };
        let Some(outside) = walls.way_out(*position) else {
            dropped.push(format!(
                "left out camera {id}, which stands over {REACH_METRES} m deep in {obstacle}"
            ));
            return false;
        };
        let metres = show(((outside - *position).length() / metre * 100.0).round() / 100.0);
        moved.push(format!("moved camera {id} by {metres} m, out of {obstacle} and onto its wall"));
        *position = outside;
        true
    });
    for (fate, lines) in [("moved", moved), ("left out", dropped)] {
        let more = lines.len().saturating_sub(MOST_NOTES);
        notes.extend(lines.into_iter().take(MOST_NOTES));
        notes.extend((more > 0).then(|| format!("{fate} {} likewise", count(more, "more camera"))));
    }
}

/// The places that just keep clear of every wall, on either side of it.
struct Walls<'a> {
    site: &'a Site,
    places: RTree<Line<[f64; 2]>>,
    metre: f64,
}

impl<'a> Walls<'a> {
    fn new(site: &'a Site, metre: f64) -> Self {
        let opaque = site.obstacles().iter().filter(|it| it.blocks.sight());
        let walls = opaque.flat_map(|it| it.holes.iter().chain([&it.points])).map(Vec::as_slice);
        let rings = Buffer::mitred(&walls.collect_vec(), CLEARANCE_METRES * metre).rings();
        let edges = rings.iter().flat_map(|ring| ring.iter().circular_tuple_windows());
        let places = RTree::bulk_load(edges.map(|(&from, &to)| segment([from, to])).collect());
        Self { site, places, metre }
    }

    fn way_out(&self, Point { x, y }: Point) -> Option<Point> {
        let reach = (REACH_METRES + CLEARANCE_METRES) * self.metre;
        let steps_per_unit = libm::exp10(3.0 - libm::log10(self.metre).floor());
        let short = |length: f64| (length * steps_per_unit).round() / steps_per_unit;
        (self.places.nearest_neighbor_iter_with_distance_2([x, y]))
            .take_while(|&(_, squared)| squared <= reach * reach)
            .map(|(edge, _)| edge.nearest_point(&[x, y]))
            .map(|[x, y]| Point::new(short(x), short(y)))
            .find(|&place| self.site.hiding(place).is_none())
    }
}
