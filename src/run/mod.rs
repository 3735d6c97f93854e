//! How a run is set up, watched and stopped.

mod context;
mod settings;

pub(crate) use context::{Context, Deadline, Halt, Step};
pub use settings::{Cancel, Progress, Settings};
