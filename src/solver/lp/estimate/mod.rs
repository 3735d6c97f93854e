//! The LP over arcs, solved roughly and quickly by a first-order method (`models/estimate.md`).
//!
//! Nothing here needs to be accurate to be safe: prices become a bound only through the exact
//! pricing, and flows become a schedule only through rounding.

mod arcs;
mod pdhg;

use itertools::Itertools;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use self::arcs::CheapArcs;
pub(crate) use self::pdhg::SoftLimit;
use self::pdhg::{INNER, Iterate, Problem, SINK, SOURCE};
use crate::network::{Network, PerSector, PerSensor, SectorIx, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::bounds::Bounds;
use crate::solver::paths::{Arc, Arcs, Flow, Pricer};
use crate::solver::plan::Plan;
use crate::solver::tuning::estimate::{
    CONVERGING, DENOMINATOR, HOP, IDLE_FLOW, ITERATIONS, JITTER, PRICING_RUNS, Pace, SUPPORT,
    SURVIVAL, TRICKLE,
};

/// Added to the number of sensors, so that a sample of the tiniest network is not empty.
const SMALL: usize = 20;

/// A flow and prices that approach the LP's optimum with each round.
#[derive(Clone)]
pub(crate) struct Estimate<'a> {
    network: &'a Network,
    context: &'a Context,
    rng: Pcg64Mcg,
    capacity: PerSensor<f64>,
    /// A typical flow on an arc.
    scale: f64,
    /// The lifetime to reach while exceeding `limits` least. Without one, the lifetime is maximised.
    pub demand: Option<f64>,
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
    /// Starts from a plan, which may overdraw batteries, and with no prices.
    pub fn new(bounds: &Bounds<'a>, start: &Plan, context: &'a Context) -> Self {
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
        Self {
            network,
            context,
            rng: context.rng(),
            capacity,
            scale: used.get(used.len() / 2).unwrap_or(&bounds.goal()) / 2.0,
            demand: None,
            limits: network.per_sector(SoftLimit::default()),
            arcs: merged(arcs.collect()),
            duals: network.per_sector(None),
            price: network.per_sensor(0.0),
            reward: 1.0,
        }
    }

    /// The problem on what is left of the batteries once most of an exact LP solution is taken as
    /// given. Starts from the `rest` of that solution, and from the bounds' prices.
    pub fn of_remainder(
        bounds: &Bounds<'a>,
        left: &PerSensor<f64>,
        rest: &Plan,
        context: &'a Context,
    ) -> Self {
        Self {
            capacity: left.clone(),
            price: bounds.prices().iter().map(|price| price.to_f64()).collect(),
            scale: 1.0,
            ..Self::new(bounds, rest, context)
        }
    }

    /// A copy that aims for the bounds' bound with a `share` of every unpriced battery held back.
    pub fn with_headroom(&self, bounds: &Bounds, share: f64) -> Self {
        let mut copy = Self { demand: Some(bounds.goal()), ..self.clone() };
        for (capacity, &price) in copy.capacity.iter_mut().zip(bounds.prices()) {
            *capacity *= if price == Price::ZERO { 1.0 - share } else { 1.0 };
        }
        copy
    }

    /// Runs up to `rounds` rounds, until the flow and the bound from the prices are within
    /// `tolerance` of the estimated value. Gives the bounds the bounds.
    pub fn converge(&mut self, bounds: &mut Bounds, tolerance: f64, rounds: usize) -> Outcome {
        let mut pricer = Pricer::new(self.network);
        for round in 0..rounds {
            let value = self.round(CONVERGING[round % CONVERGING.len()])?;
            let throughput: f64 =
                self.arcs.iter().filter(|((_, to), _)| to.is_none()).map(|(_, flow)| flow).sum();
            let is_steady = (throughput - value).abs() <= 2.0 * tolerance;
            if is_steady || (round + 1) % CONVERGING.len() == 0 {
                self.offer_prices(|price| price, bounds, &mut pricer)?;
            }
            if bounds.is_closed() {
                return Ok(());
            } else if is_steady && bounds.dual_objective() <= value + tolerance {
                break;
            }
        }
        // The exact prices are often simple fractions, which then prove the very optimum.
        self.offer_prices(|price| (price * DENOMINATOR).round() / DENOMINATOR, bounds, &mut pricer)
    }

    /// Scales the prices so that the cheapest barrier costs one.
    fn offer_prices(
        &self,
        adjust: impl Fn(f64) -> f64,
        bounds: &mut Bounds,
        pricer: &mut Pricer,
    ) -> Outcome {
        let adjusted: PerSensor<_> =
            self.price.iter().map(|&price| Price::from_f64(adjust(price))).collect();
        let (limit, deadline) = (Price::ONE + Price::ONE, &self.context.deadline);
        let by_sector = self.network.spread(&adjusted);
        let cheapest = self
            .context
            .timed("pricing", || pricer.cheapest_within(PRICING_RUNS, &by_sector, limit, deadline))?
            .cost;
        if cheapest > Price::ZERO {
            bounds.offer_prices(adjusted.iter().map(|price| price.relative_to(cheapest)).collect());
        }
        Ok(())
    }

    /// Renews the arcs, iterates on them, and returns the estimated value.
    pub fn round(&mut self, Pace { sample, mobility }: Pace) -> Outcome<f64> {
        let context = self.context;
        context.deadline.check()?;
        context.count("estimate_rounds", 1);
        context.timed("arcs", || {
            self.renew_arcs((sample * (self.price.len() + SMALL) as f64) as usize);
        });
        Ok(context.timed("estimate", || self.iterate(mobility)))
    }

    /// Drops some arcs that carry next to nothing, and adds a sample of the cheap ones.
    fn renew_arcs(&mut self, count: usize) {
        let Self { network, rng, .. } = self;
        let fine = |sector: SectorIx| match (self.duals[sector], self.limits[sector]) {
            (Some((_, fine)), SoftLimit { penalty, .. }) => fine.min(penalty),
            (None, SoftLimit { share, penalty }) => {
                if share == 0.0 {
                    penalty / 2.0
                } else {
                    0.0
                }
            }
        };
        let toll = |(sector, &sensor): (SectorIx, &SensorIx)| {
            let price = (self.price[sensor] + fine(sector)) / self.reward.max(0.01);
            let is_flat = self.capacity[sensor] == 0.0;
            if is_flat {
                Price::ONE + Price::ONE
            } else {
                Price::from_f64(price + HOP + JITTER * rng.random::<f64>())
            }
        };
        let cheap = CheapArcs::new(network, &network.owner.iter_enumerated().map(toll).collect());

        let trickle = TRICKLE * self.scale;
        let mut arcs = std::mem::take(&mut self.arcs);
        arcs.retain(|&(arc, flow)| {
            flow > trickle || ((flow > 0.0 || cheap.contains(arc)) && rng.random_bool(SURVIVAL))
        });
        arcs.extend(cheap.sample(count, rng).into_iter().map(|arc| (arc, 0.0)));
        self.arcs = merged(arcs);

        let mut duals = network.per_sector(None);
        for sector in self.arcs.iter().flat_map(|&((from, to), _)| [from, to]).flatten() {
            duals[sector].get_or_insert_with(|| {
                let guess = || self.reward * cheap.distances.potential(sector);
                (self.duals[sector].map_or_else(guess, |(potential, _)| potential), fine(sector))
            });
        }
        self.duals = duals;
    }

    fn iterate(&mut self, mobility: f64) -> f64 {
        let network = self.network;
        let (inner, potentials, fine): (Vec<SectorIx>, Vec<_>, _) = (self.duals.iter_enumerated())
            .filter_map(|(sector, duals)| duals.map(|(potential, fine)| (sector, potential, fine)))
            .multiunzip();
        let mut vertex = network.per_sector(0);
        inner.iter().zip(INNER as u32..).for_each(|(&sector, index)| vertex[sector] = index);
        let ends =
            |(from, to): Arc| (from.map_or(SOURCE, |s| vertex[s]), to.map_or(SINK, |s| vertex[s]));
        let problem = Problem {
            arcs: self.arcs.iter().map(|&(arc, _)| ends(arc)).collect(),
            battery_of: network.sensors_on(&inner).map(SensorIx::index).collect(),
            capacity: self.capacity.as_raw_slice(),
            limits: inner.iter().map(|&sector| self.limits[sector]).collect(),
            demand: self.demand,
        };
        // A battery that no arc draws on would keep its price for ever.
        let mut price = self.price.iter().map(|price| price / 2.0).collect_vec();
        network.sensors_on(&inner).for_each(|sensor| price[sensor.index()] = self.price[sensor]);
        let flow = self.arcs.iter().map(|&(_, flow)| flow).collect();
        let mut point =
            Iterate { flow, potential: [vec![0.0, self.reward], potentials].concat(), price, fine };
        let idle = IDLE_FLOW * self.scale;
        let mobility = point.flow.iter().map(|flow| mobility * (flow + idle)).collect_vec();

        problem.improve(&mut point, &mobility, ITERATIONS);
        let value = problem.lagrangian(&point);
        self.arcs.iter_mut().zip(point.flow).for_each(|((_, old), flow)| *old = flow);
        for (&sector, &potential, fine) in
            itertools::izip!(&inner, &point.potential[INNER..], point.fine)
        {
            self.duals[sector] = Some((potential, fine));
        }
        (self.price, self.reward) = (point.price.into(), point.potential[SINK as usize]);
        value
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

/// The arcs in order and each once, with its flows added up.
fn merged(mut arcs: Vec<(Arc, f64)>) -> Vec<(Arc, f64)> {
    let rank = |end: Option<SectorIx>| u64::from(end.map_or(0, |sector| sector.raw() + 1));
    arcs.sort_by_key(|&((from, to), _)| rank(from) << 32 | rank(to));
    let join =
        |a: (Arc, f64), b: (Arc, f64)| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) };
    arcs.into_iter().coalesce(join).collect()
}
