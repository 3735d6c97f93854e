//! Stage 3: flow is taken off paths, sensor by sensor, until every battery suffices.

use std::cmp::Reverse;

use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;

use crate::network::{Network, PerSector, PerSensor, SensorIx};
use crate::solver::plan::Route;

/// A flow's paths, by their index in `routes`.
pub(super) struct Paths<'a> {
    network: &'a Network,
    battery: &'a PerSensor<f64>,
    routes: &'a mut [Route],
    through: PerSector<Vec<usize>>,
    /// The flow through each sensor less its battery.
    excess: PerSensor<f64>,
}

impl<'a> Paths<'a> {
    pub fn new(network: &'a Network, routes: &'a mut [Route], battery: &'a PerSensor<f64>) -> Self {
        let mut through = network.per_sector(Vec::new());
        let mut excess: PerSensor<_> = battery.iter().map(|charge| -charge).collect();
        for (path, route) in routes.iter().enumerate() {
            for &sector in &route.chain {
                through[sector].push(path);
                excess[network.owner[sector]] += route.amount;
            }
        }
        Self { network, battery, routes, through, excess }
    }

    /// The paper's rule: an overdrawn sensor's sectors in random order, and their paths as they come.
    pub fn reduce_blindly(mut self, rng: &mut impl Rng) {
        for sensor in self.network.sensors() {
            if self.recount(sensor) > 0.0 {
                let mut sectors = self.network.sectors_of(sensor).collect_vec();
                sectors.shuffle(rng);
                let paths = sectors.iter().flat_map(|&s| &self.through[s]).copied().collect_vec();
                paths.into_iter().for_each(|path| self.relieve(sensor, path));
            }
        }
    }

    /// Of all the paths through an overdrawn sensor, first the one with the most overdrawn sensors.
    pub fn reduce_for_most_relief(mut self) {
        for sensor in self.network.sensors() {
            let mut untried = self.paths_through(sensor).collect_vec();
            while self.recount(sensor) > 0.0
                && let Some(best) =
                    untried.iter().map(|&path| Reverse(self.overdrawn_on(path))).position_min()
            {
                self.relieve(sensor, untried.remove(best));
            }
        }
    }

    fn paths_through(&self, sensor: SensorIx) -> impl Iterator<Item = usize> {
        self.network.sectors_of(sensor).flat_map(|sector| &self.through[sector]).copied()
    }

    fn overdrawn_on(&self, path: usize) -> usize {
        let sensors = self.network.sensors_on(&self.routes[path].chain);
        sensors.filter(|&sensor| self.excess[sensor] > 0.0).count()
    }

    /// The sensor's excess, summed afresh so that rounding errors do not build up.
    fn recount(&mut self, sensor: SensorIx) -> f64 {
        let load: f64 = self.paths_through(sensor).map(|path| self.routes[path].amount).sum();
        self.excess[sensor] = load - self.battery[sensor];
        self.excess[sensor]
    }

    /// Takes as much off `path` as `sensor` is overdrawn, or all that it carries.
    fn relieve(&mut self, sensor: SensorIx, path: usize) {
        let network = self.network;
        // A path through two of the sensor's sectors relieves the battery twice.
        let times = self.paths_through(sensor).filter(|&other| other == path).count();
        let share = self.excess[sensor] / times as f64;
        let needed = if network.model.is_integer() { share.ceil() } else { share };
        let route = &mut self.routes[path];
        let cut = needed.clamp(0.0, route.amount);
        if cut > 0.0 {
            route.amount -= cut;
            network.sensors_on(&route.chain).for_each(|relieved| self.excess[relieved] -= cut);
        }
    }
}
