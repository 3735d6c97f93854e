//! The best schedule and the best proof so far, with the optimum between them.

use std::rc::Rc;

use crate::network::{Network, Part, PerSensor, SensorIx};
use crate::problem::{Price, TimeModel};
use crate::run::{Log, Outcome};
use crate::solver::plan::Plan;
use crate::solver::tuning::stages::FEW_SLOTS;

/// A lifetime that no schedule of the network exceeds. Each call of [`UpperBound::proved`] is a
/// place where a proof ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct UpperBound(f64);

impl UpperBound {
    pub fn proved(lifetime: f64) -> Self {
        Self(lifetime)
    }

    pub fn get(self) -> f64 {
        self.0
    }
}

/// A lifetime that is enough for whoever asked. It ends a search, and proves nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub lifetime: f64,
    /// If set, only whole multiples of this are of use.
    pub multiple: Option<f64>,
}

pub(crate) struct Bounds<'a> {
    pub network: &'a Network,
    /// How many barriers each route of the plan lists.
    barriers: usize,
    plan: Plan,
    /// Prices under which every barrier costs at least one.
    prices: PerSensor<Price>,
    /// What `prices` prove.
    price_bound: UpperBound,
    /// `price_bound`, or less if a search has proved less.
    upper_bound: UpperBound,
    target: Target,
    display: Option<Display>,
}

