//! The overlap graph.

use std::ops::Range;

use index_vec::{IndexVec, define_index_type, index_vec};
use itertools::Itertools;

use super::ViewIx;
use super::sets::{Block, SectorSet};
use crate::geometry::Span;
use crate::problem::TimeModel;

define_index_type! {
    /// A sensor of one [`Network`].
    pub(crate) struct SensorIx = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}
define_index_type! {
    /// A sector of one [`Network`].
    pub(crate) struct SectorIx = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

pub(crate) type PerSensor<T> = IndexVec<SensorIx, T>;
pub(crate) type PerSector<T> = IndexVec<SectorIx, T>;

/// Sectors that overlap in turn. From side to side, with one view of each sensor, they are a barrier.
pub(crate) type Chain = Vec<SectorIx>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// A vertex per sector and an edge per overlap between sectors of different sensors.
///
/// Sensors are numbered from left to right, and each one's sectors are consecutive. That of a
/// perimeter is a [ring](super::ring), whose barriers are of another kind.
#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub model: TimeModel,
    /// Lifetimes in the model's units: whole slots, or time.
    pub battery: PerSensor<f64>,
    pub owner: PerSector<SensorIx>,
    /// The view that each sector is a piece of. The pieces of one view are consecutive.
    pub view: PerSector<ViewIx>,
    /// The stretch of the belt that each sector covers. Except on a ring, those of neighbours meet.
    pub span: PerSector<Span>,
    pub left: SectorSet,
    pub right: SectorSet,
    /// The sectors whose view has another piece.
    pub in_pieces: SectorSet,
    /// The length of one turn of a ring.
    pub(super) period: Option<f64>,
    /// The sectors that go all round a ring by themselves.
    pub(super) alone: SectorSet,
    /// Where each sensor's sectors start, and then their total.
    pub(super) first_sector: Vec<usize>,
    /// Where each sector's neighbours start in `blocks`, and then their total.
    pub(super) first_block: Vec<usize>,
    pub(super) blocks: Vec<Block>,
}

impl Network {
    /// Sensors, given as batteries and sector counts, whose edges and sides are still to be added.
    pub fn unlinked(model: TimeModel, sensors: impl Iterator<Item = (f64, usize)>) -> Self {
        let (mut battery, mut owner, mut first_sector) = (index_vec![], index_vec![], vec![0]);
        for (charge, sectors) in sensors {
            owner.extend(std::iter::repeat_n(battery.push(charge), sectors));
            first_sector.push(owner.len());
        }
        let (span, none) = (index_vec![Span::EMPTY; owner.len()], SectorSet::empty(owner.len()));
        let ([left, right, in_pieces, alone], period) = (std::array::repeat(none), None);
        let (first_block, blocks) = (vec![0], vec![]);
        Self {
            model,
            battery,
            view: (0..owner.len()).map(ViewIx::new).collect(),
            owner,
            span,
            left,
            right,
            in_pieces,
            period,
            alone,
            first_sector,
            first_block,
            blocks,
        }
    }

    /// Sets the neighbours of the next sector.
    pub fn push_row(&mut self, row: impl IntoIterator<Item = Block>) {
        self.blocks.extend(row);
        self.first_block.push(self.blocks.len());
    }

    pub fn sector_count(&self) -> usize {
        self.owner.len()
    }

    pub fn sensors(&self) -> impl Iterator<Item = SensorIx> + Clone + use<> {
        (0..self.battery.len()).map(SensorIx::new)
    }

    pub fn sectors(&self) -> impl Iterator<Item = SectorIx> + use<> {
        (0..self.sector_count()).map(SectorIx::new)
    }

    pub fn sectors_of(&self, sensor: SensorIx) -> impl Iterator<Item = SectorIx> + Clone + use<> {
        self.range_of(sensor).map(SectorIx::new)
    }

    pub fn range_of(&self, sensor: SensorIx) -> Range<usize> {
        self.first_sector[sensor.index()]..self.first_sector[sensor.index() + 1]
    }

    pub fn per_sensor<T: Clone>(&self, value: T) -> PerSensor<T> {
        index_vec![value; self.battery.len()]
    }

    pub fn per_sector<T: Clone>(&self, value: T) -> PerSector<T> {
        index_vec![value; self.sector_count()]
    }

    /// Gives every sector its sensor's value.
    pub fn spread<T: Copy>(&self, values: &PerSensor<T>) -> PerSector<T> {
        self.owner.iter().map(|&sensor| values[sensor]).collect()
    }

    pub fn set_of(&self, sectors: impl IntoIterator<Item = SectorIx>) -> SectorSet {
        SectorSet::of(self.sector_count(), sectors)
    }

    pub fn touching(&self, side: Side) -> &SectorSet {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }

    /// The neighbours of `sector`, in ascending blocks.
    pub fn row(&self, sector: SectorIx) -> &[Block] {
        &self.blocks[self.first_block[sector.index()]..self.first_block[sector.index() + 1]]
    }

    pub fn neighbours(&self, sector: SectorIx) -> impl Iterator<Item = SectorIx> {
        self.row(sector).iter().flat_map(|block| block.members())
    }

