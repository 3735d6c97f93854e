//! Convex shapes with true arcs, and whether two of them share a point.

use itertools::Itertools;
use smallvec::SmallVec;

use super::annulus;
use crate::geometry::curve::Circle;
use crate::geometry::{Bounds, Point};

/// The corners of a convex polygon, counter-clockwise. Two are a segment, and none is empty.
type Polygon = SmallVec<[Point; 12]>;

pub(super) type Planes = SmallVec<[HalfPlane; 5]>;

/// The points on one side of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct HalfPlane {
    origin: Point,
    /// A unit vector.
    pub inward: Point,
    /// How deep `origin` lies inside.
    depth: f64,
}

impl HalfPlane {
    pub fn new(origin: Point, inward: Point, depth: f64) -> Self {
        Self { origin, inward, depth }
    }

    fn depth_of(self, point: Point) -> f64 {
        (point - self.origin).dot(self.inward) + self.depth
    }

    pub fn holds(self, point: Point) -> bool {
        self.depth_of(point) >= 0.0
    }

    /// Adds the corners of the part of a convex polygon that lies inside.
    fn clip_into(self, polygon: &[Point], inside: &mut Polygon) {
        let Some(mut from) = polygon.last().map(|&last| (last, self.depth_of(last))) else {
            return;
        };
        for to in polygon.iter().map(|&corner| (corner, self.depth_of(corner))) {
            if (from.1 < 0.0) != (to.1 < 0.0) {
                inside.push(from.0 + (to.0 - from.0) * (from.1 / (from.1 - to.1)));
            }
            if to.1 >= 0.0 {
                inside.push(to.0);
            }
            from = to;
        }
    }
}

/// What `test` says of the part of a convex polygon that lies in all the `planes`.
pub(super) fn with_clipped<'p, T>(
    polygon: &[Point],
    planes: impl IntoIterator<Item = &'p HalfPlane>,
    test: impl FnOnce(&[Point]) -> T,
) -> T {
    let (mut whole, mut part) = (&mut Polygon::from_slice(polygon), &mut Polygon::new());
    for plane in planes {
        part.clear();
        plane.clip_into(whole, part);
        std::mem::swap(&mut whole, &mut part);
    }
    test(whole)
}

/// What some half-planes, and perhaps a disc, have in common. It is convex but for any hole.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub planes: Planes,
    pub disc: Option<Circle>,
    /// If it is above 0, the radius of a hole in the middle of the disc.
    pub hole: f64,
}

impl Shape {
    /// A convex polygon or a segment, grown by `margin`. Sharp corners are cut off, or growing would
    /// draw them out into spikes.
    pub fn around(polygon: &[Point], margin: f64) -> Self {
        let mut planes = SmallVec::new();
        for (&before, &corner, &after) in polygon.iter().circular_tuple_windows() {
            let (arriving, leaving) = ((corner - before).unit(), (after - corner).unit());
            planes.push(HalfPlane::new(corner, leaving.normal(), margin));
            if arriving.dot(leaving) < -0.1 {
                planes.push(HalfPlane::new(corner, (leaving - arriving).unit(), margin));
            }
        }
        Self { planes, disc: None, hole: 0.0 }
    }

    pub fn contains(&self, point: Point) -> bool {
        let in_disc = self.disc.is_none_or(|disc| disc.contains(point)) & !self.lacks(point);
        self.planes.iter().fold(in_disc, |inside, plane| inside & plane.holds(point))
    }

    /// Whether `point` lies in the hole.
    pub fn lacks(&self, point: Point) -> bool {
        self.hole().is_some_and(|hole| hole.contains(point))
    }

    fn hole(&self) -> Option<Circle> {
        self.disc.filter(|_| self.hole > 0.0).map(|disc| Circle { radius: self.hole, ..disc })
    }

