//! Who is on when: a column for each sensor, with time running down.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use itertools::Itertools;

use super::{BLUE, ORANGE, Scene};
use crate::problem::{Sensor, Solution};
use crate::report::graphics::{Axis, Canvas, LINE, Plots, Rect};

/// More columns than this would be thinner than a line.
const MOST_COLUMNS: usize = 600;

pub(super) struct Timeline<'a> {
    scene: &'a Scene<'a>,
    solution: &'a Solution,
    /// The sensors in use, from left to right.
    used: Vec<&'a Sensor>,
    /// Those that get a column: all, or the ones around the bottleneck.
    window: Range<usize>,
}

impl<'a> Timeline<'a> {
    pub fn new(scene: &'a Scene, solution: &'a Solution) -> Self {
        let activations = solution.schedule.shifts.iter().flat_map(|shift| &shift.sensors);
        let ids: HashSet<_> = activations.map(|on| &on.id).collect();
        let used = scene.instance.sensors().iter().filter(|sensor| ids.contains(&sensor.id));
        let used = used.sorted_by(|a, b| a.position.x.total_cmp(&b.position.x)).collect_vec();
        let priced = used.iter().positions(|sensor| scene.price(sensor) > 0.0).collect_vec();
        let centre = priced.get(priced.len() / 2).copied().unwrap_or(0);
        let end = (centre + MOST_COLUMNS / 2).max(MOST_COLUMNS).min(used.len());
        Self { scene, solution, used, window: end.saturating_sub(MOST_COLUMNS)..end }
    }

    pub fn caption(&self) -> String {
        let (shown, used) = (self.window.len(), self.used.len());
        let which = if shown < used { format!("{shown} of the {used}") } else { "the".into() };
        let is_priced = self.used.iter().any(|sensor| self.scene.price(sensor) > 0.0);
        let key = if is_priced { " The bottleneck is orange." } else { "" };
        format!("Columns are {which} sensors in use, from left to right, and time runs down.{key}")
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        const TITLE: &str = "sensors in use, from left to right";
        let (schedule, shown) = (&self.solution.schedule, &self.used[self.window.clone()]);
        let x = &if shown.len() as f64 * LINE <= canvas.room() {
            Axis::named(TITLE, shown.iter().map(|sensor| sensor.id.as_str()))
        } else {
            Axis::linear(TITLE, self.window.start as f64, self.window.end as f64)
        };
        let mut y = Axis::linear("time", 0.0, self.solution.lifetime).reversed();
        if schedule.shifts.iter().all(|shift| shift.duration.fract() == 0.0) {
            y = y.whole();
        }
        let height = (26.0 * schedule.shifts.len() as f64).clamp(90.0, 300.0);
        let plots = Plots { x, y: &y, titles: &[String::new()], columns: 1 };
        let area = plots.draw(canvas, |room| (room, height.min(0.65 * room)))[0];

        let pitch = area.width / shown.len() as f64;
        let inset = if pitch > 6.0 { 1.0 } else { 0.0 };
        let level = |time| area.at(0.0, y.share(time)).y;
        let columns: HashMap<_, _> = shown.iter().map(|sensor| &sensor.id).zip(0..).collect();
        for (start, end, shift) in schedule.timeline() {
            for &column in shift.sensors.iter().filter_map(|on| columns.get(&on.id)) {
                let colour = if self.scene.price(shown[column]) > 0.0 { ORANGE } else { BLUE };
                let bar = Rect {
                    left: area.left + column as f64 * pitch + inset,
                    top: level(start),
                    width: pitch - 2.0 * inset,
                    height: level(end) - level(start),
                };
                let style = format_args!(r#"fill="{colour}" shape-rendering="crispEdges""#);
                canvas.rectangle(bar, style);
            }
        }
        canvas.outline(area);
    }
}
