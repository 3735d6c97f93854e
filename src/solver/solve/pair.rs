//! Problems that no one network states exactly, solved between two.
//!
//! Every barrier of the **inner** network is real, and the **outer** one holds every real barrier.
//! So schedules come from the first and bounds from the second, and where they meet, the optimum is
//! proved. The algorithms see one ordinary network at a time.

use super::adapt::plan_of;
use super::{Answer, present};
use crate::error::Error;
use crate::network::{Belt, Network, PerSensor};
use crate::problem::{Certificate, Instance, Price, Schedule};
use crate::run::{Context, Halt, Outcome};
use crate::solver::engine::bounds::{Bounds, Target, UpperBound};
use crate::solver::engine::cut::price_bound;
use crate::solver::exact;
use crate::solver::multiple;
use crate::solver::reroute::reroute;
use crate::solver::sequence::secure;
use crate::solver::stages::Effort;
use crate::verify::find_breach;

const AT_LIMIT: &str = "refinement stopped at its limit of sectors or overlaps, so a gap remains";
pub(super) const IN_PIECES: &str = "the bound allows for barriers that use two pieces of one view, which \
    are searched for only on small sites and without --pan, so a gap remains";
/// A heuristic gives up after this many rounds that improve neither the schedule nor the bound.
const HEURISTIC_STALLS: u32 = 2;
/// Each turn doubles the effort, so a search that is still open after these will not close.
const MOST_TURNS: u32 = 24;
/// A schedule further below the bound than this share is more of a hindrance than a start.
const WARM_START: f64 = 0.95;

/// An inner and an outer network, which number their sensors alike. A pair that cannot be brought
/// closer together needs only the first two methods.
pub(super) trait Pair {
    /// Whether the two are so alike that a rough solution of each is worth having first.
    const IS_CLOSE: bool = false;
    /// The turns of the integer search that the first inner network gets before the outer one is built.
    const FIRST_TURNS: u32 = 0;

    fn outer(&self, context: &Context) -> Outcome<Network>;

    /// The proof in `outer`, with all that the verifier needs to build that network again.
    fn certificate(&self, outer: &Bounds) -> Certificate;

    /// The instance whose network is the inner one, once that is no longer the first. Schedules stay
    /// valid as the pair is refined.
    fn inner(&self) -> Option<Instance> {
        None
    }

    /// Learns from the inner network's prices where the outer one has to be accurate, after `stalls`
    /// rounds without progress.
    fn focus(&mut self, _inner: &Bounds, _stalls: u32) {}

