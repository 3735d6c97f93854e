//! Whether an intruder can get through by waiting for a hand-over (`models/secure.md`).

mod cover;
mod pieces;

use std::collections::BTreeSet;

use itertools::Itertools;

use self::pieces::{Meeting, Piece, Pieces};
use crate::geometry::Point;
use crate::problem::{Activation, Breach, Instance, Schedule};

/// The first breach by an intruder from the bottom side, or `None` if the schedule is secure.
///
/// This takes every shift for a barrier, which is for [`verify`](super::verify) to check. For a result
/// with panning, it needs the instance that is [turned for it](Instance::turned_for).
pub fn find_breach(instance: &Instance, schedule: &Schedule) -> Option<Breach> {
    Pocket::first(instance, schedule).map(|pocket| pocket.breach)
}

/// What one shift leaves uncovered, and where in that an intruder can be.
pub(crate) struct Exposure {
    pieces: Pieces,
    reached: BTreeSet<Piece>,
}

impl Exposure {
    /// With the intruder wherever it can walk from the bottom side.
    pub fn new(instance: &Instance, on: &[Activation]) -> Self {
        let pieces = Pieces::new(instance, on);
        Self { reached: pieces.at_bottom.clone(), pieces }
    }

    /// Whether handing over to `next` is safe whatever came before: even from a hole between this
    /// shift's sectors, no intruder gets past it.
    pub fn can_precede(&self, next: &Self) -> bool {
        let is_safe = |meeting: Meeting| {
            self.pieces.at_top.contains(&meeting.earlier)
                || !next.pieces.at_top.contains(&meeting.later)
        };
        self.pieces.meetings(&next.pieces).all(is_safe)
    }

    fn lets_through(&self, next: &Self, meeting: &Meeting) -> bool {
        self.reached.contains(&meeting.earlier) && next.pieces.at_top.contains(&meeting.later)
    }
}

/// The places where an intruder can wait for a breach.
pub(crate) struct Pocket {
    pub breach: Breach,
    #[cfg_attr(not(feature = "report"), expect(dead_code, reason = "only drawings read them"))]
    shifts: [Exposure; 2],
}

impl Pocket {
    pub fn first(instance: &Instance, schedule: &Schedule) -> Option<Self> {
        let lasting =
            (1..).zip(schedule.timeline()).filter(|(_, (.., shift))| shift.duration > 0.0);
        let mut shifts = lasting.map(|(number, (start, _, shift))| {
            (number, start, Exposure::new(instance, &shift.sensors))
        });
        let (mut ending, _, mut last) = shifts.next()?;
        for (beginning, time, mut next) in shifts {
            let mut meetings: Vec<_> = last.pieces.meetings(&next.pieces).collect();
            meetings.retain(|meeting| last.reached.contains(&meeting.earlier));
            let ways_through = meetings.iter().filter(|meeting| last.lets_through(&next, meeting));
            if let Some(widest) = ways_through.max_by(|a, b| a.y.length().total_cmp(&b.y.length()))
            {
                let place = Point::new(widest.x, widest.y.middle());
                let breach = Breach { time, ending, beginning, place };
                return Some(Self { breach, shifts: [last, next] });
            }
            next.reached.extend(meetings.iter().map(|meeting| meeting.later).dedup());
            (ending, last) = (beginning, next);
        }
        None
    }

    /// The pocket's intervals on the vertical line at `x`.
    #[cfg(feature = "report")]
    pub fn sections(&self, x: f64) -> impl Iterator<Item = crate::geometry::Span> {
        let [last, next] = &self.shifts;
        let meetings = last.pieces.meetings_at(&next.pieces, x);
        meetings.filter(|meeting| last.lets_through(next, meeting)).map(|meeting| meeting.y)
    }
}
