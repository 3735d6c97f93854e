//! The longest secure sequence that can be found among some given barriers.
//!
//! That is a heaviest path in the graph of safe hand-overs. A dynamic programme finds the best that
//! runs from low barriers to high ones, and the rest are then put in wherever they fit.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use crate::geometry::Point;
use crate::problem::{Breach, Instance, Schedule, Shift};
use crate::run::{Deadline, Outcome};
use crate::verify::{Exposure, HandOvers};

/// Whether one shift can hand over to another, worked out when first asked.
struct Successions<'a> {
    exposures: Vec<Option<Exposure>>,
    instance: &'a Instance,
    shifts: &'a [Shift],
    is_safe: HashMap<(usize, usize), bool>,
    deadline: &'a Deadline,
}

impl Successions<'_> {
    /// Past the deadline, nothing more counts as safe.
    fn allow(&mut self, earlier: usize, later: usize) -> bool {
        if !self.is_safe.contains_key(&(earlier, later))
            && let Ok(is_safe) = self.work_out(earlier, later)
        {
            self.is_safe.insert((earlier, later), is_safe);
        }
        self.is_safe.get(&(earlier, later)) == Some(&true)
    }

    fn work_out(&mut self, earlier: usize, later: usize) -> Outcome<bool> {
        self.deadline.check()?;
        for index in [earlier, later] {
            if self.exposures[index].is_none() {
                let on = &self.shifts[index].sensors;
                self.exposures[index] = Some(Exposure::new(self.instance, on, self.deadline)?);
            }
        }
        let pair = self.exposures[earlier].as_ref().zip(self.exposures[later].as_ref());
        pair.map_or(Ok(false), |(a, b)| a.can_precede(b, self.deadline))
    }
}

/// The longer of two secure parts of a schedule: all before its first `breach`, or a new sequence.
pub(crate) fn without_breach(
    instance: &Instance,
    schedule: &Schedule,
    breach: Breach,
    deadline: &Deadline,
) -> Schedule {
    let kept = longest_secure(instance, schedule, deadline).into_iter();
    let sequenced = Schedule { shifts: kept.map(|index| schedule.shifts[index].clone()).collect() };
    let before = Schedule { shifts: schedule.shifts[..breach.ending].to_vec() };
    if sequenced.lifetime() > before.lifetime() { sequenced } else { before }
}

/// The indices of shifts that are secure in that order. It is all of them, as they stand, if they are.
pub(super) fn longest_secure(
    instance: &Instance,
    schedule: &Schedule,
    deadline: &Deadline,
) -> Vec<usize> {
    let shifts = &schedule.shifts;
    match HandOvers::within(instance, schedule, deadline) {
        HandOvers::Secure => return (0..shifts.len()).collect(),
        HandOvers::Unfinished { secure_shifts } => return (0..secure_shifts).collect(),
        HandOvers::Breached(_) => {}
    }
    let exposures = shifts.iter().map(|_| None).collect();
    let mut hand_overs =
        Successions { exposures, instance, shifts, is_safe: HashMap::new(), deadline };
    let heights = shifts.iter().map(|shift| height(instance, shift)).collect_vec();
    let upwards = (0..shifts.len()).sorted_by(|&a, &b| heights[a].total_cmp(&heights[b]));

    // The best path to each shift so far, the longest-lasting first.
    let mut paths: Vec<(f64, Vec<usize>)> = Vec::new();
    for shift in upwards.take_while_inclusive(|_| deadline.check().is_ok()) {
        let best = paths
            .iter()
            .find(|(_, path)| path.last().is_some_and(|&last| hand_overs.allow(last, shift)));
        let (lifetime, mut path) = best.cloned().unwrap_or_default();
        path.push(shift);
        let lifetime = lifetime + shifts[shift].duration;
        paths.insert(paths.partition_point(|(other, _)| *other > lifetime), (lifetime, path));
    }
    let mut path = paths.swap_remove(0).1;

    let kept: HashSet<_> = path.iter().copied().collect();
    let left_out = (0..shifts.len()).filter(|shift| !kept.contains(shift));
    for shift in left_out.sorted_by(|&a, &b| shifts[b].duration.total_cmp(&shifts[a].duration)) {
        if deadline.check().is_err() {
            break;
        }
        let place = (0..=path.len()).find(|&place| {
            path[..place].last().is_none_or(|&before| hand_overs.allow(before, shift))
                && path.get(place).is_none_or(|&after| hand_overs.allow(shift, after))
        });
        if let Some(place) = place {
            path.insert(place, shift);
        }
    }
    path
}

/// The mean `y` of the middles of a shift's views.
fn height(instance: &Instance, shift: &Shift) -> f64 {
    let views = shift.sensors.iter().filter_map(|on| instance.view(on));
    let middles = views.map(|(sensor, heading)| {
        let ahead = sensor.radius / 2.0 * (1.0 - sensor.fov_deg / 360.0);
        (sensor.position + Point::towards(heading) * ahead).y
    });
    middles.sum::<f64>() / shift.sensors.len() as f64
}
