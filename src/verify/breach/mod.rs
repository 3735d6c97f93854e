//! Whether an intruder can get through by waiting for a hand-over (`models/secure.md`).

mod cover;
mod pieces;

use std::collections::BTreeSet;

use itertools::Itertools;

use self::pieces::{Meeting, Piece, Pieces};
use crate::geometry::{Ambush, Endless, Patience, Point, Site};
use crate::problem::{Activation, Breach, Instance, Schedule};
use crate::run::{Context, Settings};

/// The first breach by an intruder from the bottom side or a site's entry, or `None` if the schedule is secure.
///
/// This takes every shift for a barrier, which is for [`verify`](super::verify) to check. For a result
/// with panning, it needs the instance that is [turned for it](Instance::turned_for).
pub fn find_breach(instance: &Instance, schedule: &Schedule) -> Option<Breach> {
    let Ok(pocket) = Pocket::first(instance, schedule, &Endless);
    pocket.map(|pocket| pocket.breach)
}

/// What a search for a breach has found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HandOvers {
    /// No hand-over lets an intruder through.
    Secure,
    /// This one is the first that does.
    Breached(Breach),
    /// The search was stopped.
    Unfinished {
        /// How many of the first shifts have no breach between them.
        secure_shifts: usize,
    },
}

impl HandOvers {
    /// [`find_breach`], until `settings` are cancelled or a moment after their time limit. Set
    /// [`Settings::started`] to share that limit with the run that found the schedule.
    pub fn of(instance: &Instance, schedule: &Schedule, settings: &Settings) -> Self {
        Self::within(instance, schedule, &Context::new(&settings.for_remarks(0.0)).deadline)
    }

    pub(crate) fn within(
        instance: &Instance,
        schedule: &Schedule,
        patience: &impl Patience,
    ) -> Self {
        // A single shift has no hand-over.
        let mut secure = 1;
        let Ok(pocket) = Pocket::search(instance, schedule, &mut secure, patience) else {
            let last = lasting(schedule).take(secure).last();
            return Self::Unfinished { secure_shifts: last.map_or(0, |(number, ..)| number) };
        };
        pocket.map_or(Self::Secure, |pocket| Self::Breached(pocket.breach))
    }
}

/// What one shift leaves uncovered, and where in that an intruder can be.
pub(crate) struct Exposure {
    pieces: Pieces,
    reached: BTreeSet<Piece>,
}

impl Exposure {
    /// With the intruder wherever it can walk from the bottom side.
    pub fn new<P: Patience>(
        instance: &Instance,
        on: &[Activation],
        patience: &P,
    ) -> Result<Self, P::Stop> {
        let pieces = Pieces::new(instance, on, patience)?;
        Ok(Self { reached: pieces.at_bottom.clone(), pieces })
    }

    /// Whether handing over to `next` is safe whatever came before: even from a hole between this
    /// shift's sectors, no intruder gets past it.
    pub fn can_precede<P: Patience>(&self, next: &Self, patience: &P) -> Result<bool, P::Stop> {
        let is_safe = |meeting: Meeting| {
            self.pieces.at_top.contains(&meeting.earlier)
                || !next.pieces.at_top.contains(&meeting.later)
        };
        Ok(self.pieces.meetings(&next.pieces, patience)?.into_iter().all(is_safe))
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
    pub fn first<P: Patience>(
        instance: &Instance,
        schedule: &Schedule,
        patience: &P,
    ) -> Result<Option<Self>, P::Stop> {
        Self::search(instance, schedule, &mut 0, patience)
    }

    /// As it goes, this counts the first of the lasting shifts that are known to be `secure`.
    fn search<P: Patience>(
        instance: &Instance,
        schedule: &Schedule,
        secure: &mut usize,
        patience: &P,
    ) -> Result<Option<Self>, P::Stop> {
        match instance.site() {
            _ if lasting(schedule).nth(1).is_none() => Ok(None),
            Some(site) => Self::on_site(site, instance, schedule, secure, patience),
            None => Self::in_region(instance, schedule, secure, patience),
        }
    }

    fn on_site<P: Patience>(
        site: &Site,
        instance: &Instance,
        schedule: &Schedule,
        secure: &mut usize,
        patience: &P,
    ) -> Result<Option<Self>, P::Stop> {
        let (starts, shifts): (Vec<_>, Vec<_>) = lasting(schedule)
            .map(|(number, start, on)| ((number, start), instance.sectors_of(on)))
            .unzip();
        Ok(site.ambush(&shifts, secure, patience)?.map(|Ambush { shift, place, outlines }| {
            let ((ending, _), (beginning, time)) = (starts[shift - 1], starts[shift]);
            Self {
                breach: Breach { time, ending, beginning, place },
                extent: Extent::OnSite(outlines),
            }
        }))
    }

    fn in_region<P: Patience>(
        instance: &Instance,
        schedule: &Schedule,
        secure: &mut usize,
        patience: &P,
    ) -> Result<Option<Self>, P::Stop> {
        let mut shifts = (1..).zip(lasting(schedule));
        let Some((_, (mut ending, _, on))) = shifts.next() else { return Ok(None) };
        let mut last = Exposure::new(instance, on, patience)?;
        for (count, (beginning, time, on)) in shifts {
            let mut next = Exposure::new(instance, on, patience)?;
            let mut meetings = last.pieces.meetings(&next.pieces, patience)?;
            meetings.retain(|meeting| last.reached.contains(&meeting.earlier));
            let ways_through = meetings.iter().filter(|meeting| last.lets_through(&next, meeting));
            if let Some(widest) = ways_through.max_by(|a, b| a.y.length().total_cmp(&b.y.length()))
            {
                let place = Point::new(widest.x, widest.y.middle());
                let breach = Breach { time, ending, beginning, place };
                let extent = Extent::InRegion(Box::new([last, next]));
                return Ok(Some(Self { breach, extent }));
            }
            next.reached.extend(meetings.iter().map(|meeting| meeting.later).dedup());
            (ending, last, *secure) = (beginning, next, count);
        }
        Ok(None)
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
