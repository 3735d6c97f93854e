//! The connected pieces that views have inside the area, and where they meet.

use std::collections::{BTreeMap, HashSet};

use itertools::Itertools;

use super::area::Area;
use super::assembly::{Assembly, Reach, in_room};
use super::cell::Cell;
use super::frames::{FrameTree, Probe};
use super::shape::{corners_of, edges_of, encloses, nearest_on};
use super::wedge::Wedge;
use super::{Plan, margin};
use crate::geometry::sieve::Clearance;
use crate::geometry::{Bounds, Endless, Patience, Point, Sector, Span};

/// A part of a view that is connected inside the area, by itself or through links.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    cells: Vec<Cell>,
    index: FrameTree,
    /// The turns of its cells, if all have the same.
    pub(in crate::geometry) turns: Option<i32>,
    /// What it surely holds of the core of its sector.
    pub(in crate::geometry) clearance: Option<Clearance>,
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
    /// On a perimeter, the piece is unrolled so that its middle comes near that of the first turn.
    fn new(mut cells: Vec<Cell>, reach: Reach, links: Vec<(usize, i32)>, plan: &Plan) -> Self {
        cells.shrink_to_fit();
        let piece = Self {
            index: FrameTree::new(cells.iter().map(Cell::polygon), plan.tolerance),
            turns: cells.iter().map(|cell| cell.turns).all_equal_value().ok(),
            clearance: None,
            reach,
            links,
            span: Cell::span_of(&cells, &plan.area),
            bounds: cells.iter().map(|cell| cell.bounds).fold(Bounds::EMPTY, Bounds::join),
            cells,
        };
        piece.moved_to(plan.area.length() / 2.0, &plan.area)
    }

    pub(in crate::geometry) fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// How the two share a point. Their links are not asked.
    pub(in crate::geometry) fn meetings<P: Patience>(
        &self,
        other: &Self,
        patience: &P,
    ) -> Result<Parities, P::Stop> {
        let (mut parities, possible) = ([false; 2], self.shared_rooms(other));
        let near = self.cells.iter().filter(|cell| cell.bounds.meets(other.bounds));
        for (step, ours) in near.enumerate() {
            patience.check_now_and_then(step)?;
            for theirs in other.index.near(ours.probe()).map(|at| &other.cells[at]) {
                let known = &mut parities[parity(ours.turns - theirs.turns)];
                *known = *known || ours.meets(theirs);
                if parities == possible {
                    return Ok(parities);
                }
            }
        }
        Ok(parities)
    }

    /// How the two may have cells in one room.
    fn shared_rooms(&self, other: &Self) -> Parities {
        if let (Some(ours), Some(theirs)) = (self.turns, other.turns) {
            return [0, 1].map(|it| it == parity(ours - theirs));
        }
        let theirs: HashSet<_> = other.cells.iter().map(|it| (it.room, parity(it.turns))).collect();
        [0, 1].map(|more| {
            self.cells.iter().any(|it| theirs.contains(&(it.room, parity(it.turns + more))))
        })
    }

    /// Whether the two share a point or a link.
    pub(in crate::geometry) fn overlaps(&self, other: &Self) -> bool {
        let Ok(meetings) = self.meetings(other, &Endless);
        let mut links = self.links.iter().cartesian_product(&other.links);
        meetings != [false; 2] || links.any(|(ours, theirs)| ours.0 == theirs.0)
    }

    /// Unrolls a perimeter so that the piece's middle comes within half a turn of `position`.
    fn moved_to(mut self, position: f64, area: &Area) -> Self {
        if let Some(period) = area.period().filter(|_| !self.cells.is_empty()) {
            let turns = ((position - self.span.middle()) / period).round() as i32;
            self.cells.iter_mut().for_each(|cell| cell.turns += turns);
            self.turns = self.turns.map(|own| own + turns);
            self.links.iter_mut().for_each(|link| link.1 += turns);
            self.span = self.span.moved(f64::from(turns) * period);
        }
        self
    }
}

fn parity(turns: i32) -> usize {
    (turns & 1) as usize
}

impl Plan {
    /// What `sector` sees of the area. A view that sees nothing has one empty piece.
    pub(in crate::geometry) fn pieces<P: Patience>(
        &self,
        sector: &Sector,
        patience: &P,
    ) -> Result<Vec<Piece>, P::Stop> {
        let mut wedges = self.wedges(sector, patience)?;
        if sector.hole > 0.0 {
            wedges = self.parted_at_hole(&wedges, sector);
        }
        let mut assembly = self.cells_of(&wedges, patience)?;
        let things = self.join_links(&mut assembly, patience)?;
        let (sets, places) = assembly.sets();

        let mut links = vec![Vec::new(); sets.len()];
        for (link, thing) in things {
            let (Reach { left, right, .. }, (set, turns)) = (self.links.reach[link], places[thing]);
            links[set].extend((!left && !right).then_some((link, turns)));
        }
        let mut cells = assembly.cells;
        cells.iter_mut().zip(&places).for_each(|(cell, place)| cell.turns = place.1);
        if sets.len() <= 1 {
            let reach = sets.first().copied().unwrap_or_default();
            let whole = Piece::new(cells, reach, links.pop().unwrap_or_default(), self);
            return Ok(vec![Piece { clearance: self.clearance(&whole, sector, &wedges), ..whole }]);
        }
        let mut parts = vec![Vec::new(); sets.len()];
        cells.into_iter().zip(&places).for_each(|(cell, place)| parts[place.0].push(cell));
        let pieces = itertools::izip!(parts, sets, links);
        Ok(pieces.map(|(cells, reach, links)| Piece::new(cells, reach, links, self)).collect())
    }

