//! One barrier at a time round a ring (`models/sites.md`).

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

use super::harvest::Harvest;
use super::{Problem, Query, Relaxation, Wanted};
use crate::network::{Chain, Network, SectorIx};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};
use crate::solver::paths::{Dijkstra, Repeats};
use crate::solver::tuning::lp::{BARRIERS, BARRIERS_PER_START, STARTS};
use crate::solver::tuning::stages::{CUTS, SMALL_RING};

pub(super) struct Round<'a>(pub &'a Network);

impl Problem for Round<'_> {
    fn network(&self) -> &Network {
        self.0
    }

    fn is_shift(&self, chain: &[SectorIx]) -> bool {
        let ends = chain.first().zip(chain.last());
        ends.is_some_and(|(&first, &last)| self.0.closes(first, last)) && !self.0.has_clash(chain)
    }

    /// One search from a sector reaches both twins of every other, one from each side. It starts from
    /// the seam, and from each piece with a price, whose other pieces it then has for nothing.
    fn cheap_shifts(&self, query: Query, wanted: Wanted, rng: &mut Pcg64Mcg) -> Vec<Chain> {
        let (network, tolls) = (self.0, query.tolls(self.0));
        let (mut dijkstra, mut harvest) = (Dijkstra::new(network), Harvest::new(network, wanted));
        let is_piece = |&it: &SectorIx| network.is_in_pieces(it) && query.prices[it] > Price::ZERO;
        let starts = network.left.iter().chain(network.sectors().step_by(2).filter(is_piece));
        let mut starts = starts.filter(|&start| tolls[start] < query.limit).collect_vec();
        starts.shuffle(rng);
        for (tried, start) in starts.into_iter().enumerate() {
            let found = harvest.barriers.len();
            if found >= BARRIERS || (tried >= STARTS && found > 0) {
                break;
            }
            let toll = |it| if network.is_same_view(it, start) { Price::ZERO } else { tolls[it] };
            dijkstra.open.insert_range(0..network.sector_count());
            dijkstra.search(std::iter::once(start), |_| false, toll, Repeats::AvoidClashes);
            let costs = network.sectors().step_by(2).filter_map(|sector| {
                let cost = tolls[start] + dijkstra.cost(sector) + dijkstra.cost(sector.twin());
                (cost < query.limit + toll(sector)).then(|| (cost - toll(sector), sector))
            });
            harvest.gather(costs, found + BARRIERS_PER_START, |sector| {
                network.shortcut(&dijkstra.round_via(sector))
            });
        }
        harvest.barriers
    }

    /// With few sensors the LP over whole barriers is quicker than any cut, and a long ring has ample
    /// room at its first.
    fn relaxations(&self) -> &'static [&'static str] {
        match self.0 {
            ring if ring.battery.len() <= SMALL_RING => &[],
            ring if ring.is_long() => &["open"],
            _ => &["open"; CUTS.len()],
        }
    }

    /// The belt that the ring is when cut open. Far from every bottleneck, the cut loses nothing.
    fn relaxation(&self, cut: usize, _: f64, deadline: &Deadline) -> Outcome<Option<Relaxation>> {
        let part = self.0.cut_open(CUTS[cut], deadline)?;
        Ok(Some(Relaxation { part, is_whole: false, tightens_below: 0.0 }))
    }
}
