//! Decides for most pairs of sectors whether they overlap, many pairs at a time.
//!
//! Two convex sectors meet exactly when an edge of one meets the other, or they meet on the line
//! between their apexes. The sieve asks this in single precision and with no branch, once of sectors
//! that are a little too large and once of sectors that are a little too small. Where the two answers
//! differ, it leaves the pair to the exact test.

use multiversion::multiversion;

use super::{Point, Region, Sector};

/// How many sectors are sifted at a time.
pub(super) const LANES: usize = 32;
/// What sectors are grown and shrunk by, in the unit of a [`Sieve`]. It is far more than single
/// precision loses on lengths of at most one unit.
const MARGIN: f32 = 3e-5;
/// The least unit, in tolerances, so that the margin is far more than the exact test allows too.
const LEAST_UNIT: f64 = 1e6;

/// What the sieve knows of a piece of a view.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sketch {
    apex: Point,
    radius: f64,
    edges: [Vector; 2],
    /// The share of each edge that surely belongs to the piece. It is negative if the apex may not.
    sure: [f32; 2],
    is_convex: bool,
}

impl Sketch {
    /// Any part of `sector`. The sieve can only tell what it does not overlap.
    pub fn within(sector: &Sector) -> Self {
        Self {
            apex: sector.circle.centre,
            radius: sector.circle.radius,
            edges: sector.edges().map(|edge| [edge.direction.x as f32, edge.direction.y as f32]),
            sure: [-1.0; 2],
            is_convex: sector.is_convex(),
        }
    }

    /// All that `sector` has in `region`.
    pub fn in_region(sector: &Sector, Region { width, height }: Region) -> Self {
        let sketch @ Self { apex, radius, .. } = Self::within(sector);
        if !(0.0..=width).contains(&apex.x) || !(0.0..=height).contains(&apex.y) {
            return sketch;
        }
        let room =
            |at: f64, step: f64, end: f64| if step < 0.0 { at } else { end - at } / step.abs();
        let share =
            |Point { x, y }| radius.min(room(apex.x, x, width)).min(room(apex.y, y, height));
        Self { sure: sector.edges().map(|edge| (share(edge.direction) / radius) as f32), ..sketch }
    }
}

/// A frame in which some sectors have no coordinate and no radius above one.
pub(super) struct Sieve {
    origin: Point,
    scale: f64,
    ours: Vec<Scaled>,
}

/// For each of some sectors, a bit for each of the sieve's own.
pub(super) struct Verdicts {
    /// Those that surely overlap it.
    pub sure: [u64; LANES],
    /// Those that may, with the sure ones among them.
    pub possible: [u64; LANES],
}

impl Sieve {
    /// A sieve for holding any of `theirs` against `ours`, which are at least one and at most 64.
    pub fn new<'s>(
        ours: &'s [Sketch],
        theirs: impl Iterator<Item = &'s Sketch>,
        tolerance: f64,
    ) -> Self {
        let origin = ours[0].apex;
        let extent =
            |it: &Sketch| (it.apex.x - origin.x).abs() + (it.apex.y - origin.y).abs() + it.radius;
        let unit = ours.iter().chain(theirs).map(extent).fold(LEAST_UNIT * tolerance, f64::max);
        let sieve = Self { origin, scale: unit.recip(), ours: Vec::new() };
        Self { ours: ours.iter().map(|it| sieve.scaled(it)).collect(), ..sieve }
    }

    /// The verdicts on at most [`LANES`] sectors.
    pub fn sift<'s>(&self, theirs: impl Iterator<Item = &'s Sketch>) -> Verdicts {
        let mut batch = Batch::default();
        theirs.take(LANES).enumerate().for_each(|(lane, it)| batch.set(lane, self.scaled(it)));
        sift(&self.ours, &batch)
    }

    fn scaled(&self, &Sketch { apex, radius, edges, sure, is_convex }: &Sketch) -> Scaled {
        let (apex, radius) = ((apex - self.origin) * self.scale, (radius * self.scale) as f32);
        let sure = sure.map(|share| if share < 0.0 { -1.0 } else { share * radius });
        Scaled { apex: [apex.x as f32, apex.y as f32], radius, edges, sure, is_convex }
    }
}

type Vector = [f32; 2];

/// A [`Sketch`] in the frame of a sieve. What is sure of its edges is a length.
#[derive(Clone, Copy)]
struct Scaled {
    apex: Vector,
    radius: f32,
    edges: [Vector; 2],
    sure: [f32; 2],
    is_convex: bool,
}

/// Sectors with an array for each of their numbers, as vector instructions read them.
#[derive(Default)]
struct Batch([[f32; LANES]; 10]);

