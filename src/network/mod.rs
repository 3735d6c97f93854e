//! The overlap graph, and the graph algorithms that every solver shares.

mod bracket;
mod build;
mod cheapest;
mod distances;
mod flow;
mod graph;
mod minimal;
mod part;
mod plan;
mod salvage;
mod series;
mod sets;
mod splice;
mod sweep;

pub(crate) use bracket::Bracket;
pub(crate) use build::Belt;
pub(crate) use cheapest::Pricer;
pub(crate) use distances::{Arc, Distances};
pub(crate) use flow::Flow;
pub use flow::{Arcs, MaxFlow};
pub(crate) use graph::{Chain, Network, PerSector, PerSensor, SectorIx, SensorIx, Side};
pub(crate) use minimal::{Listing, MinimalBarriers};
pub(crate) use part::Part;
pub(crate) use plan::{Plan, Route};
pub(crate) use salvage::salvage;
pub(crate) use series::Series;
pub(crate) use sets::SectorSet;
pub(crate) use splice::splice;
pub(crate) use sweep::{Repeats, Sweep};
