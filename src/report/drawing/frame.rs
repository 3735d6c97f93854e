//! From the belt's coordinates to the page's.

use crate::geometry::{Point, Region};
use crate::problem::Sensor;
use crate::report::graphics::{Canvas, Rect};

/// A stretch of the belt, placed on the page.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The top left corner on the page.
    pub corner: Point,
    /// The length on the page of one unit of the belt's.
    pub scale: f64,
    /// The `x` at which the stretch starts.
    pub start: f64,
    pub size: Region,
}

impl Frame {
    pub fn place(self, point: Point) -> Point {
        self.corner + Point::new(point.x - self.start, self.size.height - point.y) * self.scale
    }

    pub fn area(self) -> Rect {
        let (width, height) = (self.size.width * self.scale, self.size.height * self.scale);
        Rect { left: self.corner.x, top: self.corner.y, width, height }
    }

    /// The area and `border` around it, which is in the belt's units.
    pub fn area_with(self, border: Point) -> Rect {
        let (Rect { left, top, width, height }, Point { x, y }) =
            (self.area(), border * self.scale);
        Rect { left: left - x, top: top - y, width: width + 2.0 * x, height: height + 2.0 * y }
    }

    pub fn shows(self, sensor: &Sensor) -> bool {
        self.size.distance_to(sensor.position - Point::new(self.start, 0.0)) <= sensor.radius
    }

    /// Draws `contents` cut off at the frame, and then the frame.
    pub fn enclose(self, canvas: &mut Canvas, contents: impl FnOnce(&mut Canvas)) {
        let area @ Rect { left, top, width, height } = self.area();
        let view = format!("{left:.2} {top:.2} {width:.2} {height:.2}");
        canvas.push(format_args!(r#"<svg {} viewBox="{view}">"#, area.attributes()));
        contents(canvas);
        canvas.push(format_args!("</svg>"));
        canvas.outline(area);
    }

    /// A sensor's view in one orientation. It takes its style from the enclosing group.
    pub fn sector(self, canvas: &mut Canvas, sensor: &Sensor, heading: f64) {
        let radius = sensor.radius * self.scale;
        if sensor.fov_deg >= 360.0 {
            return canvas.circle(self.place(sensor.position), radius, "");
        }
        let rim = |turn: f64| {
            sensor.position
                + Point::towards(heading % 360.0 + turn * sensor.fov_deg) * sensor.radius
        };
        let [apex, first, middle, last] =
            [sensor.position, rim(-0.5), rim(0.0), rim(0.5)].map(|point| {
                let Point { x, y } = self.place(point);
                format!("{x:.1} {y:.1}")
            });
        let arc = format!("A{radius:.1} {radius:.1} 0 0 0");
        canvas.push(format_args!(r#"<path d="M{apex}L{first}{arc} {middle}{arc} {last}Z"/>"#));
    }
}
