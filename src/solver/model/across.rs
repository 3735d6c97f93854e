//! One barrier at a time across a belt.

use rand_pcg::Pcg64Mcg;

use super::harvest::Harvest;
use super::{Problem, Query, Wanted};
use crate::network::{Chain, Network, SectorIx};
use crate::solver::paths::{Distances, Repeats};
use crate::solver::tuning::lp::BARRIERS;

pub(super) struct Across<'a>(pub &'a Network);

impl Problem for Across<'_> {
    fn network(&self) -> &Network {
        self.0
    }

    fn is_flow(&self) -> bool {
        true
    }

    fn is_shift(&self, chain: &[SectorIx]) -> bool {
        !self.0.has_clash(chain)
    }

    /// One search from each side gives a cheap chain through every sector.
    fn cheap_shifts(&self, query: Query, wanted: Wanted, _: &mut Pcg64Mcg) -> Vec<Chain> {
        let distances = Distances::new(self.0, &query.tolls(self.0), Repeats::AvoidClashes);
        let costs = self.0.sectors().map(|sector| (distances.via(sector), sector));
        let mut harvest = Harvest::new(self.0, wanted);
        harvest.gather(costs, BARRIERS, |sector| distances.chain_via(sector));
        harvest.barriers
    }
}
