//! The overlaps of one word of sectors with all later ones, as blocks for the rows of both.

use std::collections::BTreeMap;

use super::SectorIx;
use super::sets::Block;
use crate::geometry::Atlas;
use crate::run::{Deadline, Outcome};

const WORD: usize = Atlas::WORD;

/// A square of the adjacency matrix: for each sector of one word, its neighbours in another.
type Square = [u64; WORD];

pub(super) struct Band {
    pub overlaps: usize,
    /// The sector, the word and the bits of each block. Those of one sector ascend.
    blocks: Vec<(SectorIx, u32, u64)>,
}

impl Band {
    pub fn new(atlas: &Atlas, word: usize, deadline: &Deadline) -> Outcome<Self> {
        let mut squares = BTreeMap::new();
        for columns in atlas.later_overlaps(word, deadline) {
            for run in columns?.chunk_by(|a, b| a.theirs / WORD == b.theirs / WORD) {
                let square: &mut Square = squares.entry(run[0].theirs / WORD).or_insert([0; WORD]);
                run.iter().for_each(|column| square[column.theirs % WORD] |= column.ours);
            }
        }
        let mut band = Self { overlaps: 0, blocks: Vec::new() };
        for (later, theirs) in squares {
            band.overlaps += theirs.iter().map(|bits| bits.count_ones() as usize).sum::<usize>();
            let ours = transposed(theirs);
            if later == word {
                band.add(word, word, &std::array::from_fn(|row| ours[row] | theirs[row]));
            } else {
                band.add(word, later, &ours);
                band.add(later, word, &theirs);
            }
        }
        Ok(band)
    }

    /// Adds the neighbours that the sectors of the word `rows` have in the word `columns`.
    fn add(&mut self, rows: usize, columns: usize, square: &Square) {
        let filled = (rows * WORD..).zip(square).filter(|&(_, &bits)| bits != 0);
        self.blocks.extend(filled.map(|(row, &bits)| (SectorIx::new(row), columns as u32, bits)));
    }

    /// Each block, with the sector in whose row it belongs.
    pub fn blocks(&self) -> impl Iterator<Item = (SectorIx, Block)> {
        self.blocks.iter().map(|&(sector, word, bits)| (sector, Block::new(word, bits)))
    }
}

/// Swaps the two quarters off the diagonal, then those of each quarter, and so on.
fn transposed(mut square: Square) -> Square {
    for side in [32, 16, 8, 4, 2, 1] {
        let low_halves = u64::MAX / ((1 << side) + 1);
        for rows in square.chunks_exact_mut(2 * side) {
            let (upper, lower) = rows.split_at_mut(side);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = ((*upper >> side) ^ *lower) & low_halves;
                *upper ^= difference << side;
                *lower ^= difference;
            }
        }
    }
    square
}
