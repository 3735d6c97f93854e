//! Negotiated congestion among fronts that are kept in order and keep the rule at every move.

mod moves;
mod stacking;

use std::ops::Range;
use std::time::Duration;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64Mcg;

use super::front::{Corridor, Front, Leg, chain_of};
use super::grid::Grid;
use super::search::{Ends, Search};
use crate::limits;
use crate::network::{Network, SectorSet};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::plan::{Plan, Route};
use crate::solver::router::Ledger;
use crate::solver::tuning::secure::{
    COARSE_THRIFT, MOST_STEPS_PER_GAP, PASSES, PLACES, PRICE_WEIGHT, STRANGER_TOLL, TRIES,
};

pub(super) struct OrderedRouter<'a> {
    network: &'a Network,
    grid: &'a Grid,
    context: &'a Context,
    /// In the order in which they were made, which is how the ledger knows them.
    fronts: Vec<Front>,
    /// The fronts in the order in which they run.
    order: Vec<usize>,
    ledger: Ledger<'a>,
    search: Search<'a>,
    /// The sectors of empty batteries.
    flat: SectorSet,
    /// The sectors of a good ordinary schedule.
    known: SectorSet,
    /// The duration that one move adds or reroutes.
    step: f64,
    /// About how long the verifier will take for each front.
    time_to_check: Duration,
    rng: Pcg64Mcg,
}

/// The fronts in order, without what can be worked out again.
type Snapshot = Vec<(Vec<Leg>, f64)>;

impl<'a> OrderedRouter<'a> {
    /// A router without fronts, that moves `step` at a time.
    pub fn new(
        network: &'a Network,
        grid: &'a Grid,
        step: f64,
        time_to_check: Duration,
        context: &'a Context,
    ) -> Self {
        Self {
            network,
            grid,
            context,
            fronts: Vec::new(),
            order: Vec::new(),
            ledger: Ledger::new(network),
            search: Search::new(network, grid),
            flat: network
                .set_of(network.sectors().filter(|&s| network.battery[network.owner[s]] == 0.0)),
            known: network.set_of([]),
            step,
            time_to_check,
            rng: context.rng(),
        }
    }

    /// Adds the bounds' prices to the tolls, and favours the sectors of a `known` plan.
    pub fn guide(&mut self, bounds: &Bounds, known: &Plan) {
        for (sensor, price) in bounds.prices().iter_enumerated() {
            self.ledger.set_price(sensor, Price::from_f64(PRICE_WEIGHT * price.to_f64()));
        }
        self.known =
            self.network.set_of(known.routes.iter().flat_map(|route| route.chain.iter().copied()));
    }

    /// Adds steps until the bounds meet. A step that cannot be settled with `effort` units of the
    /// search's work is halved, until it is a single slot or a trifle beside the gap.
    pub fn climb(&mut self, bounds: &mut Bounds, effort: usize) -> Outcome {
        let (model, mut settled) = (self.network.model, self.snapshot());
        while !bounds.is_closed() && self.has_memory() {
            let gap = bounds.goal() - settled.iter().map(|(_, amount)| amount).sum::<f64>();
            self.step = self.step.min(model.step_within(gap));
            let finer = model.step_within(self.step / 2.0);
            let effort = if finer < self.step { effort / COARSE_THRIFT } else { effort };
            if self.extend(&settled, self.step, effort)? {
                settled = self.snapshot();
                self.reserve_time();
                bounds.offer_sequence(self.plan());
            } else if finer < self.step
                && finer * MOST_STEPS_PER_GAP >= gap
                && !model.meets(bounds.goal() - finer, bounds.goal())
            {
                self.step = finer;
            } else {
                break;
            }
        }
        Ok(())
    }

    fn reserve_time(&self) {
        self.context.deadline.reserve(self.time_to_check * self.order.len() as u32);
    }

    /// Whether there is room for more fronts, each of which stores a section for every line.
    fn has_memory(&self) -> bool {
        self.fronts.len() * self.grid.last_line < limits::SECURE_SECTIONS
    }

    /// The fronts in order, each of which also takes what its batteries have left.
    fn plan(&self) -> Plan {
        let route = |&index: &usize| {
            let Front { legs, amount, .. } = &self.fronts[index];
            Route { chain: chain_of(legs, self.grid), amount: *amount }
        };
        self.order.iter().map(route).collect::<Plan>().topped_up(self.network)
    }

