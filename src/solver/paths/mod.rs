//! Shortest paths and flows on the network, which every algorithm shares.

mod cheapest;
mod dijkstra;
mod distances;
mod flow;
mod minimal;
mod pieces;
mod queue;
mod salvage;
mod splice;

pub(crate) use cheapest::{Cheapest, Pricer};
pub(crate) use dijkstra::{Dijkstra, Repeats};
pub(crate) use distances::{Arc, Distances};
pub(crate) use flow::Flow;
pub use flow::{Arcs, MaxFlow};
pub(crate) use minimal::{Listing, MinimalBarriers};
pub(crate) use pieces::cheapest_barrier;
pub(crate) use salvage::{barrier_among, salvage};
pub(crate) use splice::Splice;
