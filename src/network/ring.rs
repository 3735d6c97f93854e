//! The network of a perimeter (`models/sites.md`).
//!
//! Every piece of a view is there twice, as two *twins* on different sheets, and going round once
//! leads from one sheet to the other. A barrier is a chain that *closes*: its last sector overlaps the
//! twin of its first. Any of its sectors can be the first. Every barrier has one of the *seam*, which
//! `left` holds, and `right` holds what closes a chain from there.

use itertools::Itertools;

use super::{Chain, Network, Part, SectorIx, SectorSet};
use crate::geometry::Span;
use crate::run::{Deadline, Outcome};

/// How many places in a typical sector's length are tried for a seam or a cut.
const PLACES_PER_SECTOR: f64 = 4.0;

impl SectorIx {
    /// The same piece on the other sheet of a ring.
    pub fn twin(self) -> Self {
        Self::from_raw(self.raw() ^ 1)
    }
}

/// The overlaps that cross one place of a ring.
struct Crossings {
    /// One twin of each piece, so that the overlaps among them cross nowhere.
    sheet: Vec<SectorIx>,
    /// The ends of the others, just past the place and just before it. One that goes all round is both.
    heads: SectorSet,
    tails: SectorSet,
}

impl Network {
    pub fn is_ring(&self) -> bool {
        self.period.is_some()
    }

    /// How often each piece is there.
    pub fn sheets(&self) -> usize {
        1 + usize::from(self.is_ring())
    }

    /// Whether a chain from `first` to `last` goes all round.
    pub fn closes(&self, first: SectorIx, last: SectorIx) -> bool {
        if first == last { self.alone.contains(first) } else { self.overlap(last, first.twin()) }
    }

    /// Makes the sector at place `first` the first of a chain round the ring.
    pub fn rotate(chain: &mut [SectorIx], first: usize) {
        chain[..first].iter_mut().for_each(|sector| *sector = sector.twin());
        chain.rotate_left(first);
    }

    /// Cuts a chain that closes down to one that needs every sector it has. Equal barriers come out
    /// alike, wherever they began and whichever way they ran.
    pub(super) fn shortcut_round(&self, chain: &[SectorIx]) -> Chain {
        let held = self.set_of(chain.iter().flat_map(|&sector| [sector, sector.twin()]));
        let has_repeats = held.iter().count() < 2 * chain.len();
        // Most sectors overlap only the two beside them, which spares a long chain its search for more.
        let may_have_shortcut = |sector: SectorIx| {
            let mut neighbours = self.row(sector).iter().flat_map(|it| it.within(&held).members());
            has_repeats || self.alone.contains(sector) || neighbours.nth(2).is_some()
        };
        let (mut chain, mut needed) = (chain.to_vec(), 0);
        while needed < chain.len() {
            let (first, length) = (chain[0], chain.len());
            if may_have_shortcut(first) {
                let last = chain.iter().position(|&sector| self.closes(first, sector));
                chain.truncate(last.map_or(length, |last| last + 1));
                if let Some(furthest) = (2..chain.len()).rfind(|&to| self.overlap(first, chain[to]))
                {
                    chain.drain(1..furthest);
                }
            }
            needed = if chain.len() == length { needed + 1 } else { 0 };
            Self::rotate(&mut chain, 1);
        }
        let lowest = chain.iter().position_min().unwrap_or(0);
        Self::rotate(&mut chain, lowest);
        if let [_, second, .., last] = chain[..]
            && last < second
        {
            chain[1..].reverse();
            chain[0] = chain[0].twin();
        }
        if chain.first().is_some_and(|first| first.index() % 2 == 1) {
            chain.iter_mut().for_each(|sector| *sector = sector.twin());
        }
        chain
    }

    /// Puts the seam where the fewest sectors are, since a search starts from each.
    pub(super) fn lay_seam(&mut self) {
        let place = self.best_place(|_| -1.0, 0);
        self.left = self.crossings(place).heads;
        let closing = self.left.iter().flat_map(|start| self.neighbours(start.twin()));
        self.right = self.set_of(closing.chain(self.alone.iter()));
    }

