//! The views of many sensors as the vertices of a graph, and its edges, found in time that follows
//! their number.
//!
//! There is a vertex for each connected piece of a view. A perimeter has each of those twice, on two
//! *sheets*: going round it once leads from one sheet to the other.

use std::collections::HashMap;
use std::ops::Range;

use itertools::Itertools;
use smallvec::SmallVec;

use super::index::BoxIndex;
use super::sieve::{LANES, Sieve, Sketch, Sketches, Verdicts};
use super::site::Reach;
use super::{Bounds, Ground, Patience, Sector, Span, View};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    /// Which of its sensor's views it belongs to.
    pub view: usize,
    /// The stretch of the ground that it covers. On a site, this is only a guide.
    pub span: Span,
    pub reach: Reach,
}

/// The pieces of one sensor's views.
#[derive(Default)]
pub(crate) struct Chart {
    pieces: Vec<View>,
    /// For each piece, the place of its view among the sensor's.
    views: Vec<usize>,
    sketches: Vec<Sketches>,
}

impl Chart {
    pub fn new<P: Patience>(
        ground: &Ground,
        views: impl IntoIterator<Item = Sector>,
        patience: &P,
    ) -> Result<Self, P::Stop> {
        let mut chart = Self::default();
        for (view, sector) in views.into_iter().enumerate() {
            for piece in ground.pieces(sector, patience)? {
                chart.sketches.push(piece.sketches(&sector));
                chart.views.push(view);
                chart.pieces.push(piece);
            }
            patience.check_now_and_then(view)?;
        }
        Ok(chart)
    }

    /// The convex cells that the pieces are made of.
    pub fn cell_count(&self) -> usize {
        self.pieces.iter().map(View::cell_count).sum()
    }
}

/// Some of a word's vertices, as bits, and one vertex that they all overlap.
#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub ours: u64,
    pub theirs: usize,
}

impl Column {
    /// The same overlaps on the other sheet of a perimeter.
    fn twin(self) -> Self {
        const EVEN: u64 = u64::MAX / 3;
        Self { ours: (self.ours & EVEN) << 1 | (self.ours >> 1) & EVEN, theirs: self.theirs ^ 1 }
    }
}

/// Its pieces are numbered through all charts. On a perimeter, piece `n` has the vertices `2 * n` and
/// `2 * n + 1`.
pub(crate) struct Atlas<'a> {
    pieces: Vec<&'a View>,
    views: Vec<usize>,
    hulls: Vec<&'a Sketch>,
    /// These are there only if some differ from the hulls.
    cores: Option<Vec<&'a Sketch>>,
    boxes: Vec<Bounds>,
    /// The vertex for which each sketch stands.
    sketched: Vec<usize>,
    /// The pieces of each sensor.
    sensors: Vec<Range<usize>>,
    /// The same, boxed together.
    index: BoxIndex<Range<usize>>,
    /// The pieces that touch each link, ascending, each with the link's turns.
    at_link: HashMap<usize, Vec<(usize, i32)>>,
    sheets: usize,
    tolerance: f64,
}

impl<'a> Atlas<'a> {
    /// How many vertices make a *word*. Their overlaps are found together.
    pub const WORD: usize = u64::BITS as usize;

    pub fn new(ground: &Ground, charts: &'a [Chart]) -> Self {
        let pieces = charts.iter().flat_map(|chart| &chart.pieces).collect_vec();
        let boxes = pieces.iter().map(|piece| piece.bounds()).collect_vec();
        let sheets = 1 + usize::from(ground.period().is_some());
        let sketched =
            (0..).zip(&pieces).map(|(number, it)| sheets * number + it.sheet()).collect();
        let mut end = 0;
        let number = |chart: &Chart| {
            end += chart.pieces.len();
            end - chart.pieces.len()..end
        };
        let sensors = charts.iter().map(number).collect_vec();
        let contacts = pieces.iter().enumerate().flat_map(|(number, piece)| {
            piece.links().iter().map(move |&(link, turns)| (link, (number, turns)))
        });
        let pairs = || charts.iter().flat_map(|chart| &chart.sketches);
        let has_cores = pairs().any(|it| it.core.is_some());
        Self {
            views: charts.iter().flat_map(|chart| &chart.views).copied().collect(),
            hulls: pairs().map(|it| &it.hull).collect(),
            cores: has_cores.then(|| pairs().map(Sketches::core).collect()),
            index: BoxIndex::new(
                sensors.iter().map(|own| (hull(&boxes[own.clone()]), own.clone())),
            ),
            at_link: contacts.into_group_map(),
            sheets,
            sketched,
            tolerance: ground.tolerance(),
            pieces,
            boxes,
            sensors,
        }
    }

