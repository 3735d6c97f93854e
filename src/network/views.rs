//! Views, and the pieces into which the ground cuts them (`models/sites.md`).
//!
//! Each piece is a sector of the network. A barrier may hold several pieces of one view, and then
//! drains that camera only once. It may not hold two views of one camera: that is a *clash*.

use index_vec::define_index_type;
use itertools::Itertools;

use super::{Network, Part, PerSector, SectorIx, SectorSet, SensorIx};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};

define_index_type! {
    /// A view of the instance, by the index of its first piece in the instance's own network. Every
    /// part of that network calls it the same, so what is proved of a part needs no translation.
    pub(crate) struct ViewIx = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

impl ViewIx {
    /// In the instance's own network.
    pub fn first_piece(self) -> SectorIx {
        SectorIx::from_raw(self.raw())
    }
}

impl Network {
    pub fn is_same_view(&self, a: SectorIx, b: SectorIx) -> bool {
        self.owner[a] == self.owner[b] && self.view[a] == self.view[b]
    }

    /// Whether two sectors need one sensor to face two ways.
    pub fn is_clash(&self, a: SectorIx, b: SectorIx) -> bool {
        self.owner[a] == self.owner[b] && self.view[a] != self.view[b]
    }

    /// The places of each two successive uses of one sensor that clash.
    pub fn clashes(&self, chain: &[SectorIx]) -> impl Iterator<Item = (usize, usize)> {
        self.repeats(chain).filter(|&(earlier, later)| self.is_clash(chain[earlier], chain[later]))
    }

    pub fn has_clash(&self, chain: &[SectorIx]) -> bool {
        self.clashes(chain).next().is_some()
    }

    /// The sector that stands for the whole view of `sector`.
    pub fn first_piece(&self, sector: SectorIx) -> SectorIx {
        let earlier = (0..sector.index()).rev().map(SectorIx::new);
        earlier.take_while(|&it| self.is_same_view(it, sector)).last().unwrap_or(sector)
    }

    /// All the sectors of the view of `sector`, on both sheets of a ring.
    pub fn pieces_of(&self, sector: SectorIx) -> impl Iterator<Item = SectorIx> + Clone {
        let onward = (self.first_piece(sector).index()..self.sector_count()).map(SectorIx::new);
        onward.take_while(move |&it| self.is_same_view(it, sector))
    }

    /// The first piece of each of a sensor's views.
    pub fn views_of(&self, sensor: SensorIx) -> impl Iterator<Item = SectorIx> + Clone {
        self.sectors_of(sensor).filter(|&it| it == 0 || !self.is_same_view(it - 1, it))
    }

    /// A view by which to name a sensor on any network.
    pub fn any_view(&self, sensor: SensorIx) -> ViewIx {
        self.view[self.range_of(sensor).start]
    }

    /// Whether the view of `sector` has another piece.
    pub fn is_in_pieces(&self, sector: SectorIx) -> bool {
        self.in_pieces.contains(sector)
    }

    /// The number of pieces that the view of `sector` is in.
    pub fn piece_count(&self, sector: SectorIx) -> usize {
        self.pieces_of(sector).count() / self.sheets()
    }

    pub fn has_pieces(&self) -> bool {
        self.in_pieces.iter().next().is_some()
    }

    /// To be called once the views and the sheets are known.
    pub(super) fn find_pieces(&mut self) {
        let is_in_pieces = |&it: &SectorIx| self.piece_count(it) > 1;
        self.in_pieces = self.set_of(self.sectors().filter(is_in_pieces));
    }

    /// The sectors of a chain, without those of a view that it has held before.
    pub fn views_on(&self, chain: &[SectorIx]) -> impl Iterator<Item = SectorIx> {
        let is_again = |at: usize| {
            self.is_in_pieces(chain[at])
                && chain[..at].iter().any(|&earlier| self.is_same_view(earlier, chain[at]))
        };
        (0..chain.len()).filter(move |&at| !is_again(at)).map(|at| chain[at])
    }

    /// The sensors that a shift drains, each once.
    pub fn drained_by(&self, shift: &[SectorIx]) -> impl Iterator<Item = SensorIx> {
        self.views_on(shift).map(|sector| self.owner[sector])
    }

    /// What a shift costs at a price for each view.
    pub fn cost(&self, shift: &[SectorIx], prices: &PerSector<Price>) -> Price {
        self.views_on(shift).map(|sector| prices[sector]).sum()
    }

    /// The first pieces of a shift's views, ascending. Two ways to list one shift have the same.
    pub fn view_set(&self, shift: &[SectorIx]) -> Vec<SectorIx> {
        shift.iter().map(|&sector| self.first_piece(sector)).sorted_unstable().dedup().collect()
    }

    /// The sheet of a ring that `sector` is on, counted so that the pieces of a view which lie side by
    /// side are on the same one. No proof depends on that choice.
    pub fn sheet_of(&self, sector: SectorIx) -> usize {
        let Some(period) = self.period else { return 0 };
        let apart = self.span[sector].middle() - self.span[self.first_piece(sector)].middle();
        (sector.index() + usize::from(apart.abs() > period / 2.0)) % 2
    }

    /// The network in which each view whose pieces are `chosen` is one sector, as if they touched.
    /// Every barrier holds a chain of it that pays for such a view once.
    pub fn joined(&self, chosen: &SectorSet, deadline: &Deadline) -> Outcome<Part> {
        let groups_of = |view: SectorIx| {
            let pieces = self.pieces_of(view);
            let on_sheet =
                |sheet| pieces.clone().filter(|&it| self.sheet_of(it) == sheet).collect();
            if chosen.contains(view) {
                (0..self.sheets()).map(on_sheet).collect_vec()
            } else {
                pieces.map(|piece| vec![piece]).collect()
            }
        };
        let groups = self.sensors().flat_map(|sensor| self.views_of(sensor)).flat_map(groups_of);
        let mut part = Part::of_groups(self, groups, deadline)?;
        if self.is_ring() {
            part.network.lay_seam();
        }
        Ok(part)
    }
}
