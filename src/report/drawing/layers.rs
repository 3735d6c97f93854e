//! How the barriers that are on at once are told apart.

use super::frame::Frame;
use super::{BLUE, GREEN, Scene, map};
use crate::problem::number::listed;
use crate::problem::{Coverage, Shift};
use crate::report::graphics::Canvas;

/// Each layer's colour, the name of that, and its dashes for grey print. More layers start over.
const LOOKS: [(&str, &str, &str); 6] = [
    (BLUE, "blue", "none"),
    (GREEN, "green", "6 3"),
    ("#cc79a7", "pink", "2 2"),
    ("#332288", "indigo", "8 2 2 2"),
    ("#999933", "olive", "12 3"),
    ("#882255", "wine red", "4 5"),
];

pub(super) fn colour(layer: usize) -> &'static str {
    LOOKS[layer % LOOKS.len()].0
}

/// A sentence that says what the colours mean, if there are several.
pub(super) fn key(coverage: Coverage) -> Option<String> {
    let barriers = coverage.barriers.get() as usize;
    let colours = listed(LOOKS.iter().take(barriers).map(|(_, name, _)| name), LOOKS.len());
    let again = if barriers > LOOKS.len() { ", and then the same again" } else { "" };
    coverage.is_multiple().then(|| format!("A shift's {barriers} barriers are {colours}{again}."))
}

/// Draws the views of each of the shift's barriers in its own look.
pub(super) fn draw(canvas: &mut Canvas, frame: Frame, scene: &Scene, shift: &Shift, opacity: f64) {
    for (views, (colour, _, dashes)) in scene.layers(shift).into_iter().zip(LOOKS.iter().cycle()) {
        canvas.push(format_args!(r#"<g stroke-dasharray="{dashes}">"#));
        map::views(canvas, frame, scene, views, (colour, opacity));
        canvas.push(format_args!("</g>"));
    }
}
