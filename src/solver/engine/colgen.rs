//! The exact LP over all shifts, by column generation (`models/column-generation.md`).

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use super::Bounds;
use super::master::{Master, Vertex};
use super::proof::Duals;
use crate::error::Result;
use crate::network::{Chain, PerSensor};
use crate::problem::{Price, TimeModel};
use crate::run::{Context, Outcome};
use crate::solver::highs::failure;
use crate::solver::model::{Problem, Query, cheapest_but_for};
use crate::solver::plan::Plan;

/// A shift improves the master if it costs less than one by this margin. That is wider than HiGHS's
/// dual tolerance, and narrower than the optimality gap of continuous time.
const MARGIN: f64 = 4e-10;
/// In integer time, the margin is narrowed until it is worth no more than this many slots.
const SLACK: f64 = 1.0 / 256.0;

/// The work after which column generation pauses, so that other stages have their turn.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowance {
    /// Solves of the master.
    pub solves: usize,
    /// The cases of each exact search for a shift.
    pub cases: usize,
}

pub(crate) struct ColumnGeneration<'a> {
    pub(super) master: Master<'a>,
    pub allowance: Allowance,
    problem: Arc<dyn Problem + 'a>,
    rng: Pcg64Mcg,
    /// One, less the margin.
    improving: Price,
    /// The best that hold for all shifts. They often prune a node before its LP is solved.
    root_duals: Duals,
}

/// What became of the attempt to reach a lifetime within the master's limits.
pub(super) enum Reach {
    Reached(Vertex),
    Refuted(Duals),
    /// The allowance ran out.
    Paused,
}

/// What became of a round of pricing.
struct Priced {
    has_grown: bool,
    /// Only the exact search gives any.
    duals: Option<Duals>,
    is_cut_short: bool,
}

impl<'a> ColumnGeneration<'a> {
    /// A master without columns, which starts from the bounds' prices.
    pub fn new(bounds: &Bounds<'a>, context: &Context) -> Result<Self> {
        let is_integer = bounds.network.model.is_integer();
        let margin = if is_integer { MARGIN.min(SLACK / bounds.goal()) } else { MARGIN };
        Ok(Self {
            master: Master::new(bounds)?,
            allowance: Allowance::default(),
            problem: Arc::clone(&bounds.problem),
            rng: context.rng(),
            improving: Price::from_f64(1.0 - margin),
            root_duals: Duals::of(bounds),
        })
    }

    /// Gives the master the chains of a plan, which need not fit the batteries.
    pub fn seed(&mut self, plan: &Plan) -> Result<()> {
        self.master.add(plan.routes.iter().map(|it| self.problem.minimal(&it.chain))).map(drop)
    }

    /// Starts the master next to a `plan` and `prices` that are nearly optimal.
    pub fn start_near(&mut self, plan: Plan, prices: &PerSensor<f64>) -> Result<()> {
        let plan = plan.merged(|chain| self.problem.minimal(chain));
        self.master.add(plan.routes.iter().map(|route| route.chain.clone()))?;
        self.master.guess_basis(&plan, prices)
    }

    /// Goes on with the LP of the whole problem, and returns its solution unless the allowance runs out
    /// or the bounds meet first. Gives the bounds each schedule and each proof on the way.
    pub fn solve(&mut self, bounds: &mut Bounds, context: &Context) -> Outcome<Option<Plan>> {
        let network = bounds.network;
        while let Some(vertex) = self.solve_master(bounds, context)? {
            // Without junctions the last columns take long, and cannot move a bound in whole slots.
            let is_hurried = network.model.is_integer() && !self.master.has_junctions();
            if bounds.is_closed() || (is_hurried && reaches(&vertex.plan, bounds.goal())) {
                return Ok(Some(vertex.plan));
            }
            let next_slot = (vertex.plan.lifetime() + 2.0 * SLACK).floor() + 1.0;
            let limit =
                if is_hurried { self.enough_against(next_slot, &vertex) } else { Price::ONE };
            let Priced { has_grown, duals, is_cut_short } = self.price(&vertex, limit, context)?;
            if let Some(duals) = duals {
                bounds.offer_duals(&duals);
                let value = |duals: &Duals| duals.bound(network, TimeModel::Continuous);
                if value(&duals) < value(&self.root_duals) {
                    self.root_duals = duals;
                }
            }
            if is_cut_short {
                break;
            }
            if bounds.is_closed() || !(has_grown || self.tighten(&vertex, bounds)?) {
                return Ok((!has_grown).then_some(vertex.plan));
            }
        }
        Ok(None)
    }

