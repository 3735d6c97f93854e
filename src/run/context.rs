//! The state that every phase of one run shares.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::time::{Duration, Instant};

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::worker::{self, Workers};
use super::{Cancel, Log, Settings, locked};
use crate::cores;
use crate::error::Error;
use crate::geometry::Patience;
use crate::problem::{Fault, Statistics};

/// Why a phase ended early. Phases record their progress as they go, so `?` loses nothing.
#[derive(Debug)]
pub(crate) enum Halt {
    TimeLimit,
    Interrupted,
    Failed(Box<Error>),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(Box::new(error))
    }
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Error::from(fault).into()
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Failed(error) => *error,
            _ => Self::Stopped,
        }
    }
}

/// The outcome of work that can be halted.
pub(crate) type Outcome<T = ()> = Result<T, Halt>;

/// The time limit and the stop switch together.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deadline {
    at: Option<Instant>,
    cancel: Cancel,
    /// These end only a part of the run, whose result is no longer wanted.
    abandons: Vec<Cancel>,
    reserved_micros: Arc<AtomicU64>,
    /// When the run first asked for grace after it had been stopped.
    grace_began: Arc<OnceLock<Instant>>,
    /// Whether `at` already holds that grace.
    is_grace: bool,
    /// How many more looks at the clock find time left, if [`Settings::looks`] limits them.
    looks: Option<Arc<AtomicU64>>,
}

impl Deadline {
    pub fn check(&self) -> Outcome {
        if self.cancel.is_cancelled() || self.is_abandoned() {
            Err(Halt::Interrupted)
        } else if self.remaining().is_some_and(|left| left.is_zero()) || self.is_out_of_looks() {
            Err(Halt::TimeLimit)
        } else {
            Ok(())
        }
    }

    fn is_abandoned(&self) -> bool {
        self.abandons.iter().any(Cancel::is_cancelled)
    }

    fn is_out_of_looks(&self) -> bool {
        self.looks.as_ref().is_some_and(|looks| {
            looks.try_update(Ordering::Relaxed, Ordering::Relaxed, |it| it.checked_sub(1)).is_err()
        })
    }

    /// This deadline, for work that a switch can also `abandon`.
    pub fn or(&self, abandon: Cancel) -> Self {
        let mut sooner = self.clone();
        sooner.abandons.push(abandon);
        sooner
    }

    /// A deadline for turning what a run has found into its answer. It comes a moment after this one,
    /// or after the first such request if this one has passed, so that the moments do not add up.
    /// Work that has been abandoned gets none.
    pub fn with_grace(&self) -> Self {
        const GRACE: Duration = Duration::from_millis(400);
        let is_grace = true;
        match self.check() {
            _ if self.is_grace || self.is_abandoned() => self.clone(),
            Ok(()) => {
                Self { at: self.at.and_then(|at| at.checked_add(GRACE)), is_grace, ..self.clone() }
            }
            Err(_) => {
                let at = Some(*self.grace_began.get_or_init(Instant::now) + GRACE);
                Self { at, is_grace, ..Self::default() }
            }
        }
    }

    /// Keeps at least `time` before the limit free for checking the answer. Clones share that.
    pub fn reserve(&self, time: Duration) {
        self.reserved_micros.fetch_max(time.as_micros() as u64, Ordering::Relaxed);
    }

    /// The time until the limit, if there is one.
    pub fn remaining(&self) -> Option<Duration> {
        let reserved = Duration::from_micros(self.reserved_micros.load(Ordering::Relaxed));
        self.at.map(|at| at.saturating_duration_since(Instant::now()).saturating_sub(reserved))
    }

    /// [`Deadline::check`] for tight loops: reads the clock on one `turn` in 1024.
    pub fn check_sometimes(&self, turn: usize) -> Outcome {
        if turn % 1024 == 1023 { self.check() } else { Ok(()) }
    }
}

impl Patience for Deadline {
    type Stop = Halt;

    fn check(&self) -> Outcome {
        Self::check(self)
    }
}

pub(crate) struct Context {
    pub settings: Settings,
    pub deadline: Deadline,
    pub started: Instant,
    statistics: Mutex<Statistics>,
    pub log: Arc<Log>,
    seeds: Mutex<Pcg64Mcg>,
}

