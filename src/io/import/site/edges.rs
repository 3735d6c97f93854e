//! The entry and the exit, from a centre line or from what is to be protected.

use itertools::Itertools;
use rstar::primitives::{GeomWithData, Line};
use rstar::{PointDistance, RTree, RTreeObject};

use super::buffer::{Buffer, Ring};
use crate::geometry::Point;

/// What counts as no distance, as a share of the depth.
const HAIR: f64 = 1e-3;

pub(super) struct Edges {
    pub entry: Vec<Point>,
    pub exit: Vec<Point>,
}

/// Why there are no edges.
#[derive(Clone, Copy)]
pub(super) enum Flaw {
    /// A line crosses or touches itself here.
    Crossing(Point),
    /// The belt runs over this end of itself, or leaves no edge from it to the other.
    Overrun(Point),
    /// What is to be protected has so many parts, one of them here.
    Apart(usize, Point),
    /// The depth or the line is lost in rounding beside the other.
    Scale,
}

impl Edges {
    /// Half the depth to the right of a line, and half to its left. Where a bend is too tight for
    /// that, its inner edge cuts it short.
    pub fn beside(centre: &[Point], depth: f64) -> Result<Self, Flaw> {
        check_simple(centre)?;
        let half = depth / 2.0;
        let centre = reversed(straightened(&reversed(straightened(centre, half)), half));
        let ring = only(Buffer::rounded(&centre, half))?;
        let [start, end] = [centre[0], centre[centre.len() - 1]];
        let [first, last] =
            [Side::through(start, &ring, depth)?, Side::through(end, &ring, depth)?];
        let (entry, exit) = (first.until(&last, &ring), reversed(last.until(&first, &ring)));
        let is_line =
            |line: &[Point]| line.iter().any(|&it| (it - line[0]).length() > HAIR * depth);
        if first.edge == last.edge || !is_line(&entry) || !is_line(&exit) {
            return Err(Flaw::Overrun(start));
        }
        Ok(Self { entry, exit })
    }

    /// Closed `outlines`, which have to make one piece, and a line at `depth` outside them.
    pub fn around(outlines: &[Vec<Point>], depth: f64) -> Result<Self, Flaw> {
        outlines.iter().try_for_each(|outline| check_simple(outline))?;
        let exit = match outlines {
            [outline] => outline.clone(),
            _ => just_outside(&outlines.iter().map(Vec::as_slice).collect_vec(), depth)?,
        };
        Ok(Self { entry: closed(only(Buffer::rounded(&exit, depth))?), exit })
    }
}

/// One closed line round `outlines`, at what is no distance beside the `depth`.
pub(super) fn just_outside(outlines: &[&[Point]], depth: f64) -> Result<Vec<Point>, Flaw> {
    only(Buffer::mitred(outlines, HAIR * depth)).map(closed)
}

/// The straight end of a belt, as part of one edge of its outline.
struct Side {
    edge: usize,
    ends: [Point; 2],
}

impl Side {
    fn through(middle: Point, ring: &Ring, depth: f64) -> Result<Self, Flaw> {
        let corners = |edge: usize| [ring[edge], ring[(edge + 1) % ring.len()]];
        let distance = |edge: &usize| segment(corners(*edge)).distance_2(&[middle.x, middle.y]);
        let nearest = (0..ring.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let edge = nearest.filter(|edge| distance(edge).sqrt() <= HAIR * depth);
        let edge = edge.ok_or(Flaw::Overrun(middle))?;
        // The edge goes on past the side if the next leg happens to be in line with it.
        let ends = corners(edge).map(|corner| match (corner - middle).length() / depth {
            depths if depths <= 0.5 + HAIR => corner,
            depths => middle + (corner - middle) * (0.5 / depths),
        });
        Ok(Self { edge, ends })
    }

    /// The outline from this side to the `next`.
    fn until(&self, next: &Self, ring: &Ring) -> Vec<Point> {
        let count = (next.edge + ring.len() - self.edge) % ring.len();
        let between = ring.iter().copied().cycle().skip(self.edge + 1).take(count);
        itertools::chain!([self.ends[1]], between, [next.ends[0]]).dedup().collect()
    }
}

/// The line with one straight leg from its start to where it is first `reach` away. A wiggle there
/// would otherwise decide the direction of the side, and its buffer would cover most of that.
fn straightened(line: &[Point], reach: f64) -> Vec<Point> {
    let start = line[0];
    let Some(beyond) = line.iter().position(|&point| (point - start).length() >= reach) else {
        return vec![start, line[line.len() - 1]];
    };
    let (inside, leg) = (line[beyond - 1] - start, line[beyond] - line[beyond - 1]);
    let along = leg * leg.length().recip();
    let to_circle = (reach * reach - along.cross(inside).powi(2)).sqrt() - along.dot(inside);
    let corner = (beyond > 1).then(|| start + inside + along * to_circle);
    itertools::chain!([start], corner, line[beyond..].iter().copied()).collect()
}

/// Refuses a line, open or closed, in which two legs meet anywhere but at the corner between them.
fn check_simple(line: &[Point]) -> Result<(), Flaw> {
    let legs: Vec<[Point; 2]> = line.array_windows().copied().collect();
    let indexed = legs.iter().zip(0..).map(|(&leg, index)| GeomWithData::new(segment(leg), index));
    let tree = RTree::<GeomWithData<_, usize>>::bulk_load(indexed.collect());
    let meeting = |(index, &[from, to]): (usize, &[Point; 2])| {
        let near = tree.locate_in_envelope_intersecting(segment([from, to]).envelope());
        near.map(|other| other.data).filter(|&other| other > index).find_map(|other| {
            let [start, end] = legs[other];
            let (ours, theirs) = (to - from, end - start);
            let turn = ours.cross(theirs);
            if other == index + 1 || (index, other + 1) == (0, legs.len()) && end == from {
                return (turn == 0.0 && ours.dot(theirs) < 0.0).then_some(start);
            }
            let shares = [theirs, ours].map(|leg| (start - from).cross(leg) / turn);
            shares.iter().all(|it| (0.0..=1.0).contains(it)).then(|| from + ours * shares[0])
        })
    };
    legs.iter().enumerate().find_map(meeting).map(Flaw::Crossing).map_or(Ok(()), Err)
}

fn only(buffer: Buffer) -> Result<Ring, Flaw> {
    let mut rings = buffer.filled().rings();
    match rings.pop() {
        Some(ring) if rings.is_empty() => Ok(ring),
        Some(ring) => Err(Flaw::Apart(rings.len() + 1, ring[0])),
        None => Err(Flaw::Scale),
    }
}

fn closed(mut ring: Ring) -> Vec<Point> {
    ring.push(ring[0]);
    ring
}

fn reversed(mut line: Vec<Point>) -> Vec<Point> {
    line.reverse();
    line
}

pub(super) fn segment([from, to]: [Point; 2]) -> Line<[f64; 2]> {
    Line::new([from.x, from.y], [to.x, to.y])
}
