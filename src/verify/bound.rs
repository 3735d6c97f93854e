//! Checks a certificate: no barrier may be so cheap that the batteries could pay for more lifetime
//! than the bound.
//!
//! This is a second, plainer implementation of the search in `models/pricing.md`. Prices are whole
//! numbers, so in integer time the check is exact.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use itertools::Itertools;

use super::cells::Cells;
use crate::error::{Error, Result, check_cells, check_overlaps};
use crate::geometry::{Atlas, Ground, Pieces, Sector, Span, Vertex};
use crate::problem::{Certificate, Fault, Instance, Price, Sensor, Solution};
use crate::run::Cancel;

pub(super) fn check_prices(
    instance: &Instance,
    solution: &Solution,
    certificate: &Certificate,
    cancel: &Cancel,
) -> Result<()> {
    let Certificate { ref prices, price_bound: bound, ref cells, .. } = *certificate;
    let (model, barriers) = (solution.time_model, solution.coverage.barriers.get() as usize);
    let is_bad = |(id, price): &(&String, &f64)| **price < 0.0 || instance.index_of(id).is_none();
    if let Some((id, _)) = prices.iter().find(is_bad) {
        return Err(Fault::BadPrice { id: id.clone() }.into());
    }
    let charged = instance.sensors().iter().filter(|sensor| model.units(sensor.lifetime) > 0.0);
    let sensors = instance.in_order(charged);
    let price = |sensor: &&Sensor| Price::from_f64(prices.get(&sensor.id).copied().unwrap_or(0.0));
    let mut prices = sensors.iter().map(price).collect_vec();

    // The least cost of a barrier at which the prices prove the bound, by bisection.
    let proves = |cheapest| {
        let batteries = sensors.iter().map(|sensor| model.units(sensor.lifetime));
        let proved = Price::bound_for(
            barriers,
            batteries.zip(prices.iter().copied()),
            Price(cheapest),
            model,
        );
        model.meets(model.units(bound), proved)
    };
    let least = (0..64).rev().fold(u64::MAX, |least, bit| {
        if proves(least - (1 << bit)) { least - (1 << bit) } else { least }
    });
    if least == u64::MAX {
        // No cost would do, so the bound holds only if there is no barrier at all.
        prices.fill(Price::ZERO);
    }

    let cells = solution.coverage.pan.then(|| Cells::new(instance, cells)).transpose()?;
    let views = sensors.iter().map(|sensor| match &cells {
        Some(cells) => cells.views(sensor),
        None => sensor.sectors().collect(),
    });
    let graph = Graph::new(instance.ground(), views, cancel)?;
    match graph.barrier_cheaper_than(Price(least), &prices, cancel)? {
        None => Ok(()),
        Some(chain) => {
            let ids =
                chain.iter().take(20).map(|&sector| &sensors[graph.owner[sector]].id).join(" ");
            let barrier = if chain.len() > 20 { ids + " ..." } else { ids };
            Err(Fault::CheapBarrier { claimed: bound, barrier }.into())
        }
    }
}

struct Graph {
    vertices: Vec<Vertex>,
    is_perimeter: bool,
    owner: Vec<usize>,
    neighbours: Vec<Vec<u32>>,
}

/// The end of a chain, with the sensors that it still remembers having used.
struct Label {
    sector: usize,
    parent: Option<usize>,
    used: Vec<usize>,
}

impl Graph {
    /// The overlaps among the views of each of the `sensors`. Every real barrier holds a chain of it.
    fn new(
        ground: &Ground,
        sensors: impl Iterator<Item = Vec<Sector>>,
        cancel: &Cancel,
    ) -> Result<Self> {
        let (mut atlas, mut owner) = (Atlas::new(ground, Pieces::Joined), Vec::new());
        for (index, views) in sensors.enumerate() {
            stop_if(cancel)?;
            atlas.add_sensor(views, cancel)?;
            check_cells(atlas.cells)?;
            owner.resize(atlas.vertices.len(), index);
        }
        let (index, ranges) = (atlas.index(), atlas.sensors.clone());
        let (mut neighbours, mut overlaps) = (vec![Vec::new(); owner.len()], 0);
        for (sector, later) in
            (0..).zip(ranges.into_iter().flat_map(|own| index.later_overlaps(own, cancel)))
        {
            stop_if(cancel)?;
            let later = later?;
            overlaps += later.len();
            check_overlaps(overlaps)?;
            later.iter().for_each(|&other| neighbours[other as usize].push(sector));
            neighbours[sector as usize].extend(later);
        }
        let is_perimeter = ground.period().is_some();
        Ok(Self { vertices: atlas.vertices.clone(), is_perimeter, owner, neighbours })
    }