    /// Whether the shape shares a point with a convex polygon, and with any `other` shape in whose
    /// half-planes that lies.
    pub fn meets(&self, polygon: &[Point], other: Option<&Self>) -> bool {
        let excludes = |plane: &HalfPlane| polygon.iter().all(|&it| plane.depth_of(it) < 0.0);
        !self.planes.iter().any(excludes)
            && with_clipped(polygon, &self.planes, |polygon| self.meets_clipped(polygon, other))
    }

    /// The same, for a polygon that lies in its own half-planes too.
    pub fn meets_clipped(&self, polygon: &[Point], other: Option<&Self>) -> bool {
        let discs = [self.disc, other.and_then(|other| other.disc)];
        match [self.hole(), other.and_then(Self::hole)] {
            [None, None] => meets_discs(polygon, discs),
            holes => annulus::meets(polygon, discs, holes),
        }
    }
}

/// Each edge of a closed line.
pub(super) fn edges_of(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    (0..ring.len()).map(|at| [ring[at], *ring.get(at + 1).unwrap_or(&ring[0])])
}

pub(super) fn meets_discs(polygon: &[Point], discs: [Option<Circle>; 2]) -> bool {
    match discs {
        [Some(a), Some(b)] => meets_both(polygon, a, b),
        [Some(only), None] | [None, Some(only)] => meets_disc(polygon, only),
        [None, None] => !polygon.is_empty(),
    }
}

fn meets_disc(polygon: &[Point], disc: Circle) -> bool {
    edges_of(polygon).any(|edge| disc.contains(nearest_on(edge, disc.centre)))
        || encloses(polygon, disc.centre)
}

/// On each side of the radical axis, whatever lies in the further disc lies in the nearer one too.
fn meets_both(polygon: &[Point], a: Circle, b: Circle) -> bool {
    let between = b.centre - a.centre;
    let distance = between.length();
    if distance <= (a.radius - b.radius).abs() {
        return meets_disc(polygon, if a.radius <= b.radius { a } else { b });
    }
    let axis = between * distance.recip();
    let offset = distance.midpoint((a.radius - b.radius) * (a.radius + b.radius) / distance);
    let meets_side = |inward, depth, disc| {
        let side = HalfPlane::new(a.centre, inward, depth);
        with_clipped(polygon, [&side], |part| meets_disc(part, disc))
    };
    distance <= a.radius + b.radius
        && (meets_side(axis, -offset, a) || meets_side(axis * -1.0, offset, b))
}

/// The point of a segment that is nearest to `point`.
pub(super) fn nearest_on([from, to]: [Point; 2], point: Point) -> Point {
    let along = to - from;
    let share = (point - from).dot(along) / along.dot(along);
    if share > 0.0 { from + along * share.min(1.0) } else { from }
}

/// Whether any closed line has `point` inside, by the even-odd rule.
pub(super) fn encloses(ring: &[Point], point: Point) -> bool {
    edges_of(ring).filter(|&edge| is_right_of(edge, point)).count() % 2 == 1
}

/// Whether a segment crosses the ray that runs from `point` along the x axis.
pub(super) fn is_right_of([from, to]: [Point; 2], point: Point) -> bool {
    (from.y > point.y) != (to.y > point.y)
        && ((to - from).cross(point - from) > 0.0) == (to.y > from.y)
}

/// Positive if the closed line runs counter-clockwise.
pub(super) fn signed_area(ring: &[Point]) -> f64 {
    ring.array_windows().map(|&[from, to]| (from - ring[0]).cross(to - ring[0]) / 2.0).sum()
}

pub(super) fn centre_of(polygon: &[Point]) -> Point {
    let share = (polygon.len() as f64).recip();
    polygon.iter().fold(polygon[0], |sum, &corner| sum + (corner - polygon[0]) * share)
}

/// A polygon that holds `bounds`.
pub(super) fn corners_of(Bounds { x, y }: Bounds) -> [Point; 4] {
    [(x.from, y.from), (x.to, y.from), (x.to, y.to), (x.from, y.to)].map(|(x, y)| Point::new(x, y))
}
