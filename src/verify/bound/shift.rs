//! Checks that no shift costs less than a leaf says.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use itertools::Itertools;

use super::Checker;
use super::tree::fault;
use crate::network::{PerSector, PerSensor, SectorIx};
use crate::problem::{Price, Step};
use crate::run::Outcome;

/// No shift costs less than `cheapest`, unless it holds one of the `excepted` sets of views whole.
pub(super) struct Claim<'a> {
    pub prices: PerSector<Price>,
    pub cheapest: Price,
    pub excepted: Vec<&'a [SectorIx]>,
}

/// The shifts of several barriers that keep to the splits above a step.
#[derive(Clone)]
struct Case {
    /// A view that is off is infinitely dear.
    prices: PerSector<Price>,
    /// The barrier, counted from 0, that alone may use each sensor.
    holder: PerSensor<Option<usize>>,
}

impl Checker<'_> {
    /// For one barrier, a search suffices. Any but an excepted barrier lacks one of that one's views.
    pub(super) fn check_barriers(&self, claim: &Claim) -> Outcome {
        let network = &self.belt.network;
        let (mut cases, mut seen) = (vec![BTreeSet::new()], HashSet::new());
        while let Some(off) = cases.pop() {
            let prices = without(off.iter().flat_map(|&it| network.pieces_of(it)), &claim.prices);
            let Some(cheap) = self.search.cheapest(prices, claim.cheapest)? else { continue };
            let views = network.view_set(&cheap.chain);
            let held = claim.excepted.iter().find(|set| set.iter().all(|it| views.contains(it)));
            let too_cheap =
                || fault(format!("the barrier {} is too cheap", self.names(&cheap.chain)));
            let narrower =
                held.ok_or_else(too_cheap)?.iter().map(|&it| &off | &BTreeSet::from([it]));
            cases.extend(narrower.filter(|case| seen.insert(case.clone())));
        }
        Ok(())
    }

    /// For several, the leaf's `steps` split the shifts into cases, and close each with tolls.
    pub(super) fn check_shifts(&self, claim: &Claim, steps: &[Step]) -> Outcome {
        let (prices, holder) = (claim.prices.clone(), self.belt.network.per_sensor(None));
        let mut open = vec![Case { prices, holder }];
        for step in steps {
            let case = open.pop().ok_or_else(|| fault("its steps go on after their last case"))?;
            open.extend(self.take(step, &case, claim)?.into_iter().rev());
        }
        if open.is_empty() { Ok(()) } else { Err(fault("its steps leave a case open")) }
    }

    /// The cases that a step leaves of `case`, in order.
    fn take(&self, step: &Step, case: &Case, claim: &Claim) -> Outcome<Vec<Case>> {
        let network = &self.belt.network;
        let off = |sectors: &mut dyn Iterator<Item = SectorIx>| Case {
            prices: without(sectors, &case.prices),
            holder: case.holder.clone(),
        };
        match step {
            Step::Faces(on) => {
                let view = self.view(on)?;
                let own = network.sectors_of(network.owner[view]);
                let mut others = own.filter(|&sector| network.is_clash(sector, view));
                Ok(vec![off(&mut network.pieces_of(view)), off(&mut others)])
            }
            Step::Lacks(views) => {
                let views: Vec<_> = views.iter().map(|on| self.view(on)).try_collect()?;
                if !claim.excepted.contains(&&network.view_set(&views)[..]) {
                    return Err(fault("a step leaves out a shift that no split above has capped"));
                }
                Ok(views.into_iter().map(|view| off(&mut network.pieces_of(view))).collect())
            }
            Step::Allot(id) => {
                let sensor = self.sensor(id)?;
                if case.holder[sensor].is_some() {
                    return Err(fault(format!("sensor {id} is allotted twice")));
                }
                let allotted = |barrier| {
                    let mut narrower = case.clone();
                    narrower.holder[sensor] = Some(barrier);
                    narrower
                };
                Ok((0..self.distinct_barriers(case)).map(allotted).collect())
            }
            Step::Tolls(tolls) => {
                self.check_tolls(tolls, case, claim.cheapest).map(|()| Vec::new())
            }
        }
    }

    /// The barriers that hold no sensor yet are all alike, so the first of them stands for the others.
    fn distinct_barriers(&self, case: &Case) -> usize {
        case.holder.iter().flatten().max().map_or(1, |last| last + 2).min(self.barriers)
    }

    /// A shift pays each toll at most once. So it costs at least what its barriers would by themselves
    /// with the tolls, less all the tolls.
    fn check_tolls(&self, listed: &BTreeMap<String, u64>, case: &Case, cheapest: Price) -> Outcome {
        let network = &self.belt.network;
        let mut tolls = network.per_sensor(Price::ZERO);
        for (id, &toll) in listed {
            tolls[self.sensor(id)?] = Price(toll);
        }
        let needed = cheapest + tolls.iter().copied().sum();
        if needed == Price::INFINITE {
            return Err(fault("its tolls are too large"));
        }
        let (distinct, mut paid) = (self.distinct_barriers(case), 0);
        for barrier in 0..distinct {
            let tolled = network.owner.iter().zip(&case.prices).map(|(&sensor, &price)| {
                let is_allowed = case.holder[sensor].is_none_or(|holder| holder == barrier);
                if is_allowed { price + tolls[sensor] } else { Price::INFINITE }
            });
            let cost = self.search.cheapest(tolled.collect(), needed)?.map_or(needed, |it| it.cost);
            let alike = if barrier + 1 == distinct { self.barriers - barrier } else { 1 };
            paid += alike as u128 * u128::from(cost.0);
        }
        if paid >= needed.0.into() { Ok(()) } else { Err(fault("its tolls allow a cheaper shift")) }
    }
}

fn without(off: impl Iterator<Item = SectorIx>, prices: &PerSector<Price>) -> PerSector<Price> {
    let mut prices = prices.clone();
    off.for_each(|sector| prices[sector] = Price::INFINITE);
    prices
}
