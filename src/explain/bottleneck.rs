//! The cameras whose batteries limit the lifetime.
//!
//! What a barrier costs does not depend on the batteries. So the certificate's prices prove the same
//! bound however long the batteries without a price become. They do not prove the converse: other
//! prices may prove that bound too, and then a longer battery with a price gains nothing either.

use std::fmt;

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::problem::number::{count, listed, show};
use crate::problem::{Instance, Price, Sensor, Solution};
use crate::run::Cancel;
use crate::verify::verify;

/// Cameras of which one needs a longer battery for any schedule to outlast `bound`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bottleneck {
    /// Each one's id and price, the highest price first.
    pub sensors: Vec<(String, f64)>,
    /// The bound that their prices prove.
    pub bound: f64,
    /// Whether the schedule meets `bound`. If not, something else may be holding it back.
    pub is_tight: bool,
    /// Whether some battery does not last one slot. The prices say nothing about replacing those.
    pub has_flat_batteries: bool,
}

impl Bottleneck {
    /// How many cameras the text names.
    pub(crate) const MOST_NAMED: usize = 8;

    /// The bottleneck of a solution with a certificate and a lifetime above 0. This trusts the
    /// certificate, as one can if it comes from [`solve`](crate::solve).
    pub fn of(instance: &Instance, solution: &Solution) -> Option<Self> {
        let (model, bound) = (solution.time_model, solution.certificate.as_ref()?.price_bound);
        // A battery that outlasts the bound is not what ends a schedule there.
        let runs_out =
            |sensor: &Sensor| model.meets(model.units(bound), model.units(sensor.lifetime));
        let sensors = needed_prices(instance, solution)
            .into_iter()
            .filter(|(sensor, _)| runs_out(sensor))
            .map(|(sensor, price)| (sensor.id.clone(), price))
            .collect_vec();
        (solution.lifetime > 0.0 && !sensors.is_empty()).then(|| Self {
            sensors,
            bound,
            is_tight: model.meets(model.units(solution.lifetime), model.units(bound)),
            has_flat_batteries: instance.sensors().iter().any(|s| model.units(s.lifetime) == 0.0),
        })
    }

    /// [`Bottleneck::of`] a solution from anywhere, or `None` if the verifier rejects its prices.
    pub fn verified(
        instance: &Instance,
        solution: &Solution,
        cancel: &Cancel,
    ) -> Result<Option<Self>> {
        let Some(bottleneck) = Self::of(instance, solution) else { return Ok(None) };
        let mut claim = solution.clone();
        claim.coverage.secure = false;
        if let Some(certificate) = &mut claim.certificate {
            let needed = needed_prices(instance, solution).into_iter();
            certificate.prices = needed.map(|(sensor, price)| (sensor.id.clone(), price)).collect();
            (certificate.trees, certificate.tree_bound) = Default::default();
            claim.upper_bound.get_or_insert(bottleneck.bound);
        }
        match verify(instance, &claim, cancel) {
            Ok(_) => Ok(Some(bottleneck)),
            Err(Error::Rejected(_)) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

/// The prices of the charged sensors, the highest first, without the lowest ones that the bound can
/// spare. Dropping prices makes no barrier cheaper by more than their sum.
pub(super) fn needed_prices<'a>(
    instance: &'a Instance,
    solution: &Solution,
) -> Vec<(&'a Sensor, f64)> {
    let Some(certificate) = &solution.certificate else { return Vec::new() };
    let (model, barriers) = (solution.time_model, solution.coverage.barrier_count());
    let mut priced = (instance.sensors().iter())
        .filter_map(|sensor| Some((sensor, certificate.prices.get(&sensor.id)?.min(1.0))))
        .filter(|&(sensor, price)| price > 0.0 && model.units(sensor.lifetime) > 0.0)
        .sorted_by(|a, b| b.1.total_cmp(&a.1))
        .collect_vec();
    let batteries = (priced.iter())
        .map(|&(sensor, price)| (model.units(sensor.lifetime), Price::from_f64(price)))
        .collect_vec();
    let suffice = |highest: usize| {
        let (kept, dropped) = batteries.split_at(highest);
        let discount: Price = dropped.iter().map(|&(_, price)| price).sum();
        let cheapest = Price(Price::ONE.0.saturating_sub(discount.0));
        let proved = Price::bound_for(barriers, kept.iter().copied(), cheapest, model);
        model.meets(model.units(certificate.price_bound), proved)
    };
    let (mut too_few, mut enough) = (0, priced.len());
    while too_few + 1 < enough {
        let middle = too_few.midpoint(enough);
        if suffice(middle) { enough = middle } else { too_few = middle }
    }
    priced.truncate(enough);
    priced
}

impl fmt::Display for Bottleneck {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ids = listed(self.sensors.iter().map(|(id, _)| id), Self::MOST_NAMED);
        let is_ranked = !self.sensors.iter().map(|(_, price)| show(*price)).all_equal();
        let order = if is_ranked { ", the most promising first" } else { "" };
        let (cameras, bound) = (count(self.sensors.len(), "camera"), show(self.bound));
        let (batteries, these) = match self.sensors.len() {
            1 => (format!("The battery of {cameras} limits"), "this one"),
            _ => (format!("The batteries of {cameras} limit"), "these"),
        };
        let others =
            if self.has_flat_batteries { "others that are not flat" } else { "other batteries" };
        if self.is_tight {
            write!(f, "{batteries} the lifetime: {ids}{order}. ")?;
            write!(f, "Upgrading only {others} gains nothing; upgrading {these} may help.")
        } else {
            write!(f, "{batteries} any schedule to {bound}: {ids}{order}. ")?;
            write!(f, "This one is shorter, so other cameras may be what holds it back.")
        }
    }
}
