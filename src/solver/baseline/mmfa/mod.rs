//! The Modified Maximum Flow Algorithm of Binh et al. (2021), sections 4.2 and 4.3.
//! `models/mmfa.md` lists where the paper leaves a choice.

mod reduce;
mod subflow;

use std::num::NonZeroU32;

use rand::Rng;
use serde::{Deserialize, Serialize};

use self::reduce::Paths;
use self::subflow::Subflows;
use crate::network::{Network, PerSensor};
use crate::run::{Context, Deadline, Outcome};
use crate::solver::paths::{Arcs, Flow, MaxFlow, salvage};
use crate::solver::plan::{Plan, Route};

/// The MMFA pipeline and its switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mmfa {
    /// The max-flow algorithm.
    pub max_flow: MaxFlow,
    /// The arcs that an overlap gives.
    pub arcs: Arcs,
    /// How often the pipeline runs, each time on the batteries left over.
    pub rounds: NonZeroU32,
    /// How the flow is cut down to what the batteries allow.
    pub normalisation: Normalisation,
}

/// Which flow MMFA's third stage removes. The paper leaves that open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Normalisation {
    /// Reduce the paths through an overdrawn sensor as they come.
    #[default]
    Blind,
    /// Reduce first the path that relieves the most overdrawn sensors.
    MostRelief,
    /// Keep the most that any rule could, by solving an integer program; this can be slow.
    BestSubflow,
}

impl Default for Mmfa {
    fn default() -> Self {
        Self::PAPER
    }
}

impl Mmfa {
    /// MMFA as published.
    pub const PAPER: Self = Self {
        max_flow: MaxFlow::Dinitz,
        arcs: Arcs::Both,
        rounds: NonZeroU32::MIN,
        normalisation: Normalisation::Blind,
    };

    /// A reconstruction of TMFA, the paper's baseline, from the paper's account of it.
    pub const TMFA: Self = Self {
        max_flow: MaxFlow::EdmondsKarp,
        arcs: Arcs::Forward,
        rounds: NonZeroU32::MIN.saturating_add(1),
        normalisation: Normalisation::Blind,
    };

    /// Adds each round's barriers to `plan`. A flow that a halt cuts short is still normalised.
    pub(crate) fn run(self, network: &Network, plan: &mut Plan, context: &Context) -> Outcome {
        let mut rng = context.rng();
        let mut battery = network.battery.clone();
        for round in 0..self.rounds.get() {
            let mut flow = Flow::new(network, network.spread(&battery), self.arcs);
            let outcome =
                context.timed("max_flow", || flow.maximise(self.max_flow, &context.deadline));
            context.count("searches", flow.searches);
            let value = flow.value();
            if round == 0 && outcome.is_ok() {
                context.statistics().sector_flow = Some(network.model.time(value));
            }

            let (kept, normalised) = context.timed("normalise", || {
                let mut routes = flow.into_routes();
                let normalised = self.normalisation.apply(
                    network,
                    &mut routes,
                    &battery,
                    &mut rng,
                    &context.deadline,
                );
                let (kept, dropped) = salvage(network, routes, &context.deadline);
                *context.statistics().dropped.get_or_insert(0.0) += network.model.time(dropped);
                (kept, normalised)
            });
            for (left, used) in battery.iter_mut().zip(kept.load(network)) {
                *left = if used >= *left * (1.0 - Plan::NOISE) { 0.0 } else { *left - used };
            }
            plan.routes.extend(kept.routes);
            normalised.and(outcome).and_then(|_| context.deadline.check())?;
            if value == 0.0 {
                break;
            }
        }
        Ok(())
    }
}

impl Normalisation {
    /// Stage 3: makes `routes` fit the batteries, which they do even after a halt.
    fn apply(
        self,
        network: &Network,
        routes: &mut Vec<Route>,
        battery: &PerSensor<f64>,
        rng: &mut impl Rng,
        deadline: &Deadline,
    ) -> Outcome {
        match self {
            Self::Blind => Paths::new(network, routes, battery).reduce_blindly(rng),
            Self::MostRelief => Paths::new(network, routes, battery).reduce_for_most_relief(),
            Self::BestSubflow => {
                let subflows = Subflows::of(network, routes);
                Paths::new(network, routes, battery).reduce_blindly(rng);
                subflows.maximise(routes, battery, deadline)?;
            }
        }
        Ok(())
    }
}
