//! Points, intervals and axis-aligned boxes.

use std::fmt;
use std::ops::{Add, Div, Mul, Sub};

/// A position in the plane. In a region, `x` runs along the belt and `y` across it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// Distance from the left side.
    pub x: f64,
    /// Distance from the bottom edge.
    pub y: f64,
}

impl Point {
    /// The point `(x, y)`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at `degrees` from the +x axis, with the same bits on every platform.
    pub(crate) fn towards(degrees: f64) -> Self {
        let (y, x) = libm::sincos((degrees % 360.0).to_radians());
        Self { x, y }
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// This vector with a length of one.
    pub(crate) fn unit(self) -> Self {
        self * libm::hypot(self.x, self.y).recip()
    }

    /// This vector turned a quarter turn counter-clockwise.
    pub(crate) fn normal(self) -> Self {
        Self::new(-self.y, self.x)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [x, y] = [self.x, self.y].map(|value| (value * 1e6).round() / 1e6 + 0.0);
        write!(f, "({x}, {y})")
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A closed interval of one axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    /// Meets no span, and is the identity of [`Span::join`].
    pub const EMPTY: Self = Self { from: f64::INFINITY, to: f64::NEG_INFINITY };

    pub fn around(centre: f64, reach: f64) -> Self {
        Self { from: centre - reach, to: centre + reach }
    }

    pub fn join(self, other: Self) -> Self {
        Self { from: self.from.min(other.from), to: self.to.max(other.to) }
    }

    pub fn moved(self, by: f64) -> Self {
        Self { from: self.from + by, to: self.to + by }
    }

    pub fn meets(self, other: Self) -> bool {
        (self.from <= other.to) & (other.from <= self.to)
    }

    pub fn contains(self, value: f64) -> bool {
        self.from <= value && value <= self.to
    }

    pub fn length(self) -> f64 {
        (self.to - self.from).max(0.0)
    }

    pub fn middle(self) -> f64 {
        self.from.midpoint(self.to)
    }
}

impl Div<f64> for Span {
    type Output = Self;
    fn div(self, unit: f64) -> Self {
        Self { from: self.from / unit, to: self.to / unit }
    }
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub x: Span,
    pub y: Span,
}

impl Bounds {
    pub const EMPTY: Self = Self { x: Span::EMPTY, y: Span::EMPTY };

    pub fn around(centre: Point, reach: f64) -> Self {
        Self { x: Span::around(centre.x, reach), y: Span::around(centre.y, reach) }
    }

    pub fn join(self, other: Self) -> Self {
        Self { x: self.x.join(other.x), y: self.y.join(other.y) }
    }

    pub fn meets(self, other: Self) -> bool {
        self.x.meets(other.x) & self.y.meets(other.y)
    }

    pub fn of(points: &[Point]) -> Self {
        points.iter().map(|&point| Self::around(point, 0.0)).fold(Self::EMPTY, Self::join)
    }

    pub fn grown(self, margin: f64) -> Self {
        let grown = |Span { from, to }| Span { from: from - margin, to: to + margin };
        Self { x: grown(self.x), y: grown(self.y) }
    }

    /// The longer side.
    pub fn size(self) -> f64 {
        self.x.length().max(self.y.length())
    }

    pub fn is_empty(self) -> bool {
        self.x.from > self.x.to
    }
}
