//! Schedules that come with no promise of being the longest.

mod greedy;
mod mmfa;
mod reroute;

pub(crate) use greedy::greedy;
pub use mmfa::{Mmfa, Normalisation};
pub(crate) use reroute::reroute;
