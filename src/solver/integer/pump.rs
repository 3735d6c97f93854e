//! A feasibility pump: rounds the estimate to whole shares, and pulls it towards them, in turn.
//!
//! The estimate holds the lifetime at a target and pays a penalty wherever a sector exceeds its
//! share. The penalty grows on the sensors that go on doing so, and the rounding is random, so that
//! a knot of fractions is passed along until it meets slack or another knot.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::cores;
use crate::network::{Network, PerSector, PerSensor, SectorIx};
use crate::run::{Context, Outcome};
use crate::solver::engine::{Usage, flow_within};
use crate::solver::estimate::{Estimate, SoftLimit};
use crate::solver::paths::{Arcs, Flow};
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::estimate::SETTLING;
use crate::solver::tuning::pump::{
    AVERSION, AVERSION_MEMORY, BASE_PENALTY, MEMORY, NEAR, NOISE, PENALTY, PROGRESS, ROUNDS,
    SETTLED,
};

pub(crate) struct Pump<'a> {
    network: &'a Network,
    rng: Pcg64Mcg,
    estimate: Estimate<'a>,
    /// How much each sensor has exceeded its shares of late.
    history: PerSensor<f64>,
    /// What the rounding takes off the use of a sector whose sensor a chain has lately needed twice.
    aversion: PerSector<f64>,
}

impl<'a> Pump<'a> {
    pub fn new(mut estimate: Estimate<'a>, network: &'a Network, context: &Context) -> Self {
        estimate.limits = network.per_sector(SoftLimit::default());
        let (history, aversion) = (network.per_sensor(0.0), network.per_sector(0.0));
        Self { network, rng: context.rng(), estimate, history, aversion }
    }

    /// Pumps for a while, or until whole shares carry `target`. Returns the longest flow that any
    /// rounding allowed, whose chains may use a sensor twice, and the place that held it back.
    pub fn run(&mut self, target: f64, context: &Context) -> Outcome<(Plan, Option<f64>)> {
        let (network, deadline) = (self.network, &context.deadline);
        self.estimate.hold_at(target);
        let mut best = (Flow::new(network, network.per_sector(0.0), Arcs::Both), None);
        let mut least_excess = f64::INFINITY;
        for _ in 0..ROUNDS {
            let used = self.estimate.usage();
            let wanted =
                |s: SectorIx| (jostled(used[s], &mut self.rng) - self.aversion[s]).max(0.0);
            let shares = Usage::new(network, network.sectors().map(wanted).collect()).shares();
            self.aversion.iter_mut().for_each(|aversion| *aversion *= AVERSION_MEMORY);
            let excess = self.pull_towards(&shares, &used);
            if excess >= PROGRESS * least_excess && excess >= NEAR {
                self.estimate.round(SETTLING, context)?;
                continue;
            }
            least_excess = least_excess.min(excess);
            let try_shares =
                || context.timed("rounding", || flow_within(network, shares, deadline));
            let (round, found) = cores::join(|| self.estimate.round(SETTLING, context), try_shares);
            best = std::cmp::max_by(best, round.and(found)?, |a, b| {
                a.0.value().total_cmp(&b.0.value())
            });
            if best.0.value() >= target {
                break;
            }
        }
        let (flow, place) = best;
        let plan = context.timed("splice", || flow.into_plan(deadline))?;
        if plan.lifetime() >= target {
            self.avoid_repeats(&plan);
        }
        Ok((plan, place))
    }

    /// The estimate cannot see that a chain uses a sensor twice, so the rounding has to steer clear.
    fn avoid_repeats(&mut self, flow: &Plan) {
        for Route { chain, .. } in &flow.routes {
            for (earlier, later) in self.network.repeats(chain) {
                let sector = chain[if self.rng.random() { earlier } else { later }];
                self.aversion[sector] += AVERSION;
                self.history[self.network.owner[sector]] += 1.0;
            }
        }
    }

    /// Sets the estimate's soft limits, and returns by how much the uses exceed them in all.
    fn pull_towards(&mut self, shares: &PerSector<f64>, used: &PerSector<f64>) -> f64 {
        let mut total = 0.0;
        for (sensor, history) in self.history.iter_mut_enumerated() {
            let sectors = self.network.sectors_of(sensor);
            let excess: f64 = sectors.clone().map(|s| (used[s] - shares[s]).max(0.0)).sum();
            *history = MEMORY * *history + excess;
            let penalty = BASE_PENALTY + PENALTY * *history;
            sectors.for_each(|s| self.estimate.limits[s] = SoftLimit { share: shares[s], penalty });
            total += excess;
        }
        total
    }
}

/// A use with noise on its fraction, unless it is as good as whole.
fn jostled(used: f64, rng: &mut Pcg64Mcg) -> f64 {
    if !(SETTLED..1.0 - SETTLED).contains(&used.fract()) {
        return used;
    }
    used.floor() + (used.fract() + NOISE * (rng.random::<f64>() - 0.5)).clamp(0.01, 0.99)
}
