//! A convex shape in a convex room is a convex *cell*. Two things meet in the area exactly when two
//! of their cells in one room do. A hole may bite into a cell, but never cuts it in two.

use itertools::Itertools;
use smallvec::SmallVec;

use super::area::Area;
use super::frames::Probe;
use super::shape::{HalfPlane, Shape, encloses, with_clipped};
use crate::geometry::curve::Circle;
use crate::geometry::{Bounds, Point, Span};

const MOST_WITNESSES: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub bounds: Bounds,
    pub room: usize,
    /// With these, the cells of a piece are connected on the unrolled perimeter.
    pub turns: i32,
    witness_count: u8,
    /// The witnesses, and then the polygon.
    points: Box<[Point]>,
    shape: Shape,
}

impl Cell {
    /// The cell, if there is one, that `room` has of a shape that lies within `hull`.
    pub fn new(shape: &Shape, hull: &[HalfPlane], room: usize, area: &Area) -> Option<Self> {
        let corners = &area.rooms[room].corners;
        let witness = |&corner: &Point| match shape.disc {
            Some(disc @ Circle { centre, radius }) if !disc.contains(corner) => {
                let outward = corner - centre;
                let on_arc = centre + outward * (0.999_999 * radius / outward.length());
                (shape.contains(on_arc) && encloses(corners, on_arc)).then_some(on_arc)
            }
            _ => (!shape.lacks(corner)).then_some(corner),
        };
        let is_near = |a: &Point, b: &Point| {
            shape
                .disc
                .is_some_and(|disc| Circle { centre: *a, radius: disc.radius / 3.0 }.contains(*b))
        };
        with_clipped(corners, shape.planes.iter().chain(hull), |polygon| {
            if !shape.meets_clipped(polygon, None) {
                return None;
            }
            let witnesses = polygon.iter().filter_map(witness).dedup_by(is_near);
            let witnesses: SmallVec<[_; MOST_WITNESSES]> = witnesses.take(MOST_WITNESSES).collect();
            Some(Self {
                bounds: Bounds::of(polygon),
                room,
                turns: 0,
                witness_count: witnesses.len() as u8,
                points: [&witnesses, polygon].concat().into(),
                shape: shape.clone(),
            })
        })
    }

    /// The cell is the part of this that lies in its shape's disc, and not in the hole.
    pub fn polygon(&self) -> &[Point] {
        &self.points[self.witness_count.into()..]
    }

    /// Some of its points that lie far apart. They prove most overlaps at once.
    fn witnesses(&self) -> &[Point] {
        &self.points[..self.witness_count.into()]
    }

    pub fn probe(&self) -> Probe<'_> {
        Probe { polygon: self.polygon(), bounds: self.bounds, planes: &self.shape.planes }
    }

    pub fn meets(&self, other: &Self) -> bool {
        let holds_witness =
            |a: &Self, b: &Self| b.witnesses().iter().any(|&it| a.shape.contains(it));
        (self.room == other.room) & self.bounds.meets(other.bounds)
            && (holds_witness(self, other)
                || holds_witness(other, self)
                || self.shape.meets(other.polygon(), Some(&other.shape)))
    }

    /// About the stretch of the unrolled area that some `cells` cover. A position takes long to find,
    /// so only the first and the last point in each room are asked.
    pub fn span_of(cells: &[Self], area: &Area) -> Span {
        const MOST_SAMPLED: usize = 64;
        let mut sample: SmallVec<[_; 8]> =
            cells.iter().step_by(1 + cells.len() / MOST_SAMPLED).collect();
        sample.sort_by_key(|cell| (cell.room, cell.turns));
        let mut span = Span::EMPTY;
        for together in sample.chunk_by(|a, b| (a.room, a.turns) == (b.room, b.turns)) {
            let (room, unrolled) = (together[0].room, f64::from(together[0].turns) * area.length());
            let points = together.iter().flat_map(|cell| match cell.witnesses() {
                [] => cell.polygon(),
                witnesses => witnesses,
            });
            let ends = points.minmax_by_key(|point| point.dot(area.rooms[room].onward));
            for &end in ends.into_option().into_iter().flat_map(<[_; 2]>::from) {
                span = span.join(Span::around(area.position(end, Some(room)) + unrolled, 0.0));
            }
        }
        span
    }
}
