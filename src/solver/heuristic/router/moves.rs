//! The router's moves. Each leaves every route free of repeated sensors, and the ledger true.

use std::ops::Range;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Router;
use crate::network::SensorIx;
use crate::solver::paths::Repeats;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::router::{SPLIT_ODDS, STRETCH};

impl Router<'_> {
    pub(super) fn push(&mut self, route: Route) {
        self.ledger.book(self.routes.len(), &route.chain, route.amount);
        self.routes.push(route);
    }

    /// Adds the cheapest barrier or, if the quick search finds none, one of the `known` ones.
    pub(super) fn add_barrier(&mut self, amount: f64, known: &Plan) -> bool {
        self.dijkstra.open.insert_range(0..self.network.sector_count());
        let found = self.dijkstra.barrier(self.ledger.tolls(amount, self.rng.random()));
        let chain =
            found.or_else(|| known.routes.choose(&mut self.rng).map(|route| route.chain.clone()));
        chain.map(|chain| self.push(Route { chain, amount })).is_some()
    }

    /// Reroutes one step's worth of one barrier around `sensor`.
    pub(super) fn relieve(&mut self, sensor: SensorIx) {
        let Some(chosen) = self.choose_user(sensor) else { return };
        let index = self.split_off(chosen);
        let chain = &self.routes[index].chain;
        let at = self.network.sensors_on(chain).position(|other| other == sensor).unwrap_or(0);
        let [before, after] = [(); 2].map(|()| self.rng.random_range(STRETCH) as usize);
        let stretch = at.saturating_sub(before)..chain.len().min(at + 1 + after);
        let window = self.network.surroundings(chain[stretch.clone()].iter().copied());
        self.replace(index, stretch, window);
        if index != chosen && self.routes[index].chain == self.routes[chosen].chain {
            self.rejoin(chosen);
        }
    }

    /// The dearer, at the LP's prices, of two random routes through `sensor`.
    fn choose_user(&mut self, sensor: SensorIx) -> Option<usize> {
        let weight =
            |&user: &usize| if self.routes[user].amount > self.step { SPLIT_ODDS } else { 1.0 };
        let draws =
            [(); 2].map(|()| self.ledger.users(sensor).choose_weighted(&mut self.rng, weight).ok());
        draws
            .into_iter()
            .flatten()
            .copied()
            .max_by_key(|&user| self.ledger.scarcity(&self.routes[user].chain) as u64)
    }

    /// Undoes [`Router::split_off`] on route `index`.
    fn rejoin(&mut self, index: usize) {
        let Some(Route { chain, amount }) = self.routes.pop() else { return };
        self.ledger.release(self.routes.len(), &chain, amount);
        self.ledger.release(index, &chain, self.routes[index].amount);
        self.routes[index].amount += amount;
        self.ledger.book(index, &chain, self.routes[index].amount);
    }

    /// Reroutes a route wherever it uses a sensor twice. One that cannot be mended is left empty.
    pub(super) fn mend(&mut self, index: usize) {
        while let Some((earlier, later)) = self.network.repeats(&self.routes[index].chain).next() {
            let chain = &self.routes[index].chain;
            let stretch = earlier..later + 1;
            let window = self.network.surroundings(chain[stretch.clone()].iter().copied());
            if !self.replace(index, stretch, window) {
                self.routes[index].chain.clear();
            }
        }
    }

    /// Continues a route to both sides of the belt. One that cannot be continued is left empty.
    pub(super) fn extend(&mut self, index: usize) {
        let (network, everywhere) = (self.network, 0..self.network.sector_count());
        let chain = &self.routes[index].chain;
        let (first, last, end) = (chain[0], chain[chain.len() - 1], chain.len());
        let is_barrier = (network.right.contains(last)
            || self.replace(index, end - 1..end, everywhere.clone()))
            && (network.left.contains(first) || self.replace(index, 0..1, everywhere));
        if !is_barrier {
            self.routes[index].chain.clear();
        }
    }

    /// The index of a route that is one step of route `index`, or all of it if that is no more.
    pub(super) fn split_off(&mut self, index: usize) -> usize {
        let Route { chain, amount } = &mut self.routes[index];
        if *amount <= self.step {
            return index;
        }
        self.ledger.release(index, chain, *amount);
        *amount -= self.step;
        self.ledger.book(index, chain, *amount);
        let piece = Route { chain: chain.clone(), amount: self.step };
        self.push(piece);
        self.routes.len() - 1
    }

    /// Replaces a stretch of a route with the cheapest way through the sectors in `window`. A
    /// stretch at an end of the route is replaced with a way to that side.
    fn replace(&mut self, index: usize, stretch: Range<usize>, window: Range<usize>) -> bool {
        let network = self.network;
        let Route { chain, amount } = &mut self.routes[index];
        self.ledger.release(index, &chain[stretch.clone()], *amount);

        let (before, after) = (&chain[..stretch.start], &chain[stretch.end..]);
        self.dijkstra.open.clear();
        self.dijkstra.open.insert_range(window);
        for sensor in network.sensors_on(before).chain(network.sensors_on(after)) {
            network.sectors_of(sensor).for_each(|sector| self.dijkstra.open.remove(sector));
        }
        let starts = match before.last() {
            Some(&sector) => network.neighbours(sector).collect_vec(),
            None => network.left.iter().collect(),
        };
        let is_goal = |sector| match after.first() {
            Some(&next) => network.overlap(sector, next),
            None => network.right.contains(sector),
        };
        let tolls = self.ledger.tolls(*amount, self.rng.random());
        let detour = self.dijkstra.search(starts.into_iter(), is_goal, tolls, Repeats::Avoid);

        self.ledger.book(index, detour.as_deref().unwrap_or(&chain[stretch.clone()]), *amount);
        detour.map(|detour| drop(chain.splice(stretch, detour))).is_some()
    }
}
