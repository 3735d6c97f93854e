//! Where the sensors stand.

use rand_pcg::Pcg64Mcg;
use serde::Serialize;

use super::Generator;
use super::random::{scattered, uniform};
use crate::geometry::{Point, Region};

/// A way to place sensors. All but the first aim each at a point, which it misses by a normal error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Deployment {
    /// Anywhere in the belt.
    #[default]
    Uniform,
    /// At even steps along the middle of the belt, as if dropped from the air.
    Line,
    /// Around centres that follow one another along the belt.
    Clusters,
    /// In rows, at even steps.
    Grid,
}

/// The points that sensors are aimed at, in turn. A uniform deployment has none.
pub(super) struct Targets {
    points: Vec<Point>,
    scatter: f64,
    region: Region,
}

impl Targets {
    const CLUSTERS: usize = 10;
    /// The scatter of a line or a cluster, as a share of the belt's height.
    const SCATTER: f64 = 0.1;

    pub fn new(generator: &Generator, rng: &mut Pcg64Mcg) -> Self {
        let Generator { sensors, region, clusters, scatter, .. } = *generator;
        let loose = Self::SCATTER * region.height;
        let (points, usual_scatter) = match generator.deployment {
            Deployment::Uniform => (Vec::new(), 0.0),
            Deployment::Line => (middles(rows(1, sensors, region)), loose),
            Deployment::Clusters => {
                (centres(clusters.unwrap_or(Self::CLUSTERS), region, rng), loose)
            }
            Deployment::Grid => (middles(grid(sensors, region)), 0.0),
        };
        Self { points, scatter: scatter.unwrap_or(usual_scatter), region }
    }

    /// Where the sensor at `index` lands.
    pub fn position(&self, index: usize, rng: &mut Pcg64Mcg) -> Point {
        let Region { width, height } = self.region;
        if self.points.is_empty() {
            return Point::new(uniform(rng, width), uniform(rng, height));
        }
        let Point { x, y } = self.points[index % self.points.len()];
        Point::new(scattered(rng, x, self.scatter, width), scattered(rng, y, self.scatter, height))
    }
}

/// The middle and the size of each of so many `cells`, in the rows that make them most nearly square.
pub(super) fn grid(cells: usize, region: Region) -> impl Iterator<Item = (Point, Region)> {
    let count = (cells as f64 * region.height / region.width).sqrt().round() as usize;
    rows(count.min(cells).max(1), cells, region)
}

/// Likewise for `count` rows, which share the `total` as equally as they can.
fn rows(count: usize, total: usize, region: Region) -> impl Iterator<Item = (Point, Region)> {
    let middle = |cell: usize, cells: usize, side: f64| (cell as f64 + 0.5) * side / cells as f64;
    (0..count).flat_map(move |row| {
        let cells = total / count + usize::from(row < total % count);
        let y = middle(row, count, region.height);
        let size =
            Region { width: region.width / cells as f64, height: region.height / count as f64 };
        (0..cells).map(move |cell| (Point::new(middle(cell, cells, region.width), y), size))
    })
}

fn middles(cells: impl Iterator<Item = (Point, Region)>) -> Vec<Point> {
    cells.map(|(middle, _)| middle).collect()
}

/// A random point in each of `count` equal stretches. Independent ones would mostly leave a hole.
fn centres(count: usize, region: Region, rng: &mut Pcg64Mcg) -> Vec<Point> {
    let stretch = region.width / count as f64;
    let centre = |index| {
        Point::new(index as f64 * stretch + uniform(rng, stretch), uniform(rng, region.height))
    };
    (0..count).map(centre).collect()
}
