//! How the integer search divides batteries among sectors (`models/integer-search.md`).

use itertools::Itertools;

use crate::geometry::Span;
use crate::network::{Network, PerSector, SectorIx};
use crate::problem::Price;

/// Limits on each sector's *share*: the part of its sensor's battery that it alone may use.
///
/// Twins on a ring have one share and so one price, since a barrier can be written with either.
pub(crate) struct Shares<'a> {
    network: &'a Network,
    limits: PerSector<Span>,
}

impl<'a> Shares<'a> {
    pub(super) fn new(network: &'a Network) -> Self {
        Self { network, limits: network.per_sector(Span { from: 0.0, to: f64::INFINITY }) }
    }

    pub(super) fn limit(&mut self, sector: SectorIx, limits: Span) {
        self.limits[sector] = limits;
    }

    /// The limits that were set on this very sector.
    pub fn own_limits(&self, sector: SectorIx) -> Span {
        self.limits[sector]
    }

    /// The least and the most that a sector's share can be, given its siblings' limits.
    pub fn limits(&self, sector: SectorIx) -> Span {
        let (sensor, own) = (self.network.owner[sector], self.limits[sector]);
        let kept: f64 = self.network.sectors_of(sensor).map(|s| self.limits[s].from).sum();
        Span { to: own.to.min(self.network.battery[sensor] - kept + own.from), ..own }
    }

    /// The shares that are worth most at `prices`, as `(share, price)` pairs. No schedule within the
    /// limits uses up more worth than they hold.
    pub(super) fn dearest(&self, prices: &PerSector<Price>) -> Vec<(f64, Price)> {
        let mut shares = Vec::new();
        for sensor in self.network.sensors() {
            let sectors =
                self.network.sectors_of(sensor).filter(|&s| self.network.piece_of(s) == s);
            let kept: f64 = sectors.clone().map(|sector| self.limits[sector].from).sum();
            let mut free = self.network.battery[sensor] - kept;
            let paying = sectors.filter(|&sector| prices[sector] > Price::ZERO);
            for sector in paying.sorted_by_key(|&sector| prices[sector]).rev() {
                let extra = free.min(self.limits[sector].length());
                free -= extra;
                shares.push((self.limits[sector].from + extra, prices[sector]));
            }
        }
        shares
    }
}
