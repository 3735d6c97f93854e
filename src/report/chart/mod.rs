//! Line charts for one column of a paper: 3.4 inches wide, with 8-point text.

mod axis;
mod style;

use itertools::Itertools;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use svg2pdf::usvg;

use self::axis::Axis;
pub(super) use self::axis::Scale;
pub(super) use self::style::Style;
use self::style::{Canvas, Pixel};
use super::{escape, rendering_failed};
use crate::Result;
use crate::io::to_csv;
use crate::problem::number::show;

const PIXELS_PER_INCH: f64 = 300.0;
const WIDTH: i32 = 1020;
const PLOT_HEIGHT: i32 = 660;
const LEGEND_ROW: i32 = 46;
const FONT: (&str, i32) = ("DejaVu Sans, Verdana, sans-serif", 39);
/// A generous width for one character of [`FONT`].
const CHARACTER: i32 = 19;

pub(super) struct Chart {
    /// The stem of its files.
    pub name: String,
    pub caption: String,
    pub x: (String, Scale),
    pub y: (String, Scale),
    /// Whether the lines are staircases, with markers on only some of the steps.
    pub is_stepped: bool,
    pub series: Vec<Series>,
}

pub(super) struct Series {
    pub name: String,
    pub style: Style,
    pub points: Vec<Sample>,
}

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub x: f64,
    pub y: f64,
    /// The ends of the error bar.
    pub bar: Option<(f64, f64)>,
}

impl Chart {
    pub fn to_csv(&self) -> String {
        let header = ["series", "x", "y", "y_low", "y_high"].map(String::from).into();
        let rows = self.series.iter().flat_map(|series| {
            series.points.iter().map(|&Sample { x, y, bar }| {
                let numbers = [Some(x), Some(y), bar.map(|bar| bar.0), bar.map(|bar| bar.1)];
                let numbers =
                    numbers.map(|number| number.map(|n| n.to_string()).unwrap_or_default());
                std::iter::once(series.name.clone()).chain(numbers).collect()
            })
        });
        to_csv(std::iter::once(header).chain(rows))
    }

    pub fn to_svg(&self) -> Result<String> {
        let legend = self.legend();
        let legend_height = legend.last().map_or(0, |&(_, y)| y) + LEGEND_ROW / 2;
        let (height, mut svg) = (PLOT_HEIGHT + legend_height, String::new());
        {
            let canvas = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32))
                .into_drawing_area();
            canvas.fill(&WHITE).map_err(rendering_failed)?;
            self.draw_legend(&canvas, &legend)?;
            self.draw_plot(&canvas, legend_height)?;
            canvas.present().map_err(rendering_failed)?;
        }
        let size = |unit: &str, scale: f64| {
            let [width, height] = [WIDTH, height].map(|pixels| show(f64::from(pixels) / scale));
            format!("width=\"{width}{unit}\" height=\"{height}{unit}\"")
        };
        Ok(svg.replacen(&size("", 1.0), &size("in", PIXELS_PER_INCH), 1))
    }

    /// Where each series' entry starts, in rows above the plot.
    fn legend(&self) -> Vec<Pixel> {
        let (mut x, mut y) = (20, LEGEND_ROW * 2 / 3);
        let place = |series: &Series| {
            let width = 125 + CHARACTER * label(&series.name).chars().count() as i32;
            if x > 20 && x + width > WIDTH + 20 {
                (x, y) = (20, y + LEGEND_ROW);
            }
            x += width;
            (x - width, y)
        };
        self.series.iter().map(place).collect()
    }

    fn draw_legend(&self, canvas: &Canvas, places: &[Pixel]) -> Result<()> {
        let font = TextStyle::from(FONT).pos(Pos::new(HPos::Left, VPos::Center));
        for (series, &(x, y)) in self.series.iter().zip(places) {
            series.style.line(canvas, vec![(x, y), (x + 76, y)])?;
            series.style.marker(canvas, (x + 38, y))?;
            canvas.draw_text(&label(&series.name), &font, (x + 86, y)).map_err(rendering_failed)?;
        }
        Ok(())
    }

    fn draw_plot(&self, canvas: &Canvas, top: i32) -> Result<()> {
        let samples = || self.series.iter().flat_map(|series| &series.points);
        let x_axis = Axis::new(self.x.1, samples().map(|sample| sample.x));
        let heights =
            samples().flat_map(|s| s.bar.map_or([s.y; 3], |(low, high)| [low, s.y, high]));
        let y_axis = Axis::new(self.y.1, heights);
        let widest_tick =
            y_axis.ticks().iter().map(|&tick| show(tick).len()).max().unwrap_or(1) as i32;

        let mut plot = (ChartBuilder::on(canvas)
            .margin_top(top + 10)
            .margin_right(30)
            .margin_left(6)
            .margin_bottom(8))
        .x_label_area_size(96)
        .y_label_area_size(66 + CHARACTER * widest_tick)
        .build_cartesian_2d(x_axis, y_axis)
        .map_err(rendering_failed)?;
        (plot.configure_mesh().disable_x_mesh())
            .bold_line_style(RGBColor(225, 225, 225).stroke_width(2))
            .light_line_style(TRANSPARENT)
            .axis_style(BLACK.stroke_width(2))
            .set_all_tick_mark_size(9)
            .label_style(FONT)
            .x_label_formatter(&|&tick| show(tick))
            .y_label_formatter(&|&tick| show(tick))
            .x_desc(label(&self.x.0))
            .y_desc(label(&self.y.0))
            .draw()
            .map_err(rendering_failed)?;

        let pixel = |x, y| plot.backend_coord(&(x, y));
        for Series { style, points, .. } in &self.series {
            let mut path = points.iter().map(|sample| pixel(sample.x, sample.y)).collect_vec();
            if self.is_stepped {
                let corners =
                    path.iter().tuple_windows().flat_map(|(&from, &to)| [from, (to.0, from.1), to]);
                path = corners.dedup().collect();
            }
            style.line(canvas, path)?;
            for (x, (low, high)) in points.iter().filter_map(|sample| Some((sample.x, sample.bar?)))
            {
                style.error_bar(canvas, pixel(x, low), pixel(x, high))?;
            }
        }
        // The first style's marker is the smallest, so it goes on top.
        for Series { style, points, .. } in
            self.series.iter().sorted_by_key(|series| series.style.0 == 0)
        {
            let spacing = if self.is_stepped { points.len().div_ceil(6).max(1) } else { 1 };
            points
                .iter()
                .step_by(spacing)
                .try_for_each(|sample| style.marker(canvas, pixel(sample.x, sample.y)))?;
        }
        Ok(())
    }
}

/// A name cut to the width of the chart.
fn label(name: &str) -> String {
    let name = escape::printable(name);
    if name.chars().count() > 46 { format!("{name:.45}…") } else { name }
}

/// The chart as a PDF of the same size. The font comes with the program, so every machine gives the
/// same page.
pub(super) fn to_pdf(svg: &str) -> Result<Vec<u8>> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(dejavu::sans::regular().to_vec());
    let tree = usvg::Tree::from_str(svg, &options).map_err(rendering_failed)?;
    let page = svg2pdf::PageOptions { dpi: options.dpi };
    svg2pdf::to_pdf(&tree, svg2pdf::ConversionOptions::default(), page).map_err(rendering_failed)
}
