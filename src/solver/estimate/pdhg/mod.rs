//! Reflected Halpern PDHG for a flow whose vertices draw on shared batteries.
//!
//! Each vertex has a potential, the dual of its balance, and each battery a price. Flow grows on an
//! arc that gains more potential than its head costs; potentials follow the imbalance, and prices
//! the overdraft. An iteration is one pass over the arcs, in single precision. A large problem is cut
//! into tiles, which the threads share.

mod layout;
mod tile;
mod vector;

use std::ops::Range;

use itertools::{Itertools, izip};

use self::layout::Layout;
use self::tile::{Blend, Delivery, Tile};
use self::vector::{LANES, Vector};
use crate::cores::{self, vectorised};

pub(super) const SOURCE: u32 = 0;
pub(super) const SINK: u32 = 1;
/// The first vertex that has a balance and a battery.
pub(super) const INNER: usize = 2;

pub(super) struct Problem {
    /// Sorted by their tails.
    pub arcs: Vec<(u32, u32)>,
    /// The battery of each vertex from [`INNER`] on, ascending.
    pub battery_of: Vec<u32>,
    pub capacity: Vec<f32>,
    /// The share of each vertex from [`INNER`] on, and the penalty for exceeding it; or none at all.
    pub limits: Vec<(f32, f32)>,
    /// The flow to carry with the least penalty. Without one, the flow is maximised.
    pub demand: Option<f32>,
    /// The first vertex after each cross-section of the belt. The flow over each has to meet the demand.
    /// The balances imply that, but pass the news on by only an arc an iteration.
    pub sections: Vec<usize>,
    /// The share of each battery over which its price rises from nothing to [`HEADROOM_PRICE`].
    pub headroom: f32,
    /// What each vertex costs beside its price, so that no flow takes a needless detour.
    pub hop: f32,
}

#[derive(Clone)]
pub(super) struct Iterate {
    /// By arc.
    pub flow: Vec<f32>,
    /// By vertex. The sink's is what a unit of flow earns.
    pub potential: Vec<f32>,
    /// By battery.
    pub price: Vec<f32>,
    /// By soft limit: its dual, from zero to the penalty.
    pub fine: Vec<f32>,
}

impl Problem {
    /// The first vertices of all but the first of so many `parts`, which divide no battery.
    pub fn even_cuts(battery_of: &[u32], parts: usize) -> Vec<usize> {
        let battery_at = |part| battery_of.get(part * battery_of.len() / parts);
        let first_of = |battery: &u32| INNER + battery_of.partition_point(|it| it < battery);
        (1..parts).filter_map(battery_at).map(first_of).filter(|&it| it > INNER).dedup().collect()
    }

    /// Runs `iterations` steps from `point`, which is also their anchor. An arc's flow moves in
    /// proportion to its `mobility`.
    pub fn improve(&self, point: &mut Iterate, mobility: &[f32], iterations: usize) {
        let (layout, section_steps) = (Layout::new(self), self.section_steps(mobility));
        let (mut tiles, mut deliveries) = layout.tiles(point, &self.steps(mobility));
        let mut entry = vec![0.0; layout.seat_count()];
        let mut lift = vec![0.0; entry.len() / LANES];
        with_entries(&mut tiles, &mut entry).for_each(|(tile, entry)| tile.write_entry(entry));
        let sections = &layout.runs[..self.sections.len()];
        for iteration in 1..=iterations {
            // The last step is a plain one, so that every value ends within its range.
            let pull = 1.0 / (iteration + 1) as f32;
            let blend = Blend(if iteration < iterations {
                [2.0 - 2.0 * pull, pull - 1.0, pull]
            } else {
                [1.0, 0.0, 0.0]
            });
            let surpluses = cores::map(izip!(&mut tiles, &mut deliveries), |(tile, delivery)| {
                vectorised!(tile.move_flows(&entry, delivery, blend));
                sections.iter().map(|it| surplus(it, tile, delivery)).collect_vec()
            });
            self.lift_potentials(&layout.runs, &section_steps, &surpluses, &mut lift);
            cores::map(with_entries(&mut tiles, &mut entry), |(tile, entry)| {
                vectorised!(tile.move_duals(&deliveries, &lift[tile.own.clone()], blend));
                vectorised!(tile.write_entry(entry));
            });
        }
        layout.read_back(&tiles, point);
    }

    /// A demand that is out of reach would raise prices for ever. Without a demand, letting them
    /// overshoot saves rounds.
    fn most_price(&self) -> f32 {
        if self.demand.is_some() { 1.0 } else { f32::INFINITY }
    }

