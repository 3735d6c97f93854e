//! What a camera sees in one orientation.

use itertools::Itertools;

use super::Point;
use super::curve::{Circle, Line};

/// A closed circular sector with an opening in (0, 360] degrees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sector {
    pub(super) circle: Circle,
    /// The unit vector along the middle of the view.
    pub(super) heading: Point,
    /// The cosine and sine of half the opening.
    half: Point,
    pub(super) is_disc: bool,
}

impl Sector {
    pub fn new(apex: Point, radius: f64, heading_deg: f64, fov_deg: f64) -> Self {
        Self {
            circle: Circle { centre: apex, radius },
            heading: Point::towards(heading_deg),
            half: Point::towards(fov_deg / 2.0),
            is_disc: fov_deg >= 360.0,
        }
    }

    /// A sector that holds every point within `margin` of the one described. Moving the apex back
    /// moves both edges out, and the radius makes up for that.
    pub fn around(apex: Point, radius: f64, heading_deg: f64, fov_deg: f64, margin: f64) -> Self {
        /// With a thinner view or a thinner blind spot, the apex would have to move far.
        const SLIVER_DEG: f64 = 1e-4;
        if fov_deg >= 360.0 - SLIVER_DEG {
            return Self::new(apex, radius + margin, heading_deg, 360.0);
        }
        let fov_deg = fov_deg.max(SLIVER_DEG);
        let back = margin / Point::towards(fov_deg / 2.0).y;
        let apex = apex - Point::towards(heading_deg) * back;
        Self::new(apex, radius + back + margin, heading_deg, fov_deg)
    }

    /// Whether `point` lies in the sector or within `slack` of it.
    pub(super) fn contains(&self, point: Point, slack: f64) -> bool {
        let offset = point - self.circle.centre;
        let (squared, reach) = (offset.dot(offset), self.circle.radius + slack);
        // Folding across the heading leaves one straight edge to compare with.
        let folded = Point::new(offset.dot(self.heading), offset.cross(self.heading).abs());
        let past_edge = self.half.cross(folded);
        let grazes_edge = (past_edge <= slack) & (self.half.dot(folded) >= 0.0);
        let at_apex = squared <= slack * slack;
        (squared <= reach * reach) & (self.is_disc | (past_edge < 0.0) | grazes_edge | at_apex)
    }

    /// A quick proof that two sectors are apart: this one is convex, and `other` lies wholly beyond
    /// one of its edges, by well over `slack`.
    pub(super) fn faces_away_from(&self, other: &Self, slack: f64) -> bool {
        let [first, last] = self.edges().map(|edge| edge.direction.normal());
        let offset = other.circle.centre - self.circle.centre;
        let is_beyond = |inward: Point| offset.dot(inward) + other.extent(inward) < -4.0 * slack;
        self.is_convex() & (is_beyond(first) | is_beyond(last * -1.0))
    }

    /// Another quick proof: along the line between their apexes, this sector ends well before `other`
    /// begins.
    pub(super) fn ends_before(&self, other: &Self, slack: f64) -> bool {
        let offset = other.circle.centre - self.circle.centre;
        let distance = offset.dot(offset).sqrt();
        let axis = offset * distance.recip();
        self.extent(axis) + other.extent(axis * -1.0) < distance - 4.0 * slack
    }

    /// Whether it is open by at most half a turn.
    pub(super) fn is_convex(&self) -> bool {
        self.half.x >= 0.0
    }

    /// The middle of the arc.
    pub(super) fn tip(&self) -> Point {
        self.circle.centre + self.heading * self.circle.radius
    }

    /// How far the sector reaches from its apex in a unit `direction`.
    pub(super) fn extent(&self, direction: Point) -> f64 {
        let folded = Point::new(direction.dot(self.heading), direction.cross(self.heading).abs());
        let is_in_view = self.is_disc | (self.half.cross(folded) < 0.0);
        self.circle.radius * if is_in_view { 1.0 } else { self.half.dot(folded).max(0.0) }
    }

    /// The lines that carry the two straight edges, pointing away from the apex.
    pub(super) fn edges(&self) -> [Line; 2] {
        let (ahead, aside) = (self.heading * self.half.x, self.heading.normal() * self.half.y);
        [ahead - aside, ahead + aside]
            .map(|direction| Line { origin: self.circle.centre, direction })
    }

    /// The two half discs that make up a sector which is not convex.
    pub(super) fn halves(&self) -> Option<[Self; 2]> {
        let [first, last] = self.edges().map(|edge| edge.direction.normal());
        let half_disc = |heading| Self { heading, half: Point::new(0.0, 1.0), ..*self };
        (!self.is_disc && self.half.x < 0.0).then(|| [first, last * -1.0].map(half_disc))
    }

    /// The first and the last direction of the sector or, if it is not convex, of each of its halves.
    pub(super) fn fans(&self) -> impl Iterator<Item = [Point; 2]> + use<> {
        let edges = self.edges().map(|edge| edge.direction);
        let [first, last] = if self.is_disc { [self.heading * -1.0; 2] } else { edges };
        let middle = (self.is_disc || self.half.x < 0.0).then_some(self.heading);
        itertools::chain!([first], middle, [last]).tuple_windows().map(|(from, to)| [from, to])
    }

    /// The apex and the two ends of the arc.
    pub(super) fn corners(&self) -> [Point; 3] {
        let [first, last] = self.edges().map(|edge| edge.at(self.circle.radius));
        [self.circle.centre, first, last]
    }

    /// Whether `test` holds at a point where the sector's outline may cross `line`.
    pub(super) fn any_crossing(&self, line: Line, mut test: impl FnMut(Point) -> bool) -> bool {
        self.edges().into_iter().any(|edge| test(line.cross_line(edge)))
            || line.cross_circle(self.circle).into_iter().any(test)
    }
}
