//! The cheapest barrier, at a price for each view.
//!
//! The search allows three things that a barrier may not do, and rules each out once a cheapest chain
//! has done it: to use two views of one sensor, to jump between the pieces of a view that has a
//! price, and on a ring to end beside another start than its own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use crate::geometry::Span;
use crate::network::{Block, Chain, Network, PerSector, PerSensor, SectorIx, SectorSet};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};

pub(super) struct Barrier {
    pub cost: Price,
    pub chain: Chain,
}

pub(super) struct BarrierSearch<'a> {
    pub network: &'a Network,
    deadline: &'a Deadline,
    /// Every barrier can be written so that it begins with one of these.
    starts: Vec<SectorIx>,
    /// The sectors that go all round a ring by themselves.
    alone: SectorSet,
}

/// The barriers that have `paid` for the views that `prices` makes free.
#[derive(Clone)]
struct Case<'a> {
    /// In groups, the starts that may still have a chain under the limit.
    starts: Vec<&'a [SectorIx]>,
    prices: PerSector<Price>,
    paid: Price,
    /// The pieces between which a chain may jump: those of the views that have a price, unless no
    /// barrier under the limit can come back to them.
    joined: SectorSet,
}

/// The end of a chain, with the earlier sectors whose sensors it still remembers having used.
struct Label {
    sector: SectorIx,
    parent: Option<usize>,
    used: Vec<SectorIx>,
}

impl<'a> BarrierSearch<'a> {
    pub fn new(network: &'a Network, deadline: &'a Deadline) -> Self {
        let alone = network.set_of(network.sectors().filter(|&it| network.closes(it, it)));
        if !network.is_ring() {
            return Self { network, deadline, starts: network.left.iter().collect(), alone };
        }
        // A chain round the ring changes sheets somewhere. It can begin at the lower end of that overlap.
        let second = network.set_of(network.sectors().filter(|&it| network.sheet_of(it) == 1));
        let changes_sheets = |sector: SectorIx| {
            let last = |block: &Block| block.within(&second).last();
            network.row(sector).iter().rev().find_map(last) > Some(sector)
        };
        let first = network.sectors().filter(|&sector| !second.contains(sector));
        let starts = first.filter(|&it| alone.contains(it) || changes_sheets(it)).collect();
        Self { network, deadline, starts, alone }
    }

    /// The cheapest barrier, if it costs less than `limit`. It pays once for all the pieces of a view.
    pub fn cheapest(&self, prices: PerSector<Price>, mut limit: Price) -> Outcome<Option<Barrier>> {
        let network = self.network;
        let joined =
            network.set_of(network.in_pieces.iter().filter(|&it| prices[it] > Price::ZERO));
        let mut cases =
            vec![Case { starts: vec![&self.starts], prices, paid: Price::ZERO, joined }];
        let mut best = None;
        while let Some(case) = cases.last_mut() {
            let Some(starts) = case.starts.pop() else {
                cases.pop();
                continue;
            };
            let Some(Barrier { cost, chain }) = self.without_clashes(starts, case, limit)? else {
                continue;
            };
            let (first, last) = (chain[0], chain[chain.len() - 1]);
            let is_open =
                network.is_ring() && !network.closes(first, last) && !self.alone.contains(last);
            let jump = chain.array_windows().find(|[from, to]| network.is_same_view(*from, *to));

            if is_open && starts.len() > 1 {
                case.starts.extend(<[_; 2]>::from(starts.split_at(starts.len() / 2)));
            } else if let Some(piece) = jump.map(|&[from, _]| from).or(is_open.then_some(first)) {
                // What follows takes all the starts that are left: a barrier's chain may then go
                // round by another start than it does now.
                case.starts.push(starts);
                let may_come_back = self.least_to_come_back_to(piece, case) < limit;
                network.pieces_of(piece).for_each(|piece| case.joined.remove(piece));
                if may_come_back {
                    let narrower = self.off_or_on(piece, case);
                    cases.splice(cases.len() - 1.., narrower);
                }
            } else {
                (limit, best) = (cost, Some(Barrier { cost, chain }));
            }
        }
        Ok(best)
    }

    /// The least that a barrier with two pieces of `view` can cost. It pays for each piece of another
    /// joined view at least that piece's part of the price.
    fn least_to_come_back_to(
        &self,
        view: SectorIx,
        Case { prices, paid, joined, .. }: &Case,
    ) -> Price {
        let network = self.network;
        let part = |sector: SectorIx| match prices[sector] {
            _ if network.is_same_view(sector, view) => Price::ZERO,
            Price(price) if joined.contains(sector) => {
                Price(price / network.piece_count(sector) as u64)
            }
            price => price,
        };
        let pieces = network.pieces_of(view).step_by(network.sheets());
        let distances =
            pieces.map(|piece| (piece, distances_from(piece, part, network))).collect_vec();
        let nearest = |from: &PerSector<Price>, side: &SectorSet| {
            side.iter().map(|sector| from[sector]).min().unwrap_or(Price::INFINITE)
        };
        let costs = distances.iter().permutations(2).map(|pair| {
            let ((_, from_first), (later, from_later)) = (pair[0], pair[1]);
            let rest = if network.is_ring() {
                from_first[later.twin()]
            } else {
                nearest(from_first, &network.left) + nearest(from_later, &network.right)
            };
            from_first[*later] + rest
        });
        *paid + prices[view] + costs.min().unwrap_or(Price::INFINITE)
    }