    /// Once no column is missing, only splicing can keep the master from the LP over shifts.
    /// Forbids some if that may matter, and says whether it did.
    fn tighten(&mut self, Vertex { plan, .. }: &Vertex, bounds: &Bounds) -> Result<bool> {
        let is_settled =
            bounds.network.model.is_integer() && reaches(&bounds.shifts_among(plan), bounds.goal());
        Ok(!is_settled && self.master.tighten(plan)?)
    }

    /// Generates columns until a solution within the master's limits lasts `target` slots, or until
    /// prices show that none does.
    pub(super) fn reach(
        &mut self,
        target: f64,
        bounds: &mut Bounds,
        context: &Context,
    ) -> Outcome<Reach> {
        if self.master.limits().rule_out(target, &self.root_duals) {
            return Ok(Reach::Refuted(self.root_duals.clone()));
        }
        while let Some(vertex) = self.solve_master(bounds, context)? {
            if reaches(&vertex.plan, target) {
                return Ok(Reach::Reached(vertex));
            }
            let priced = self.price(&vertex, self.enough_against(target, &vertex), context)?;
            match priced.duals.filter(|duals| self.master.limits().rule_out(target, duals)) {
                Some(duals) => return Ok(Reach::Refuted(duals)),
                None if priced.has_grown => {}
                None if priced.is_cut_short => break,
                None => return Err(failure("tell whole slots from fractions").into()),
            }
        }
        Ok(Reach::Paused)
    }

    /// A cost below one that would do to rule out `target`, if no shift were cheaper. It spares the
    /// columns that improve the master too little to matter.
    fn enough_against(&self, target: f64, Vertex { plan, prices }: &Vertex) -> Price {
        let cheapest = Price::from_f64((plan.lifetime() / target).midpoint(1.0));
        let duals = Duals { prices: prices.clone(), cheapest, steps: Vec::new() };
        if self.master.limits().rule_out(target, &duals) { cheapest } else { Price::ONE }
    }

    /// There is no solution once the allowance has run out.
    fn solve_master(&mut self, bounds: &mut Bounds, context: &Context) -> Outcome<Option<Vertex>> {
        let Some(solves) = self.allowance.solves.checked_sub(1) else { return Ok(None) };
        self.allowance.solves = solves;
        context.count("lp_solves", 1);
        let vertex = context.timed("master", || self.master.solve(&context.deadline))?;
        bounds.offer_chains(&vertex.plan);
        Ok(Some(vertex))
    }

    /// Adds new shifts that cost less than `limit` at the vertex's prices.
    fn price(
        &mut self,
        Vertex { plan, prices }: &Vertex,
        limit: Price,
        context: &Context,
    ) -> Outcome<Priced> {
        let Self { master, problem, rng, .. } = self;
        let worthwhile = limit.min(self.improving);
        let query = Query { prices, limit, worthwhile, known: plan, effort: self.allowance.cases };
        let wanted = |shift: &Chain| {
            problem.network().cost(shift, prices) < worthwhile && !master.knows(shift)
        };
        let mut shifts = context.timed("pricing", || problem.cheap_shifts(query, &wanted, rng));
        let (mut duals, mut is_cut_short) = (None, false);
        if shifts.is_empty() && query.effort == 0 {
            is_cut_short = true;
        } else if shifts.is_empty() {
            let capped = master.limits().capped_below(limit, prices);
            let search = || cheapest_but_for(&capped, &**problem, query, &context.deadline);
            let quote = context.timed("pricing", search)?;
            is_cut_short = quote.shift.is_none() && quote.least < worthwhile;
            shifts.extend(quote.shift.map(|shift| problem.minimal(&shift)).filter(wanted));
            duals =
                Some(Duals { prices: prices.clone(), cheapest: quote.least, steps: quote.steps });
        }
        let added = master.add(shifts)?;
        context.count("columns", added);
        Ok(Priced { has_grown: added > 0, duals, is_cut_short })
    }
}

/// Whether an LP solution lasts `slots`, but for rounding errors.
fn reaches(plan: &Plan, slots: f64) -> bool {
    plan.lifetime() + 2.0 * SLACK >= slots
}
