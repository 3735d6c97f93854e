//! The area between the entry and the exit: its convex rooms, and positions along it.
//!
//! A perimeter is unrolled about a point in its hole. A place on it then comes with a number of
//! *turns*, and a chain goes round exactly when it comes back to its start with other turns.

use std::f64::consts::TAU;

use itertools::Itertools;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Line};

use super::frames::{FrameTree, Probe};
use super::shape::{centre_of, edges_of, encloses, nearest_on, signed_area};
use super::tiles::{Tile, point_inside, tiles};
use crate::geometry::{Bounds, Endless, Point, Span};

/// More than the share of a coordinate that a few steps of arithmetic lose.
const ROUNDING: f64 = 1e-13;

/// What lies beyond an edge of a room.
#[derive(Clone, Copy, Debug)]
pub(super) enum Beyond {
    /// Another room, and the turns that entering it adds.
    Room(usize, i32),
    Left,
    Right,
}

#[derive(Debug)]
pub(super) struct Room {
    pub corners: Vec<Point>,
    bounds: Bounds,
    /// About the direction in which positions grow.
    pub onward: Point,
    /// The edges that are no part of the entry or the exit.
    pub doors: Vec<([Point; 2], Beyond)>,
    /// The direction of its middle from a perimeter's hole, in turns. All of it is within a quarter.
    bearing: f64,
}

impl Room {
    /// How far a ray from a point in the room runs before it leaves.
    pub fn reach(&self, start: Point, direction: Point) -> f64 {
        let exits = edges_of(&self.corners).filter_map(|[from, to]| {
            let outward = direction.cross(to - from);
            (outward > 0.0).then(|| (from - start).cross(to - from) / outward)
        });
        exits.fold(f64::INFINITY, f64::min)
    }
}

#[derive(Debug)]
pub(super) struct Area {
    /// One closed line for a belt, and two for a perimeter. None repeats its first point.
    pub rings: Vec<Vec<Point>>,
    /// The left and the right one of a belt.
    pub sides: Vec<[Point; 2]>,
    pub rooms: Vec<Room>,
    index: FrameTree,
    pub entry: Guide,
    pub exit: Guide,
    hole: Option<Point>,
}

impl Area {
    /// The belt between two open lines that have passed the checks.
    pub fn belt(entry: &[Point], exit: &[Point]) -> Self {
        let ring = entry.iter().chain(exit.iter().rev()).copied().collect();
        Self::new(vec![ring], [entry, exit].map(|line| Guide::new(line, None)), None)
    }

    /// The perimeter between two closed lines that have passed the checks.
    pub fn perimeter(entry: &[Point], exit: &[Point]) -> Self {
        let rings = [entry, exit].map(|line| line[1..].to_vec());
        let inner = &rings[usize::from(encloses(entry, exit[0]))];
        let Ok(hole) = point_inside(std::slice::from_ref(inner), &Endless);
        let hole = hole.or(Some(inner[0]));
        let guides = [entry, exit].map(|line| match signed_area(line) {
            0.0.. => Guide::new(line, hole),
            _ => Guide::new(&line.iter().rev().copied().collect_vec(), hole),
        });
        Self::new(rings.into(), guides, hole)
    }

    fn new(rings: Vec<Vec<Point>>, [entry, exit]: [Guide; 2], hole: Option<Point>) -> Self {
        let (tiles, _) = tiles(&rings);
        let middle = |tile: &Tile| {
            let first = bearing(hole, tile.corners[0], 0.0);
            let all = tile.corners.iter().map(|&it| Span::around(bearing(hole, it, first), 0.0));
            all.fold(Span::EMPTY, Span::join).middle()
        };
        let bearings = tiles.iter().map(middle).collect_vec();
        let sides = (0..2).filter(|_| hole.is_none()).map(|end| [entry.ends[end], exit.ends[end]]);
        let sides = sides.collect_vec();
        let side_at = |[a, b]: [Point; 2]| {
            let mut named = sides.iter().zip([Beyond::Left, Beyond::Right]);
            named.find(|(ends, _)| **ends == [a, b] || **ends == [b, a]).map(|(_, side)| side)
        };
        let room = |(tile, &bearing): (&Tile, &f64)| {
            let door = |(edge, beyond): (_, Option<usize>)| {
                let room =
                    beyond.map(|it| Beyond::Room(it, (bearing - bearings[it]).round() as i32));
                Some((edge, room.or_else(|| side_at(edge))?))
            };
            let doors = tile.edges().filter_map(door).collect();
            let (corners, centre) = (tile.corners.clone(), centre_of(&tile.corners));
            let onward = entry.direction(centre) + exit.direction(centre);
            Room { bounds: Bounds::of(&corners), corners, onward, doors, bearing }
        };
        let rooms = tiles.iter().zip(&bearings).map(room).collect_vec();
        let furthest = rings.iter().flatten().map(|point| point.length()).fold(0.0, f64::max);
        let index = FrameTree::new(rooms.iter().map(|room| &room.corners[..]), ROUNDING * furthest);
        Self { rings, sides, rooms, index, entry, exit, hole }
    }