#[allow(clippy::inline_always, reason = "a call would keep the loop from being vectorised")]
impl Batch {
    fn set(&mut self, lane: usize, sector: Scaled) {
        let Scaled { apex: [x, y], radius, edges: [first, last], sure, is_convex } = sector;
        let convex = f32::from(is_convex);
        let numbers =
            [x, y, radius, first[0], first[1], last[0], last[1], sure[0], sure[1], convex];
        self.0.iter_mut().zip(numbers).for_each(|(array, number)| array[lane] = number);
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Scaled {
        let number = |array: usize| self.0[array][lane];
        let pair = |array: usize| [number(array), number(array + 1)];
        let (edges, is_convex) = ([pair(3), pair(5)], number(9) > 0.0);
        Scaled { apex: pair(0), radius: number(2), edges, sure: pair(7), is_convex }
    }
}

#[multiversion(targets("x86_64+avx+avx2"))]
fn sift(ours: &[Scaled], theirs: &Batch) -> Verdicts {
    let mut verdicts = Verdicts { sure: [0; LANES], possible: [0; LANES] };
    for (bit, a) in ours.iter().enumerate() {
        for lane in 0..LANES {
            let b = theirs.get(lane);
            verdicts.sure[lane] |= u64::from(a.surely_meets(&b)) << bit;
            verdicts.possible[lane] |= u64::from(a.may_meet(&b)) << bit;
        }
    }
    verdicts
}

#[allow(clippy::inline_always, reason = "a call would keep the loop from being vectorised")]
impl Scaled {
    /// A region is convex, so with both apexes it holds the line between them.
    #[inline(always)]
    fn surely_meets(&self, other: &Self) -> bool {
        let on_axis = (self.sure[0] >= 0.0)
            & (other.sure[0] >= 0.0)
            & self.disc_meets(other, -MARGIN)
            & self.faces(other, -MARGIN)
            & other.faces(self, -MARGIN);
        on_axis
            | self.edges_meet(self.sure, other, -MARGIN)
            | other.edges_meet(other.sure, self, -MARGIN)
    }

    #[inline(always)]
    fn may_meet(&self, other: &Self) -> bool {
        self.disc_meets(other, MARGIN)
            & (!(self.is_convex & other.is_convex)
                | (self.faces(other, MARGIN) & other.faces(self, MARGIN))
                | self.edges_meet([self.radius; 2], other, MARGIN)
                | other.edges_meet([other.radius; 2], self, MARGIN))
    }

    #[inline(always)]
    fn disc_meets(&self, other: &Self, margin: f32) -> bool {
        let offset = self.offset_of(other);
        is_within(offset, self.radius + other.radius + margin)
    }

    /// Whether the other's apex lies in a direction that this one sees.
    #[inline(always)]
    fn faces(&self, other: &Self, margin: f32) -> bool {
        let [first, last] = self.depths(self.offset_of(other));
        let (first, last) = (first > -margin, last > -margin);
        (first & last) | (!self.is_convex & (first | last))
    }

    /// Whether one of the edges, taken to these `lengths`, meets `other`.
    #[inline(always)]
    fn edges_meet(&self, lengths: [f32; 2], other: &Self, margin: f32) -> bool {
        let start = other.offset_of(self);
        other.meets_segment(start, self.edges[0], lengths[0], margin)
            | other.meets_segment(start, self.edges[1], lengths[1], margin)
    }

    /// Whether a segment has a point in the disc and on the inner side of both edges.
    #[inline(always)]
    fn meets_segment(&self, start: Vector, direction: Vector, length: f32, margin: f32) -> bool {
        let (depths, slopes) = (self.depths(start), self.depths(direction));
        let stretch = clipped([0.0, length], depths[0] + margin, slopes[0]);
        let [from, to] = clipped(stretch, depths[1] + margin, slopes[1]);
        let foot = -(start[0] * direction[0] + start[1] * direction[1]);
        let nearest = least(most(foot, from), to);
        (from <= to) & is_within([nearest - foot, cross(start, direction)], self.radius + margin)
    }

    /// How far a vector leads to the inner side of each edge.
    #[inline(always)]
    fn depths(&self, vector: Vector) -> [f32; 2] {
        [cross(self.edges[0], vector), cross(vector, self.edges[1])]
    }

    #[inline(always)]
    fn offset_of(&self, other: &Self) -> Vector {
        [other.apex[0] - self.apex[0], other.apex[1] - self.apex[1]]
    }
}

/// The part of a stretch where `depth + slope * t` is not negative.
#[inline]
fn clipped([from, to]: [f32; 2], depth: f32, slope: f32) -> [f32; 2] {
    // With no slope, the crossing is the infinity that keeps all or nothing.
    let run = slope.recip();
    let crossing = -depth * run;
    if run > 0.0 { [most(crossing, from), to] } else { [from, least(crossing, to)] }
}

#[inline]
fn is_within([x, y]: Vector, radius: f32) -> bool {
    x * x + y * y < radius * radius.abs()
}

#[inline]
fn cross(a: Vector, b: Vector) -> f32 {
    a[0] * b[1] - a[1] * b[0]
}

/// Unlike [`f32::max`], this is one instruction. It is `b` if `a` is no number.
#[inline]
fn most(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
