//! What makes a site valid.

use std::fmt::{self, Display};

use itertools::Itertools;

use super::Obstacle;
use super::area::Area;
use super::shape::{encloses, nearest_on};
use super::tiles::{point_inside, tiles};
use crate::geometry::index::BoxIndex;
use crate::geometry::{Bounds, Endless, Point};
use crate::limits;

/// Why some lines and obstacles are not a site.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct InvalidSite {
    /// The position in the list of the obstacle at fault, if one is.
    pub obstacle: Option<usize>,
    fault: String,
}

impl InvalidSite {
    fn new(fault: impl Display) -> Self {
        Self { obstacle: None, fault: fault.to_string() }
    }

    pub(super) fn of_obstacle(index: usize, fault: impl Display) -> Self {
        Self { obstacle: Some(index), ..Self::new(fault) }
    }
}

impl Display for InvalidSite {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.obstacle {
            Some(index) => write!(f, "site, obstacle {}: {}", index + 1, self.fault),
            None => write!(f, "site: {}", self.fault),
        }
    }
}

type Checked<T = ()> = Result<T, InvalidSite>;

/// Checks the number of points and their values.
pub(super) fn numbers(entry: &[Point], exit: &[Point], obstacles: &[Obstacle]) -> Checked {
    let of_obstacles = obstacles.iter().flat_map(Obstacle::lines).map(Vec::len).sum::<usize>();
    let sizes = [
        (entry.len() + exit.len(), limits::SITE_POINTS, "points on its entry and exit"),
        (obstacles.len(), limits::OBSTACLES, "obstacles"),
        (of_obstacles, limits::OBSTACLE_POINTS, "points on its obstacles"),
    ];
    if let Some((count, limit, things)) = sizes.into_iter().find(|(count, limit, _)| count > limit)
    {
        return Err(InvalidSite::new(format_args!(
            "it has {count} {things} and the limit is {limit}; simplify it, or split it"
        )));
    }
    let fault_in = |name: &str, line: &[Point]| {
        let is_fair = |it: &Point| it.x.abs() <= limits::LENGTH && it.y.abs() <= limits::LENGTH;
        let (number, Point { x, y }) = (1..).zip(line).find(|(_, point)| !is_fair(point))?;
        let rule = format_args!("finite numbers within ±{:e}", limits::LENGTH);
        Some(format!("point {number} of {name} is ({x:?}, {y:?}); use {rule}"))
    };
    if let Some(fault) = fault_in("`entry`", entry).or_else(|| fault_in("`exit`", exit)) {
        return Err(InvalidSite::new(fault));
    }
    obstacles.iter().enumerate().try_for_each(|(index, obstacle)| {
        let fault = obstacle.lines().find_map(|line| fault_in("a line", line));
        fault.map_or(Ok(()), |fault| Err(InvalidSite::of_obstacle(index, fault)))
    })
}

/// The area between two lines that keep `clearance` from each other and from themselves.
pub(super) fn area(entry: &[Point], exit: &[Point], clearance: f64) -> Checked<Area> {
    let lines = [Line::new("`entry`", entry, clearance)?, Line::new("`exit`", exit, clearance)?];
    let [entry, exit] = &lines;
    if entry.is_closed() != exit.is_closed() {
        let [closed, open] = if entry.is_closed() { [entry, exit] } else { [exit, entry] };
        return Err(InvalidSite::new(format_args!(
            "{} is closed and {} is open; for a perimeter, end both with their first point, and \
             for a belt neither",
            closed.name, open.name
        )));
    }
    keep_apart(&[entry.edges().collect(), exit.edges().collect()], clearance, "move them apart")?;
    let (from, to) = (&entry.points, &exit.points);
    if !entry.is_closed() {
        let side = |name, ends| std::iter::once(Edge { name, ends });
        let ring = itertools::chain!(
            entry.edges(),
            side("the side between their last points", [from[from.len() - 1], to[to.len() - 1]]),
            exit.edges().rev().map(|it| Edge { ends: [it.ends[1], it.ends[0]], ..it }),
            side("the side between their first points", [to[0], from[0]]),
        );
        let remedy =
            "let `entry` and `exit` run the same way, with room for a straight side at each end";
        keep_apart(&[ring.collect()], clearance, remedy)?;
        Ok(Area::belt(from, to))
    } else if encloses(from, to[0]) || encloses(to, from[0]) {
        Ok(Area::perimeter(from, to))
    } else {
        Err(InvalidSite::new("`entry` and `exit` lie side by side; put one inside the other"))
    }
}

/// The entry or the exit, without repeated points.
struct Line {
    name: &'static str,
    points: Vec<Point>,
}

#[derive(Clone, Copy)]
struct Edge {
    name: &'static str,
    ends: [Point; 2],
}

