//! What a schedule has to provide besides a barrier at every moment.

use std::fmt;
use std::num::NonZeroU32;

use serde::{Deserialize, Serialize};

/// The demands on a schedule, and how freely it may turn the cameras. Only results that agree in
/// these can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Coverage {
    /// How many barriers that share no sensor are on at once.
    #[serde(skip_serializing_if = "is_one")]
    pub barriers: NonZeroU32,
    /// Whether no hand-over may let an intruder from the bottom side through.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub secure: bool,
    /// Whether cameras may face any heading of their [range](super::Instance::pan_range).
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub pan: bool,
}

impl Default for Coverage {
    fn default() -> Self {
        Self { barriers: NonZeroU32::MIN, secure: false, pan: false }
    }
}

impl Coverage {
    /// Whether more than one barrier is on at once.
    pub fn is_multiple(self) -> bool {
        !is_one(&self.barriers)
    }

    pub(crate) fn barrier_count(self) -> usize {
        self.barriers.get() as usize
    }

    /// The oldest file format whose readers would not mistake a result with these demands.
    pub(crate) fn format(self) -> u32 {
        match self {
            _ if self.pan => 3,
            _ if self.is_multiple() => 2,
            _ => super::FORMAT,
        }
    }

    /// The same demands on cameras that keep to their presets.
    pub(crate) fn on_presets(self) -> Self {
        Self { pan: false, ..self }
    }
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn is_one(barriers: &NonZeroU32) -> bool {
    barriers.get() == 1
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.barriers.get() {
            1 => write!(f, "one barrier at a time")?,
            barriers => write!(f, "{barriers} barriers at once")?,
        }
        match (self.secure, self.pan) {
            (true, true) => write!(f, ", with secure hand-overs and panning"),
            (true, false) => write!(f, ", with secure hand-overs"),
            (false, true) => write!(f, ", with panning"),
            (false, false) => Ok(()),
        }
    }
}
