//! The ways in which a result can be wrong.

use std::fmt;

use super::number::show;
use crate::geometry::Point;

/// The first thing wrong with a result. Barriers are numbered from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message documents it")]
pub enum Fault {
    #[error("barrier {barrier}: its duration is {duration}, which is negative or not finite")]
    BadDuration { barrier: usize, duration: f64 },
    #[error("barrier {barrier}: its duration, {duration}, is not a whole number of slots")]
    BrokenSlot { barrier: usize, duration: f64 },
    #[error("barrier {barrier} has no sensors")]
    EmptyBarrier { barrier: usize },
    #[error("barrier {barrier}: the instance has no sensor {id}; is this the right instance?")]
    UnknownSensor { barrier: usize, id: String },
    #[error("barrier {barrier}: sensor {id} has no orientation {orientation}; they count from 0")]
    UnknownOrientation { barrier: usize, id: String, orientation: usize },
    #[error("`headings` of sensor {id}: {fault}")]
    BadHeadings { id: String, fault: String },
    #[error("barrier {barrier} uses sensor {id} twice, but a sensor has one orientation at a time")]
    RepeatedSensor { barrier: usize, id: String },
    #[error("barrier {barrier}: its sensor {id} does not reach the {side} side")]
    SideUncovered { barrier: usize, id: String, side: &'static str },
    #[error("barrier {barrier} has a hole: {from} and {to} do not overlap inside the region")]
    Hole { barrier: usize, from: String, to: String },
    #[error(
        "barrier {barrier} has a hole: the region cuts a view into separate pieces, and no chain of \
         pieces leads from side to side"
    )]
    HoleBetweenPieces { barrier: usize },
    #[error("barrier {barrier} leaves a way in, from {from} on the entry to {to} on the exit")]
    WayIn { barrier: usize, from: Point, to: Point },
    #[error(
        "shift {shift} lists {found} barriers one after another, and the result claims {claimed}"
    )]
    TooFewBarriers { shift: usize, found: usize, claimed: usize },
    #[error(
        "{open} of the {shifts} shifts can open, and the others last {} of {}",
        show(*held), show(*lifetime)
    )]
    CanOpen { open: usize, shifts: usize, held: f64, lifetime: f64 },
    #[error("the schedule is not secure: {0}")]
    Breached(Breach),
    #[error("sensor {id} is on for {used}, but its battery has a lifetime of {lifetime}")]
    Overdrawn { id: String, used: f64, lifetime: f64 },
    #[error("the lifetime is given as {claimed}, but the durations add up to {total}")]
    WrongTotal { claimed: f64, total: f64 },
    #[error("the upper bound {claimed} is false: a valid schedule lasts {lifetime}")]
    BoundBeaten { claimed: f64, lifetime: f64 },
    #[error("the status is optimal, but the lifetime {lifetime} does not meet an upper bound")]
    FalseOptimal { lifetime: f64 },
    #[error("the lifetime {lifetime} is not confirmed to be optimal: {reason}")]
    NotConfirmed { lifetime: f64, reason: String },
    #[error("the upper bound is given as {claimed}, but the certificate gives only {certified}")]
    BoundUnsupported { claimed: f64, certified: f64 },
    #[error("the certificate's price for {id} is negative, or the instance has no such sensor")]
    BadPrice { id: String },
    #[error("the certificate's `cells` of sensor {id}: {fault}")]
    BadCells { id: String, fault: String },
    #[error(
        "the certificate's prices do not prove the bound {claimed}: the barrier {barrier} is too cheap"
    )]
    CheapBarrier { claimed: f64, barrier: String },
    #[error("the certificate's `trees` prove nothing: {fault}")]
    BadTree { fault: String },
}

/// A hand-over that lets an intruder through.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breach {
    /// When it happens.
    pub time: f64,
    /// The shift that ends then, counted from 1.
    pub ending: usize,
    /// The shift that begins then: the next that lasts any time.
    pub beginning: usize,
    /// Where the intruder waits. It can get there unseen, and then finds the way on open.
    pub place: Point,
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { time, ending, beginning, place } = *self;
        let [time, x, y] = [time, place.x, place.y].map(show);
        write!(
            f,
            "an intruder who waits at ({x}, {y}) during shift {ending} is past shift {beginning} \
             when that comes on, at time {time}"
        )
    }
}
