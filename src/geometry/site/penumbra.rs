//! What an obstacle hides from only some of the places where a camera may stand.
//!
//! Take a point that the stated place sees, and another place that does not see it. The triangle of
//! the three holds a corner of an obstacle. The points for which a given corner lies in such a
//! triangle fill a cone at that corner, and the cone is just the shadow that one more wall would
//! cast from the stated place. Each corner has such a *wing* on either side.
//!
//! Every point here is relative to the stated place.

use smallvec::{SmallVec, smallvec};

use super::wedge::Wedge;
use crate::geometry::Point;

/// A wing that misses the stated place by a smaller angle, in radians, runs through it.
const STRAIGHT: f64 = 1e-12;

/// The places where a camera may stand: what its stated place sees of a disc.
pub(super) struct Places {
    error: f64,
    wedges: Vec<Wedge>,
    /// Where their outline turns.
    corners: Vec<Point>,
}

impl Places {
    pub fn new(error: f64, wedges: Vec<Wedge>) -> Self {
        let corners = wedges.iter().flat_map(|wedge| {
            let directions = wedge.turns().map(|angle| wedge.direction(angle));
            directions.chain([wedge.first, wedge.last]).map(|it| it * wedge.reach(it))
        });
        Self { error, corners: corners.collect(), wedges }
    }

    /// The walls that hide what an obstacle's `corner` hides from any of the places, up to `reach`.
    pub fn wings(&self, corner: Point, reach: f64) -> impl Iterator<Item = [Point; 2]> {
        // A corner further out lies in no triangle that matters.
        let sides = [1.0, -1.0].into_iter().filter(move |_| corner.length() <= reach);
        let places = sides.filter_map(move |side| Some((side, self.furthest_round(corner, side)?)));
        places.flat_map(move |(side, place)| -> SmallVec<[_; 2]> {
            let (outward, onward) = (corner.unit(), (corner - place).unit());
            if outward.dot(onward) < 0.0 && outward.cross(onward).abs() < STRAIGHT {
                blinker(corner * STRAIGHT, -side).into()
            } else {
                smallvec![[corner, corner + onward * 3.0 * reach]]
            }
        })
    }

    /// The place that lies furthest round `corner` on one `side`: 1 for counter-clockwise.
    fn furthest_round(&self, corner: Point, side: f64) -> Option<Point> {
        let (distance, outward) = (corner.length(), corner.unit());
        if distance > self.error {
            let share = self.error / distance;
            let aside = outward.normal() * side * ((1.0 - share) * (1.0 + share)).sqrt();
            let tangent = outward * share + aside;
            if self.far(tangent) >= self.error {
                return Some(tangent * self.error);
            }
        } else if self.far(outward) > distance {
            // The corner ends a wall that is seen edge-on, and the places go on past it.
            return Some(corner * 2.0);
        }
        let angle =
            |place: Point| libm::atan2(side * corner.cross(place), corner.dot(corner - place));
        let beside = self.corners.iter().filter(|&&place| side * corner.cross(place) > 0.0);
        let angles = beside.map(|&place| (angle(place), place));
        angles.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
    }

    /// How far the places go in a unit `direction`.
    fn far(&self, direction: Point) -> f64 {
        let wedges = self.wedges.iter().filter(|wedge| wedge.faces(direction));
        wedges.map(|wedge| wedge.reach(direction)).fold(0.0, f64::max)
    }
}

/// Two walls that hide all on one `side` of the line through the stated place and a point `near` it.
fn blinker(near: Point, side: f64) -> [[Point; 2]; 2] {
    let middle = near.normal() * side;
    [[near, middle], [middle, near * -1.0]]
}
