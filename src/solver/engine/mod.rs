//! What every problem shares: the best answer so far, the master LP, and the tree.

pub(crate) mod bounds;
pub(crate) mod colgen;
pub(crate) mod cut;
pub(crate) mod rounding;
pub(crate) mod tree;
