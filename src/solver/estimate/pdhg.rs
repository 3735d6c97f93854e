//! Reflected Halpern PDHG for a flow whose vertices draw on shared batteries.
//!
//! Each vertex has a potential, the dual of its balance, and each battery a price. Flow grows on an
//! arc that gains more potential than its head costs; potentials follow the imbalance, and prices
//! the overdraft. An iteration is one pass over the arcs, in single precision, since memory sets its pace.

use itertools::izip;

use crate::solver::tuning::estimate::HEADROOM_PRICE;

pub(super) const SOURCE: u32 = 0;
pub(super) const SINK: u32 = 1;
/// The first vertex that has a balance and a battery.
pub(super) const INNER: usize = 2;

pub(super) struct Problem {
    pub arcs: Vec<(u32, u32)>,
    /// The battery of each vertex from [`INNER`] on.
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
    /// Runs `iterations` steps from `point`, which is also their anchor. An arc's flow moves in
    /// proportion to its `mobility`.
    pub fn improve(&self, point: &mut Iterate, mobility: &[f32], iterations: usize) {
        let (anchor, step) = (point.clone(), self.steps(mobility));
        let section_steps = self.section_steps(mobility);
        let mut lift = vec![0.0; point.potential.len()];
        let [mut entry, mut inflow, mut outflow] = [(); 3].map(|()| point.potential.clone());
        let mut load = point.price.clone();
        // A demand that is out of reach would raise prices for ever. Without a demand, letting them
        // overshoot saves rounds.
        let most_price = if self.demand.is_some() { 1.0 } else { f32::INFINITY };
        let damping: Vec<_> = izip!(&step.price, &self.capacity)
            .map(|(step, capacity)| {
                (1.0 + step * self.headroom * capacity / HEADROOM_PRICE).recip()
            })
            .collect();
        for iteration in 1..=iterations {
            // The last step is a plain one, so that every value ends within its range.
            let pull = 1.0 / (iteration + 1) as f32;
            let [of_next, of_old, of_anchor] = if iteration < iterations {
                [2.0 - 2.0 * pull, pull - 1.0, pull]
            } else {
                [1.0, 0.0, 0.0]
            };
            let advance = |value: &mut f32, next: f32, anchor: &f32| {
                *value = of_next * next + of_old * *value + of_anchor * anchor;
            };

            self.entry_potentials(point, &mut entry);
            [&mut inflow, &mut outflow, &mut load].into_iter().for_each(|sums| sums.fill(0.0));
            outflow[SINK as usize] = self.demand.unwrap_or(0.0);
            for (&(from, to), flow, step, anchor) in
                izip!(&self.arcs, &mut point.flow, &step.flow, &anchor.flow)
            {
                let next =
                    positive(*flow + step * (entry[to as usize] - point.potential[from as usize]));
                let reflected = 2.0 * next - *flow;
                outflow[from as usize] += reflected;
                inflow[to as usize] += reflected;
                advance(flow, next, anchor);
            }

            self.lift_potentials(&section_steps, &inflow, &outflow, &mut lift);
            for (potential, step, anchor, inflow, outflow, lift) in izip!(
                &mut point.potential,
                &step.potential,
                &anchor.potential,
                &inflow,
                &outflow,
                &lift
            ) {
                advance(potential, *potential + step * (outflow - inflow) + lift, anchor);
            }
            for (fine, step, anchor, inflow, (share, penalty)) in
                izip!(&mut point.fine, &step.fine, &anchor.fine, &inflow[INNER..], &self.limits)
            {
                let next = positive(*fine + step * (inflow - share));
                advance(fine, next - positive(next - penalty), anchor);
            }
            for (&battery, inflow) in izip!(&self.battery_of, &inflow[INNER..]) {
                load[battery as usize] += inflow;
            }
            for (price, step, anchor, load, capacity, damping) in
                izip!(&mut point.price, &step.price, &anchor.price, &load, &self.capacity, &damping)
            {
                let hard = *price + step * (load - capacity);
                let soft = (hard + step * self.headroom * capacity) * damping;
                let next = positive(soft + positive(hard - soft));
                advance(price, next - positive(next - most_price), anchor);
            }
        }
    }

    /// Where less than the demand crosses a section, all potentials beyond it rise.
    fn lift_potentials(&self, steps: &[f32], inflow: &[f32], outflow: &[f32], lift: &mut [f32]) {
        let Some(demand) = self.demand.filter(|_| !self.sections.is_empty()) else { return };
        let (mut start, mut crossing, mut rise) = (INNER, outflow[SOURCE as usize], 0.0);
        for (&end, step) in izip!(&self.sections, steps) {
            lift[start..end].fill(rise);
            let balances =
                izip!(&outflow[start..end], &inflow[start..end]).map(|(out, into)| out - into);
            crossing += balances.sum::<f32>();
            rise += step * (demand - crossing);
            start = end;
        }
        lift[start..].fill(rise);
        lift[SINK as usize] = rise;
    }

    /// The sections that an arc crosses.
    fn sections_between(&self, (from, to): (u32, u32)) -> std::ops::Range<usize> {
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

/// One instruction, unlike `f32::max`, which has to mind NaN.
fn positive(value: f32) -> f32 {
    if value > 0.0 { value } else { 0.0 }
}
