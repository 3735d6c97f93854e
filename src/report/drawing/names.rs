//! Names for a few sensors on a map that has no room to name them all.

use itertools::iproduct;

use super::ORANGE;
use crate::geometry::Point;
use crate::report::graphics::{Anchor, Canvas, LINE, Rect, font};

/// How far from its sensor a name may stand, in the order in which that is tried.
const DISTANCES: [f64; 4] = [14.0, 26.0, 42.0, 60.0];
const DIRECTIONS_DEG: [f64; 8] = [0.0, 180.0, 45.0, 135.0, 315.0, 225.0, 90.0, 270.0];
/// The side of the square around a mark that names keep clear of.
const MARK: f64 = 12.0;

/// Puts each name near its place, with a line to it: inside `area`, and clear of the other names
/// and of all `marks`. One that finds no room is left out.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, names: &[(String, Point)], marks: &[Point]) {
    let mut taken: Vec<Rect> = marks.iter().map(|&mark| around(mark, MARK, MARK)).collect();
    let mut tags = Vec::new();
    for (name, place) in names {
        let width = font::width(name) + 6.0;
        let mut candidates = iproduct!(DISTANCES, DIRECTIONS_DEG).map(|(distance, direction)| {
            let Point { x, y } = Point::towards(direction);
            let offset = Point::new(x * (distance + width / 2.0), -y * (distance + LINE / 2.0));
            around(*place + offset, width, LINE)
        });
        let is_free = |tag: &Rect| holds(area, *tag) && !taken.iter().any(|&it| meet(it, *tag));
        if let Some(tag) = candidates.find(is_free) {
            canvas.line(&[*place, tag.at(0.5, 0.5)], format_args!(r#"stroke="{ORANGE}""#));
            taken.push(tag);
            tags.push((name, tag));
        }
    }
    for (name, tag) in tags {
        canvas.rectangle(tag, format_args!(r#"rx="3" fill="white" stroke="{ORANGE}""#));
        canvas.label(tag.at(0.5, 0.5), Anchor::Middle, name);
    }
}

fn around(centre: Point, width: f64, height: f64) -> Rect {
    Rect { left: centre.x - width / 2.0, top: centre.y - height / 2.0, width, height }
}

/// The top left and the bottom right corner.
fn corners(rect: Rect) -> (Point, Point) {
    (rect.at(0.0, 1.0), rect.at(1.0, 0.0))
}

fn precedes(a: Point, b: Point) -> bool {
    a.x <= b.x && a.y <= b.y
}

fn holds(outer: Rect, inner: Rect) -> bool {
    let (outer, inner) = (corners(outer), corners(inner));
    precedes(outer.0, inner.0) && precedes(inner.1, outer.1)
}

fn meet(a: Rect, b: Rect) -> bool {
    let (a, b) = (corners(a), corners(b));
    precedes(a.0, b.1) && precedes(b.0, a.1)
}
