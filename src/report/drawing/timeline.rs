//! Who is on when: a column for each sensor, with time running down.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::Scene;
use super::map::NAMED_SENSORS;
use super::svg::{BLUE, INK, MARGIN, ORANGE, PANEL_WIDTH, Page};
use crate::geometry::Point;
use crate::problem::Solution;
use crate::problem::number::show;

/// More columns than this would be thinner than a line.
const MOST_COLUMNS: usize = 600;

pub(super) fn draw(page: &mut Page, scene: &Scene, solution: &Solution) {
    let shifts = &solution.schedule.shifts;
    let used: HashSet<_> =
        shifts.iter().flat_map(|shift| &shift.sensors).map(|on| &on.id).collect();
    let sensors = scene.instance.sensors().iter().filter(|sensor| used.contains(&sensor.id));
    let sensors = sensors.sorted_by(|a, b| a.position.x.total_cmp(&b.position.x)).collect_vec();
    let priced = sensors.iter().positions(|sensor| scene.price(sensor) > 0.0).collect_vec();
    let centre = priced.get(priced.len() / 2).copied().unwrap_or(0);
    let first =
        centre.saturating_sub(MOST_COLUMNS / 2).min(sensors.len().saturating_sub(MOST_COLUMNS));
    let shown = &sensors[first..sensors.len().min(first + MOST_COLUMNS)];

    let which = if shown.len() < sensors.len() {
        format!("{} of the {}", shown.len(), sensors.len())
    } else {
        "the".into()
    };
    let key = if priced.is_empty() { "" } else { " The bottleneck is orange." };
    let caption =
        format!("Columns are {which} sensors in use, from left to right, and time runs down.{key}");
    page.heading(15, "Who is on when", &caption);

    let (top, height) = (page.y, (26.0 * shifts.len() as f64).clamp(90.0, 300.0));
    let width = PANEL_WIDTH / shown.len() as f64;
    let left = |column: usize| MARGIN + column as f64 * width;
    let level = |time: f64| top + time / solution.lifetime * height;
    let columns: HashMap<_, _> =
        shown.iter().enumerate().map(|(column, sensor)| (&sensor.id, column)).collect();
    let inset = if width > 6.0 { 1.0 } else { 0.0 };
    for (start, end, shift) in solution.schedule.timeline() {
        for &column in shift.sensors.iter().filter_map(|on| columns.get(&on.id)) {
            let colour = if scene.price(shown[column]) > 0.0 { ORANGE } else { BLUE };
            let corner = Point::new(left(column) + inset, level(start));
            let style = format_args!(r#"fill="{colour}" shape-rendering="crispEdges""#);
            page.rectangle(corner, width - 2.0 * inset, level(end) - level(start), style);
        }
    }
    page.rectangle(
        Point::new(MARGIN, top),
        PANEL_WIDTH,
        height,
        format_args!(r#"fill="none" stroke="{INK}""#),
    );

    for time in [0.0, solution.lifetime / 2.0, solution.lifetime] {
        let label = if time < 1e4 {
            show(format!("{time:.3e}").parse().unwrap_or(time))
        } else {
            format!("{time:.1e}")
        };
        page.text(Point::new(MARGIN - 5.0, level(time) + 4.0), 12, r#"text-anchor="end""#, &label);
    }
    page.y = top + height;
    if shown.len() <= NAMED_SENSORS {
        let longest =
            shown.iter().map(|sensor| sensor.id.chars().count().min(16)).max().unwrap_or(0) as f64
                * 8.0;
        for (column, sensor) in shown.iter().enumerate() {
            let at = Point::new(left(column) + width / 2.0, page.y + 14.0);
            let style = if longest < width {
                r#"text-anchor="middle""#.into()
            } else {
                format!(r#"text-anchor="end" transform="rotate(-60 {:.1} {:.1})""#, at.x, at.y)
            };
            page.text(at, 12, &style, &format!("{:.16}", sensor.id));
        }
        page.y += if longest < width { 12.0 } else { longest };
    }
}
