//! Schedules that come with no promise of being the longest.

mod mmfa;
mod reroute;

pub use mmfa::Mmfa;
pub(crate) use mmfa::salvage;
pub(crate) use reroute::reroute;
