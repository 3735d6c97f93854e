//! Maximum-lifetime barrier coverage with turnable cameras.

mod error;
mod exact;
mod geometry;
mod heuristic;
pub mod io;
pub mod limits;
mod network;
mod problem;
mod run;
mod solve;
mod verify;

pub use error::{Error, Result};
pub use exact::ModelFormat;
pub use geometry::{Point, Region};
pub use heuristic::Mmfa;
pub use network::{Arcs, MaxFlow};
pub use problem::{
    Activation, CentreLine, Certificate, Changes, FORMAT, Instance, InvalidInstance, LonLat, Proof,
    Schedule, Sensor, Shift, Slot, Solution, Statistics, Status, TimeModel, Versions,
};
pub use run::{Cancel, Progress, Settings};
pub use solve::{Algorithm, Formulation, Method, audit, export, solve, versions};
pub use verify::{BoundCheck, Fault, verify};
