//! The ground that some views leave open, by polygon clipping. It knows no overlaps and no chains.
//!
//! Polygons inside the arcs leave too much open, and polygons round them too little. Both are refined
//! until they give the same answer.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::i_float::int::point::IntPoint;
use itertools::Itertools;

use super::shape::{HalfPlane, Shape, centre_of, corners_of, encloses, signed_area};
use super::sight::Wedge;
use super::tiles::{point_inside, tiles};
use super::{Plan, Site, margin};
use crate::geometry::curve::{Circle, Line};
use crate::geometry::{Bounds, Point, Sector};

/// The angles between the corners of an arc, in radians. With the last, a chord is within the
/// tolerance of an arc as large as the site.
const STEPS: [f64; 6] = [0.4, 0.05, 6e-3, 8e-4, 1e-4, 2e-5];
/// Corners are rounded to a grid with this many lines to a tolerance.
const GRID: f64 = 256.0;
/// More views than this are taken away in several rounds, since crossings grow with their square.
const VIEWS_AT_ONCE: usize = 400;

type Contour = Vec<IntPoint<i64>>;
/// Connected areas, each as its outline and its holes.
pub(super) type Shapes = Vec<Vec<Contour>>;

/// How a polygon stands in for an arc, and the angle between its corners.
#[derive(Clone, Copy)]
enum Arcs {
    Inscribed(f64),
    Circumscribed(f64),
}

/// Where an intruder can wait during one shift, and be past the next when that comes on.
pub(crate) struct Ambush {
    /// The place in the list of the shift that comes on.
    pub shift: usize,
    pub place: Point,
    /// Closed lines round all such places.
    pub outlines: Vec<Vec<Point>>,
}

impl Site {
    /// A way from the entry to the exit that none of the `views` meets.
    pub(crate) fn way_in(&self, views: &[Sector]) -> Option<Vec<Point>> {
        self.0.opening(views).map(|gap| self.0.way_through(&gap))
    }

    /// Where the first barriers end among `views` that list some one after another, for at `most`
    /// so many. Each ends as early as it can, which leaves the most for the others.
    pub(crate) fn barrier_ends(&self, views: &[Sector], most: usize) -> Vec<usize> {
        let next = |&start: &usize| {
            let ends = (start + 1..=views.len()).collect_vec();
            let too_early =
                ends.partition_point(|&end| self.0.opening(&views[start..end]).is_some());
            ends.get(too_early).copied()
        };
        std::iter::successors(Some(0), next).skip(1).take(most).collect()
    }

    /// The first hand-over between `shifts`, each a barrier, that lets an intruder through.
    pub(crate) fn ambush(&self, shifts: &[Vec<Sector>]) -> Option<Ambush> {
        let mut certain = None;
        for &step in &STEPS[1..4] {
            let possible = self.0.ambush(shifts, Arcs::Inscribed(step))?.shift;
            certain = self.0.ambush(shifts, Arcs::Circumscribed(step));
            if certain.as_ref().is_some_and(|certain| certain.shift == possible) {
                break;
            }
        }
        certain
    }
}

impl Plan {
    /// A connected area that the views leave open from the entry to the exit.
    fn opening(&self, views: &[Sector]) -> Option<Vec<Contour>> {
        let opening =
            |arcs| self.gaps(views, arcs).into_iter().find(|gap| self.borders(gap) == [true; 2]);
        for step in STEPS {
            opening(Arcs::Inscribed(step))?;
            if let certain @ Some(_) = opening(Arcs::Circumscribed(step)) {
                return certain;
            }
        }
        None
    }

    fn ambush(&self, shifts: &[Vec<Sector>], arcs: Arcs) -> Option<Ambush> {
        let mut reached = Shapes::new();
        for (shift, views) in shifts.iter().enumerate() {
            let (mut before, mut past, mut holes) = (Shapes::new(), Shapes::new(), Shapes::new());
            for gap in self.gaps(views, arcs) {
                match self.borders(&gap) {
                    // Inscribed polygons may leave a barrier open.
                    [true, true] => {
                        before.push(gap.clone());
                        past.push(gap);
                    }
                    [_, true] => past.push(gap),
                    [true, _] => before.push(gap),
                    _ => holes.push(gap),
                }
            }
            let shared = |gaps: &Shapes| {
                let shared = overlay(&reached, gaps.iter().flatten(), OverlayRule::Intersect);
                shared.iter().map(|shape| self.rings(shape)).collect_vec()
            };
            let pockets = shared(&past);
            let area = |rings: &&Vec<Vec<Point>>| signed_area(&rings[0]).abs().to_bits();
            if let Some(place) = pockets.iter().max_by_key(area).and_then(|it| point_inside(it)) {
                return Some(Ambush { shift, place, outlines: pockets.concat() });
            }
            let waiting = shared(&holes).iter().filter_map(|it| point_inside(it)).collect_vec();
            holes.retain(|hole| {
                let rings = self.rings(hole);
                waiting
                    .iter()
                    .any(|&at| rings.iter().filter(|it| encloses(it, at)).count() % 2 == 1)
            });
            reached = [before, holes].concat();
        }
        None
    }

