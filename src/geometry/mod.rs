//! Sectors, regions and sites, and exact tests for where they meet.
#![allow(clippy::needless_bitwise_bool, reason = "these tests are too even for branch prediction")]

mod atlas;
mod chains;
mod convex;
mod curve;
mod footprint;
mod ground;
mod index;
mod optics;
mod partition;
mod patience;
mod point;
mod region;
mod sector;
mod sieve;
mod site;

pub(crate) use atlas::{Atlas, Chart};
pub(crate) use chains::Chains;
pub(crate) use convex::Convex;
pub(crate) use footprint::Footprint;
pub(crate) use ground::{Ground, View};
pub(crate) use optics::Optics;
pub(crate) use partition::Partition;
pub(crate) use patience::{Endless, Patience};
pub use point::Point;
pub(crate) use point::{Bounds, Span};
pub use region::Region;
pub(crate) use sector::Sector;
pub(crate) use site::{Ambush, Patch};
pub use site::{Blocks, InvalidSite, Obstacle, Site};
