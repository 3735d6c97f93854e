//! How a run is set up, watched and stopped.

mod context;
mod log;
mod overtime;
mod settings;
mod worker;

pub(crate) use context::{Context, Deadline, Halt, Outcome};
pub(crate) use log::Log;
pub(crate) use overtime::TimeToCheck;
pub use settings::{Cancel, Progress, Settings};
pub(crate) use worker::spawn_worker;
pub use worker::wait_for_workers;
