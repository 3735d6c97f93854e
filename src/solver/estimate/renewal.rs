//! Changes the set of arcs between two rounds of the estimate.

use itertools::Itertools;
use rand::RngExt;

use super::arcs::CheapArcs;
use super::{Estimate, SoftLimit};
use crate::network::SectorIx;
use crate::problem::Price;
use crate::solver::paths::{Arc, Distances};
use crate::solver::tuning::estimate::{
    HOP, JITTER, LEAST_UNIT, MARGIN, SURVIVAL, TRICKLE, WIDE_MARGIN,
};

impl Estimate<'_> {
    /// Drops some arcs that carry next to nothing, and adds a sample of the cheap ones.
    pub(super) fn renew_arcs(&mut self, count: usize) {
        let (network, unit) = (self.network, self.price_unit());
        let toll = |sector: SectorIx| {
            let price = (self.price[network.owner[sector]] + self.fine(sector) + self.hop()) / unit;
            Price::from_f64(price + HOP + JITTER * self.rng.random::<f64>())
        };
        let tolls = network.sectors().map(toll).collect();
        let margin = if self.sections() > 1 { WIDE_MARGIN } else { MARGIN };
        let cheap = CheapArcs::new(network, &tolls, margin);

        let (trickle, rng) = (TRICKLE * self.scale, &mut self.rng);
        let mut arcs = std::mem::take(&mut self.arcs);
        arcs.retain(|&(arc, flow)| {
            flow > trickle || ((flow > 0.0 || cheap.contains(arc)) && rng.random_bool(SURVIVAL))
        });
        arcs.extend(cheap.sample(count, rng).into_iter().map(|arc| (arc, 0.0)));
        self.arcs = merged(arcs);

        let mut duals = network.per_sector(None);
        for sector in self.arcs.iter().flat_map(|&((from, to), _)| [from, to]).flatten() {
            duals[sector].get_or_insert_with(|| {
                let guess = || self.guess_potential(sector, &cheap.distances, unit);
                (self.duals[sector].map_or_else(guess, |(known, _)| known), self.fine(sector))
            });
        }
        self.duals = duals;
    }

    /// The price that counts as one when arcs are chosen. On a long belt the reward is the sum over many
    /// bottlenecks, and each of them has to stand out.
    fn price_unit(&self) -> f64 {
        let dearest = self.price.iter().copied().fold(0.0, f64::max);
        self.demand.map_or(1.0, |_| self.reward.min(2.0 * dearest).max(LEAST_UNIT))
    }

    /// What a sector pays for exceeding its share, or is likely to once it is used.
    fn fine(&self, sector: SectorIx) -> f64 {
        let SoftLimit { share, penalty } = self.limits.get(sector).copied().unwrap_or_default();
        let unused = if share == 0.0 { penalty / 2.0 } else { 0.0 };
        self.duals[sector].map_or(unused, |(_, fine)| fine.min(penalty))
    }

    /// A new sector's potential lies between those of the nearest known ones on a cheapest chain.
    fn guess_potential(&self, sector: SectorIx, distances: &Distances, unit: f64) -> f64 {
        if distances.via(sector) == Price::INFINITE {
            return self.reward / 2.0;
        }
        let known = |other: SectorIx| Some((other, self.duals[other]?.0));
        let spent = |s| unit * distances.from_left.cost(s).to_f64();
        let to_come = |s| unit * distances.onward(s).to_f64();
        let before = distances.from_left.trail(sector).find_map(known);
        let after = distances.from_right.trail(sector).find_map(known);
        let before = before.map_or(0.0, |(s, potential)| potential - spent(s));
        let after = after.map_or(self.reward, |(s, potential)| potential + to_come(s));
        (before + spent(sector)).midpoint(after - to_come(sector))
    }
}

/// The arcs in order and each once, with its flows added up.
pub(super) fn merged(mut arcs: Vec<(Arc, f64)>) -> Vec<(Arc, f64)> {
    let rank = |end: Option<SectorIx>| u64::from(end.map_or(0, |sector| sector.raw() + 1));
    arcs.sort_by_key(|&((from, to), _)| rank(from) << 32 | rank(to));
    let join =
        |a: (Arc, f64), b: (Arc, f64)| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) };
    arcs.into_iter().coalesce(join).collect()
}
