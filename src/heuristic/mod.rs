//! Schedules found without an LP solver.

mod cut;
mod mmfa;
mod router;

pub(crate) use cut::cut_bound;
pub use mmfa::Mmfa;
pub(crate) use mmfa::salvage;
pub(crate) use router::{Patience, Router};
