//! The linear relaxation: estimated by a first-order method, and solved by column generation.

pub(crate) mod colgen;
pub(crate) mod estimate;
