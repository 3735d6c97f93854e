//! The LP over arcs, solved roughly and quickly by a first-order method (`models/estimate.md`).
//!
//! Nothing here needs to be accurate to be safe: prices become a bound only through the exact
//! pricing, and flows become a schedule only through rounding.

mod arcs;
mod pdhg;
mod renewal;

use itertools::Itertools;
use rand_pcg::Pcg64Mcg;

use self::pdhg::{INNER, Iterate, Problem, SINK, SOURCE};
use self::renewal::merged;
use crate::network::{Network, PerSector, PerSensor, SectorIx, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::engine::price_bound;
use crate::solver::paths::{Arc, Arcs, Flow};
use crate::solver::plan::Plan;
use crate::solver::tuning::estimate::{
    BALANCING, BALANCING_HOP, CONVERGING, DENOMINATOR, FIRST_PRICES, HEADROOM, IDLE_FLOW, LATE,
    MEMORY, Pace, SECTION, SUPPORT,
};

/// Added to the number of sensors, so that a sample of the tiniest network is not empty.
const SMALL: usize = 20;

/// Flow through a sector beyond its `share` costs `penalty` a unit.
#[derive(Clone, Copy, Default)]
pub(crate) struct SoftLimit {
    pub share: f64,
    pub penalty: f64,
}

/// A flow and prices that approach the LP's optimum with each round.
#[derive(Clone)]
pub(crate) struct Estimate<'a> {
    network: &'a Network,
    rng: Pcg64Mcg,
    capacity: PerSensor<f64>,
    /// A typical flow on an arc.
    scale: f64,
    /// The lifetime to reach while exceeding `limits` least. Without one, the lifetime is maximised.
    demand: Option<f64>,
    /// The share of each battery that is used only at a price.
    headroom: f64,
    /// One for each sector, or none at all.
    pub limits: PerSector<SoftLimit>,

    /// The arcs in use, in order, each with its flow.
    arcs: Vec<(Arc, f64)>,
    /// The potential and the fine of each sector that an arc meets.
    duals: PerSector<Option<(f64, f64)>>,
    price: PerSensor<f64>,
    /// What a unit of lifetime is worth: one, unless there is a demand.
    reward: f64,
}

impl<'a> Estimate<'a> {
    /// Starts from a plan, which may overdraw batteries, and from part of the bounds' prices.
    pub fn new(bounds: &Bounds<'a>, start: &Plan, context: &Context) -> Self {
        let network = bounds.network;
        // No schedule needs more of a battery than the bound. Twice that leaves it without a price.
        let capacity: PerSensor<_> =
            network.battery.iter().map(|b| b.min(2.0 * bounds.goal())).collect();
        let used = start.routes.iter().flat_map(|route| network.sensors_on(&route.chain));
        let used = used.map(|sensor| capacity[sensor]).sorted_by(f64::total_cmp).collect_vec();
        let arcs = start.routes.iter().flat_map(|route| {
            let sectors = network.shortcut(&route.chain).into_iter().map(Some);
            itertools::chain!([None], sectors, [None])
                .tuple_windows()
                .map(|arc| (arc, route.amount))
        });
        // On a long belt those concern one place of many.
        let trust = if network.is_long() { 0.0 } else { FIRST_PRICES };
        Self {
            network,
            rng: context.rng(),
            capacity,
            scale: used.get(used.len() / 2).unwrap_or(&bounds.goal()) / 2.0,
            demand: None,
            headroom: 0.0,
            limits: PerSector::new(),
            arcs: merged(arcs.collect()),
            duals: network.per_sector(None),
            price: bounds.prices().iter().map(|price| trust * price.to_f64()).collect(),
            reward: 1.0,
        }
    }

    /// Starts from an exact LP solution, and from the bounds' prices.
    pub fn at_optimum(bounds: &Bounds<'a>, solution: &Plan, context: &Context) -> Self {
        let price = bounds.prices().iter().map(|price| price.to_f64()).collect();
        Self { price, ..Self::new(bounds, solution, context) }
    }

    /// Scales the flow to `lifetime`, and keeps it there. What then remains to be put right is local,
    /// so it takes no longer on a long belt.
    pub fn hold_at(&mut self, lifetime: f64) {
        let factor = lifetime / self.demand.unwrap_or_else(|| self.throughput());
        if factor.is_finite() {
            self.arcs.iter_mut().for_each(|(_, flow)| *flow *= factor);
        }
        (self.demand, self.headroom) = (Some(lifetime), 0.0);
    }

    /// Runs some rounds in which a flow of `lifetime` leaves a little of each battery unused where it
    /// can. That room absorbs the estimate's error everywhere but at the bottlenecks.
    pub fn balance(&mut self, lifetime: f64, rounds: usize, context: &Context) -> Outcome {
        if self.price.iter().all(|&price| price == 0.0) {
            // Nothing is scarce yet, so a unit of the demand costs nothing.
            self.reward = 0.0;
        }
        self.hold_at(lifetime);
        self.headroom = HEADROOM;
        for _ in 0..rounds {
            self.round(BALANCING, context)?;
        }
        Ok(())
    }

    /// Into how many sections the belt is divided.
    fn sections(&self) -> usize {
        self.demand.map_or(1, |_| (self.network.length() / SECTION) as usize)
    }

    /// What each sector costs beside its price.
    fn hop(&self) -> f64 {
        if self.headroom > 0.0 { BALANCING_HOP } else { 0.0 }
    }

    fn throughput(&self) -> f64 {
        self.arcs.iter().filter(|((_, to), _)| to.is_none()).map(|(_, flow)| flow).sum()
    }