    /// A barrier either does without the view of `piece`, or pays for it and has all its pieces free.
    fn off_or_on<'c>(&self, piece: SectorIx, case: &Case<'c>) -> [Case<'c>; 2] {
        let (mut off, mut on) = (case.clone(), case.clone());
        on.paid = case.paid + case.prices[piece];
        for sector in self.network.pieces_of(piece) {
            (off.prices[sector], on.prices[sector]) = (Price::INFINITE, Price::ZERO);
        }
        [off, on]
    }

    /// Searches with a memory that grows until the cheapest chain has no two views of one sensor.
    fn without_clashes(
        &self,
        starts: &[SectorIx],
        case: &Case,
        limit: Price,
    ) -> Outcome<Option<Barrier>> {
        let network = self.network;
        self.deadline.check()?;
        let mut memory = network.per_sensor(Span::EMPTY);
        while let Some(found) = self.with_memory(starts, case, limit, &memory)? {
            let clashes = network.clashes(&found.chain).collect_vec();
            if clashes.is_empty() {
                return Ok(Some(found));
            }
            for (earlier, later) in clashes {
                let stretch = &mut memory[network.owner[found.chain[later]]];
                let spans = found.chain[earlier..=later].iter().map(|&it| network.span[it]);
                *stretch = spans.fold(*stretch, Span::join);
            }
            self.deadline.check()?;
        }
        Ok(None)
    }

    /// The cheapest complete chain that keeps to one view of a sensor while it stays on the stretch
    /// of the belt where that sensor is remembered.
    fn with_memory(
        &self,
        starts: &[SectorIx],
        Case { prices, paid, joined, .. }: &Case,
        limit: Price,
        memory: &PerSensor<Span>,
    ) -> Outcome<Option<Barrier>> {
        let (network, ends) = (self.network, self.ends(starts, joined));
        let mut open = SectorSet::full(network.sector_count());
        let (mut labels, mut labels_at) = (Vec::<Label>::new(), network.per_sector(Vec::new()));
        let mut queue = BinaryHeap::new();
        let (mut cost, mut parent, mut used) = (*paid, None, Vec::new());
        let mut next = starts.to_vec();
        let mut jumps = Vec::new();
        for turn in 0.. {
            self.deadline.check_sometimes(turn)?;
            let mut label = |sector: SectorIx, parent: Option<usize>| {
                // Earlier labels here cost no more, so one that has used no more is as good.
                let is_used =
                    |old: &SectorIx| used.iter().any(|&it| network.is_same_view(it, *old));
                let is_as_good = |&other: &usize| labels[other].used.iter().all(is_used);
                if !open.contains(sector) || labels_at[sector].iter().any(is_as_good) {
                    return None;
                } else if cost + prices[sector] >= limit {
                    open.remove(sector);
                    return None;
                }
                // Joined pieces remember alike, so that a label at one stands for its jumps too.
                let is_remembered = |&old: &SectorIx| {
                    let stretch = memory[network.owner[old]];
                    self.joined_with(sector, joined).any(|it| stretch.meets(network.span[it]))
                };
                let used = used.iter().copied().filter(is_remembered).collect_vec();
                if used.is_empty() {
                    open.remove(sector);
                } else {
                    labels_at[sector].push(labels.len());
                }
                queue.push(Reverse((cost + prices[sector], used.len(), labels.len())));
                labels.push(Label { sector, parent, used });
                Some(labels.len() - 1)
            };
            for sector in next.drain(..) {
                if !used.iter().any(|&old| network.is_clash(old, sector))
                    && let Some(entered) = label(sector, parent)
                    && joined.contains(sector)
                {
                    jumps.extend(self.joined_with(sector, joined).map(|piece| (piece, entered)));
                }
            }
            jumps.drain(..).for_each(|(piece, entered)| _ = label(piece, Some(entered)));

            let Some(Reverse((reached, _, index))) = queue.pop() else { break };
            let end = &labels[index];
            if ends.contains(end.sector) {
                let trail = std::iter::successors(Some(end), |it| Some(&labels[it.parent?]));
                let mut chain = trail.map(|label| label.sector).collect_vec();
                chain.reverse();
                return Ok(Some(Barrier { cost: reached, chain }));
            }
            (cost, parent) = (reached, Some(index));
            used.clone_from(&end.used);
            used.push(end.sector);
            next.extend(network.row(end.sector).iter().flat_map(|it| it.within(&open).members()));
        }
        Ok(None)
    }

    /// The pieces that a chain has once it has paid for `sector`.
    fn joined_with(&self, sector: SectorIx, joined: &SectorSet) -> impl Iterator<Item = SectorIx> {
        let (network, is_joined) = (self.network, joined.contains(sector));
        network.pieces_of(sector).filter(move |&piece| {
            piece == sector || (is_joined && network.sheet_of(piece) == network.sheet_of(sector))
        })
    }

    /// The sectors that complete a chain from one of the starts.
    fn ends(&self, starts: &[SectorIx], joined: &SectorSet) -> SectorSet {
        let network = self.network;
        if !network.is_ring() {
            return network.right.clone();
        }
        let mut ends = self.alone.clone();
        for start in starts.iter().flat_map(|&start| self.joined_with(start, joined)) {
            network.row(start.twin()).iter().for_each(|&block| ends.insert_all(block));
        }
        ends
    }
}

/// What the cheapest chain from a free `start` to each sector costs, clashes and all.
fn distances_from(
    start: SectorIx,
    price: impl Fn(SectorIx) -> Price,
    network: &Network,
) -> PerSector<Price> {
    let (mut costs, mut open) =
        (network.per_sector(Price::INFINITE), SectorSet::full(network.sector_count()));
    let mut queue = BinaryHeap::from([Reverse((Price::ZERO, start))]);
    open.remove(start);
    while let Some(Reverse((cost, sector))) = queue.pop() {
        costs[sector] = cost;
        let next = network.row(sector).iter().flat_map(|&block| open.take(block).members());
        queue.extend(next.map(|next| Reverse((cost + price(next), next))));
    }
    costs
}