    /// Tries to add `amount` to the `settled` fronts, each time at another place in the order.
    fn extend(&mut self, settled: &Snapshot, amount: f64, effort: usize) -> Outcome<bool> {
        let limit = self.search.work + effort;
        for _ in 0..TRIES {
            self.context.deadline.check()?;
            if self.add_front(amount) && self.settle(limit)? {
                return Ok(true);
            }
            self.restore(settled);
            if self.search.work >= limit {
                break;
            }
        }
        Ok(false)
    }

    fn snapshot(&self) -> Snapshot {
        self.order
            .iter()
            .map(|&index| (self.fronts[index].legs.clone(), self.fronts[index].amount))
            .collect()
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        self.ledger.release_all();
        self.fronts.clear();
        self.order.clear();
        for (legs, amount) in snapshot {
            self.insert(self.order.len(), Front::new(legs.clone(), *amount, self.grid));
        }
    }

    fn insert(&mut self, place: usize, front: Front) {
        self.ledger.book(self.fronts.len(), &chain_of(&front.legs, self.grid), front.amount);
        self.order.insert(place, self.fronts.len());
        self.fronts.push(front);
    }

    fn set_amount(&mut self, index: usize, amount: f64) {
        let chain = chain_of(&self.fronts[index].legs, self.grid);
        self.ledger.release(index, &chain, self.fronts[index].amount);
        self.ledger.book(index, &chain, amount);
        self.fronts[index].amount = amount;
    }

    /// Inserts the cheapest barrier that a few places in the order admit. If none admits any, lets a
    /// front last longer. Either may overdraw batteries.
    fn add_front(&mut self, amount: f64) -> bool {
        let places = (0..PLACES).map(|_| self.rng.random_range(0..=self.order.len())).collect_vec();
        let found = places.into_iter().filter_map(|place| {
            let (legs, toll) = self.reroute(
                place..place,
                Ends::default(),
                0..self.network.sector_count(),
                &[],
                amount,
            )?;
            Some((toll, place, legs))
        });
        if let Some((_, place, legs)) = found.min_by_key(|&(toll, ..)| toll) {
            self.insert(place, Front::new(legs, amount, self.grid));
        } else if let Some(&index) = self.order.choose(&mut self.rng) {
            self.set_amount(index, self.fronts[index].amount + amount);
        }
        !self.fronts.is_empty()
    }

    /// A way between `ends` for a front that takes the `places` in the order, through the sectors in
    /// `window` but for those of the sensors that it `keeps` elsewhere.
    fn reroute(
        &mut self,
        places: Range<usize>,
        ends: Ends,
        window: Range<usize>,
        keeps: &[Leg],
        amount: f64,
    ) -> Option<(Vec<Leg>, Price)> {
        let Self { network, search, fronts, order, .. } = self;
        search.open.clear();
        search.open.insert_range(window);
        search.open.remove_all(&self.flat);
        for leg in keeps {
            let sensor = network.owner[self.grid.shapes[leg.shape].sector];
            network.sectors_of(sensor).for_each(|sector| search.open.remove(sector));
        }
        let front = |place: Option<usize>| Some(&fronts[*order.get(place?)?]);
        let corridor =
            Corridor { before: front(places.start.checked_sub(1)), after: front(Some(places.end)) };
        let tolls = self.ledger.tolls(amount, self.rng.random());
        let toll = |sector| {
            tolls(sector) + if self.known.contains(sector) { Price::ZERO } else { STRANGER_TOLL }
        };
        search.run(corridor, ends, toll, &mut self.rng)
    }

    /// Reroutes until no battery is overdrawn, and says whether that came about before the passes ran
    /// out or the search's work reached `limit`.
    fn settle(&mut self, limit: usize) -> Outcome<bool> {
        for _ in 0..PASSES {
            self.context.deadline.check()?;
            let mut overdrawn = self.ledger.overdrawn().collect_vec();
            if overdrawn.is_empty() || self.search.work >= limit {
                return Ok(overdrawn.is_empty());
            }
            self.context.count("secure_reroutes", overdrawn.len());
            self.ledger.forgive(self.step);
            overdrawn.shuffle(&mut self.rng);
            for sensor in overdrawn {
                if self.ledger.excess(sensor) > 0.0 {
                    self.context.deadline.check()?;
                    self.ledger.blame(sensor);
                    self.relieve(sensor);
                }
            }
        }
        Ok(false)
    }
}
