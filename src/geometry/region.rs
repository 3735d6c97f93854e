//! The rectangle that barriers must span.

use super::Point;
use super::curve::Line;

/// The belt `[0, width] x [0, height]`. Intruders cross it from bottom to top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    /// The length along the barrier, from the left side to the right side.
    pub width: f64,
    /// The depth that an intruder has to cross.
    pub height: f64,
}

impl Region {
    /// The one length tolerance, as a share of the longer side: a point this close to a shape
    /// belongs to it.
    pub const RELATIVE_TOLERANCE: f64 = 1e-11;

    pub(crate) fn size(self) -> f64 {
        self.width.max(self.height)
    }

    pub(crate) fn tolerance(self) -> f64 {
        Self::RELATIVE_TOLERANCE * self.size()
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        let slack = self.tolerance();
        (-slack..=self.width + slack).contains(&point.x)
            && (-slack..=self.height + slack).contains(&point.y)
    }

    /// [`Region::contains`] with no tolerance.
    pub(super) fn holds(self, point: Point) -> bool {
        (0.0..=self.width).contains(&point.x) && (0.0..=self.height).contains(&point.y)
    }

    pub(super) fn holds_disc(self, centre: Point, radius: f64) -> bool {
        [-radius, radius].into_iter().all(|by| self.holds(centre + Point::new(by, by)))
    }

    /// How far a line runs from its origin in the region before it leaves.
    pub(super) fn reach(self, Line { origin, direction }: Line) -> f64 {
        let run =
            |at: f64, step: f64, end: f64| if step < 0.0 { at } else { end - at } / step.abs();
        run(origin.x, direction.x, self.width).min(run(origin.y, direction.y, self.height))
    }

    pub(crate) fn distance_to(self, point: Point) -> f64 {
        let nearest = Point::new(point.x.clamp(0.0, self.width), point.y.clamp(0.0, self.height));
        (point - nearest).length()
    }

    pub(super) fn corners(self) -> [Point; 4] {
        let Self { width, height } = self;
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, y)| Point::new(x, y))
    }

    /// The lines that carry the four edges.
    pub(super) fn edges(self) -> [Line; 4] {
        let [low, _, high, _] = self.corners();
        let (along, across) = (Point::new(1.0, 0.0), Point::new(0.0, 1.0));
        [(low, along), (low, across), (high, along), (high, across)]
            .map(|(origin, direction)| Line { origin, direction })
    }
}
