//! Decides for most pairs of sectors whether they overlap, many pairs at a time.
//!
//! Two convex sectors meet exactly when an edge of one meets the other, or they meet on the line
//! between their apexes. The sieve asks this in single precision and with no branch, once of sectors
//! that are a little too large and once of sectors that are a little too small. Where the two answers
//! differ, it leaves the pair to the exact test.
#![allow(clippy::inline_always, reason = "a call would keep the loop from being vectorised")]

use multiversion::multiversion;
use smallvec::SmallVec;

use super::curve::Circle;
use super::{Point, Sector};

/// How many sectors are sifted at a time.
pub(super) const LANES: usize = 32;
/// What sectors are grown and shrunk by, in the unit of a [`Sieve`]. It is far more than single
/// precision loses on lengths of at most one unit.
const MARGIN: f32 = 3e-5;
/// The least unit, in tolerances, so that the margin is far more than the exact test allows too.
const LEAST_UNIT: f64 = 1e6;

/// What a piece surely holds of its sector, whose apex is on the ground.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clearance {
    /// Within this distance of the apex, it has all that the sector has of the ground.
    pub radius: f64,
    /// It has so much of the first and the last edge.
    pub edges: [f64; 2],
    /// Whether the ground holds the line between any two such apexes.
    pub is_ground_convex: bool,
}

/// What the sieve knows of a piece of a view. It is small, since each is read many times.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sketch {
    apex: Point,
    radius: f64,
    /// The rest, with the apex as the origin and the radius as the unit.
    form: Scaled,
}

impl Sketch {
    /// A piece of `sector`. Without a `clearance`, the sieve can only tell what it does not overlap.
    pub fn new(sector: &Sector, clearance: Option<Clearance>) -> Self {
        let Circle { centre: apex, radius } = sector.circle;
        let share = |length: f64| (length / radius) as f32;
        let form = Scaled {
            apex: [0.0; 2],
            radius: 1.0,
            edges: sector.edges().map(|edge| [edge.direction.x as f32, edge.direction.y as f32]),
            clear_radius: clearance.map_or(0.0, |clear| share(clear.radius)),
            clear_edges: clearance.map_or([f32::NEG_INFINITY; 2], |clear| clear.edges.map(share)),
            is_convex: sector.is_convex(),
            is_axis_clear: clearance.is_some_and(|clear| clear.is_ground_convex),
        };
        Self { apex, radius, form }
    }
}

/// A frame in which some sectors have no coordinate and no radius above one.
pub(super) struct Sieve {
    origin: Point,
    scale: f64,
    /// Each with the bit that stands for it.
    ours: SmallVec<[(Scaled, u64); 8]>,
}

/// For each of some sectors, a bit for each of the sieve's own.
pub(super) struct Verdicts {
    /// Those that surely overlap it.
    pub sure: [u64; LANES],
    /// Those that may. No other does.
    pub possible: [u64; LANES],
}

impl Sieve {
    /// A sieve for holding any of `theirs` against `ours`, each of which comes with its bit.
    pub fn new<'s>(
        ours: impl Iterator<Item = (&'s Sketch, u64)> + Clone,
        theirs: impl Iterator<Item = &'s Sketch>,
        tolerance: f64,
    ) -> Self {
        let origin = ours.clone().next().map_or(Point::new(0.0, 0.0), |(first, _)| first.apex);
        let extent =
            |it: &Sketch| (it.apex.x - origin.x).abs() + (it.apex.y - origin.y).abs() + it.radius;
        let all = ours.clone().map(|(sketch, _)| sketch).chain(theirs);
        let unit = all.map(extent).fold(LEAST_UNIT * tolerance, most);
        let sieve = Self { origin, scale: unit.recip(), ours: SmallVec::new() };
        Self { ours: ours.map(|(sketch, bit)| (sieve.scaled(sketch), bit)).collect(), ..sieve }
    }

    /// The verdicts on at most [`LANES`] sectors.
    pub fn sift<'s>(&self, theirs: impl Iterator<Item = &'s Sketch>) -> Verdicts {
        let mut batch = Batch::default();
        theirs.take(LANES).enumerate().for_each(|(lane, it)| batch.set(lane, self.scaled(it)));
        sift(&self.ours, &batch)
    }

    fn scaled(&self, &Sketch { apex, radius, form }: &Sketch) -> Scaled {
        let apex = (apex - self.origin) * self.scale;
        let radius = most((radius * self.scale) as f32, f32::MIN_POSITIVE);
        Scaled {
            apex: [apex.x as f32, apex.y as f32],
            radius,
            clear_radius: form.clear_radius * radius,
            clear_edges: form.clear_edges.map(|share| share * radius),
            ..form
        }
    }
}

type Vector = [f32; 2];

/// A sector and its [`Clearance`] in single precision.
#[derive(Clone, Copy, Debug)]
struct Scaled {
    apex: Vector,
    radius: f32,
    edges: [Vector; 2],
    clear_radius: f32,
    clear_edges: [f32; 2],
    is_convex: bool,
    is_axis_clear: bool,
}

/// Sectors with an array for each of their numbers, as vector instructions read them.
#[derive(Default)]
struct Batch([[f32; LANES]; 12]);