/// Where to show progress, and what the other components add to these figures.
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
        let mut bounds = Self {
            network,
            barriers,
            plan: Plan::default(),
            prices: network.per_sensor(Price::ZERO),
            price_bound: UpperBound(f64::INFINITY),
            upper_bound: UpperBound(f64::INFINITY),
            target: Target { lifetime: f64::INFINITY, multiple: None },
            display: None,
        };
        let mut prices = network.per_sensor(Price::ZERO);
        network.left.iter().for_each(|sector| prices[network.owner[sector]] = Price::ONE);
        bounds.offer_prices(prices);
        bounds
    }

    /// Bounds on a component or a strip, which inherits our schedule and need not beat our goal.
    pub fn within<'p>(&self, part: &'p Part) -> Bounds<'p> {
        let mut inner = Bounds::new(&part.network);
        inner.offer_plan(part.restrict(&self.plan));
        inner.target = self.as_target();
        inner
    }

    /// Our goal, for a problem on which it is no bound.
    pub fn as_target(&self) -> Target {
        Target { lifetime: self.goal(), ..self.target }
    }

    pub fn settle_for(&mut self, target: Target) {
        self.target = target;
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

    pub fn upper_bound(&self) -> UpperBound {
        self.upper_bound
    }

    /// The lifetime at which the search ends: the upper bound, or the target if that is less.
    pub fn goal(&self) -> f64 {
        let goal = self.upper_bound.0.min(self.target.lifetime);
        goal - self.target.multiple.map_or(0.0, |multiple| goal % multiple)
    }

    /// How far the schedule is from the goal.
    pub fn gap(&self) -> f64 {
        self.goal() - self.lifetime()
    }

    /// Whether nothing is left to search for.
    pub fn is_closed(&self) -> bool {
        self.reaches(self.goal())
    }

    /// Whether the slots are so few that the estimate can tell one from the next.
    pub fn has_few_slots(&self) -> bool {
        self.network.model.is_integer() && self.goal() <= FEW_SLOTS
    }

    pub fn is_optimal(&self) -> bool {
        self.reaches(self.upper_bound.0)
    }

    /// In continuous time this is a little stricter than the verifier, which sees rounded durations.
    fn reaches(&self, lifetime: f64) -> bool {
        let model = self.network.model;
        let rounding = if model.is_integer() { 0.0 } else { 10.0 * Plan::NOISE };
        model.meets(self.lifetime() * (1.0 - rounding), lifetime)
    }

    pub fn prices(&self) -> &PerSensor<Price> {
        &self.prices
    }

    pub fn sensor_prices(&self) -> impl Iterator<Item = (SensorIx, Price)> {
        self.prices.iter_enumerated().map(|(sensor, &price)| (sensor, price))
    }

    pub fn price_bound(&self) -> UpperBound {
        self.price_bound
    }

    /// What the batteries are worth at the prices: their bound before it is rounded down.
    pub fn dual_objective(&self) -> f64 {
        self.objective(&self.prices, TimeModel::Continuous)
    }

    fn objective(&self, prices: &PerSensor<Price>, model: TimeModel) -> f64 {
        let batteries = self.network.battery.iter().copied().zip(prices.iter().copied());
        Price::bound_for(self.barriers, batteries, Price::ONE, model)
    }

    /// Keeps the feasible part of a plan of barriers, if that is the best so far.
    pub fn offer_plan(&mut self, plan: Plan) {
        if plan.lifetime() > self.lifetime() {
            self.offer_sequence(plan.fitted(self.network));
        }
    }

    /// Keeps a plan that fits the batteries as it stands, order and all, if it is the best so far.
    pub fn offer_sequence(&mut self, plan: Plan) {
        if plan.lifetime() > self.lifetime() {
            self.plan = plan;
            self.publish();
        }
    }

    /// Keeps prices under which every barrier costs at least one, unless ours prove more.
    pub fn offer_prices(&mut self, prices: PerSensor<Price>) {
        let (theirs, ours) = (self.objective(&prices, self.network.model), self.price_bound.0);
        let is_as_good = || {
            self.objective(&prices, TimeModel::Continuous)
                <= self.dual_objective() * (1.0 + Plan::NOISE)
        };
        if theirs < ours || (theirs == ours && is_as_good()) {
            (self.prices, self.price_bound) = (prices, UpperBound(theirs));
            self.offer_bound(self.price_bound);
        }
    }

    pub fn offer_bound(&mut self, UpperBound(bound): UpperBound) {
        self.upper_bound.0 = self.upper_bound.0.min(bound);
        self.publish();
    }

    /// Takes the bounds of parts that, together, every barrier has to cross.
    pub fn offer_bounds_of<'p>(&mut self, parts: impl Iterator<Item = (&'p Part, &'p Bounds<'p>)>) {
        let (mut prices, mut bound) = (self.network.per_sensor(Price::ZERO), 0.0);
        for (part, inner) in parts {
            part.sensors.iter().zip(&inner.prices).for_each(|(&s, &price)| prices[s] = price);
            bound += inner.upper_bound.0;
        }
        self.offer_prices(prices);
        self.offer_bound(UpperBound::proved(bound));
    }

    /// Runs each of `passes` on every open component, and collects the results even after a halt.
    pub fn solve_apart(
        &mut self,
        components: &[Part],
        passes: &[&dyn Fn(&mut Bounds) -> Outcome],
    ) -> Outcome {
        let mut inner: Vec<_> = components.iter().map(|part| self.within(part)).collect();
        for (part, inner) in components.iter().zip(&mut inner) {
            inner.offer_prices(part.sensors.iter().map(|&sensor| self.prices[sensor]).collect());
            inner.offer_bound(self.upper_bound);
            // What one component has over a multiple may make up another's shortfall.
            inner.target.multiple = self.target.multiple.filter(|_| components.len() == 1);
        }
        let mut lifetime: f64 = inner.iter().map(Bounds::lifetime).sum();
        let mut bound: f64 = inner.iter().map(|inner| inner.upper_bound.0).sum();
        let outcome = passes.iter().try_for_each(|pass| {
            inner.iter_mut().filter(|inner| !inner.is_closed()).try_for_each(|inner| {
                let (other_lifetime, other_bound) =
                    (lifetime - inner.lifetime(), bound - inner.upper_bound.0);
                inner.display = (self.display.clone()).map(|display| Display {
                    other_lifetime,
                    other_bound,
                    ..display
                });
                pass(inner)?;
                lifetime = other_lifetime + inner.lifetime();
                bound = other_bound + inner.upper_bound.0;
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
            log.update(self.lifetime() + other_lifetime, self.upper_bound.0 + other_bound);
        }
    }
}
