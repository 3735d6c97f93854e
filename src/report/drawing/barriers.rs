//! Small maps of the barriers, or of a sample spread over the schedule.

use itertools::Itertools;

use super::frame::Frame;
use super::{Scene, layers, map};
use crate::geometry::Point;
use crate::problem::number::show;
use crate::problem::{Shift, Solution};
use crate::report::graphics::{Canvas, Medium, Plots};

const MOST_MAPS: usize = 12;

pub(super) struct Barriers<'a> {
    scene: &'a Scene<'a>,
    /// Each with its title.
    shown: Vec<(String, &'a Shift)>,
    total: usize,
}

impl<'a> Barriers<'a> {
    pub fn new(scene: &'a Scene, solution: &'a Solution) -> Self {
        let shifts = solution.schedule.timeline().collect_vec();
        let (total, picks) = (shifts.len(), shifts.len().min(MOST_MAPS));
        let titled = |index: usize| {
            let (start, end, shift) = shifts[index];
            let [start, end] = [start, end].map(|time| show((time * 1e3).round() / 1e3));
            (format!("No. {}: time {start} to {end}", index + 1), shift)
        };
        Self { scene, shown: (0..picks).map(|pick| titled(pick * total / picks)).collect(), total }
    }

    /// Whether the belt is short enough to show anything without being folded.
    pub fn are_legible(&self) -> bool {
        self.scene.window.shape() <= 3.0 * map::LONGEST_ROW
    }

    pub fn caption(&self) -> String {
        let which = if self.shown.len() == self.total {
            "In the order in which they run.".into()
        } else {
            format!("{} of the {}, spread evenly over the schedule.", self.shown.len(), self.total)
        };
        std::iter::once(which).chain(self.scene.colour_key()).join(" ")
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let (window, shape) = (self.scene.window, self.scene.window.shape());
        let [x, y] = &window.axes(Point::new(0.0, 0.0), true);
        let most_columns = if canvas.medium == Medium::Screen { 4 } else { 2 };
        let columns = ((3.0 * most_columns as f64 / shape) as usize).clamp(1, most_columns);
        let plots = Plots {
            x,
            y,
            titles: &self.shown.iter().map(|(title, _)| title.clone()).collect_vec(),
            columns,
        };
        let areas = plots.draw(canvas, |room| (room * shape.min(1.0), room / shape.max(1.0)));
        for (area, (_, shift)) in areas.into_iter().zip(&self.shown) {
            let scale = area.width / window.extent().x;
            let frame = Frame {
                corner: area.at(0.0, 1.0),
                scale,
                window,
                site: self.scene.instance.site(),
            };
            frame.enclose(canvas, |canvas| {
                layers::draw(canvas, frame, self.scene, shift, 0.35);
            });
        }
    }
}