impl Batch {
    fn set(&mut self, lane: usize, sector: Scaled) {
        let pairs = [
            sector.apex,
            sector.edges[0],
            sector.edges[1],
            sector.clear_edges,
            [sector.radius, sector.clear_radius],
            [sector.is_convex, sector.is_axis_clear].map(f32::from),
        ];
        self.0.iter_mut().zip(pairs.as_flattened()).for_each(|(array, &it)| array[lane] = it);
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Scaled {
        let pair = |at: usize| [self.0[2 * at][lane], self.0[2 * at + 1][lane]];
        let ([radius, clear_radius], flags) = (pair(4), pair(5));
        Scaled {
            apex: pair(0),
            edges: [pair(1), pair(2)],
            clear_edges: pair(3),
            radius,
            clear_radius,
            is_convex: flags[0] > 0.0,
            is_axis_clear: flags[1] > 0.0,
        }
    }
}

#[multiversion(targets("x86_64+avx+avx2"))]
fn sift(ours: &[(Scaled, u64)], theirs: &Batch) -> Verdicts {
    let mut verdicts = Verdicts { sure: [0; LANES], possible: [0; LANES] };
    for (a, bit) in ours {
        for lane in 0..LANES {
            let (is_sure, is_possible) = verdict(a, &theirs.get(lane));
            verdicts.sure[lane] |= if is_sure { *bit } else { 0 };
            verdicts.possible[lane] |= if is_possible { *bit } else { 0 };
        }
    }
    verdicts
}

/// Whether two pieces surely meet, and whether they may.
#[inline(always)]
fn verdict(a: &Scaled, b: &Scaled) -> (bool, bool) {
    let offset = [b.apex[0] - a.apex[0], b.apex[1] - a.apex[1]];
    let (from_a, from_b) = (Bearing::new(a, offset), Bearing::new(b, [-offset[0], -offset[1]]));
    // One over the sine from each edge of `a` to each edge of `b`.
    let run = |ours: usize, theirs: usize| cross(a.edges[ours], b.edges[theirs]).recip();
    let runs = [[run(0, 0), run(0, 1)], [run(1, 0), run(1, 1)]];
    let edges = [
        from_a.edge_meets(0, &from_b, [-runs[0][0], runs[0][1]]),
        from_a.edge_meets(1, &from_b, [-runs[1][0], runs[1][1]]),
        from_b.edge_meets(0, &from_a, [runs[0][0], -runs[1][0]]),
        from_b.edge_meets(1, &from_a, [runs[0][1], -runs[1][1]]),
    ];
    let on_axis = |radii: f32, margin: f32| {
        is_within(offset, radii + margin) & from_a.faces(margin) & from_b.faces(margin)
    };
    let is_sure = (edges[0].0 | edges[1].0 | edges[2].0 | edges[3].0)
        | (a.is_axis_clear & b.is_axis_clear & on_axis(a.clear_radius + b.clear_radius, -MARGIN));
    let is_possible = (edges[0].1 | edges[1].1 | edges[2].1 | edges[3].1)
        | on_axis(a.radius + b.radius, MARGIN)
        | (!(a.is_convex & b.is_convex) & is_within(offset, a.radius + b.radius + MARGIN));
    (is_sure, is_possible)
}

/// Where the apex of another sector lies from one.
struct Bearing<'a> {
    sector: &'a Scaled,
    /// How far along each edge.
    along: [f32; 2],
    /// How far on the inner side of each edge.
    depth: [f32; 2],
}

impl<'a> Bearing<'a> {
    #[inline(always)]
    fn new(sector: &'a Scaled, offset: Vector) -> Self {
        let [first, last] = sector.edges;
        let along = [dot(first, offset), dot(last, offset)];
        Self { sector, along, depth: [cross(first, offset), cross(offset, last)] }
    }

    /// Whether that apex lies in a direction that the sector sees.
    #[inline(always)]
    fn faces(&self, margin: f32) -> bool {
        let (first, last) = (self.depth[0] > -margin, self.depth[1] > -margin);
        (first & last) | (!self.sector.is_convex & (first | last))
    }

    /// Whether an `edge` surely has a point in the other's disc and on the inner side of both its
    /// edges, and whether it may. In the `runs`, it gets one unit deeper inside each of those.
    #[inline(always)]
    fn edge_meets(&self, edge: usize, other: &Self, runs: [f32; 2]) -> (bool, bool) {
        let (ours, theirs) = (self.sector, other.sector);
        let (foot, aside) = (self.along[edge], self.depth[edge]);
        let sure = clipped(ours.clear_edges[edge], other.depth, runs, -MARGIN);
        let possible = clipped(ours.radius, other.depth, runs, MARGIN);
        (
            comes_within(sure, [foot, aside], theirs.clear_radius - MARGIN),
            comes_within(possible, [foot, aside], theirs.radius + MARGIN),
        )
    }
}

/// The stretch of a segment that lies in two half-planes grown by `margin`.
#[inline(always)]
fn clipped(length: f32, depths: [f32; 2], runs: [f32; 2], margin: f32) -> [f32; 2] {
    let (mut from, mut to) = (0.0, length);
    for side in 0..2 {
        // Beside a parallel line, the crossing is the infinity that keeps all or nothing.
        let crossing = (-margin - depths[side]) * runs[side];
        let is_entering = runs[side] > 0.0;
        from = most(if is_entering { crossing } else { f32::NEG_INFINITY }, from);
        to = least(if is_entering { f32::INFINITY } else { crossing }, to);
    }
    [from, to]
}

/// Whether a stretch of the x axis has a point within `radius` of `centre`.
#[inline(always)]
fn comes_within([from, to]: [f32; 2], centre: Vector, radius: f32) -> bool {
    let nearest = least(most(centre[0], from), to);
    (from <= to) & is_within([nearest - centre[0], centre[1]], radius)
}

#[inline]
fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1]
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
fn most<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

#[inline]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
