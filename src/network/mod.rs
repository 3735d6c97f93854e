//! The overlap graph: a vertex for each sector, and an edge wherever two overlap.

mod build;
mod graph;
mod part;
mod ring;
mod sets;

pub(crate) use build::{Belt, along_the_belt};
pub(crate) use graph::{Chain, Network, PerSector, PerSensor, SectorIx, SensorIx, Side};
pub(crate) use part::Part;
pub(crate) use sets::{Block, SectorSet};
