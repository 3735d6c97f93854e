//! What the branches above a node of the tree have decided (`models/integer-search.md`).

use itertools::Itertools;

use super::proof::Duals;
use crate::geometry::Span;
use crate::network::{Chain, Network, PerSector, SectorIx};
use crate::problem::Price;

/// The limits of a variable that has not been branched on.
pub(super) const FREE: Span = Span { from: 0.0, to: f64::INFINITY };

#[derive(Clone)]
pub(super) enum Variable {
    /// The part of its sensor's battery that one view alone may use. Its first piece names the view.
    Share(SectorIx),
    /// The duration of a minimal shift.
    Shift(Chain),
}

pub(super) struct Limits<'a> {
    pub network: &'a Network,
    shares: PerSector<Span>,
    /// The shifts that are limited, as [sets of views](Network::view_set).
    shifts: Vec<(Vec<SectorIx>, Span)>,
}

impl<'a> Limits<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self { network, shares: network.per_sector(FREE), shifts: Vec::new() }
    }

    pub fn get(&self, variable: &Variable) -> Span {
        match variable {
            Variable::Share(view) => self.shares[*view],
            Variable::Shift(shift) => {
                let views = self.network.view_set(shift);
                self.shifts.iter().find(|(it, _)| *it == views).map_or(FREE, |&(_, limits)| limits)
            }
        }
    }

    pub fn set(&mut self, variable: &Variable, limits: Span) {
        match variable {
            Variable::Share(view) => self.shares[*view] = limits,
            Variable::Shift(shift) => {
                let views = self.network.view_set(shift);
                self.shifts.retain(|(it, _)| *it != views);
                self.shifts.extend((limits != FREE).then_some((views, limits)));
            }
        }
    }

    /// The least that is kept for a view.
    pub fn kept(&self, view: SectorIx) -> f64 {
        self.shares[view].from
    }

    /// Whether nothing is left for a view, given what is kept for the others of its sensor.
    pub fn is_off(&self, view: SectorIx) -> bool {
        let sensor = self.network.owner[view];
        let others = self.network.sectors_of(sensor).filter(|&other| other != view);
        self.shares[view].to == 0.0
            || others.map(|other| self.kept(other)).sum::<f64>() >= self.network.battery[sensor]
    }

    /// The shifts that may stay cheaper than `limit`, because their durations are capped.
    pub fn capped_below(&self, limit: Price, prices: &PerSector<Price>) -> Vec<&[SectorIx]> {
        let capped = self.shifts.iter().filter(|(_, limits)| limits.to < FREE.to);
        capped
            .map(|(views, _)| &views[..])
            .filter(|it| self.network.cost(it, prices) < limit)
            .collect()
    }

    /// Whether, at the `duals`, `target` slots would cost more than the batteries are worth.
    pub fn rule_out(&self, target: f64, duals: &Duals) -> bool {
        let cheapest = i128::from(duals.cheapest.0);
        let excess = |(views, limits): &(Vec<SectorIx>, Span)| {
            let excess = i128::from(self.network.cost(views, &duals.prices).0) - cheapest;
            excess * if excess < 0 { limits.to.min(target) } else { limits.from } as i128
        };
        let cost = target as i128 * cheapest + self.shifts.iter().map(excess).sum::<i128>();
        self.worth(&duals.prices).is_none_or(|worth| cost > worth as i128)
    }

    /// The most that the views can use up at `prices`, unless the limits allow no schedule at all.
    fn worth(&self, prices: &PerSector<Price>) -> Option<u128> {
        let network = self.network;
        let mut least = network.per_sector(0.0);
        for (views, limits) in &self.shifts {
            views.iter().for_each(|&view| least[view] += limits.from);
        }
        least.iter_mut().zip(&self.shares).for_each(|(it, share)| *it = share.from.max(*it));

        let mut uses = Vec::new();
        for sensor in network.sensors() {
            let views = network.views_of(sensor);
            let mut spare =
                network.battery[sensor] - views.clone().map(|it| least[it]).sum::<f64>();
            if spare < 0.0 || views.clone().any(|view| least[view] > self.shares[view].to) {
                return None;
            }
            let paying = views.filter(|&view| prices[view] > Price::ZERO);
            for view in paying.sorted_by_key(|&view| prices[view]).rev() {
                let extra = spare.min(self.shares[view].to - least[view]);
                spare -= extra;
                uses.push((least[view] + extra, prices[view]));
            }
        }
        Some(Price::worth(uses.into_iter()))
    }
}
