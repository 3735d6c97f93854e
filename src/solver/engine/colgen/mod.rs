//! The exact LP over all barriers, by column generation (`models/column-generation.md`).

mod master;
mod pricing;
mod shares;

use std::ops::ControlFlow;

pub(crate) use self::master::{Master, Vertex};
pub(crate) use self::shares::Shares;
use crate::error::Result;
use crate::network::{Chain, Network, PerSector};
use crate::problem::{Price, TimeModel};
use crate::run::{Context, Outcome};
use crate::solver::engine::bounds::Bounds;
use crate::solver::highs::failure;
use crate::solver::paths::{MinimalBarriers, Pricer};
use crate::solver::plan::Plan;

/// A barrier improves the master if it costs less than one by this margin. That is wider than HiGHS's
/// dual tolerance, and narrower than the optimality gap of continuous time.
const MARGIN: f64 = 4e-10;
/// In integer time, the margin is narrowed until it is worth no more than this many slots.
const SLACK: f64 = 1.0 / 256.0;

pub(crate) struct ColumnGeneration<'a> {
    pub master: Master<'a>,
    network: &'a Network,
    context: &'a Context,
    pricer: Pricer<'a>,
    /// One, less the margin.
    improving: Price,
    /// Prices under which every barrier costs at least one, and the best such for the present limits.
    best_prices: PerSector<Price>,
}

impl<'a> ColumnGeneration<'a> {
    /// A master that starts from the bounds' barriers and prices.
    pub fn new(bounds: &Bounds<'a>, context: &'a Context) -> Result<Self> {
        let network = bounds.network;
        let (master, pricer) = (Master::new(network, bounds.goal())?, Pricer::new(network));
        let best_prices = network.spread(bounds.prices());
        let margin =
            if network.model.is_integer() { MARGIN.min(SLACK / bounds.goal()) } else { MARGIN };
        let improving = Price::from_f64(1.0 - margin);
        let mut lp = Self { master, network, context, pricer, improving, best_prices };
        lp.seed(bounds.plan())?;
        Ok(lp)
    }

    /// Gives the master the chains of a plan, which need not fit the batteries.
    pub fn seed(&mut self, plan: &Plan) -> Result<()> {
        let network = self.network;
        self.master.add(plan.routes.iter().map(|route| network.shortcut(&route.chain))).map(drop)
    }

    /// Solves the LP of the whole problem, unless the bounds meet first. Gives the bounds each
    /// schedule and each bound on the way.
    pub fn solve(&mut self, bounds: &mut Bounds) -> Outcome<Plan> {
        let network = self.network;
        loop {
            let vertex =
                self.solve_master(bounds)?.ok_or_else(|| failure("solve the master LP"))?;
            // On a ring the last columns take long, and can no longer move a bound in whole slots.
            let is_enough = network.is_ring()
                && network.model.is_integer()
                && reaches(&vertex.plan, bounds.goal());
            let has_grown = !bounds.is_closed() && !is_enough && self.add_columns(&vertex)?;
            let dearest = |sensor| network.sectors_of(sensor).map(|s| self.best_prices[s]).max();
            bounds
                .offer_prices(network.sensors().map(|s| dearest(s).unwrap_or_default()).collect());
            if bounds.is_closed() || !(has_grown || self.tighten(&vertex, bounds)?) {
                return Ok(vertex.plan);
            }
        }
    }

    /// Once no column is missing, only splicing can keep the master from the LP over barriers.
    /// Forbids some if that may matter, and says whether it did.
    fn tighten(&mut self, Vertex { plan, .. }: &Vertex, bounds: &Bounds) -> Result<bool> {
        let is_settled =
            self.network.model.is_integer() && reaches(&plan.barriers(self.network), bounds.goal());
        Ok(!is_settled && self.master.tighten(plan)?)
    }

    /// A solution within the master's limits that lasts `target` slots, or `None` if there is none.
    pub fn reach(&mut self, target: f64, bounds: &mut Bounds) -> Outcome<Option<Vertex>> {
        while self.bound(&self.best_prices, Price::ONE, self.network.model) >= target {
            match self.solve_master(bounds)? {
                Some(vertex) if reaches(&vertex.plan, target) => return Ok(Some(vertex)),
                Some(vertex) if self.add_columns(&vertex)? => {}
                _ => break,
            }
        }
        Ok(None)
    }

    fn solve_master(&mut self, bounds: &mut Bounds) -> Outcome<Option<Vertex>> {
        let context = self.context;
        context.count("lp_solves", 1);
        let vertex = context.timed("master", || self.master.solve(&context.deadline))?;
        vertex.iter().for_each(|vertex| bounds.offer_plan(vertex.plan.barriers(self.network)));
        Ok(vertex)
    }

    /// Says whether there were any to add. There are none only if `vertex` is optimal over all.
    fn add_columns(&mut self, vertex: &Vertex) -> Outcome<bool> {
        let barriers = self.context.timed("pricing", || self.price(vertex))?;
        let added = self.master.add(barriers)?;
        self.context.count("columns", added);
        Ok(added > 0)
    }

    /// The bound within the master's limits that `prices` prove if no barrier costs under `cheapest`.
    fn bound(&self, prices: &PerSector<Price>, cheapest: Price, model: TimeModel) -> f64 {
        Price::bound(self.master.shares().dearest(prices).into_iter(), cheapest, model)
    }

    /// New barriers that improve on the vertex.
    fn price(&mut self, Vertex { plan, prices }: &Vertex) -> Outcome<Vec<Chain>> {
        let cost = |chain: &Chain| chain.iter().map(|&sector| prices[sector]).sum::<Price>();
        let wanted = |chain: &Chain| cost(chain) < self.improving && !self.master.knows(chain);
        let found = pricing::cheap_barriers(self.network, prices, &plan.load(self.network), wanted);
        if !found.is_empty() {
            return Ok(found);
        }

        // The exact search has the last word, and only it can give a bound.
        let cheapest = self.pricer.cheapest(prices, Price::ONE, &self.context.deadline)?;
        let objective = |prices, cheapest| self.bound(prices, cheapest, TimeModel::Continuous);
        if objective(prices, cheapest.cost)
            <= objective(&self.best_prices, Price::ONE) * (1.0 + Plan::NOISE)
        {
            self.best_prices =
                prices.iter().map(|price| price.relative_to(cheapest.cost)).collect();
        }
        match cheapest.chain.filter(wanted) {
            None if cheapest.cost < self.improving && self.master.limits_barriers() => {
                self.unknown_improving(prices)
            }
            barrier => Ok(Vec::from_iter(barrier)),
        }
    }

    /// A branch that caps a barrier's duration leaves it cheap, and then it hides dearer ones from
    /// the cheapest-barrier search. This looks past it.
    fn unknown_improving(&self, prices: &PerSector<Price>) -> Outcome<Vec<Chain>> {
        let mut found = Vec::new();
        let search = MinimalBarriers {
            network: self.network,
            prices,
            limit: self.improving,
            effort: usize::MAX,
            views: None,
        };
        search.visit(&self.context.deadline, |chain| {
            let chain = self.network.shortcut(chain);
            if self.master.knows(&chain) {
                return ControlFlow::Continue(());
            }
            found.push(chain);
            ControlFlow::Break(())
        })?;
        Ok(found)
    }
}

/// Whether an LP solution lasts `slots`, but for rounding errors.
fn reaches(plan: &Plan, slots: f64) -> bool {
    plan.lifetime() + 2.0 * SLACK >= slots
}
