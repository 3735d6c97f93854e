//! Copies of a network laid end to end, in which each sensor owns its sectors in every copy.
//!
//! A barrier of the series crosses every copy and uses no sensor twice. So it is one barrier of the
//! original for each copy, and these share no sensor.

use crate::geometry::Span;
use crate::network::{Network, PerSector, SectorIx};
use crate::run::{Deadline, Outcome};
use crate::solver::plan::{Plan, Route};

pub(crate) struct Series<'a> {
    pub network: Network,
    original: &'a Network,
    /// The copy that each sector lies in, and its index in the original.
    places: PerSector<(usize, SectorIx)>,
    copies: usize,
}

impl<'a> Series<'a> {
    pub fn new(original: &'a Network, copies: usize, deadline: &Deadline) -> Outcome<Self> {
        let sizes =
            original.sensors().map(|s| (original.battery[s], copies * original.range_of(s).len()));
        let mut network = Network::unlinked(original.model, sizes);
        let places: PerSector<_> =
            original.sectors().flat_map(|s| (0..copies).map(move |copy| (copy, s))).collect();
        let length = original.extent().length();

        let mut row = network.set_of([]);
        for (sector, &(copy, own)) in places.iter_enumerated() {
            deadline.check_sometimes(sector.index())?;
            let (Span { from, to }, shift) = (original.span[own], length * copy as f64);
            // The sectors that join two copies reach well past the seam, so that their spans meet.
            let [before, after] = [&original.left, &original.right]
                .map(|side| if side.contains(own) { length / 4.0 } else { 0.0 });
            network.span[sector] = Span { from: from + shift - before, to: to + shift + after };
            original.neighbours(own).for_each(|other| row.insert(index(copies, copy, other)));
            if original.left.contains(own) {
                match copy.checked_sub(1) {
                    Some(before) => {
                        original
                            .right
                            .iter()
                            .for_each(|end| row.insert(index(copies, before, end)));
                    }
                    None => network.left.insert(sector),
                }
            }
            if original.right.contains(own) {
                match Some(copy + 1).filter(|&after| after < copies) {
                    Some(after) => original
                        .left
                        .iter()
                        .for_each(|start| row.insert(index(copies, after, start))),
                    None => network.right.insert(sector),
                }
            }
            network.sectors_of(network.owner[sector]).for_each(|sibling| row.remove(sibling));
            network.push_row(row.drain(0..places.len()));
        }
        Ok(Self { network, original, places, copies })
    }

    /// A plan of the original whose routes list a minimal barrier for each copy, as one of the series.
    pub fn spread(&self, plan: &Plan) -> Plan {
        let spread = |Route { chain, amount }: &Route| {
            let barriers =
                chain.split_inclusive(|&sector| self.original.right.contains(sector)).enumerate();
            let sectors = barriers.flat_map(|(copy, barrier)| {
                barrier.iter().map(move |&s| index(self.copies, copy, s))
            });
            Route { chain: sectors.collect(), amount: *amount }
        };
        plan.routes.iter().map(spread).collect()
    }

    /// The inverse of [`Series::spread`].
    pub fn fold(&self, plan: &Plan) -> Plan {
        let fold = |Route { chain, amount }| Route {
            chain: chain.iter().map(|&s| self.places[s].1).collect(),
            amount,
        };
        plan.clone().condensed(&self.network).routes.into_iter().map(fold).collect()
    }
}

fn index(copies: usize, copy: usize, sector: SectorIx) -> SectorIx {
    SectorIx::new(copies * sector.index() + copy)
}
