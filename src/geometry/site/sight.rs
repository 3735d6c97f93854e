//! What a camera sees past the obstacles: a fan of convex wedges, each ended by a wall or the arc.
//!
//! Seen from the apex, a wall's line is a vector, its *polar*, whose dot product with a direction is
//! one over the distance to the wall. The nearest wall is thus an upper envelope of linear functions,
//! which merging by halves finds in `n log n`, whether or not walls cross.

use itertools::Itertools;
use smallvec::SmallVec;

use super::penumbra::Places;
use super::shape::nearest_on;
use super::wedge::Wedge;
use super::{Plan, margin};
use crate::geometry::curve::Circle;
use crate::geometry::sector::bisector;
use crate::geometry::{Bounds, Patience, Point, Sector};

/// A narrower stretch, in radians, is rounding.
const CRACK: f64 = 1e-12;
const NO_WALL: Point = Point::new(0.0, 0.0);

/// An edge of an obstacle that blocks sight. It hides what a thin rectangle round it would.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub ends: [Point; 2],
    /// Whether it blocks passage too. If not, it is a hedge.
    pub is_solid: bool,
}

impl Wall {
    /// Up to this ratio of a wall's distance along its line to that from it, one face stands for two.
    const GLANCING: f64 = 4.0;

    /// The faces of the rectangle that can be seen from `apex`, relative to that.
    fn faces(self, apex: Point, tolerance: f64) -> impl Iterator<Item = [Point; 2]> {
        let thickness = tolerance * if self.is_solid { margin::WALL } else { margin::HEDGE };
        let [a, b] = self.ends.map(|end| end - apex);
        let [a, b] = if a.length() <= b.length() { [a, b] } else { [b, a] };
        let along = (b - a).unit();
        let away = along.normal() * along.normal().dot(a).signum();
        let (first, last) = (along.dot(a) - thickness, along.dot(b) + thickness);
        let (front, back) = (away.dot(a) - thickness, away.dot(a) + thickness);
        let at = |offset: f64, depth: f64| along * offset + away * depth;
        let faces = if first <= Self::GLANCING * front {
            // The side, drawn out far enough to hide the end.
            [Some([at(first.min(first * front / back), front), at(last, front)]), None]
        } else if self.is_solid && front <= 0.0 {
            // Seen edge-on from close by, its end would cast a shadow that widens into a crack.
            [None; 2]
        } else {
            let side = [at(first, front), at(last, front)];
            [(front > 0.0).then_some(side), Some([at(first, front), at(first, back)])]
        };
        faces.into_iter().flatten()
    }
}

impl Plan {
    /// What `sector` sees, counter-clockwise.
    pub(super) fn wedges<P: Patience>(
        &self,
        sector: &Sector,
        patience: &P,
    ) -> Result<Vec<Wedge>, P::Stop> {
        let (Circle { centre, radius }, Bounds { x, y }) = (sector.circle, self.bounds);
        let beyond_all = (centre - Point::new(x.middle(), y.middle())).length() + 2.0 * self.size();
        let sector =
            &Sector { circle: Circle { centre, radius: radius.min(beyond_all) }, ..*sector };
        let reach = sector.circle.radius.max(sector.inset);
        let mut faces = self.faces_within(centre, reach).collect_vec();
        if sector.inset > 0.0 {
            let around = Sector::new(centre, sector.inset, 0.0, 360.0);
            let near = self.faces_within(centre, sector.inset).collect_vec();
            let places = Places::new(sector.inset, seen_past(&near, &around, patience)?);
            let ends = self.walls_within(centre, reach).flat_map(|wall| wall.ends);
            for (step, end) in ends.unique_by(|end| [end.x, end.y].map(f64::to_bits)).enumerate() {
                patience.check_now_and_then(step)?;
                faces.extend(places.wings(end - centre, reach));
            }
        }
        seen_past(&faces, sector, patience)
    }

    fn walls_within(&self, centre: Point, radius: f64) -> impl Iterator<Item = &Wall> {
        let reach = radius + 2.0 * margin::HEDGE * self.tolerance;
        (self.walls.meeting(Bounds::around(centre, reach)))
            .filter(move |wall| (nearest_on(wall.ends, centre) - centre).length() <= reach)
    }

    /// The faces of those walls, relative to the `centre`.
    fn faces_within(&self, centre: Point, radius: f64) -> impl Iterator<Item = [Point; 2]> {
        self.walls_within(centre, radius).flat_map(move |wall| wall.faces(centre, self.tolerance))
    }
}

