//! From a plan to the sequence that is shown: secure, or of few shifts with few changes between them.

mod crossover;
pub(crate) mod few;
pub(crate) mod order;
pub(crate) mod secure;
