//! The part of a sector that lies inside the region.
//!
//! Shapes bounded by segments and arcs share a point exactly when they share one of finitely
//! many: a corner of one shape, or a crossing of two outlines. (Their common part has such a
//! point on its outline unless it is a whole disc, and then it holds that disc's corners.) Every test
//! here tries those points against the true shapes, so each "yes" has a witness.

mod cut;

use std::cell::Cell;

use itertools::Either;
use smallvec::SmallVec;

use super::curve::{Circle, Line};
use super::sieve::Clearance;
use super::{Bounds, Point, Region, Sector, Span};

#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    sector: Sector,
    region: Region,
    /// For one of the pieces that a hole leaves, the directions in which it lies.
    window: Option<Box<Sector>>,
    corners: Box<[Point]>,
    /// Some of its points that lie far apart, filled up with one that no sector contains.
    witnesses: [Point; 4],
    bounds: Bounds,
}

impl Footprint {
    pub fn new(sector: Sector, region: Region) -> Self {
        Self::within(None, sector, region)
    }

    fn within(window: Option<Box<Sector>>, sector: Sector, region: Region) -> Self {
        let slack = region.tolerance();
        let inside = |&point: &Point| {
            region.contains(point)
                && sector.contains(point, slack)
                && shows(window.as_deref(), point)
        };

        let mut corners: SmallVec<[Point; 8]> =
            sector.corners().chain(region.corners()).filter(inside).collect();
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
        Self { sector, region, window, corners: corners.as_slice().into(), witnesses, bounds }
    }

    /// The connected pieces of what `sector` sees of the region. A view that sees nothing has one
    /// empty piece.
    pub fn pieces(sector: Sector, region: Region) -> impl Iterator<Item = Self> {
        match Self::cut(sector, region) {
            Some(pieces) => Either::Left(pieces.into_iter()),
            None => Either::Right(std::iter::once(Self::new(sector, region))),
        }
    }

    /// A sector that sees just this much of the region, in the directions that the footprint faces.
    pub fn sector(&self) -> Sector {
        self.sector
    }

    /// Whether a point of its sector and the region belongs to this piece of them.
    pub fn faces(&self, point: Point) -> bool {
        shows(self.window.as_deref(), point)
    }

    fn sees(&self, point: Point) -> bool {
        self.sector.contains(point, self.region.tolerance()) && self.faces(point)
    }

    /// What it surely holds of the core of its sector.
    pub(super) fn clearance(&self) -> Option<Clearance> {
        let (core, region) = (self.sector.core()?, self.region);
        let Circle { centre, radius } = core.circle;
        (region.holds(centre) && self.faces(centre)).then(|| Clearance {
            radius,
            edges: core.edges().map(|edge| region.reach(edge).min(radius)),
            is_ground_convex: true,
        })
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
        let holds = |any, &point| any | self.sector.contains(point, slack);
        self.window.is_none() & other.witnesses.iter().fold(false, holds)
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
        let (a, b) = (&self.sector, &other.sector);
        let shared = |point| {
            self.sees(point) && other.sees(point) && self.region.contains(point) && test(point)
        };
        let crosses_outline = |ours: Circle| {
            b.circles().flat_map(|theirs| ours.cross_circle(theirs)).any(shared)
                || b.edges().into_iter().flat_map(|edge| edge.cross_circle(ours)).any(shared)
        };
        self.corners.iter().any(|&corner| other.sees(corner) && test(corner))
            || other.corners.iter().any(|&corner| self.sees(corner) && test(corner))
            || a.circles().any(crosses_outline)
            || a.edges().into_iter().any(|edge| b.any_crossing(edge, shared))
    }
}

fn shows(window: Option<&Sector>, point: Point) -> bool {
    window.is_none_or(|window| window.contains(point, 0.0))
}

#[cfg(test)]
mod tests;
