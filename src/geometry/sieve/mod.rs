//! Decides for most pairs of sectors whether they overlap, many pairs at a time.
//!
//! Two convex sectors meet exactly when an edge of one meets the other, or they meet on the line
//! between their apexes. The sieve asks this in single precision and with no branch, once of sectors
//! that are a little too large and once of sectors that are a little too small. Where the two answers
//! differ, it leaves the pair to the exact test.

mod pair;

use smallvec::SmallVec;

use self::pair::{Scaled, Vector, most, verdict};
use super::curve::Circle;
use super::{Point, Sector};
use crate::cores::vectorised;

/// How many sectors are sifted at a time.
pub(super) const LANES: usize = 32;
/// The least unit, in tolerances, so that the margin of the tests is far more than the exact test allows too.
const LEAST_UNIT: f64 = 1e6;

/// What a piece surely holds of the [core](Sector::core) of its sector, whose apex is on the ground.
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

/// The sieve knows no holes, so it gets a sector round a piece that has one, and another within it.
pub(super) struct Sketches {
    pub hull: Sketch,
    /// If it differs from the hull, which then has no clearance.
    pub core: Option<Box<Sketch>>,
}

impl Sketches {
    pub fn new(sector: &Sector, clearance: Option<Clearance>) -> Self {
        if sector.hole == 0.0 {
            return Self { hull: Sketch::new(sector, clearance), core: None };
        }
        let core = sector.core().map(|core| Box::new(Sketch::new(&core, clearance)));
        Self { hull: Sketch::new(&sector.hull(), None), core }
    }

    pub fn core(&self) -> &Sketch {
        self.core.as_deref().unwrap_or(&self.hull)
    }
}

impl Sketch {
    /// A piece of `sector`. Without a `clearance`, the sieve can only tell what it does not overlap.
    fn new(sector: &Sector, clearance: Option<Clearance>) -> Self {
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
        vectorised!(sift(&self.ours, &batch))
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

    #[allow(clippy::inline_always, reason = "a call would keep the loop from being vectorised")]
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

#[allow(clippy::inline_always, reason = "only what is inlined is compiled for wider vectors")]
#[inline(always)]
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
