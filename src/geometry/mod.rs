//! Sectors, the region, and exact tests for where they meet.

mod curve;
mod footprint;
mod index;
mod point;
mod region;
mod sector;

pub(crate) use footprint::Footprint;
pub(crate) use index::OverlapIndex;
pub use point::Point;
pub(crate) use point::{Bounds, Span};
pub use region::Region;
pub(crate) use sector::Sector;
