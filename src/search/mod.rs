//! The integer search (`models/integer-search.md`).

pub(crate) mod bottleneck;
mod tree;

pub(crate) use tree::{Exploration, Tree};