impl Context {
    /// Starts the clock, once nothing of an earlier run on this thread is still at work. A clock
    /// that is running already does not wait.
    pub fn new(settings: &Settings) -> Self {
        if settings.started.is_none() {
            worker::wait_for_workers(&settings.cancel);
        }
        let started = Instant::now();
        let at = settings.limit_at(started);
        Self {
            settings: settings.clone(),
            deadline: Deadline {
                at,
                cancel: settings.cancel.clone(),
                looks: settings.looks.map(|looks| Arc::new(looks.into())),
                ..Deadline::default()
            },
            started,
            statistics: Mutex::default(),
            log: Arc::new(Log::new(started, settings.time_model, settings.progress.clone())),
            seeds: Mutex::new(Pcg64Mcg::seed_from_u64(settings.seed)),
        }
    }

    /// This run, with the deadline's [grace](Deadline::with_grace) and a count of its own.
    pub fn with_grace(&self) -> Self {
        Self {
            settings: self.settings.clone(),
            deadline: self.deadline.with_grace(),
            started: self.started,
            statistics: Mutex::default(),
            log: Arc::clone(&self.log),
            seeds: Mutex::new(locked(&self.seeds).clone()),
        }
    }

    /// This run, for work beside its own that the switch can `abandon`. Its log and its counts stay
    /// apart until it [rejoins](Context::rejoin).
    pub fn lane(&self, abandon: Cancel) -> Self {
        Self {
            settings: self.settings.clone(),
            deadline: self.deadline.or(abandon),
            started: self.started,
            statistics: Mutex::default(),
            log: Arc::new(self.log.branch()),
            seeds: Mutex::new(self.rng()),
        }
    }

    pub fn rejoin(&self, lane: &Self) {
        let (mut ours, theirs) = (self.statistics(), std::mem::take(&mut *lane.statistics()));
        for (stage, seconds) in theirs.stage_seconds {
            *ours.stage_seconds.entry(stage).or_default() += seconds;
        }
        for (what, amount) in theirs.counts {
            *ours.counts.entry(what).or_default() += amount;
        }
        self.log.merge(&lane.log);
    }

    /// Runs `work` with the settings' threads, or with as many as a problem of so many `sectors` is worth.
    pub fn with_crew<T: Send>(&self, sectors: usize, work: impl FnOnce() -> T + Send) -> T {
        const SECTORS_WORTH_A_THREAD: usize = 128;
        let threads = self.settings.threads.get().min(sectors / SECTORS_WORTH_A_THREAD);
        let workers = Workers::of_this_thread();
        cores::crew(threads, move || workers.adopt(), work)
    }

    pub fn statistics(&self) -> MutexGuard<'_, Statistics> {
        locked(&self.statistics)
    }

    /// A fresh generator, derived from the run's seed.
    pub fn rng(&self) -> Pcg64Mcg {
        Pcg64Mcg::seed_from_u64(locked(&self.seeds).next_u64())
    }

    /// Whether a stage is switched on, as all are outside a benchmark.
    pub fn runs(&self, stage: &str) -> bool {
        !self.settings.skipped.iter().any(|skipped| skipped == stage)
    }

    /// Runs `work` as a named stage of the solver log.
    pub fn stage<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        self.log.stage(name, work)
    }

    /// Runs `work` and adds its time to `stage`.
    pub fn timed<T>(&self, stage: &str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        let seconds = start.elapsed().as_secs_f64();
        *self.statistics().stage_seconds.entry(stage.into()).or_default() += seconds;
        result
    }

    pub fn count(&self, what: &str, amount: usize) {
        *self.statistics().counts.entry(what.into()).or_default() += amount as u64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_lane_neither_gets_grace_nor_uses_up_the_runs() {
        let (context, abandon) = (Context::new(&Settings::default()), Cancel::default());
        let lane = context.lane(abandon.clone());
        abandon.cancel();
        assert!(lane.deadline.with_grace().check().is_err());
        assert!(context.deadline.check().is_ok() && context.deadline.grace_began.get().is_none());
    }
}
