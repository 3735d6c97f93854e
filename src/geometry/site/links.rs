//! The obstacles that block passage, as far as they join views.

use itertools::Itertools;

use super::area::Area;
use super::assembly::{Assembly, Reach};
use super::cell::Cell;
use super::frames::FrameTree;
use super::margin;
use super::shape::Shape;
use crate::geometry::{Bounds, Point};

/// The connected parts, inside the area, of the obstacles that block passage. Each joins all the
/// views that touch it, for free.
#[derive(Debug)]
pub(super) struct Links {
    pub reach: Vec<Reach>,
    /// Each with its link.
    cells: Vec<(Cell, usize)>,
    index: FrameTree,
}

impl Links {
    /// The links of convex `tiles`, each given with its obstacle, or else an obstacle of a link that
    /// closes the way by itself.
    pub fn new<'t>(
        tiles: impl Iterator<Item = (&'t [Point], usize)>,
        area: &Area,
        tolerance: f64,
    ) -> Result<Self, usize> {
        let (margin, mut assembly, mut obstacles) =
            (margin::LINK * tolerance, Assembly::default(), Vec::new());
        for (tile, obstacle) in tiles {
            let bounds = Bounds::of(tile).grown(2.0 * margin);
            let cells = assembly.add_shape(&Shape::around(tile, margin), &[], bounds, area);
            obstacles.resize(cells.end, obstacle);
        }
        let index = FrameTree::new(assembly.cells.iter().map(Cell::polygon), tolerance);
        for at in 0..assembly.cells.len() {
            let later = index.near(assembly.cells[at].probe()).filter(|&other| other > at);
            later.sorted_unstable().for_each(|other| assembly.join_if_meeting(at, other));
        }
        let (reach, places) = assembly.sets();
        let closes = |reach: Reach| reach.round || (reach.left && reach.right);
        if let Some(at) = places.iter().position(|&(link, _)| closes(reach[link])) {
            return Err(obstacles[at]);
        }
        let mut cells = assembly.cells;
        cells.iter_mut().zip(&places).for_each(|(cell, place)| cell.turns = place.1);
        let cells = cells.into_iter().zip(places.into_iter().map(|(link, _)| link)).collect();
        Ok(Self { reach, cells, index })
    }

    /// The link and the turns of each of their cells that `cell` meets.
    pub fn meeting(&self, cell: &Cell) -> impl Iterator<Item = (usize, i32)> {
        let near = self.index.near(cell.probe()).map(|at| &self.cells[at]);
        near.filter(|(ours, _)| ours.meets(cell)).map(|(ours, link)| (*link, ours.turns))
    }
}
