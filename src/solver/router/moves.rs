//! The router's moves. Each leaves every route free of repeated sensors, and the ledger true.

use std::ops::Range;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Router;
use crate::network::{Chain, Network, SectorIx, SectorSet, SensorIx};
use crate::solver::paths::Repeats;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::router::{SPLIT_ODDS, STRETCH};

impl Router<'_> {
    pub(super) fn push(&mut self, route: Route) {
        self.ledger.book(self.routes.len(), &route.chain, route.amount);
        self.routes.push(route);
    }

    /// Adds the cheapest barriers or, if the quick search finds too few, one of the `known` shifts.
    pub(super) fn add_shift(&mut self, amount: f64, known: &Plan) -> bool {
        let everywhere = 0..self.network.sector_count();
        let found = (0..self.barriers).try_fold(Chain::new(), |mut chain, _| {
            open_all_but(self.network, &mut self.dijkstra.open, &everywhere, &chain);
            chain.extend(self.dijkstra.barrier(self.ledger.tolls(amount, self.rng.random()))?);
            Some(chain)
        });
        let chain =
            found.or_else(|| known.routes.choose(&mut self.rng).map(|route| route.chain.clone()));
        chain.map(|chain| self.push(Route { chain, amount })).is_some()
    }

    /// Reroutes around `sensor` as much of one route as overdraws it, up to a step.
    pub(super) fn relieve(&mut self, sensor: SensorIx) {
        let amount = self.ledger.excess(sensor).min(self.step);
        let Some(chosen) = self.choose_user(sensor, amount) else { return };
        let index = self.split_off(chosen, amount);
        let chain = &self.routes[index].chain;
        let at = self.network.sensors_on(chain).position(|other| other == sensor).unwrap_or(0);
        let reach = [(); 2].map(|()| self.rng.random_range(STRETCH));
        self.replace(index, at..at + 1, reach);
        if index != chosen && self.routes[index].chain == self.routes[chosen].chain {
            self.rejoin(chosen);
        }
    }

    /// The dearer, at the LP's prices, of two random routes through `sensor`.
    fn choose_user(&mut self, sensor: SensorIx, amount: f64) -> Option<usize> {
        let weight = |&user: &usize| match self.routes[user].amount / amount {
            1.0.. if self.routes[user].amount > self.step => SPLIT_ODDS,
            share => share.min(1.0),
        };
        let draws =
            [(); 2].map(|()| self.ledger.users(sensor).choose_weighted(&mut self.rng, weight).ok());
        draws
            .into_iter()
            .flatten()
            .copied()
            .max_by_key(|&user| self.ledger.scarcity(&self.routes[user].chain) as u64)
    }

    /// The index of a route that is `piece` of route `index`, or all of it if that is no more.
    fn split_off(&mut self, index: usize, piece: f64) -> usize {
        let Route { chain, amount } = &mut self.routes[index];
        if *amount <= piece {
            return index;
        }
        *amount -= piece;
        self.ledger.draw(chain, -piece);
        let piece = Route { chain: chain.clone(), amount: piece };
        self.push(piece);
        self.routes.len() - 1
    }

    /// Undoes [`Router::split_off`] on route `index`.
    fn rejoin(&mut self, index: usize) {
        let Some(Route { chain, amount }) = self.routes.pop() else { return };
        self.ledger.release(self.routes.len(), &chain, 0.0);
        self.routes[index].amount += amount;
    }

    /// Closes a route round a ring, and reroutes one wherever it uses a sensor twice. One that cannot be mended is left empty.
    pub(super) fn mend(&mut self, index: usize) {
        let (network, chain) = (self.network, &self.routes[index].chain);
        if let Some((&first, &last)) = chain.first().zip(chain.last())
            && network.is_ring()
            && self.barriers == 1
            && !network.closes(first, last)
        {
            self.replace_or_drop(index, chain.len() - 1..chain.len() + 1, [1, 3]);
        }
        while let Some((earlier, later)) = network.repeats(&self.routes[index].chain).next() {
            let is_one_stretch =
                earlier >= self.barrier_at(index, later).start && !network.is_ring();
            self.replace_or_drop(
                index,
                if is_one_stretch { earlier } else { later }..later + 1,
                [0, 2],
            );
        }
    }

    fn replace_or_drop(&mut self, index: usize, stretch: Range<usize>, reaches: [usize; 2]) {
        if !reaches.into_iter().any(|reach| self.replace(index, stretch.clone(), [reach; 2])) {
            let Route { chain, amount } = &mut self.routes[index];
            self.ledger.release(index, &std::mem::take(chain), std::mem::take(amount));
        }
    }

    /// The places in route `index` of the barrier that holds place `at`.
    pub(super) fn barrier_at(&self, index: usize, at: usize) -> Range<usize> {
        let (chain, mut places) = (&self.routes[index].chain, 0..0);
        if self.barriers == 1 {
            return 0..chain.len();
        }
        let mut barriers = self.network.barriers_in(chain);
        while places.end <= at
            && let Some(barrier) = barriers.next()
        {
            places = places.end..places.end + barrier.len();
        }
        places
    }

    /// Replaces a stretch of one barrier, and `reach` sectors before and after it, with the cheapest
    /// way nearby. A stretch at an end of the barrier is replaced with a way to that side.
    fn replace(&mut self, index: usize, stretch: Range<usize>, [back, on]: [usize; 2]) -> bool {
        if self.network.is_ring() {
            return self.replace_round(index, &stretch, [back, on]);
        }
        let (network, barrier) = (self.network, self.barrier_at(index, stretch.start));
        let stretch = stretch.start.saturating_sub(back).max(barrier.start)
            ..barrier.end.min(stretch.end + on);
        let Route { chain, amount } = &mut self.routes[index];
        self.ledger.release(index, &chain[stretch.clone()], *amount);

        let window = network.surroundings(chain[stretch.clone()].iter().copied());
        let kept = chain[..stretch.start].iter().chain(&chain[stretch.end..]);
        open_all_but(network, &mut self.dijkstra.open, &window, kept);
        let starts = match chain[barrier.start..stretch.start].last() {
            Some(&sector) => network.neighbours(sector).collect_vec(),
            None => network.left.iter().collect(),
        };
        let next = chain[stretch.end..barrier.end].first().copied();
        if next.is_some() {
            self.dijkstra.open.remove_all(&network.right);
        }
        let is_goal = |sector| {
            next.map_or_else(
                || network.right.contains(sector),
                |next| network.overlap(sector, next),
            )
        };
        let tolls = self.ledger.tolls(*amount, self.rng.random());
        let detour = self.dijkstra.search(starts.into_iter(), is_goal, tolls, Repeats::Avoid);

        self.ledger.book(index, detour.as_deref().unwrap_or(&chain[stretch.clone()]), *amount);
        detour.map(|detour| drop(chain.splice(stretch, detour))).is_some()
    }
}

/// Opens the sectors in `window`, but for those whose sensors the `kept` sectors use.
pub(super) fn open_all_but<'c>(
    network: &Network,
    open: &mut SectorSet,
    window: &Range<usize>,
    kept: impl IntoIterator<Item = &'c SectorIx>,
) {
    open.clear();
    open.insert_range(window.clone());
    for own in kept.into_iter().map(|&sector| network.range_of(network.owner[sector])) {
        let shared = own.start.max(window.start)..own.end.min(window.end);
        shared.for_each(|sibling| open.remove(SectorIx::new(sibling)));
    }
}
