//! The solver log of one run.

use std::cell::{Cell, RefCell};
use std::time::Instant;

use itertools::Itertools;

use super::Progress;
use crate::problem::{TimeModel, TraceEntry};

/// Within one stage, improvements are logged at most this often, in seconds.
const INTERVAL: f64 = 0.1;

/// Records the lifetime and the bound at the end of each stage, and as they improve within one.
pub(crate) struct Log {
    started: Instant,
    model: TimeModel,
    progress: Progress,
    /// The stages under way, the outermost first.
    stages: RefCell<Vec<&'static str>>,
    /// The lifetime and the bound, once the run has both.
    latest: Cell<Option<(f64, f64)>>,
    /// What the run had when it turned to a restriction of its problem, in the model's units.
    held: Cell<Option<(f64, f64)>>,
    entries: RefCell<Vec<TraceEntry>>,
}

impl Log {
    pub(super) fn new(started: Instant, model: TimeModel, progress: Progress) -> Self {
        let (stages, latest, held, entries) = Default::default();
        Self { started, model, progress, stages, latest, held, entries }
    }

    pub(super) fn stage<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        self.stages.borrow_mut().push(name);
        let result = work();
        self.record(0.0);
        self.stages.borrow_mut().pop();
        result
    }

    /// Runs `work` on a restriction of the problem. Its schedules count if they outlast `lifetime`,
    /// and its bounds, which prove nothing of the whole, do not replace `bound`.
    pub fn restricted<T>(&self, lifetime: f64, bound: f64, work: impl FnOnce() -> T) -> T {
        self.held.set(Some((lifetime, bound)));
        let result = work();
        self.held.set(None);
        result
    }

    /// Takes note of the run's lifetime and bound, in the time model's units.
    pub fn update(&self, lifetime: f64, bound: f64) {
        let (least, bound) = self.held.get().unwrap_or((0.0, bound));
        let figures = (self.model.time(lifetime.max(least)), self.model.time(bound));
        if self.latest.replace(Some(figures)) != Some(figures) {
            self.progress.publish(figures.0, figures.1);
            self.record(INTERVAL);
        }
    }

    /// Adds an entry, unless it would say nothing new or the last is younger than `pause`.
    fn record(&self, pause: f64) {
        let (mut entries, seconds) =
            (self.entries.borrow_mut(), self.started.elapsed().as_secs_f64());
        let stages = self.stages.borrow();
        if stages.is_empty() || seconds < entries.last().map_or(0.0, |last| last.seconds) + pause {
            return;
        }
        let (lifetime, bound) = self.latest.get().unzip();
        let entry = TraceEntry {
            seconds,
            stage: stages.iter().join("/"),
            lifetime: lifetime.unwrap_or(0.0),
            bound,
        };
        let is_stale = |earlier: &TraceEntry| {
            (&earlier.stage, earlier.lifetime, earlier.bound)
                == (&entry.stage, entry.lifetime, entry.bound)
        };
        if !entries.last().is_some_and(is_stale) {
            self.progress.log(entry.clone());
            entries.push(entry);
        }
    }

    pub fn take(&self) -> Vec<TraceEntry> {
        self.entries.take()
    }
}
