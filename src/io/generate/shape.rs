//! The belt as it lies on the ground: straight, bent or closed.

use itertools::Itertools;
use rand_pcg::Pcg64Mcg;

use super::random::uniform;
use crate::geometry::{Point, Region};

/// The course of a generated belt. Its depth is the region's height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Shape {
    /// Straight: the region itself.
    #[default]
    Belt,
    /// A zigzag, whose centre line is as long as the region.
    Bent,
    /// A perimeter, whose inner edge is as long as the region.
    Ring,
}

/// A row of trapezoids of equal area, between the matching edges of an entry and an exit.
pub(super) struct Course {
    pub entry: Vec<Point>,
    pub exit: Vec<Point>,
    region: Region,
}

impl Course {
    /// The length of a zigzag's legs, in depths.
    const LEG: f64 = 2.0;
    const MOST_LEGS: f64 = 5_000.0;
    /// How far a leg may slant from the x axis.
    const SLANT_DEG: f64 = 35.0;
    const RING_EDGES: u32 = 48;

    pub fn new(shape: Shape, region: Region, rng: &mut Pcg64Mcg) -> Self {
        let Region { width, height } = region;
        let pairs = match shape {
            Shape::Belt => [0.0, width].map(|x| (Point::new(x, 0.0), Point::new(x, height))).into(),
            Shape::Bent => Self::zigzag(region, rng),
            Shape::Ring => Self::ring(region),
        };
        let (entry, exit) = pairs.into_iter().unzip();
        Self { entry, exit, region }
    }

    /// Every leg advances along x, and no corner takes over a quarter of one, so nothing crosses.
    fn zigzag(Region { width, height }: Region, rng: &mut Pcg64Mcg) -> Vec<(Point, Point)> {
        let count = (width / height / Self::LEG).round().clamp(2.0, Self::MOST_LEGS);
        let length = width / count;
        let steepest = libm::atan(length / height / 2.0).to_degrees().min(Self::SLANT_DEG);
        let leg = |sense: f64| Point::towards(sense * steepest * (0.5 + uniform(rng, 0.5)));
        let legs = [1.0, -1.0].into_iter().cycle().take(count as usize).map(leg).collect_vec();

        let mut middle = Point::new(0.0, height / 2.0);
        let across = |corner: usize| {
            let (before, after) =
                (legs[corner.saturating_sub(1)], legs[corner.min(legs.len() - 1)]);
            let mitre = (before + after).normal() * (height / 2.0 / (1.0 + before.dot(after)));
            let ends = (middle - mitre, middle + mitre);
            middle = middle + after * length;
            ends
        };
        (0..=legs.len()).map(across).collect()
    }

    /// Two regular polygons about the origin.
    fn ring(Region { width, height }: Region) -> Vec<(Point, Point)> {
        let edges = f64::from(Self::RING_EDGES);
        let half_turn = Point::towards(180.0 / edges);
        let inner = width / edges / 2.0 / half_turn.y;
        let across = |corner| {
            let outward = Point::towards(360.0 * f64::from(corner) / edges);
            (outward * (inner + height / half_turn.x), outward * inner)
        };
        (0..=Self::RING_EDGES).map(across).collect()
    }

    /// Where a point of the region comes to lie. It keeps its distance from the entry.
    pub fn place(&self, point: Point) -> Point {
        self.place_with(point, |across, _, _| across)
    }

    /// Likewise, but what is uniform in the region stays uniform, also where the belt fans out.
    pub fn spread(&self, point: Point) -> Point {
        self.place_with(point, |share, entry, exit| {
            let width = (entry * entry * (1.0 - share) + exit * exit * share).sqrt();
            share * (entry + exit) / (entry + width)
        })
    }

    /// `depth` gets the point's share of the height, and the lengths of its trapezoid's two edges.
    fn place_with(&self, point: Point, depth: impl Fn(f64, f64, f64) -> f64) -> Point {
        let cells = self.entry.len() - 1;
        let along = point.x / self.region.width * cells as f64;
        let cell = (along as usize).min(cells - 1);
        let [(near, entry), (far, exit)] = [&self.entry, &self.exit].map(|line| {
            let edge = line[cell + 1] - line[cell];
            (line[cell] + edge * (along - cell as f64), edge.length())
        });
        near + (far - near) * depth(point.y / self.region.height, entry, exit)
    }
}
