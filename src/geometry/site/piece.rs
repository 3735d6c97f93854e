//! The connected pieces that views and obstacles have inside the area, and where they meet.
//!
//! A convex shape in a convex room is a convex *cell*. Two things meet in the area exactly when two
//! of their cells in one room do.

use std::ops::Range;

use itertools::Itertools;

use super::area::{Area, Beyond};
use super::shape::{HalfPlane, Shape, encloses, meets_disc};
use super::{Plan, margin};
use crate::geometry::curve::Circle;
use crate::geometry::index::BoxIndex;
use crate::geometry::{Bounds, Endless, Patience, Point, Sector, Span};

/// No more cells than this are asked where their piece lies, since that is only a guide.
const SAMPLED_CELLS: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    shape: Shape,
    /// The cell is the part of this that lies in the shape's disc.
    polygon: Box<[Point]>,
    /// Some of its points that lie far apart. They prove most overlaps at once.
    witnesses: Box<[Point]>,
    bounds: Bounds,
    room: usize,
    /// With these, the cells of a piece are connected on the unrolled perimeter.
    turns: i32,
}

impl Cell {
    fn new(shape: &Shape, hull: &[HalfPlane], room: usize, area: &Area) -> Option<Self> {
        let corners = &area.rooms[room].corners;
        let polygon = hull.iter().fold(shape.clip(corners), |polygon, plane| plane.clip(&polygon));
        if !shape.disc.map_or(!polygon.is_empty(), |disc| meets_disc(&polygon, disc)) {
            return None;
        }
        let witness = |&corner: &Point| match shape.disc {
            Some(disc @ Circle { centre, radius }) if !disc.contains(corner) => {
                let on_arc = centre + (corner - centre).unit() * radius * 0.999_999;
                (encloses(corners, on_arc) && shape.contains(on_arc)).then_some(on_arc)
            }
            _ => Some(corner),
        };
        let is_near = |a: &Point, b: &Point| {
            shape.disc.is_some_and(|disc| (*a - *b).length() < disc.radius / 3.0)
        };
        let witnesses = polygon.iter().filter_map(witness).dedup_by(is_near).take(5).collect();
        let (bounds, polygon) = (Bounds::of(&polygon), polygon.as_slice().into());
        Some(Self { shape: shape.clone(), polygon, witnesses, bounds, room, turns: 0 })
    }

    /// About the stretch of the unrolled area that it covers.
    fn span(&self, area: &Area) -> Span {
        let points = if self.witnesses.is_empty() { &self.polygon } else { &self.witnesses };
        let unrolled = f64::from(self.turns) * area.length();
        let positions = points.iter().map(|&it| area.position(it, Some(self.room)) + unrolled);
        positions.map(|it| Span::around(it, 0.0)).fold(Span::EMPTY, Span::join)
    }

    fn meets(&self, other: &Self) -> bool {
        let holds_witness = |a: &Self, b: &Self| b.witnesses.iter().any(|&it| a.shape.contains(it));
        self.room == other.room
            && self.bounds.meets(other.bounds)
            && (holds_witness(self, other)
                || holds_witness(other, self)
                || self.shape.meets(&other.polygon, other.shape.disc))
    }
}

/// The places of one room's cells, among some that are sorted by room.
fn in_room(cells: &[Cell], room: usize) -> Range<usize> {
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
    fn join(self, other: Self) -> Self {
        Self {
            left: self.left || other.left,
            right: self.right || other.right,
            round: self.round || other.round,
        }
    }
}

/// Cells, and other things, with the joints between them.
#[derive(Default)]
struct Assembly {
    cells: Vec<Cell>,
    /// For each cell, and then for each other thing.
    reach: Vec<Reach>,
    /// The things that each meets, and the turns that those have more.
    joints: Vec<Vec<(usize, i32)>>,
}

