//! What a camera sees in one orientation.

use smallvec::{SmallVec, smallvec};

use super::Point;
use super::curve::{Circle, Line};

/// A closed circular sector with an opening in (0, 360] degrees, or what a camera surely sees of one.
/// [`Optics`](super::Optics) makes the second kind. Each ray from the apex meets it in at most one stretch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sector {
    pub(super) circle: Circle,
    /// The unit vector along the middle of the view.
    pub(super) heading: Point,
    /// The cosine and sine of half the opening.
    pub(super) half: Point,
    pub(super) is_disc: bool,
    /// It holds nothing nearer to the apex than this.
    pub(super) hole: f64,
    /// How far from the apex the camera may stand. The straight edges are moved in by as much, and
    /// unless it is a disc, the hole is at least as large.
    pub(super) inset: f64,
}

/// A part of a sector that is convex but for the hole.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lobe {
    /// Unit vectors, counter-clockwise and at most half a turn apart.
    pub first: Point,
    pub last: Point,
    /// The edges that are moved in and bound it, each as the unit vector that points inwards.
    pub sides: [Option<Point>; 2],
}

impl Sector {
    pub fn new(apex: Point, radius: f64, heading_deg: f64, fov_deg: f64) -> Self {
        Self {
            circle: Circle { centre: apex, radius },
            heading: Point::towards(heading_deg),
            half: Point::towards(fov_deg.min(360.0) / 2.0),
            is_disc: fov_deg >= 360.0,
            hole: 0.0,
            inset: 0.0,
        }
    }

    /// The view that holds no point.
    pub(super) fn empty(apex: Point) -> Self {
        Self { hole: f64::INFINITY, ..Self::new(apex, 0.0, 0.0, 360.0) }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.hole > self.circle.radius
    }

    /// The arc's circle, and the hole's if there is one.
    pub(super) fn circles(&self) -> impl Iterator<Item = Circle> + Clone + use<> {
        let hole = Circle { radius: self.hole, ..self.circle };
        [self.circle, hole].into_iter().take(1 + usize::from(self.hole > 0.0))
    }

    /// A sector with no hole that holds this one. If it is convex, the two have the same sides.
    pub(super) fn hull(&self) -> Self {
        let plain = Self { hole: 0.0, inset: 0.0, ..*self };
        if !self.is_convex() || self.inset == 0.0 {
            return plain;
        }
        let along = self.circle.half_chord(self.inset) - self.prow() * self.half.x;
        let centre = self.circle.centre + self.heading * self.prow();
        Self { circle: Circle { centre, radius: along.max(0.0) }, ..plain }
    }

    /// A sector with no hole that lies within this one: the same, if this has none.
    pub(super) fn core(&self) -> Option<Self> {
        if self.hole == 0.0 {
            return Some(*self);
        }
        let centre = self.circle.centre + self.heading * self.hole;
        let circle = Circle { centre, radius: self.circle.radius - self.hole };
        let half = if self.is_convex() { self.half } else { Point::new(0.0, 1.0) };
        let core = Self { circle, half, is_disc: false, hole: 0.0, inset: 0.0, ..*self };
        (circle.radius > 0.0 && (self.is_disc || self.hole >= self.prow())).then_some(core)
    }

    /// How far from the apex the sides meet, or the notch between those of a wide sector ends.
    fn prow(&self) -> f64 {
        if self.is_convex() { self.inset / self.half.y } else { self.inset }
    }

    /// Whether `point` lies in the sector or within `slack` of it.
    pub(super) fn contains(&self, point: Point, slack: f64) -> bool {
        let offset = point - self.circle.centre;
        let (squared, reach) = (offset.dot(offset), self.circle.radius + slack);
        // Folding across the heading leaves one straight edge to compare with.
        let folded = Point::new(offset.dot(self.heading), offset.cross(self.heading).abs());
        let past_edge = self.half.cross(folded);
        let is_beside_edge = self.half.dot(folded) >= 0.0;
        let is_within_edge = (is_beside_edge & (past_edge <= slack - self.inset))
            | (!is_beside_edge & (past_edge < 0.0));
        let (at_apex, least) = (squared <= slack * slack, self.hole - slack);
        (squared <= reach * reach)
            & (squared >= least * least.abs())
            & (self.is_disc | is_within_edge | at_apex)
    }

