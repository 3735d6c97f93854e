//! The tools that close the gap between the LP and a schedule (`models/integer-search.md`).

mod bottleneck;
mod pump;

pub(crate) use bottleneck::Bottleneck;
pub(crate) use pump::Pump;
