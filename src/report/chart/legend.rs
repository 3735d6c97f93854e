//! The key above a chart.

use itertools::Itertools;

use super::Series;
use crate::geometry::Point;
use crate::report::graphics::{Anchor, Canvas, LINE, font};

/// The length of the sample of a line.
const SAMPLE: f64 = 24.0;
const BEFORE_LABEL: f64 = SAMPLE + 4.0;
const BETWEEN_COLUMNS: f64 = 10.0;

/// Draws the entries in as few rows as they fit, centred, and in order down each column.
pub(super) fn draw(canvas: &mut Canvas, entries: &[&Series]) {
    let room = canvas.room();
    let label = |series: &Series| font::shortened(&series.label, room - BEFORE_LABEL);
    let column_width = |column: &[&Series]| {
        let widest = column.iter().map(|series| font::width(&label(series))).fold(0.0, f64::max);
        BEFORE_LABEL + widest + BETWEEN_COLUMNS
    };
    let width = |rows| entries.chunks(rows).map(column_width).sum::<f64>() - BETWEEN_COLUMNS;
    let Some(rows) = (1..=entries.len()).find_or_last(|&rows| width(rows) <= room) else { return };

    let mut left = canvas.margin() + (room - width(rows)) / 2.0;
    for column in entries.chunks(rows) {
        for (row, series) in column.iter().enumerate() {
            let start = Point::new(left, canvas.y + (row as f64 + 0.6) * LINE);
            let after = |distance| start + Point::new(distance, 0.0);
            series.style.line(canvas, &[start, after(SAMPLE)]);
            series.style.marker(canvas, after(SAMPLE / 2.0));
            canvas.label(after(BEFORE_LABEL), Anchor::Start, &label(series));
        }
        left += column_width(column);
    }
    canvas.y += rows as f64 * LINE;
}
