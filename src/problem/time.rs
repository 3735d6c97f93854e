//! The two time models.

use std::fmt;

use super::number::{show, tidy};

/// The shortest time for which a barrier can be on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot(f64);

impl Slot {
    /// One unit of the instance's time.
    pub const ONE: Self = Self(1.0);

    /// A slot of `length`, which must be finite and positive.
    pub fn new(length: f64) -> Option<Self> {
        (length.is_normal() && length > 0.0).then_some(Self(length))
    }

    /// The slot's length in the instance's unit of time.
    pub fn length(self) -> f64 {
        self.0
    }
}

/// Which durations a schedule may use. Only results of one model can be compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimeModel {
    /// Whole multiples of a slot.
    Integer(Slot),
    /// Any real durations.
    Continuous,
}

impl Default for TimeModel {
    fn default() -> Self {
        Self::Integer(Slot::ONE)
    }
}

impl TimeModel {
    /// In continuous time, a lifetime within this share of a bound meets it.
    pub const RELATIVE_GAP: f64 = 1e-9;

    /// The error that a decimal fraction of slots may carry: 0.3 holds three slots of 0.1.
    const ROUNDING: f64 = 1e-14;

    pub(crate) fn is_integer(self) -> bool {
        self != Self::Continuous
    }

    /// A time in the solvers' units: whole slots, rounded down, or the time itself.
    pub(crate) fn units(self, time: f64) -> f64 {
        match self {
            Self::Integer(Slot(slot)) => (time / slot * (1.0 + Self::ROUNDING)).floor(),
            Self::Continuous => time,
        }
    }

    /// The inverse of [`TimeModel::units`].
    pub(crate) fn time(self, units: f64) -> f64 {
        match self {
            Self::Integer(Slot(slot)) => tidy(units * slot),
            Self::Continuous => tidy(units),
        }
    }

    /// Whether `time` is a duration that this model allows.
    pub(crate) fn is_whole(self, time: f64) -> bool {
        time - self.time(self.units(time)) <= 4.0 * Self::ROUNDING * time
    }

    /// The longest power of two within `units`, and in integer time at least one slot.
    pub(crate) fn step_within(self, units: f64) -> f64 {
        let shortest = if self.is_integer() { 1.0 } else { f64::MIN_POSITIVE };
        libm::exp2(libm::log2(units).floor()).max(shortest)
    }

    /// Whether a schedule of `lifetime` is optimal given `bound`, both in the solvers' units.
    pub(crate) fn meets(self, lifetime: f64, bound: f64) -> bool {
        match self {
            Self::Integer(_) => lifetime >= bound,
            Self::Continuous => lifetime >= bound * (1.0 - Self::RELATIVE_GAP),
        }
    }
}

impl fmt::Display for TimeModel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Integer(Slot::ONE) => write!(f, "integer"),
            Self::Integer(Slot(slot)) => write!(f, "integer, in slots of {}", show(slot)),
            Self::Continuous => write!(f, "continuous"),
        }
    }
}

/// The fields `time_model` and `slot` of a file.
mod fields {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Slot, TimeModel};

    #[derive(Serialize, Deserialize)]
    struct Fields {
        time_model: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        slot: Option<f64>,
    }

    impl Serialize for TimeModel {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let (name, slot) = match self {
                Self::Integer(slot) => ("integer", Some(slot.0)),
                Self::Continuous => ("continuous", None),
            };
            Fields { time_model: name.into(), slot }.serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for TimeModel {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Fields { time_model, slot } = Fields::deserialize(deserializer)?;
            match time_model.as_str() {
                "continuous" => Ok(Self::Continuous),
                "integer" => (slot.map_or(Some(Slot::ONE), Slot::new).map(Self::Integer))
                    .ok_or_else(|| Error::custom("`slot` must be above 0")),
                _ => Err(Error::custom("`time_model` must be \"integer\" or \"continuous\"")),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_slots_divide_decimal_lifetimes() {
        let tenths = TimeModel::Integer(Slot(0.1));
        for slots in 0..2000 {
            let time = f64::from(slots) / 10.0;
            assert_eq!(tenths.units(time), f64::from(slots));
            assert_eq!(tenths.time(f64::from(slots)), time);
            assert!(tenths.is_whole(time) && !tenths.is_whole(time + 0.05));
        }
        assert_eq!(TimeModel::default().units(999_999_999.999), 999_999_999.0);
    }
}
