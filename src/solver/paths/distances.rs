//! What the cheapest chain through each sector or arc costs.

use super::{Dijkstra, Repeats};
use crate::cores;
use crate::network::{Chain, Network, PerSector, SectorIx, Side};
use crate::problem::Price;
use crate::solver::tuning::stages::SECTORS_WORTH_A_JOIN;

/// From one sector to another, where `None` is the source or the sink.
pub(crate) type Arc = (Option<SectorIx>, Option<SectorIx>);

/// One search from each side. With [`Repeats::Allow`], no barrier costs less than these say.
pub(crate) struct Distances<'a> {
    network: &'a Network,
    pub from_left: Dijkstra<'a>,
    pub from_right: Dijkstra<'a>,
    prices: PerSector<Price>,
}

impl<'a> Distances<'a> {
    pub fn new(network: &'a Network, prices: &PerSector<Price>, repeats: Repeats) -> Self {
        let from = |side| {
            let mut dijkstra = Dijkstra::new(network);
            dijkstra.cover(side, |sector| prices[sector], repeats);
            dijkstra
        };
        let (from_left, from_right) = if network.sector_count() < SECTORS_WORTH_A_JOIN {
            (from(Side::Left), from(Side::Right))
        } else {
            cores::join(|| from(Side::Left), || from(Side::Right))
        };
        Self { network, from_left, from_right, prices: prices.clone() }
    }

    pub fn cheapest(&self) -> Price {
        self.network.right.iter().map(|end| self.via(end)).min().unwrap_or(Price::INFINITE)
    }

    pub fn via(&self, sector: SectorIx) -> Price {
        self.from_left.cost(sector) + self.onward(sector)
    }

    pub fn via_arc(&self, (from, to): Arc) -> Price {
        let cost =
            |dijkstra: &Dijkstra, end: Option<_>| end.map_or(Price::ZERO, |end| dijkstra.cost(end));
        cost(&self.from_left, from) + cost(&self.from_right, to)
    }

    /// The cheapest chain through a sector that has one. Its halves may share a sensor.
    pub fn chain_via(&self, sector: SectorIx) -> Chain {
        let mut chain = self.from_left.chain_to(sector);
        chain.extend(self.from_right.trail(sector).skip(1));
        self.network.shortcut(&chain)
    }

    /// The cost of getting on from `sector` to the right side.
    pub fn onward(&self, sector: SectorIx) -> Price {
        match self.from_right.cost(sector) {
            Price::INFINITE => Price::INFINITE,
            Price(cost) => Price(cost - self.prices[sector].0),
        }
    }
}
