//! Joins pieces of chains into chains from side to side.

use std::collections::HashMap;

use itertools::Itertools;

use crate::network::{Chain, Network, PerSensor, SectorIx};
use crate::solver::plan::{Plan, Route};

/// Decomposes a flow on segments, each of which begins at the left side or with the last sector of
/// another, by walking back from the right side. Where it has a choice it avoids
/// using a sensor twice. Flow that runs in a circle or never reaches the right side is left out.
pub(crate) fn splice(network: &Network, mut segments: Vec<Route>) -> Plan {
    let last = |segment: &Route| segment.chain[segment.chain.len() - 1];
    let ending_at = segments.iter().map(last).zip(0..).into_group_map();
    let ends = segments.iter().positions(|s| network.right.contains(last(s))).collect_vec();
    let mut walk = Walk { network, ending_at, uses: network.per_sensor(0), steps: Vec::new() };

    let mut plan = Plan::default();
    for end in ends {
        while segments[end].amount > 0.0 {
            let (steps, is_whole) = walk.back_from(end, &segments);
            let amount = steps.iter().map(|&s| segments[s].amount).fold(f64::INFINITY, f64::min);
            steps.iter().for_each(|&step| segments[step].amount -= amount);
            if is_whole {
                let sectors = steps.iter().rev().flat_map(|&step| &segments[step].chain);
                let chain: Chain = sectors.copied().dedup().collect();
                plan.routes.push(Route { chain: network.shortcut(&chain), amount });
            }
        }
    }
    plan
}

struct Walk<'a> {
    network: &'a Network,
    ending_at: HashMap<SectorIx, Vec<usize>>,
    /// How many of `steps` hold each sensor.
    uses: PerSensor<u32>,
    steps: Vec<usize>,
}

impl Walk<'_> {
    /// The segments from `end` back to the left side and `true`, or else those to be discarded: a
    /// circle, or the dead end that a rounding error left.
    fn back_from(&mut self, end: usize, segments: &[Route]) -> (Vec<usize>, bool) {
        let network = self.network;
        let mut next = end;
        let (kept, is_whole) = loop {
            let chain = &segments[next].chain;
            if self.uses[network.owner[chain[0]]] > 0
                && let Some(start) = self.steps.iter().position(|&step| step == next)
            {
                break (start, false);
            }
            self.steps.push(next);
            network.sensors_on(chain).for_each(|sensor| self.uses[sensor] += 1);
            if network.left.contains(chain[0]) {
                break (0, true);
            }
            let merit = |&index: &usize| {
                let Route { chain, amount } = &segments[index];
                let mut sensors = network.sensors_on(&chain[..chain.len() - 1]);
                (sensors.all(|sensor| self.uses[sensor] == 0), amount.to_bits())
            };
            let feeders = self.ending_at.get(&chain[0]).into_iter().flatten().copied();
            match feeders.filter(|&index| segments[index].amount > 0.0).max_by_key(merit) {
                Some(feeder) => next = feeder,
                None => break (self.steps.len() - 1, false),
            }
        };
        for &step in &self.steps {
            network.sensors_on(&segments[step].chain).for_each(|sensor| self.uses[sensor] = 0);
        }
        (std::mem::take(&mut self.steps).split_off(kept), is_whole)
    }
}
