//! Closes the cracks that rounded coordinates leave between walls that touch.

use itertools::Itertools;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::edges::segment;
use crate::geometry::{Bounds, Point};

/// The widest crack that is closed. Degrees with seven decimals are up to 8 mm off.
pub(super) const CRACK_METRES: f64 = 0.02;

/// Makes `lines` that come within `gap` of each other share a corner there, and counts the changes.
/// No corner of the first moves.
pub(super) fn weld(lines: &mut [&mut Vec<Point>], gap: f64) -> usize {
    merge_corners(lines, gap) + split_edges(lines, gap)
}

/// Moves each corner onto any that an earlier line has nearby.
fn merge_corners(lines: &mut [&mut Vec<Point>], gap: f64) -> usize {
    let (mut earlier, mut moved) = (RTree::new(), 0);
    // A line that is no longer than a crack could shrink to a point.
    for line in lines.iter_mut().filter(|line| Bounds::of(line).size() > 2.0 * gap) {
        let mut new = Vec::new();
        for corner in line.iter_mut() {
            let nearest = earlier.nearest_neighbor([corner.x, corner.y]);
            let nearest = nearest.map(|&[x, y]: &[f64; 2]| Point::new(x, y));
            match nearest.filter(|&nearest| (nearest - *corner).length() < gap) {
                Some(nearest) => {
                    moved += usize::from(std::mem::replace(corner, nearest) != nearest);
                }
                None => new.push([corner.x, corner.y]),
            }
        }
        new.into_iter().for_each(|corner| earlier.insert(corner));
    }
    moved
}

/// Adds each corner to the nearest edge of every other line that passes by.
fn split_edges(lines: &mut [&mut Vec<Point>], gap: f64) -> usize {
    let edges = lines.iter().enumerate().flat_map(|(line, corners)| {
        let edges = corners.array_windows().enumerate().filter(|(_, [from, to])| from != to);
        edges.map(move |(at, &ends)| GeomWithData::new(segment(ends), (line, at)))
    });
    let edges = RTree::bulk_load(edges.collect());
    let corners = lines.iter().flat_map(|line| line.iter().copied());
    let mut additions = Vec::new();
    for corner in corners.unique_by(|it| [it.x, it.y].map(f64::to_bits)) {
        let near = edges.nearest_neighbor_iter_with_distance_2([corner.x, corner.y]);
        let near = near.take_while(|&(_, squared)| squared < gap * gap);
        for (line, at) in near.map(|(edge, _)| edge.data).unique_by(|&(line, _)| line) {
            let (from, to) = (lines[line][at], lines[line][at + 1]);
            let share = (corner - from).dot(to - from) / (to - from).dot(to - from);
            if 0.0 < share && share < 1.0 {
                additions.push(((line, at), share, corner));
            }
        }
    }
    additions.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for &((line, at), _, corner) in additions.iter().rev() {
        lines[line].insert(at + 1, corner);
    }
    additions.len()
}
