//! The hand-over that lets an intruder through: the two shifts, and the pocket between them.

use itertools::Itertools;

use super::frame::Frame;
use super::{BLUE, GREEN, ORANGE, Scene, map};
use crate::explain::breach_remedy_on;
use crate::geometry::{Point, Span};
use crate::problem::Solution;
use crate::report::graphics::{Canvas, INK};
use crate::verify::Pocket;

/// In a region, the pocket is filled with this many upright strips across the frame.
const STRIPS: u32 = 1200;
/// On a longer belt, only a stretch of this many depths around the intruder is shown.
const LONGEST_STRETCH: f64 = 4.0;

pub(super) fn caption(
    scene: &Scene,
    Pocket { breach, .. }: &Pocket,
    solution: &Solution,
) -> String {
    let (from, to) =
        if scene.instance.site().is_some() { ("entry", "exit") } else { ("bottom", "top") };
    format!(
        "Blue is the shift that ends and green the one that begins. Orange is reachable from the \
         {from} before, and open to the {to} after: {breach}; {}.",
        breach_remedy_on(scene.instance, solution)
    )
}

pub(super) fn draw(canvas: &mut Canvas, scene: &Scene, solution: &Solution, pocket: &Pocket) {
    let (window, breach) = (scene.window, pocket.breach);
    let whole = window.extent();
    let width = whole.x.min(LONGEST_STRETCH * whole.y);
    let skipped = (window.offset(breach.place).x - width / 2.0).clamp(0.0, whole.x - width);
    let frame =
        map::draw_axes(canvas, scene, window.stretch(skipped, width), Point::new(0.0, 0.0), true);
    frame.enclose(canvas, |canvas| {
        let path = match frame.site {
            Some(_) => pocket.outlines().iter().map(|ring| frame.path(ring) + "Z").join(""),
            None => strips(frame, pocket),
        };
        canvas.push(format_args!(
            r#"<path d="{path}" fill="{ORANGE}" fill-opacity="0.55" fill-rule="evenodd"/>"#
        ));
        for (shift, colour) in [(breach.ending, BLUE), (breach.beginning, GREEN)] {
            map::views(
                canvas,
                frame,
                scene,
                &solution.schedule.shifts[shift - 1].sensors,
                (colour, 0.3),
            );
        }
    });
    let style = format_args!(r#"fill="white" stroke="{INK}" stroke-width="1.5""#);
    canvas.circle(frame.place(breach.place), 4.5 * map::zoom(canvas), style);
}

/// One path, so that no seams show between the strips.
fn strips(frame: Frame, pocket: &Pocket) -> String {
    let pitch = frame.window.size.width / f64::from(STRIPS);
    let lefts = (0..STRIPS).map(|strip| frame.window.start.x + pitch * f64::from(strip));
    let strips = lefts
        .flat_map(|left| pocket.sections(left + pitch / 2.0).into_iter().map(move |y| (left, y)));
    let outline = |(left, Span { from, to }): (f64, Span)| {
        let [a, b] = [Point::new(left, from), Point::new(left + pitch, to)].map(|p| frame.place(p));
        format!("M{:.2} {:.1}H{:.2}V{:.1}H{:.2}Z", a.x, a.y, b.x, b.y, a.x)
    };
    strips.map(outline).join("")
}
