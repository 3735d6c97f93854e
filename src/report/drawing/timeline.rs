//! Who is on when: a column for each sensor, with time running down.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use itertools::Itertools;

use super::{ORANGE, Scene, layers};
use crate::problem::{Sensor, Solution};
use crate::report::graphics::{Axis, Canvas, LINE, Plots, Rect};

/// More columns than this would be thinner than a line.
const MOST_COLUMNS: usize = 600;
/// The height of the marks above the bottleneck's columns.
const MARK_HEIGHT: f64 = 9.0;

pub(super) struct Timeline<'a> {
    scene: &'a Scene<'a>,
    solution: &'a Solution,
    /// The sensors in use, in order along the belt.
    used: Vec<&'a Sensor>,
    /// Those that get a column: all, or the ones around the bottleneck.
    window: Range<usize>,
}

impl<'a> Timeline<'a> {
    pub fn new(scene: &'a Scene, solution: &'a Solution) -> Self {
        let activations = solution.schedule.shifts.iter().flat_map(|shift| &shift.sensors);
        let ids: HashSet<_> = activations.map(|on| &on.id).collect();
        let used = scene.instance.sensors().iter().filter(|sensor| ids.contains(&sensor.id));
        let used = scene.instance.in_order(used);
        let priced = used.iter().positions(|sensor| scene.price(sensor) > 0.0).collect_vec();
        let centre = priced.get(priced.len() / 2).copied().unwrap_or(0);
        let end = (centre + MOST_COLUMNS / 2).max(MOST_COLUMNS).min(used.len());
        Self { scene, solution, used, window: end.saturating_sub(MOST_COLUMNS)..end }
    }

    fn order(&self) -> &'static str {
        match self.scene.instance.site() {
            None => "from left to right",
            Some(_) => "along the site",
        }
    }

    pub fn caption(&self) -> String {
        let (shown, used) = (self.window.len(), self.used.len());
        let which = if shown < used { format!("{shown} of the {used}") } else { "the".into() };
        let is_priced = self.used.iter().any(|sensor| self.scene.price(sensor) > 0.0);
        let axes =
            format!("Columns are {which} sensors in use, {}, and time runs down.", self.order());
        let mark = is_priced.then(|| "Orange marks the bottleneck's columns.".into());
        [Some(axes), self.scene.colour_key(), mark].into_iter().flatten().join(" ")
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let title = &format!("sensors in use, {}", self.order());
        let (schedule, shown) = (&self.solution.schedule, &self.used[self.window.clone()]);
        let x = &if shown.len() as f64 * LINE <= canvas.room() {
            Axis::named(title, shown.iter().map(|sensor| sensor.id.as_str()))
        } else {
            Axis::linear(title, self.window.start as f64, self.window.end as f64)
        };
        let mut y = Axis::linear("time", 0.0, self.solution.lifetime).reversed();
        if schedule.shifts.iter().all(|shift| shift.duration.fract() == 0.0) {
            y = y.whole();
        }
        let height = (26.0 * schedule.shifts.len() as f64).clamp(90.0, 300.0);
        let plots = Plots { x, y: &y, titles: &[String::new()], columns: 1 };
        canvas.y += MARK_HEIGHT;
        let area = plots.draw(canvas, |room| (room, height.min(0.65 * room)))[0];

        let pitch = area.width / shown.len() as f64;
        let inset = if pitch > 6.0 { 1.0 } else { 0.0 };
        let level = |time| area.at(0.0, y.share(time)).y;
        let columns: HashMap<_, _> = shown.iter().map(|sensor| &sensor.id).zip(0..).collect();
        let bar = |canvas: &mut Canvas, column: usize, top: f64, bottom: f64, colour: &str| {
            let left = area.left + column as f64 * pitch + inset;
            let bar = Rect { left, top, width: pitch - 2.0 * inset, height: bottom - top };
            canvas.rectangle(bar, format_args!(r#"fill="{colour}" shape-rendering="crispEdges""#));
        };
        for (start, end, shift) in schedule.timeline() {
            for (layer, barrier) in self.scene.layers(shift).into_iter().enumerate() {
                for &column in barrier.iter().filter_map(|on| columns.get(&on.id)) {
                    bar(canvas, column, level(start), level(end), layers::colour(layer));
                }
            }
        }
        for column in shown.iter().positions(|sensor| self.scene.price(sensor) > 0.0) {
            bar(canvas, column, area.top - MARK_HEIGHT, area.top - 1.0, ORANGE);
        }
        canvas.outline(area);
    }
}