    pub fn overlap(&self, a: SectorIx, b: SectorIx) -> bool {
        (self.span[a].meets(self.span[b]) || self.is_ring()) && Block::has(self.row(a), b)
    }

    /// Stretches spans that are only a guide, until those of neighbours meet and those at a side
    /// reach the belt's end.
    pub(super) fn stretch_spans(&mut self) {
        let (belt, mut spans) = (self.extent(), self.span.clone());
        for (sector, span) in spans.iter_mut_enumerated() {
            for other in self.neighbours(sector).map(|other| self.span[other]) {
                *span = Span { from: span.from.min(other.to), to: span.to.max(other.from) };
            }
        }
        self.left.iter().for_each(|sector| spans[sector].from = belt.from);
        self.right.iter().for_each(|sector| spans[sector].to = belt.to);
        self.span = spans;
    }

    /// Where the barriers of each search begin. A belt needs one search, and a ring one for each
    /// sector of its seam.
    pub fn departures(&self) -> Vec<Vec<SectorIx>> {
        let starts = self.left.iter();
        if self.is_ring() {
            starts.map(|start| vec![start]).collect()
        } else {
            vec![starts.collect()]
        }
    }

    /// Whether a chain from one of the [`Network::departures`] is complete with `last`.
    pub fn completes(&self, departure: &[SectorIx], last: SectorIx) -> bool {
        self.right.contains(last) && (!self.is_ring() || self.closes(departure[0], last))
    }

    /// The barriers that a route lists one after another, none of which has a shortcut.
    pub fn barriers_in<'c>(
        &self,
        mut route: &'c [SectorIx],
    ) -> impl Iterator<Item = &'c [SectorIx]> {
        std::iter::from_fn(move || {
            let first = *route.first()?;
            let is_last = |&sector: &SectorIx| {
                if self.is_ring() {
                    self.closes(first, sector)
                } else {
                    self.right.contains(sector)
                }
            };
            route.split_off(..route.iter().position(is_last).map_or(route.len(), |last| last + 1))
        })
    }

    /// The range of indices that holds `sectors` and all their neighbours.
    pub fn surroundings(&self, sectors: impl IntoIterator<Item = SectorIx>) -> Range<usize> {
        let extremes = sectors.into_iter().flat_map(|sector| {
            let row = self.row(sector);
            let lowest = row.first().and_then(|block| block.members().next());
            let highest = row.last().and_then(|block| block.last());
            [lowest, Some(sector), highest].into_iter().flatten()
        });
        extremes.minmax().into_option().map_or(0..0, |(low, high)| low.index()..high.index() + 1)
    }

    /// The stretch of the belt that the sectors cover.
    pub fn extent(&self) -> Span {
        self.span.iter().copied().fold(Span::EMPTY, Span::join)
    }

    /// How much of the belt a typical sector covers. Sectors count by their length, so that many tiny
    /// ones do not shrink it.
    pub fn typical_span(&self) -> f64 {
        let total = |power| self.span.iter().map(|span| span.length().powi(power)).sum::<f64>();
        total(2) / total(1)
    }

    /// The length of the belt in typical sectors.
    pub fn length(&self) -> f64 {
        self.extent().length() / self.typical_span()
    }

    /// Whether barriers have so many sectors that a pass over the network for each is too slow.
    pub fn is_long(&self) -> bool {
        const LONG: f64 = 30.0;
        self.length() > LONG
    }

    pub fn sensors_on(&self, chain: &[SectorIx]) -> impl Iterator<Item = SensorIx> {
        chain.iter().map(|&sector| self.owner[sector])
    }

    /// How long the chain's weakest battery lasts.
    pub fn endurance(&self, chain: &[SectorIx]) -> f64 {
        self.sensors_on(chain).map(|sensor| self.battery[sensor]).fold(f64::INFINITY, f64::min)
    }

    /// The places of each two successive uses of one sensor.
    pub fn repeats(&self, chain: &[SectorIx]) -> impl Iterator<Item = (usize, usize)> + use<> {
        let uses = self.sensors_on(chain).zip(0..).sorted_unstable().tuple_windows();
        uses.filter(|(first, second)| first.0 == second.0)
            .map(|(first, second)| (first.1, second.1))
    }

    /// Cuts a complete chain down to one that needs every sector it has.
    pub fn shortcut(&self, chain: &[SectorIx]) -> Chain {
        if self.is_ring() {
            return self.shortcut_round(chain);
        }
        // The least `x` of each tail of the chain says how far ahead an overlap can be.
        let mut least_x = chain.iter().map(|&sector| self.span[sector].from).collect_vec();
        for at in (1..chain.len()).rev() {
            least_x[at - 1] = least_x[at - 1].min(least_x[at]);
        }
        let mut at = chain.iter().rposition(|&sector| self.left.contains(sector)).unwrap_or(0);
        let mut short = vec![chain[at]];
        while at + 1 < chain.len() && !self.right.contains(chain[at]) {
            let in_reach = least_x.partition_point(|&x| x <= self.span[chain[at]].to);
            let furthest = (at + 2..in_reach).rfind(|&to| self.overlap(chain[at], chain[to]));
            at = furthest.unwrap_or(at + 1);
            short.push(chain[at]);
        }
        short
    }
}
