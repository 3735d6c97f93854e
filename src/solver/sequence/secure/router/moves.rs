//! The ordered router's moves. Each keeps the rule, and the ledger true.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::OrderedRouter;
use crate::network::{Chain, SensorIx};
use crate::solver::sequence::secure::front::{Front, Leg, chain_of};
use crate::solver::sequence::secure::grid::Line;
use crate::solver::sequence::secure::search::Ends;
use crate::solver::tuning::secure::{REACH, SPLIT_ODDS, STRETCH};

impl OrderedRouter<'_> {
    /// Reroutes a step's worth of one front around `sensor`. If that is not enough, also reroutes a front
    /// near it in the order at the same place, although that may be innocent, so that room spreads.
    pub(super) fn relieve(&mut self, sensor: SensorIx) {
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