/// What `sector` sees past some `faces`, which are relative to its apex.
pub(super) fn seen_past<P: Patience>(
    faces: &[[Point; 2]],
    sector: &Sector,
    patience: &P,
) -> Result<Vec<Wedge>, P::Stop> {
    let mut wedges = Vec::new();
    for lobe in sector.lobes() {
        let (fan, whole) = (Fan::new(lobe.first, lobe.last), Wedge::new(sector, &lobe));
        let shadows = (faces.iter().enumerate())
            .map(|(step, &face)| patience.check_now_and_then(step).map(|()| fan.shadow(face)));
        let stretches = shadows.process_results(|shadows| shadows.flatten().tree_reduce(nearer))?;
        let Some(stretches) = stretches else {
            wedges.push(whole);
            continue;
        };
        let mut from = -fan.end;
        for Stretch { to, polar } in stretches {
            if to - from > CRACK {
                let distance = polar.length().recip();
                let wall = (polar != NO_WALL).then(|| (fan.unturned(polar * distance), distance));
                let ends = [from, to].map(|at| fan.unturned(direction(at)).unit());
                wedges.push(whole.part(ends, wall));
            }
            from = to;
        }
    }
    Ok(wedges)
}

/// The directions within half a turn, in a frame whose x axis runs along their middle.
struct Fan {
    axis: Point,
    /// The [`slope`] of the last. That of the first is its negative.
    end: f64,
}

/// The directions from the end of the last stretch up to a [`slope`], and the wall that they meet.
#[derive(Clone, Copy)]
struct Stretch {
    to: f64,
    polar: Point,
}

type Stretches = SmallVec<[Stretch; 5]>;

/// Grows with the angle, from -1 straight down to 1 straight up, and needs no trigonometry.
fn slope(direction: Point) -> f64 {
    direction.y / (direction.x.abs() + direction.y.abs())
}

fn direction(slope: f64) -> Point {
    Point::new(1.0 - slope.abs(), slope)
}

impl Fan {
    fn new(first: Point, last: Point) -> Self {
        let fan = Self { axis: bisector(first, last), end: 0.0 };
        Self { end: slope(fan.turned(last)).max(10.0 * CRACK), ..fan }
    }

    fn turned(&self, vector: Point) -> Point {
        Point::new(self.axis.dot(vector), self.axis.cross(vector))
    }

    fn unturned(&self, vector: Point) -> Point {
        self.axis * vector.x + self.axis.normal() * vector.y
    }

    /// The fan with only this wall in it, unless the wall hides nothing.
    fn shadow(&self, wall: [Point; 2]) -> Option<Stretches> {
        let [a, b] = wall.map(|end| self.turned(end));
        // The difference of the ends keeps the precision of a short wall that is far away.
        let [a, b] = if a.cross(b - a) > 0.0 { [a, b] } else { [b, a] };
        let polar = (a - b).normal() * a.cross(b - a).recip();
        // An end behind the apex puts the wall right across that flank.
        let from = if a.x > 0.0 { slope(a) } else { -1.0 }.max(-self.end);
        let to = if b.x > 0.0 { slope(b) } else { 1.0 }.min(self.end);
        ((a.x > 0.0 || b.x > 0.0) && from < to && polar.length().is_finite()).then(|| {
            let stretches = [(from, NO_WALL), (to, polar), (self.end, NO_WALL)];
            SmallVec::from_slice(&stretches.map(|(to, polar)| Stretch { to, polar }))
        })
    }
}

/// In each direction, the nearer wall of two fans.
#[allow(clippy::needless_pass_by_value, reason = "it reduces an iterator")]
fn nearer(ours: Stretches, theirs: Stretches) -> Stretches {
    let mut merged = Stretches::new();
    let mut push = |to, polar| match merged.last_mut() {
        Some(last) if last.polar == polar || last.to >= to => last.to = last.to.max(to),
        _ => merged.push(Stretch { to, polar }),
    };
    let (mut ours, mut theirs) = (ours.as_slice(), theirs.as_slice());
    let mut from = ours.last().map_or(0.0, |last| -last.to);
    while let ([a, later_ours @ ..], [b, later_theirs @ ..]) = (ours, theirs) {
        let (to, lead) = (a.to.min(b.to), a.polar - b.polar);
        let nearer_at = |at: f64| if lead.dot(direction(at)) >= 0.0 { a.polar } else { b.polar };
        let level = slope(lead.normal() * -lead.y.signum());
        if a.polar != NO_WALL && b.polar != NO_WALL && from < level && level < to {
            push(level, nearer_at(from.midpoint(level)));
            from = level;
        }
        push(to, nearer_at(from.midpoint(to)));
        from = to;
        (ours, theirs) = (
            if a.to == to { later_ours } else { ours },
            if b.to == to { later_theirs } else { theirs },
        );
    }
    merged
}
