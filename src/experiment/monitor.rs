//! What a campaign is doing just now.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::RunId;
use crate::run::Progress;

/// Shows a campaign's runs to another thread while they are under way. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Mutex<Vec<ActiveRun>>>);

/// A run that is under way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ActiveRun {
    /// Such as `ilp on radius-40 with seed 1`.
    pub name: String,
    /// When it began.
    pub started: Instant,
    /// Its lifetime and bound, if its algorithm has both.
    pub progress: Progress,
}

impl Monitor {
    /// The runs that are under way, the oldest first.
    pub fn active(&self) -> Vec<ActiveRun> {
        self.runs().clone()
    }

    /// Lists `run` while `work` does it.
    pub(super) fn showing<T>(&self, run: &RunId, work: impl FnOnce(Progress) -> T) -> T {
        let (name, progress) = (run.to_string(), Progress::default());
        let active =
            ActiveRun { name: name.clone(), started: Instant::now(), progress: progress.clone() };
        self.runs().push(active);
        let result = work(progress);
        self.runs().retain(|active| active.name != name);
        result
    }

    fn runs(&self) -> MutexGuard<'_, Vec<ActiveRun>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
