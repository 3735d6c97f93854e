//! The longest secure sequence that can be found among some given barriers.
//!
//! That is a heaviest path in the graph of safe hand-overs. A dynamic programme finds the best that
//! runs from low barriers to high ones, and the rest are then put in wherever they fit.

use std::collections::HashMap;

use itertools::Itertools;

use crate::geometry::Point;
use crate::problem::{Breach, Instance, Schedule, Shift};
use crate::run::Deadline;
use crate::verify::{Exposure, find_breach};

/// Whether one shift can hand over to another, worked out when first asked.
struct HandOvers<'a> {
    exposures: Vec<Option<Exposure>>,
    instance: &'a Instance,
    shifts: &'a [Shift],
    is_safe: HashMap<(usize, usize), bool>,
    deadline: &'a Deadline,
}

impl HandOvers<'_> {
    /// Past the deadline, nothing more counts as safe.
    fn allow(&mut self, earlier: usize, later: usize) -> bool {
        if !self.is_safe.contains_key(&(earlier, later)) && self.deadline.check().is_ok() {
            for index in [earlier, later] {
                self.exposures[index].get_or_insert_with(|| {
                    Exposure::new(self.instance, &self.shifts[index].sensors)
                });
            }
            let pair = self.exposures[earlier].as_ref().zip(self.exposures[later].as_ref());
            self.is_safe.insert((earlier, later), pair.is_some_and(|(a, b)| a.can_precede(b)));
        }
        self.is_safe.get(&(earlier, later)) == Some(&true)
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
    if find_breach(instance, schedule).is_none() {
        return (0..shifts.len()).collect();
    }
    let exposures = shifts.iter().map(|_| None).collect();
    let mut hand_overs =
        HandOvers { exposures, instance, shifts, is_safe: HashMap::new(), deadline };
    let heights = shifts.iter().map(|shift| height(instance, shift)).collect_vec();
    let upwards = (0..shifts.len()).sorted_by(|&a, &b| heights[a].total_cmp(&heights[b]));

    // The best path to each shift so far, the longest-lasting first.
    let mut paths: Vec<(f64, Vec<usize>)> = Vec::new();
    for shift in upwards {
        let best = paths
            .iter()
            .find(|(_, path)| path.last().is_some_and(|&last| hand_overs.allow(last, shift)));
        let (lifetime, mut path) = best.cloned().unwrap_or_default();
        path.push(shift);
        let lifetime = lifetime + shifts[shift].duration;
        paths.insert(paths.partition_point(|(other, _)| *other > lifetime), (lifetime, path));
    }
    let mut path = paths.swap_remove(0).1;

    let left_out = (0..shifts.len()).filter(|shift| !path.contains(shift));
    for shift in left_out.sorted_by(|&a, &b| shifts[b].duration.total_cmp(&shifts[a].duration)) {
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
