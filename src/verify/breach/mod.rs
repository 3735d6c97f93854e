//! Whether an intruder can get through by waiting for a hand-over (`models/secure.md`).

mod cover;
mod pieces;

use std::collections::BTreeSet;

use itertools::Itertools;

use self::pieces::{Meeting, Piece, Pieces};
use crate::geometry::{Ambush, Point, Site};
use crate::problem::{Activation, Breach, Instance, Schedule};

/// The first breach by an intruder from the bottom side or a site's entry, or `None` if the schedule is secure.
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
    extent: Extent,
}

#[cfg_attr(not(feature = "report"), expect(dead_code, reason = "only drawings read them"))]
enum Extent {
    InRegion(Box<[Exposure; 2]>),
    OnSite(Vec<Vec<Point>>),
}

impl Pocket {
    pub fn first(instance: &Instance, schedule: &Schedule) -> Option<Self> {
        match instance.site() {
            Some(site) => Self::on_site(site, instance, schedule),
            None => Self::in_region(instance, schedule),
        }
    }

    fn on_site(site: &Site, instance: &Instance, schedule: &Schedule) -> Option<Self> {
        let (starts, shifts): (Vec<_>, Vec<_>) = lasting(schedule)
            .map(|(number, start, on)| ((number, start), instance.sectors_of(on)))
            .unzip();
        let Ambush { shift, place, outlines } = site.ambush(&shifts)?;
        let ((ending, _), (beginning, time)) = (starts[shift - 1], starts[shift]);
        Some(Self {
            breach: Breach { time, ending, beginning, place },
            extent: Extent::OnSite(outlines),
        })
    }

    fn in_region(instance: &Instance, schedule: &Schedule) -> Option<Self> {
        let mut shifts = lasting(schedule)
            .map(|(number, start, on)| (number, start, Exposure::new(instance, on)));
        let (mut ending, _, mut last) = shifts.next()?;
        for (beginning, time, mut next) in shifts {
            let mut meetings: Vec<_> = last.pieces.meetings(&next.pieces).collect();
            meetings.retain(|meeting| last.reached.contains(&meeting.earlier));
            let ways_through = meetings.iter().filter(|meeting| last.lets_through(&next, meeting));
            if let Some(widest) = ways_through.max_by(|a, b| a.y.length().total_cmp(&b.y.length()))
            {
                let place = Point::new(widest.x, widest.y.middle());
                let breach = Breach { time, ending, beginning, place };
                return Some(Self { breach, extent: Extent::InRegion(Box::new([last, next])) });
            }
            next.reached.extend(meetings.iter().map(|meeting| meeting.later).dedup());
            (ending, last) = (beginning, next);
        }
        None
    }

    /// In a region, the pocket's intervals on the vertical line at `x`.
    #[cfg(feature = "report")]
    pub fn sections(&self, x: f64) -> Vec<crate::geometry::Span> {
        let Extent::InRegion(shifts) = &self.extent else { return Vec::new() };
        let [last, next] = &**shifts;
        let meetings = last.pieces.meetings_at(&next.pieces, x);
        meetings.filter(|meeting| last.lets_through(next, meeting)).map(|it| it.y).collect()
    }

    /// On a site, the closed lines round the pocket.
    #[cfg(feature = "report")]
    pub fn outlines(&self) -> &[Vec<Point>] {
        match &self.extent {
            Extent::OnSite(outlines) => outlines,
            Extent::InRegion(_) => &[],
        }
    }
}

/// The shifts that last any time, each with its number and its start.
fn lasting(schedule: &Schedule) -> impl Iterator<Item = (usize, f64, &[Activation])> {
    let shifts = (1..).zip(schedule.timeline()).filter(|(_, (.., shift))| shift.duration > 0.0);
    shifts.map(|(number, (start, _, shift))| (number, start, &shift.sensors[..]))
}
