//! Takes an ordinary schedule apart into shifts of several barriers, which may swap stretches.
//!
//! On a long belt any two whole barriers share a sensor somewhere. But the schedule is also a flow,
//! and a flow holds many more chains than it was made of.

use itertools::Itertools;

use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx};
use crate::run::Deadline;
use crate::solver::plan::{Plan, Route};

/// Flow into a sector or the right side, from a sector or (`None`) from the left side.
type Inflow = (Option<SectorIx>, f64);

struct Peeling<'a> {
    network: &'a Network,
    into_sector: PerSector<Vec<Inflow>>,
    into_right: Vec<Inflow>,
    /// How long each sensor still has to be on.
    load: PerSensor<f64>,
}

/// Shifts of `size` barriers that share no sensor, each as one route that lists them in turn. The flow
/// that holds no more of them, or that is left at the deadline, is left out.
pub(super) fn peel(plan: &Plan, size: usize, network: &Network, deadline: &Deadline) -> Plan {
    let (into_sector, load) = (network.per_sector(Vec::new()), network.per_sensor(0.0));
    let mut peeling = Peeling { network, into_sector, into_right: Vec::new(), load };
    plan.routes.iter().for_each(|route| peeling.add(&route.chain, route.amount));

    let (mut shifts, model) = (Plan::default(), network.model);
    let mut width = model.step_within(plan.lifetime());
    let narrowest = model.step_within(Plan::NOISE * plan.lifetime());
    while width >= narrowest && deadline.check().is_ok() {
        let Some((barriers, most)) = peeling.shift(size, width) else {
            width /= 2.0;
            continue;
        };
        // Whole multiples leave no odd amounts behind, each of which would need a shift of its own.
        let amount = width * (most / width).floor();
        barriers.iter().for_each(|barrier| peeling.add(barrier, -amount));
        shifts.routes.push(Route { chain: barriers.concat(), amount });
    }
    shifts
}

impl Peeling<'_> {
    fn add(&mut self, chain: &[SectorIx], amount: f64) {
        let stops = itertools::chain!([None], chain.iter().copied().map(Some), [None]);
        for (from, to) in stops.tuple_windows() {
            let inflows = to.map_or(&mut self.into_right, |to| &mut self.into_sector[to]);
            match inflows.iter_mut().find(|(other, _)| *other == from) {
                Some((_, flow)) => *flow += amount,
                None => inflows.push((from, amount)),
            }
        }
        self.network.sensors_on(chain).for_each(|sensor| self.load[sensor] += amount);
    }

    /// Barriers on arcs that carry at least `width`, and the least that any of those carries.
    fn shift(&self, size: usize, width: f64) -> Option<(Vec<Chain>, f64)> {
        let (mut is_on, mut barriers, mut least) =
            (self.network.per_sensor(false), Vec::new(), f64::INFINITY);
        for _ in 0..size {
            let walk = self.walk_back(width, &mut is_on)?;
            least = walk.iter().map(|&(_, flow)| flow).fold(least, f64::min);
            barriers.push(walk.into_iter().rev().filter_map(|(sector, _)| sector).collect());
        }
        Some((barriers, least))
    }

    /// A depth-first search from the right side, through the sensors that are not on yet. The busiest
    /// come first, since they are the hardest to find partners for at the end.
    fn walk_back(&self, width: f64, is_on: &mut PerSensor<bool>) -> Option<Vec<Inflow>> {
        let (owner, mut seen) = (&self.network.owner, self.network.set_of([]));
        let mut walk = Vec::new();
        loop {
            let inflows = match walk.last() {
                None => &self.into_right,
                Some(&(Some(sector), _)) => &self.into_sector[sector],
                Some((None, _)) => return Some(walk),
            };
            let is_open = |&(from, flow): &Inflow| {
                flow >= width && from.is_none_or(|s| !seen.contains(s) && !is_on[owner[s]])
            };
            let urgency = |&(from, flow): &Inflow| {
                (from.map_or(0.0, |s| self.load[owner[s]].max(0.0)) + flow).to_bits()
            };
            if let Some(next) = inflows.iter().copied().filter(is_open).max_by_key(urgency) {
                walk.push(next);
                if let Some(sector) = next.0 {
                    seen.insert(sector);
                    is_on[owner[sector]] = true;
                }
            } else if let (Some(dead_end), _) = walk.pop()? {
                is_on[owner[dead_end]] = false;
            }
        }
    }
}
