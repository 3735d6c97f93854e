//! How a run is set up, watched and stopped.

mod context;
mod log;
mod overtime;
mod settings;
mod worker;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use context::{Context, Deadline, Halt, Outcome};
pub(crate) use log::Log;
pub(crate) use overtime::TimeToCheck;
pub use settings::{Cancel, Progress, Settings};
pub(crate) use worker::spawn_worker;
pub use worker::wait_for_workers;

/// What the mutexes of a run guard is whole between any two steps, so a panic leaves it usable.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
