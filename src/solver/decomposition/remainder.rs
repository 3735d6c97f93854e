//! What is left to decide once the bulk of an LP solution is taken as given (`models/integer-search.md`).
//!
//! That is a few slots for each barrier, however long the batteries are.

use crate::network::{Network, Part};
use crate::run::{Deadline, Outcome};
use crate::solver::engine::{Bounds, Target};
use crate::solver::plan::{Plan, Route};

pub(crate) struct Remainder {
    /// Whole slots of the LP solution.
    settled: Plan,
    /// The sensors that those leave any charge, with that as their batteries.
    part: Part,
    /// The rest of the LP solution, on the part.
    pub rest: Plan,
}

impl Remainder {
    /// Settles the whole slots of each barrier of `solution`, but for a `margin`.
    pub fn new(
        network: &Network,
        solution: &Plan,
        margin: f64,
        deadline: &Deadline,
    ) -> Outcome<Self> {
        let (mut settled, mut rest) = (Plan::default(), Plan::default());
        for Route { chain, amount } in &solution.routes {
            let is_barrier = !network.has_clash(chain);
            let bulk = if is_barrier { (amount - margin).floor().max(0.0) } else { 0.0 };
            settled.routes.push(Route { chain: chain.clone(), amount: bulk });
            rest.routes.push(Route { chain: chain.clone(), amount: amount - bulk });
        }
        let settled = settled.fitted(network);
        let load = settled.load(network);
        let left = |sensor| network.battery[sensor] - load[sensor];
        let charged = network.sectors().filter(|&sector| left(network.owner[sector]) > 0.0);
        let mut part = Part::new(network, charged.collect(), deadline)?;
        part.network.battery = part.sensors.iter().map(|&sensor| left(sensor)).collect();
        Ok(Self { settled, rest: part.routes_of(&rest), part })
    }

    /// Bounds that inherit the `whole`'s prices, and aim for what its goal lacks. They prove nothing
    /// about the whole, whose best schedule may not hold the settled slots.
    pub fn bounds(&self, whole: &Bounds) -> Bounds<'_> {
        let mut bounds = Bounds::for_barriers(whole.barriers(), &self.part.network);
        bounds
            .offer_prices(self.part.sensors.iter().map(|&sensor| whole.prices()[sensor]).collect());
        bounds.settle_for(Target {
            lifetime: whole.goal() - self.settled.lifetime(),
            multiple: None,
        });
        bounds
    }

    /// How many slots are taken as given.
    pub fn settled(&self) -> f64 {
        self.settled.lifetime()
    }

    /// The settled slots together with a plan of the remainder.
    pub fn lift(&self, plan: &Plan) -> Plan {
        self.settled.routes.iter().cloned().chain(self.part.lift(plan)).collect()
    }
}
