//! The exact methods and the LP bounds, on HiGHS.

mod arc_flow;
mod bottleneck;
mod branch;
mod colgen;
mod columns;
mod compact;
mod highs;
mod master;
mod model;
mod names;
mod paths;
mod pricing;
mod set_trie;
mod strips;

pub(crate) use arc_flow::ArcFlow;
pub(crate) use colgen::{colgen, reroute};
pub(crate) use compact::Compact;
pub(crate) use highs::version as highs_version;
pub use model::ModelFormat;
pub(crate) use model::{Model, Sense};
pub(crate) use names::Names;
pub(crate) use paths::Paths;
