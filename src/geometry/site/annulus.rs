//! Whether a convex polygon has a point in some discs and outside some others.
//!
//! A point's *power* with respect to a circle is its squared distance from the centre less the squared
//! radius. That is negative inside the circle, and the powers of two circles differ by a linear
//! function. So one half-plane holds the points where one of them is the smaller.

use itertools::iproduct;
use smallvec::SmallVec;

use super::shape::{HalfPlane, meets_discs, with_clipped};
use crate::geometry::Point;
use crate::geometry::curve::Circle;

/// Whether a convex polygon has a point in all the `discs` and in none of the `holes`.
///
/// Such a point has no less power in any hole than in any disc, so the polygon is clipped to where
/// that holds. There, whatever is on the rim of the discs is outside the holes. It is thus enough
/// that some point is in the discs and some point outside the holes: one of the two, or a point
/// between them, is both.
pub(super) fn meets(
    polygon: &[Point],
    discs: [Option<Circle>; 2],
    holes: [Option<Circle>; 2],
) -> bool {
    let pairs = iproduct!(discs.into_iter().flatten(), holes.into_iter().flatten());
    let planes: SmallVec<[_; 4]> = pairs.map(|(disc, hole)| where_weaker(disc, hole)).collect();
    with_clipped(polygon, &planes, |polygon| leaves(polygon, holes) && meets_discs(polygon, discs))
}

/// Whether a convex polygon has a point outside all the `holes`.
fn leaves(polygon: &[Point], holes: [Option<Circle>; 2]) -> bool {
    let leaves = |polygon: &[Point], hole: Circle| polygon.iter().any(|&it| !hole.contains(it));
    // Where one hole is the weaker, whatever is outside it is outside the other too.
    let on_side = |a, b| with_clipped(polygon, [&where_weaker(a, b)], |part| leaves(part, a));
    match holes {
        [Some(a), Some(b)] => on_side(a, b) || on_side(b, a),
        [Some(only), None] | [None, Some(only)] => leaves(polygon, only),
        [None, None] => !polygon.is_empty(),
    }
}

/// The points whose power is no greater for `a` than for `b`.
fn where_weaker(a: Circle, b: Circle) -> HalfPlane {
    let between = b.centre - a.centre;
    let distance = between.length();
    let offset = distance.midpoint((a.radius - b.radius) * (a.radius + b.radius) / distance);
    if offset.is_finite() {
        HalfPlane::new(a.centre, between * -distance.recip(), offset)
    } else {
        // With one centre, that is every point or none.
        HalfPlane::new(a.centre, Point::new(0.0, 0.0), a.radius - b.radius)
    }
}
