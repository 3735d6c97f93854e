//! What the splits above a leaf say about a schedule, and whether the leaf's prices rule that out.

use std::collections::HashMap;

use itertools::Itertools;

use crate::network::{Network, PerSector, SectorIx};
use crate::problem::Price;

/// What a split counts the slots of. A view is named by its first piece.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Count {
    View(SectorIx),
    /// Ascending. A slot counts only for the first such set, from the root down, that it has on.
    Together(Vec<SectorIx>),
}

/// A split, and the side of it that is being checked.
pub(super) struct Split {
    pub count: Count,
    pub at_most: u64,
    pub is_upper: bool,
}

#[derive(Clone, Copy)]
struct Limits {
    least: u128,
    most: u128,
}

/// The schedules of exactly `slots` slots that keep to the splits on one path.
pub(super) struct Case<'a> {
    network: &'a Network,
    slots: u128,
    /// No sensor is on for longer than the whole schedule, of which these slots may be a part.
    longest: u128,
    views: HashMap<SectorIx, Limits>,
    shifts: Vec<(&'a [SectorIx], Limits)>,
}

impl<'a> Case<'a> {
    pub fn new(network: &'a Network, path: &'a [Split], slots: u128, longest: u128) -> Self {
        let (mut views, mut shifts) = (HashMap::new(), Vec::new());
        let free = Limits { least: 0, most: slots };
        for Split { count, at_most, is_upper } in path {
            let limits = match count {
                Count::View(view) => views.entry(*view).or_insert(free),
                Count::Together(set) => {
                    let at =
                        shifts.iter().position(|(known, _)| known == set).unwrap_or_else(|| {
                            shifts.push((&set[..], free));
                            shifts.len() - 1
                        });
                    &mut shifts[at].1
                }
            };
            if *is_upper {
                limits.least = limits.least.max(u128::from(*at_most) + 1);
            } else {
                limits.most = limits.most.min(u128::from(*at_most));
            }
        }
        // A view is on for at least as long as the sets that hold it.
        let held = shifts.iter().flat_map(|(set, it)| set.iter().map(|&view| (view, it.least)));
        for (view, slots) in held.into_grouping_map().sum() {
            let limits = views.entry(view).or_insert(free);
            limits.least = limits.least.max(slots);
        }
        Self { network, slots, longest, views, shifts }
    }

    /// The most that the views can use up at `prices`, or `None` if the limits allow no schedule.
    pub fn worth(&self, prices: &PerSector<Price>) -> Option<u128> {
        let network = self.network;
        let free = Limits { least: 0, most: self.slots };
        let mut worth = 0;
        for sensor in network.sensors() {
            let limits = |view| self.views.get(&view).copied().unwrap_or(free);
            let kept: u128 = network.views_of(sensor).map(|view| limits(view).least).sum();
            let mut spare =
                (network.battery[sensor] as u128).min(self.longest).checked_sub(kept)?;
            for view in network.views_of(sensor).sorted_by_key(|&view| prices[view]).rev() {
                let Limits { least, most } = limits(view);
                let extra = spare.min(most.checked_sub(least)?);
                spare -= extra;
                worth += (least + extra) * u128::from(prices[view].0);
            }
        }
        Some(worth)
    }

    /// The least that the slots cost, if every shift that holds none of the [`Case::excepted`] sets
    /// costs at least `cheapest`. It is `None` if that is too large to compute.
    pub fn cost(&self, prices: &PerSector<Price>, cheapest: Price) -> Option<i128> {
        let cheapest = i128::from(cheapest.0);
        let mut cost = (self.slots as i128).checked_mul(cheapest)?;
        for (set, limits) in &self.shifts {
            let excess = price_of(set, prices) - cheapest;
            let slots = if excess < 0 { limits.most } else { limits.least };
            cost = cost.checked_add(excess.checked_mul(slots as i128)?)?;
        }
        Some(cost)
    }

    /// The sets that are allowed to cost less than `cheapest`, since [`Case::cost`] counts them apart.
    pub fn excepted(&self, prices: &PerSector<Price>, cheapest: Price) -> Vec<&'a [SectorIx]> {
        let sets = self.shifts.iter().map(|&(set, _)| set);
        sets.filter(|set| price_of(set, prices) < cheapest.0.into()).collect()
    }
}

fn price_of(views: &[SectorIx], prices: &PerSector<Price>) -> i128 {
    views.iter().map(|&view| i128::from(prices[view].0)).sum()
}
