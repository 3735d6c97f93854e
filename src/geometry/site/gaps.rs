//! The ground that some views leave open, by polygon clipping. It knows no overlaps and no chains.
//!
//! Polygons inside the arcs leave too much open, and polygons round them too little. Both are refined
//! until they give the same answer.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::clipping::{self, Contour, Corner, Shapes};
use super::shape::{HalfPlane, Shape, centre_of, corners_of, encloses, signed_area, with_clipped};
use super::tiles::point_inside;
use super::wedge::Wedge;
use super::{Plan, Site, margin};
use crate::geometry::curve::{Circle, Line};
use crate::geometry::{Bounds, Patience, Point, Sector};

/// The angles between the corners of an arc, in radians. With the last, a chord is within the
/// tolerance of an arc as large as the site.
const STEPS: [f64; 6] = [0.4, 0.05, 6e-3, 8e-4, 1e-4, 2e-5];
/// Corners are rounded to a grid with this many lines to a tolerance. The frame is then under 2⁴²
/// lines wide, as clipping demands.
const GRID: f64 = 256.0;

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
    pub(crate) fn way_in<P: Patience>(
        &self,
        views: &[Sector],
        patience: &P,
    ) -> Result<Option<Vec<Point>>, P::Stop> {
        let gap = self.0.opening(views, patience)?;
        gap.map(|gap| self.0.way_through(&self.0.rings(&gap), patience)).transpose()
    }

    /// Where the first barriers end among `views` that list some one after another, for at `most`
    /// so many. Each ends as early as it can, which leaves the most for the others.
    pub(crate) fn barrier_ends<P: Patience>(
        &self,
        views: &[Sector],
        most: usize,
        patience: &P,
    ) -> Result<Vec<usize>, P::Stop> {
        let mut ends = Vec::new();
        while ends.len() < most {
            let start = ends.last().copied().unwrap_or(0);
            let (mut too_early, mut end) = (start, views.len() + 1);
            while too_early + 1 < end {
                let middle = too_early.midpoint(end);
                match self.0.opening(&views[start..middle], patience)? {
                    Some(_) => too_early = middle,
                    None => end = middle,
                }
            }
            if end > views.len() {
                break;
            }
            ends.push(end);
        }
        Ok(ends)
    }

    /// The first hand-over between `shifts`, each a barrier, that lets an intruder through. As it
    /// goes, it counts the first shifts that are known to be `secure`.
    pub(crate) fn ambush<P: Patience>(
        &self,
        shifts: &[Vec<Sector>],
        secure: &mut usize,
        patience: &P,
    ) -> Result<Option<Ambush>, P::Stop> {
        let mut certain = None;
        for &step in &STEPS[1..4] {
            let Some(possible) = self.0.ambush(shifts, Arcs::Inscribed(step), secure, patience)?
            else {
                return Ok(None);
            };
            // Polygons round the arcs hide some breaches, so what they let pass does not count.
            certain = self.0.ambush(shifts, Arcs::Circumscribed(step), &mut 0, patience)?;
            if certain.as_ref().is_some_and(|certain| certain.shift == possible.shift) {
                break;
            }
        }
        Ok(certain)
    }
}

impl Plan {
    /// A connected area that the views leave open from the entry to the exit.
    fn opening<P: Patience>(
        &self,
        views: &[Sector],
        patience: &P,
    ) -> Result<Option<Vec<Contour>>, P::Stop> {
        let opening = |arcs| {
            let gaps = self.gaps(views, arcs, patience)?;
            Ok(gaps.into_iter().find(|gap| self.borders(gap) == [true; 2]))
        };
        for step in STEPS {
            if opening(Arcs::Inscribed(step))?.is_none() {
                break;
            }
            if let certain @ Some(_) = opening(Arcs::Circumscribed(step))? {
                return Ok(certain);
            }
        }
        Ok(None)
    }

