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
            apex: Vector { x: 0.0, y: 0.0 },
            radius: 1.0,
            edges: sector.edges().map(|edge| Vector::of(edge.direction)),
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
        let radius = most((radius * self.scale) as f32, f32::MIN_POSITIVE);
        Scaled {
            apex: Vector::of((apex - self.origin) * self.scale),
            radius,
            clear_radius: form.clear_radius * radius,
            clear_edges: form.clear_edges.map(|share| share * radius),
            ..form
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Vector {
    x: f32,
    y: f32,
}

impl Vector {
    fn of(point: Point) -> Self {
        Self { x: point.x as f32, y: point.y as f32 }
    }

    #[inline(always)]
    fn to(self, other: Self) -> Self {
        Self { x: other.x - self.x, y: other.y - self.y }
    }

    #[inline(always)]
    fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    fn is_within(self, radius: f32) -> bool {
        self.dot(self) < radius * radius.abs()
    }
}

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
            [sector.apex.x, sector.apex.y],
            [sector.edges[0].x, sector.edges[0].y],
            [sector.edges[1].x, sector.edges[1].y],
            sector.clear_edges,
            [sector.radius, sector.clear_radius],
            [sector.is_convex, sector.is_axis_clear].map(f32::from),
        ];
        self.0.iter_mut().zip(pairs.as_flattened()).for_each(|(array, &it)| array[lane] = it);
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Scaled {
        let number = |array: usize| self.0[array][lane];
        let vector = |array: usize| Vector { x: number(array), y: number(array + 1) };
        Scaled {
            apex: vector(0),
            edges: [vector(2), vector(4)],
            clear_edges: [number(6), number(7)],
            radius: number(8),
            clear_radius: number(9),
            is_convex: number(10) > 0.0,
            is_axis_clear: number(11) > 0.0,
        }
    }
}

#[multiversion(targets("x86_64+avx+avx2"))]
fn sift(ours: &[(Scaled, u64)], theirs: &Batch) -> Verdicts {
    let mut verdicts = Verdicts { sure: [0; LANES], possible: [0; LANES] };
    for &(a, bit) in ours {
        // A loop with a number of 64 bits in it would get half as many lanes.
        let (mut sure, mut possible) = ([0_u32; LANES], [0_u32; LANES]);
        for lane in 0..LANES {
            let (is_sure, is_possible) = verdict(&a, &theirs.get(lane));
            (sure[lane], possible[lane]) = (is_sure.into(), is_possible.into());
        }
        for lane in 0..LANES {
            verdicts.sure[lane] |= if sure[lane] == 0 { 0 } else { bit };
            verdicts.possible[lane] |= if possible[lane] == 0 { 0 } else { bit };
        }
    }
    verdicts
}

/// Whether two pieces surely meet, and whether they may.
#[inline(always)]
fn verdict(a: &Scaled, b: &Scaled) -> (bool, bool) {
    let offset = a.apex.to(b.apex);
    let (from_a, from_b) = (Bearing::new(a, offset), Bearing::new(b, b.apex.to(a.apex)));
    // One over the sine from an edge of `a` to an edge of `b`.
    let run = |ours: usize, theirs: usize| a.edges[ours].cross(b.edges[theirs]).recip();
    let a_first = from_a.edge_meets(0, &from_b, (-run(0, 0), run(0, 1)));
    let a_last = from_a.edge_meets(1, &from_b, (-run(1, 0), run(1, 1)));
    let b_first = from_b.edge_meets(0, &from_a, (run(0, 0), -run(1, 0)));
    let b_last = from_b.edge_meets(1, &from_a, (run(0, 1), -run(1, 1)));

    let is_sure_on_axis = (a.is_axis_clear & b.is_axis_clear)
        & offset.is_within(a.clear_radius + b.clear_radius - MARGIN)
        & (from_a.faces(-MARGIN) & from_b.faces(-MARGIN));
    let is_possible_elsewhere = offset.is_within(a.radius + b.radius + MARGIN)
        & (!(a.is_convex & b.is_convex) | (from_a.faces(MARGIN) & from_b.faces(MARGIN)));
    (
        a_first.0 | a_last.0 | b_first.0 | b_last.0 | is_sure_on_axis,
        a_first.1 | a_last.1 | b_first.1 | b_last.1 | is_possible_elsewhere,
    )
}

/// Where the apex of another sector lies from one.
struct Bearing<'a> {
    sector: &'a Scaled,
    /// For each edge, how far along it, and how far on its inner side.
    places: [Vector; 2],
}

impl<'a> Bearing<'a> {
    #[inline(always)]
    fn new(sector: &'a Scaled, offset: Vector) -> Self {
        let (first, last) = (sector.edges[0], sector.edges[1]);
        let first = Vector { x: first.dot(offset), y: first.cross(offset) };
        let last = Vector { x: last.dot(offset), y: offset.cross(last) };
        Self { sector, places: [first, last] }
    }

    /// Whether that apex lies in a direction that the sector sees.
    #[inline(always)]
    fn faces(&self, margin: f32) -> bool {
        let (first, last) = (self.places[0].y > -margin, self.places[1].y > -margin);
        (first & last) | (!self.sector.is_convex & (first | last))
    }

    /// Whether an `edge` surely has a point in the other's disc and on the inner side of both its
    /// edges, and whether it may. The `runs` are how far it goes to get one unit deeper inside those.
    #[inline(always)]
    fn edge_meets(&self, edge: usize, other: &Self, runs: (f32, f32)) -> (bool, bool) {
        let meets = |length: f32, radius: f32, margin: f32| {
            Stretch { from: 0.0, to: length }
                .clipped(other.places[0].y + margin, runs.0)
                .clipped(other.places[1].y + margin, runs.1)
                .comes_within(radius + margin, self.places[edge])
        };
        (
            meets(self.sector.clear_edges[edge], other.sector.clear_radius, -MARGIN),
            meets(self.sector.radius, other.sector.radius, MARGIN),
        )
    }
}

/// A part of the x axis.
#[derive(Clone, Copy)]
struct Stretch {
    from: f32,
    to: f32,
}

impl Stretch {
    /// The part where `depth + x / run` is not negative.
    #[inline(always)]
    fn clipped(self, depth: f32, run: f32) -> Self {
        // Beside a parallel line, the crossing is the infinity that keeps all or nothing.
        let crossing = -depth * run;
        Self {
            from: most(if run > 0.0 { crossing } else { f32::NEG_INFINITY }, self.from),
            to: least(if run > 0.0 { f32::INFINITY } else { crossing }, self.to),
        }
    }

    #[inline(always)]
    fn comes_within(self, radius: f32, centre: Vector) -> bool {
        let nearest = least(most(centre.x, self.from), self.to);
        (self.from <= self.to) & Vector { x: centre.x - nearest, ..centre }.is_within(radius)
    }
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
