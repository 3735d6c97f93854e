//! Solves panning between two networks, and refines them until they meet.
//!
//! Every barrier of the **inner** network is real, and the **outer** one holds every real barrier.
//! So schedules come from the first and bounds from the second, and where they meet, the optimum is
//! proved. The engine sees one ordinary network at a time.

use std::rc::Rc;

use super::{Panning, Refinement};
use crate::error::Error;
use crate::network::{Belt, Network, PerSensor};
use crate::problem::{Price, Schedule};
use crate::run::{Context, Halt, Outcome};
use crate::solver::engine::{Bounds, Target, price_bound};
use crate::solver::exact;
use crate::solver::reroute::reroute;
use crate::solver::sequence::{few, secure};
use crate::solver::solve::adapt::plan_of;
use crate::solver::solve::{Answer, present_best};
use crate::solver::stages::Effort;
use crate::verify::HandOvers;

const AT_LIMIT: &str =
    "refinement stopped at its limit of sectors, overlaps or precision, so a gap remains";
/// A heuristic gives up after this many rounds that improve neither the schedule nor the bound.
const HEURISTIC_STALLS: u32 = 2;
/// The turns of the search that the presets get before the outer network is built.
const FIRST_TURNS: u32 = 3;
/// A schedule further below the bound than this share is more of a hindrance than a start.
const WARM_START: f64 = 0.95;

/// `answer` comes with a true bound, and always holds the best schedule and proof so far.
pub(super) fn solve<'a>(
    panning: &mut Panning<'a>,
    presets: &Belt,
    effort: Effort,
    answer: &mut Answer<'a>,
    context: &Context,
) -> Outcome {
    let (prices, stalls, inner_turns, outer_turns) = Default::default();
    let mut rounds =
        Rounds { panning, effort, answer, context, prices, stalls, inner_turns, outer_turns };
    rounds.publish();
    let outcome = rounds.run(presets);
    if outcome.is_err() {
        // Whether or not this finishes, the run has ended as it has.
        drop(rounds.price_outer(&context.with_grace()));
    }
    outcome
}

struct Rounds<'r, 'a> {
    panning: &'r mut Panning<'a>,
    effort: Effort,
    answer: &'r mut Answer<'a>,
    context: &'r Context,
    /// Those of the last inner network. They are often as good for the outer one.
    prices: Option<PerSensor<Price>>,
    /// Rounds since the schedule or the bound last improved.
    stalls: u32,
    /// The turns of the search on each network. They grow only when it is what is lacking.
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
        Self {
            lifetime: bounds.lifetime(),
            bound: bounds.upper_bound(),
            is_closed: bounds.is_closed(),
        }
    }
}

