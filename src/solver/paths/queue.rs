//! A priority queue for Dijkstra's algorithm on fixed-point prices: a radix heap.
//!
//! No cost is below the last one taken, and each is filed by the highest digit in which it differs from
//! that. A bucket is sorted into finer ones only when its turn comes, so a cost moves about twice, and
//! one that the search never reaches does not move at all.

use crate::network::{Network, PerSector, SectorIx};
use crate::problem::Price;

const DIGIT_BITS: u32 = 6;
const DIGITS: usize = u64::BITS.div_ceil(DIGIT_BITS) as usize;
const BUCKETS: usize = 1 << DIGIT_BITS;

/// Holds each sector at most once.
pub(super) struct Queue {
    /// No cost in the queue is less.
    floor: u64,
    /// A bit for each digit that has a filled bucket, and for each such bucket.
    filled_digits: u32,
    filled: [u64; DIGITS],
    /// The filled buckets, as linked lists.
    first: Box<[[SectorIx; BUCKETS]; DIGITS]>,
    entries: PerSector<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    cost: u64,
    /// The last of a list names itself.
    next: SectorIx,
}

impl Queue {
    pub fn new(network: &Network) -> Self {
        let any = SectorIx::new(0);
        Self {
            floor: 0,
            filled_digits: 0,
            filled: [0; DIGITS],
            first: Box::new([[any; BUCKETS]; DIGITS]),
            entries: network.per_sector(Entry { cost: 0, next: any }),
        }
    }

    pub fn clear(&mut self) {
        (self.floor, self.filled_digits, self.filled) = (0, 0, [0; DIGITS]);
    }

    /// The `cost` must not be below the last one that was taken.
    #[inline]
    pub fn push(&mut self, sector: SectorIx, Price(cost): Price) {
        let digit = ((cost ^ self.floor) | 1).ilog2() / DIGIT_BITS;
        let bucket = (cost >> (digit * DIGIT_BITS)) as usize % BUCKETS;
        let (filled, first) = (&mut self.filled[digit as usize], &mut self.first[digit as usize]);
        let is_filled = *filled >> bucket & 1 == 1;
        let next = std::hint::select_unpredictable(is_filled, first[bucket], sector);
        (self.entries[sector], first[bucket]) = (Entry { cost, next }, sector);
        *filled |= 1 << bucket;
        self.filled_digits |= 1 << digit;
    }

    /// Takes a sector of the least cost.
    #[inline]
    pub fn pop(&mut self) -> Option<(SectorIx, Price)> {
        while self.filled_digits != 0 {
            let digit = self.filled_digits.trailing_zeros() as usize;
            let bucket = self.filled[digit].trailing_zeros() as usize % BUCKETS;
            let mut sector = self.first[digit][bucket];
            let Entry { cost, next } = self.entries[sector];
            if digit == 0 && next != sector {
                self.first[digit][bucket] = next;
                return Some((sector, Price(cost)));
            }
            self.filled[digit] ^= 1 << bucket;
            self.filled_digits ^= u32::from(self.filled[digit] == 0) << digit;
            if next == sector {
                self.floor = cost;
                return Some((sector, Price(cost)));
            }
            self.floor = cost & (u64::MAX << (digit as u32 * DIGIT_BITS));
            loop {
                let Entry { cost, next } = self.entries[sector];
                self.push(sector, Price(cost));
                if std::mem::replace(&mut sector, next) == next {
                    break;
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;
    use std::collections::BinaryHeap;

    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;
    use crate::problem::TimeModel;

    #[test]
    fn costs_come_out_as_from_a_binary_heap() {
        let network = Network::unlinked(TimeModel::Continuous, [(1.0, 300)].into_iter());
        let (mut queue, mut rng) = (Queue::new(&network), Pcg64Mcg::seed_from_u64(1));
        for bits in 0..64 {
            let (mut heap, mut costs, mut last) = (BinaryHeap::new(), Vec::new(), 0_u64);
            queue.clear();
            while costs.len() < 300 || heap.len() > bits % 2 {
                if costs.len() < 300 && rng.random_bool(0.6) {
                    let cost =
                        last.saturating_add(rng.random::<u64>() >> rng.random_range(bits..64));
                    queue.push(SectorIx::new(costs.len()), Price(cost));
                    heap.push(Reverse(cost));
                    costs.push(cost);
                } else {
                    let ours = queue.pop().map(|(sector, cost)| (costs[sector.index()], cost.0));
                    assert_eq!(ours, heap.pop().map(|Reverse(cost)| (cost, cost)));
                    last = ours.map_or(last, |(cost, _)| cost);
                }
            }
        }
    }
}
