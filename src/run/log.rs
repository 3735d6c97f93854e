//! The solver log of one run.

use std::sync::Mutex;
use std::time::Instant;

use super::{Progress, locked};
use crate::problem::{TimeModel, TraceEntry};

/// Within one stage, improvements are logged at most this often, in seconds.
const INTERVAL: f64 = 0.1;

/// Records the lifetime and the bound at the end of each stage, and as they improve within one.
pub(crate) struct Log {
    started: Instant,
    model: TimeModel,
    progress: Progress,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The stages under way, the outermost first.
    stages: Vec<&'static str>,
    /// The lifetime and the bound, once the run has both.
    latest: Option<(f64, f64)>,
    /// What the run had when it turned to a restriction of its problem, in the model's units.
    held: Option<(f64, f64)>,
    entries: Vec<TraceEntry>,
}

impl Log {
    pub(super) fn new(started: Instant, model: TimeModel, progress: Progress) -> Self {
        Self { started, model, progress, state: Mutex::default() }
    }

    pub(super) fn stage<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        locked(&self.state).stages.push(name);
        let result = work();
        let mut state = locked(&self.state);
        self.record(&mut state, 0.0);
        state.stages.pop();
        result
    }

    /// A log for work beside the run's own, which nobody sees until it is [merged](Log::merge).
    pub(super) fn branch(&self) -> Self {
        let State { ref stages, latest, held, .. } = *locked(&self.state);
        let state = State { stages: stages.clone(), latest, held, entries: Vec::new() };
        Self { progress: Progress::default(), state: Mutex::new(state), ..*self }
    }

    /// Adds the entries of a `branch` as of now, each with the best of both logs.
    pub(super) fn merge(&self, branch: &Self) {
        let mut state = locked(&self.state);
        for TraceEntry { stage, lifetime, bound, .. } in branch.take() {
            let theirs = bound.map(|bound| (lifetime, bound));
            let both = state.latest.into_iter().chain(theirs);
            state.latest = both.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1)));
            self.add(&mut state, stage);
        }
        state.latest.inspect(|&(lifetime, bound)| self.progress.publish(lifetime, bound));
    }

    /// Runs `work` on a restriction of the problem. Its schedules count if they outlast `lifetime`,
    /// and its bounds, which prove nothing of the whole, do not replace `bound`.
    pub fn restricted<T>(&self, lifetime: f64, bound: f64, work: impl FnOnce() -> T) -> T {
        locked(&self.state).held = Some((lifetime, bound));
        let result = work();
        locked(&self.state).held = None;
        result
    }

    /// Takes note of the run's lifetime and bound, in the time model's units.
    pub fn update(&self, lifetime: f64, bound: f64) {
        let mut state = locked(&self.state);
        let (least, bound) = state.held.unwrap_or((0.0, bound));
        let figures = (self.model.time(lifetime.max(least)), self.model.time(bound));
        if state.latest.replace(figures) != Some(figures) {
            self.progress.publish(figures.0, figures.1);
            self.record(&mut state, INTERVAL);
        }
    }

    /// Adds an entry for the stages under way, unless the last is younger than `pause`.
    fn record(&self, state: &mut State, pause: f64) {
        let last = state.entries.last().map_or(0.0, |last| last.seconds);
        if !state.stages.is_empty() && self.started.elapsed().as_secs_f64() >= last + pause {
            self.add(state, state.stages.join("/"));
        }
    }

    /// Adds an entry, unless it would say nothing new.
    fn add(&self, State { latest, entries, .. }: &mut State, stage: String) {
        let (seconds, (lifetime, bound)) = (self.started.elapsed().as_secs_f64(), latest.unzip());
        let entry = TraceEntry { seconds, stage, lifetime: lifetime.unwrap_or(0.0), bound };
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
        std::mem::take(&mut locked(&self.state).entries)
    }
}
