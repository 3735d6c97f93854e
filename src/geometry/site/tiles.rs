//! Cuts any polygon into convex tiles.
//!
//! A constrained Delaunay triangulation is thinned out as Hertel and Mehlhorn do: a diagonal goes
//! wherever both of its ends stay convex.

use itertools::Itertools;
use spade::handles::{FixedDirectedEdgeHandle, FixedFaceHandle, PossiblyOuterTag};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::shape::{centre_of, is_right_of, signed_area};
use crate::geometry::index::BoxIndex;
use crate::geometry::{Bounds, Endless, Patience, Point, Span};

/// Larger tiles would be fewer, but each takes longer to clip.
const MOST_CORNERS: usize = 8;

type Mesh = ConstrainedDelaunayTriangulation<Point2<f64>>;
type Edge = FixedDirectedEdgeHandle;

/// A convex polygon or, where an outline has no width, a segment.
#[derive(Debug)]
pub(super) struct Tile {
    /// Counter-clockwise.
    pub corners: Vec<Point>,
    /// The tile beyond the edge that starts at each corner.
    pub beyond: Vec<Option<usize>>,
}

impl Tile {
    /// Each edge, and the tile beyond it.
    pub fn edges(&self) -> impl Iterator<Item = ([Point; 2], Option<usize>)> {
        let edges = self.corners.iter().copied().circular_tuple_windows().map(|(a, b)| [a, b]);
        edges.zip(self.beyond.iter().copied())
    }
}

/// The tiles of what closed lines enclose by the even-odd rule, and an edge that crosses another,
/// if there is one. The tiles then take no account of that edge.
type Tiling = (Vec<Tile>, Option<[Point; 2]>);

pub(super) fn tiles(rings: &[Vec<Point>]) -> Tiling {
    let Ok(tiling) = tiles_within(rings, &Endless);
    tiling
}

pub(super) fn tiles_within<P: Patience>(
    rings: &[Vec<Point>],
    patience: &P,
) -> Result<Tiling, P::Stop> {
    patience.check()?;
    let (points, mut edges) = (rings.concat(), Vec::new());
    for ring in rings {
        let first = edges.len();
        edges.extend((first..first + ring.len()).circular_tuple_windows().map(|(a, b)| [a, b]));
    }
    edges.retain(|&[a, b]| points[a] != points[b]);
    let vertices = points.iter().map(|it| spade::mitigate_underflow(Point2::new(it.x, it.y)));
    let Ok(mut mesh) = Mesh::bulk_load(vertices.clone().collect()) else {
        return Ok((Vec::new(), None));
    };
    let mut handles = Vec::new();
    for (step, vertex) in vertices.enumerate() {
        patience.check_now_and_then(step)?;
        handles.extend(mesh.insert(vertex).ok());
    }
    let mut crossing = None;
    for (step, &[a, b]) in edges.iter().enumerate() {
        patience.check_now_and_then(step)?;
        if handles[a] != handles[b] && mesh.try_add_constraint(handles[a], handles[b]).is_empty() {
            crossing.get_or_insert([points[a], points[b]]);
        }
    }
    let edges = edges.into_iter().map(|ends| ends.map(|end| points[end]));
    let outline = BoxIndex::new(edges.map(|ends| (Bounds::of(&ends), ends)));
    let is_inside = inner_faces(&mesh, &outline, patience)?;
    Ok((Merger::new(&mesh, &is_inside).into_tiles(patience)?, crossing))
}

/// A point well inside what closed lines enclose.
pub(super) fn point_inside<P: Patience>(
    rings: &[Vec<Point>],
    patience: &P,
) -> Result<Option<Point>, P::Stop> {
    let tiles = tiles_within(rings, patience)?.0.into_iter().map(|tile| tile.corners);
    Ok(tiles.max_by(|a, b| signed_area(a).total_cmp(&signed_area(b))).map(|tile| centre_of(&tile)))
}

fn start_of(mesh: &Mesh, edge: Edge) -> Point {
    let Point2 { x, y } = mesh.directed_edge(edge).from().position();
    Point::new(x, y)
}

