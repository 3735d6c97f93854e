//! Finds the convex polygons that a convex shape may meet.
//!
//! Upright boxes tell little about long, thin things that lie aslant, such as the wedges of one view or
//! walls side by side. So the nodes of this tree also have a rectangle that is turned to fit.

use std::ops::Range;

use itertools::{Either, Itertools};

use super::shape::{HalfPlane, centre_of};
use crate::geometry::{Bounds, Point, Span};

/// So many polygons are quicker to try in turn than to put in a tree.
const FEW: usize = 16;
const MOST_IN_A_LEAF: usize = 4;

/// The places of some polygons in their list.
#[derive(Clone, Debug, Default)]
pub(super) struct FrameTree {
    count: usize,
    /// The places, leaf by leaf. This and the nodes are empty if there are few.
    order: Box<[usize]>,
    /// Each comes before its descendants.
    nodes: Box<[Node]>,
}

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    frame: Frame,
    /// Whether the boxes of its polygons pile up, so that they tell little.
    is_crowded: bool,
    /// A leaf's part of the order. Other nodes have none.
    members: Range<usize>,
    /// The first node after its descendants.
    next: usize,
}

impl Node {
    fn may_meet(&self, probe: &Probe) -> bool {
        let do_boxes_suffice = || !self.is_crowded && self.bounds.size() > probe.bounds.size();
        self.bounds.meets(probe.bounds) && (do_boxes_suffice() || self.frame.may_meet(probe))
    }
}

/// A convex shape that lies within a polygon, its box and some half-planes.
#[derive(Clone, Copy)]
pub(super) struct Probe<'a> {
    pub polygon: &'a [Point],
    pub bounds: Bounds,
    pub planes: &'a [HalfPlane],
}

impl FrameTree {
    /// The tree of polygons that count as grown by `margin`, which has to exceed any rounding.
    pub fn new<'p>(polygons: impl ExactSizeIterator<Item = &'p [Point]>, margin: f64) -> Self {
        let count = polygons.len();
        if count <= FEW {
            return Self { count, ..Self::default() };
        }
        let entry = |(place, polygon)| Entry {
            place,
            polygon,
            centre: centre_of(polygon),
            bounds: Bounds::of(polygon),
        };
        let (mut entries, mut nodes) = (polygons.enumerate().map(entry).collect_vec(), Vec::new());
        add_nodes(&mut nodes, &mut entries, 0, margin);
        Self { count, order: entries.iter().map(|it| it.place).collect(), nodes: nodes.into() }
    }

    /// The places of all polygons that the probe meets, and of some more.
    pub fn near(&self, probe: Probe) -> impl Iterator<Item = usize> {
        if self.nodes.is_empty() {
            return Either::Left(0..self.count);
        }
        let mut at = 0;
        let leaves = std::iter::from_fn(move || {
            loop {
                let node = self.nodes.get(at)?;
                let is_near = node.may_meet(&probe);
                at = if is_near { at + 1 } else { node.next };
                if is_near && !node.members.is_empty() {
                    return Some(&self.order[node.members.clone()]);
                }
            }
        });
        Either::Right(leaves.flatten().copied())
    }
}

struct Entry<'p> {
    place: usize,
    polygon: &'p [Point],
    centre: Point,
    bounds: Bounds,
}

/// Adds the subtree of `entries`, which start at the place `first` of the order, and orders them.
fn add_nodes(nodes: &mut Vec<Node>, entries: &mut [Entry], first: usize, margin: f64) {
    let (at, middle) = (nodes.len(), entries.len() / 2);
    let axis = longest_side(entries[middle].polygon);
    let corners = entries.iter().flat_map(|entry| entry.polygon).copied();
    let frame = Frame { axis, bounds: turned_box(corners, axis).grown(margin) };
    let boxes = entries.iter().map(|entry| entry.bounds.grown(margin));
    let bounds = boxes.clone().fold(Bounds::EMPTY, Bounds::join);
    let area = |Bounds { x, y }| x.length() * y.length();
    let is_crowded = boxes.map(area).sum::<f64>() > area(bounds);
    nodes.push(Node { bounds, frame, is_crowded, members: 0..0, next: 0 });
    if entries.len() <= MOST_IN_A_LEAF {
        nodes[at].members = first..first + entries.len();
    } else {
        let Bounds { x, y } = turned_box(entries.iter().map(|entry| entry.centre), axis);
        let spread = if x.length() > y.length() { axis } else { axis.normal() };
        let key = |entry: &Entry| entry.centre.dot(spread);
        entries.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b)));
        add_nodes(nodes, &mut entries[..middle], first, margin);
        add_nodes(nodes, &mut entries[middle..], first + middle, margin);
    }
    nodes[at].next = nodes.len();
}

/// Its direction, or any if the polygon is a point.
fn longest_side(polygon: &[Point]) -> Point {
    let sides = polygon.iter().circular_tuple_windows().map(|(&from, &to)| to - from);
    let longest = sides.max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b)));
    longest.filter(|side| side.length() > 0.0).map_or(Point::new(1.0, 0.0), Point::unit)
}

/// The box round `points` in coordinates whose x runs along `axis`.
fn turned_box(points: impl Iterator<Item = Point>, axis: Point) -> Bounds {
    let turned = points.map(|point| Point::new(axis.dot(point), axis.cross(point)));
    turned.map(|point| Bounds::around(point, 0.0)).fold(Bounds::EMPTY, Bounds::join)
}

/// A rectangle, as a box in coordinates whose x runs along `axis`.
#[derive(Clone, Copy, Debug)]
struct Frame {
    axis: Point,
    bounds: Bounds,
}

impl Frame {
    fn may_meet(&self, probe: &Probe) -> bool {
        turned_box(probe.polygon.iter().copied(), self.axis).meets(self.bounds)
            && probe.planes.iter().all(|plane| plane.holds(self.furthest(plane.inward)))
    }

    /// The corner that lies furthest in a `direction`.
    fn furthest(&self, direction: Point) -> Point {
        let end = |axis: Point, Span { from, to }| {
            axis * if axis.dot(direction) < 0.0 { from } else { to }
        };
        end(self.axis, self.bounds.x) + end(self.axis.normal(), self.bounds.y)
    }
}

#[cfg(test)]
mod tests;