    /// A hole can cut a cell in two only by reaching over a line that ends it: a wall, or an edge of
    /// its room. With the wedges split at right angles to each of those, every cell is connected.
    fn parted_at_hole(&self, wedges: &[Wedge], sector: &Sector) -> Vec<Wedge> {
        let (centre, hole) = (sector.circle.centre, sector.hole);
        let bounds = Bounds::around(centre, hole.min(sector.circle.radius));
        let rooms = self
            .area
            .rooms_near(Probe { polygon: &corners_of(bounds), bounds, planes: &[] })
            .collect_vec();
        let to_edges =
            (rooms.into_iter().flat_map(|room| edges_of(&self.area.rooms[room].corners)))
                .filter(|&edge| (nearest_on(edge, centre) - centre).length() < hole)
                .map(|[from, to]| (from - to).unit().normal())
                .collect_vec();
        let parts = wedges.iter().flat_map(|wedge| {
            let to_wall = wedge.wall.filter(|&(_, distance)| distance < hole).map(|wall| wall.0);
            wedge.split_at(to_edges.iter().copied().chain(to_wall))
        });
        parts.collect()
    }

    /// Adds the links that the cells touch. Returns the thing that stands for each.
    fn join_links<P: Patience>(
        &self,
        assembly: &mut Assembly,
        patience: &P,
    ) -> Result<BTreeMap<usize, usize>, P::Stop> {
        let (mut things, mut touched) = (BTreeMap::new(), Vec::new());
        for at in 0..assembly.cells.len() {
            patience.check_now_and_then(at)?;
            touched.extend(self.links.meeting(&assembly.cells[at]));
            for (link, turns) in touched.drain(..) {
                let thing =
                    things.entry(link).or_insert_with(|| assembly.add(self.links.reach[link]));
                assembly.join(at, *thing, -turns);
            }
        }
        Ok(things)
    }

    /// What the only piece of a view surely holds. Unless its cells have the same turns, that would
    /// not tell how it meets another.
    fn clearance(&self, whole: &Piece, sector: &Sector, wedges: &[Wedge]) -> Option<Clearance> {
        let (first, last) = whole.turns.and(wedges.first().zip(wedges.last()))?;
        let core = sector.core()?;
        let apex = core.circle.centre;
        let mut rooms = whole.cells.iter().map(|cell| &self.area.rooms[cell.room]);
        let room = rooms.find(|room| encloses(&room.corners, apex))?;
        let radius =
            wedges.iter().map(Wedge::least_reach).fold(f64::INFINITY, f64::min) - sector.hole;
        let edges: [(Point, f64); 2] = if sector.hole == 0.0 {
            [(first.first, first.reach(first.first)), (last.last, last.reach(last.last))]
        } else {
            core.edges().map(|edge| (edge.direction, radius))
        };
        (radius > 0.0).then(|| Clearance {
            radius,
            edges: edges.map(|(edge, reach)| reach.min(room.reach(apex, edge))),
            is_ground_convex: false,
        })
    }

    /// All that `sector` sees of the area, as if it were connected.
    pub(in crate::geometry) fn whole_view<P: Patience>(
        &self,
        sector: &Sector,
        patience: &P,
    ) -> Result<Piece, P::Stop> {
        let mut pieces = self.pieces(sector, patience)?;
        if pieces.len() == 1 {
            return Ok(pieces.swap_remove(0));
        }
        let (mut cells, mut reach, mut links) = (Vec::new(), Reach::default(), Vec::new());
        let mut span = pieces[0].span;
        for piece in pieces {
            let piece = piece.moved_to(span.middle(), &self.area);
            span = span.join(piece.span);
            cells.extend(piece.cells);
            links.extend(piece.links);
            reach = reach.join(piece.reach);
        }
        Ok(Piece::new(cells, reach, links, self))
    }

    /// Wedges meet only their neighbours, apart from the apex, where their neighbours meet too.
    fn cells_of<P: Patience>(&self, wedges: &[Wedge], patience: &P) -> Result<Assembly, P::Stop> {
        let margin = margin::VIEW * self.tolerance;
        let mut assembly = Assembly::with_capacity(wedges.len());
        let wedges = wedges.iter().enumerate().map(|(step, wedge)| {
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
