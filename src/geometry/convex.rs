//! Sectors as convex shapes, so that a vertical line meets each in one interval.

use itertools::Itertools;

use super::curve::{Circle, Line};
use super::sector::Lobe;
use super::{Bounds, Point, Region, Sector, Span};

/// A sector of at most 180 degrees, or a disc, grown by a margin on every side. It may lack a hole,
/// and is then convex but for that.
#[derive(Clone, Debug)]
pub(crate) struct Convex {
    circle: Circle,
    hole: Option<Circle>,
    /// The shape lies to the left of each.
    sides: Vec<Line>,
    margin: f64,
    pub bounds: Bounds,
}

impl Convex {
    /// A sector grown by `margin`: one shape, or several if it is open by over 180 degrees.
    pub fn parts(sector: &Sector, margin: f64) -> Vec<Self> {
        let parts = if sector.hole == 0.0 {
            let halves = sector.halves().map_or_else(|| vec![*sector], Vec::from);
            halves.iter().map(|part| Self::new(part, margin)).collect_vec()
        } else {
            sector.lobes().iter().map(|lobe| Self::of_lobe(sector, lobe, margin)).collect()
        };
        let hole = Circle { radius: sector.hole - margin, ..sector.circle };
        let hole = (hole.radius > 0.0).then_some(hole);
        parts.into_iter().map(|part| Self { hole, ..part }).collect()
    }

    /// Likewise, but truly convex: each part is cut off at a tangent to any hole, and spans at most a
    /// quarter of that.
    pub fn within(sector: &Sector, margin: f64) -> Vec<Self> {
        if sector.hole == 0.0 {
            return Self::parts(sector, margin);
        }
        let narrow = sector.lobes().into_iter().flat_map(|lobe| {
            let middle = (lobe.first.dot(lobe.last) < -1e-9).then(|| lobe.middle());
            let ends = itertools::chain!([lobe.first], middle, [lobe.last]).tuple_windows();
            ends.map(move |(first, last)| Lobe { first, last, ..lobe })
        });
        let cut_off =
            |lobe: Lobe| Self::of_lobe(sector, &lobe, margin).past(lobe.middle(), sector.hole);
        narrow.map(cut_off).collect()
    }

    fn of_lobe(sector: &Sector, lobe: &Lobe, margin: f64) -> Self {
        let heading = lobe.middle();
        let half = Point::new(lobe.first.dot(heading), lobe.first.cross(heading));
        let whole = Self::new(&Sector { heading, half, is_disc: false, ..*sector }, margin);
        lobe.sides.iter().flatten().fold(whole, |part, &inward| part.past(inward, sector.inset))
    }

    /// The part that is at least `distance` from the apex in the direction `inward`.
    fn past(mut self, inward: Point, distance: f64) -> Self {
        let origin = self.circle.centre + inward * (distance - self.margin);
        self.sides.push(Line { origin, direction: inward.normal() * -1.0 });
        self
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
            hole: None,
            sides: if sector.is_disc { Vec::new() } else { directions.map(side).into() },
            margin,
            bounds: Bounds {
                x: Span { from: centre.x - reach(-1.0, 0.0), to: centre.x + reach(1.0, 0.0) },
                y: Span { from: centre.y - reach(0.0, -1.0), to: centre.y + reach(0.0, 1.0) },
            },
        }
    }

    /// The [section](Convex::section) at `x`, less the hole.
    pub fn sections(&self, x: f64, region: Region) -> impl Iterator<Item = Span> {
        let whole = self.section(x, region);
        let hole = self.hole.filter(|hole| (x - hole.centre.x).abs() < hole.radius);
        let parts = whole.zip(hole).map_or([whole, None], |(Span { from, to }, hole)| {
            let lost = Span::around(hole.centre.y, hole.half_chord(x - hole.centre.x));
            [Span { from, to: to.min(lost.from) }, Span { from: from.max(lost.to), to }]
                .map(|part| (part.from <= part.to).then_some(part))
        });
        parts.into_iter().flatten()
    }

    /// What the shape covers of the region's vertical line at `x`, if it has no hole.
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
        let ends =
            |Circle { centre, radius }| [-radius, radius].map(|dx| centre + Point::new(dx, 0.0));
        let [bottom, _, top, _] = region.edges();
        let lines = self.sides.iter().copied().chain([bottom, top]);
        lines
            .flat_map(|line| self.cross(line))
            .chain(self.circles().flat_map(ends))
            .filter(|&point| self.nearly_holds(point))
    }

    /// Where the two outlines cross or touch.
    pub fn crossings(&self, other: &Self) -> Vec<Point> {
        if !self.bounds.meets(other.bounds) {
            return Vec::new();
        }
        let across = |ours: Circle| {
            let circles = other.circles().flat_map(move |theirs| ours.cross_circle(theirs));
            circles.chain(other.sides.iter().flat_map(move |side| side.cross_circle(ours)))
        };
        let points = (self.circles().flat_map(across))
            .chain(self.sides.iter().flat_map(|&side| other.cross(side)));
        points.filter(|&point| self.nearly_holds(point) && other.nearly_holds(point)).collect_vec()
    }

    fn circles(&self) -> impl Iterator<Item = Circle> + use<> {
        std::iter::once(self.circle).chain(self.hole)
    }

    /// Where `line` crosses the curves that carry the outline.
    fn cross(&self, line: Line) -> impl Iterator<Item = Point> {
        self.sides
            .iter()
            .map(move |&side| line.cross_line(side))
            .chain(self.circles().flat_map(move |circle| line.cross_circle(circle)))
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
