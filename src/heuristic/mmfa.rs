//! The Modified Maximum Flow Algorithm of Binh et al. (2021), sections 4.2 and 4.3.
//! `models/mmfa.md` lists where the paper leaves a choice.

use std::num::NonZeroU32;

use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;

use crate::network::{
    Arcs, Chain, Flow, MaxFlow, Network, Part, PerSensor, Plan, Pricer, Route, SectorIx,
};
use crate::run::{Context, Deadline, Step};

/// The MMFA pipeline and its three switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mmfa {
    /// The max-flow algorithm.
    pub max_flow: MaxFlow,
    /// The arcs that an overlap gives.
    pub arcs: Arcs,
    /// How often the pipeline runs, each time on the batteries left over.
    pub rounds: NonZeroU32,
}

impl Default for Mmfa {
    fn default() -> Self {
        Self::PAPER
    }
}

impl Mmfa {
    /// MMFA as published.
    pub const PAPER: Self =
        Self { max_flow: MaxFlow::Dinitz, arcs: Arcs::Both, rounds: NonZeroU32::MIN };

    /// A reconstruction of TMFA, the paper's baseline, from the paper's account of it.
    pub const TMFA: Self = Self {
        max_flow: MaxFlow::EdmondsKarp,
        arcs: Arcs::Forward,
        rounds: NonZeroU32::MIN.saturating_add(1),
    };

    /// Adds each round's barriers to `plan`. A flow that a halt cuts short is still normalised.
    pub(crate) fn run(self, network: &Network, plan: &mut Plan, context: &Context) -> Step {
        let mut rng = context.rng();
        let mut battery = network.battery.clone();
        for round in 0..self.rounds.get() {
            let mut flow = Flow::new(network, network.spread(&battery), self.arcs);
            let outcome =
                context.timed("max_flow", || flow.maximise(self.max_flow, &context.deadline));
            context.count("searches", flow.searches);
            let value = flow.value();
            if round == 0 && outcome.is_ok() {
                context.statistics.borrow_mut().sector_flow = Some(network.model.time(value));
            }

            let kept = context.timed("normalise", || {
                let mut routes = flow.into_routes();
                normalise(network, &mut routes, &battery, &mut rng);
                let (kept, dropped) = salvage(network, routes, &context.deadline);
                *context.statistics.borrow_mut().dropped.get_or_insert(0.0) +=
                    network.model.time(dropped);
                kept
            });
            for (left, used) in battery.iter_mut().zip(kept.load(network)) {
                *left = if used >= *left * (1.0 - Plan::NOISE) { 0.0 } else { *left - used };
            }
            plan.routes.extend(kept.routes);
            outcome.and_then(|_| context.deadline.check())?;
            if value == 0.0 {
                break;
            }
        }
        Ok(())
    }
}

/// Stage 3: for each overdrawn sensor, takes its sectors in random order and reduces the flow on
/// paths through them until the battery suffices.
fn normalise(
    network: &Network,
    routes: &mut [Route],
    battery: &PerSensor<f64>,
    rng: &mut impl Rng,
) {
    let mut through = network.per_sector(Vec::new());
    for (index, route) in routes.iter().enumerate() {
        route.chain.iter().for_each(|&sector| through[sector].push(index));
    }
    for sensor in network.sensors() {
        let mut sectors = network.sectors_of(sensor).collect_vec();
        let uses = sectors.iter().flat_map(|&sector| &through[sector]);
        let mut excess = uses.map(|&index| routes[index].amount).sum::<f64>() - battery[sensor];
        if excess <= 0.0 {
            continue;
        }
        sectors.shuffle(rng);
        for &index in sectors.iter().flat_map(|&sector| &through[sector]) {
            // A path through two of the sectors relieves the battery twice.
            let times = sectors.iter().filter(|&&s| through[s].contains(&index)).count() as f64;
            let needed =
                if network.model.is_integer() { (excess / times).ceil() } else { excess / times };
            let cut = needed.clamp(0.0, routes[index].amount);
            routes[index].amount -= cut;
            excess -= cut * times;
        }
    }
}

/// Turns paths of the Flow-Network into barriers, and returns them with the flow that was lost. A
/// path that uses a sensor twice is shortcut if a barrier remains among its sectors, else dropped.
pub(crate) fn salvage(network: &Network, routes: Vec<Route>, deadline: &Deadline) -> (Plan, f64) {
    let (mut kept, mut dropped) = (Plan::default(), 0.0);
    for Route { chain, amount } in routes.into_iter().filter(|route| route.amount > 0.0) {
        let barrier = if network.repeats_a_sensor(&chain) {
            barrier_among(network, chain, deadline).unwrap_or(None)
        } else {
            Some(chain)
        };
        match barrier {
            Some(chain) => kept.routes.push(Route { chain, amount }),
            None => dropped += amount,
        }
    }
    (kept, dropped)
}

fn barrier_among(
    network: &Network,
    mut sectors: Vec<SectorIx>,
    deadline: &Deadline,
) -> Step<Option<Chain>> {
    deadline.check()?;
    sectors.sort_unstable();
    let part = Part::new(network, sectors, deadline)?;
    Ok(Pricer::new(&part.network).any_barrier(deadline)?.map(|chain| part.lift_chain(&chain)))
}
