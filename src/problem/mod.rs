//! Instances and their answers. An [`Instance`] is valid by construction; a [`Solution`] is only a
//! claim until the verifier has passed it.

mod allowance;
mod certificate;
mod coverage;
mod fault;
mod instance;
mod layers;
pub(crate) mod number;
mod pan;
mod price;
mod schedule;
mod sensor;
mod solution;
mod time;

pub use allowance::Allowance;
pub use certificate::{Certificate, Proof, SearchTree};
pub(crate) use certificate::{Leaf, Node, Step, ViewPrices};
pub use coverage::Coverage;
pub use fault::{Breach, Fault};
pub use instance::{CentreLine, Instance, InvalidInstance, LonLat, SweptValue};
pub(crate) use layers::Layers;
pub use pan::PanRange;
pub(crate) use price::Price;
pub use schedule::{Activation, Changes, Schedule, Shift};
pub use sensor::Sensor;
pub(crate) use solution::NEWEST_FORMAT;
pub use solution::{FORMAT, Solution, Statistics, Status, TraceEntry, Versions};
pub use time::{Slot, TimeModel};
