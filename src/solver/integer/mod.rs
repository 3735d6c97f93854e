//! The tools that close the gap between the LP and a schedule (`models/integer-search.md`).

mod bottleneck;
mod pump;
mod rounding;
mod tree;

pub(crate) use bottleneck::{Attempt, Bottleneck};
pub(crate) use pump::Pump;
pub(crate) use rounding::{Usage, flow_within};
pub(crate) use tree::Tree;