    /// The points at which a segment starts in the sector, enters it or leaves it.
    pub fn passages(&self, [from, to]: [Point; 2]) -> Vec<Point> {
        let (along, mut points) = (to - from, vec![from]);
        self.any_crossing(Line { origin: from, direction: along.unit() }, |point| {
            points.push(point);
            false
        });
        points.retain(|&point| {
            (0.0..=along.dot(along)).contains(&along.dot(point - from))
                && self.contains(point, 1e-9 * self.circle.radius)
        });
        points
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

    /// The lines that carry the two straight edges, pointing away from the apex. Each starts
    /// where it is nearest to that.
    pub(super) fn edges(&self) -> [Line; 2] {
        let (ahead, aside) = (self.heading * self.half.x, self.heading.normal() * self.half.y);
        let inset = self.edge_inset();
        [(ahead - aside, inset), (ahead + aside, -inset)].map(|(direction, inset)| Line {
            origin: self.circle.centre + direction.normal() * inset,
            direction,
        })
    }

    fn edge_inset(&self) -> f64 {
        if self.is_disc { 0.0 } else { self.inset }
    }

    /// The two half discs that make up a sector which is not convex.
    pub(super) fn halves(&self) -> Option<[Self; 2]> {
        let [first, last] = self.edges().map(|edge| edge.direction.normal());
        let half_disc = |heading| Self { heading, half: Point::new(0.0, 1.0), ..*self };
        (!self.is_disc && self.half.x < 0.0).then(|| [first, last * -1.0].map(half_disc))
    }

    /// The whole sector, counter-clockwise. One that is not convex is cut in halves or, if its edges
    /// are moved in, where they touch the notch.
    pub(super) fn lobes(&self) -> SmallVec<[Lobe; 3]> {
        let edges = self.edges().map(|edge| edge.direction);
        let [first, last] = if self.is_disc { [self.heading * -1.0; 2] } else { edges };
        let inward @ [right, left] = [first.normal(), last.normal() * -1.0];
        let lobe = |first, last, sides| Lobe { first, last, sides };
        match (self.edge_inset() > 0.0, self.is_convex()) {
            _ if self.is_empty() => SmallVec::new(),
            (is_inset, true) => {
                smallvec![lobe(first, last, inward.map(|it| is_inset.then_some(it)))]
            }
            (false, false) => {
                smallvec![lobe(first, self.heading, [None; 2]), lobe(self.heading, last, [None; 2])]
            }
            (true, false) => smallvec![
                lobe(first, right, [Some(right), None]),
                lobe(right, left, [None; 2]),
                lobe(left, last, [None, Some(left)])
            ],
        }
    }

    /// The ends of the straight edges, where those at the apex are one.
    pub(super) fn corners(&self) -> impl Iterator<Item = Point> + use<> {
        let ([first, last], inset) = (self.edges(), self.edge_inset());
        let to_hole = Circle { radius: self.hole, ..self.circle }.half_chord(inset);
        let near = to_hole.max(inset * self.half.x / self.half.y);
        let far = self.circle.half_chord(inset);
        let corners = [first.at(near), first.at(far), last.at(far), last.at(near)];
        corners.into_iter().take(3 + usize::from(self.hole > 0.0))
    }

    /// Whether `test` holds at a point where the sector's outline may cross `line`.
    pub(super) fn any_crossing(&self, line: Line, mut test: impl FnMut(Point) -> bool) -> bool {
        self.edges().into_iter().any(|edge| test(line.cross_line(edge)))
            || self.circles().any(|circle| line.cross_circle(circle).into_iter().any(&mut test))
    }
}

impl Lobe {
    /// The direction halfway through it.
    pub fn middle(&self) -> Point {
        bisector(self.first, self.last)
    }
}

/// The direction halfway from one to another, counter-clockwise.
pub(super) fn bisector(first: Point, last: Point) -> Point {
    (first + last - (last - first).normal()).unit()
}
