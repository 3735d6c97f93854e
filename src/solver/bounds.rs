//! The best schedule and the best bound so far, with the optimum between them.

use std::rc::Rc;

use super::plan::Plan;
use crate::network::{Network, Part, PerSensor};
use crate::problem::{Price, TimeModel};
use crate::run::{Log, Outcome};

pub(crate) struct Bounds<'a> {
    pub network: &'a Network,
    /// How many barriers each route of the plan lists.
    barriers: usize,
    plan: Plan,
    /// Prices under which every barrier costs at least one.
    prices: PerSensor<Price>,
    /// What `prices` prove.
    price_bound: f64,
    /// `price_bound`, or less if a search has proved less.
    bound: f64,
    /// If set, only whole multiples of this count, and bounds are rounded down to one.
    grain: Option<f64>,
    display: Option<Display>,
}

/// Where to show progress, and what the other components add to this bounds' figures.
#[derive(Clone)]
struct Display {
    log: Rc<Log>,
    other_lifetime: f64,
    other_bound: f64,
}

impl<'a> Bounds<'a> {
    /// No schedule yet, and the bound that every barrier needs a sensor at the left side.
    pub fn new(network: &'a Network) -> Self {
        Self::for_barriers(1, network)
    }

    /// [`Bounds::new`] for `barriers` at once that share no sensor.
    pub fn for_barriers(barriers: usize, network: &'a Network) -> Self {
        let (plan, prices) = (Plan::default(), network.per_sensor(Price::ZERO));
        let (price_bound, bound) = (f64::INFINITY, f64::INFINITY);
        let mut bounds = Self {
            network,
            barriers,
            plan,
            prices,
            price_bound,
            bound,
            grain: None,
            display: None,
        };
        let mut prices = network.per_sensor(Price::ZERO);
        network.left.iter().for_each(|sector| prices[network.owner[sector]] = Price::ONE);
        bounds.offer_prices(prices);
        bounds
    }

    /// Bounds on a component or a strip, which inherits our schedule and need not beat our bound.
    pub fn within<'p>(&self, part: &'p Part) -> Bounds<'p> {
        let mut inner = Bounds::new(&part.network);
        inner.offer_plan(part.restrict(&self.plan));
        inner.offer_bound(self.bound);
        inner.grain = self.grain;
        inner
    }

    /// Settles for barriers that could form groups of `size` which last `lifetime`.
    pub fn aim_at_groups(&mut self, size: usize, lifetime: f64) {
        self.grain = self.network.model.is_integer().then_some(size as f64);
        self.offer_bound(size as f64 * lifetime);
    }

    pub fn barriers(&self) -> usize {
        self.barriers
    }

    pub fn show_on(&mut self, log: &Rc<Log>) {
        self.display = Some(Display { log: Rc::clone(log), other_lifetime: 0.0, other_bound: 0.0 });
        self.publish();
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn lifetime(&self) -> f64 {
        self.plan.lifetime()
    }

    pub fn bound(&self) -> f64 {
        self.bound
    }

    pub fn prices(&self) -> &PerSensor<Price> {
        &self.prices
    }

    pub fn price_bound(&self) -> f64 {
        self.price_bound
    }

    /// What the batteries are worth at the prices: their bound before it is rounded down.
    pub fn dual_objective(&self) -> f64 {
        self.objective(&self.prices, TimeModel::Continuous)
    }

    fn objective(&self, prices: &PerSensor<Price>, model: TimeModel) -> f64 {
        let priced = self.network.battery.iter().copied().zip(prices.iter().copied());
        Price::bound_for(self.barriers, priced, Price::ONE, model)
    }

    pub fn is_closed(&self) -> bool {
        self.network.model.meets(self.lifetime(), self.bound)
    }

    /// Keeps the feasible part of a plan of barriers, if that is the best so far.
    pub fn offer_plan(&mut self, plan: Plan) {
        let lifetime = self.lifetime();
        if plan.lifetime() > lifetime {
            let plan = plan.fitted(self.network);
            if plan.lifetime() > lifetime {
                self.plan = plan;
                self.publish();
            }
        }
    }

    /// Keeps a plan that fits the batteries as it stands, order and all, if it is the best so far.
    pub fn offer_sequence(&mut self, plan: Plan) {
        if plan.lifetime() > self.lifetime() {
            self.plan = plan;
            self.publish();
        }
    }

    pub fn withdraw_plan(&mut self) {
        self.plan = Plan::default();
    }

    /// Keeps prices under which every barrier costs at least one, unless ours prove more.
    pub fn offer_prices(&mut self, prices: PerSensor<Price>) {
        let bound = self.objective(&prices, self.network.model);
        let is_as_good = || {
            self.objective(&prices, TimeModel::Continuous)
                <= self.dual_objective() * (1.0 + Plan::NOISE)
        };
        if bound < self.price_bound || (bound == self.price_bound && is_as_good()) {
            (self.prices, self.price_bound) = (prices, bound);
            self.offer_bound(bound);
        }
    }

    pub fn offer_bound(&mut self, bound: f64) {
        self.bound = self.bound.min(bound);
        self.bound -= self.grain.map_or(0.0, |grain| self.bound % grain);
        self.publish();
    }

    /// Takes the bounds of parts that, together, every barrier has to cross.
    pub fn offer_bounds_of<'p>(&mut self, parts: impl Iterator<Item = (&'p Part, &'p Bounds<'p>)>) {
        let (mut prices, mut bound) = (self.network.per_sensor(Price::ZERO), 0.0);
        for (part, inner) in parts {
            part.sensors.iter().zip(&inner.prices).for_each(|(&s, &price)| prices[s] = price);
            bound += inner.bound;
        }
        self.offer_prices(prices);
        self.offer_bound(bound);
    }

    /// Runs each of `passes` on every open component, and collects the results even after a halt.
    pub fn solve_apart(
        &mut self,
        components: &[Part],
        passes: &[&dyn Fn(&mut Bounds) -> Outcome],
    ) -> Outcome {
        let mut inner: Vec<_> = components.iter().map(|part| self.within(part)).collect();
        if inner.len() > 1 {
            // What one component has over a multiple may make up another's shortfall.
            inner.iter_mut().for_each(|inner| inner.grain = None);
        }
        let mut lifetime: f64 = inner.iter().map(Bounds::lifetime).sum();
        let mut bound: f64 = inner.iter().map(Bounds::bound).sum();
        let outcome = passes.iter().try_for_each(|pass| {
            inner.iter_mut().filter(|inner| !inner.is_closed()).try_for_each(|inner| {
                let (other_lifetime, other_bound) =
                    (lifetime - inner.lifetime(), bound - inner.bound);
                inner.display = (self.display.clone()).map(|display| Display {
                    other_lifetime,
                    other_bound,
                    ..display
                });
                pass(inner)?;
                (lifetime, bound) = (other_lifetime + inner.lifetime(), other_bound + inner.bound);
                Ok(())
            })
        });
        let results = || components.iter().zip(&inner);
        self.offer_plan(results().flat_map(|(part, inner)| part.lift(&inner.plan)).collect());
        self.offer_bounds_of(results());
        outcome
    }

    fn publish(&self) {
        if let Some(Display { log, other_lifetime, other_bound }) = &self.display {
            log.update(self.lifetime() + other_lifetime, self.bound + other_bound);
        }
    }
}
