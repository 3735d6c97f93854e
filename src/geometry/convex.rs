//! Sectors as convex shapes, so that a vertical line meets each in one interval.

use itertools::Itertools;

use super::curve::{Circle, Line};
use super::{Bounds, Point, Region, Sector, Span};

/// A sector of at most 180 degrees, or a disc, grown by a margin on every side.
#[derive(Clone, Debug)]
pub(crate) struct Convex {
    circle: Circle,
    /// The shape lies to the left of each.
    sides: Vec<Line>,
    margin: f64,
    pub bounds: Bounds,
}

impl Convex {
    /// A sector grown by `margin`: one shape, or two half discs if it is open by over 180 degrees.
    pub fn parts(sector: &Sector, margin: f64) -> impl Iterator<Item = Self> + use<> {
        let parts = sector.halves().map_or_else(|| vec![*sector], Vec::from);
        parts.into_iter().map(move |part| Self::new(&part, margin))
    }

    fn new(sector: &Sector, margin: f64) -> Self {
        let Circle { centre, radius } = sector.circle;
        let [first, last] = sector.edges().map(|edge| edge.direction);
        // The third side cuts off the long spike that a narrow view's edges would form behind it.
        let directions = [first, last * -1.0, sector.heading.normal() * -1.0];
        let side =
            |direction: Point| Line { origin: centre - direction.normal() * margin, direction };
        let reach = |x, y| sector.extent(Point::new(x, y)) + 2.0 * margin;
        Self {
            circle: Circle { centre, radius: radius + margin },
            sides: if sector.is_disc { Vec::new() } else { directions.map(side).into() },
            margin,
            bounds: Bounds {
                x: Span { from: centre.x - reach(-1.0, 0.0), to: centre.x + reach(1.0, 0.0) },
                y: Span { from: centre.y - reach(0.0, -1.0), to: centre.y + reach(0.0, 1.0) },
            },
        }
    }

    /// What the shape covers of the region's vertical line at `x`.
    pub fn section(&self, x: f64, region: Region) -> Option<Span> {
        let offset = x - self.circle.centre.x;
        let chord = Span::around(self.circle.centre.y, self.circle.half_chord(offset));
        let (mut from, mut to) = (chord.from.max(0.0), chord.to.min(region.height));
        for Line { origin, direction } in &self.sides {
            // A vertical side gives an infinity, of the sign that says whether `x` is within it.
            let y = origin.y + direction.y * (x - origin.x) / direction.x;
            if direction.x.is_sign_positive() { from = from.max(y) } else { to = to.min(y) }
        }
        (offset.abs() <= self.circle.radius && from <= to).then_some(Span { from, to })
    }

    /// Where the outline ends, turns, or crosses the region's top or bottom.
    pub fn landmarks(&self, region: Region) -> impl Iterator<Item = Point> {
        let Circle { centre, radius } = self.circle;
        let ends = [-radius, radius].map(|dx| centre + Point::new(dx, 0.0));
        let [bottom, _, top, _] = region.edges();
        let lines = self.sides.iter().copied().chain([bottom, top]);
        lines
            .flat_map(|line| self.cross(line))
            .chain(ends)
            .filter(|&point| self.nearly_holds(point))
    }

    /// Where the two outlines cross or touch.
    pub fn crossings(&self, other: &Self) -> Vec<Point> {
        if !self.bounds.meets(other.bounds) {
            return Vec::new();
        }
        let points = itertools::chain!(
            self.circle.cross_circle(other.circle),
            self.sides.iter().flat_map(|&side| other.cross(side)),
            other.sides.iter().flat_map(|side| side.cross_circle(self.circle)),
        );
        points.filter(|&point| self.nearly_holds(point) && other.nearly_holds(point)).collect_vec()
    }

    /// Where `line` crosses the curves that carry the outline.
    fn cross(&self, line: Line) -> impl Iterator<Item = Point> {
        self.sides
            .iter()
            .map(move |&side| line.cross_line(side))
            .chain(line.cross_circle(self.circle))
    }

    fn nearly_holds(&self, point: Point) -> bool {
        let offset = point - self.circle.centre;
        offset.dot(offset) <= (self.circle.radius + self.margin).powi(2)
            && self
                .sides
                .iter()
                .all(|side| side.direction.cross(point - side.origin) >= -self.margin)
    }
}
