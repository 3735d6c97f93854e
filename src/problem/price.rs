//! Sensor prices, in whole numbers so that the bounds they prove are exact.

use std::iter::Sum;
use std::ops::{Add, Sub};

use itertools::Itertools;

use super::TimeModel;

/// A fixed-point price. [`Price::ONE`] is what a unit of lifetime is worth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Price(pub u64);

impl Price {
    pub const ZERO: Self = Self(0);
    /// Small enough for every price up to it to be an exact `f64`.
    pub const ONE: Self = Self(1 << 52);
    pub const INFINITE: Self = Self(u64::MAX);

    /// The least price that is at least `value`, within `[0, 1]`.
    pub fn from_f64(value: f64) -> Self {
        Self((value.clamp(0.0, 1.0) * Self::ONE.to_scale()).ceil() as u64)
    }

    /// The price that an LP's dual stands for. One that is only rounding noise is none.
    pub fn of_dual(dual: f64) -> Self {
        Self::from_f64(if dual > 1e-12 { dual } else { 0.0 })
    }

    pub fn to_f64(self) -> f64 {
        self.to_scale() / Self::ONE.to_scale()
    }

    fn to_scale(self) -> f64 {
        self.0 as f64
    }

    pub fn times(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count as u64))
    }

    /// This price in a currency where `cheapest` is worth one, rounded up and capped at one.
    pub fn relative_to(self, cheapest: Self) -> Self {
        let scaled = (u128::from(self.0) * u128::from(Self::ONE.0)).div_ceil(cheapest.0.into());
        Self(scaled.min(Self::ONE.0.into()) as u64)
    }

    /// What `(whole slots, price)` pairs are worth, exactly and on the scale of a price.
    pub fn worth(batteries: impl Iterator<Item = (f64, Self)>) -> u128 {
        batteries.map(|(slots, price)| slots as u128 * u128::from(price.0)).sum()
    }

    /// The bound that `(battery, price)` pairs prove if no barrier costs less than `cheapest`:
    /// every unit of lifetime uses up at least that much of the batteries' worth.
    pub fn bound(
        batteries: impl Iterator<Item = (f64, Self)>,
        cheapest: Self,
        model: TimeModel,
    ) -> f64 {
        if cheapest == Self::ZERO {
            f64::INFINITY
        } else if model.is_integer() {
            (Self::worth(batteries) / u128::from(cheapest.0)) as f64
        } else {
            // On the scale of a price, no battery's worth underflows.
            let worth: f64 = batteries.map(|(time, Self(price))| time * price as f64).sum();
            worth / cheapest.0 as f64 + 0.0
        }
    }

    /// [`Price::bound`] for `barriers` at once. A lifetime of L uses up `barriers * cheapest * L`, and
    /// of no battery more than L. Counting the largest batteries as L and the rest as they are gives
    /// a bound for each place at which to draw that line.
    pub fn bound_for(
        barriers: usize,
        batteries: impl Iterator<Item = (f64, Self)>,
        cheapest: Self,
        model: TimeModel,
    ) -> f64 {
        if barriers == 1 {
            return Self::bound(batteries, cheapest, model);
        }
        let priced = batteries.filter(|&(_, price)| price > Self::ZERO);
        let batteries = priced.sorted_by(|a, b| a.0.total_cmp(&b.0)).collect_vec();
        let cost = barriers as u128 * u128::from(cheapest.0);
        let mut of_capped: u128 = batteries.iter().map(|(_, price)| u128::from(price.0)).sum();
        let (mut whole_objective, mut real_objective, mut least) = (0, 0.0, f64::INFINITY);
        for (battery, Self(price)) in std::iter::once((0.0, Self::ZERO)).chain(batteries) {
            of_capped -= u128::from(price);
            whole_objective += battery as u128 * u128::from(price);
            real_objective += battery * price as f64;
            if let Some(net_cost @ 1..) = cost.checked_sub(of_capped) {
                let bound = if model.is_integer() {
                    (whole_objective / net_cost) as f64
                } else {
                    real_objective / net_cost as f64
                };
                least = least.min(bound);
            }
        }
        least
    }
}

impl Add for Price {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Price {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Price {
    fn sum<I: Iterator<Item = Self>>(prices: I) -> Self {
        prices.fold(Self::ZERO, Add::add)
    }
}
