//! Charts for a paper, with 8-point text: one column wide, or two if they have several panels.

mod legend;
mod style;

use itertools::Itertools;

pub(super) use self::style::Style;
use super::analysis::{Adaptation, Problem};
use super::graphics::{Anchor, Axis, Canvas, LINE, Medium, Plots, Rect, font};
use super::text::wrap;
use crate::geometry::Point;
use crate::io::to_csv;

/// The widths of the caps of error bars.
const WIDEST_CAP: f64 = 11.0;
const NARROWEST_CAP: f64 = 3.0;

pub(super) struct Chart {
    /// The stem of its files.
    pub name: String,
    pub caption: String,
    /// What must stay with the curves wherever they are pasted. It is printed below them.
    pub notes: Vec<String>,
    pub x: Axis,
    pub y: Axis,
    pub joining: Joining,
    /// They share the axes and the legend.
    pub panels: Vec<Panel>,
}

/// What runs between the points of a series.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joining {
    Lines,
    /// A staircase, with a few markers along it.
    Steps,
    /// Nothing, as between folders.
    Apart,
}

pub(super) struct Panel {
    pub title: String,
    /// The same ones, in the same order, in every panel of a chart.
    pub series: Vec<Series>,
}

#[derive(Clone)]
pub(super) struct Series {
    /// For programs.
    pub name: String,
    /// For the legend.
    pub label: String,
    pub adaptation: Option<Adaptation>,
    pub style: Style,
    /// By ascending `x`.
    pub points: Vec<Sample>,
}

#[derive(Clone)]
pub(super) struct Sample {
    pub x: f64,
    /// What `x` stands for on an axis of names.
    pub name: Option<String>,
    pub y: f64,
    /// The ends of the error bar.
    pub bar: Option<(f64, f64)>,
}

impl Panel {
    pub fn samples(&self) -> impl Iterator<Item = &Sample> {
        self.series.iter().flat_map(|series| &series.points)
    }
}

impl Chart {
    pub fn to_csv(&self, problem: Problem) -> String {
        let header = ["series", "x", "y", "y_low", "y_high", "panel", "adapted", "problem"];
        let mut rows = vec![header.map(String::from)];
        for Panel { title, series } in &self.panels {
            for Series { name: series, adaptation, points, .. } in series {
                rows.extend(points.iter().map(|Sample { x, name, y, bar }| {
                    let x = name.clone().unwrap_or_else(|| x.to_string());
                    let bar = bar.map(|(low, high)| (low.to_string(), high.to_string()));
                    let (low, high) = bar.unwrap_or_default();
                    let (adapted, problem) = (adaptation.iter().join(""), problem.to_string());
                    [series.clone(), x, y.to_string(), low, high, title.clone(), adapted, problem]
                }));
            }
        }
        to_csv(rows.into_iter().map(Vec::from))
    }

    pub fn is_wide(&self) -> bool {
        self.panels.len() > 1
    }

    pub fn to_svg(&self) -> String {
        const PLOT_HEIGHT: f64 = 185.0;
        let mut canvas = Canvas::new(if self.is_wide() { Medium::Page } else { Medium::Column });
        let series = self.panels.iter().flat_map(|panel| &panel.series);
        let drawn = series.filter(|series| !series.points.is_empty());
        legend::draw(&mut canvas, &drawn.unique_by(|s| (&s.name, &s.label)).collect_vec());

        let columns = match self.panels.len() {
            1 => 1,
            2 | 4 => 2,
            3 | 5 | 6 | 9 => 3,
            _ => 4,
        };
        let titles = &self.panels.iter().map(|panel| panel.title.clone()).collect_vec();
        let plots = Plots { x: &self.x, y: &self.y, titles, columns };
        let areas = plots.draw(&mut canvas, |room| (room, PLOT_HEIGHT));
        for (panel, area) in self.panels.iter().zip(areas) {
            self.draw_panel(&mut canvas, panel, area);
        }
        self.draw_notes(&mut canvas);
        canvas.finish()
    }

    fn draw_notes(&self, canvas: &mut Canvas) {
        canvas.y += LINE / 4.0;
        let room = canvas.room();
        for line in self.notes.iter().flat_map(|note| wrap(note, room, font::width)) {
            canvas.label(Point::new(canvas.margin(), canvas.y + LINE / 2.0), Anchor::Start, &line);
            canvas.y += LINE;
        }
    }

    fn draw_panel(&self, canvas: &mut Canvas, panel: &Panel, area: Rect) {
        for share in self.y.tick_shares() {
            let style = r##"stroke="#e2e2e2" stroke-width="0.6""##;
            canvas.line(&[area.at(0.002, share), area.at(1.0, share)], style);
        }
        let drawn = panel.series.iter().filter(|series| !series.points.is_empty()).collect_vec();
        let (spread, mut markers) = (self.spread(drawn.len(), area), Vec::new());
        for (index, Series { style, points, .. }) in drawn.iter().enumerate() {
            let turn = (index as f64 + 0.5) / drawn.len() as f64;
            let shift = Point::new((turn - 0.5) * spread, 0.0);
            let place = |x, y| area.at(self.x.share(x), self.y.share(y)) + shift;
            let path = points.iter().map(|sample| place(sample.x, sample.y)).collect_vec();
            match self.joining {
                Joining::Lines => style.line(canvas, &path),
                Joining::Steps => style.line(canvas, &staircase(&path)),
                Joining::Apart => {}
            }
            // Later bars cover earlier ones, so they get narrower caps, and every end stays in sight.
            let cap = WIDEST_CAP + (NARROWEST_CAP - WIDEST_CAP) * turn;
            for sample in points {
                if let Some((low, high)) = sample.bar.filter(|(low, high)| low < high) {
                    style.error_bar(canvas, [low, high].map(|y| place(sample.x, y)), cap);
                }
            }
            let marked = match self.joining {
                Joining::Steps => stops_on_staircase(&path, turn),
                _ => path,
            };
            markers.extend(marked.into_iter().map(|centre| (style, centre)));
        }
        // The optimum's marker is the smallest, so it goes on top.
        markers.sort_by_key(|(style, _)| **style == Style::OPTIMUM);
        markers.into_iter().for_each(|(style, centre)| style.marker(canvas, centre));
    }

    /// The width over which this many `series` stand side by side at a tick, clear of the next one.
    /// Curves stay on their ticks, since a shifted slope would seem higher or lower.
    fn spread(&self, series: usize, area: Rect) -> f64 {
        match self.joining {
            Joining::Apart => {
                f64::min(12.0 * series as f64, 0.7 * self.x.least_step() * area.width)
            }
            Joining::Lines | Joining::Steps => 0.0,
        }
    }
}

fn staircase(path: &[Point]) -> Vec<Point> {
    let step = |(&from, &to): (&Point, &Point)| [from, Point::new(to.x, from.y), to];
    path.iter().tuple_windows().flat_map(step).dedup().collect()
}

/// Evenly spaced places for markers. Each series takes its own `turn`, from 0 to 1, so that
/// staircases which coincide all stay in sight.
fn stops_on_staircase(path: &[Point], turn: f64) -> Vec<Point> {
    const STOPS: u32 = 3;
    let Some((first, last)) = path.first().zip(path.last()) else { return Vec::new() };
    let stop = |stop: u32| {
        let x = first.x + (last.x - first.x) * (f64::from(stop) + turn) / f64::from(STOPS);
        Point::new(x, path.iter().rfind(|step| step.x <= x).unwrap_or(first).y)
    };
    (0..STOPS).map(stop).collect()
}
