//! Checks a certificate (`models/certificate.md`).
//!
//! Its searches are second, plainer implementations of the solver's. Prices are whole numbers, so in
//! integer time the check is exact.

mod barrier;
mod case;
mod shift;
mod tree;

use std::collections::HashMap;

use itertools::Itertools;

use self::barrier::BarrierSearch;
use crate::network::{Belt, PerSensor, SectorIx, SensorIx};
use crate::problem::{Certificate, Fault, Price};
use crate::run::{Deadline, Outcome};

/// The bound that `certificate` proves for so many `barriers` at once, in the instance's time.
pub(crate) fn confirm_bound(
    belt: &Belt,
    certificate: &Certificate,
    barriers: usize,
    deadline: &Deadline,
) -> Outcome<f64> {
    let by_id = belt.sensors.iter_enumerated().map(|(sensor, it)| (it.id.as_str(), sensor));
    let search = BarrierSearch::new(&belt.network, deadline);
    let checker = Checker { belt, barriers, by_id: by_id.collect(), search };
    checker.check_prices(certificate)?;
    Ok(checker.replay(certificate)?.min(certificate.price_bound))
}

struct Checker<'a> {
    belt: &'a Belt<'a>,
    barriers: usize,
    by_id: HashMap<&'a str, SensorIx>,
    search: BarrierSearch<'a>,
}

impl Checker<'_> {
    /// No barrier may be so cheap that the batteries could pay for more than the prices' bound.
    fn check_prices(&self, certificate: &Certificate) -> Outcome {
        let network = &self.belt.network;
        let mut prices = network.per_sensor(Price::ZERO);
        for (id, &price) in &certificate.prices {
            let sensor = self.by_id.get(id.as_str()).filter(|_| price >= 0.0);
            prices[*sensor.ok_or_else(|| Fault::BadPrice { id: id.clone() })?] =
                Price::from_f64(price);
        }
        let least = self.least_cost_that_proves(certificate.price_bound, &prices);
        if least == Price::INFINITE {
            // No cost would do, so the bound holds only if there is no barrier at all.
            prices.raw.fill(Price::ZERO);
        }
        for sensor in network.sensors().filter(|&sensor| network.battery[sensor] == 0.0) {
            prices[sensor] = Price::INFINITE;
        }
        let Some(cheap) = self.search.cheapest(network.spread(&prices), least)? else {
            return Ok(());
        };
        let (claimed, barrier) = (certificate.price_bound, self.names(&cheap.chain));
        Err(Fault::CheapBarrier { claimed, barrier }.into())
    }

    /// By bisection.
    fn least_cost_that_proves(&self, bound: f64, prices: &PerSensor<Price>) -> Price {
        let (network, model) = (&self.belt.network, self.belt.network.model);
        let batteries = network.battery.iter().copied().zip(prices.iter().copied());
        let valued = batteries.filter(|&(_, price)| price > Price::ZERO).collect_vec();
        let proves = |cheapest| {
            let batteries = valued.iter().copied();
            let longest = Price::bound_for(self.barriers, batteries, Price(cheapest), model);
            model.meets(model.units(bound), longest)
        };
        let lowered = |least: u64, bit| Some(least - (1_u64 << bit)).filter(|&less| proves(less));
        Price((0..64).rev().fold(u64::MAX, |least, bit| lowered(least, bit).unwrap_or(least)))
    }

    /// The first sensors of a chain, for a message.
    fn names(&self, chain: &[SectorIx]) -> String {
        const MOST: usize = 20;
        let ids = self.belt.network.sensors_on(chain).map(|sensor| &self.belt.sensors[sensor].id);
        let names = ids.take(MOST).join(" ");
        if chain.len() > MOST { names + " ..." } else { names }
    }
}