impl Line {
    fn new(name: &'static str, points: &[Point], clearance: f64) -> Checked<Self> {
        let is_same = |a: &Point, b: &Point| (*a - *b).length() <= 2.0 * clearance;
        // The triangulation takes a number next to nothing for 0.
        let flushed = |value: f64| if value.abs() < 1e-40 { 0.0 } else { value };
        let points = points.iter().map(|point| Point::new(flushed(point.x), flushed(point.y)));
        let mut points = points.dedup_by(is_same).collect_vec();
        if let [first, _, .., last] = &mut points[..]
            && is_same(first, last)
        {
            *last = *first;
        }
        let line = Self { name, points };
        if line.points.len() < 2 || (line.is_closed() && line.points.len() < 4) {
            return Err(InvalidSite::new(format_args!(
                "{name} has too few different points; give it two, or three if it is closed"
            )));
        }
        Ok(line)
    }

    fn is_closed(&self) -> bool {
        self.points.first() == self.points.last()
    }

    fn edges(&self) -> impl DoubleEndedIterator<Item = Edge> {
        self.points.array_windows().map(|&ends| Edge { name: self.name, ends })
    }
}

/// Refuses lines that come within `clearance` anywhere but at the corner between two edges.
fn keep_apart(lines: &[Vec<Edge>], clearance: f64, remedy: &str) -> Checked {
    let numbered = (lines.iter().enumerate())
        .flat_map(|(line, edges)| (0..edges.len()).map(move |edge| (line, edge)));
    let edge = |(line, at): (usize, usize)| lines[line][at];
    let bounds = |at| Bounds::of(&edge(at).ends).grown(clearance);
    let leads_to = |a: (usize, usize), b: (usize, usize)| {
        b == (a.0, (a.1 + 1) % lines[a.0].len()) && edge(a).ends[1] == edge(b).ends[0]
    };
    let index = BoxIndex::new(numbered.clone().map(|at| (bounds(at), at)));
    for ours in numbered {
        for &theirs in index.meeting(bounds(ours)).filter(|&&theirs| theirs > ours).sorted() {
            let (a, b) = (edge(ours), edge(theirs));
            let corner =
                [(ours, theirs), (theirs, ours)].into_iter().find(|&(a, b)| leads_to(a, b));
            let corner = corner.map(|(first, _)| edge(first).ends[1]);
            if let Some(place) = contact(a.ends, b.ends, corner, clearance) {
                let other = if a.name == b.name { "itself" } else { b.name };
                return Err(InvalidSite::new(format_args!(
                    "{} crosses or touches {other} at {place}; {remedy}",
                    a.name
                )));
            }
        }
    }
    Ok(())
}

/// Where two segments cross or come within `clearance`, other than at a shared `corner`.
fn contact(a: [Point; 2], b: [Point; 2], corner: Option<Point>, clearance: f64) -> Option<Point> {
    let ends = [(a[0], b), (a[1], b), (b[0], a), (b[1], a)];
    let touch = ends.into_iter().find(|&(end, other)| {
        Some(end) != corner && (nearest_on(other, end) - end).length() <= clearance
    });
    let [a0, a1, b0, b1] = ends.map(|(end, [from, to])| (to - from).unit().cross(end - from));
    let straddles = |x: f64, y: f64| x.min(y) < -clearance / 2.0 && x.max(y) > clearance / 2.0;
    let crossing = (straddles(a0, a1) && straddles(b0, b1) && corner.is_none())
        .then(|| a[0] + (a[1] - a[0]) * (a0 / (a0 - a1)));
    touch.map(|(end, _)| end).or(crossing)
}

/// The convex polygons and the segments that make up an obstacle.
pub(super) fn tiles_of(index: usize, obstacle: &Obstacle) -> Checked<Vec<Vec<Point>>> {
    let refuse = |fault: &dyn Display| Err(InvalidSite::of_obstacle(index, fault));
    if !obstacle.is_outline && !obstacle.holes.is_empty() {
        return refuse(&"a line has no `holes`; make it an `outline`, or leave them out");
    }
    if obstacle.edges().next().is_none() {
        return refuse(&"it has too few different points; give it at least two");
    }
    if !obstacle.is_outline {
        return Ok(obstacle.edges().map(Vec::from).collect());
    }
    let mut insides = obstacle.holes.iter().filter_map(|hole| {
        let Ok(inside) = point_inside(std::slice::from_ref(hole), &Endless);
        inside
    });
    if let Some(place) = insides.find(|&place| !encloses(&obstacle.points, place)) {
        return refuse(&format_args!(
            "its hole at {place} lies outside its outline; make that an obstacle of its own"
        ));
    }
    match tiles(&obstacle.lines().cloned().collect_vec()) {
        (tiles, None) => Ok(tiles.into_iter().map(|tile| tile.corners).collect()),
        (_, Some([from, to])) => refuse(&format_args!(
            "its outline crosses itself or a hole between {from} and {to}; list its corners in order"
        )),
    }
}
