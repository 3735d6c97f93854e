//! Whether the views of a shift make the barriers that a result claims.

use crate::geometry::{Chains, Footprint, Patience, Sector, Site};
use crate::problem::{Fault, Instance, Shift};

type Verdict = Result<(), Fault>;

/// How a shift on a site is checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnSites {
    ChainsFirst,
    PolygonsOnly,
}

/// Checks shifts one after another, and keeps what it has worked out about their views.
pub(super) struct Barriers<'a> {
    instance: &'a Instance,
    /// How many each shift has to hold.
    claimed: usize,
    on_sites: OnSites,
    chains: Chains<'a>,
    /// In a region, those of all of each sensor's orientations, once it has been on.
    footprints: Vec<Vec<Footprint>>,
}

impl<'a> Barriers<'a> {
    pub fn new(instance: &'a Instance, claimed: usize, on_sites: OnSites) -> Self {
        let footprints = vec![Vec::new(); instance.sensors().len()];
        Self { instance, claimed, on_sites, chains: Chains::new(instance.ground()), footprints }
    }

    /// Checks the shift with the number `barrier`, whose sensors and orientations are `on`.
    pub fn check<P: Patience>(
        &mut self,
        barrier: usize,
        shift: &Shift,
        on: &[(usize, usize)],
        patience: &P,
    ) -> Result<Verdict, P::Stop> {
        patience.check()?;
        let (instance, claimed) = (self.instance, self.claimed);
        if on.is_empty() {
            return Ok(Err(Fault::EmptyBarrier { barrier }));
        }
        if instance.is_plain_chain(&shift.sensors) {
            return Ok(self.check_chain(on, barrier));
        }
        let found = if instance.site().is_some() && self.on_sites == OnSites::PolygonsOnly {
            0
        } else {
            self.chains.ends(instance.named_sectors(&shift.sensors), claimed, patience)?.len()
        };
        Ok(match instance.site() {
            _ if found >= claimed => Ok(()),
            Some(site) => {
                self.check_ways(site, &instance.sectors_of(&shift.sensors), barrier, patience)?
            }
            None if found == 0 => Err(Fault::HoleBetweenPieces { barrier }),
            None => Err(Fault::TooFewBarriers { shift: barrier, found, claimed }),
        })
    }

    /// Checks that a shift's views are the claimed sets in turn, each of which meets every way across
    /// a site.
    fn check_ways<P: Patience>(
        &self,
        site: &Site,
        views: &[Sector],
        barrier: usize,
        patience: &P,
    ) -> Result<Verdict, P::Stop> {
        let claimed = self.claimed;
        let ends = site.barrier_ends(views, claimed - 1, patience)?;
        let rest = &views[ends.last().copied().unwrap_or(0)..];
        Ok(match (site.way_in(rest, patience)?, ends.len()) {
            (None, _) => Ok(()),
            (Some(way), 0) => Err(Fault::WayIn { barrier, from: way[0], to: way[way.len() - 1] }),
            (Some(_), found) => Err(Fault::TooFewBarriers { shift: barrier, found, claimed }),
        })
    }

    /// Checks that a shift's sectors are the claimed chains in turn, each across the region.
    fn check_chain(&mut self, on: &[(usize, usize)], barrier: usize) -> Verdict {
        let (sensors, claimed) = (self.instance.sensors(), self.claimed);
        for &(index, _) in on {
            if self.footprints[index].is_empty() {
                let views = self.instance.presets(&sensors[index]);
                self.footprints[index] =
                    views.map(|view| Footprint::new(view, self.instance.region())).collect();
            }
        }
        let view = |&(index, orientation): &(usize, usize)| {
            (&sensors[index].id, &self.footprints[index][orientation])
        };
        let chain: Vec<_> = on.iter().map(view).collect();

        let (first, last) = (chain[0], chain[chain.len() - 1]);
        if !first.1.touches_left() {
            return Err(Fault::SideUncovered { barrier, id: first.0.clone(), side: "left" });
        }
        // A barrier can end wherever one sector reaches the right side and the next the left. It must
        // end where they do not overlap.
        let (mut found, mut forced) = (1, 1);
        for [from, to] in chain.array_windows() {
            let can_end = from.1.touches_right() && to.1.touches_left();
            found += usize::from(can_end);
            if !from.1.overlaps(to.1) {
                forced += 1;
                if !can_end || forced > claimed {
                    return Err(Fault::Hole { barrier, from: from.0.clone(), to: to.0.clone() });
                }
            }
        }
        if !last.1.touches_right() {
            return Err(Fault::SideUncovered { barrier, id: last.0.clone(), side: "right" });
        }
        if found < claimed {
            return Err(Fault::TooFewBarriers { shift: barrier, found, claimed });
        }
        Ok(())
    }
}
