//! Models that are stated whole, and then solved in one go or exported.

mod arc_flow;
mod compact;
mod group;
mod model;
mod names;
mod paths;
mod set_trie;

pub(crate) use arc_flow::{ArcFlow, NetworkCopy};
pub(crate) use compact::Compact;
pub use model::ModelFormat;
pub(crate) use model::{Column, Mip, Model, Sense};
pub(crate) use names::Names;
pub(crate) use paths::Paths;