impl<'a> Rounds<'_, 'a> {
    fn run(&mut self, presets: &Belt) -> Outcome {
        let on_presets = self.schedule(presets, &mut self.bounds(&presets.network), FIRST_TURNS)?;
        let (mut presets_bound, mut standing) = (Some(on_presets.bound), self.standing());
        while !self.answer.is_closed() {
            let Some((outer, refinement)) = self.solve_outer()? else { break };
            if refinement == Refinement::AtLimit {
                self.answer.warning = Some(AT_LIMIT.into());
                break;
            }
            self.context.count("refinements", 1);
            if self.answer.is_closed() {
                break;
            }
            let Some(inner) = self.solve_inner()? else { break };
            self.catch_up(presets, presets_bound.take())?;

            let before = std::mem::replace(&mut standing, self.standing());
            self.stalls = if before == standing { self.stalls + 1 } else { 0 };
            if !self.goes_on(inner, outer, refinement == Refinement::Refined) {
                break;
            }
        }
        self.catch_up(presets, presets_bound)
    }

    /// Does the search that the `presets` were spared, unless their `bound` has been reached since, as
    /// it usually is after one refinement.
    fn catch_up(&mut self, presets: &Belt, bound: Option<f64>) -> Outcome {
        let (model, [lifetime, best]) = (presets.network.model, self.standing());
        if bound.is_some_and(|bound| !model.meets(lifetime, bound.min(best))) && self.can_search() {
            self.schedule(presets, &mut self.bounds(&presets.network), u32::MAX)?;
        }
        Ok(())
    }

    /// Whether another round could help. Gives the search more turns where that could.
    fn goes_on(&mut self, inner: Solved, outer: Solved, is_refined: bool) -> bool {
        let [lifetime, bound] = self.standing();
        if self.can_search() {
            let is_outer_spent = outer.lifetime <= lifetime || !is_refined;
            self.inner_turns += u32::from(!inner.is_closed && self.stalls > 0);
            self.outer_turns += u32::from(!outer.is_closed && is_outer_spent);
            let is_open = !inner.is_closed || !outer.is_closed;
            if is_refined || (is_open && self.stalls <= exact::DOUBLINGS) || self.answer.is_closed()
            {
                return true;
            }
            // Both are solved and no cell is to blame, as when views meet by different pieces.
            let has_grown = self.panning.split_used_cells();
            self.answer.warning = (!has_grown).then(|| AT_LIMIT.into());
            return has_grown;
        }
        // Where the two bounds agree, the gap is the algorithm's own.
        let is_heuristic = self.effort == Effort::Heuristic && lifetime > 0.0;
        let is_futile = is_heuristic || self.context.settings.time_model.meets(inner.bound, bound);
        is_refined && !(is_futile && self.stalls >= HEURISTIC_STALLS)
    }

    fn solve_inner(&mut self) -> Outcome<Option<Solved>> {
        let (context, turned) = (self.context, self.panning.inner());
        let Some(belt) = self.within_limits(|_| Belt::new(&turned, context))? else {
            return Ok(None);
        };
        let (mut bounds, [lifetime, bound]) = (self.bounds(&belt.network), self.standing());
        if lifetime >= WARM_START * bound {
            bounds.offer_sequence(plan_of(&belt, &self.answer.schedule, context)?);
        }
        bounds.settle_for(Target { lifetime: bound, multiple: None });
        let solved = self.schedule(&belt, &mut bounds, self.inner_turns)?;
        self.panning.focus(&bounds, self.stalls);
        Ok(Some(solved))
    }

    fn schedule(&mut self, belt: &Belt, bounds: &mut Bounds, turns: u32) -> Outcome<Solved> {
        let (context, coverage) = (self.context, self.context.settings.coverage);
        context.stage("inner", || {
            let outcome =
                context.log.restricted(self.answer.lifetime(), self.answer.bound(), || {
                    bounds.show_on(&context.log);
                    if coverage.secure {
                        secure::solve(self.effort, belt, bounds, context)
                    } else {
                        self.tighten(bounds, turns)
                    }
                });
            self.prices = Some(bounds.prices().clone());
            let mut schedule = present_best(belt, bounds, context);
            // A secure schedule is only a claim, and must not displace one that holds.
            if coverage.secure && schedule != self.answer.schedule {
                let grace = context.deadline.with_grace();
                match HandOvers::within(belt.instance, &schedule, &grace) {
                    HandOvers::Secure => {}
                    HandOvers::Unfinished { secure_shifts } => {
                        schedule.shifts.truncate(secure_shifts);
                    }
                    HandOvers::Breached(breach) => {
                        schedule = secure::without_breach(belt.instance, &schedule, breach, &grace);
                    }
                }
            }
            self.offer_schedule(schedule);
            outcome.map(|()| Solved::of(bounds))
        })
    }

    /// Lowers the bound and, if a gap remains, refines the two networks.
    fn solve_outer(&mut self) -> Outcome<Option<(Solved, Refinement)>> {
        let context = self.context;
        let Some(outer) = self.within_limits(|panning| panning.outer(context))? else {
            return Ok(None);
        };
        let mut bounds = self.bounds(&outer.network);
        bounds.settle_for(Target { lifetime: self.answer.bound(), multiple: None });
        context.stage("outer", || {
            self.try_prices(&outer, &mut bounds, context)?;
            if self.answer.is_closed() {
                return Ok(());
            }
            let outcome = self.tighten(&mut bounds, self.outer_turns);
            self.offer_proof(&outer, &bounds);
            outcome
        })?;
        if self.answer.is_closed() {
            return Ok(None);
        }
        context.stage("refine", || {
            let refine =
                || self.panning.refine(&outer, &few::in_few_shifts(&bounds, context), context);
            let (refinement, real) = context.timed("refine", refine)?;
            if !context.settings.coverage.secure
                && real.lifetime() > self.answer.schedule.lifetime()
            {
                self.offer_schedule(real);
            }
            Ok(Some((Solved::of(&bounds), refinement)))
        })
    }

    /// The least that can be done for the bound when a run is stopped.
    fn price_outer(&mut self, context: &Context) -> Outcome {
        let outer = self.panning.outer(context)?;
        self.try_prices(&outer, &mut self.bounds(&outer.network), context)
    }

    fn try_prices(
        &mut self,
        outer: &Rc<Belt<'a>>,
        bounds: &mut Bounds,
        context: &Context,
    ) -> Outcome {
        self.prices.iter().try_for_each(|prices| price_bound(prices, bounds, context))?;
        self.offer_proof(outer, bounds);
        Ok(())
    }

    /// Builds a network, unless it has more overlaps than the limit.
    fn within_limits<T>(
        &mut self,
        make: impl FnOnce(&Panning<'a>) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        match self.context.timed("network", || make(self.panning)) {
            Err(Halt::Failed(error)) if matches!(*error, Error::Input(_)) => {
                self.answer.warning = Some(AT_LIMIT.into());
                Ok(None)
            }
            built => built.map(Some),
        }
    }

    fn bounds<'n>(&self, network: &'n Network) -> Bounds<'n> {
        Bounds::for_barriers(self.context.settings.coverage.barrier_count(), network)
    }

    /// Runs the algorithm with no thought of hand-overs.
    fn tighten(&self, bounds: &mut Bounds, turns: u32) -> Outcome {
        match self.effort {
            _ if bounds.is_closed() => Ok(()),
            Effort::Exact => exact::colgen_within(turns, bounds, self.context),
            Effort::Heuristic => reroute(bounds, self.context),
        }
    }

    /// Whether more turns of the search are a way to close a network's own gap.
    fn can_search(&self) -> bool {
        self.effort == Effort::Exact && !self.context.settings.coverage.secure
    }

    fn offer_schedule(&mut self, schedule: Schedule) {
        self.answer.offer_schedule(schedule);
        self.publish();
    }

    fn offer_proof(&mut self, outer: &Rc<Belt<'a>>, bounds: &Bounds) {
        self.answer.offer_proof(self.panning.certificate(outer, bounds), outer);
        self.publish();
    }

    fn publish(&self) {
        self.context.log.update(self.answer.lifetime(), self.answer.bound());
    }

    fn standing(&self) -> [f64; 2] {
        [self.answer.lifetime(), self.answer.bound()]
    }
}
