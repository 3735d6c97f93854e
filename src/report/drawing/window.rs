//! What a map shows, and which way up.

use super::map::LONGEST_ROW;
use crate::geometry::{Bounds, Point, Region};
use crate::problem::{Instance, Sensor};
use crate::report::graphics::Axis;

/// The margin around a site, as a share of its mean side.
const MARGIN: f64 = 0.03;
/// A site that is this many times taller than wide is laid on its side.
const TALLEST_SITE: f64 = LONGEST_ROW / 4.0;

#[derive(Clone, Copy)]
pub(super) struct Window {
    /// The least `x` and `y`.
    pub start: Point,
    pub size: Region,
    /// Whether `y` runs to the right on the page, and `x` down.
    pub is_turned: bool,
}

impl Window {
    /// A region, or a site with the sensors that watch it.
    pub fn of(instance: &Instance) -> Self {
        let region @ Region { width, height } = instance.region();
        let Some(site) = instance.site() else {
            return Self { start: Point::new(0.0, 0.0), size: region, is_turned: false };
        };
        let (area, margin) = (site.bounds(), MARGIN * (width * height).sqrt());
        let is_near = |sensor: &&Sensor| {
            Bounds::around(sensor.position, sensor.radius.min(width.max(height))).meets(area)
        };
        let near = instance.sensors().iter().filter(is_near);
        let Bounds { x, y } =
            near.map(|it| Bounds::around(it.position, 0.0)).fold(area, Bounds::join).grown(margin);
        Self {
            start: Point::new(x.from, y.from),
            size: Region { width: x.length(), height: y.length() },
            is_turned: y.length() > TALLEST_SITE * x.length(),
        }
    }

    /// Takes a vector's `x` and `y` to its parts across the page and down it, and back.
    fn laid(self, vector: Point) -> Point {
        if self.is_turned { Point::new(vector.y, vector.x) } else { vector }
    }

    /// Its width and height on the page, in the belt's units.
    pub fn extent(self) -> Point {
        self.laid(Point::new(self.size.width, self.size.height))
    }

    /// Its width on the page, in heights.
    pub fn shape(self) -> f64 {
        self.extent().x / self.extent().y
    }

    /// How far a point is to the right of its top left corner, and how far down.
    pub fn offset(self, point: Point) -> Point {
        let Point { x, y } = self.laid(point - self.start);
        Point::new(x, if self.is_turned { y } else { self.size.height - y })
    }

    /// The part of this `width` on the page that begins so far `from` its left edge.
    pub fn stretch(self, from: f64, width: f64) -> Self {
        let Point { x: width, y: height } = self.laid(Point::new(width, self.extent().y));
        let start = self.start + self.laid(Point::new(from, 0.0));
        Self { start, size: Region { width, height }, ..self }
    }

    /// The axes across the page and up it, with a `border` on each side.
    pub fn axes(self, border: Point, has_title: bool) -> [Axis; 2] {
        let [across, up] = if self.is_turned { ["y", "x"] } else { ["x", "y"] };
        let least = self.laid(self.start) - border;
        let most = self.laid(self.start) + self.extent() + border;
        let up = Axis::linear(up, least.y, most.y);
        [
            Axis::linear(if has_title { across } else { "" }, least.x, most.x),
            if self.is_turned { up.reversed() } else { up },
        ]
    }
}