impl Assembly {
    /// Adds the cells of a shape that lies within `hull` and `bounds`, and returns their numbers.
    fn add_shape(
        &mut self,
        shape: &Shape,
        hull: &[HalfPlane],
        bounds: Bounds,
        area: &Area,
    ) -> Range<usize> {
        let (first, rooms) = (self.cells.len(), area.index.meeting(bounds).sorted_unstable());
        self.cells.extend(rooms.filter_map(|&room| Cell::new(shape, hull, room, area)));
        self.reach.resize(self.cells.len(), Reach::default());
        self.joints.resize(self.cells.len(), Vec::new());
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

    fn add(&mut self, reach: Reach) -> usize {
        self.reach.push(reach);
        self.joints.push(Vec::new());
        self.joints.len() - 1
    }

    fn join(&mut self, from: usize, to: usize, turns: i32) {
        self.joints[from].push((to, turns));
        self.joints[to].push((from, -turns));
    }

    fn join_if_meeting(&mut self, a: usize, b: usize) {
        if self.cells[a].meets(&self.cells[b]) {
            self.join(a, b, 0);
        }
    }

    /// The reach of each connected set and, for each thing, its set and its turns.
    fn sets(&self) -> (Vec<Reach>, Vec<(usize, i32)>) {
        let (mut sets, mut places) = (Vec::new(), vec![None; self.joints.len()]);
        for first in 0..places.len() {
            if places[first].is_some() {
                continue;
            }
            let (mut reach, mut waiting) = (Reach::default(), vec![(first, 0)]);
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
        (sets, places.into_iter().flatten().collect())
    }
}

/// The connected parts, inside the area, of the obstacles that block passage. Each joins all the
/// views that touch it, for free.
#[derive(Debug)]
pub(super) struct Links {
    reach: Vec<Reach>,
    /// Each with its link.
    cells: BoxIndex<(Cell, usize)>,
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
        let index = BoxIndex::new(assembly.cells.iter().map(|cell| cell.bounds).zip(0..));
        for at in 0..assembly.cells.len() {
            let later = index.meeting(assembly.cells[at].bounds).filter(|&&other| other > at);
            later.for_each(|&other| assembly.join_if_meeting(at, other));
        }
        let (reach, places) = assembly.sets();
        let closes = |reach: Reach| reach.round || (reach.left && reach.right);
        if let Some(at) = places.iter().position(|&(link, _)| closes(reach[link])) {
            return Err(obstacles[at]);
        }
        let cells = (assembly.cells.into_iter().zip(places))
            .map(|(cell, (link, turns))| (cell.bounds, (Cell { turns, ..cell }, link)));
        Ok(Self { reach, cells: BoxIndex::new(cells) })
    }
}

/// A part of a view that is connected inside the area, by itself or through links.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// Sorted by room.
    cells: Vec<Cell>,
    pub(in crate::geometry) reach: Reach,
    /// The links that it touches, each with its turns. One at a side joins nothing that matters.
    pub(in crate::geometry) links: Vec<(usize, i32)>,
    /// The stretch of the area that it covers. On a perimeter, its middle is in the first turn.
    pub(in crate::geometry) span: Span,
    pub(in crate::geometry) bounds: Bounds,
}

/// Whether two pieces meet with turns that differ by an even number, and by an odd one.
pub(in crate::geometry) type Parities = [bool; 2];

impl Piece {
    const EMPTY: Self = Self {
        cells: Vec::new(),
        reach: Reach { left: false, right: false, round: false },
        links: Vec::new(),
        span: Span::EMPTY,
        bounds: Bounds::EMPTY,
    };

    pub(in crate::geometry) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// How the two share a point. Their links are not asked.
    pub(in crate::geometry) fn meetings<P: Patience>(
        &self,
        other: &Self,
        patience: &P,
    ) -> Result<Parities, P::Stop> {
        let mut parities = [false; 2];
        let near = self.cells.iter().filter(|cell| cell.bounds.meets(other.bounds));
        for (step, ours) in near.enumerate() {
            patience.check_now_and_then(step)?;
            for theirs in &other.cells[in_room(&other.cells, ours.room)] {
                let known = &mut parities[((ours.turns - theirs.turns) & 1) as usize];
                *known = *known || ours.meets(theirs);
            }
        }
        Ok(parities)
    }

    /// Whether the two share a point or a link.
    pub(in crate::geometry) fn overlaps(&self, other: &Self) -> bool {
        let Ok(meetings) = self.meetings(other, &Endless);
        let mut links = self.links.iter().cartesian_product(&other.links);
        meetings != [false; 2] || links.any(|(ours, theirs)| ours.0 == theirs.0)
    }

    fn sorted_by_room(mut self) -> Self {
        self.cells.sort_by_key(|cell| cell.room);
        self
    }

