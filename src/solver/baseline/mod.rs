//! The heuristics that others are measured against. They prove no bound.

mod greedy;
mod mmfa;

pub(crate) use greedy::greedy;
pub use mmfa::{Mmfa, Normalisation};