    /// The place where the sectors weigh most, counting the least within `reach` places of it.
    fn best_place(&self, weight: impl Fn(SectorIx) -> f64, reach: usize) -> f64 {
        let period = self.period.unwrap_or_default();
        let wanted = (PLACES_PER_SECTOR * period / self.typical_span()) as usize;
        let places = wanted.clamp(1, self.sector_count().max(1));
        let (step, mut totals) = (period / places as f64, vec![0.0; places]);
        for sector in self.sectors().step_by(2).filter(|&it| self.span[it] != Span::EMPTY) {
            let Span { from, to } = self.span[sector] / step;
            for place in (from.ceil() as i64..=to.floor() as i64).take(places) {
                totals[place.rem_euclid(places as i64) as usize] += weight(sector);
            }
        }
        let least = |middle: usize| {
            let near = (0..=2 * reach).map(|at| (middle + at + reach * (places - 1)) % places);
            near.map(|place| totals[place]).fold(f64::INFINITY, f64::min)
        };
        (0..places).map(least).position_max_by(f64::total_cmp).unwrap_or(0) as f64 * step
    }

    /// How far the middle of a sector lies past `place`, within one turn.
    fn past(&self, place: f64, sector: SectorIx) -> f64 {
        (self.span[sector].middle() - place).rem_euclid(self.period.unwrap_or_default())
    }

    fn crossings(&self, place: f64) -> Crossings {
        let is_on_sheet = |it: SectorIx| (it.index() % 2 == 1) == (self.span[it].middle() < place);
        let sheet = self.sectors().filter(|&it| is_on_sheet(it) && self.span[it] != Span::EMPTY);
        let (sheet, mut off_sheet) = (sheet.collect_vec(), SectorSet::full(self.sector_count()));
        sheet.iter().for_each(|&sector| off_sheet.remove(sector));
        let mut heads = self.set_of(sheet.iter().copied().filter(|&it| self.alone.contains(it)));
        let mut tails = heads.clone();
        for &ours in &sheet {
            for theirs in self.row(ours).iter().flat_map(|it| it.within(&off_sheet).members()) {
                let [ours_at, theirs_at] = [ours, theirs].map(|it| (self.past(place, it), it));
                if ours_at < theirs_at { &mut heads } else { &mut tails }.insert(ours);
            }
        }
        Crossings { sheet, heads, tails }
    }

    /// The belt that is left when the ring is cut, so many `turns` from where the most battery is.
    /// Every barrier of the ring holds one of the belt, so whatever bounds the belt bounds the ring.
    /// The belt's barriers need not close.
    pub fn cut_open(&self, turns: f64, deadline: &Deadline) -> Outcome<Part> {
        let period = self.period.unwrap_or_default();
        let richest =
            self.best_place(|it| self.battery[self.owner[it]], PLACES_PER_SECTOR as usize);
        let place = (richest + turns * period) % period;
        let Crossings { mut sheet, heads, tails } = self.crossings(place);
        let before = sheet.iter().filter(|&&sector| self.span[sector].middle() < place).count();
        let first = sheet.get(before).map(|&first| self.owner[first]);
        let first = sheet.partition_point(|&sector| Some(self.owner[sector]) < first);
        sheet.rotate_left(first);

        let mut part = Part::new(self, sheet.clone(), deadline)?;
        let belt = &mut part.network;
        let among = |set: &SectorSet| {
            belt.set_of(sheet.iter().positions(|&it| set.contains(it)).map(SectorIx::new))
        };
        (belt.left, belt.right, belt.period) = (among(&heads), among(&tails), None);
        for (span, &sector) in belt.span.iter_mut().zip(&sheet) {
            *span = span.moved(self.past(place, sector) - span.middle());
        }
        belt.stretch_spans();
        belt.find_pieces();
        Ok(part)
    }
}
