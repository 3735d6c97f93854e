//! Sectors, the region, and exact tests for where they meet.
#![allow(clippy::needless_bitwise_bool, reason = "these tests are too even for branch prediction")]

mod convex;
mod curve;
mod footprint;
mod index;
mod point;
mod region;
mod sector;

pub(crate) use convex::Convex;
pub(crate) use footprint::Footprint;
pub(crate) use index::OverlapIndex;
pub use point::Point;
pub(crate) use point::{Bounds, Span};
pub use region::Region;
pub(crate) use sector::Sector;
