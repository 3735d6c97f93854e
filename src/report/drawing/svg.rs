//! SVG elements, stacked down a page.

use std::fmt::{Arguments, Write};

use crate::geometry::{Point, Region};
use crate::problem::Sensor;
use crate::report::escape;

pub(super) const PAGE_WIDTH: f64 = 1000.0;
pub(super) const MARGIN: f64 = 50.0;
pub(super) const PANEL_WIDTH: f64 = PAGE_WIDTH - 2.0 * MARGIN;

pub(super) const INK: &str = "#222";
pub(super) const GREY: &str = "#8a8a8a";
pub(super) const BLUE: &str = "#0072b2";
pub(super) const ORANGE: &str = "#d55e00";

#[derive(Default)]
pub(super) struct Page {
    body: String,
    /// The bottom of what has been drawn.
    pub y: f64,
}

impl Page {
    pub fn push(&mut self, element: Arguments) {
        let _ = writeln!(self.body, "{element}");
    }

    pub fn text(&mut self, at: Point, size: u32, style: &str, text: &str) {
        let (Point { x, y }, text) = (at, escape::xml(text));
        self.push(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" {style}>{text}</text>"#
        ));
    }

    /// Text across the page, wrapped at spaces.
    pub fn paragraph(&mut self, size: u32, style: &str, text: &str) {
        let room = (PANEL_WIDTH / (0.56 * f64::from(size))) as usize;
        let mut lines = vec![String::new()];
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < room)
            {
                Some(line) => *line = format!("{line} {word}"),
                None => lines.push(word.into()),
            }
        }
        for line in lines {
            self.y += 1.45 * f64::from(size);
            self.text(Point::new(MARGIN, self.y), size, style, line.trim());
        }
    }

    pub fn heading(&mut self, size: u32, title: &str, caption: &str) {
        self.y += 14.0;
        self.paragraph(size, r#"font-weight="bold""#, title);
        self.paragraph(13, r##"fill="#555""##, caption);
        self.y += 12.0;
    }

    pub fn rectangle(&mut self, Point { x, y }: Point, width: f64, height: f64, style: Arguments) {
        self.push(format_args!(
            r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" {style}/>"#
        ));
    }

    pub fn circle(&mut self, Point { x, y }: Point, radius: f64, style: Arguments) {
        self.push(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {style}/>"#));
    }

    pub fn finish(self) -> String {
        let (width, height, body) = (PAGE_WIDTH, (self.y + 24.0).ceil(), self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans, Verdana, sans-serif\" fill=\"{INK}\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{body}</svg>\n"
        )
    }
}

/// A stretch of the belt, placed on the page.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The top left corner on the page.
    pub corner: Point,
    /// Pixels per unit of length.
    pub scale: f64,
    /// The `x` at which the stretch starts.
    pub start: f64,
    pub size: Region,
}

impl Frame {
    pub fn place(self, point: Point) -> Point {
        self.corner + Point::new(point.x - self.start, self.size.height - point.y) * self.scale
    }

    pub fn shows(self, sensor: &Sensor) -> bool {
        self.size.distance_to(sensor.position - Point::new(self.start, 0.0)) <= sensor.radius
    }

    /// Draws `contents` cut off at the frame, and then the frame.
    pub fn enclose(self, page: &mut Page, contents: impl FnOnce(&mut Page)) {
        let (Point { x, y }, width, height) =
            (self.corner, self.size.width * self.scale, self.size.height * self.scale);
        let place = format!(r#"x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}""#);
        page.push(format_args!(r#"<svg {place} viewBox="{x:.2} {y:.2} {width:.2} {height:.2}">"#));
        contents(page);
        page.push(format_args!(r#"</svg><rect {place} fill="none" stroke="{INK}"/>"#));
    }

    /// A sensor's view in one orientation. It takes its style from the enclosing group.
    pub fn sector(self, page: &mut Page, sensor: &Sensor, heading: f64) {
        let radius = sensor.radius * self.scale;
        if sensor.fov_deg >= 360.0 {
            return page.circle(self.place(sensor.position), radius, format_args!(""));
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
        page.push(format_args!(r#"<path d="M{apex}L{first}{arc} {middle}{arc} {last}Z"/>"#));
    }
}
