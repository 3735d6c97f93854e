//! Negotiated congestion, as chip routers use it (`models/reroute.md`).
//!
//! The router adds a barrier even if that overdraws some batteries. It then reroutes the stretches
//! that use overdrawn sensors, at tolls that grow with present and past overuse, until none is left.

mod ledger;
mod moves;

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

pub(crate) use self::ledger::Ledger;
use crate::network::{Network, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::bounds::Bounds;
use crate::solver::cut::cut_bound;
use crate::solver::paths::Dijkstra;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::Patience;
use crate::solver::tuning::router::MOST_STEPS;

pub(crate) struct Router<'a> {
    network: &'a Network,
    context: &'a Context,
    /// Barriers that may overdraw batteries.
    routes: Vec<Route>,
    ledger: Ledger<'a>,
    /// The duration that one move adds or reroutes.
    step: f64,
    dijkstra: Dijkstra<'a>,
    rng: Pcg64Mcg,
}

impl<'a> Router<'a> {
    /// Bounds the lifetime by a cut, and starts from the schedule that it had. A step is about half a
    /// battery long, so the work does not depend on the size of the lifetimes.
    pub fn new<'n: 'a>(bounds: &mut Bounds<'n>, context: &'a Context) -> Outcome<Self> {
        let (network, inherited) = (bounds.network, bounds.plan().clone());
        let typical_battery = context.timed("cut", || cut_bound(bounds, context))?;
        let step =
            libm::exp2(libm::log2(typical_battery / 2.0).floor()).max(shortest_step(network));
        let (ledger, dijkstra) = (Ledger::new(network), Dijkstra::new(network));
        let mut router = Self {
            network,
            context,
            routes: Vec::new(),
            ledger,
            step,
            dijkstra,
            rng: context.rng(),
        };
        router.load(inherited);
        Ok(router)
    }

    /// Climbs, and then again with half the step, up to `halvings` times.
    pub fn ascend(&mut self, bounds: &mut Bounds, patience: Patience, halvings: u32) -> Outcome {
        self.climb(bounds, patience)?;
        for _ in 0..halvings {
            if self.halve_step() {
                self.load(bounds.plan().clone());
                self.climb(bounds, patience)?;
            }
        }
        Ok(())
    }

    /// Adds barriers until the bounds meet or one cannot be settled.
    pub fn climb(&mut self, bounds: &mut Bounds, patience: Patience) -> Outcome {
        if self.lifetime() > bounds.goal() {
            self.load(self.plan().truncated(bounds.goal()));
        }
        self.context.timed("reroute", || {
            while !bounds.is_closed() && self.settle(bounds, patience)? {
                bounds.offer_plan(self.plan());
                let amount = self.step.min(bounds.goal() - self.lifetime());
                if bounds.is_closed() || amount <= 0.0 || !self.add_barrier(amount, bounds.plan()) {
                    break;
                }
            }
            Ok(())
        })
    }

    /// Starts afresh from `plan`, which may overdraw batteries or use a sensor twice in a chain. If
    /// `by_slots`, moves single slots from now on.
    pub fn restart(&mut self, plan: Plan, by_slots: bool) -> Outcome {
        if by_slots {
            self.step = 1.0;
        }
        self.ledger.forget();
        self.load(plan);
        for index in 0..self.routes.len() {
            self.context.deadline.check()?;
            self.mend(index);
        }
        self.load(self.plan());
        Ok(())
    }

    /// Replaces the routes with crossings of a strip, each continued to both sides of the belt.
    pub fn adopt(&mut self, crossings: Plan) -> Outcome {
        if crossings.lifetime() / self.step < MOST_STEPS {
            self.halve_step();
        }
        self.load(crossings);
        let mut index = 0;
        while index < self.routes.len() {
            self.context.deadline.check()?;
            while self.split_off(index) != index {}
            self.extend(index);
            index += 1;
        }
        self.load(self.plan());
        Ok(())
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

    /// Whether the time model allows shorter durations than the router moves.
    pub fn is_coarse(&self) -> bool {
        self.step / 2.0 >= shortest_step(self.network)
    }

    fn halve_step(&mut self) -> bool {
        let can_halve = self.is_coarse();
        if can_halve {
            self.step /= 2.0;
        }
        can_halve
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
        Patience { passes, boost }: Patience,
    ) -> Outcome<bool> {
        let steps_to_bound = ((bounds.goal() - bounds.lifetime()) / self.step) as usize;
        for _ in 0..passes.saturating_mul(steps_to_bound.clamp(1, boost)) {
            self.context.deadline.check()?;
            let mut overdrawn = self.ledger.overdrawn().collect_vec();
            if overdrawn.is_empty() {
                return Ok(true);
            }
            // Cutting the excess off may already leave the best schedule so far.
            let excess: f64 = overdrawn.iter().map(|&sensor| self.ledger.excess(sensor)).sum();
            if self.lifetime() - excess > bounds.lifetime() + self.step / 16.0 {
                bounds.offer_plan(self.plan());
            }

            self.context.count("reroutes", overdrawn.len());
            self.ledger.forgive(self.step);
            overdrawn.shuffle(&mut self.rng);
            for sensor in overdrawn {
                self.context.deadline.check()?;
                if self.ledger.excess(sensor) > 0.0 {
                    self.ledger.blame(sensor);
                    self.relieve(sensor);
                }
            }
        }
        Ok(false)
    }
}

fn shortest_step(network: &Network) -> f64 {
    if network.model.is_integer() { 1.0 } else { f64::MIN_POSITIVE }
}