    /// Where the chains of each search begin. A belt needs one search, from its left side.
    ///
    /// A perimeter needs one for each sector that goes round, or overlaps a later one on the other
    /// sheet, since every chain from a sector to its twin holds one of those.
    fn starts(&self) -> Vec<Vec<u32>> {
        let numbered = (0..).zip(&self.vertices);
        if !self.is_perimeter {
            return vec![numbered.filter(|(_, it)| it.reach.left).map(|(at, _)| at).collect()];
        }
        let crosses =
            |at: u32| self.neighbours[at as usize].iter().any(|&it| it > at && it % 2 == 1);
        let starts = numbered.step_by(2).filter(|&(at, it)| it.reach.round || crosses(at));
        starts.map(|(at, _)| vec![at]).collect()
    }

    /// Whether a chain that began among the `starts` is complete with `sector`.
    fn completes(&self, starts: &[u32], sector: usize) -> bool {
        let reach = self.vertices[sector].reach;
        let closes = || self.neighbours[sector].binary_search(&(starts[0] ^ 1)).is_ok();
        reach.right || reach.round || (self.is_perimeter && closes())
    }

    /// Searches with a memory that grows until the cheapest chain repeats no sensor or is too dear.
    fn barrier_cheaper_than(
        &self,
        limit: Price,
        prices: &[Price],
        cancel: &Cancel,
    ) -> Result<Option<Vec<usize>>> {
        for starts in self.starts() {
            let mut memory = vec![Span::EMPTY; prices.len()];
            while let Some(chain) =
                self.chain_cheaper_than(limit, &starts, prices, &memory, cancel)?
            {
                let (mut last_seen, mut is_barrier) = (HashMap::new(), true);
                for (position, &sector) in chain.iter().enumerate() {
                    let sensor = self.owner[sector];
                    if let Some(earlier) = last_seen.insert(sensor, position) {
                        let spans =
                            chain[earlier..=position].iter().map(|&s| self.vertices[s].span);
                        memory[sensor] = spans.fold(memory[sensor], Span::join);
                        is_barrier = false;
                    }
                }
                if is_barrier {
                    return Ok(Some(chain));
                }
            }
        }
        Ok(None)
    }

    /// The cheapest complete chain that repeats no sensor while it stays on the stretch of
    /// the belt where that sensor is remembered.
    fn chain_cheaper_than(
        &self,
        limit: Price,
        starts: &[u32],
        prices: &[Price],
        memory: &[Span],
        cancel: &Cancel,
    ) -> Result<Option<Vec<usize>>> {
        let mut labels: Vec<Label> = Vec::new();
        let mut labels_at: Vec<Vec<usize>> = vec![Vec::new(); self.owner.len()];
        let mut queue = BinaryHeap::new();
        let (mut cost, mut parent, mut used, mut successors) =
            (Price::ZERO, None, Vec::new(), starts);
        loop {
            stop_if(cancel)?;
            for sector in successors.iter().map(|&sector| sector as usize) {
                let (sensor, span) = (self.owner[sector], self.vertices[sector].span);
                // Earlier labels here cost no more, so one that has used no more is as good.
                let is_as_good = |&other: &usize| {
                    labels[other].used.iter().all(|s| *s == sensor || used.contains(s))
                };
                if labels_at[sector].iter().any(is_as_good)
                    || used.contains(&sensor)
                    || cost + prices[sensor] >= limit
                {
                    continue;
                }
                let used = used
                    .iter()
                    .copied()
                    .chain([sensor])
                    .filter(|&s| memory[s].meets(span))
                    .collect_vec();
                labels_at[sector].push(labels.len());
                queue.push(Reverse((cost + prices[sensor], used.len(), labels.len())));
                labels.push(Label { sector, parent, used });
            }
            let Some(Reverse((reached, _, index))) = queue.pop() else { return Ok(None) };
            let label = &labels[index];
            if self.completes(starts, label.sector) {
                let trail =
                    std::iter::successors(Some(label), |label| label.parent.map(|p| &labels[p]));
                let mut chain = trail.map(|label| label.sector).collect_vec();
                chain.reverse();
                return Ok(Some(chain));
            }
            (cost, parent, successors) = (reached, Some(index), &self.neighbours[label.sector]);
            used.clone_from(&label.used);
        }
    }
}

fn stop_if(cancel: &Cancel) -> Result<()> {
    if cancel.is_cancelled() { Err(Error::Stopped) } else { Ok(()) }
}
