//! From the belt's coordinates to the page's.

use itertools::{Itertools, iproduct};

use super::scenery;
use super::window::Window;
use crate::geometry::{Bounds, Ground, Point, Region, Sector, Site};
use crate::problem::Sensor;
use crate::report::graphics::{Canvas, Rect};

/// A stretch of the belt, placed on the page.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    /// The top left corner on the page.
    pub corner: Point,
    /// The length on the page of one unit of the belt's.
    pub scale: f64,
    pub window: Window,
    pub site: Option<&'a Site>,
}

impl Frame<'_> {
    pub fn place(self, point: Point) -> Point {
        self.corner + self.window.offset(point) * self.scale
    }

    /// SVG path data for a line through `points`.
    pub fn path(self, points: &[Point]) -> String {
        let places = points.iter().map(|&point| self.place(point));
        format!("M{}", places.map(|Point { x, y }| format!("{x:.1} {y:.1}")).dedup().format("L"))
    }

    pub fn area(self) -> Rect {
        let Point { x: width, y: height } = self.window.extent() * self.scale;
        Rect { left: self.corner.x, top: self.corner.y, width, height }
    }

    /// The area and `border` around it, which is in the belt's units.
    pub fn area_with(self, border: Point) -> Rect {
        let (Rect { left, top, width, height }, Point { x, y }) =
            (self.area(), border * self.scale);
        Rect { left: left - x, top: top - y, width: width + 2.0 * x, height: height + 2.0 * y }
    }

    pub fn shows(self, sensor: &Sensor) -> bool {
        self.window.size.distance_to(sensor.position - self.window.start) <= sensor.radius
    }

    /// About how much of the region or the site's area the stretch holds, in square units.
    pub fn ground(self) -> f64 {
        const SAMPLES: u32 = 30;
        let Window { start, size: Region { width, height }, .. } = self.window;
        let Some(site) = self.site else { return width * height };
        let shares = (0..SAMPLES).map(|step| (f64::from(step) + 0.5) / f64::from(SAMPLES));
        let samples = iproduct!(shares.clone(), shares);
        let inside =
            samples.filter(|(x, y)| site.contains(start + Point::new(x * width, y * height)));
        width * height * inside.count().max(1) as f64 / f64::from(SAMPLES * SAMPLES)
    }

    /// Whether the box around some points reaches into the stretch.
    pub fn meets(self, points: &[Point]) -> bool {
        let Window { start, size, .. } = self.window;
        Bounds::of(points).meets(Bounds::of(&[start, start + Point::new(size.width, size.height)]))
    }

    /// Draws `contents` and any site cut off at the frame, and then the frame.
    pub fn enclose(self, canvas: &mut Canvas, contents: impl FnOnce(&mut Canvas)) {
        self.clip(canvas, |canvas| match self.site {
            Some(site) => scenery::draw(canvas, self, site, contents),
            None => contents(canvas),
        });
        canvas.outline(self.area());
    }

    pub fn clip(self, canvas: &mut Canvas, contents: impl FnOnce(&mut Canvas)) {
        let area @ Rect { left, top, width, height } = self.area();
        let view = format!("{left:.2} {top:.2} {width:.2} {height:.2}");
        canvas.push(format_args!(r#"<svg {} viewBox="{view}">"#, area.attributes()));
        contents(canvas);
        canvas.push(format_args!("</svg>"));
    }

    /// A view of a sensor, as the `ground` leaves it. It takes its style from the enclosing group.
    pub fn view(self, canvas: &mut Canvas, ground: &Ground, sensor: &Sensor, view: &Sector) {
        // A chord of this angle stays within a fifth of a pixel of its arc.
        let step_deg = (1.6 / (sensor.radius * self.scale)).sqrt().to_degrees().clamp(1.0, 30.0);
        let rings = ground.outline(view, step_deg).concat();
        if !rings.is_empty() {
            let path = rings.iter().map(|ring| self.path(ring)).join("Z");
            canvas.push(format_args!(r#"<path d="{path}Z"/>"#));
        }
    }

    /// What an ideal sensor sees in one orientation. In a region, that has true arcs.
    pub fn sector(self, canvas: &mut Canvas, ground: &Ground, sensor: &Sensor, heading: f64) {
        if self.site.is_some() {
            return self.view(canvas, ground, sensor, &sensor.nominal().sector(heading));
        }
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
