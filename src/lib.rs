//! Maximum-lifetime barrier coverage with turnable cameras.
//!
//! Battery-powered cameras stand along a belt. A barrier is a chain of overlapping views that no
//! intruder can cross, barriers take turns, and the aim is the longest total lifetime. [`solve`]
//! runs the MMFA heuristic or finds the proven optimum, and [`verify`] rechecks any result.
//!
//! ```
//! use barrier_opt::{Algorithm, BoundCheck, Settings, Status, io::Recipe, solve, verify};
//!
//! let mut recipe = Recipe::default();
//! recipe.sensors = 100;
//! let instance = recipe.generate("example")?;
//!
//! let settings = Settings::default();
//! let mmfa = solve(&instance, Algorithm::MMFA, &settings)?;
//! let best = solve(&instance, Algorithm::ILP, &settings)?;
//! assert_eq!(best.status, Status::Optimal);
//! assert!(mmfa.lifetime < best.lifetime);
//!
//! let check = verify(&instance, &best, &settings.cancel)?;
//! assert_eq!(check, BoundCheck::Confirmed { bound: best.lifetime });
//! # Ok::<(), barrier_opt::Error>(())
//! ```
//!
//! [`io`] reads and writes files, [`explain`] puts a result into words, [`experiment`] runs
//! campaigns, and [`report`] presents them. The library never prints and never exits.
//!
//! # Features
//!
//! Both are on by default. With `default-features = false`, the solvers, the verifier, the files and
//! the campaigns remain.
//!
//! - `report`: the [`report`] module, with its fonts, plots and PDF writer.
//! - `cli`: the `opt` command, and `clap::ValueEnum` on the library's choices. It implies `report`.

mod cores;
mod error;
pub mod experiment;
pub mod explain;
mod geometry;
pub mod io;
mod keyword;
pub mod limits;
mod network;
mod problem;
#[cfg(feature = "report")]
pub mod report;
mod run;
mod solver;
mod verify;

pub use error::{Error, Result};
pub use geometry::{Blocks, InvalidSite, Obstacle, Point, Region, Site};
pub use problem::{
    Activation, Allowance, Breach, CentreLine, Certificate, Changes, Coverage, FORMAT, Fault,
    Instance, InvalidInstance, LonLat, PanRange, Proof, Schedule, SearchTree, Sensor, Shift, Slot,
    Solution, Statistics, Status, SweptValue, TimeModel, TraceEntry, Versions,
};
#[doc(hidden)]
pub use run::wait_for_workers;
pub use run::{Cancel, Progress, Settings};
#[doc(hidden)]
pub use solver::internals;
pub use solver::{
    Algorithm, Arcs, Diagnosis, Formulation, MaxFlow, Method, Mmfa, ModelFormat, Normalisation,
    audit, diagnose, export, export_minimised, solve, versions,
};
pub use verify::{BoundCheck, HandOvers, Opening, find_breach, open_shifts, openings, verify};
