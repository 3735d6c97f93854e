//! What the caller chooses about a run.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use crate::error::Error;
use crate::geometry::Patience;
use crate::problem::{Coverage, TimeModel, TraceEntry};

/// The choices that all algorithms share. Start from [`Settings::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Which durations a schedule may use.
    pub time_model: TimeModel,
    /// What the schedule has to provide.
    pub coverage: Coverage,
    /// The same seed gives the same schedule, unless the run is stopped early.
    pub seed: u64,
    /// When to stop with the best schedule and bound so far.
    pub time_limit: Option<Duration>,
    /// When the time limit began to count. Calls that are given the same moment share one limit.
    /// With `None`, each counts from its own start.
    pub started: Option<Instant>,
    /// The most threads that the run uses. The schedule does not depend on their number.
    pub threads: NonZeroUsize,
    /// Stops the run from another thread.
    pub cancel: Cancel,
    /// Shows the run's lifetime and bound to another thread.
    pub progress: Progress,
    /// For tests: the time runs out after the run has looked at the clock so often.
    pub(crate) looks: Option<u64>,
    /// For benchmarks: the stages of the solver that do nothing, by their names in the log.
    pub(crate) skipped: Vec<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            time_model: TimeModel::default(),
            coverage: Coverage::default(),
            seed: 1,
            time_limit: None,
            started: None,
            threads: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            cancel: Cancel::default(),
            progress: Progress::default(),
            looks: None,
            skipped: Vec::new(),
        }
    }
}

impl Settings {
    /// When the time limit ends for a call that began at `start`.
    pub(super) fn limit_at(&self, start: Instant) -> Option<Instant> {
        self.started.unwrap_or(start).checked_add(self.time_limit?)
    }
}

/// A stop switch. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks every run that holds this switch to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether a stop has been asked for.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Patience for Cancel {
    type Stop = Error;

    fn check(&self) -> Result<(), Error> {
        if self.is_cancelled() { Err(Error::Stopped) } else { Ok(()) }
    }
}

/// The latest lifetime and bound of a run, and its log. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Mutex<News>>);

#[derive(Debug, Default)]
struct News {
    latest: Option<(f64, f64)>,
    /// The entries that the watcher has not taken yet, once there is a watcher.
    unread: Option<Vec<TraceEntry>>,
}

impl Progress {
    /// The best lifetime and the best bound so far, once the run has both.
    pub fn latest(&self) -> Option<(f64, f64)> {
        self.news().latest
    }

    /// The entries of the solver log since the last call. The first call starts collecting them.
    pub fn take_log(&self) -> Vec<TraceEntry> {
        self.news().unread.replace(Vec::new()).unwrap_or_default()
    }

    pub(super) fn publish(&self, lifetime: f64, bound: f64) {
        self.news().latest = Some((lifetime, bound));
    }

    pub(super) fn log(&self, entry: TraceEntry) {
        if let Some(unread) = &mut self.news().unread {
            unread.push(entry);
        }
    }

    fn news(&self) -> MutexGuard<'_, News> {
        super::locked(&self.0)
    }
}
