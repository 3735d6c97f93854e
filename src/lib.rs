//! Maximum-lifetime barrier coverage with turnable cameras.

mod error;
mod exact;
pub mod experiment;
mod geometry;
mod heuristic;
#[doc(hidden)]
pub mod internals;
pub mod io;
pub mod limits;
mod network;
mod problem;
pub mod report;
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
pub use solve::{
    Algorithm, Diagnosis, Formulation, Method, audit, diagnose, export, solve, versions,
};
pub use verify::{BoundCheck, Fault, verify};
