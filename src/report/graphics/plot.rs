//! A grid of plots that share their axes.

use super::{Anchor, Axis, Canvas, INK, LINE, Rect, font};
use crate::geometry::Point;

const TICK: f64 = 4.0;
/// Between two plots side by side.
const GUTTER: f64 = 24.0;
/// The turn of names that do not fit side by side.
const SLANT_DEG: f64 = 60.0;

pub struct Plots<'a> {
    pub x: &'a Axis,
    pub y: &'a Axis,
    /// One for each plot. An empty one takes no room.
    pub titles: &'a [String],
    pub columns: usize,
}

impl Plots<'_> {
    /// Draws the titles and the outer axes below what the canvas holds, and returns each plot's
    /// area. `size` turns the width that a plot may take into its width and height.
    pub fn draw(&self, canvas: &mut Canvas, size: impl Fn(f64) -> (f64, f64)) -> Vec<Rect> {
        let indent = LINE + self.y.widest_label().max(24.0) + TICK + 5.0;
        let pitch = (canvas.room() - indent + GUTTER / 2.0) / self.columns as f64;
        let (width, height) = size(pitch - GUTTER);
        let headroom = if self.titles.iter().all(String::is_empty) { 8.0 } else { LINE + 8.0 };

        let (start, mut areas) = (canvas.y, Vec::new());
        for (index, title) in self.titles.iter().enumerate() {
            let (row, column) = (index / self.columns, index % self.columns);
            let left = canvas.margin() + indent + column as f64 * pitch;
            let top = start + headroom + row as f64 * (height + headroom + TICK);
            let area = Rect { left, top, width, height };
            if !title.is_empty() {
                let title = font::shortened(title, pitch - 6.0);
                canvas.label(area.at(0.5, 1.0) - Point::new(0.0, 10.0), Anchor::Middle, &title);
            }
            draw_ticks(canvas, self.x, |share| area.at(share, 0.0), Point::new(0.0, TICK));
            draw_ticks(canvas, self.y, |share| area.at(0.0, share), Point::new(-TICK, 0.0));
            if column == 0 {
                label_left(canvas, self.y, area);
            }
            if index + self.columns >= self.titles.len() {
                canvas.y = label_below(canvas, self.x, area);
            }
            areas.push(area);
        }
        areas
    }
}

/// The axis' line with its ticks. `along` places a share of its length.
fn draw_ticks(canvas: &mut Canvas, axis: &Axis, along: impl Fn(f64) -> Point, outward: Point) {
    let style = format!(r#"stroke="{INK}" stroke-width="0.8""#);
    canvas.line(&[along(0.0), along(1.0)], &style);
    for foot in axis.tick_shares().map(along) {
        canvas.line(&[foot, foot + outward], &style);
    }
}

fn label_left(canvas: &mut Canvas, axis: &Axis, area: Rect) {
    for (share, label) in spaced_labels(axis, (font::SIZE + 1.0) / area.height) {
        canvas.label(area.at(0.0, share) - Point::new(TICK + 3.0, 0.0), Anchor::End, label);
    }
    let middle = Point::new(canvas.margin() + font::SIZE / 2.0, area.at(0.0, 0.5).y);
    canvas.turned_label(middle, Anchor::Middle, 90.0, &axis.title);
}

/// Returns the bottom of the labels.
fn label_below(canvas: &mut Canvas, axis: &Axis, area: Rect) -> f64 {
    let upright_step = (axis.widest_label() + 5.0) / area.width;
    let foot = |share| area.at(share, 0.0) + Point::new(0.0, TICK);
    let depth = if axis.is_named && upright_step > axis.least_step() {
        for (share, label) in spaced_labels(axis, font::SIZE / area.width) {
            canvas.turned_label(foot(share) + Point::new(0.0, 5.0), Anchor::End, SLANT_DEG, label);
        }
        axis.widest_label() * SLANT_DEG.to_radians().sin() + 10.0
    } else {
        for (share, label) in spaced_labels(axis, upright_step) {
            canvas.label(foot(share) + Point::new(0.0, LINE / 2.0), Anchor::Middle, label);
        }
        LINE
    };
    if axis.title.is_empty() {
        return foot(0.5).y + depth;
    }
    let middle = foot(0.5) + Point::new(0.0, depth + LINE / 2.0);
    let title = font::shortened(&axis.title, area.width + GUTTER);
    canvas.label(middle, Anchor::Middle, &title);
    middle.y + LINE / 2.0
}

/// The labels with their shares, less those within `least_step` of the one before.
fn spaced_labels(axis: &Axis, least_step: f64) -> Vec<(f64, &str)> {
    let mut labels: Vec<(f64, &str)> = Vec::new();
    for (share, tick) in axis.tick_shares().zip(&axis.ticks) {
        if labels.last().is_none_or(|(last, _)| (share - last).abs() >= least_step) {
            labels.push((share, &tick.label));
        }
    }
    labels
}
