//! SVG elements, stacked down a page.

use std::fmt::{Arguments, Display, Write};

use itertools::Itertools;

use super::font;
use crate::geometry::Point;
use crate::report::escape;
use crate::report::text::wrap;

pub const INK: &str = "#222";
/// The height of a line of text.
pub const LINE: f64 = 16.0;
const UNITS_PER_INCH: f64 = 108.0;

/// Where a picture is to go, which decides its width.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    /// One column of a paper: 3.4 inches.
    Column,
    /// Both columns: 7 inches.
    Page,
    /// 1000 pixels.
    Screen,
}

/// The part of a text that is put at a point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    /// The point that lies these shares of the way across and up.
    pub fn at(self, across: f64, up: f64) -> Point {
        Point::new(self.left + across * self.width, self.top + (1.0 - up) * self.height)
    }

    pub fn attributes(self) -> String {
        let Self { left, top, width, height } = self;
        format!(r#"x="{left:.2}" y="{top:.2}" width="{width:.2}" height="{height:.2}""#)
    }
}

pub struct Canvas {
    pub medium: Medium,
    body: String,
    /// The bottom of what has been drawn.
    pub y: f64,
}

impl Canvas {
    pub fn new(medium: Medium) -> Self {
        Self { medium, body: String::new(), y: 0.0 }
    }

    fn width(&self) -> f64 {
        match self.medium {
            Medium::Column => 3.4 * UNITS_PER_INCH,
            Medium::Page => 7.0 * UNITS_PER_INCH,
            Medium::Screen => 1000.0,
        }
    }

    pub fn margin(&self) -> f64 {
        if self.medium == Medium::Screen { 24.0 } else { 2.0 }
    }

    /// The width between the margins.
    pub fn room(&self) -> f64 {
        self.width() - 2.0 * self.margin()
    }

    pub fn push(&mut self, element: Arguments) {
        let _ = writeln!(self.body, "{element}");
    }

    /// Text whose middle is level with `at`. It moves sideways rather than leave the canvas.
    pub fn label(&mut self, at: Point, anchor: Anchor, text: &str) {
        let width = font::width(text);
        let before = match anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => width / 2.0,
            Anchor::End => width,
        };
        let x = at.x.min(self.width() - 1.0 - width + before).max(before);
        self.turned_label(Point::new(x, at.y), anchor, 0.0, text);
    }

    /// Text turned counter-clockwise about `at`.
    pub fn turned_label(&mut self, at: Point, anchor: Anchor, degrees: f64, text: &str) {
        let mut style = String::from(match anchor {
            Anchor::Start => "",
            Anchor::Middle => r#" text-anchor="middle""#,
            Anchor::End => r#" text-anchor="end""#,
        });
        if degrees != 0.0 {
            let _ = write!(style, r#" transform="rotate(-{degrees} {:.1} {:.1})""#, at.x, at.y);
        }
        self.text(at + Point::new(0.0, 0.36 * font::SIZE), &style, text);
    }

    fn text(&mut self, Point { x, y }: Point, style: &str, text: &str) {
        let text = escape::xml(text);
        self.push(format_args!(r#"<text x="{x:.1}" y="{y:.1}"{style}>{text}</text>"#));
    }

    pub fn heading(&mut self, size: f64, title: &str, caption: &str) {
        const BOLD_WIDENING: f64 = 1.15;
        self.y += 14.0;
        self.paragraph(size, self.room() / BOLD_WIDENING, r#"font-weight="bold""#, title);
        self.paragraph(13.0, self.room(), r##"fill="#555""##, caption);
        self.y += 8.0;
    }

    fn paragraph(&mut self, size: f64, room: f64, style: &str, text: &str) {
        let style = format!(r#" font-size="{size}" {style}"#);
        for line in wrap(text, room * font::SIZE / size, font::width) {
            self.y += 1.45 * size;
            self.text(Point::new(self.margin(), self.y), &style, &line);
        }
    }

    pub fn line(&mut self, points: &[Point], style: impl Display) {
        self.push(format_args!(r#"<polyline points="{}" fill="none" {style}/>"#, listed(points)));
    }

    pub fn polygon(&mut self, corners: &[Point], style: impl Display) {
        self.push(format_args!(r#"<polygon points="{}" {style}/>"#, listed(corners)));
    }

    pub fn rectangle(&mut self, rect: Rect, style: impl Display) {
        self.push(format_args!("<rect {} {style}/>", rect.attributes()));
    }

    pub fn outline(&mut self, rect: Rect) {
        self.rectangle(rect, format_args!(r#"fill="none" stroke="{INK}" stroke-width="0.8""#));
    }

    pub fn circle(&mut self, Point { x, y }: Point, radius: f64, style: impl Display) {
        self.push(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {style}/>"#));
    }

    pub fn finish(self) -> String {
        let (width, height) = (self.width(), (self.y + self.margin()).ceil());
        let [outer_width, outer_height] = [width, height].map(|length| match self.medium {
            Medium::Screen => length.to_string(),
            Medium::Column | Medium::Page => format!("{:.3}in", length / UNITS_PER_INCH),
        });
        let (family, size, body) = (font::FAMILY, font::SIZE, self.body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" \
             height=\"{outer_height}\" viewBox=\"0 0 {width:.1} {height}\" \
             font-family=\"{family}\" font-size=\"{size}\" fill=\"{INK}\">\n\
             <rect width=\"{width:.1}\" height=\"{height}\" fill=\"white\"/>\n{body}</svg>\n"
        )
    }
}

fn listed(points: &[Point]) -> String {
    points.iter().map(|Point { x, y }| format!("{x:.1},{y:.1}")).join(" ")
}
