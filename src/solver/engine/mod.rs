//! What every problem shares: the best answer so far, the master LP, and the tree.

mod bounds;
mod branching;
mod colgen;
mod cut;
mod dive;
mod limits;
mod master;
mod proof;
mod relaxation;
mod rounding;
mod tree;

pub(crate) use bounds::{Bounds, Procedure, Target};
pub(crate) use colgen::{Allowance, ColumnGeneration};
pub(crate) use cut::{cut_bound, price_bound};
pub(crate) use dive::dive;
pub(crate) use relaxation::Relaxed;
pub(crate) use rounding::{Usage, flow_within};
pub(crate) use tree::Tree;
