//! What the sieve does with one pair of sectors. It has no branch, so that a loop over many pairs
//! becomes vector instructions.
#![allow(clippy::inline_always, reason = "a call would keep the loop from being vectorised")]

use crate::geometry::Point;

/// What sectors are grown and shrunk by, in the unit of the sieve. It is far more than single
/// precision loses on lengths of at most one unit.
const MARGIN: f32 = 3e-5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vector {
    pub x: f32,
    pub y: f32,
}

impl Vector {
    pub fn of(point: Point) -> Self {
        Self { x: point.x as f32, y: point.y as f32 }
    }

    #[inline(always)]
    fn to(self, other: Self) -> Self {
        Self { x: other.x - self.x, y: other.y - self.y }
    }

    #[inline(always)]
    fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    fn is_within(self, radius: f32) -> bool {
        self.dot(self) < radius * radius.abs()
    }
}

/// A sector and its [clearance](super::Clearance) in single precision.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scaled {
    pub apex: Vector,
    pub radius: f32,
    pub edges: [Vector; 2],
    pub clear_radius: f32,
    pub clear_edges: [f32; 2],
    pub is_convex: bool,
    pub is_axis_clear: bool,
}

/// Whether two pieces surely meet, and whether they may.
#[inline(always)]
pub(super) fn verdict(a: &Scaled, b: &Scaled) -> (bool, bool) {
    let offset = a.apex.to(b.apex);
    let (from_a, from_b) = (Bearing::new(a, offset), Bearing::new(b, b.apex.to(a.apex)));
    // One over the sine from an edge of `a` to an edge of `b`.
    let run = |ours: usize, theirs: usize| a.edges[ours].cross(b.edges[theirs]).recip();
    let a_first = from_a.edge_meets(0, &from_b, (-run(0, 0), run(0, 1)));
    let a_last = from_a.edge_meets(1, &from_b, (-run(1, 0), run(1, 1)));
    let b_first = from_b.edge_meets(0, &from_a, (run(0, 0), -run(1, 0)));
    let b_last = from_b.edge_meets(1, &from_a, (run(0, 1), -run(1, 1)));

    let is_sure_on_axis = (a.is_axis_clear & b.is_axis_clear)
        & offset.is_within(a.clear_radius + b.clear_radius - MARGIN)
        & (from_a.faces(-MARGIN) & from_b.faces(-MARGIN));
    let is_possible_elsewhere = offset.is_within(a.radius + b.radius + MARGIN)
        & (!(a.is_convex & b.is_convex) | (from_a.faces(MARGIN) & from_b.faces(MARGIN)));
    (
        a_first.0 | a_last.0 | b_first.0 | b_last.0 | is_sure_on_axis,
        a_first.1 | a_last.1 | b_first.1 | b_last.1 | is_possible_elsewhere,
    )
}

/// Where the apex of another sector lies from one.
struct Bearing<'a> {
    sector: &'a Scaled,
    /// For each edge, how far along it, and how far on its inner side.
    places: [Vector; 2],
}

impl<'a> Bearing<'a> {
    #[inline(always)]
    fn new(sector: &'a Scaled, offset: Vector) -> Self {
        let (first, last) = (sector.edges[0], sector.edges[1]);
        let first = Vector { x: first.dot(offset), y: first.cross(offset) };
        let last = Vector { x: last.dot(offset), y: offset.cross(last) };
        Self { sector, places: [first, last] }
    }

    /// Whether that apex lies in a direction that the sector sees.
    #[inline(always)]
    fn faces(&self, margin: f32) -> bool {
        let (first, last) = (self.places[0].y > -margin, self.places[1].y > -margin);
        (first & last) | (!self.sector.is_convex & (first | last))
    }

    /// Whether an `edge` surely has a point in the other's disc and on the inner side of both its
    /// edges, and whether it may. The `runs` are how far it goes to get one unit deeper inside those.
    #[inline(always)]
    fn edge_meets(&self, edge: usize, other: &Self, runs: (f32, f32)) -> (bool, bool) {
        let meets = |length: f32, radius: f32, margin: f32| {
            Stretch { from: 0.0, to: length }
                .clipped(other.places[0].y + margin, runs.0)
                .clipped(other.places[1].y + margin, runs.1)
                .comes_within(radius + margin, self.places[edge])
        };
        (
            meets(self.sector.clear_edges[edge], other.sector.clear_radius, -MARGIN),
            meets(self.sector.radius, other.sector.radius, MARGIN),
        )
    }
}

/// A part of the x axis.
#[derive(Clone, Copy)]
struct Stretch {
    from: f32,
    to: f32,
}

impl Stretch {
    /// The part where `depth + x / run` is not negative.
    #[inline(always)]
    fn clipped(self, depth: f32, run: f32) -> Self {
        // Beside a parallel line, the crossing is the infinity that keeps all or nothing.
        let crossing = -depth * run;
        Self {
            from: most(if run > 0.0 { crossing } else { f32::NEG_INFINITY }, self.from),
            to: least(if run > 0.0 { f32::INFINITY } else { crossing }, self.to),
        }
    }

    #[inline(always)]
    fn comes_within(self, radius: f32, centre: Vector) -> bool {
        let nearest = least(most(centre.x, self.from), self.to);
        (self.from <= self.to) & Vector { x: centre.x - nearest, ..centre }.is_within(radius)
    }
}

/// Unlike [`f32::max`], this is one instruction. It is `b` if `a` is no number.
#[inline]
pub(super) fn most<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

#[inline]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