    /// The connected areas in which an intruder can be while the views are on.
    fn gaps(&self, views: &[Sector], arcs: Arcs) -> Shapes {
        let outlines = |at: usize| {
            let beside = [at + views.len() - 1, at + 1].map(|other| &views[other % views.len()]);
            let wedges = self.wedges(&views[at]).into_iter();
            wedges.map(move |wedge| self.contour(&self.polygon(&wedge, arcs, beside)))
        };
        let rounds = views.len().div_ceil(VIEWS_AT_ONCE);
        let open = (0..rounds).fold(None, |open: Option<Shapes>, round| {
            let seen = (round..views.len()).step_by(rounds).flat_map(outlines).collect_vec();
            Some(overlay(open.as_ref().unwrap_or(self.walkable()), &seen, OverlayRule::Difference))
        });
        open.unwrap_or_else(|| self.walkable().clone())
    }

    /// The area less the obstacles that block passage.
    fn walkable(&self) -> &Shapes {
        self.walkable.get_or_init(|| {
            let (frame, margin) = (self.frame(), margin::VERIFIED_LINK * self.tolerance);
            let solid = (self.tiles.meeting(frame))
                .filter(|(_, obstacle)| self.obstacles[*obstacle].blocks.passage())
                .map(|(tile, _)| {
                    self.contour(&Shape::around(tile, margin).clip(&corners_of(frame)))
                });
            let rings = self.area.rings.iter().map(|ring| self.contour(ring)).collect_vec();
            let area = Overlay::from_subj_custom(&rings, options(), Solver::default())
                .overlay(OverlayRule::Subject, FillRule::EvenOdd);
            overlay(&area, &solid.collect_vec(), OverlayRule::Difference)
        })
    }

    /// A convex polygon for a wedge of a view that is listed `beside` two others.
    fn polygon(&self, wedge: &Wedge, arcs: Arcs, beside: [&Sector; 2]) -> Vec<Point> {
        let (margin, angle) = (margin::VERIFIED_VIEW * self.tolerance, wedge.angle());
        let (Arcs::Inscribed(step) | Arcs::Circumscribed(step)) = arcs;
        let steps = (angle / step).ceil().max(1.0);
        let mut angles = (0..=steps as usize).map(|at| angle * at as f64 / steps).collect_vec();
        let Circle { centre, mut radius } = wedge.disc;
        match arcs {
            Arcs::Circumscribed(_) => radius /= libm::cos(angle / steps / 2.0),
            Arcs::Inscribed(_) => {
                let contacts = self.likely_contacts(wedge.disc, beside);
                let contacts = contacts.into_iter().map(|point| wedge.angle_to(point - centre));
                angles.extend(contacts.filter(|at| (0.0..angle).contains(at)));
                angles.sort_unstable_by(f64::total_cmp);
            }
        }
        let on_arc = |direction: Point| centre + direction * (radius + margin);
        let [right, left] =
            [wedge.first.normal() * -1.0, wedge.last.normal()].map(|it| it * 3.0 * margin);
        let behind = centre - wedge.middle() * 3.0 * margin;
        let polygon = itertools::chain!(
            [behind + right, on_arc(wedge.first) + right],
            angles.into_iter().map(|angle| on_arc(wedge.direction(angle))),
            [on_arc(wedge.last) + left, behind + left]
        );
        let polygon = wedge.grown(margin).clip(&polygon.collect_vec());
        let frame = corners_of(self.frame()).into_iter().circular_tuple_windows();
        let frame = frame.map(|(from, to)| HalfPlane::new(from, (to - from).unit().normal(), 0.0));
        frame.fold(polygon, |polygon, side| side.clip(&polygon)).into_vec()
    }

    /// Where an arc is likely to meet what comes next in a barrier. Corners there save refining, and
    /// an inscribed polygon stays inscribed wherever its corners are.
    fn likely_contacts(&self, circle: Circle, beside: [&Sector; 2]) -> Vec<Point> {
        let (bounds, mut points) = (Bounds::around(circle.centre, circle.radius), Vec::new());
        for other in beside {
            points.extend(circle.cross_circle(other.circle).into_iter().chain(other.corners()));
            points.extend(other.edges().into_iter().flat_map(|edge| edge.cross_circle(circle)));
        }
        let solid = (self.tiles.meeting(bounds.grown(self.tolerance)))
            .filter(|(_, obstacle)| self.obstacles[*obstacle].blocks.passage())
            .flat_map(|(tile, _)| {
                tile.iter().copied().circular_tuple_windows().map(|(a, b)| [a, b])
            });
        for [from, to] in solid.chain(self.area.sides.iter().copied()) {
            let line = Line { origin: from, direction: (to - from).unit() };
            let is_on_arc = |point: &Point| {
                ((*point - circle.centre).length() - circle.radius).abs() < circle.radius / 40.0
            };
            points
                .extend(line.cross_circle(circle).into_iter().chain([from, to]).filter(is_on_arc));
        }
        points
    }

