//! Sets of sectors as bits.
//!
//! Sectors are numbered from left to right, so one sector's neighbours fall in a few machine words.
//! A search that keeps its unvisited sectors in a [`SectorSet`] skips 64 visited neighbours at once.

use std::ops::Range;

use super::{Network, SectorIx};

/// The members of a set among the sectors `64 * word..64 * (word + 1)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    word: u32,
    bits: u64,
}

impl Block {
    pub(super) const SECTORS: usize = u64::BITS as usize;

    pub fn of(sector: SectorIx) -> Self {
        Self { word: sector.raw() / 64, bits: 1 << (sector.raw() % 64) }
    }

    pub(super) fn new(word: u32, bits: u64) -> Self {
        Self { word, bits }
    }

    /// Adds `sector` to a row whose members are all lower.
    pub(super) fn append(row: &mut Vec<Self>, sector: SectorIx) {
        let block = Self::of(sector);
        match row.last_mut() {
            Some(last) if last.word == block.word => last.bits |= block.bits,
            _ => row.push(block),
        }
    }

    /// Whether `sector` is a member of a row.
    pub(super) fn has(row: &[Self], sector: SectorIx) -> bool {
        let Self { word, bits } = Self::of(sector);
        row.binary_search_by_key(&word, |block| block.word).is_ok_and(|at| row[at].bits & bits != 0)
    }

    /// The blocks of a row from the one that would hold `first` on.
    pub fn from_on(row: &[Self], first: SectorIx) -> &[Self] {
        &row[row.partition_point(|block| block.word < first.raw() / 64)..]
    }

    /// Which 64 sectors the block is about.
    pub(super) fn word(self) -> usize {
        self.word as usize
    }

    /// The members, renumbered so that the block's lowest place becomes `first`.
    pub(super) fn moved_to(self, first: SectorIx) -> [Self; 2] {
        let (word, bits) = (first.raw() / 64, u128::from(self.bits) << (first.raw() % 64));
        [Self { word, bits: bits as u64 }, Self { word: word + 1, bits: (bits >> 64) as u64 }]
    }

    /// The members that are not below `first`.
    pub fn starting_at(self, first: SectorIx) -> Self {
        let skipped = first.raw().saturating_sub(self.word * 64);
        Self { bits: self.bits & u64::MAX.checked_shl(skipped).unwrap_or(0), ..self }
    }

    /// The members that `set` has too.
    pub fn within(self, set: &SectorSet) -> Self {
        Self { bits: self.bits & set.words[self.word as usize], ..self }
    }

    pub fn last(self) -> Option<SectorIx> {
        self.bits.checked_ilog2().map(|bit| SectorIx::from_raw(self.word * 64 + bit))
    }

    /// The members from the place `start` in the block on, and then round from its beginning.
    pub fn rotated(self, start: u32) -> impl Iterator<Item = SectorIx> {
        let turned = Self { word: 0, bits: self.bits.rotate_right(start % 64) };
        turned
            .members()
            .map(move |bit| SectorIx::from_raw(self.word * 64 + (bit.raw() + start % 64) % 64))
    }

    pub fn members(mut self) -> impl Iterator<Item = SectorIx> {
        std::iter::from_fn(move || {
            let bit = (self.bits != 0).then(|| self.bits.trailing_zeros())?;
            self.bits &= self.bits - 1;
            Some(SectorIx::from_raw(self.word * 64 + bit))
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct SectorSet {
    words: Vec<u64>,
}

impl SectorSet {
    /// An empty set with room for `sectors` sectors.
    pub fn empty(sectors: usize) -> Self {
        Self { words: vec![0; sectors.div_ceil(64)] }
    }

    pub fn of(sectors: usize, members: impl IntoIterator<Item = SectorIx>) -> Self {
        let mut set = Self::empty(sectors);
        members.into_iter().for_each(|sector| set.insert(sector));
        set
    }

    pub fn full(sectors: usize) -> Self {
        let mut set = Self::empty(sectors);
        set.insert_range(0..sectors);
        set
    }

    pub fn contains(&self, sector: SectorIx) -> bool {
        Block::of(sector).within(self).bits != 0
    }

    pub fn insert(&mut self, sector: SectorIx) {
        self.insert_all(Block::of(sector));
    }

    pub fn insert_all(&mut self, block: Block) {
        self.words[block.word as usize] |= block.bits;
    }

    /// The highest member, given that none is above `limit`.
    pub fn last_up_to(&self, limit: SectorIx) -> Option<SectorIx> {
        (0..=limit.raw() / 64)
            .rev()
            .find_map(|word| Block { word, bits: self.words[word as usize] }.last())
    }

    pub fn remove(&mut self, sector: SectorIx) {
        self.take(Block::of(sector));
    }

    pub fn insert_range(&mut self, range: Range<usize>) {
        let from = |index: usize, word: usize| {
            u64::MAX.checked_shl(index.saturating_sub(word * 64).min(64) as u32).unwrap_or(0)
        };
        for word in range.start / 64..range.end.div_ceil(64) {
            self.words[word] |= from(range.start, word) & !from(range.end, word);
        }
    }

    pub fn remove_all(&mut self, others: &Self) {
        self.words.iter_mut().zip(&others.words).for_each(|(word, other)| *word &= !other);
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Removes the members that `block` has too, and returns them.
    pub fn take(&mut self, block: Block) -> Block {
        let common = block.within(self);
        self.words[block.word as usize] &= !common.bits;
        common
    }

    pub fn iter(&self) -> impl Iterator<Item = SectorIx> {
        (0..).zip(&self.words).flat_map(|(word, &bits)| Block { word, bits }.members())
    }
}

/// Gathers blocks in any order, and hands them back as a row. The time follows their number, and not
/// the size of the network.
pub(super) struct Row {
    pub members: SectorSet,
    words: Vec<u32>,
}

impl Row {
    pub fn new(network: &Network) -> Self {
        Self { members: network.set_of([]), words: Vec::new() }
    }

    pub fn extend(&mut self, blocks: impl IntoIterator<Item = Block>) {
        for block in blocks.into_iter().filter(|block| block.bits != 0) {
            if self.members.words[block.word()] == 0 {
                self.words.push(block.word);
            }
            self.members.insert_all(block);
        }
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Block> {
        self.words.sort_unstable();
        let take = |word| self.members.take(Block { word, bits: u64::MAX });
        self.words.drain(..).map(take).filter(|block| block.bits != 0)
    }
}
