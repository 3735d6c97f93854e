//! The best schedule and the best proof so far, with the optimum between them.
//!
//! A bound gets in only with its reason: as prices, as the trees of a search, or on trust.

use std::sync::Arc;

use super::proof::{Duals, ProofTree};
use crate::network::{Network, Part, PerSensor, SensorIx};
use crate::problem::{Price, TimeModel};
use crate::run::{Context, Log, Outcome};
use crate::solver::model::{Problem, problem_of};
use crate::solver::plan::Plan;
use crate::solver::tuning::stages::FEW_SLOTS;

/// A way to tighten the bounds of a problem.
pub(crate) type Procedure<'a> = &'a dyn Fn(&mut Bounds) -> Outcome;

/// A lifetime that is enough for whoever asked. It ends a search, and proves nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub lifetime: f64,
    /// If set, only whole multiples of this are of use.
    pub multiple: Option<f64>,
}

#[derive(Clone)]
pub(crate) struct Bounds<'a> {
    pub problem: Arc<dyn Problem + 'a>,
    pub network: &'a Network,
    /// Whether proofs about the network's components can be put together into one that can be
    /// rechecked. They cannot if the network lacks overlaps that the instance has between them.
    pub is_separable: bool,
    plan: Plan,
    /// Prices under which every barrier costs at least one.
    prices: PerSensor<Price>,
    /// What `prices` prove.
    price_bound: f64,
    /// The best search so far, and what it proves.
    trees: Vec<ProofTree>,
    tree_bound: f64,
    /// The best bound that comes with no evidence.
    trusted_bound: f64,
    target: Target,
    display: Option<Display>,
}

/// Where to show progress, and what the other components add to these figures.
#[derive(Clone)]
struct Display {
    log: Arc<Log>,
    other_lifetime: f64,
    other_bound: f64,
    /// What is known of all the components together.
    whole_bound: f64,
}

impl<'a> Bounds<'a> {
    /// No schedule yet, and the bound that every barrier needs a sensor at the left side.
    pub fn new(network: &'a Network) -> Self {
        Self::for_barriers(1, network)
    }

    /// [`Bounds::new`] for `barriers` at once that share no sensor.
    pub fn for_barriers(barriers: usize, network: &'a Network) -> Self {
        let mut bounds = Self {
            problem: problem_of(network, barriers),
            network,
            // Each barrier of one shift may lie in another component.
            is_separable: barriers == 1,
            plan: Plan::default(),
            prices: network.per_sensor(Price::ZERO),
            price_bound: f64::INFINITY,
            trees: Vec::new(),
            tree_bound: f64::INFINITY,
            trusted_bound: f64::INFINITY,
            target: Target { lifetime: f64::INFINITY, multiple: None },
            display: None,
        };
        let mut prices = network.per_sensor(Price::ZERO);
        network.left.iter().for_each(|sector| prices[network.owner[sector]] = Price::ONE);
        bounds.offer_prices(prices);
        bounds
    }

    /// Our goal, for a problem on which it is no bound.
    pub fn as_target(&self) -> Target {
        Target { lifetime: self.goal(), ..self.target }
    }

    pub fn settle_for(&mut self, target: Target) {
        self.target = target;
    }

    pub fn barriers(&self) -> usize {
        self.problem.barriers()
    }

    pub fn show_on(&mut self, log: &Arc<Log>) {
        let (log, whole_bound) = (Arc::clone(log), f64::INFINITY);
        self.display = Some(Display { log, other_lifetime: 0.0, other_bound: 0.0, whole_bound });
        self.publish();
    }

    /// A copy that shows its progress in the log of a `lane`.
    pub fn copy_for(&self, lane: &Context) -> Self {
        let display = self.display.clone().map(|it| Display { log: Arc::clone(&lane.log), ..it });
        Self { display, ..self.clone() }
    }