    /// Whether a gap borders on the entry, and on the exit.
    fn borders(&self, gap: &[Contour]) -> [bool; 2] {
        let middles = gap.iter().flat_map(|contour| {
            let corners = contour.iter().map(|&corner| self.point(corner));
            corners.circular_tuple_windows().map(|(from, to)| centre_of(&[from, to]))
        });
        middles.fold([false; 2], |[entry, exit], middle| {
            [entry || self.is_on_entry(middle), exit || self.is_on_exit(middle)]
        })
    }

    fn is_on_entry(&self, point: Point) -> bool {
        self.area.entry.is_within(self.tolerance / 4.0, point)
    }

    fn is_on_exit(&self, point: Point) -> bool {
        self.area.exit.is_within(self.tolerance / 4.0, point)
    }

    /// A short way from the entry to the exit that shuns narrow places, from tile to tile of a gap.
    fn way_through(&self, gap: &[Contour]) -> Vec<Point> {
        let (tiles, _) = tiles(&self.rings(gap));
        let mut steps: Vec<(Point, Option<usize>)> = Vec::new();
        let mut queue = BinaryHeap::new();
        let toll = |[from, to]: [Point; 2]| (self.size() / 50.0).powi(2) / (to - from).length();
        for (index, tile) in tiles.iter().enumerate() {
            for (edge, _) in tile.edges().filter(|(edge, _)| self.is_on_entry(centre_of(edge))) {
                queue.push(Reverse((toll(edge).to_bits(), steps.len(), Some(index))));
                steps.push((centre_of(&edge), None));
            }
        }
        let mut is_seen = vec![false; tiles.len()];
        while let Some(Reverse((cost, step, tile))) = queue.pop() {
            let Some(tile) = tile else {
                let trail = std::iter::successors(Some(step), |&step| steps[step].1);
                return trail.map(|step| steps[step].0).collect_vec().into_iter().rev().collect();
            };
            if std::mem::replace(&mut is_seen[tile], true) {
                continue;
            }
            for (edge, beyond) in tiles[tile].edges() {
                let middle = centre_of(&edge);
                if beyond.is_some() || self.is_on_exit(middle) {
                    let cost =
                        f64::from_bits(cost) + (middle - steps[step].0).length() + toll(edge);
                    queue.push(Reverse((cost.to_bits(), steps.len(), beyond)));
                    steps.push((middle, Some(step)));
                }
            }
        }
        // The gap is too thin for a tile, so one of its corners has to stand for it.
        vec![self.point(gap[0][0])]
    }

    /// A box well round the area, to which every polygon is cut so that it fits the grid.
    fn frame(&self) -> Bounds {
        self.bounds.grown(self.size() / 10.0)
    }

    fn origin(&self) -> Point {
        Point::new(self.bounds.x.from, self.bounds.y.from)
    }

    fn contour(&self, polygon: &[Point]) -> Contour {
        let scaled = polygon.iter().map(|&point| (point - self.origin()) * (GRID / self.tolerance));
        scaled.map(|Point { x, y }| IntPoint::new(x.round() as i64, y.round() as i64)).collect()
    }

    fn point(&self, IntPoint { x, y }: IntPoint<i64>) -> Point {
        self.origin() + Point::new(x as f64, y as f64) * (self.tolerance / GRID)
    }

    fn rings(&self, shape: &[Contour]) -> Vec<Vec<Point>> {
        shape.iter().map(|ring| ring.iter().map(|&corner| self.point(corner)).collect()).collect()
    }
}

/// A side may be in line with the entry or the exit, and the corner between them has to stay.
fn options() -> IntOverlayOptions<u128> {
    IntOverlayOptions::keep_all_points()
}

fn overlay<'c>(
    subject: &Shapes,
    clip: impl IntoIterator<Item = &'c Contour>,
    rule: OverlayRule,
) -> Shapes {
    let mut overlay = Overlay::new_custom(0, options(), Solver::default());
    overlay.add_source(subject, ShapeType::Subject);
    clip.into_iter().for_each(|contour| overlay.add_source(contour, ShapeType::Clip));
    overlay.overlay(rule, FillRule::NonZero)
}
