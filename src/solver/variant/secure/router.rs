//! Negotiated congestion among fronts that are kept in order and keep the rule at every move.

use std::ops::Range;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64Mcg;

use super::front::{Corridor, Front, Leg, chain_of};
use super::grid::{Grid, Line};
use super::search::{Ends, Search};
use crate::network::{Chain, Network, SectorSet, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::bounds::Bounds;
use crate::solver::heuristic::router::Ledger;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::secure::{
    COARSE_THRIFT, PASSES, PLACES, PRICE_WEIGHT, REACH, SPLIT_ODDS, STRANGER_TOLL, STRETCH, TRIES,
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
    rng: Pcg64Mcg,
}

/// The fronts in order, without what can be worked out again.
type Snapshot = Vec<(Vec<Leg>, f64)>;

impl<'a> OrderedRouter<'a> {
    /// A router whose tolls include the bounds' prices, and favour the sectors of a `known` plan.
    pub fn new(bounds: &Bounds<'a>, grid: &'a Grid, known: &Plan, context: &'a Context) -> Self {
        let (network, mut ledger) = (bounds.network, Ledger::new(bounds.network));
        for (sensor, price) in bounds.prices().iter_enumerated() {
            ledger.set_price(sensor, Price::from_f64(PRICE_WEIGHT * price.to_f64()));
        }
        Self {
            network,
            grid,
            context,
            fronts: Vec::new(),
            order: Vec::new(),
            ledger,
            search: Search::new(network, grid),
            flat: network
                .set_of(network.sectors().filter(|&s| network.battery[network.owner[s]] == 0.0)),
            known: network
                .set_of(known.routes.iter().flat_map(|route| route.chain.iter().copied())),
            step: 1.0,
            rng: context.rng(),
        }
    }

    /// Adds steps of `step` slots, and then ever shorter ones, until the bound is met or a single slot
    /// cannot be settled with `effort` units of the search's work.
    pub fn climb(&mut self, bounds: &mut Bounds, step: f64, effort: usize) -> Outcome {
        self.step = step;
        let effort = if step > 1.0 { effort / COARSE_THRIFT } else { effort };
        let (mut settled, mut lifetime) = (Snapshot::new(), 0.0);
        while !bounds.is_closed() {
            let amount = self.step.min(bounds.goal() - lifetime);
            if self.extend(&settled, amount, effort)? {
                (settled, lifetime) = (self.snapshot(), lifetime + amount);
                let route = |(legs, amount): &(Vec<Leg>, f64)| Route {
                    chain: chain_of(legs, self.grid),
                    amount: *amount,
                };
                bounds.offer_sequence(settled.iter().map(route).collect());
            } else if self.step > 1.0 {
                self.step /= 2.0;
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Tries to add `amount` to the `settled` fronts, each time at another place in the order.
    fn extend(&mut self, settled: &Snapshot, amount: f64, effort: usize) -> Outcome<bool> {
        let limit = self.search.work + effort;
        for _ in 0..TRIES {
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

    /// Reroutes a step's worth of one front around `sensor`. If that is not enough, also reroutes a front
    /// near it in the order at the same place, although that may be innocent, so that room spreads.
    fn relieve(&mut self, sensor: SensorIx) {
        let weight =
            |&user: &usize| if self.fronts[user].amount > self.step { SPLIT_ODDS } else { 1.0 };
        let Ok(&user) = self.ledger.users(sensor).choose_weighted(&mut self.rng, weight) else {
            return;
        };
        let Some(place) = self.order.iter().position(|&index| index == user) else { return };
        let owns = |leg: &Leg| self.network.owner[self.grid.shapes[leg.shape].sector] == sensor;
        let Some((at, &leg)) = self.fronts[user].legs.iter().find_position(|leg| owns(leg)) else {
            return;
        };

        let place = self.split_off(place);
        self.replace_around(place, at);
        self.rejoin(place, user);
        if self.ledger.excess(sensor) > 0.0 {
            let other = self.rng.random_range(place.saturating_sub(REACH)..=place + REACH);
            self.replace_at_line(other.min(self.order.len() - 1), leg.from.midpoint(leg.to));
        }
    }

    /// The place of a front that is one step of the front at `place`, or all of it if that cannot be split.
    fn split_off(&mut self, place: usize) -> usize {
        let index = self.order[place];
        let front = &self.fronts[index];
        if front.amount <= self.step || !front.can_precede(front) {
            return place;
        }
        let piece = Front { amount: self.step, ..front.clone() };
        self.set_amount(index, front.amount - self.step);
        let place = place + usize::from(self.rng.random::<bool>());
        self.insert(place, piece);
        place
    }

    /// Undoes [`OrderedRouter::split_off`] if the piece at `place` still has the sectors of front `whole`.
    fn rejoin(&mut self, place: usize, whole: usize) {
        let piece = self.order[place];
        let chains = [piece, whole].map(|index| chain_of(&self.fronts[index].legs, self.grid));
        if piece != whole && chains[0] == chains[1] {
            self.ledger.release(piece, &chains[0], self.step);
            self.order.remove(place);
            self.fronts.pop();
            self.set_amount(whole, self.fronts[whole].amount + self.step);
        }
    }

    fn replace_at_line(&mut self, place: usize, line: Line) {
        let legs = &self.fronts[self.order[place]].legs;
        if let Some(at) = legs.iter().position(|leg| leg.lines().contains(&line)) {
            self.replace_around(place, at);
        }
    }

    /// Replaces a few legs on either side of leg `at` with the cheapest way between the legs beyond.
    fn replace_around(&mut self, place: usize, at: usize) {
        let (grid, index) = (self.grid, self.order[place]);
        let Front { ref legs, amount, .. } = self.fronts[index];
        let [back, on] = [(); 2].map(|()| self.rng.random_range(STRETCH));
        let ends = Ends {
            start: at.checked_sub(back).map(|start| legs[start]),
            goal: legs.get(at + on).copied(),
        };
        let stretch = at.saturating_sub(back)..=(at + on).min(legs.len() - 1);
        let before = &legs[..(at + 1).saturating_sub(back)];
        let keeps = [before, &legs[(at + on).min(legs.len())..]].concat();

        // The sectors of the two ends stay booked.
        let fixed = chain_of(&[ends.start, ends.goal].into_iter().flatten().collect_vec(), grid);
        let loose = |legs: &[Leg]| -> Chain {
            chain_of(legs, grid).into_iter().filter(|s| !fixed.contains(s)).collect()
        };
        let old = loose(&legs[stretch.clone()]);
        let window = self.network.surroundings(old.iter().copied());
        self.ledger.release(index, &old, amount);
        match self.reroute(place..place + 1, ends, window, &keeps, amount) {
            Some((legs, _)) => {
                self.ledger.book(index, &loose(&legs), amount);
                self.fronts[index].splice(stretch, legs, grid);
            }
            None => self.ledger.book(index, &old, amount),
        }
    }
}