    /// The mean length of the entry and the exit.
    pub fn length(&self) -> f64 {
        self.entry.length.midpoint(self.exit.length)
    }

    /// The length of one turn of a perimeter.
    pub fn period(&self) -> Option<f64> {
        self.hole.map(|_| self.length())
    }

    /// About how far along the area a point lies, with no turns of its `room`. It steers searches,
    /// and nothing rests on it.
    pub fn position(&self, point: Point, room: Option<usize>) -> f64 {
        let bearing = bearing(self.hole, point, room.map_or(0.0, |room| self.rooms[room].bearing));
        let [a, b] = [&self.entry, &self.exit].map(|line| line.share(point, bearing, self.hole));
        a.midpoint(b) * self.length()
    }

    /// All rooms that the probe meets, and perhaps some more.
    pub fn rooms_near(&self, probe: Probe) -> impl Iterator<Item = usize> {
        self.index.near(probe).filter(move |&room| self.rooms[room].bounds.meets(probe.bounds))
    }

    #[cfg(feature = "report")]
    pub fn contains(&self, point: Point) -> bool {
        let probe = Probe { polygon: &[point], bounds: Bounds::around(point, 0.0), planes: &[] };
        self.rooms_near(probe).any(|room| encloses(&self.rooms[room].corners, point))
    }
}

/// The direction from the `hole` to `point` in turns, within half a turn of `near`.
fn bearing(hole: Option<Point>, point: Point, near: f64) -> f64 {
    let turns = hole.map_or(0.0, |hole| libm::atan2(point.y - hole.y, point.x - hole.x) / TAU);
    turns + (near - turns).round()
}

/// With the distance along its line, and the bearing, at which it starts.
type Segment = GeomWithData<Line<[f64; 2]>, (f64, f64)>;

/// The entry or the exit, as a ruler.
#[derive(Debug)]
pub(super) struct Guide {
    segments: RTree<Segment>,
    ends: [Point; 2],
    length: f64,
}

impl Guide {
    fn new(line: &[Point], hole: Option<Point>) -> Self {
        let (mut length, mut turned, mut segments) = (0.0, 0.0, Vec::new());
        for &[from, to] in line.array_windows() {
            turned = bearing(hole, from, turned);
            let segment = Line::new([from.x, from.y], [to.x, to.y]);
            segments.push(GeomWithData::new(segment, (length, turned)));
            length += (to - from).length();
        }
        Self { segments: RTree::bulk_load(segments), ends: [line[0], line[line.len() - 1]], length }
    }

    /// The ends of the segment that is nearest to `point`, and its data.
    fn nearest(&self, point: Point) -> Option<([Point; 2], (f64, f64))> {
        let nearest = self.segments.nearest_neighbor([point.x, point.y])?;
        Some((
            [nearest.geom().from, nearest.geom().to].map(|[x, y]| Point::new(x, y)),
            nearest.data,
        ))
    }

    /// The way that the line runs where it is nearest to `point`.
    fn direction(&self, point: Point) -> Point {
        let along = self.nearest(point).map(|([from, to], _)| to - from);
        along.filter(|along| along.length() > 0.0).map_or(Point::new(0.0, 0.0), Point::unit)
    }

    /// The share of the line before its nearest point, plus the turns that bring that to `turned`.
    fn share(&self, point: Point, turned: f64, hole: Option<Point>) -> f64 {
        let Some((ends, (before, at_start))) = self.nearest(point) else { return 0.0 };
        let foot = nearest_on(ends, point);
        let turns = (turned - bearing(hole, foot, at_start)).round();
        (before + (foot - ends[0]).length()) / self.length + turns
    }

    pub fn is_within(&self, distance: f64, point: Point) -> bool {
        self.segments
            .locate_within_distance([point.x, point.y], distance * distance)
            .next()
            .is_some()
    }
}
