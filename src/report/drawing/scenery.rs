//! A site's area, edges and obstacles.

use itertools::Itertools;

use super::frame::Frame;
use super::map;
use crate::geometry::{Blocks, Point, Site};
use crate::report::graphics::{Anchor, Canvas, INK, LINE, Rect, font};

/// Each kind of obstacle with its colour, which differ in grey print too, and its name in the key.
const KINDS: [(Blocks, &str, &str); 3] = [
    (Blocks::Both, "#6e6e6e", "blocks both"),
    (Blocks::Sight, "#b8985c", "blocks sight"),
    (Blocks::Passage, "#f0e442", "blocks passage"),
];

/// Draws the site, and `views` on it: over what a camera can see across, and under the rest.
pub(super) fn draw(
    canvas: &mut Canvas,
    frame: Frame,
    site: &Site,
    views: impl FnOnce(&mut Canvas),
) {
    let [both, sight, passage] = KINDS;
    obstacles(canvas, frame, site, passage);
    views(canvas);
    obstacles(canvas, frame, site, sight);
    obstacles(canvas, frame, site, both);

    // What lies outside the area is paler.
    let Rect { left, top, width, height } = frame.area();
    let area = site.boundary().iter().map(|ring| frame.path(ring) + "Z").join("");
    canvas.push(format_args!(
        r#"<path d="M{left:.1} {top:.1}h{width:.1}v{height:.1}H{left:.1}Z{area}" fill="white" fill-opacity="0.6" fill-rule="evenodd"/>"#
    ));
    let sides = [site.entry(), site.exit()].map(|line| [line[0], line[line.len() - 1]]);
    for end in (0..2).filter(|_| !site.is_perimeter()) {
        let corners = sides.map(|ends| frame.place(ends[end]));
        canvas.line(&corners, format_args!(r#"stroke="{INK}" stroke-width="0.6""#));
    }
    for (line, (style, _)) in [site.entry(), site.exit()].into_iter().zip(edges(canvas)) {
        canvas.push(format_args!(r#"<path d="{}" fill="none" {style}/>"#, frame.path(line)));
    }
}

/// The style and the name of the entry, and of the exit.
fn edges(canvas: &Canvas) -> [(String, &'static str); 2] {
    let stroke = format!(r#"stroke="{INK}" stroke-width="{:.1}""#, 1.6 * map::zoom(canvas));
    [(format!(r#"{stroke} stroke-dasharray="6 4""#), "entry"), (stroke, "exit")]
}

fn obstacles(
    canvas: &mut Canvas,
    frame: Frame,
    site: &Site,
    (blocks, colour, _): (Blocks, &str, &str),
) {
    let zoom = map::zoom(canvas);
    canvas.push(format_args!(
        r#"<g fill="{colour}" fill-rule="evenodd" stroke="{colour}" stroke-width="0.5" stroke-linejoin="round">"#
    ));
    let shown = site.obstacles().iter().filter(|it| it.blocks == blocks && frame.meets(&it.points));
    for obstacle in shown {
        if obstacle.is_outline {
            let rings = std::iter::once(&obstacle.points).chain(&obstacle.holes);
            let path =
                rings.filter(|ring| !ring.is_empty()).map(|ring| frame.path(ring) + "Z").join("");
            canvas.push(format_args!(r#"<path d="{path}"/>"#));
        } else {
            let (path, width) = (frame.path(&obstacle.points), 2.5 * zoom);
            canvas.push(format_args!(r#"<path d="{path}" fill="none" stroke-width="{width}"/>"#));
        }
    }
    canvas.push(format_args!("</g>"));
}

/// Names the two edges, and the kinds of obstacle that the site has.
pub(super) fn key(canvas: &mut Canvas, site: &Site) {
    const SAMPLE: f64 = 22.0;
    let kinds =
        KINDS.iter().filter(|(kind, ..)| site.obstacles().iter().any(|it| it.blocks == *kind));
    let kinds =
        kinds.map(|&(_, colour, name)| (format!(r#"stroke="{colour}" stroke-width="10""#), name));
    let mut left = canvas.margin();
    for (style, name) in edges(canvas).into_iter().chain(kinds) {
        let width = SAMPLE + 5.0 + font::width(name);
        if left + width > canvas.margin() + canvas.room() {
            (left, canvas.y) = (canvas.margin(), canvas.y + LINE);
        }
        let start = Point::new(left, canvas.y + 0.6 * LINE);
        canvas.line(&[start, start + Point::new(SAMPLE, 0.0)], style);
        canvas.label(start + Point::new(SAMPLE + 5.0, 0.0), Anchor::Start, name);
        left += width + 14.0;
    }
    canvas.y += 1.1 * LINE;
}