    /// Brings the two closer where the plan of `outer` shows them to differ. Also returns the part of
    /// that plan which has turned out to be real.
    fn refine(&mut self, _outer: &Bounds, _context: &Context) -> Outcome<(Refinement, Schedule)> {
        Ok((Refinement::Unchanged, Schedule::default()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Refinement {
    Refined,
    Unchanged,
    /// The networks may not grow any further.
    AtLimit,
}

/// Solves the two networks in turn and refines them, until they meet or nothing more can be done.
/// `answer` comes with a true bound, and always holds the best schedule and proof so far.
pub(super) fn solve(
    pair: &mut impl Pair,
    first: &Belt,
    effort: Effort,
    answer: &mut Answer,
    context: &Context,
) -> Outcome {
    let (prices, stalls, inner_turns, outer_turns) = Default::default();
    let mut rounds = Rounds { effort, answer, context, prices, stalls, inner_turns, outer_turns };
    rounds.publish();
    let outcome = rounds.run(pair, first);
    if outcome.is_err() {
        // Whether or not this finishes, the run has ended as it has.
        drop(rounds.price_outer(pair, &context.with_grace()));
    }
    outcome
}

struct Rounds<'a> {
    effort: Effort,
    answer: &'a mut Answer,
    context: &'a Context,
    /// Those of the last inner network. They are often as good for the outer one.
    prices: Option<PerSensor<Price>>,
    /// Rounds since the schedule or the bound last improved.
    stalls: u32,
    /// The turns of the integer search on each network. They grow only when it is what is lacking.
    inner_turns: u32,
    outer_turns: u32,
}

/// How far one network was solved.
#[derive(Clone, Copy)]
struct Solved {
    lifetime: f64,
    bound: f64,
    is_closed: bool,
}

impl Solved {
    fn of(bounds: &Bounds) -> Self {
        let (lifetime, bound) = (bounds.lifetime(), bounds.upper_bound().get());
        Self { lifetime, bound, is_closed: bounds.is_closed() }
    }
}

impl Rounds<'_> {
    fn run<P: Pair>(&mut self, pair: &mut P, first: &Belt) -> Outcome {
        let context = self.context;
        let mut start = self.bounds(&first.network);
        if P::IS_CLOSE && self.effort == Effort::Exact && start.barriers() == 1 {
            self.survey(pair, first, &mut start)?;
        }
        let mut first_bound = Some(self.schedule(first, &mut start, Some(P::FIRST_TURNS))?.bound);
        let mut standing = self.standing();
        while !self.answer.is_optimal {
            let Some((outer, refinement)) = self.solve_outer(pair)? else { break };
            if refinement == Refinement::AtLimit {
                self.answer.warning = Some(AT_LIMIT.into());
                break;
            }
            context.count("refinements", 1);
            if self.answer.is_optimal {
                break;
            }
            let refined = pair.inner();
            let Some(inner) = self.solve_inner(pair, first, refined.as_ref())? else { break };
            self.catch_up(first, first_bound.take().filter(|_| refined.is_some()))?;

            let before = std::mem::replace(&mut standing, self.standing());
            self.stalls = if before == standing { self.stalls + 1 } else { 0 };
            if !self.goes_on(inner, outer, refinement == Refinement::Refined) {
                let is_why = inner.is_closed && outer.is_closed && first.instance.site().is_some();
                if is_why && self.can_search() {
                    self.answer.warning = Some(IN_PIECES.into());
                }
                break;
            }
        }
        self.catch_up(first, first_bound)
    }

    /// Solves both networks roughly, so that a run whose time goes on one has a fair bound too.
    fn survey(&mut self, pair: &impl Pair, first: &Belt, inner: &mut Bounds) -> Outcome {
        let (context, solved) = (self.context, self.schedule(first, inner, None)?);
        let network = pair.outer(context)?;
        let mut outer = self.bounds(&network);
        context.stage("outer", || {
            self.try_prices(pair, &mut outer, context)?;
            if solved.is_closed || context.settings.time_model.meets(solved.bound, self.bound()) {
                return Ok(());
            }
            let outcome = self.tighten(&mut outer, None);
            self.offer_certificate(pair.certificate(&outer));
            outcome
        })
    }

    /// Does the integer search that the `first` network was spared, unless its `bound` has been
    /// reached since, as it usually is after one refinement.
    fn catch_up(&mut self, first: &Belt, bound: Option<f64>) -> Outcome {
        let is_behind = bound.is_some_and(|bound| self.lifetime() < bound.min(self.bound()));
        if is_behind && self.can_search() {
            self.schedule(first, &mut self.bounds(&first.network), Some(u32::MAX))?;
        }
        Ok(())
    }

    /// Whether another round could help. Gives the integer search more turns where that could.
    fn goes_on(&mut self, inner: Solved, outer: Solved, is_refined: bool) -> bool {
        if self.can_search() {
            let is_outer_spent = outer.lifetime <= self.lifetime() || !is_refined;
            self.inner_turns += u32::from(!inner.is_closed && self.stalls > 0);
            self.outer_turns += u32::from(!outer.is_closed && is_outer_spent);
            let is_open = |network: Solved, turns| !network.is_closed && turns <= MOST_TURNS;
            return is_refined
                || is_open(inner, self.inner_turns)
                || is_open(outer, self.outer_turns);
        }
        // Where the two bounds agree, the gap is the algorithm's own.
        let is_heuristic = self.effort == Effort::Heuristic && self.lifetime() > 0.0;
        let is_futile = is_heuristic || self.meets_bound(inner.bound);
        is_refined && !(is_futile && self.stalls >= HEURISTIC_STALLS)
    }

    fn solve_inner(
        &mut self,
        pair: &mut impl Pair,
        first: &Belt,
        refined: Option<&Instance>,
    ) -> Outcome<Option<Solved>> {
        let context = self.context;
        let build = || refined.map(|instance| Belt::new(instance, context)).transpose();
        let Some(refined) = self.build(build)? else { return Ok(None) };
        let belt = refined.as_ref().unwrap_or(first);
        let mut bounds = self.bounds(&belt.network);
        if let Some(prices) = self.prices.clone().filter(|_| refined.is_none()) {
            bounds.offer_prices(prices);
        }
        if self.lifetime() >= WARM_START * self.bound() {
            bounds.offer_sequence(plan_of(belt, &self.answer.schedule, context)?);
        }
        bounds.offer_bound(UpperBound::proved(self.bound()));
        let solved = self.schedule(belt, &mut bounds, Some(self.inner_turns))?;
        pair.focus(&bounds, self.stalls);
        Ok(Some(solved))
    }

    fn schedule(
        &mut self,
        belt: &Belt,
        bounds: &mut Bounds,
        turns: Option<u32>,
    ) -> Outcome<Solved> {
        let (context, coverage) = (self.context, self.context.settings.coverage);
        context.stage("inner", || {
            let outcome = context.log.restricted(self.lifetime(), self.bound(), || {
                bounds.show_on(&context.log);
                if coverage.secure {
                    secure::solve(self.effort, belt, bounds, context)
                } else {
                    self.tighten(bounds, turns)
                }
            });
            self.prices = Some(bounds.prices().clone());
            let mut schedule = present(belt, bounds.plan().clone(), coverage);
            // A secure schedule is only a claim, and must not displace one that holds.
            let is_claim = coverage.secure && schedule != self.answer.schedule;
            if let Some(breach) = is_claim.then(|| find_breach(belt.instance, &schedule)).flatten()
            {
                let deadline = context.deadline.with_grace();
                schedule = secure::without_breach(belt.instance, &schedule, breach, &deadline);
            }
            self.offer_schedule(schedule);
            outcome.map(|()| Solved::of(bounds))
        })
    }

    /// Lowers the bound and, if a gap remains, refines the pair.
    fn solve_outer(&mut self, pair: &mut impl Pair) -> Outcome<Option<(Solved, Refinement)>> {
        let context = self.context;
        let Some(network) = self.build(|| pair.outer(context))? else { return Ok(None) };
        let mut bounds = self.bounds(&network);
        bounds.settle_for(Target { lifetime: self.bound(), multiple: None });
        context.stage("outer", || {
            self.try_prices(pair, &mut bounds, context)?;
            if self.answer.is_optimal {
                return Ok(());
            }
            let outcome = self.tighten(&mut bounds, Some(self.outer_turns));
            self.offer_certificate(pair.certificate(&bounds));
            outcome
        })?;
        if self.answer.is_optimal {
            return Ok(None);
        }
        let refinement = context.stage("refine", || {
            let (refinement, real) = context.timed("refine", || pair.refine(&bounds, context))?;
            if !context.settings.coverage.secure
                && real.lifetime() > self.answer.schedule.lifetime()
            {
                self.offer_schedule(real);
            }
            Outcome::Ok(refinement)
        })?;
        Ok(Some((Solved::of(&bounds), refinement)))
    }

    /// The least that can be done for the bound when a run is stopped.
    fn price_outer(&mut self, pair: &impl Pair, context: &Context) -> Outcome {
        let network = pair.outer(context)?;
        self.try_prices(pair, &mut self.bounds(&network), context)
    }

    fn try_prices(&mut self, pair: &impl Pair, outer: &mut Bounds, context: &Context) -> Outcome {
        self.prices.iter().try_for_each(|prices| price_bound(prices, outer, context))?;
        self.offer_certificate(pair.certificate(outer));
        Ok(())
    }

    /// Builds a network, unless it has more overlaps than the limit.
    fn build<T>(&mut self, network: impl FnOnce() -> Outcome<T>) -> Outcome<Option<T>> {
        match self.context.timed("network", network) {
            Err(Halt::Failed(error)) if matches!(*error, Error::Input(_)) => {
                self.answer.warning = Some(AT_LIMIT.into());
                Ok(None)
            }
            built => built.map(Some),
        }
    }

    fn bounds<'n>(&self, network: &'n Network) -> Bounds<'n> {
        Bounds::for_barriers(self.context.settings.coverage.barriers.get() as usize, network)
    }