    /// Unrolls a perimeter so that the piece's middle comes within half a turn of `position`.
    fn moved_to(mut self, position: f64, area: &Area) -> Self {
        if let Some(period) = area.period().filter(|_| !self.cells.is_empty()) {
            let turns = ((position - self.span.middle()) / period).round() as i32;
            self.cells.iter_mut().for_each(|cell| cell.turns += turns);
            self.links.iter_mut().for_each(|link| link.1 += turns);
            self.span = self.span.moved(f64::from(turns) * period);
        }
        self
    }
}

impl Plan {
    /// What `sector` sees of the area. A view that sees nothing has one empty piece.
    pub(in crate::geometry) fn pieces<P: Patience>(
        &self,
        sector: &Sector,
        patience: &P,
    ) -> Result<Vec<Piece>, P::Stop> {
        let (area, mut assembly) = (&self.area, self.cells_of(sector, patience)?);
        let mut links: Vec<(usize, usize)> = Vec::new();
        for at in 0..assembly.cells.len() {
            patience.check_now_and_then(at)?;
            for (cell, link) in self.links.cells.meeting(assembly.cells[at].bounds) {
                if cell.meets(&assembly.cells[at]) {
                    let known = links.iter().find(|known| known.0 == *link).map(|known| known.1);
                    let thing = known.unwrap_or_else(|| assembly.add(self.links.reach[*link]));
                    links.extend(known.is_none().then_some((*link, thing)));
                    assembly.join(at, thing, -cell.turns);
                }
            }
        }

        let (sets, places) = assembly.sets();
        let mut pieces =
            sets.into_iter().map(|reach| Piece { reach, ..Piece::EMPTY }).collect_vec();
        for (cell, &(piece, turns)) in assembly.cells.into_iter().zip(&places) {
            let piece = &mut pieces[piece];
            piece.bounds = piece.bounds.join(cell.bounds);
            piece.cells.push(Cell { turns, ..cell });
        }
        for piece in &mut pieces {
            let sample = piece.cells.iter().step_by(1 + piece.cells.len() / SAMPLED_CELLS);
            piece.span = sample.map(|cell| cell.span(area)).fold(Span::EMPTY, Span::join);
        }
        for (link, thing) in links {
            let (Reach { left, right, .. }, (piece, turns)) =
                (self.links.reach[link], places[thing]);
            pieces[piece].links.extend((!left && !right).then_some((link, turns)));
        }
        pieces.resize(pieces.len().max(1), Piece::EMPTY);
        let finished = |piece: Piece| piece.sorted_by_room().moved_to(area.length() / 2.0, area);
        Ok(pieces.into_iter().map(finished).collect())
    }

    /// All that `sector` sees of the area, as if it were connected.
    pub(in crate::geometry) fn whole_view<P: Patience>(
        &self,
        sector: &Sector,
        patience: &P,
    ) -> Result<Piece, P::Stop> {
        let whole = self.pieces(sector, patience)?.into_iter().reduce(|mut whole, piece| {
            let piece = piece.moved_to(whole.span.middle(), &self.area);
            whole.cells.extend(piece.cells);
            whole.links.extend(piece.links);
            let (reach, span) = (whole.reach.join(piece.reach), whole.span.join(piece.span));
            Piece { reach, span, bounds: whole.bounds.join(piece.bounds), ..whole }
        });
        let whole = whole.unwrap_or(Piece::EMPTY).sorted_by_room();
        Ok(whole.moved_to(self.area.length() / 2.0, &self.area))
    }

    /// Wedges meet only their neighbours, apart from the apex, where their neighbours meet too.
    fn cells_of<P: Patience>(&self, sector: &Sector, patience: &P) -> Result<Assembly, P::Stop> {
        let (margin, mut assembly) = (margin::VIEW * self.tolerance, Assembly::default());
        let wedges = self.wedges(sector, patience)?.into_iter().enumerate().map(|(step, wedge)| {
            patience.check_now_and_then(step)?;
            let (shape, hull) = (wedge.grown(margin), wedge.tangents(margin));
            let bounds = Bounds::around(wedge.disc.centre, wedge.disc.radius + margin);
            Ok(assembly.add_shape(&shape, &hull, bounds, &self.area))
        });
        let wedges: Vec<_> = wedges.filter_ok(|cells| !cells.is_empty()).try_collect()?;
        for (ours, next) in wedges.into_iter().circular_tuple_windows().filter(|(a, b)| a != b) {
            for at in ours {
                let beside = in_room(&assembly.cells[next.clone()], assembly.cells[at].room);
                beside.for_each(|other| assembly.join_if_meeting(at, next.start + other));
            }
        }
        Ok(assembly)
    }
}
