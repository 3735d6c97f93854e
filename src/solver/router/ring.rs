//! The router's one move on a ring, where a barrier has no ends.

use std::ops::Range;

use rand::RngExt;

use super::Router;
use super::moves::open_all_but;
use crate::network::Network;
use crate::solver::paths::Repeats;
use crate::solver::plan::Route;

impl Router<'_> {
    /// Replaces a stretch of one barrier, and up to `back` and `on` sectors beside it, with the
    /// cheapest way nearby. The stretch may run on over the barrier's last sector to its first.
    pub(super) fn replace_round(
        &mut self,
        index: usize,
        stretch: &Range<usize>,
        [back, on]: [usize; 2],
    ) -> bool {
        let (network, places) = (self.network, self.barrier_at(index, stretch.start));
        let Route { chain, amount } = &mut self.routes[index];
        // One sector stays if any can, since a search from it is quicker than one from the seam.
        let others = places.len().saturating_sub(stretch.len());
        let on = on.min(others / 2);
        let back = back.min((others - on).saturating_sub(1));
        let mut barrier = chain[places.clone()].to_vec();
        Network::rotate(&mut barrier, (stretch.end + on - places.start) % places.len());
        let gone = barrier.split_off(others - on - back);
        self.ledger.release(index, &gone, *amount);

        let is_whole = barrier.is_empty();
        let window = if is_whole {
            0..network.sector_count()
        } else {
            network.surroundings(gone.iter().copied())
        };
        let kept = itertools::chain!(&chain[..places.start], &barrier, &chain[places.end..]);
        open_all_but(network, &mut self.dijkstra.open, &window, kept);
        let tolls = self.ledger.tolls(*amount, self.rng.random());
        let detour = match barrier.first().zip(barrier.last()) {
            Some((&first, &last)) => {
                let is_goal = |sector| network.overlap(sector, first.twin());
                self.dijkstra.search(network.neighbours(last), is_goal, tolls, Repeats::Avoid)
            }
            None => self.dijkstra.barrier(tolls),
        };
        let Some(detour) = detour else {
            self.ledger.book(index, &gone, *amount);
            return false;
        };
        self.ledger.release(index, &barrier, *amount);
        let barrier = network.shortcut(&[barrier, detour].concat());
        self.ledger.book(index, &barrier, *amount);
        chain.splice(places, barrier);
        true
    }
}
