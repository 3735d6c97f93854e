//! Every algorithm, from a network to a schedule and a bound. `docs/architecture.md` has the layers.

mod baseline;
mod decomposition;
mod engine;
mod estimate;
mod exact;
mod formulation;
mod highs;
mod integer;
#[doc(hidden)]
pub mod internals;
mod model;
mod paths;
mod plan;
mod reroute;
mod router;
mod sequence;
mod solve;
mod stages;
mod tuning;

pub use baseline::{Mmfa, Normalisation};
pub use formulation::ModelFormat;
pub use paths::{Arcs, MaxFlow};
pub use solve::{
    Algorithm, Diagnosis, Formulation, Method, audit, diagnose, export, export_minimised, solve,
    versions,
};
pub(crate) use solve::{GROUPED, SEQUENCED, adapt};
