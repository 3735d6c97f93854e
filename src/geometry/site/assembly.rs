//! Sorts cells into the sets that are connected inside the area.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::area::{Area, Beyond};
use super::cell::Cell;
use super::frames::Probe;
use super::shape::{HalfPlane, Shape, corners_of};
use crate::geometry::Bounds;

/// The places of one room's cells, among some that are sorted by room.
pub(super) fn in_room(cells: &[Cell], room: usize) -> Range<usize> {
    cells.partition_point(|cell| cell.room < room)..cells.partition_point(|cell| cell.room <= room)
}

/// What a connected set does by itself.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reach {
    pub left: bool,
    pub right: bool,
    /// It goes all round a perimeter.
    pub round: bool,
}

impl Reach {
    pub(super) fn join(self, other: Self) -> Self {
        Self {
            left: self.left || other.left,
            right: self.right || other.right,
            round: self.round || other.round,
        }
    }
}

/// Cells, and other things, with the joints between them.
#[derive(Default)]
pub(super) struct Assembly {
    pub cells: Vec<Cell>,
    /// For each cell, and then for each other thing.
    reach: SmallVec<[Reach; 8]>,
    /// The things that each meets, and the turns that those have more.
    joints: Vec<SmallVec<[(usize, i32); 4]>>,
}

impl Assembly {
    pub fn with_capacity(cells: usize) -> Self {
        let (cells, joints) = (Vec::with_capacity(cells), Vec::with_capacity(2 * cells));
        Self { cells, joints, reach: SmallVec::new() }
    }

    /// Adds the cells of a shape that lies within `hull` and `bounds`, and returns their numbers.
    pub fn add_shape(
        &mut self,
        shape: &Shape,
        hull: &[HalfPlane],
        bounds: Bounds,
        area: &Area,
    ) -> Range<usize> {
        let probe = Probe { polygon: &corners_of(bounds), bounds, planes: &shape.planes };
        let mut rooms: SmallVec<[_; 4]> = area.rooms_near(probe).collect();
        rooms.sort_unstable();
        let first = self.cells.len();
        self.cells.extend(rooms.into_iter().filter_map(|room| Cell::new(shape, hull, room, area)));
        self.reach.resize(self.cells.len(), Reach::default());
        self.joints.resize(self.cells.len(), SmallVec::new());
        for at in first..self.cells.len() {
            let doors = &area.rooms[self.cells[at].room].doors;
            for &(_, beyond) in doors.iter().filter(|(door, _)| shape.meets(door, None)) {
                match beyond {
                    Beyond::Left => self.reach[at].left = true,
                    Beyond::Right => self.reach[at].right = true,
                    Beyond::Room(room, turns) => {
                        let next = in_room(&self.cells[first..], room);
                        next.for_each(|next| self.join(at, first + next, turns));
                    }
                }
            }
        }
        first..self.cells.len()
    }

    pub fn add(&mut self, reach: Reach) -> usize {
        self.reach.push(reach);
        self.joints.push(SmallVec::new());
        self.joints.len() - 1
    }

    pub fn join(&mut self, from: usize, to: usize, turns: i32) {
        self.joints[from].push((to, turns));
        self.joints[to].push((from, -turns));
    }

    pub fn join_if_meeting(&mut self, a: usize, b: usize) {
        if self.cells[a].meets(&self.cells[b]) {
            self.join(a, b, 0);
        }
    }

    /// The reach of each connected set and, for each thing, its set and its turns.
    pub fn sets(&self) -> (Vec<Reach>, Vec<(usize, i32)>) {
        let (mut sets, mut places) = (Vec::new(), vec![None; self.joints.len()]);
        for first in 0..places.len() {
            if places[first].is_some() {
                continue;
            }
            let mut reach = Reach::default();
            let mut waiting: SmallVec<[_; 16]> = smallvec![(first, 0)];
            while let Some((at, turns)) = waiting.pop() {
                if let Some((_, known)) = places[at] {
                    reach.round |= (turns - known) % 2 != 0;
                } else {
                    (places[at], reach) = (Some((sets.len(), turns)), reach.join(self.reach[at]));
                    waiting
                        .extend(self.joints[at].iter().map(|&(next, more)| (next, turns + more)));
                }
            }
            sets.push(reach);
        }
        (sets, places.into_iter().map(Option::unwrap_or_default).collect())
    }
}
