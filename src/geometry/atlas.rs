//! The views of many sensors as the vertices of a graph, and its edges, found in time that follows
//! their number.
//!
//! There is a vertex for each connected piece of a view. A perimeter has each of those twice, on two
//! *sheets*: going round it once leads from one sheet to the other.

use std::collections::HashMap;
use std::ops::Range;

use itertools::{Either, Itertools};

use super::index::BoxIndex;
use super::site::{Piece, Reach};
use super::{Bounds, Footprint, Ground, Patience, Sector, Span};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    /// Which of its sensor's views it belongs to.
    pub view: usize,
    /// The stretch of the ground that it covers. On a site, this is only a guide.
    pub span: Span,
    pub reach: Reach,
}

pub(crate) struct Atlas<'a> {
    ground: &'a Ground,
    /// On a perimeter, the vertices `2 * n` and `2 * n + 1` are one piece.
    pub vertices: Vec<Vertex>,
    /// The vertices of each sensor.
    pub sensors: Vec<Range<usize>>,
    /// The convex cells that the pieces are made of.
    pub cells: usize,
    footprints: Vec<Footprint>,
    pieces: Vec<Piece>,
}

impl<'a> Atlas<'a> {
    pub fn new(ground: &'a Ground) -> Self {
        let (vertices, sensors, cells, footprints, pieces) = Default::default();
        Self { ground, vertices, sensors, cells, footprints, pieces }
    }

    fn sheets(&self) -> usize {
        1 + usize::from(self.ground.period().is_some())
    }

    pub fn add_sensor<P: Patience>(
        &mut self,
        views: impl IntoIterator<Item = Sector>,
        patience: &P,
    ) -> Result<(), P::Stop> {
        let first = self.vertices.len();
        for (view, sector) in views.into_iter().enumerate() {
            match self.ground {
                Ground::Region(region) => {
                    Footprint::pieces(sector, *region).for_each(|it| self.add_footprint(view, it));
                }
                Ground::Site(site) => {
                    let pieces = site.0.pieces(&sector, patience)?;
                    pieces.into_iter().for_each(|piece| self.add_piece(view, piece));
                }
            }
            patience.check_now_and_then(view)?;
        }
        self.sensors.push(first..self.vertices.len());
        Ok(())
    }

    fn add_footprint(&mut self, view: usize, footprint: Footprint) {
        let (left, right) = (footprint.touches_left(), footprint.touches_right());
        let reach = Reach { left, right, round: false };
        self.vertices.push(Vertex { view, span: footprint.bounds().x, reach });
        self.footprints.push(footprint);
    }

    fn add_piece(&mut self, view: usize, piece: Piece) {
        let vertex = Vertex { view, span: piece.span, reach: piece.reach };
        self.vertices.extend(std::iter::repeat_n(vertex, self.sheets()));
        self.cells += piece.cell_count();
        self.pieces.push(piece);
    }

    pub fn index(&self) -> OverlapIndex<'_> {
        let boxes = self.footprints.iter().map(Footprint::bounds);
        let boxes = boxes.chain(self.pieces.iter().map(|piece| piece.bounds)).collect_vec();
        let shapes =
            self.sensors.iter().map(|own| own.start / self.sheets()..own.end / self.sheets());
        let sensors = BoxIndex::new(shapes.map(|own| (hull(&boxes[own.clone()]), own)));
        let contacts = (0..).zip(&self.pieces).flat_map(|(number, piece)| {
            piece.links.iter().map(move |&(link, turns)| (link, (number, turns)))
        });
        OverlapIndex { atlas: self, boxes, sensors, at_link: contacts.into_group_map() }
    }
}

fn hull(boxes: &[Bounds]) -> Bounds {
    boxes.iter().copied().fold(Bounds::EMPTY, Bounds::join)
}

/// A *shape* here is a footprint or a piece.
pub(crate) struct OverlapIndex<'a> {
    atlas: &'a Atlas<'a>,
    boxes: Vec<Bounds>,
    /// The shapes of each sensor, boxed together.
    sensors: BoxIndex<Range<usize>>,
    /// The pieces that touch each link, each with the link's turns.
    at_link: HashMap<usize, Vec<(u32, i32)>>,
}

impl OverlapIndex<'_> {
    /// For each of one sensor's vertices, those of later sensors that it overlaps, ascending.
    pub fn later_overlaps<P: Patience>(
        &self,
        sensor: Range<usize>,
        patience: &P,
    ) -> impl Iterator<Item = Result<Vec<u32>, P::Stop>> {
        let (footprints, sheets) = (&self.atlas.footprints, self.atlas.sheets());
        let own = sensor.start / sheets..sensor.end / sheets;
        let (end, candidates) = (own.end as u32, own.clone().zip(self.later_candidates(own)));
        if footprints.is_empty() {
            let rows =
                candidates.map(move |(piece, near)| self.rows_of(piece, &near, end, patience));
            Either::Left(rows.flatten_ok())
        } else {
            Either::Right(candidates.map(|(ours, mut near)| {
                near.retain(|&other| footprints[ours].overlaps(&footprints[other as usize]));
                Ok(near)
            }))
        }
    }

    /// For each of one sensor's shapes, those of later sensors whose boxes meet its box, ascending.
    fn later_candidates(&self, own: Range<usize>) -> impl Iterator<Item = Vec<u32>> {
        let nearby = (self.sensors.meeting(hull(&self.boxes[own.clone()])))
            .filter(|other| other.start >= own.end)
            .sorted_unstable_by_key(|other| other.start);
        let boxes = nearby.cloned().flatten().map(|it| (self.boxes[it], it as u32)).collect_vec();
        let mut candidates = vec![0; boxes.len()];
        self.boxes[own].iter().map(move |&ours| {
            // Half of the boxes meet, so this filter has no branch to mispredict.
            let mut count = 0;
            for &(bounds, other) in &boxes {
                candidates[count] = other;
                count += usize::from(bounds.meets(ours));
            }
            candidates[..count].to_vec()
        })
    }

    /// On each sheet, the vertices that a piece overlaps: among the pieces that are `near`, and
    /// through links among all from the `first` on.
    fn rows_of<P: Patience>(
        &self,
        piece: usize,
        near: &[u32],
        first: u32,
        patience: &P,
    ) -> Result<impl Iterator<Item = Vec<u32>> + use<P>, P::Stop> {
        let (pieces, sheets) = (&self.atlas.pieces, self.atlas.sheets() as u32);
        let mut row = Vec::new();
        for (step, &other) in near.iter().enumerate() {
            patience.check_now_and_then(step)?;
            let [even, odd] = pieces[piece].meetings(&pieces[other as usize], patience)?;
            row.extend(
                even.then_some(sheets * other).into_iter().chain(odd.then_some(2 * other + 1)),
            );
        }
        for (link, ours) in &pieces[piece].links {
            let later = self.at_link[link].iter().filter(|(other, _)| *other >= first);
            row.extend(later.map(|(other, theirs)| sheets * other + ((ours - theirs) & 1) as u32));
        }
        Ok((0..sheets).map(move |sheet| row.iter().map(|it| it ^ sheet).sorted().dedup().collect()))
    }
}
