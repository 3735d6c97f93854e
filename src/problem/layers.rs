//! Tells apart the barriers that one shift lists one after another.

use std::collections::HashMap;
use std::num::NonZeroU32;

use itertools::Itertools;

use super::{Activation, Instance, Shift};
use crate::geometry::{Chains, Endless, Footprint};

impl Shift {
    /// The shift's `barriers`, each from left to right. They are barriers only if the shift has
    /// passed the verifier.
    pub fn layers(&self, instance: &Instance, barriers: NonZeroU32) -> Vec<&[Activation]> {
        Layers::new(instance, barriers).of(self)
    }
}

/// [`Shift::layers`] for many shifts, which share the work on their views.
pub(crate) struct Layers<'a> {
    instance: &'a Instance,
    /// The places in a shift where one barrier ends and the next begins.
    seams: usize,
    chains: Chains<'a>,
    /// By sensor and orientation.
    footprints: HashMap<(usize, usize), Footprint>,
}

impl<'a> Layers<'a> {
    pub fn new(instance: &'a Instance, barriers: NonZeroU32) -> Self {
        let seams = barriers.get() as usize - 1;
        Self { instance, seams, chains: Chains::new(instance.ground()), footprints: HashMap::new() }
    }

    pub fn of<'s>(&mut self, Shift { sensors: on, .. }: &'s Shift) -> Vec<&'s [Activation]> {
        let seams = match self.seams {
            0 => Vec::new(),
            _ if self.instance.is_plain_chain(on) => self.seams_of_chain(on),
            _ => self.seams_of_pieces(on),
        };
        let ends = itertools::chain!([0], seams, [on.len()]);
        ends.tuple_windows().map(|(from, to)| &on[from..to]).collect()
    }

    /// A barrier can end wherever one view reaches the right side and the next the left. It must end
    /// where they do not overlap, so those places go first.
    fn seams_of_chain(&mut self, on: &[Activation]) -> Vec<usize> {
        let (views, region) =
            (self.instance.named_sectors(on).collect_vec(), self.instance.region());
        for &(name, sector) in &views {
            self.footprints.entry(name).or_insert_with(|| Footprint::new(sector, region));
        }
        let seen = views.iter().map(|(name, _)| &self.footprints[name]).collect_vec();
        (1..seen.len())
            .filter(|&at| seen[at - 1].touches_right() && seen[at].touches_left())
            .sorted_by_cached_key(|&at| seen[at - 1].overlaps(seen[at]))
            .take(self.seams)
            .sorted()
            .collect()
    }

    fn seams_of_pieces(&mut self, on: &[Activation]) -> Vec<usize> {
        let Ok(mut ends) =
            self.chains.ends(self.instance.named_sectors(on), self.seams + 1, &Endless);
        // The verifier's polygons are a hair larger than the pieces, and may join where those do not.
        if let Some(site) = self.instance.site().filter(|_| ends.len() <= self.seams) {
            let Ok(clipped) =
                site.barrier_ends(&self.instance.sectors_of(on), self.seams, &Endless);
            ends = clipped;
        }
        ends.truncate(self.seams);
        ends
    }
}
