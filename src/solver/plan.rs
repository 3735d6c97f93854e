//! Schedules as the solvers see them.

use std::collections::HashMap;

use itertools::Itertools;

use crate::network::{Belt, Chain, Network, Part, PerSector, PerSensor, SectorIx};
use crate::problem::{Schedule, Shift};

/// A barrier and its duration, in the time model's units.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    pub chain: Chain,
    pub amount: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub routes: Vec<Route>,
}

impl Plan {
    /// The share of a value that floating-point sums and LP solutions may be off by.
    pub const NOISE: f64 = 1e-12;

    /// A duration this close to a whole number of slots is whole.
    pub const WHOLE: f64 = 1e-4;

    pub fn lifetime(&self) -> f64 {
        self.routes.iter().fold(0.0, |sum, route| sum + route.amount)
    }

    /// How many sectors the routes list in all.
    pub fn activations(&self) -> usize {
        self.routes.iter().map(|route| route.chain.len()).sum()
    }

    /// How long each sector is on. A view counts for the first of its pieces that a route holds.
    pub fn usage(&self, network: &Network) -> PerSector<f64> {
        let mut usage = network.per_sector(0.0);
        for route in &self.routes {
            network.views_on(&route.chain).for_each(|sector| usage[sector] += route.amount);
        }
        usage
    }

    /// How long each sensor is on.
    pub fn load(&self, network: &Network) -> PerSensor<f64> {
        let usage = self.usage(network);
        network.sensors().map(|sensor| network.sectors_of(sensor).map(|s| usage[s]).sum()).collect()
    }

    /// The plan made feasible: each barrier in turn, the shortest first, keeps what the batteries
    /// and the time model allow. Rounding errors thus fall on the longest, where they matter least.
    pub fn fitted(mut self, network: &Network) -> Self {
        let mut left = network.battery.clone();
        let negligible = Self::NOISE * self.lifetime() / self.routes.len() as f64;
        self.routes.sort_by(|a, b| a.amount.total_cmp(&b.amount));
        self.routes.retain_mut(|Route { chain, amount }| {
            if network.model.is_integer() {
                *amount = (*amount + Self::WHOLE).floor();
            }
            *amount = network.drained_by(chain).map(|sensor| left[sensor]).fold(*amount, f64::min);
            let kept = *amount > negligible.max(0.0);
            if kept {
                network.drained_by(chain).for_each(|sensor| left[sensor] -= *amount);
            }
            kept
        });
        self
    }

    /// A feasible plan with each barrier in turn running on for as long as its batteries allow.
    pub fn topped_up(mut self, network: &Network) -> Self {
        let mut load = self.load(network);
        for Route { chain, amount } in &mut self.routes {
            let rooms =
                network.drained_by(chain).map(|sensor| network.battery[sensor] - load[sensor]);
            let extra = rooms.fold(f64::INFINITY, f64::min).max(0.0);
            network.drained_by(chain).for_each(|sensor| load[sensor] += extra);
            *amount += extra;
        }
        self
    }

    /// The plan in whole slots, with its lifetime rounded down. It may overdraw batteries.
    pub fn rounded(&self) -> Self {
        let routes = self.routes.iter().scan(Self::WHOLE, |clock, Route { chain, amount }| {
            let start = std::mem::replace(clock, *clock + amount);
            Some(Route { chain: chain.clone(), amount: clock.floor() - start.floor() })
        });
        routes.filter(|route| route.amount > 0.0).collect()
    }

    /// The first `lifetime` of the plan.
    pub fn truncated(mut self, mut lifetime: f64) -> Self {
        let negligible = (Self::NOISE * lifetime).min(0.5);
        self.routes.retain_mut(|route| {
            route.amount = route.amount.min(lifetime);
            lifetime -= route.amount;
            route.amount > negligible
        });
        self
    }

    /// The plan with each run of equal routes as one.
    pub fn with_runs_joined(mut self) -> Self {
        self.routes.dedup_by(|later, earlier| {
            let is_same = later.chain == earlier.chain;
            earlier.amount += if is_same { later.amount } else { 0.0 };
            is_same
        });
        self
    }

    /// The plan with every barrier cut to the sectors it needs, and listed once.
    pub fn condensed(self, network: &Network) -> Self {
        self.merged(|chain| network.shortcut(chain))
    }

    /// The plan with every chain in its `normal` form, and listed once.
    pub fn merged(self, normal: impl Fn(&[SectorIx]) -> Chain) -> Self {
        let mut routes: Vec<Route> = Vec::new();
        let mut position = HashMap::new();
        for Route { chain, amount } in self.routes {
            let at = *position.entry(normal(&chain)).or_insert_with_key(|chain| {
                routes.push(Route { chain: chain.clone(), amount: 0.0 });
                routes.len() - 1
            });
            routes[at].amount += amount;
        }
        Self { routes }
    }
}

impl FromIterator<Route> for Plan {
    fn from_iter<I: IntoIterator<Item = Route>>(routes: I) -> Self {
        Self { routes: routes.into_iter().collect() }
    }
}

impl Belt<'_> {
    pub fn schedule(&self, plan: &Plan) -> Schedule {
        let shifts = plan.routes.iter().map(|route| Shift {
            duration: self.network.model.time(route.amount),
            sensors: self.network.views_on(&route.chain).map(|it| self.activation(it)).collect(),
        });
        Schedule { shifts: shifts.collect() }
    }
}

impl Part {
    pub fn lift(&self, plan: &Plan) -> impl Iterator<Item = Route> {
        plan.routes.iter().map(|route| Route { chain: self.lift_chain(&route.chain), ..*route })
    }

    /// The routes of a plan of the whole that lie within the part.
    pub fn routes_of(&self, plan: &Plan) -> Plan {
        let within = |route: &Route| {
            let chain =
                route.chain.iter().map(|&sector| self.find(sector)).collect::<Option<_>>()?;
            Some(Route { chain, ..*route })
        };
        plan.routes.iter().filter_map(within).collect()
    }

    /// Where each barrier of a plan of the whole first crosses a strip.
    pub fn crossings_of(&self, plan: &Plan) -> Plan {
        let Network { left, right, .. } = &self.network;
        let routes = plan.routes.iter().filter_map(|route| {
            let inside = route.chain.iter().map(|&s| self.find(s)).collect_vec();
            let end = inside.iter().position(|s| s.is_some_and(|s| right.contains(s)))?;
            let start = inside[..=end].iter().rposition(|s| s.is_some_and(|s| left.contains(s)))?;
            let chain = inside[start..=end].iter().copied().collect::<Option<_>>()?;
            Some(Route { chain, amount: route.amount })
        });
        routes.collect()
    }
}
