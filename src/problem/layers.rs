//! Tells apart the barriers that one shift lists one after another.

use std::num::NonZeroU32;

use itertools::Itertools;

use super::{Activation, Instance, Shift};
use crate::geometry::Chains;

impl Shift {
    /// The shift's `barriers`, each from left to right. They are barriers only if the shift has
    /// passed the verifier.
    pub fn layers(&self, instance: &Instance, barriers: NonZeroU32) -> Vec<&[Activation]> {
        let seams = barriers.get() as usize - 1;
        if seams == 0 {
            return vec![&self.sensors];
        }
        if let Some(site) = instance.site() {
            let views = instance.sectors_of(&self.sensors);
            let mut ends =
                Chains::new(site).ends((0..).map(|place| (place, 0)).zip(views.iter().copied()));
            if ends.len() <= seams {
                ends = site.barrier_ends(&views, seams);
            }
            ends.truncate(seams);
            let ends = itertools::chain!([0], ends, [self.sensors.len()]);
            return ends.tuple_windows().map(|(from, to)| &self.sensors[from..to]).collect();
        }
        let views = self.sensors.iter().filter_map(|on| instance.view(on));
        let seen = views
            .map(|(sensor, heading)| sensor.footprint(heading, instance.region()))
            .collect_vec();
        // A barrier can end wherever one view reaches the right side and the next the left. It must
        // end where they do not overlap, so those places go first.
        let starts = (1..seen.len())
            .filter(|&at| seen[at - 1].touches_right() && seen[at].touches_left())
            .sorted_by_key(|&at| seen[at - 1].overlaps(&seen[at]))
            .take(seams);
        let ends = starts.chain([0, self.sensors.len()]).sorted();
        ends.tuple_windows().map(|(from, to)| &self.sensors[from..to]).collect()
    }
}