    fn ambush<P: Patience>(
        &self,
        shifts: &[Vec<Sector>],
        arcs: Arcs,
        passed: &mut usize,
        patience: &P,
    ) -> Result<Option<Ambush>, P::Stop> {
        let mut reached = Shapes::new();
        for (shift, views) in shifts.iter().enumerate() {
            let (mut before, mut past, mut holes) = (Shapes::new(), Shapes::new(), Shapes::new());
            for gap in self.gaps(views, arcs, patience)? {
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
                let shared = clipping::intersection(&reached, gaps, patience)?;
                Ok(shared.iter().map(|shape| self.rings(shape)).collect_vec())
            };
            let pockets = shared(&past)?;
            let area = |rings: &&Vec<Vec<Point>>| signed_area(&rings[0]).abs().to_bits();
            if let Some(largest) = pockets.iter().max_by_key(area)
                && let Some(place) = point_inside(largest, patience)?
            {
                return Ok(Some(Ambush { shift, place, outlines: pockets.concat() }));
            }
            let waiting = shared(&holes)?;
            let waiting: Vec<_> =
                waiting.iter().map(|it| point_inside(it, patience)).flatten_ok().try_collect()?;
            for (step, hole) in holes.into_iter().enumerate() {
                patience.check_now_and_then(step)?;
                let rings = self.rings(&hole);
                let contains =
                    |&at: &Point| rings.iter().filter(|it| encloses(it, at)).count() % 2 == 1;
                before.extend(waiting.iter().any(contains).then_some(hole));
            }
            (reached, *passed) = (before, (shift + 1).max(*passed));
        }
        Ok(None)
    }

    /// The connected areas in which an intruder can be while the views are on.
    fn gaps<P: Patience>(
        &self,
        views: &[Sector],
        arcs: Arcs,
        patience: &P,
    ) -> Result<Shapes, P::Stop> {
        let position =
            |&at: &usize| self.area.position(views[at].circle.centre, None) / self.tolerance;
        let (mut wedges, mut contacts) = (Vec::new(), vec![Vec::new(); views.len()]);
        for at in (0..views.len()).sorted_by_cached_key(|at| position(at) as i64) {
            patience.check()?;
            let own = self.wedges(&views[at], patience)?;
            if let (Arcs::Inscribed(_), Some(wedge)) = (arcs, own.first()) {
                let beside = [at + views.len() - 1, at + 1].map(|it| &views[it % views.len()]);
                contacts[at] = self.likely_contacts(wedge.disc, beside);
            }
            wedges.extend(own.into_iter().map(|wedge| (wedge, at)));
        }
        let outline = |&(wedge, at): &(Wedge, usize)| {
            let whole = vec![self.contour(&self.polygon(&wedge, arcs, &contacts[at]))];
            let Some(hole) = self.hole(&wedge, arcs) else { return Ok(whole) };
            Ok(clipping::difference(&vec![whole], &vec![vec![hole]], patience)?.concat())
        };
        let seen = clipping::union(&wedges, &outline, patience)?;
        clipping::difference(self.walkable(patience)?, &seen, patience)
    }

    /// The area less the obstacles that block passage.
    fn walkable<P: Patience>(&self, patience: &P) -> Result<&Shapes, P::Stop> {
        if let Some(known) = self.walkable.get() {
            return Ok(known);
        }
        let (frame, margin) = (self.frame(), margin::VERIFIED_LINK * self.tolerance);
        let solid = (self.tiles.meeting(frame))
            .filter(|(_, obstacle)| self.obstacles[*obstacle].blocks.passage())
            .map(|(tile, _)| tile.as_slice());
        let outline = |tile: &&[Point]| {
            with_clipped(&corners_of(frame), &Shape::around(tile, margin).planes, |it| {
                Ok(vec![self.contour(it)])
            })
        };
        let solid = clipping::union(&solid.collect_vec(), &outline, patience)?;
        let rings = self.area.rings.iter().map(|ring| self.contour(ring)).collect_vec();
        let walkable =
            clipping::difference(&clipping::enclosed(&rings, patience)?, &solid, patience)?;
        Ok(self.walkable.get_or_init(|| walkable))
    }

