//! Schedules that come with no promise of being the longest.

mod greedy;
mod mmfa;
pub(crate) mod router;

pub(crate) use greedy::greedy;
pub use mmfa::{Mmfa, Normalisation};
