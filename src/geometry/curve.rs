//! Where lines and circles cross.
//!
//! These functions only propose points, which the caller then tests against the real shapes.
//! Curves that miss each other therefore yield their point of closest approach, and a tangency
//! survives rounding.

use super::Point;

#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub origin: Point,
    /// A unit vector.
    pub direction: Point,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    pub centre: Point,
    pub radius: f64,
}

impl Line {
    pub fn at(self, distance: f64) -> Point {
        self.origin + self.direction * distance
    }

    /// Parallel lines give a point that is not finite, which no shape contains.
    pub fn cross_line(self, other: Self) -> Point {
        let offset = (other.origin - self.origin).cross(other.direction);
        self.at(offset / self.direction.cross(other.direction))
    }

    pub fn cross_circle(self, circle: Circle) -> [Point; 2] {
        let to_centre = circle.centre - self.origin;
        let foot = to_centre.dot(self.direction);
        let half_chord = circle.half_chord(to_centre.cross(self.direction));
        [self.at(foot - half_chord), self.at(foot + half_chord)]
    }
}

impl Circle {
    pub fn contains(self, point: Point) -> bool {
        let offset = point - self.centre;
        offset.dot(offset) <= self.radius * self.radius
    }

    /// Concentric circles give points that are not finite, which no shape contains.
    pub fn cross_circle(self, other: Self) -> [Point; 2] {
        // Measuring from the smaller circle keeps the rounding error small on both.
        let (small, large) =
            if self.radius <= other.radius { (self, other) } else { (other, self) };
        let between = large.centre - small.centre;
        let distance = between.length();
        let axis = between * distance.recip();
        let power = (distance - large.radius) * (distance + large.radius);
        let offset = ((small.radius * small.radius + power) / (2.0 * distance))
            .clamp(-small.radius, small.radius);
        let foot = small.centre + axis * offset;
        let half_chord = axis.normal() * small.half_chord(offset);
        [foot - half_chord, foot + half_chord]
    }

    /// Half the length of the chord at `offset` from the centre, or 0 outside the circle.
    pub fn half_chord(self, offset: f64) -> f64 {
        ((self.radius - offset) * (self.radius + offset)).max(0.0).sqrt()
    }
}
