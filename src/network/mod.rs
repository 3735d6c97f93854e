//! The overlap graph: a vertex for each sector, and an edge wherever two overlap.

mod band;
mod build;
mod graph;
mod listed;
mod part;
mod ring;
mod sets;
mod views;

pub(crate) use build::{Belt, along_the_belt};
pub(crate) use graph::{Chain, Network, PerSector, PerSensor, SectorIx, SensorIx, Side};
pub use listed::ListedGraph;
pub(crate) use part::Part;
pub(crate) use sets::{Block, SectorSet};
pub(crate) use views::ViewIx;