    /// Runs the algorithm with no thought of hand-overs. With no `turns` of the search, only roughly.
    fn tighten(&self, bounds: &mut Bounds, turns: Option<u32>) -> Outcome {
        match (self.effort, turns) {
            _ if bounds.is_closed() => Ok(()),
            (effort, _) if bounds.barriers() > 1 => multiple::solve(effort, bounds, self.context),
            (Effort::Exact, Some(turns)) => exact::colgen_within(turns, bounds, self.context),
            (Effort::Exact, None) => exact::roughly(bounds, self.context),
            (Effort::Heuristic, _) => reroute(bounds, self.context),
        }
    }

    /// Whether more turns of the integer search are a way to close a network's own gap.
    fn can_search(&self) -> bool {
        let settings = &self.context.settings;
        let is_ordinary = !settings.coverage.secure && !settings.coverage.is_multiple();
        self.effort == Effort::Exact && settings.time_model.is_integer() && is_ordinary
    }

    fn offer_schedule(&mut self, schedule: Schedule) {
        if schedule.lifetime() >= self.answer.schedule.lifetime() {
            self.answer.schedule = schedule;
            self.publish();
        }
    }

    fn offer_certificate(&mut self, offer: Certificate) {
        self.answer.offer_certificate(offer, self.context.settings.time_model);
        self.publish();
    }

    fn publish(&mut self) {
        self.answer.is_optimal = self.meets_bound(self.lifetime());
        self.context.log.update(self.lifetime(), self.bound());
    }

    fn meets_bound(&self, lifetime: f64) -> bool {
        self.context.settings.time_model.meets(lifetime, self.bound())
    }

    fn standing(&self) -> [f64; 2] {
        [self.lifetime(), self.bound()]
    }

    fn lifetime(&self) -> f64 {
        let model = self.context.settings.time_model;
        self.answer.schedule.shifts.iter().fold(0.0, |sum, it| sum + model.units(it.duration))
    }

    fn bound(&self) -> f64 {
        let bound = self.answer.certificate.as_ref().map_or(f64::INFINITY, Certificate::bound);
        self.context.settings.time_model.units(bound)
    }
}
