//! The part of a sector that lies inside the region.
//!
//! Shapes bounded by segments and arcs share a point exactly when they share one of finitely
//! many: a corner of one shape, or a crossing of two outlines. (Their common part has such a
//! point on its outline unless it is a whole disc, and then it holds that disc's apex.) Every test
//! here tries those points against the true shapes, so each "yes" has a witness.

use std::cell::Cell;

use itertools::Either;
use smallvec::SmallVec;

use super::curve::{Circle, Line};
use super::sieve::{Clearance, Sketch};
use super::{Bounds, Point, Region, Sector, Span};

#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    sector: Sector,
    region: Region,
    corners: Box<[Point]>,
    /// Some of its points that lie far apart, filled up with one that no sector contains.
    witnesses: [Point; 4],
    bounds: Bounds,
}

impl Footprint {
    pub fn new(sector: Sector, region: Region) -> Self {
        let slack = region.tolerance();
        let inside = |point: &Point| region.contains(*point) && sector.contains(*point, slack);

        let mut corners: SmallVec<[Point; 8]> =
            sector.corners().into_iter().chain(region.corners()).filter(inside).collect();
        let circle = sector.circle;
        let is_near = |edge: &Line| {
            edge.direction.cross(circle.centre - edge.origin).abs()
                <= 1.001 * (circle.radius + slack)
        };
        for edge in region.edges().into_iter().filter(is_near) {
            sector.any_crossing(edge, |point| {
                corners.extend(Some(point).filter(inside));
                false
            });
        }

        let arc_extremes = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]
            .map(|(x, y)| circle.centre + Point::new(x, y) * circle.radius);
        let bounds = (corners.iter().copied())
            .chain(arc_extremes.into_iter().filter(inside))
            .map(|point| Bounds::around(point, 2.0 * slack))
            .fold(Bounds::EMPTY, Bounds::join);
        let mut points =
            Some(sector.tip()).filter(inside).into_iter().chain(corners.iter().copied());
        let witnesses = [(); 4].map(|()| points.next().unwrap_or(Point::new(f64::NAN, f64::NAN)));
        Self { sector, region, corners: corners.as_slice().into(), witnesses, bounds }
    }

    /// The connected pieces of what `sector` sees of the region. A view that sees nothing has one
    /// empty piece.
    pub fn pieces(sector: Sector, region: Region) -> impl Iterator<Item = Self> {
        match Self::cut(sector, region) {
            Some(pieces) => Either::Left(pieces.into_iter()),
            None => Either::Right(std::iter::once(Self::new(sector, region))),
        }
    }

    /// The pieces, if there are several. Each half of a sector is convex and so is what it sees of
    /// the region, so there are two exactly when both halves see something and do not meet.
    pub fn cut(sector: Sector, region: Region) -> Option<[Self; 2]> {
        let halves = sector.halves().filter(|_| !region.contains(sector.circle.centre))?;
        let [a, b] = halves.map(|half| Self::new(half, region));
        (!a.is_empty() && !b.is_empty() && !a.overlaps(&b)).then_some([a, b])
    }

    /// A sector that sees just this much of the region.
    pub fn sector(&self) -> Sector {
        self.sector
    }

    pub(super) fn sketch(&self) -> Sketch {
        let (Circle { centre, radius }, region) = (self.sector.circle, self.region);
        let clearance = region.holds(centre).then(|| Clearance {
            radius,
            edges: self.sector.edges().map(|edge| region.reach(edge).min(radius)),
            is_ground_convex: true,
        });
        Sketch::new(&self.sector, clearance)
    }

    /// A box that holds the footprint with the tolerance to spare.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub fn is_empty(&self) -> bool {
        self.corners.is_empty()
    }

    pub fn touches_left(&self) -> bool {
        self.corners.iter().any(|corner| corner.x <= self.region.tolerance())
    }

    pub fn touches_right(&self) -> bool {
        self.corners.iter().any(|corner| corner.x >= self.region.width - self.region.tolerance())
    }

    /// Whether the two sectors share a point inside the region.
    pub fn overlaps(&self, other: &Self) -> bool {
        let (a, b, slack) = (&self.sector, &other.sector, self.region.tolerance());
        self.bounds.meets(other.bounds)
            && (self.holds_witness_of(other) | other.holds_witness_of(self)
                || !(a.faces_away_from(b, slack)
                    | b.faces_away_from(a, slack)
                    | a.ends_before(b, slack))
                    && self.any_shared_point(other, |_| true))
    }

    /// A quick proof of most overlaps, with no branch.
    fn holds_witness_of(&self, other: &Self) -> bool {
        let slack = self.region.tolerance();
        other.witnesses.iter().fold(false, |any, &point| any | self.sector.contains(point, slack))
    }

    /// The stretch of the belt between the outermost corners and crossings that the two share.
    pub fn shared_stretch(&self, other: &Self) -> Span {
        let stretch = Cell::new(Span::EMPTY);
        self.any_shared_point(other, |point| {
            stretch.set(stretch.get().join(Span::around(point.x, 0.0)));
            false
        });
        stretch.get()
    }

    /// Whether `test` holds at a corner or a crossing that lies in both footprints.
    fn any_shared_point(&self, other: &Self, test: impl Fn(Point) -> bool) -> bool {
        let (a, b, slack) = (&self.sector, &other.sector, self.region.tolerance());
        let shared = |point| {
            a.contains(point, slack) & b.contains(point, slack)
                && self.region.contains(point)
                && test(point)
        };
        self.corners.iter().any(|&corner| b.contains(corner, slack) && test(corner))
            || other.corners.iter().any(|&corner| a.contains(corner, slack) && test(corner))
            || a.circle.cross_circle(b.circle).into_iter().any(shared)
            || a.edges().into_iter().any(|edge| b.any_crossing(edge, shared))
            || b.edges().into_iter().flat_map(|edge| edge.cross_circle(a.circle)).any(shared)
    }
}

#[cfg(test)]
mod tests;