    /// Where less than the demand crosses a section, all potentials beyond it rise.
    fn lift_potentials(
        &self,
        runs: &[Range<usize>],
        steps: &[f32],
        surpluses: &[Vec<f32>],
        lift: &mut [f32],
    ) {
        let (demand, mut crossing, mut rise) = (self.demand.unwrap_or(0.0), 0.0, 0.0);
        for (section, step) in steps.iter().enumerate() {
            crossing += surpluses.iter().map(|of_tile| of_tile[section]).sum::<f32>();
            rise += step * (demand - crossing);
            lift[runs[section + 1].clone()].fill(rise);
        }
    }

    /// The sections that an arc crosses.
    fn sections_between(&self, (from, to): (u32, u32)) -> Range<usize> {
        let place = |vertex| match vertex {
            SINK => self.sections.len(),
            _ => self.sections.partition_point(|&first| first <= vertex as usize),
        };
        let (from, to) = (place(from), place(to));
        from.min(to)..from.max(to)
    }

    fn section_steps(&self, mobility: &[f32]) -> Vec<f32> {
        let mut sums = vec![0.0; self.sections.len()];
        for (&arc, mobility) in izip!(&self.arcs, mobility) {
            sums[self.sections_between(arc)].iter_mut().for_each(|sum| *sum += mobility);
        }
        sums.into_iter().map(|sum| if sum > 0.0 { sum.recip() } else { 0.0 }).collect()
    }

    /// The Lagrangian of the maximum flow. Its error is the product of the primal and the dual error,
    /// so it comes much closer to the optimum than the flow's value or the batteries' worth.
    pub fn lagrangian(&self, point: &Iterate) -> f64 {
        let mut entry = point.potential.clone();
        self.entry_potentials(point, &mut entry);
        let gains = izip!(&self.arcs, &point.flow).map(|(&(from, to), flow)| {
            flow * (entry[to as usize] - point.potential[from as usize])
        });
        let of_batteries =
            izip!(&point.price, &self.capacity).map(|(price, capacity)| price * capacity);
        gains.chain(of_batteries).map(f64::from).sum()
    }

    /// Each vertex's potential before its price and its fine are paid.
    fn entry_potentials(&self, point: &Iterate, entry: &mut [f32]) {
        entry[SINK as usize] = point.potential[SINK as usize];
        for (entry, potential, &battery) in
            izip!(&mut entry[INNER..], &point.potential[INNER..], &self.battery_of)
        {
            *entry = potential - point.price[battery as usize] - self.hop;
        }
        izip!(&mut entry[INNER..], &point.fine).for_each(|(entry, fine)| *entry -= fine);
    }

    /// Pock and Chambolle's diagonal step sizes, which converge for any positive mobilities: an arc's
    /// is its mobility over the number of its rows, and a row's is one over the mobility of its arcs.
    fn steps(&self, mobility: &[f32]) -> Iterate {
        let [mut potential, mut inward] =
            [(); 2].map(|()| vec![0.0; INNER + self.battery_of.len()]);
        for (&(from, to), mobility) in izip!(&self.arcs, mobility) {
            potential[from as usize] += mobility;
            potential[to as usize] += mobility;
            inward[to as usize] += mobility;
        }
        let (mut fine, mut price) = (inward.split_off(INNER), vec![0.0; self.capacity.len()]);
        izip!(&self.battery_of, &fine)
            .for_each(|(&battery, inward)| price[battery as usize] += inward);
        for step in
            itertools::chain!(&mut potential, &mut price, &mut fine).filter(|sum| **sum > 0.0)
        {
            *step = step.recip();
        }
        let (fixed_potentials, rows) = if self.demand.is_some() { (1, 4.0) } else { (INNER, 3.0) };
        potential[..fixed_potentials].fill(0.0);
        Iterate {
            flow: izip!(&self.arcs, mobility)
                .map(|(&arc, mobility)| mobility / (rows + self.sections_between(arc).len() as f32))
                .collect(),
            potential,
            price,
            fine,
        }
    }
}

/// Each tile with its part of the `entry` potentials.
fn with_entries<'a>(
    tiles: &'a mut [Tile],
    mut entry: &'a mut [f32],
) -> impl Iterator<Item = (&'a mut Tile, &'a mut [f32])> {
    tiles.iter_mut().map(move |tile| {
        let own = entry.split_off_mut(..LANES * tile.own.len());
        (tile, own.unwrap_or_default())
    })
}

/// How much more a tile's arcs take out of some `bundles` than they bring in.
fn surplus(bundles: &Range<usize>, tile: &Tile, delivery: &Delivery) -> f32 {
    let among = |all: &Range<usize>| {
        let [start, end] = [bundles.start, bundles.end].map(|it| it.clamp(all.start, all.end));
        start - all.start..end - all.start
    };
    let outflows = tile.vertices[among(&tile.own)].iter().map(|it| it.outflow);
    let inflows = delivery.inflow.as_chunks().0[among(&delivery.reach)].iter();
    let outflow = outflows.fold(Vector::default(), |sum, outflow| sum + outflow);
    inflows.fold(outflow, |sum, &inflow| sum - Vector(inflow)).0.iter().sum()
}
