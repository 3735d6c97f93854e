//! How a series looks. Colour, dash and marker all differ, so any one of them is enough to tell
//! two apart.

use std::f64::consts::TAU;

use plotters::prelude::*;

use crate::Result;
use crate::report::rendering_failed;

pub(super) type Canvas<'a> = DrawingArea<SVGBackend<'a>, plotters::coord::Shift>;
pub(super) type Pixel = (i32, i32);

/// The Okabe-Ito colours without yellow, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];
/// The lengths of a dash and of the space after it.
const DASHES: [Option<(u32, u32)>; 4] = [None, Some((22, 8)), Some((10, 8)), Some((4, 7))];
/// A regular polygon's corners, its turn in steps between corners, and its radius.
const MARKERS: [(u32, f64, f64); 5] =
    [(16, 0.0, 7.0), (4, 0.5, 11.0), (3, 0.0, 12.0), (4, 0.0, 13.0), (3, 0.5, 12.0)];

#[derive(Clone, Copy)]
pub(in crate::report) struct Style(pub usize);

impl Style {
    fn colour(self) -> RGBColor {
        COLOURS[self.0 % COLOURS.len()]
    }

    pub(super) fn line(self, canvas: &Canvas, points: Vec<Pixel>) -> Result<()> {
        let stroke = self.colour().stroke_width(4);
        match DASHES[self.0 % DASHES.len()] {
            None => canvas.draw(&PathElement::new(points, stroke)),
            Some((dash, space)) => {
                canvas.draw(&plotters::element::DashedPathElement::new(points, dash, space, stroke))
            }
        }
        .map_err(rendering_failed)
    }

    pub(super) fn error_bar(
        self,
        canvas: &Canvas,
        (x, low): Pixel,
        (_, high): Pixel,
    ) -> Result<()> {
        let path = [(x - 6, low), (x + 6, low), (x, low), (x, high), (x - 6, high), (x + 6, high)];
        canvas
            .draw(&PathElement::new(path, self.colour().stroke_width(2)))
            .map_err(rendering_failed)
    }

    /// All markers but the first are hollow, so that one on top of another leaves both in sight.
    pub(super) fn marker(self, canvas: &Canvas, (x, y): Pixel) -> Result<()> {
        let (corners, turn, radius) = MARKERS[self.0 % MARKERS.len()];
        let corner = |corner: u32| {
            let (sin, cos) = ((f64::from(corner) + turn) * TAU / f64::from(corners)).sin_cos();
            (x + (radius * sin).round() as i32, y - (radius * cos).round() as i32)
        };
        let outline: Vec<_> = (0..=corners + 1).map(corner).collect();
        let fill = if self.0 == 0 { self.colour() } else { WHITE };
        (canvas.draw(&Polygon::new(outline.clone(), fill)))
            .and_then(|()| canvas.draw(&PathElement::new(outline, self.colour().stroke_width(3))))
            .map_err(rendering_failed)
    }
}
