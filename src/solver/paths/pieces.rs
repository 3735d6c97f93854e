//! The cheapest barrier when a view in pieces is paid for only once (`models/pricing.md`).
//!
//! The search joins the pieces of each view that has a price, which is a relaxation. If the cheapest
//! chain then jumps from one piece to another, it parts the views that no cheap barrier can come back
//! to, and failing that splits the problem on the view of the jump.

use itertools::Itertools;

use super::{Cheapest, Dijkstra, Distances, Pricer, Repeats, barrier_among};
use crate::network::{Chain, Network, PerSector, SectorIx, SectorSet};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};

/// The cheapest barrier under `limit`. The search is cut short after `effort` cases, and the search
/// within one case after `effort` runs of Dijkstra's algorithm.
pub(crate) fn cheapest_barrier(
    network: &Network,
    prices: &PerSector<Price>,
    limit: Price,
    effort: usize,
    deadline: &Deadline,
) -> Outcome<Cheapest> {
    let mut cases = vec![Case::new(network, prices)];
    let (mut best, mut unsettled) = (Cheapest { cost: limit, chain: None }, limit);
    for _ in 0..effort {
        let Some(mut case) = cases.pop() else { break };
        if case.least >= best.cost {
            continue;
        }
        let Cheapest { cost, chain } = case.relaxed(best.cost, effort, deadline)?;
        case.least = cost;
        match chain.map(|chain| case.realise(chain, deadline)).transpose()? {
            None => unsettled = unsettled.min(cost),
            Some(Ok(barrier)) => best = Cheapest { cost, chain: Some(barrier) },
            Some(Err(view)) => {
                case.part_views(view, best.cost, effort, deadline)?;
                if case.joined.contains(view) {
                    cases.extend(case.off_or_on(view));
                } else {
                    cases.push(case);
                }
            }
        }
    }
    let cost = cases.iter().map(|case| case.least).fold(unsettled.min(best.cost), Price::min);
    Ok(Cheapest { cost, ..best })
}

/// The barriers that have `paid` for the views that `prices` makes free.
#[derive(Clone)]
struct Case<'a> {
    network: &'a Network,
    prices: PerSector<Price>,
    paid: Price,
    /// The pieces of the views that a barrier under the limit may hold twice, and that have a price.
    joined: SectorSet,
    /// None of the barriers costs less.
    least: Price,
}

impl<'a> Case<'a> {
    fn new(network: &'a Network, prices: &PerSector<Price>) -> Self {
        let has_price = |&it: &SectorIx| Price::ZERO < prices[it] && prices[it] < Price::INFINITE;
        let joined = network.set_of(network.in_pieces.iter().filter(has_price));
        Self { network, prices: prices.clone(), paid: Price::ZERO, joined, least: Price::ZERO }
    }

    /// The cheapest chain under `limit` if the pieces of each joined view touched.
    fn relaxed(&self, limit: Price, runs: usize, deadline: &Deadline) -> Outcome<Cheapest> {
        let search = |network, prices: &PerSector<Price>| {
            let found =
                Pricer::new(network).cheapest_within(runs, prices, limit - self.paid, deadline);
            found.map(|found| Cheapest { cost: self.paid + found.cost, ..found })
        };
        if self.joined.iter().next().is_none() {
            return search(self.network, &self.prices);
        }
        let part = self.network.joined(&self.joined, deadline)?;
        let prices = part.network.sectors().map(|it| self.prices[part.lift_sector(it)]).collect();
        let found = search(&part.network, &prices)?;
        Ok(Cheapest { chain: found.chain.map(|chain| part.lift_chain(&chain)), ..found })
    }

    /// A barrier among the views of a relaxed chain, or else a view in which that jumps.
    fn realise(&self, chain: Chain, deadline: &Deadline) -> Outcome<Result<Chain, SectorIx>> {
        let Self { network, joined, .. } = self;
        let Some(first) = chain.iter().copied().find(|&it| joined.contains(it)) else {
            return Ok(Ok(chain));
        };
        let pieces = chain.iter().flat_map(|&view| network.pieces_of(view)).unique().collect();
        let meets =
            |piece, view| network.pieces_of(view).any(|other| network.overlap(piece, other));
        let is_jump = |&&[before, view, after]: &&[SectorIx; 3]| {
            joined.contains(view)
                && !network.pieces_of(view).any(|it| meets(it, before) && meets(it, after))
        };
        let jump = || chain.array_windows().find(is_jump).map_or(first, |&[_, view, _]| view);
        Ok(barrier_among(network, pieces, deadline)?.ok_or_else(jump))
    }

    /// Tries to part the pieces of up to `most` joined views, and of `last` after all the others.
    fn part_views(
        &mut self,
        last: SectorIx,
        limit: Price,
        most: usize,
        deadline: &Deadline,
    ) -> Outcome {
        let network = self.network;
        let others = self.joined.iter().filter(|&it| network.first_piece(it) == it);
        let others = others.filter(|&it| !network.is_same_view(it, last)).take(most - 1);
        for view in others.chain([last]).collect_vec() {
            deadline.check()?;
            if self.least_to_come_back_to(view) >= limit {
                network.pieces_of(view).for_each(|piece| self.joined.remove(piece));
            }
        }
        Ok(())
    }

    /// The least that a barrier with two pieces of `view` can cost. It pays for each piece of another
    /// joined view at least that piece's part of the price.
    fn least_to_come_back_to(&self, view: SectorIx) -> Price {
        let Self { network, prices, joined, .. } = self;
        let part = |sector: SectorIx| match prices[sector] {
            _ if network.is_same_view(sector, view) => Price::ZERO,
            Price(price) if joined.contains(sector) => {
                Price(price / network.piece_count(sector) as u64)
            }
            price => price,
        };
        let parts = network.sectors().map(part).collect();
        let sides = (!network.is_ring()).then(|| Distances::new(network, &parts, Repeats::Allow));
        let (mut onward, mut least) = (Dijkstra::new(network), Price::INFINITE);
        for [first, later] in network.pieces_of(view).step_by(network.sheets()).array_combinations()
        {
            onward.open.insert_range(0..network.sector_count());
            onward.search(std::iter::once(first), |_| false, |it| parts[it], Repeats::Allow);
            let rest = match &sides {
                Some(sides) => {
                    let via = |from, to| sides.via_arc((Some(from), Some(to)));
                    via(first, later).min(via(later, first))
                }
                None => onward.cost(later.twin()),
            };
            least = least.min(onward.cost(later) + rest);
        }
        self.paid + prices[view] + least
    }

    /// A barrier either does without a view, or pays for it and has all its pieces free.
    fn off_or_on(mut self, view: SectorIx) -> [Self; 2] {
        let (pieces, price) = (self.network.pieces_of(view), self.prices[view]);
        pieces.clone().for_each(|piece| self.joined.remove(piece));
        let (mut off, mut on) = (self.clone(), Self { paid: self.paid + price, ..self });
        pieces.for_each(|piece| {
            (off.prices[piece], on.prices[piece]) = (Price::INFINITE, Price::ZERO);
        });
        [off, on]
    }
}
