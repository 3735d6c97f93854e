//! The part of a view between two rays from its apex, which one wall or the arc ends.

use itertools::Itertools;
use smallvec::smallvec;

use super::shape::{HalfPlane, Planes, Shape};
use crate::geometry::curve::{Circle, Line};
use crate::geometry::sector::{Lobe, bisector};
use crate::geometry::{Point, Sector};

/// It is convex but for any hole.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wedge {
    pub disc: Circle,
    /// Unit vectors, counter-clockwise and at most half a turn apart.
    pub first: Point,
    pub last: Point,
    pub middle: Point,
    /// The direction of the wall that ends it, at right angles, and its distance.
    pub wall: Option<(Point, f64)>,
    pub hole: f64,
    /// Those of its [`Lobe`], and how far they are from the apex.
    sides: [Option<Point>; 2],
    inset: f64,
}

impl Wedge {
    /// All of a `lobe` of `sector`.
    pub fn new(sector: &Sector, &Lobe { first, last, sides }: &Lobe) -> Self {
        let Sector { circle: disc, hole, inset, .. } = *sector;
        Self { disc, first, last, middle: bisector(first, last), wall: None, hole, sides, inset }
    }

    /// The part between two of its directions, and any wall that ends that.
    pub fn part(&self, [first, last]: [Point; 2], wall: Option<(Point, f64)>) -> Self {
        Self { first, last, middle: bisector(first, last), wall, ..*self }
    }

    /// Its parts between those of the `directions` that it has.
    pub fn split_at(&self, directions: impl Iterator<Item = Point>) -> impl Iterator<Item = Self> {
        let within =
            directions.filter(|&it| self.first.cross(it) > 0.0 && it.cross(self.last) > 0.0);
        let within = within.sorted_by(|&a, &b| self.angle_to(a).total_cmp(&self.angle_to(b)));
        let ends = itertools::chain!([self.first], within.dedup(), [self.last]).tuple_windows();
        ends.map(|(first, last)| self.part([first, last], self.wall))
    }

    /// Whether a direction is one of its own.
    pub fn faces(&self, direction: Point) -> bool {
        self.first.cross(direction) >= 0.0 && direction.cross(self.last) >= 0.0
    }

    pub fn grown(&self, margin: f64) -> Shape {
        let Circle { centre, radius } = self.disc;
        let plane = |inward| HalfPlane::new(centre, inward, margin);
        // The third cuts off the long spike that a narrow wedge's edges would form behind it.
        let mut planes: Planes = smallvec![
            plane(self.first.normal()),
            plane(self.last.normal() * -1.0),
            plane(self.middle)
        ];
        if let Some((towards, distance)) = self.wall {
            planes.push(HalfPlane::new(centre, towards * -1.0, distance + margin));
            // These cut off the spikes that the edges would form with a wall that they glance.
            let aside = towards.normal();
            for (edge, outward) in [(self.first, aside * -1.0), (self.last, aside)] {
                let corner = distance * edge.dot(outward) / edge.dot(towards).abs();
                if corner > 0.0 && corner <= radius {
                    planes.push(HalfPlane::new(centre, outward * -1.0, corner + margin));
                }
            }
        }
        let side = |&inward| HalfPlane::new(centre, inward, margin - self.inset);
        planes.extend(self.sides.iter().flatten().map(side));
        Shape {
            planes,
            disc: Some(Circle { centre, radius: radius + margin }),
            hole: self.hole - margin,
        }
    }

    /// Half-planes that hold the wedge grown by `margin`, and fit closely round its arc.
    pub fn tangents(&self, margin: f64) -> [HalfPlane; 5] {
        let Self { disc: Circle { centre, radius }, first, middle, last, .. } = *self;
        [middle, first, last, bisector(first, middle), bisector(middle, last)]
            .map(|outward| HalfPlane::new(centre, outward * -1.0, radius + margin))
    }

    /// How far it reaches in one of its directions.
    pub fn reach(&self, direction: Point) -> f64 {
        let nearness = self.wall.map_or(0.0, |(towards, far)| towards.dot(direction) / far);
        if nearness * self.disc.radius > 1.0 { nearness.recip() } else { self.disc.radius }
    }

    /// Where it would begin in one of its directions, if nothing ended it.
    pub fn start(&self, direction: Point) -> f64 {
        let to_side = |inward: &Point| self.inset / inward.dot(direction).max(f64::MIN_POSITIVE);
        self.sides.iter().flatten().map(to_side).fold(self.hole, f64::max)
    }

    /// How far it reaches in all of them.
    pub fn least_reach(&self) -> f64 {
        let to_wall = self.wall.map(|(towards, _)| towards).filter(|&it| self.faces(it));
        let directions = [self.first, self.last].into_iter().chain(to_wall);
        directions.map(|direction| self.reach(direction)).fold(f64::INFINITY, f64::min)
    }

    /// The opening, in radians.
    pub fn angle(&self) -> f64 {
        self.angle_to(self.last).abs()
    }

    /// From the first direction to another, counter-clockwise.
    pub fn angle_to(&self, direction: Point) -> f64 {
        libm::atan2(self.first.cross(direction), self.first.dot(direction))
    }

    /// The direction that is `angle` past the first.
    pub fn direction(&self, angle: f64) -> Point {
        let (sin, cos) = libm::sincos(angle);
        self.first * cos + self.first.normal() * sin
    }

    /// The angles from the first direction at which two of the curves that bound it cross.
    pub fn turns(&self) -> impl Iterator<Item = f64> {
        let line = |(towards, distance): (Point, f64)| Line {
            origin: towards * distance,
            direction: towards.normal(),
        };
        let sides = self.sides.into_iter().flatten().map(move |inward| line((inward, self.inset)));
        let circles = [self.disc.radius, self.hole]
            .map(|radius| Circle { centre: Point::new(0.0, 0.0), radius });
        let on_circles = (sides.clone().chain(self.wall.map(line)).cartesian_product(circles))
            .filter(|(line, circle)| line.origin.length() < circle.radius)
            .flat_map(|(line, circle)| line.cross_circle(circle));
        let on_wall = sides.filter_map(move |side| Some(side.cross_line(line(self.wall?))));
        let angles = on_circles.chain(on_wall).map(|point| self.angle_to(point));
        angles.filter(|at| (0.0..self.angle()).contains(at))
    }
}
