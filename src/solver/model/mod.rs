//! What differs between problems, behind one interface.
//!
//! A *shift* is what is on at one time: a barrier across a belt, one round a ring, or several that
//! share no sensor. The engine packs shifts into the batteries, and asks a [`Problem`] for all that
//! it has to know about them.

mod across;
mod capped;
mod harvest;
mod round;
mod several;

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use self::across::Across;
pub(crate) use self::capped::cheapest_but_for;
use self::round::Round;
use self::several::Several;
pub(crate) use self::several::group;
use super::paths::cheapest_barrier;
use super::plan::Plan;
use crate::network::{Chain, Network, Part, PerSector, SectorIx, ViewIx};
use crate::problem::Price;
use crate::run::{Context, Deadline, Outcome};

/// The problem of so many `barriers` at once on `network`.
pub(crate) fn problem_of(network: &Network, barriers: usize) -> Arc<dyn Problem + '_> {
    let single: Arc<dyn Problem> =
        if network.is_ring() { Arc::new(Round(network)) } else { Arc::new(Across(network)) };
    if barriers == 1 { single } else { Arc::new(Several { single, barriers }) }
}

pub(crate) trait Problem: Send + Sync {
    fn network(&self) -> &Network;

    /// How many barriers a shift lists, one after another.
    fn barriers(&self) -> usize {
        1
    }

    /// Whether every chain from side to side without a clash is a shift. Shifts can then swap
    /// stretches where they meet, and a flow stands for a schedule.
    fn is_flow(&self) -> bool {
        false
    }

    /// Whether sectors that overlap in turn, as far as each barrier goes, are a shift.
    fn is_shift(&self, chain: &[SectorIx]) -> bool;

    /// A shift without the sectors that it can spare, in the one order that it is always given.
    fn minimal(&self, shift: &[SectorIx]) -> Chain {
        self.network().shortcut(shift)
    }

    /// Many minimal shifts that are `wanted`, quickly, with no claim that they are the cheapest.
    fn cheap_shifts(&self, query: Query, wanted: Wanted, rng: &mut Pcg64Mcg) -> Vec<Chain>;

    /// What the shifts under the query's limit cost at least, and one of them if there is any.
    fn cheapest_shift(&self, query: Query, deadline: &Deadline) -> Outcome<Quote> {
        let Query { prices, limit, effort, .. } = query;
        let found = cheapest_barrier(self.network(), prices, limit, effort, deadline)?;
        Ok(Quote { least: found.cost, shift: found.chain, steps: Vec::new() })
    }

    /// The names, for the log, of the relaxations that are worth solving. For a problem that is no
    /// flow, relaxation 0 exists even if none is listed.
    fn relaxations(&self) -> &'static [&'static str] {
        &[]
    }

    /// One of those, given that no schedule outlasts `bound`.
    fn relaxation(
        &self,
        _index: usize,
        _bound: f64,
        _deadline: &Deadline,
    ) -> Outcome<Option<Relaxation>> {
        Ok(None)
    }

    /// What the schedule of a relaxation suggests: routes that are shifts, or that the router can mend.
    fn draft(&self, relaxed: Plan, _context: &Context) -> Plan {
        relaxed
    }
}

/// A request for shifts that would improve the master LP.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    /// Alike for the pieces of a view.
    pub prices: &'a PerSector<Price>,
    /// No more has to be proved than that every shift costs this much.
    pub limit: Price,
    /// What a shift has to cost less than to be of use: the limit, or a hair less.
    pub worthwhile: Price,
    /// The master's solution.
    pub known: &'a Plan,
    /// The cases after which an exact search is cut short.
    pub effort: usize,
}

pub(crate) type Wanted<'a> = &'a dyn Fn(&Chain) -> bool;

#[derive(Default)]
pub(crate) struct Quote {
    /// No shift costs less.
    pub least: Price,
    /// If there is none although `least` is worthwhile, the search was cut short.
    pub shift: Option<Chain>,
    /// Why no shift costs less, where one search for a barrier cannot show it.
    pub steps: Vec<Step>,
}

impl Quote {
    /// The quote for all the cases of a `split` together.
    fn of_cases(split: Step, cases: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self { least: Price::INFINITE, shift: None, steps: vec![split] };
        for case in cases {
            all.least = all.least.min(case.least);
            all.steps.extend(case.steps);
        }
        all
    }
}

/// A [step of a certificate](crate::problem::Step). A sensor is named by any of its views.
#[derive(Clone)]
pub(crate) enum Step {
    Faces(ViewIx),
    Allot(ViewIx),
    Lacks(Vec<ViewIx>),
    Tolls(Vec<(ViewIx, Price)>),
}

/// A simpler problem, of one barrier at a time. Each of our shifts holds as many of its barriers as
/// we have on at once, so its proofs are ours.
pub(crate) struct Relaxation {
    pub part: Part,
    /// Whether it has all our overlaps, so that its components are ours.
    pub is_whole: bool,
    /// A bound below this would give a tighter relaxation.
    pub tightens_below: f64,
}