    /// How many vertices each sensor has.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.sensors.iter().map(|own| own.len() * self.sheets)
    }

    pub fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.pieces.iter().zip(&self.views).flat_map(|(piece, &view)| {
            let vertex = Vertex { view, span: piece.span(), reach: piece.reach() };
            std::iter::repeat_n(vertex, self.sheets)
        })
    }

    /// What the vertices of a `word` overlap among those of later sensors, one sensor's at a time. An
    /// overlap may come more than once.
    pub fn later_overlaps<P: Patience>(
        &self,
        word: usize,
        patience: &P,
    ) -> impl Iterator<Item = Result<Vec<Column>, P::Stop>> {
        let [start, end] = [word, word + 1].map(|word| word * Self::WORD / self.sheets);
        let sensors = &self.sensors[self.sensors.partition_point(|own| own.end <= start)..];
        let sensors = sensors.iter().take_while(move |own| own.start < end);
        sensors.filter(|own| !own.is_empty()).map(move |own| {
            patience.check()?;
            let ours = own.start.max(start)..own.end.min(end);
            let mut columns = self.meetings(ours.clone(), own.end, patience)?;
            ours.for_each(|piece| columns.extend(self.through_links(piece, own.end)));
            Ok(match self.sheets {
                1 => columns,
                _ => columns.iter().flat_map(|&column| [column, column.twin()]).collect(),
            })
        })
    }

    /// Where `ours`, which lie in one word, share a point with the pieces from the `first` on.
    fn meetings<P: Patience>(
        &self,
        ours: Range<usize>,
        first: usize,
        patience: &P,
    ) -> Result<Vec<Column>, P::Stop> {
        let near = self.near(hull(&self.boxes[ours.clone()]), first);
        let sift_hulls = self.sifter(&self.hulls, ours.clone(), &near);
        let sift_cores = self.cores.as_ref().map(|cores| self.sifter(cores, ours.clone(), &near));
        let word_start = self.sheets * ours.start / Self::WORD * Self::WORD;
        let mut columns = Vec::with_capacity(near.len());
        for (step, batch) in near.chunks(LANES).enumerate() {
            patience.check_now_and_then(step)?;
            let Verdicts { sure, possible } = sift_hulls(batch);
            let sure = sift_cores.as_ref().map_or(sure, |sift| sift(batch).sure);
            for (&theirs, sure, possible) in itertools::izip!(batch, sure, possible) {
                let mut column = Column { ours: sure, theirs: self.sketched[theirs] };
                for bit in ones(possible & !sure) {
                    let piece = (word_start + bit) / self.sheets;
                    let parities = self.pieces[piece].meetings(self.pieces[theirs], patience)?;
                    for parity in parities.into_iter().positions(|meets| meets) {
                        column.ours |= self.bit(piece, parity ^ (column.theirs % self.sheets));
                    }
                }
                columns.push(column);
            }
        }
        Ok(columns)
    }

    /// Holds the `sketches` of `ours` against those of any batch of the pieces that are `near`.
    fn sifter<'s>(
        &self,
        sketches: &'s [&Sketch],
        ours: Range<usize>,
        near: &[usize],
    ) -> impl Fn(&[usize]) -> Verdicts + use<'s> {
        let own = ours.map(|it| (sketches[it], 1 << (self.sketched[it] % Self::WORD)));
        let sieve = Sieve::new(own, near.iter().map(|&it| sketches[it]), self.tolerance);
        move |batch| sieve.sift(batch.iter().map(|&it| sketches[it]))
    }

    /// The pieces from the `first` on whose boxes meet `bounds`, ascending.
    fn near(&self, bounds: Bounds, first: usize) -> Vec<usize> {
        let sensors = self.index.meeting(bounds).filter(|other| other.start >= first);
        let mut sensors: SmallVec<[_; 128]> = sensors.cloned().collect();
        sensors.sort_unstable_by_key(|sensor| sensor.start);
        // About half of the boxes meet, so this filter has no branch to mispredict.
        let (mut near, mut count) = (vec![0; sensors.iter().map(Range::len).sum()], 0);
        for piece in sensors.into_iter().flatten() {
            near[count] = piece;
            count += usize::from(self.boxes[piece].meets(bounds));
        }
        near.truncate(count);
        near
    }

    /// Where `piece` touches one link with the pieces from the `first` on.
    fn through_links(&self, piece: usize, first: usize) -> impl Iterator<Item = Column> {
        self.pieces[piece].links().iter().flat_map(move |(link, ours)| {
            let later = self.at_link[link].iter().rev().take_while(move |it| it.0 >= first);
            later.map(move |&(other, theirs)| Column {
                ours: self.bit(piece, ((ours - theirs) & 1) as usize),
                theirs: self.sheets * other,
            })
        })
    }

    /// The bit, in its word, of a piece's vertex on one `sheet`.
    fn bit(&self, piece: usize, sheet: usize) -> u64 {
        1 << ((self.sheets * piece + sheet) % Self::WORD)
    }
}

fn hull(boxes: &[Bounds]) -> Bounds {
    boxes.iter().copied().fold(Bounds::EMPTY, Bounds::join)
}

/// The places of the bits that are set.
fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

#[cfg(test)]
mod tests;
