//! Lists the minimal barriers: those that need every sector they have.
//!
//! They are the chains with no shortcut. Only the first sector touches the left side, only the last
//! touches the right, and no sector overlaps any but its two neighbours. On a ring, some that have a
//! shortcut across the seam are listed too.

use std::ops::ControlFlow;

use super::{Dijkstra, Repeats};
use crate::network::{Network, PerSector, SectorIx, SectorSet, Side};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};

/// Whether a listing saw every barrier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listing {
    Complete,
    Partial,
}

/// A depth-first search for the minimal barriers that cost at most `limit`, if they pay for each piece.
pub(crate) struct MinimalBarriers<'a> {
    pub network: &'a Network,
    pub prices: &'a PerSector<Price>,
    pub limit: Price,
    /// The search gives up after handling this many sectors, so dead ends count too.
    pub effort: usize,
}

/// The sectors that could follow the chain so far, and the next to try.
struct Frame {
    options: Vec<SectorIx>,
    next: usize,
    cost: Price,
}

impl MinimalBarriers<'_> {
    pub fn visit(
        &self,
        deadline: &Deadline,
        mut visit: impl FnMut(&[SectorIx]) -> ControlFlow<()>,
    ) -> Outcome<Listing> {
        let Self { network, prices, limit, mut effort } = *self;
        let mut onward = Dijkstra::new(network);
        onward.cover(Side::Right, |sector| prices[sector], Repeats::Allow);
        let affordable =
            |cost: Price, sector| cost + onward.cost(sector) <= limit.min(Price(u64::MAX - 1));

        // A sector that is an option at one depth would be a shortcut at any later one.
        let mut open = SectorSet::full(network.sector_count());
        let (mut uses, mut chain, mut turns) = (network.per_sensor(0_usize), Vec::new(), 0);
        for starts in network.departures() {
            starts.iter().for_each(|&start| open.remove(start));
            starts.iter().filter(|_| network.is_ring()).for_each(|start| open.remove(start.twin()));
            let mut stack = vec![Frame { options: starts.clone(), next: 0, cost: Price::ZERO }];
            while let Some(frame) = stack.last_mut() {
                let Some(&sector) = frame.options.get(frame.next) else {
                    if let Some(last) = chain.pop() {
                        frame.options.iter().for_each(|&sector| open.insert(sector));
                        uses[network.owner[last]] -= 1;
                    }
                    stack.pop();
                    continue;
                };
                frame.next += 1;
                turns += 1;
                deadline.check_sometimes(turns)?;
                let Some(rest) = effort.checked_sub(1) else { return Ok(Listing::Partial) };
                effort = rest;
                let is_clash = uses[network.owner[sector]] > 0
                    && chain.iter().any(|&earlier| network.is_clash(earlier, sector));
                if is_clash || !affordable(frame.cost, sector) {
                    continue;
                }

                chain.push(sector);
                if network.completes(&starts, sector) {
                    effort = effort.saturating_sub(chain.len());
                    if visit(&chain).is_break() {
                        return Ok(Listing::Partial);
                    }
                    chain.pop();
                } else {
                    uses[network.owner[sector]] += 1;
                    let cost = frame.cost + prices[sector];
                    let options = network.row(sector).iter().flat_map(|&b| open.take(b).members());
                    stack.push(Frame { options: options.collect(), next: 0, cost });
                }
            }
        }
        Ok(Listing::Complete)
    }
}
