//! A first secure schedule: an ordinary one, laid again from the bottom up.

use itertools::Itertools;
use rand::RngExt;

use super::OrderedRouter;
use crate::network::{PerSector, SectorIx};
use crate::problem::Price;
use crate::run::Deadline;
use crate::solver::engine::Bounds;
use crate::solver::plan::Plan;
use crate::solver::sequence::secure::front::{Corridor, Front, chain_of};
use crate::solver::sequence::secure::search::Ends;
use crate::solver::tuning::secure::{BAND, FREE_BELOW, HEIGHT_TOLL, STRANGER_TOLL};

impl OrderedRouter<'_> {
    /// Lays each front as low as the last one and the batteries allow, until the top or the deadline.
    /// It keeps to the sectors of a `known` plan where it can.
    pub fn stack(&mut self, bounds: &mut Bounds, known: &Plan, deadline: &Deadline) {
        let (network, mut shares) = (self.network, known.usage(self.network));
        let heights = self.heights(&shares);
        let (mut level, mut lifetime) = (0.0, 0.0);
        while lifetime < bounds.goal() && self.has_memory() && deadline.check().is_ok() {
            let mut bands = [BAND, f64::INFINITY].into_iter();
            let Some(mut front) =
                bands.find_map(|band| self.lowest_front(level, band, &heights, &shares))
            else {
                break;
            };
            let chain = chain_of(&front.legs, self.grid);
            let room = |&s: &SectorIx| shares[s].min(-self.ledger.excess(network.owner[s]));
            let most = chain.iter().map(room).fold(f64::INFINITY, f64::min);
            front.amount *= (most / self.step).floor().max(1.0);
            chain.iter().for_each(|&sector| shares[sector] -= front.amount);
            level = chain.iter().map(|&sector| heights[sector]).sum::<f64>() / chain.len() as f64;
            lifetime += front.amount;
            self.insert(self.order.len(), front);
            self.reserve_time();
        }
        bounds.offer_sequence(self.plan());
    }

    /// A front of one step that can follow the last, and lies no more than `band` above `level`.
    fn lowest_front(
        &mut self,
        level: f64,
        band: f64,
        heights: &PerSector<f64>,
        shares: &PerSector<f64>,
    ) -> Option<Front> {
        let Self { network, search, ledger, step, .. } = self;
        let is_open =
            |&s: &SectorIx| heights[s] <= level + band && -ledger.excess(network.owner[s]) >= *step;
        search.open = network.set_of(network.sectors().filter(is_open));
        let tolls = ledger.tolls(*step, self.rng.random());
        let toll = |sector: SectorIx| {
            let height = (heights[sector] - level + FREE_BELOW).max(0.0);
            let stranger = if shares[sector] >= *step / 2.0 { Price::ZERO } else { STRANGER_TOLL };
            tolls(sector) + Price((height * HEIGHT_TOLL.0 as f64) as u64) + stranger
        };
        let corridor =
            Corridor { before: self.order.last().map(|&last| &self.fronts[last]), after: None };
        let (legs, _) = search.run(corridor, Ends::default(), toll, &mut self.rng)?;
        Some(Front::new(legs, *step, self.grid))
    }

    /// How high each sector lies, in typical sectors, if the `usage` near it were spread evenly over the
    /// depth of the belt.
    fn heights(&self, usage: &PerSector<f64>) -> PerSector<f64> {
        let (network, span) = (self.network, self.network.typical_span());
        let columns =
            network.sectors().into_group_map_by(|&s| (network.span[s].middle() / span) as usize);
        let (middles, mut heights) = (self.grid.middles(), network.per_sector(0.0));
        for mut column in columns.into_values() {
            column.sort_by(|&a, &b| middles[a].total_cmp(&middles[b]));
            let total =
                column.iter().map(|&sector| usage[sector]).sum::<f64>().max(f64::MIN_POSITIVE);
            let mut below = 0.0;
            for sector in column {
                heights[sector] = (below + usage[sector] / 2.0) / total * self.grid.depth / span;
                below += usage[sector];
            }
        }
        heights
    }
}
