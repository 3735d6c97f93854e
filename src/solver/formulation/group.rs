//! Gomory's group relaxation of a packing of barriers (`models/integer-search.md`).
//!
//! Among billions of slots a gap is a matter of divisibility, which branching would only move on by a
//! slot at a time.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use itertools::{Itertools, chain, izip};

use crate::network::{Chain, Network, PerSensor, SensorIx};
use crate::problem::Price;
use crate::solver::tuning::stages::GROUP_ENTRIES;

/// Less waste than this is the LP's rounding. To count it as none only relaxes the problem.
const NEGLIGIBLE: u128 = Price::ONE.0 as u128 >> 20;

/// Slots of each sensor that has a price.
type Slots = Vec<i64>;

/// Whether the `prices` show that whole slots of the `barriers` cannot add up to `lifetime`.
pub(super) fn rules_out(
    network: &Network,
    barriers: &[Chain],
    prices: &PerSensor<Price>,
    lifetime: f64,
) -> bool {
    let scarce = network.sensors().filter(|&sensor| prices[sensor] > Price::ZERO).collect_vec();
    let price = |sensor: SensorIx| u128::from(prices[sensor].0);
    let cost = |chain: &Chain| network.drained_by(chain).map(price).sum::<u128>();
    let Some(cheapest) = barriers.iter().map(cost).min() else { return false };
    let worth = Price::worth(scarce.iter().map(|&it| (network.battery[it], prices[it])));
    let Some(spare) = worth.checked_sub(cheapest.saturating_mul(lifetime as u128)) else {
        return true;
    };

    // A slot of a battery either goes into a barrier or is left over.
    let used =
        barriers.iter().map(|chain| (cost(chain) - cheapest, network.drained_by(chain).collect()));
    let left = scarce.iter().map(|&sensor| (price(sensor), vec![sensor]));
    let steps = chain(used, left).filter(|&(waste, _)| waste <= spare).map(|(waste, sensors)| {
        let mut slots = vec![0; scarce.len()];
        let rows = sensors.iter().filter_map(|sensor| scarce.binary_search(sensor).ok());
        rows.for_each(|row| slots[row] += 1);
        (waste, slots)
    });
    let batteries = scarce.iter().map(|&sensor| network.battery[sensor] as i64).collect();
    can_drain(batteries, steps, spare) == Some(false)
}

/// Whether some of the `steps`, each with its waste, drain the `batteries` exactly and waste at most
/// `spare`. Those that waste nothing may be taken backwards too. `None` if that is too hard to tell.
fn can_drain(
    batteries: Slots,
    steps: impl Iterator<Item = (u128, Slots)>,
    spare: u128,
) -> Option<bool> {
    let (mut lattice, mut wasteful) = (Lattice::new(batteries.len()), HashMap::new());
    for (waste, slots) in steps {
        if waste < NEGLIGIBLE {
            lattice.insert(slots)?;
        } else {
            let least = wasteful.entry(lattice.residue(slots)?).or_insert(waste);
            *least = waste.min(*least);
        }
    }
    let wasteful = wasteful.into_iter().sorted().collect_vec();

    let mut queue = BinaryHeap::from([Reverse((0, lattice.residue(batteries)?))]);
    let mut seen = HashSet::new();
    while let Some(Reverse((wasted, left))) = queue.pop() {
        if left.iter().all(|&slots| slots == 0) {
            return Some(true);
        }
        if seen.insert(left.clone()) {
            for (slots, waste) in wasteful.iter().filter(|(_, waste)| wasted + waste <= spare) {
                let rest = izip!(&left, slots).map(|(left, slots)| left.checked_sub(*slots));
                let rest = lattice.residue(rest.collect::<Option<_>>()?)?;
                queue.push(Reverse((wasted + waste, rest)));
            }
        }
    }
    Some(false)
}

/// The sums of whole multiples of some vectors. A method gives `None` once a number overflows or the
/// allowance of work is spent.
struct Lattice {
    /// For each place, the vector that is zero before it and not at it, if there is one.
    basis: Vec<Option<Slots>>,
    allowance: usize,
}

impl Lattice {
    fn new(places: usize) -> Self {
        Self { basis: vec![None; places], allowance: GROUP_ENTRIES }
    }

    fn insert(&mut self, mut vector: Slots) -> Option<()> {
        self.allowance = self.allowance.checked_sub(vector.len())?;
        for (place, pivot) in self.basis.iter_mut().enumerate() {
            // Euclid's algorithm.
            while vector[place] != 0 {
                let Some(pivot) = pivot else {
                    *pivot = Some(vector);
                    return Some(());
                };
                reduce(&mut vector, pivot, place, &mut self.allowance)?;
                if vector[place] != 0 {
                    std::mem::swap(&mut vector, pivot);
                }
            }
        }
        Some(())
    }

    /// The same for two vectors just if their difference is in the lattice, and zero for those in it.
    fn residue(&mut self, mut vector: Slots) -> Option<Slots> {
        self.allowance = self.allowance.checked_sub(vector.len())?;
        for (place, pivot) in self.basis.iter().enumerate() {
            if let Some(pivot) = pivot.as_ref().filter(|_| vector[place] != 0) {
                reduce(&mut vector, pivot, place, &mut self.allowance)?;
            }
        }
        Some(vector)
    }
}

/// Takes the multiple of `pivot` from `vector` that leaves the least remainder at `place`.
fn reduce(vector: &mut [i64], pivot: &[i64], place: usize, allowance: &mut usize) -> Option<()> {
    *allowance = allowance.checked_sub(vector.len())?;
    let multiple = vector[place].checked_div_euclid(pivot[place])?;
    for (entry, step) in izip!(vector, pivot) {
        *entry = entry.checked_sub(step.checked_mul(multiple)?)?;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;

    /// In three dimensions, multiples of up to 12 reach every point of these lattices that is asked for.
    #[test]
    fn draining_agrees_with_trying_every_multiple() {
        let (rng, mut refuted) = (&mut Pcg64Mcg::seed_from_u64(1), 0);
        for _ in 0..400 {
            let mut draw = |most| (0..3).map(|_| rng.random_range(0..=most)).collect_vec();
            let batteries = draw(3);
            let steps = [0, 2, 0, 3, 0].map(|waste| (waste * NEGLIGIBLE, draw(1)));
            let spare = rng.random_range(0..6);

            let counts = steps.iter().map(|(waste, _)| if *waste == 0 { -12..=12 } else { 0..=2 });
            let [first, cheap, second, dear, third] = counts.collect_array().unwrap();
            let wasteful =
                cheap.cartesian_product(dear).filter(|(cheap, dear)| 2 * cheap + 3 * dear <= spare);
            let mut choices = itertools::iproduct!(wasteful, first, second, third);
            let expected = choices.any(|((cheap, dear), first, second, third)| {
                let counts = [first, cheap, second, dear, third];
                let drained = |row: usize| -> i64 {
                    izip!(counts, &steps).map(|(count, step)| count * step.1[row]).sum()
                };
                (0..3).all(|row| drained(row) == batteries[row])
            });
            let spare = spare as u128 * NEGLIGIBLE;
            let found = can_drain(batteries.clone(), steps.iter().cloned(), spare);
            assert_eq!(found, Some(expected), "{batteries:?} {steps:?} {spare}");
            refuted += usize::from(!expected);
        }
        assert!((50..350).contains(&refuted), "{refuted}");
    }
}