/// Which faces lie inside. The faces that no line parts are alike, so the largest speaks for all.
fn inner_faces<P: Patience>(
    mesh: &Mesh,
    outline: &BoxIndex<[Point; 2]>,
    patience: &P,
) -> Result<Vec<bool>, P::Stop> {
    let edges_of = |face: FixedFaceHandle<PossiblyOuterTag>| match mesh.face(face).as_inner() {
        Some(face) => face.adjacent_edges().to_vec(),
        None => mesh.convex_hull().collect_vec(),
    };
    let mut is_inside = vec![None; mesh.num_all_faces()];
    for first in mesh.fixed_all_faces() {
        if is_inside[first.index()].is_some() {
            continue;
        }
        let (mut alike, mut next) = (vec![first], 0);
        is_inside[first.index()] = Some(false);
        while let Some(&face) = alike.get(next) {
            patience.check_now_and_then(face.index())?;
            next += 1;
            for edge in edges_of(face).into_iter().filter(|edge| !edge.is_constraint_edge()) {
                let beyond = edge.rev().face().fix();
                if is_inside[beyond.index()].is_none() {
                    is_inside[beyond.index()] = Some(false);
                    alike.push(beyond);
                }
            }
        }
        if alike.iter().any(FixedFaceHandle::is_outer) {
            continue;
        }
        let corners = |&face| edges_of(face).iter().map(|e| start_of(mesh, e.fix())).collect_vec();
        let largest =
            alike.iter().map(corners).max_by(|a, b| signed_area(a).total_cmp(&signed_area(b)));
        let verdict = largest.map(|triangle| {
            let centre = centre_of(&triangle);
            let ray =
                Bounds { x: Span { from: centre.x, to: f64::MAX }, y: Span::around(centre.y, 0.0) };
            outline.meeting(ray).filter(|&&edge| is_right_of(edge, centre)).count() % 2 == 1
        });
        alike.iter().for_each(|face| is_inside[face.index()] = verdict);
    }
    Ok(is_inside.into_iter().map(Option::unwrap_or_default).collect())
}

/// The tiles as cycles of directed edges.
struct Merger<'a> {
    mesh: &'a Mesh,
    /// For each edge that still has a tile to its left, the next edge of that tile.
    next: Vec<Option<Edge>>,
}

impl<'a> Merger<'a> {
    fn new(mesh: &'a Mesh, is_inside: &[bool]) -> Self {
        let mut next = vec![None; mesh.num_directed_edges()];
        for edge in mesh.directed_edges().filter(|edge| is_inside[edge.face().index()]) {
            next[edge.index()] = Some(edge.next().fix());
        }
        for edge in mesh.directed_edges().filter(|edge| edge.is_constraint_edge()) {
            if !is_inside[edge.face().index()] && !is_inside[edge.rev().face().index()] {
                next[edge.index()] = Some(edge.rev().fix());
            }
        }
        Self { mesh, next }
    }

    /// The edges of the tile to the left of `first`, from that one on.
    fn cycle(&self, first: Edge) -> Vec<Edge> {
        let next = |edge: &Edge| self.next[edge.index()].filter(|&next| next != first);
        std::iter::successors(Some(first), next).collect()
    }

    fn remove_if_convex(&mut self, diagonal: Edge) {
        let [ours, theirs] = [diagonal, diagonal.rev()].map(|edge| self.cycle(edge));
        let joints = [(&ours, &theirs), (&theirs, &ours)].map(|(a, b)| (a[a.len() - 1], b[1]));
        let is_convex = |&(arriving, leaving): &(Edge, Edge)| {
            let [a, b, c] = [arriving, leaving, leaving.rev()].map(|it| start_of(self.mesh, it));
            (b - a).cross(c - b) >= 0.0 && a != c
        };
        if ours.len() + theirs.len() - 2 <= MOST_CORNERS && joints.iter().all(is_convex) {
            joints.into_iter().for_each(|(edge, next)| self.next[edge.index()] = Some(next));
            [self.next[diagonal.index()], self.next[diagonal.rev().index()]] = [None; 2];
        }
    }

    fn into_tiles<P: Patience>(mut self, patience: &P) -> Result<Vec<Tile>, P::Stop> {
        let mesh = self.mesh;
        let diagonals = (mesh.undirected_edges().filter(|edge| !edge.is_constraint_edge()))
            .sorted_by(|a, b| b.length_2().total_cmp(&a.length_2()));
        for diagonal in diagonals.map(|edge| edge.as_directed().fix()) {
            patience.check_now_and_then(diagonal.as_undirected().index())?;
            if self.next[diagonal.index()].is_some() {
                self.remove_if_convex(diagonal);
            }
        }
        let (mut cycles, mut tile_of) = (Vec::new(), vec![None; self.next.len()]);
        for edge in mesh.fixed_directed_edges().filter(|edge| self.next[edge.index()].is_some()) {
            if tile_of[edge.index()].is_none() {
                let cycle = self.cycle(edge);
                cycle.iter().for_each(|edge| tile_of[edge.index()] = Some(cycles.len()));
                cycles.push(cycle);
            }
        }
        let tile = |cycle: Vec<Edge>| Tile {
            corners: cycle.iter().map(|&edge| start_of(mesh, edge)).collect(),
            beyond: cycle.iter().map(|edge| tile_of[edge.rev().index()]).collect(),
        };
        Ok(cycles.into_iter().map(tile).collect())
    }
}
