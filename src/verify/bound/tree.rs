//! Replays the trees of a certificate.

use itertools::Itertools;

use super::Checker;
use super::case::{Case, Count, Split};
use super::shift::Claim;
use crate::error::Error;
use crate::network::{PerSector, PerSensor, SectorIx, SensorIx};
use crate::problem::number::show;
use crate::problem::{Activation, Certificate, Fault, Leaf, Node, Price, SearchTree};
use crate::run::{Halt, Outcome};

/// Up to here, a double holds every whole number.
const LARGEST: u64 = 1 << 53;

pub(super) fn fault(fault: impl Into<String>) -> Halt {
    Fault::BadTree { fault: fault.into() }.into()
}

/// Says where a fault was found, with trees and nodes counted from 1.
fn placed(mut halt: Halt, tree: usize, node: usize) -> Halt {
    if let Halt::Failed(error) = &mut halt
        && let Error::Rejected(Fault::BadTree { fault }) = &mut **error
    {
        *fault = format!("tree {}, node {}: {fault}", tree + 1, node + 1);
    }
    halt
}

/// What the nodes of one tree are held against.
struct Scope<'a> {
    tree: &'a SearchTree,
    is_own: PerSensor<bool>,
    /// The bound of all the trees together.
    whole: f64,
}

impl Checker<'_> {
    /// The bound that the trees prove, in the instance's time. Without trees, it is infinite.
    pub(super) fn replay(&self, certificate: &Certificate) -> Outcome<f64> {
        let (trees, model) = (&certificate.trees, self.belt.network.model);
        let bound = if trees.is_empty() { f64::INFINITY } else { self.bound_of(trees)? };
        if let Some(stated) = certificate.tree_bound
            && !model.meets(model.units(stated), bound)
        {
            return Err(fault(format!("they do not add up to `tree_bound`, {}", show(stated))));
        }
        let tree_of = self.partition(trees)?;
        for (index, tree) in trees.iter().enumerate() {
            let is_own = tree_of.iter().map(|&it| it == Some(index)).collect();
            let scope = Scope { tree, is_own, whole: bound };
            // The splits above the next node, until the last case is closed.
            let mut path = Some(Vec::new());
            for (place, node) in tree.nodes.iter().enumerate() {
                path = self.visit(node, path, &scope).map_err(|halt| placed(halt, index, place))?;
            }
            if path.is_some() {
                return Err(fault(format!("tree {} ends before every case has a leaf", index + 1)));
            }
        }
        Ok(model.time(bound))
    }

    /// Each tree bounds the time of its barriers, and each moment takes as many as are on at once.
    fn bound_of(&self, trees: &[SearchTree]) -> Outcome<f64> {
        let is_integer = self.belt.network.model.is_integer();
        let mut total = 0.0;
        for SearchTree { bound, barriers, sensors, .. } in trees {
            let barriers = barriers.get() as usize;
            if barriers > 1 && (barriers != self.barriers || sensors.is_some()) {
                return Err(fault("a tree is about single barriers, or about all of each shift"));
            }
            total += bound * barriers as f64;
            if *bound < 0.0 || (is_integer && (bound.fract() != 0.0 || total >= LARGEST as f64)) {
                return Err(fault(format!("{} is no bound that a tree can have", show(*bound))));
            }
        }
        Ok(if is_integer {
            (total as u64 / self.barriers as u64) as f64
        } else {
            total / self.barriers as f64
        })
    }

    /// The tree of each charged sensor, once every barrier is known to lie within one tree's sensors.
    fn partition(&self, trees: &[SearchTree]) -> Outcome<PerSensor<Option<usize>>> {
        let network = &self.belt.network;
        let is_charged = |sensor: SensorIx| network.battery[sensor] > 0.0;
        let mut tree_of = network.per_sensor(None);
        for (index, tree) in trees.iter().enumerate() {
            let own = match &tree.sensors {
                Some(ids) => ids.iter().map(|id| self.sensor(id)).try_collect()?,
                None => network.sensors().collect_vec(),
            };
            for sensor in own.into_iter().filter(|&sensor| is_charged(sensor)) {
                if tree_of[sensor].replace(index).is_some() {
                    let id = &self.belt.sensors[sensor].id;
                    return Err(fault(format!("sensor {id} is listed twice")));
                }
            }
        }
        if trees.iter().all(|tree| tree.sensors.is_none()) {
            return Ok(tree_of);
        }

        for sector in network.sectors().filter(|&it| is_charged(network.owner[it])) {
            let is_apart = |&other: &SectorIx| {
                let [ours, theirs] = [sector, other].map(|it| network.owner[it]);
                is_charged(theirs) && tree_of[theirs] != tree_of[ours]
            };
            if let Some(other) = network.neighbours(sector).find(is_apart) {
                let pair = self.names(&[sector, other]);
                return Err(fault(format!("the sensors {pair} overlap, but share no tree")));
            }
        }
        let is_left_out = |&sensor: &SensorIx| is_charged(sensor) && tree_of[sensor].is_none();
        let only_those = |sensor| if is_left_out(sensor) { Price::ZERO } else { Price::INFINITE };
        match self.search.cheapest(network.owner.iter().map(only_those).collect(), Price(1))? {
            Some(it) => Err(fault(format!("no tree has the barrier {}", self.names(&it.chain)))),
            None => Ok(tree_of),
        }
    }

    /// Checks the node at the end of `path`, and returns the path to the next one.
    fn visit(
        &self,
        node: &Node,
        path: Option<Vec<Split>>,
        scope: &Scope,
    ) -> Outcome<Option<Vec<Split>>> {
        let mut path = path.ok_or_else(|| fault("it comes after the last leaf"))?;
        let (count, at_most) = match node {
            Node::Leaf(leaf) => {
                self.check_leaf(leaf, &path, scope)?;
                while path.pop_if(|split| split.is_upper).is_some() {}
                return Ok(path.last_mut().map(|split| split.is_upper = true).map(|()| path));
            }
            _ if !self.belt.network.model.is_integer() => {
                return Err(fault("only whole slots can be split"));
            }
            Node::View { view, at_most } => (Count::View(self.view(view)?), *at_most),
            Node::Shift { views, at_most } => {
                let views: Vec<_> = views.iter().map(|on| self.view(on)).try_collect()?;
                (Count::Together(self.belt.network.view_set(&views)), *at_most)
            }
        };
        path.push(Split { count, at_most, is_upper: false });
        Ok(Some(path))
    }

    /// Checks that the batteries cannot pay for a longer schedule, and that no shift is cheaper than
    /// that takes it to be.
    fn check_leaf(&self, leaf: &Leaf, path: &[Split], scope: &Scope) -> Outcome {
        let Scope { tree, ref is_own, whole } = *scope;
        let (network, cheapest) = (&self.belt.network, Price(leaf.cheapest));
        let mut prices = self.prices(leaf)?;
        let (is_closed, excepted) = if network.model.is_integer() {
            let case = Case::new(network, path, tree.bound as u128 + 1, whole as u128 + 1);
            let Some(worth) = case.worth(&prices) else { return Ok(()) };
            let is_closed = case.cost(&prices, cheapest) > Some(worth as i128);
            (is_closed, case.excepted(&prices, cheapest))
        } else {
            let dearest = |sensor| network.sectors_of(sensor).map(|sector| prices[sector]).max();
            let batteries =
                network.sensors().map(|it| (network.battery[it], dearest(it).unwrap_or_default()));
            let proved = Price::bound(batteries, cheapest, network.model);
            (network.model.meets(tree.bound, proved), Vec::new())
        };
        if !is_closed {
            return Err(fault("at its prices, the batteries could pay for a longer schedule"));
        }

        for sector in network.sectors().filter(|&sector| !is_own[network.owner[sector]]) {
            prices[sector] = Price::INFINITE;
        }
        let claim = Claim { prices, cheapest, excepted };
        if tree.barriers.get() == 1 {
            self.check_barriers(&claim)
        } else {
            self.check_shifts(&claim, &leaf.steps)
        }
    }

    fn prices(&self, leaf: &Leaf) -> Outcome<PerSector<Price>> {
        let mut prices = self.belt.network.per_sector(Price::ZERO);
        for (id, of_views) in &leaf.prices {
            for sector in self.belt.network.sectors_of(self.sensor(id)?) {
                prices[sector] = Price(of_views.of(self.belt.orientations[sector]));
                if prices[sector] > Price(LARGEST) {
                    return Err(fault(format!("the price of sensor {id} is over {LARGEST}")));
                }
            }
        }
        Ok(prices)
    }

    pub(super) fn sensor(&self, id: &str) -> Outcome<SensorIx> {
        let sensor = self.by_id.get(id).copied();
        sensor.ok_or_else(|| fault(format!("the instance has no sensor {id}")))
    }

    /// The first piece of a view.
    pub(super) fn view(
        &self,
        &Activation { ref id, orientation }: &Activation,
    ) -> Outcome<SectorIx> {
        let mut own = self.belt.network.sectors_of(self.sensor(id)?);
        let first = own.find(|&sector| self.belt.orientations[sector] == orientation);
        first.ok_or_else(|| fault(format!("sensor {id} has no orientation {orientation}")))
    }
}