    /// A convex polygon for a wedge and its hole. An inscribed one also has corners towards the `contacts`.
    fn polygon(&self, wedge: &Wedge, arcs: Arcs, contacts: &[Point]) -> Vec<Point> {
        let (margin, angle) = (margin::VERIFIED_VIEW * self.tolerance, wedge.angle());
        let (Arcs::Inscribed(step) | Arcs::Circumscribed(step)) = arcs;
        let steps = (angle / step).ceil().max(1.0);
        let mut angles = (0..=steps as usize).map(|at| angle * at as f64 / steps).collect_vec();
        let Circle { centre, mut radius } = wedge.disc;
        match arcs {
            Arcs::Circumscribed(_) => radius /= libm::cos(angle / steps / 2.0),
            Arcs::Inscribed(_) => {
                let towards = contacts.iter().map(|&point| point - centre);
                let ahead = towards
                    .filter(|&it| wedge.first.cross(it) >= 0.0 && it.cross(wedge.last) >= 0.0);
                let contacts = ahead.map(|direction| wedge.angle_to(direction));
                angles.extend(contacts.filter(|at| (0.0..angle).contains(at)));
                angles.sort_unstable_by(f64::total_cmp);
            }
        }
        let on_arc = |direction: Point| centre + direction * (radius + margin);
        let [right, left] =
            [wedge.first.normal() * -1.0, wedge.last.normal()].map(|it| it * 3.0 * margin);
        let behind = centre - wedge.middle * 3.0 * margin;
        let polygon = itertools::chain!(
            [behind + right, on_arc(wedge.first) + right],
            angles.into_iter().map(|angle| on_arc(wedge.direction(angle))),
            [on_arc(wedge.last) + left, behind + left]
        );
        self.framed(&polygon.collect_vec(), &wedge.grown(margin).planes)
    }

    /// A convex polygon for a wedge's hole, which is too large if the wedge is to be too small. It
    /// follows the hole closely only within the wedge.
    fn hole(&self, wedge: &Wedge, arcs: Arcs) -> Option<Contour> {
        const STEPS_BEHIND: u32 = 8;
        let (margin, angle) = (margin::VERIFIED_VIEW * self.tolerance, wedge.angle());
        let (Arcs::Inscribed(step) | Arcs::Circumscribed(step)) = arcs;
        let steps = (angle / step).ceil().max(1.0);
        let radius = match arcs {
            _ if wedge.hole <= margin => return None,
            Arcs::Inscribed(_) => (wedge.hole - margin) / libm::cos(angle / steps / 2.0),
            Arcs::Circumscribed(_) => wedge.hole - margin,
        };
        let ahead = (0..=steps as usize).map(|at| angle * at as f64 / steps);
        let behind = (1..STEPS_BEHIND)
            .map(|at| angle + (TAU - angle) * f64::from(at) / f64::from(STEPS_BEHIND));
        let corners =
            ahead.chain(behind).map(|at| wedge.disc.centre + wedge.direction(at) * radius);
        Some(self.contour(&self.framed(&corners.collect_vec(), &[])))
    }

    /// The part of a convex polygon that lies in the frame and in all the `planes`.
    fn framed(&self, polygon: &[Point], planes: &[HalfPlane]) -> Vec<Point> {
        let frame = corners_of(self.frame()).into_iter().circular_tuple_windows();
        let frame = frame.map(|(from, to)| HalfPlane::new(from, (to - from).unit().normal(), 0.0));
        with_clipped(polygon, planes.iter().chain(&frame.collect_vec()), <[_]>::to_vec)
    }

    /// Where an arc is likely to meet the views that are listed `beside` it, an obstacle or a side.
    /// Corners there save refining, and an inscribed polygon stays inscribed wherever its corners are.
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

    pub(super) fn is_on_entry(&self, point: Point) -> bool {
        self.area.entry.is_within(self.tolerance / 4.0, point)
    }

    pub(super) fn is_on_exit(&self, point: Point) -> bool {
        self.area.exit.is_within(self.tolerance / 4.0, point)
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
        scaled.map(|Point { x, y }| Corner::new(x.round() as i64, y.round() as i64)).collect()
    }

    fn point(&self, Corner { x, y }: Corner) -> Point {
        self.origin() + Point::new(x as f64, y as f64) * (self.tolerance / GRID)
    }

    fn rings(&self, shape: &[Contour]) -> Vec<Vec<Point>> {
        shape.iter().map(|ring| ring.iter().map(|&corner| self.point(corner)).collect()).collect()
    }
}
