//! Schedules found without an LP solver.

mod cut;
mod greedy;
mod mmfa;
mod router;

pub(crate) use cut::cut_bound;
pub(crate) use greedy::greedy;
pub(crate) use mmfa::salvage;
pub use mmfa::{Mmfa, Normalisation};
pub(crate) use router::{Patience, Router};
