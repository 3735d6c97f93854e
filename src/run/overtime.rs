//! What follows a search, within the second by which a command may outlast its time limit.
//!
//! The check of the schedule comes first, since no answer is given without it. Remarks on the answer
//! get whatever is left.

use std::cell::OnceCell;
use std::time::{Duration, Instant};

use super::{Cancel, Context, Settings};
use crate::geometry::Patience;

/// How long after the time limit checks and remarks may go on. The rest of the second is for output.
const OVERTIME: Duration = Duration::from_millis(600);
/// What the check gets even if the search was late, so that a busy machine costs no schedule.
const SHORTEST_CHECK: Duration = Duration::from_millis(300);
/// What it gets after a cancellation. Whoever stops a long run would rather wait than lose its result.
const CHECK_WHEN_CANCELLED: Duration = Duration::from_secs(5);

/// The geometry of a whole site takes at least about this many times as long as that of a schedule.
const GEOMETRY_PER_CHECK: u32 = 2;
/// How long it may take to order, write down and check that one shift has one sensor on.
const TIME_PER_ACTIVATION: Duration = Duration::from_micros(5);

impl Settings {
    /// The settings for a remark on the answer of a run that took `seconds`.
    pub(crate) fn for_remarks(&self, seconds: f64) -> Self {
        let spent = Duration::try_from_secs_f64(seconds).ok().filter(|_| self.started.is_none());
        let left = self.time_limit.map(|limit| limit.saturating_sub(spent.unwrap_or_default()));
        Self {
            time_limit: left.map(|left| left.saturating_add(OVERTIME)),
            started: self.started.or_else(|| Some(Instant::now())),
            ..self.clone()
        }
    }
}

/// The time that a run has for checking its schedule.
pub(crate) struct TimeToCheck<'a> {
    end: Option<Instant>,
    cancel: &'a Cancel,
    cancelled_at: OnceCell<Instant>,
}

impl<'a> TimeToCheck<'a> {
    /// Ends the search early enough for the check, which on a site repeats part of the geometry that
    /// has taken `so_far`.
    pub fn reserve(context: &Context, so_far: Duration) {
        context.deadline.reserve((so_far / GEOMETRY_PER_CHECK).saturating_sub(SHORTEST_CHECK));
    }

    /// Likewise for a schedule that lists so many `activations`.
    pub fn reserve_for(context: &Context, activations: usize) {
        let time = TIME_PER_ACTIVATION.mul_f64(activations as f64);
        context.deadline.reserve(time.saturating_sub(SHORTEST_CHECK));
    }

    pub fn of(Context { settings, started, .. }: &'a Context) -> Self {
        let end = settings.limit_at(*started).and_then(|limit| limit.checked_add(OVERTIME));
        let end = end.map(|end| end.max(Instant::now() + SHORTEST_CHECK));
        Self { end, cancel: &settings.cancel, cancelled_at: OnceCell::new() }
    }
}

impl Patience for TimeToCheck<'_> {
    type Stop = ();

    fn check(&self) -> Result<(), ()> {
        let is_late = self.end.is_some_and(|end| Instant::now() >= end);
        let is_unwanted = self.cancel.is_cancelled()
            && self.cancelled_at.get_or_init(Instant::now).elapsed() >= CHECK_WHEN_CANCELLED;
        if is_late || is_unwanted { Err(()) } else { Ok(()) }
    }
}
