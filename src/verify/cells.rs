//! The views on which a certificate for panning cameras has to hold.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::geometry::Sector;
use crate::problem::number::show;
use crate::problem::{Fault, Instance, PanRange, Sensor};

/// A certificate's cells, once they are known to leave out no heading.
pub(super) struct Cells<'a> {
    instance: &'a Instance,
    listed: &'a BTreeMap<String, Vec<PanRange>>,
}

impl<'a> Cells<'a> {
    pub fn new(
        instance: &'a Instance,
        listed: &'a BTreeMap<String, Vec<PanRange>>,
    ) -> Result<Self, Fault> {
        for (id, cells) in listed {
            let bad = |fault| Fault::BadCells { id: id.clone(), fault };
            let Some(range) = instance.pan_range(id) else {
                return Err(bad("the instance has no such camera that pans".into()));
            };
            if let Some(heading) = first_gap(range, cells) {
                return Err(bad(format!("none covers the headings just past {}", show(heading))));
            }
        }
        Ok(Self { instance, listed })
    }

    /// Views that between them hold every view that the sensor can have.
    pub fn views(&self, sensor: &Sensor) -> Vec<Sector> {
        let whole = Vec::from_iter(self.instance.pan_range(&sensor.id));
        let cells = self.listed.get(&sensor.id).unwrap_or(&whole).iter().copied();
        (cells.chain(self.instance.lone_presets(sensor)))
            .map(|cell| self.instance.optics(sensor).widened(cell, self.instance.ground()))
            .collect()
    }
}

/// The heading up to which `cells` cover `range`, unless they cover it all.
fn first_gap(range: PanRange, cells: &[PanRange]) -> Option<f64> {
    let [start, _] = range.ends_deg();
    // Measured from the range's start, a cell lies in this turn and may reach in from the last.
    let stretches = cells.iter().flat_map(|cell| {
        let from = (cell.ends_deg()[0] - start).rem_euclid(360.0);
        [from - 360.0, from].map(|from| (from, from + cell.width_deg()))
    });
    let mut covered_to = None;
    for (from, to) in stretches.sorted_by(|a, b| a.0.total_cmp(&b.0)) {
        let reached = covered_to.unwrap_or(0.0);
        if from <= reached + PanRange::TOLERANCE_DEG && to >= reached {
            covered_to = Some(to);
        }
    }
    let is_covered = covered_to.is_some_and(|to| to + PanRange::TOLERANCE_DEG >= range.width_deg());
    (!is_covered).then(|| (start + covered_to.unwrap_or(0.0)).rem_euclid(360.0))
}
