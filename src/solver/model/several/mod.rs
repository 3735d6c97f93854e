//! Several barriers at once that share no sensor (`models/multiple.md`).

mod cases;
mod exchange;
mod grouping;
mod packing;
mod peeling;

use std::sync::Arc;

use itertools::Itertools;
use rand_pcg::Pcg64Mcg;

pub(crate) use self::grouping::group;
use self::peeling::peel;
use super::{Problem, Query, Quote, Relaxation, Wanted};
use crate::network::{Chain, Network, Part, SectorIx};
use crate::run::{Context, Deadline, Outcome};
use crate::solver::plan::Plan;
use crate::solver::tuning::several::GROUPED_BARRIERS;

pub(super) struct Several<'a> {
    /// The problem of one of them.
    pub single: Arc<dyn Problem + 'a>,
    pub barriers: usize,
}

impl Problem for Several<'_> {
    fn network(&self) -> &Network {
        self.single.network()
    }

    fn barriers(&self) -> usize {
        self.barriers
    }

    fn is_shift(&self, chain: &[SectorIx]) -> bool {
        let barriers = self.network().barriers_in(chain).collect_vec();
        barriers.len() == self.barriers
            && barriers.iter().all(|barrier| self.single.is_shift(barrier))
            && barriers.iter().flat_map(|barrier| self.network().drained_by(barrier)).all_unique()
    }

    fn minimal(&self, shift: &[SectorIx]) -> Chain {
        self.network().barriers_in(shift).map(|it| self.single.minimal(it)).sorted().concat()
    }

    fn cheap_shifts(&self, query: Query, wanted: Wanted, rng: &mut Pcg64Mcg) -> Vec<Chain> {
        exchange::cheap_shifts(self, query, wanted, rng)
    }

    fn cheapest_shift(&self, query: Query, deadline: &Deadline) -> Outcome<Quote> {
        cases::cheapest_shift(self, query, deadline)
    }

    fn relaxations(&self) -> &'static [&'static str] {
        &["capped"]
    }

    /// A lifetime of L with K barriers takes single barriers of K times L, with no sensor on for over L.
    fn relaxation(&self, _: usize, bound: f64, _: &Deadline) -> Outcome<Option<Relaxation>> {
        let part = Part::capped(self.network(), bound);
        let tightens_below = part.network.battery.iter().copied().fold(0.0, f64::max);
        Ok(Some(Relaxation { part, is_whole: true, tightens_below }))
    }

    /// Whole barriers make the fewest shifts, and swapping stretches loses least on a long belt.
    fn draft(&self, relaxed: Plan, context: &Context) -> Plan {
        let (network, size, deadline) = (self.network(), self.barriers, &context.deadline);
        let (relaxed, can_swap) = (relaxed.condensed(network), self.single.is_flow());
        let is_small = relaxed.routes.len() <= GROUPED_BARRIERS && !network.is_long();
        context.timed("grouping", || {
            let peeled = can_swap.then(|| peel(&relaxed, size, network, &deadline.with_grace()));
            let grouped = (is_small || !can_swap).then(|| group(&relaxed, size, network, deadline));
            let drafts = peeled.into_iter().chain(grouped);
            drafts.max_by(|a, b| a.lifetime().total_cmp(&b.lifetime())).unwrap_or_default()
        })
    }
}