    /// Takes whatever a copy has found since.
    pub fn absorb(&mut self, copy: Self) {
        // While the parts come in one by one, the log would go back on what the lane has told it.
        let display = self.display.take();
        self.offer_sequence(copy.plan);
        self.offer_prices(copy.prices);
        self.offer_trees(copy.trees);
        self.display = display;
        self.trust(copy.trusted_bound);
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn lifetime(&self) -> f64 {
        self.plan.lifetime()
    }

    /// No schedule lasts longer.
    pub fn upper_bound(&self) -> f64 {
        self.certified_bound().min(self.trusted_bound)
    }

    /// The best bound that a verifier can recheck.
    pub fn certified_bound(&self) -> f64 {
        self.price_bound.min(self.tree_bound)
    }

    pub fn price_bound(&self) -> f64 {
        self.price_bound
    }

    /// The lifetime at which the search ends: the upper bound, or the target if that is less.
    pub fn goal(&self) -> f64 {
        let goal = self.upper_bound().min(self.target.lifetime);
        goal - self.target.multiple.map_or(0.0, |multiple| goal % multiple)
    }

    /// How far the schedule is from the goal.
    pub fn gap(&self) -> f64 {
        self.goal() - self.lifetime()
    }

    /// Whether nothing is left to search for.
    pub fn is_closed(&self) -> bool {
        self.is_met_by(&self.plan)
    }

    /// Whether the slots are so few that the estimate can tell one from the next.
    pub fn has_few_slots(&self) -> bool {
        self.network.model.is_integer() && self.goal() <= FEW_SLOTS
    }

    /// Whether `plan` lasts as long as the goal.
    pub fn is_met_by(&self, plan: &Plan) -> bool {
        self.lasts(plan, self.goal())
    }

    /// In continuous time this is a little stricter than the verifier, which sees rounded durations.
    fn lasts(&self, plan: &Plan, time: f64) -> bool {
        let model = self.network.model;
        let rounding = if model.is_integer() { 0.0 } else { 10.0 * Plan::NOISE };
        model.meets(plan.lifetime() * (1.0 - rounding), time)
    }

    pub fn prices(&self) -> &PerSensor<Price> {
        &self.prices
    }

    pub fn sensor_prices(&self) -> impl Iterator<Item = (SensorIx, Price)> {
        self.prices.iter_enumerated().map(|(sensor, &price)| (sensor, price))
    }

    /// The search that proves more than the prices, if there is one.
    pub(super) fn trees(&self) -> &[ProofTree] {
        let prices_do =
            self.price_bound <= self.tree_bound || self.lasts(&self.plan, self.price_bound);
        if prices_do { &[] } else { &self.trees }
    }

    /// What the batteries are worth at the prices: their bound before it is rounded down.
    pub fn dual_objective(&self) -> f64 {
        self.objective(&self.prices, TimeModel::Continuous)
    }

    fn objective(&self, prices: &PerSensor<Price>, model: TimeModel) -> f64 {
        let batteries = self.network.battery.iter().copied().zip(prices.iter().copied());
        Price::bound_for(self.barriers(), batteries, Price::ONE, model)
    }

    /// Keeps the feasible part of a plan of shifts, if that is the best so far.
    pub fn offer_plan(&mut self, plan: Plan) {
        if plan.lifetime() > self.lifetime() {
            self.offer_sequence(plan.fitted(self.network));
        }
    }

    /// [`Bounds::offer_plan`] for those routes of `chains` that are shifts.
    pub fn offer_chains(&mut self, chains: &Plan) {
        if chains.lifetime() > self.lifetime() {
            self.offer_plan(self.shifts_among(chains));
        }
    }

    pub fn shifts_among(&self, chains: &Plan) -> Plan {
        chains.routes.iter().filter(|route| self.problem.is_shift(&route.chain)).cloned().collect()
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
        let (theirs, ours) = (self.objective(&prices, self.network.model), self.price_bound);
        let is_as_good = || {
            self.objective(&prices, TimeModel::Continuous)
                <= self.dual_objective() * (1.0 + Plan::NOISE)
        };
        if theirs < ours || (theirs == ours && is_as_good()) {
            (self.prices, self.price_bound) = (prices, theirs);
            self.publish();
        }
    }

    /// Keeps what prices on whole shifts prove. For one barrier, those are prices on barriers.
    pub(super) fn offer_duals(&mut self, duals: &Duals) {
        if duals.cheapest == Price::ZERO {
            return;
        }
        if self.barriers() == 1 {
            let prices = duals.of_sensors(self.network).into_iter();
            self.offer_prices(prices.map(|price| price.relative_to(duals.cheapest)).collect());
        } else {
            self.offer_trees(vec![ProofTree::of_duals(duals, self.barriers(), self.network)]);
        }
    }

    /// Keeps trees that between them cover every barrier, if they prove the most so far.
    pub(super) fn offer_trees(&mut self, trees: Vec<ProofTree>) {
        let bound = self.shared_out(trees.iter().map(ProofTree::barrier_time).sum());
        if !trees.is_empty() && bound < self.tree_bound {
            (self.trees, self.tree_bound) = (trees, bound);
            self.publish();
        }
    }

    /// Takes a bound that no verifier can recheck, such as one that rests on HiGHS.
    pub fn trust(&mut self, bound: f64) {
        self.trusted_bound = self.trusted_bound.min(bound);
        self.publish();
    }

    /// How long our shifts can last if all their barriers together can last `time`.
    fn shared_out(&self, time: f64) -> f64 {
        let each = time / self.barriers() as f64;
        if self.network.model.is_integer() { each.floor() } else { each }
    }

    /// Takes the proofs of a problem on our sensors, of which each of our barriers holds a barrier.
    pub fn offer_proofs_of(&mut self, relaxed: &Bounds) {
        self.offer_prices(relaxed.prices.clone());
        self.offer_searches(&[relaxed]);
    }

    /// Takes the proofs of parts that share no sensor, if each of our barriers holds a barrier of one.
    pub fn offer_proofs_of_parts(&mut self, parts: &[(&Part, &Bounds)]) {
        let mut prices = self.network.per_sensor(Price::ZERO);
        for (part, inner) in parts {
            part.sensors.iter().zip(&inner.prices).for_each(|(&it, &price)| prices[it] = price);
        }
        self.offer_prices(prices);
        self.offer_searches(&parts.iter().map(|&(_, inner)| inner).collect::<Vec<_>>());
    }

    fn offer_searches(&mut self, parts: &[&Bounds]) {
        let (certified, trusted) = parts.iter().fold((0.0, 0.0), |(certified, trusted), part| {
            let barriers = part.barriers() as f64;
            (certified + barriers * part.certified_bound(), trusted + barriers * part.upper_bound())
        });
        let [certified, trusted] = [certified, trusted].map(|time| self.shared_out(time));
        match parts {
            [only] => self.offer_trees(only.trees().to_vec()),
            _ if self.network.model.meets(certified, self.certified_bound()) => {}
            _ => self.offer_trees(parts.iter().map(|it| ProofTree::of_component(it)).collect()),
        }
        if trusted < certified {
            self.trust(trusted);
        }
    }

    /// Runs each of `passes` on every open component, and collects the results even after a halt.
    pub fn solve_apart(&mut self, components: &[Part], passes: &[Procedure]) -> Outcome {
        let is_alone = components.len() == 1;
        let mut inner: Vec<_> = components.iter().map(|it| self.within(it, is_alone)).collect();
        let mut lifetime: f64 = inner.iter().map(Bounds::lifetime).sum();
        let mut bound: f64 = inner.iter().map(Bounds::upper_bound).sum();
        let outcome = passes.iter().try_for_each(|pass| {
            inner.iter_mut().filter(|inner| !inner.is_closed()).try_for_each(|inner| {
                let (other_lifetime, other_bound) =
                    (lifetime - inner.lifetime(), bound - inner.upper_bound());
                inner.display = (self.display.clone()).map(|display| Display {
                    other_lifetime,
                    other_bound,
                    whole_bound: self.upper_bound(),
                    ..display
                });
                pass(inner)?;
                lifetime = other_lifetime + inner.lifetime();
                bound = other_bound + inner.upper_bound();
                Ok(())
            })
        });
        let results: Vec<_> = components.iter().zip(&inner).collect();
        self.offer_plan(results.iter().flat_map(|(part, inner)| part.lift(&inner.plan)).collect());
        self.offer_proofs_of_parts(&results);
        outcome
    }

    /// Bounds on a component, which inherits our schedule and prices and need not beat our goal.
    fn within<'p>(&self, component: &'p Part, is_alone: bool) -> Bounds<'p> {
        let mut inner = Bounds::for_barriers(self.barriers(), &component.network);
        inner.is_separable = self.is_separable;
        inner.offer_plan(component.routes_of(&self.plan));
        inner.offer_prices(component.sensors.iter().map(|&sensor| self.prices[sensor]).collect());
        // What one component has over a multiple may make up another's shortfall.
        inner.target =
            Target { lifetime: self.goal(), multiple: self.target.multiple.filter(|_| is_alone) };
        inner
    }

    fn publish(&self) {
        if let Some(Display { log, other_lifetime, other_bound, whole_bound }) = &self.display {
            let bound = (self.upper_bound() + other_bound).min(*whole_bound);
            log.update(self.lifetime() + other_lifetime, bound);
        }
    }
}