    /// Runs up to `rounds` rounds, until the flow and the bound from the prices are within
    /// `tolerance` of the estimated value. Offers the prices on the way.
    pub fn converge(
        &mut self,
        bounds: &mut Bounds,
        tolerance: f64,
        rounds: usize,
        context: &Context,
    ) -> Outcome {
        let mut mean = self.price.clone();
        for round in 0..rounds {
            let value = self.round(CONVERGING[round % CONVERGING.len()], context)?;
            // The cheapest barrier exploits every error in the prices, and their mean has fewer.
            let memory = if round < LATE { 0.0 } else { MEMORY };
            for (mean, price) in mean.iter_mut().zip(&self.price) {
                *mean = memory * *mean + (1.0 - memory) * price;
            }
            let is_steady = (self.throughput() - value).abs() <= 2.0 * tolerance;
            if is_steady || (round + 1) % CONVERGING.len() == 0 {
                offer_prices(mean.iter().copied(), bounds, context)?;
            }
            if bounds.is_closed() {
                return Ok(());
            } else if is_steady && bounds.dual_objective() <= value + tolerance {
                break;
            }
        }
        // The exact prices are often simple fractions, which then prove the very optimum.
        let fractions = mean.iter().map(|price| (price * DENOMINATOR).round() / DENOMINATOR);
        offer_prices(fractions, bounds, context)
    }

    /// Renews the arcs, iterates on them, and returns the estimated value.
    pub fn round(&mut self, pace: Pace, context: &Context) -> Outcome<f64> {
        context.deadline.check()?;
        context.count("estimate_rounds", 1);
        let count = (pace.sample * (self.price.len() + SMALL) as f64) as usize;
        context.timed("arcs", || self.renew_arcs(count));
        Ok(context.timed("estimate", || self.iterate(pace)))
    }

    /// Runs the iterations, in units of a typical flow.
    fn iterate(&mut self, Pace { mobility, iterations, .. }: Pace) -> f64 {
        let (network, scale, sections) = (self.network, self.scale, self.sections());
        let scaled = |time: f64| (time / scale) as f32;
        let (inner, potentials, mut fine): (Vec<SectorIx>, Vec<_>, Vec<_>) =
            (self.duals.iter_enumerated())
                .filter_map(|(sector, duals)| {
                    duals.map(|(potential, fine)| (sector, potential as f32, fine as f32))
                })
                .multiunzip();
        let mut vertex = network.per_sector(0);
        inner.iter().zip(INNER as u32..).for_each(|(&sector, index)| vertex[sector] = index);
        let ends =
            |(from, to): Arc| (from.map_or(SOURCE, |s| vertex[s]), to.map_or(SINK, |s| vertex[s]));
        let limit = |&sector: &SectorIx| {
            self.limits.get(sector).map(|limit| (scaled(limit.share), limit.penalty as f32))
        };
        let battery_of = network.sensors_on(&inner).map(SensorIx::raw).collect_vec();
        let problem = Problem {
            arcs: self.arcs.iter().map(|&(arc, _)| ends(arc)).collect(),
            capacity: self.capacity.iter().copied().map(scaled).collect(),
            limits: inner.iter().filter_map(limit).collect(),
            demand: self.demand.map(scaled),
            sections: Problem::even_cuts(&battery_of, sections),
            battery_of,
            headroom: self.headroom as f32,
            hop: self.hop() as f32,
        };
        fine.truncate(problem.limits.len());
        // A battery that no arc draws on would keep its price for ever.
        let mut price = self.price.iter().map(|&price| price as f32 / 2.0).collect_vec();
        network
            .sensors_on(&inner)
            .for_each(|sensor| price[sensor.index()] = self.price[sensor] as f32);
        let flow = self.arcs.iter().map(|&(_, flow)| scaled(flow)).collect();
        let mut point = Iterate {
            flow,
            potential: [vec![0.0, self.reward as f32], potentials].concat(),
            price,
            fine,
        };
        let mobility = point.flow.iter().map(|flow| mobility * (flow + IDLE_FLOW)).collect_vec();

        problem.improve(&mut point, &mobility, iterations);
        self.arcs
            .iter_mut()
            .zip(&point.flow)
            .for_each(|((_, old), &flow)| *old = scale * f64::from(flow));
        for (index, (&sector, &potential)) in
            inner.iter().zip(&point.potential[INNER..]).enumerate()
        {
            self.duals[sector] =
                Some((potential.into(), point.fine.get(index).copied().unwrap_or(0.0).into()));
        }
        self.price = point.price.iter().copied().map(f64::from).collect();
        self.reward = point.potential[SINK as usize].into();
        scale * problem.lagrangian(&point)
    }

    pub fn prices(&self) -> &PerSensor<f64> {
        &self.price
    }

    /// The flow on each arc in use.
    pub fn arcs(&self) -> &[(Arc, f64)] {
        &self.arcs
    }

    /// How long each sector is on.
    pub fn usage(&self) -> PerSector<f64> {
        let mut usage = self.network.per_sector(0.0);
        for (sector, flow) in self.arcs.iter().filter_map(|&((_, to), flow)| Some((to?, flow))) {
            usage[sector] += flow;
        }
        usage
    }

    /// The bulk of the flow as chains, which may overdraw a little and may use a sensor twice.
    pub fn plan(&self) -> Plan {
        let mut flow = Flow::new(self.network, self.network.per_sector(0.0), Arcs::Both);
        for &((from, to), amount) in
            self.arcs.iter().filter(|(_, flow)| *flow > SUPPORT * self.scale)
        {
            flow.add(from, to, amount);
        }
        flow.into_routes().into_iter().collect()
    }
}

fn offer_prices(
    prices: impl Iterator<Item = f64>,
    bounds: &mut Bounds,
    context: &Context,
) -> Outcome {
    price_bound(&prices.map(Price::from_f64).collect(), bounds, context)
}
