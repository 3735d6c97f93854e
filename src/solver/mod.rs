//! Every algorithm, from a network to a schedule and a bound. `docs/architecture.md` has the layers.

mod bounds;
mod cut;
mod decomposition;
mod exact;
mod formulation;
mod heuristic;
mod highs;
mod integer;
#[doc(hidden)]
pub mod internals;
mod lp;
mod paths;
mod plan;
mod reroute;
mod solve;
mod stages;
mod tuning;
mod variant;

pub use formulation::ModelFormat;
pub use heuristic::{Mmfa, Normalisation};
pub use paths::{Arcs, MaxFlow};
pub use solve::{
    Algorithm, Diagnosis, Formulation, Method, audit, diagnose, export, export_minimised, solve,
    versions,
};
pub(crate) use solve::{GROUPED, SEQUENCED, adapt};
