//! A generated site: a belt on its course, with rectangular obstacles.

use itertools::Itertools;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rstar::RTree;

use super::deployment::grid;
use super::random::{rounded, uniform};
use super::shape::Course;
use super::{Deployment, Generator};
use crate::error::Result;
use crate::geometry::{Blocks, Obstacle, Point, Region, Site};
use crate::problem::Sensor;

/// Each obstacle draws what it blocks from these.
const KINDS: [Blocks; 5] =
    [Blocks::Both, Blocks::Both, Blocks::Both, Blocks::Sight, Blocks::Passage];
/// The most that an obstacle reaches from its centre, as a share of the region's shorter side, and
/// of the way to the nearest other centre. So none touches another, and none closes the way.
const REACH: (f64, f64) = (0.125, 0.45);
/// How far from an obstacle's centre a sensor is put that fell into it, if its wall is at 1.
const CLEARANCE: f64 = 1.05;

/// Draws the site, and carries the `sensors` over to it from the region.
pub(super) fn draw(
    generator: &Generator,
    sensors: &mut [Sensor],
    rng: &mut Pcg64Mcg,
) -> Result<Site> {
    let Generator { shape, region, obstacles, deployment, .. } = *generator;
    let spacing = (region.width * region.height / obstacles.max(1) as f64).sqrt();
    let detail = spacing.min(shorter_side(region));
    let short = |Point { x, y }| Point::new(rounded(x, detail), rounded(y, detail));
    let line = |points: &[Point]| points.iter().copied().map(short).collect();

    let course = Course::new(shape, region, rng);
    let rectangles = rectangles(&course, region, obstacles, rng);
    let obstacles = rectangles.iter().map(|it| Obstacle::outline(line(&it.outline()), it.blocks));
    let site = Site::new(line(&course.entry), line(&course.exit), obstacles.collect())?;

    let carry = if deployment == Deployment::Uniform { Course::spread } else { Course::place };
    for Sensor { position, .. } in sensors {
        *position = short(carry(&course, *position));
        if let Some(hiding) = site.hiding(*position) {
            *position = short(rectangles[hiding].beside(*position));
        }
    }
    Ok(site)
}

fn shorter_side(region: Region) -> f64 {
    region.width.min(region.height)
}

/// One near each point of a grid.
fn rectangles(course: &Course, region: Region, count: usize, rng: &mut Pcg64Mcg) -> Vec<Rectangle> {
    let centre = |(middle, cell): (Point, Region)| {
        let [x, y] = [cell.width, cell.height].map(|side| side * (uniform(rng, 0.6) - 0.3));
        course.spread(middle + Point::new(x, y))
    };
    let centres = grid(count, region).map(centre).collect_vec();
    let index = RTree::bulk_load(centres.iter().map(|centre| [centre.x, centre.y]).collect());
    let rectangle = |centre: Point| {
        let other = index.nearest_neighbor_iter_with_distance_2([centre.x, centre.y]).nth(1);
        let room = other.map_or(f64::INFINITY, |(_, squared)| squared.sqrt());
        let reach = (REACH.0 * shorter_side(region)).min(REACH.1 * room);
        Rectangle {
            centre,
            axis: Point::towards(uniform(rng, 180.0)),
            half: Point::towards(20.0 + uniform(rng, 25.0)) * (reach * (0.5 + uniform(rng, 0.5))),
            blocks: KINDS[rng.random_range(0..KINDS.len() as u32) as usize],
        }
    };
    centres.into_iter().map(rectangle).collect()
}

struct Rectangle {
    centre: Point,
    /// The unit vector along its longer side.
    axis: Point,
    /// Half of its length and of its breadth.
    half: Point,
    blocks: Blocks,
}

impl Rectangle {
    /// The point at these shares of the way from the centre to the walls.
    fn at(&self, (along, across): (f64, f64)) -> Point {
        self.centre
            + self.axis * (along * self.half.x)
            + self.axis.normal() * (across * self.half.y)
    }

    fn outline(&self) -> [Point; 5] {
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0), (1.0, 1.0)].map(|it| self.at(it))
    }

    /// A point inside, moved straight out through one of the longer walls.
    fn beside(&self, point: Point) -> Point {
        let offset = point - self.centre;
        self.at((self.axis.dot(offset) / self.half.x, CLEARANCE.copysign(self.axis.cross(offset))))
    }
}
