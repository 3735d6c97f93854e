//! Negotiated congestion, as chip routers use it (`models/reroute.md`).
//!
//! The router adds a barrier even if that overdraws some batteries. It then reroutes the stretches
//! that use overdrawn sensors, at tolls that grow with present and past overuse, until none is left.

mod ledger;
mod moves;
mod ring;

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

pub(crate) use self::ledger::Ledger;
use crate::network::{Network, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::paths::Dijkstra;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::Patience;
use crate::solver::tuning::router::STEPS_PER_GAP;

pub(crate) struct Router<'a> {
    network: &'a Network,
    /// How many barriers that share no sensor each route lists.
    barriers: usize,
    /// They may overdraw batteries.
    routes: Vec<Route>,
    ledger: Ledger<'a>,
    longest_step: f64,
    /// The duration that one move adds, and the most that it reroutes.
    step: f64,
    dijkstra: Dijkstra<'a>,
    rng: Pcg64Mcg,
}

impl<'a> Router<'a> {
    /// Starts from the bounds' schedule, with steps of about half a battery that has a price.
    pub fn new<'n: 'a>(bounds: &Bounds<'n>, context: &Context) -> Self {
        let network = bounds.network;
        let priced = bounds.sensor_prices().filter(|&(_, price)| price > Price::ZERO);
        let batteries = priced.map(|(it, _)| network.battery[it].min(bounds.goal())).collect_vec();
        let mean = batteries.iter().sum::<f64>() / batteries.len().max(1) as f64;
        let longest_step = network.model.step_within(mean / 2.0);
        let mut router = Self {
            network,
            barriers: bounds.barriers(),
            routes: Vec::new(),
            ledger: Ledger::new(network),
            longest_step,
            step: longest_step,
            dijkstra: Dijkstra::new(network),
            rng: context.rng(),
        };
        router.load(bounds.plan().clone());
        router
    }

    /// Adds barriers until the bounds meet or one cannot be settled. Says whether it got stuck.
    ///
    /// A step is a share of the gap, and may be halved when it fails, so the work does not depend on
    /// the size of the batteries.
    pub fn climb(
        &mut self,
        bounds: &mut Bounds,
        patience: Patience,
        context: &Context,
    ) -> Outcome<bool> {
        let model = self.network.model;
        if self.lifetime() > bounds.goal() {
            self.load(self.plan().truncated(bounds.goal()));
        }
        self.step = model.step_within(bounds.gap() / STEPS_PER_GAP).min(self.longest_step);
        let mut halvings = patience.halvings;
        context.timed("reroute", || {
            for steps_left in (0..patience.steps).rev() {
                if self.settle(bounds, patience, context)? {
                    bounds.offer_plan(self.plan());
                } else if halvings > 0 && model.step_within(self.step / 2.0) < self.step {
                    (self.step, halvings) = (self.step / 2.0, halvings - 1);
                    self.load(bounds.plan().clone());
                } else {
                    return Ok(true);
                }
                let amount = self.step.min(bounds.goal() - self.lifetime());
                let is_done = steps_left == 0 || bounds.is_closed() || amount <= 0.0;
                if is_done || !self.add_shift(amount, bounds.plan()) {
                    break;
                }
            }
            Ok(false)
        })
    }

    /// Starts afresh from `plan`, which may overdraw batteries or use a sensor twice in a chain.
    pub fn restart(&mut self, plan: Plan, context: &Context) -> Outcome {
        self.ledger.forget();
        self.load(plan);
        context.timed("mend", || {
            for index in 0..self.routes.len() {
                context.deadline.check()?;
                self.mend(index);
            }
            Ok(())
        })
    }

    /// Steers barriers away from the sensors that an LP finds scarce.
    pub fn guide(&mut self, prices: impl Iterator<Item = (SensorIx, Price)>) {
        prices.for_each(|(sensor, price)| self.ledger.set_price(sensor, price));
    }

    /// The place along the belt where a fight that is still going on has been hardest.
    pub fn hot_spot(&self) -> f64 {
        let hotter = |a: &SensorIx, b: &SensorIx| {
            self.ledger.history(*a).total_cmp(&self.ledger.history(*b))
        };
        let hottest = self
            .ledger
            .overdrawn()
            .max_by(hotter)
            .or_else(|| self.network.sensors().max_by(hotter));
        let sector = hottest.and_then(|sensor| self.network.sectors_of(sensor).next());
        sector.map_or(0.0, |sector| self.network.span[sector].middle())
    }

    /// The present barriers, which may overdraw batteries.
    pub fn plan(&self) -> Plan {
        self.routes.iter().filter(|route| !route.chain.is_empty()).cloned().collect()
    }

    fn lifetime(&self) -> f64 {
        self.routes.iter().map(|route| route.amount).sum()
    }

    fn load(&mut self, plan: Plan) {
        self.ledger.release_all();
        self.routes.clear();
        plan.routes.into_iter().for_each(|route| self.push(route));
    }

    /// Reroutes until no battery is overdrawn, and says whether that came about.
    fn settle(
        &mut self,
        bounds: &mut Bounds,
        Patience { passes, boost, .. }: Patience,
        context: &Context,
    ) -> Outcome<bool> {
        let steps_to_bound = (bounds.gap() / self.step) as usize;
        for _ in 0..passes.saturating_mul(steps_to_bound.clamp(1, boost)) {
            context.deadline.check()?;
            let mut overdrawn = self.ledger.overdrawn().collect_vec();
            if overdrawn.is_empty() {
                return Ok(true);
            }
            // Cutting the excess off may already leave the best schedule so far.
            let excess: f64 = overdrawn.iter().map(|&sensor| self.ledger.excess(sensor)).sum();
            if self.lifetime() - excess > bounds.lifetime() + self.step / 16.0 {
                bounds.offer_plan(self.plan());
            }

            context.count("reroutes", overdrawn.len());
            self.ledger.forgive(self.step);
            overdrawn.shuffle(&mut self.rng);
            for sensor in overdrawn {
                context.deadline.check()?;
                if self.ledger.excess(sensor) > 0.0 {
                    self.ledger.blame(sensor);
                    self.relieve(sensor);
                }
            }
        }
        Ok(false)
    }
}
