//! Lists the minimal barriers: those that need every sector they have.
//!
//! They are the chains with no shortcut. Only the first sector touches the left side, only the last
//! touches the right, and no sector overlaps any but its two neighbours.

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

/// A depth-first search for the minimal barriers that cost at most `limit`.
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
        network.left.iter().for_each(|sector| open.remove(sector));
        let mut stack =
            vec![Frame { options: network.left.iter().collect(), next: 0, cost: Price::ZERO }];
        let mut in_use = network.per_sensor(false);
        let mut chain = Vec::new();

        for turn in 0.. {
            deadline.check_sometimes(turn)?;
            let Some(frame) = stack.last_mut() else { break };
            let Some(&sector) = frame.options.get(frame.next) else {
                frame.options.iter().for_each(|&sector| open.insert(sector));
                stack.pop();
                if let Some(last) = chain.pop() {
                    in_use[network.owner[last]] = false;
                }
                continue;
            };
            frame.next += 1;
            let Some(rest) = effort.checked_sub(1) else { return Ok(Listing::Partial) };
            effort = rest;
            if in_use[network.owner[sector]] || !affordable(frame.cost, sector) {
                continue;
            }

            chain.push(sector);
            if network.right.contains(sector) {
                effort = effort.saturating_sub(chain.len());
                if visit(&chain).is_break() {
                    return Ok(Listing::Partial);
                }
                chain.pop();
            } else {
                in_use[network.owner[sector]] = true;
                let cost = frame.cost + prices[sector];
                let options = network.row(sector).iter().flat_map(|&b| open.take(b).members());
                stack.push(Frame { options: options.collect(), next: 0, cost });
            }
        }
        Ok(Listing::Complete)
    }
}
