//! Joins pieces of chains into chains from side to side.

use itertools::Itertools;

use crate::network::{Chain, Network, PerSector, PerSensor};
use crate::run::{Deadline, Outcome};
use crate::solver::plan::{Plan, Route};

/// Decomposes a flow on segments, each of which begins at the left side or with the last sector of
/// another, by walking back from the right side along the heaviest. Where it has a choice it avoids
/// using a sensor twice. Flow that runs in a circle or never reaches the right side is left out.
pub(crate) struct Splice<'a> {
    network: &'a Network,
    segments: Vec<Route>,
    ending_at: PerSector<Vec<usize>>,
    /// The segments that some others cannot follow, and that are therefore used up first.
    is_awkward: Vec<bool>,
    /// The segments of the present walk, the place in it of each, and how many hold each sensor.
    walk: Vec<usize>,
    place: Vec<Option<usize>>,
    uses: PerSensor<u32>,
    pub plan: Plan,
}

impl<'a> Splice<'a> {
    pub fn new(network: &'a Network, segments: Vec<Route>) -> Self {
        let mut ending_at = network.per_sector(Vec::new());
        for (index, Route { chain, .. }) in segments.iter().enumerate() {
            ending_at[chain[chain.len() - 1]].push(index);
        }
        let (mut is_awkward, owner) = (vec![false; segments.len()], &network.owner);
        for Route { chain, .. } in segments.iter().filter(|segment| segment.chain.len() > 1) {
            for &feeder in &ending_at[chain[0]] {
                let before = segments[feeder].chain.iter().rev().nth(1);
                is_awkward[feeder] |=
                    before.is_some_and(|&before| owner[before] == owner[chain[1]]);
            }
        }
        let (place, uses) = (vec![None; segments.len()], network.per_sensor(0));
        Self {
            network,
            segments,
            ending_at,
            is_awkward,
            walk: Vec::new(),
            place,
            uses,
            plan: Plan::default(),
        }
    }

    /// Takes all the flow that is left.
    pub fn finish(mut self, deadline: &Deadline) -> Outcome<Plan> {
        self.take(f64::MIN_POSITIVE, |amount| amount, deadline)?;
        Ok(self.plan)
    }

    /// Takes chains in whole multiples of `width`, until no more can be had.
    pub fn take_multiples(&mut self, width: f64, deadline: &Deadline) -> Outcome {
        self.take(width, |amount| width * (amount / width).floor(), deadline)
    }

    fn take(&mut self, width: f64, round: impl Fn(f64) -> f64, deadline: &Deadline) -> Outcome {
        let network = self.network;
        let ends = network.right.iter().flat_map(|end| self.ending_at[end].clone()).collect_vec();
        let mut is_dead_end = vec![false; self.segments.len()];
        loop {
            let is_open =
                |&index: &usize| self.segments[index].amount >= width && !is_dead_end[index];
            let merit = |&index: &usize| {
                let Route { chain, amount } = &self.segments[index];
                let mut sensors = network.sensors_on(&chain[..chain.len() - 1]);
                (
                    sensors.all(|sensor| self.uses[sensor] == 0),
                    self.is_awkward[index],
                    amount.to_bits(),
                )
            };
            let start = self.walk.last().map(|&last| self.segments[last].chain[0]);
            if start.is_some_and(|start| network.left.contains(start)) {
                deadline.check()?;
                let sectors = self.walk.iter().rev().flat_map(|&step| &self.segments[step].chain);
                let chain: Chain = sectors.copied().dedup().collect();
                let amount = self.withdraw(0, &round);
                self.plan.routes.push(Route { chain: network.shortcut(&chain), amount });
                continue;
            }
            let feeders = start.map_or(&ends, |start| &self.ending_at[start]);
            match feeders.iter().copied().filter(is_open).max_by_key(merit) {
                Some(feeder) => match self.place[feeder] {
                    Some(circle) => drop(self.withdraw(circle, &round)),
                    None => self.advance(feeder),
                },
                None => match self.retreat() {
                    Some(last) => is_dead_end[last] = true,
                    None => return Ok(()),
                },
            }
        }
    }

    /// Takes what it can off the walk from place `first` on, and retreats to there.
    fn withdraw(&mut self, first: usize, round: impl Fn(f64) -> f64) -> f64 {
        let amounts = self.walk[first..].iter().map(|&step| self.segments[step].amount);
        let amount = round(amounts.fold(f64::INFINITY, f64::min));
        while self.walk.len() > first
            && let Some(step) = self.retreat()
        {
            self.segments[step].amount -= amount;
        }
        amount
    }

    fn advance(&mut self, step: usize) {
        self.place[step] = Some(self.walk.len());
        self.walk.push(step);
        self.network
            .sensors_on(&self.segments[step].chain)
            .for_each(|sensor| self.uses[sensor] += 1);
    }

    fn retreat(&mut self) -> Option<usize> {
        let step = self.walk.pop()?;
        self.place[step] = None;
        self.network
            .sensors_on(&self.segments[step].chain)
            .for_each(|sensor| self.uses[sensor] -= 1);
        Some(step)
    }
}
