//! Unions, differences and intersections of polygons on a grid.
//!
//! `i_overlay` rounds each crossing to the grid and then looks for the crossings that this has made.
//! Where three edges run within a grid line of each other, as the shadows of one corner do in views
//! from one place, each pass finds more than the last, and memory runs out. So it is only ever given
//! edges that are [snapped](snap) already, and has nothing to round.

mod snap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::i_float::int::point::IntPoint;
use itertools::{Itertools, chain};

use crate::geometry::Patience;

/// A union takes this many polygons, or smaller unions, at a time. Crossings grow with the square of
/// their number, and most are hidden inside the smaller unions.
const AT_ONCE: usize = 8;

pub(super) type Corner = IntPoint<i64>;
pub(super) type Contour = Vec<Corner>;
/// Connected areas, each as its outline and its holes.
pub(super) type Shapes = Vec<Vec<Contour>>;

/// What closed lines enclose, by the even-odd rule.
pub(super) fn enclosed<P: Patience>(rings: &[Contour], patience: &P) -> Result<Shapes, P::Stop> {
    overlay(rings, [], OverlayRule::Subject, FillRule::EvenOdd, patience)
}

/// What any of the `things` covers, by its `outline`: counter-clockwise lines, and clockwise holes. It
/// is quickest if those that are listed together lie together.
pub(super) fn union<T, P: Patience>(
    things: &[T],
    outline: &impl Fn(&T) -> Result<Vec<Contour>, P::Stop>,
    patience: &P,
) -> Result<Shapes, P::Stop> {
    let mut contours = Vec::new();
    if things.len() <= AT_ONCE {
        for thing in things {
            contours.extend(outline(thing)?);
        }
    } else {
        let smaller = AT_ONCE.pow((things.len() - 1).ilog(AT_ONCE));
        for some in things.chunks(smaller) {
            contours.extend(union(some, outline, patience)?.into_iter().flatten());
        }
    }
    overlay(&contours, [], OverlayRule::Subject, FillRule::NonZero, patience)
}

pub(super) fn difference<P: Patience>(
    whole: &Shapes,
    taken: &Shapes,
    patience: &P,
) -> Result<Shapes, P::Stop> {
    let [whole, taken] = [whole, taken].map(|shapes| shapes.iter().flatten());
    overlay(whole, taken, OverlayRule::Difference, FillRule::NonZero, patience)
}

pub(super) fn intersection<P: Patience>(
    ours: &Shapes,
    theirs: &Shapes,
    patience: &P,
) -> Result<Shapes, P::Stop> {
    if ours.is_empty() || theirs.is_empty() {
        return Ok(Shapes::new());
    }
    let [ours, theirs] = [ours, theirs].map(|shapes| shapes.iter().flatten());
    overlay(ours, theirs, OverlayRule::Intersect, FillRule::NonZero, patience)
}

fn overlay<'c, P: Patience>(
    subject: impl IntoIterator<Item = &'c Contour>,
    clip: impl IntoIterator<Item = &'c Contour>,
    rule: OverlayRule,
    fill: FillRule,
    patience: &P,
) -> Result<Shapes, P::Stop> {
    let subject = subject.into_iter().collect_vec();
    let contours = snap::snapped(&chain(subject.iter().copied(), clip).collect_vec(), patience)?;
    patience.check()?;
    // A side may be in line with the entry or the exit, and the corner between them has to stay.
    let options = IntOverlayOptions::keep_all_points();
    let mut overlay = Overlay::new_custom(0, options, Solver::default());
    for (at, contour) in contours.iter().enumerate() {
        let operand = if at < subject.len() { ShapeType::Subject } else { ShapeType::Clip };
        overlay.add_source(contour, operand);
    }
    Ok(overlay.overlay(rule, fill))
}

#[cfg(test)]
mod tests;
