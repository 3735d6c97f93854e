//! The most that any stage 3 could keep: the largest flow that is nowhere above the maximum flow
//! and overdraws no battery. Unlike the rest of this folder, it needs HiGHS.

use std::collections::BTreeMap;

use good_lp::{Expression, variable};
use itertools::Itertools;

use crate::network::{Network, PerSensor, SectorIx};
use crate::run::{Deadline, Outcome};
use crate::solver::formulation::{Model, Names};
use crate::solver::highs::{Event, unit_for};
use crate::solver::paths::{Arc, Arcs, Flow};
use crate::solver::plan::Route;

/// The flow that HiGHS's tolerances cannot tell from none.
const NEGLIGIBLE: f64 = 1e-9;

/// A flow, as the capacities of its sub-flows.
pub(super) struct Subflows<'a> {
    network: &'a Network,
    capacity: BTreeMap<Arc, f64>,
    /// What the model counts flow in.
    unit: f64,
}

impl<'a> Subflows<'a> {
    pub fn of(network: &'a Network, routes: &[Route]) -> Self {
        let mut capacity = BTreeMap::new();
        for Route { chain, amount } in routes {
            let stops = itertools::chain!([None], chain.iter().copied().map(Some), [None]);
            stops.tuple_windows().for_each(|arc: Arc| *capacity.entry(arc).or_default() += amount);
        }
        let widest = routes.iter().map(|route| route.amount).fold(0.0, f64::max);
        let unit = if network.model.is_integer() { 1.0 } else { unit_for(widest) };
        Self { network, capacity, unit }
    }

    /// Replaces `best`, a sub-flow within the batteries, by the largest. After a halt it is the
    /// largest found so far.
    pub fn maximise(
        &self,
        best: &mut Vec<Route>,
        battery: &PerSensor<f64>,
        deadline: &Deadline,
    ) -> Outcome {
        if self.capacity.is_empty() {
            return Ok(());
        }
        let model = self.model(battery);
        if !self.network.model.is_integer() {
            *best = self.routes(&model.solve_lp(deadline)?.values);
            return Ok(());
        }
        let known = best.iter().map(|route| route.amount).sum();
        model.beat(known, deadline).finish(|event| {
            if let Event::Solution(values) = event {
                *best = self.routes(&values);
            }
        })
    }

    /// A column for each arc, in the order of `capacity`.
    fn model(&self, battery: &PerSensor<f64>) -> Model {
        let network = self.network;
        let mut model = Model::default();
        let mut surplus = BTreeMap::<SectorIx, Expression>::new();
        let mut uses = network.per_sensor(Vec::new());
        for (index, (&(from, to), capacity)) in self.capacity.iter().enumerate() {
            let kind = if network.model.is_integer() { variable().integer() } else { variable() };
            let flow = model
                .column(format!("flow{index}"), kind.min(0).max(capacity / self.unit))
                .variable;
            match from {
                Some(from) => *surplus.entry(from).or_default() -= flow,
                None => model.objective += flow,
            }
            if let Some(to) = to {
                *surplus.entry(to).or_default() += flow;
                uses[network.owner[to]].push(flow);
            }
        }
        for (sector, surplus) in surplus {
            model.row(format!("balance{}", sector.index()), surplus.eq(0));
        }
        let battery = battery.iter().map(|charge| charge / self.unit).collect();
        model.battery_rows(&battery, uses, Names::NUMBERED);
        model
    }

    fn routes(&self, values: &[f64]) -> Vec<Route> {
        let network = self.network;
        let mut flow = Flow::new(network, network.per_sector(0.0), Arcs::Both);
        for (&(from, to), &value) in self.capacity.keys().zip(values) {
            let value = if network.model.is_integer() { value.round() } else { value };
            if value > NEGLIGIBLE {
                flow.add(from, to, value * self.unit);
            }
        }
        flow.into_routes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::io::{Distribution, Generator};
    use crate::network::Belt;
    use crate::run::{Context, Settings};
    use crate::solver::paths::MaxFlow;

    /// Every way to take a walk `so_far` on to the sink without repeating a sector.
    fn walks(capacity: &BTreeMap<Arc, f64>, so_far: &[Arc]) -> Vec<Vec<Arc>> {
        let here = so_far.last().and_then(|arc| arc.1);
        let onward =
            capacity.keys().filter(|arc| arc.0 == here && so_far.iter().all(|a| a.1 != arc.1));
        let finish = |&arc: &Arc| {
            let longer = [so_far, &[arc]].concat();
            if arc.1.is_none() { vec![longer] } else { walks(capacity, &longer) }
        };
        onward.flat_map(finish).collect()
    }

    /// The most units that `walks` can carry, by trying each number of them on each.
    fn brute_force(
        network: &Network,
        walks: &[Vec<Arc>],
        mut capacity: BTreeMap<Arc, f64>,
        mut battery: PerSensor<f64>,
    ) -> f64 {
        let Some((walk, others)) = walks.split_first() else { return 0.0 };
        let (mut best, mut units) = (0.0_f64, 0.0);
        while capacity.values().chain(&battery).all(|&left| left >= 0.0) {
            best =
                best.max(units + brute_force(network, others, capacity.clone(), battery.clone()));
            for arc in walk {
                *capacity.get_mut(arc).unwrap() -= 1.0;
                arc.1.inspect(|&sector| battery[network.owner[sector]] -= 1.0);
            }
            units += 1.0;
        }
        best
    }

    #[test]
    fn the_best_subflow_matches_brute_force() {
        let (context, mut cut_down) = (Context::new(&Settings::default()), 0);
        for seed in 0..100 {
            let mut generator = Generator::default();
            (generator.sensors, generator.seed) = (9, seed);
            (generator.radius, generator.orientations) =
                (Distribution::Range(60.0, 140.0), 3.into());
            let instance = generator.generate("").unwrap();
            let network = &Belt::new(&instance, &context).unwrap().network;
            let mut flow = Flow::new(network, network.spread(&network.battery), Arcs::Both);
            flow.maximise(MaxFlow::Dinitz, &context.deadline).unwrap();
            let whole = flow.value();

            let (subflows, mut best) = (Subflows::of(network, &flow.into_routes()), Vec::new());
            subflows.maximise(&mut best, &network.battery, &context.deadline).unwrap();
            let walks = walks(&subflows.capacity, &[]);
            let expected = brute_force(network, &walks, subflows.capacity, network.battery.clone());
            assert_eq!(best.iter().map(|route| route.amount).sum::<f64>(), expected, "seed {seed}");
            cut_down += usize::from(expected < whole);
        }
        assert!(cut_down >= 30, "only {cut_down} flows needed normalising");
    }
}
