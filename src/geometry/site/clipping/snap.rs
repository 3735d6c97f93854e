//! Snap rounding, after Hobby and Greene: bends edges so that they meet only at points of the grid.
//!
//! A *pixel* is the half-open square round a point of the grid. It is *hot* if it holds a corner or
//! a crossing. Every edge is led through the centre of each hot pixel that it passes. That moves it by
//! less than the grid's spacing, and afterwards no two edges cross. All the arithmetic is exact.

use i_overlay::i_float::int::point::IntPoint;
use itertools::Itertools;

use super::{Contour, Corner};
use crate::geometry::index::BoxIndex;
use crate::geometry::{Bounds, Patience, Point};

/// The same contours, in the same order, with no edges that cross. They must fit a square with sides
/// of 2⁴², so that products of three lengths fit an `i128`.
pub(super) fn snapped<P: Patience>(
    contours: &[&Contour],
    patience: &P,
) -> Result<Vec<Contour>, P::Stop> {
    let edges = contours.iter().flat_map(|contour| edges_of(contour)).collect_vec();
    let mut bends = bends(&edges, patience)?.into_iter();
    let bent = |contour: &&Contour| {
        let mut corners = Contour::with_capacity(contour.len());
        for (&corner, bends) in contour.iter().zip(&mut bends) {
            corners.push(corner);
            corners.extend(bends);
        }
        corners
    };
    Ok(contours.iter().map(bent).collect())
}

/// The hot pixels that each edge passes between its ends, in order.
fn bends<P: Patience>(edges: &[Edge], patience: &P) -> Result<Vec<Vec<Corner>>, P::Stop> {
    let index = BoxIndex::new(edges.iter().map(Edge::bounds).zip(0_usize..));
    let (mut bends, mut crossings) = (vec![Vec::new(); edges.len()], Vec::new());
    for (at, edge) in edges.iter().enumerate() {
        patience.check_now_and_then(at)?;
        for &near in index.meeting(edge.bounds()) {
            let other = &edges[near];
            bends[at].extend(edge.passes(other.from).then_some(other.from));
            if near > at {
                crossings.extend(edge.crossing(other));
            }
        }
    }
    crossings.sort_unstable();
    for (step, pixel) in crossings.into_iter().dedup().enumerate() {
        patience.check_now_and_then(step)?;
        let near = index.meeting(Bounds::around(point(pixel), 0.0));
        near.filter(|&&at| edges[at].passes(pixel)).for_each(|&at| bends[at].push(pixel));
    }
    for (edge, bends) in edges.iter().zip(&mut bends) {
        bends.sort_unstable_by_key(|bend| {
            bend.x.abs_diff(edge.from.x) + bend.y.abs_diff(edge.from.y)
        });
        bends.dedup();
    }
    Ok(bends)
}

pub(super) struct Edge {
    from: Corner,
    to: Corner,
}

pub(super) fn edges_of(contour: &Contour) -> impl Iterator<Item = Edge> {
    contour.iter().circular_tuple_windows().map(|(&from, &to)| Edge { from, to })
}

impl Edge {
    fn bounds(&self) -> Bounds {
        Bounds::of(&[self.from, self.to].map(point))
    }

    fn along(&self) -> [i128; 2] {
        [self.to.x - self.from.x, self.to.y - self.from.y].map(i128::from)
    }

    /// How far `corner` lies to the left, times the edge's length.
    fn offset_of(&self, corner: Corner) -> i128 {
        let [dx, dy] = self.along();
        dx * i128::from(corner.y - self.from.y) - dy * i128::from(corner.x - self.from.x)
    }

    /// Whether it passes a pixel other than those of its ends. Of a pixel's four corners, only the
    /// lower left one belongs to it.
    fn passes(&self, pixel: Corner) -> bool {
        let Self { from, to } = *self;
        let is_between = |at: i64, a: i64, b: i64| a.min(b) <= at && at <= a.max(b);
        let is_beside = is_between(pixel.x, from.x, to.x) && is_between(pixel.y, from.y, to.y);
        is_beside && pixel != from && pixel != to && {
            let ([dx, dy], twice) = (self.along(), 2 * self.offset_of(pixel));
            twice.abs() < dx.abs() + dy.abs() || twice == dx - dy
        }
    }

    /// The pixel in which the two cross, unless that is at an end of one.
    pub fn crossing(&self, other: &Self) -> Option<Corner> {
        let offsets = |a: &Self, b: &Self| {
            let [from, to] = [a.from, a.to].map(|end| b.offset_of(end));
            (from.signum() * to.signum() < 0).then_some((from.abs(), to.abs()))
        };
        let (before, after) = offsets(self, other)?;
        offsets(other, self)?;
        let whole = before + after;
        let [x, y] = self.along().map(|length| {
            let (steps, rest) =
                ((length * before).div_euclid(whole), (length * before).rem_euclid(whole));
            steps as i64 + i64::from(2 * rest >= whole)
        });
        Some(IntPoint::new(self.from.x + x, self.from.y + y))
    }
}

fn point(IntPoint { x, y }: Corner) -> Point {
    Point::new(x as f64, y as f64)
}
