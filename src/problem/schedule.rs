//! Barriers in turn.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::number::tidy;

/// One sensor facing one way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Activation {
    /// The sensor's id.
    pub id: String,
    /// A zero-based index into the sensor's orientations.
    pub orientation: usize,
}

/// A barrier and how long it is on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shift {
    /// The time for which the barrier is on.
    pub duration: f64,
    /// The barrier, from left to right. Several at once are listed one after another.
    pub sensors: Vec<Activation>,
}

/// Shifts in the order in which they run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Schedule {
    /// The shifts.
    pub shifts: Vec<Shift>,
}

/// The work of moving from each barrier to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Changes {
    /// How often a sensor is switched on or off between two barriers.
    pub switches: usize,
    /// How often a sensor has to face another way than when it was last on.
    pub turns: usize,
}

impl Schedule {
    /// The sum of the durations.
    pub fn lifetime(&self) -> f64 {
        tidy(self.shifts.iter().map(|shift| shift.duration).sum())
    }

    /// Each shift with the times at which it starts and ends.
    pub fn timeline(&self) -> impl Iterator<Item = (f64, f64, &Shift)> {
        self.shifts.iter().scan(0.0, |clock, shift| {
            let start = std::mem::replace(clock, *clock + shift.duration);
            Some((tidy(start), tidy(*clock), shift))
        })
    }

    /// Counts the switches and turns that running the shifts in order takes.
    pub fn changes(&self) -> Changes {
        let mut changes = Changes::default();
        let mut facing = HashMap::new();
        let mut before: Option<HashSet<&str>> = None;
        for shift in &self.shifts {
            for Activation { id, orientation } in &shift.sensors {
                let last = facing.insert(id, orientation);
                changes.turns += usize::from(last.is_some_and(|last| last != orientation));
            }
            let on = shift.sensors.iter().map(|sensor| sensor.id.as_str()).collect();
            changes.switches += before.map_or(0, |before| before.symmetric_difference(&on).count());
            before = Some(on);
        }
        changes
    }
}
