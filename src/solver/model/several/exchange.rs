//! Cheap shifts of several barriers, by routing some barriers of a known shift anew.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64Mcg;

use super::Several;
use crate::network::{Chain, Network, PerSector};
use crate::problem::Price;
use crate::solver::model::{Problem, Query, Wanted};
use crate::solver::paths::Dijkstra;
use crate::solver::tuning::several::{EXCHANGES, FRESH_STARTS, SHIFTS};

pub(super) fn cheap_shifts(
    problem: &Several,
    query: Query,
    wanted: Wanted,
    rng: &mut Pcg64Mcg,
) -> Vec<Chain> {
    let network = problem.network();
    let mut exchange =
        Exchange { network, tolls: query.tolls(network), dijkstra: Dijkstra::new(network) };
    let mut found = Vec::new();
    for _ in 0..EXCHANGES {
        let Some(known) = query.known.routes.choose(rng) else { break };
        let mut barriers = network.barriers_in(&known.chain).map(Vec::from).collect_vec();
        barriers.shuffle(rng);
        // The first barrier may take the sensors of the second, which then has to find another way.
        let displaced = rng.random_range(1..=2);
        let shift = exchange.reroute(barriers, displaced, rng).map(|it| problem.minimal(&it));
        found.extend(shift.filter(|shift| wanted(shift) && !found.contains(shift)));
        if found.len() == SHIFTS {
            break;
        }
    }
    found
}

struct Exchange<'a> {
    network: &'a Network,
    tolls: PerSector<Price>,
    dijkstra: Dijkstra<'a>,
}

impl Exchange<'_> {
    /// Takes out the last barriers, so many `at_once`, and puts the cheapest in their place.
    fn reroute(
        &mut self,
        mut barriers: Vec<Chain>,
        at_once: usize,
        rng: &mut Pcg64Mcg,
    ) -> Option<Chain> {
        for old in barriers.split_off(barriers.len() - at_once) {
            barriers.push(self.beside(&barriers, &old, rng)?);
        }
        Some(barriers.concat())
    }

    /// A cheap barrier that shares no sensor with the `others`, in the place of an `old` one.
    fn beside(&mut self, others: &[Chain], old: &Chain, rng: &mut Pcg64Mcg) -> Option<Chain> {
        let Self { network, tolls, dijkstra } = self;
        dijkstra.open.insert_range(0..network.sector_count());
        for sensor in others.iter().flat_map(|barrier| network.sensors_on(barrier)) {
            network.sectors_of(sensor).for_each(|sector| dijkstra.open.remove(sector));
        }
        let open = if rng.random_bool(FRESH_STARTS) {
            dijkstra.open.iter().collect_vec()
        } else {
            old.iter().copied().filter(|&sector| dijkstra.open.contains(sector)).collect()
        };
        let barrier = dijkstra.barrier_near(open.choose(rng).copied(), |sector| tolls[sector])?;
        Some(network.shortcut(&barrier))
    }
}
