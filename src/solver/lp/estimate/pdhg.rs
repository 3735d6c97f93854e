//! Reflected Halpern PDHG for a flow whose vertices draw on shared batteries.
//!
//! Each vertex has a potential, the dual of its balance, and each battery a price. Flow grows on an
//! arc that gains more potential than its head costs; potentials follow the imbalance, and prices
//! the overdraft. An iteration is one pass over the arcs.

use itertools::izip;

pub(super) const SOURCE: u32 = 0;
pub(super) const SINK: u32 = 1;
/// The first vertex that has a balance and a battery.
pub(super) const INNER: usize = 2;

/// Flow through a vertex beyond its `share` costs `penalty` a unit.
#[derive(Clone, Copy, Default)]
pub(crate) struct SoftLimit {
    pub share: f64,
    pub penalty: f64,
}

pub(super) struct Problem<'a> {
    pub arcs: Vec<(u32, u32)>,
    /// The battery of each vertex from [`INNER`] on.
    pub battery_of: Vec<usize>,
    pub capacity: &'a [f64],
    /// The soft limit of each vertex from [`INNER`] on.
    pub limits: Vec<SoftLimit>,
    /// The flow to carry with the least penalty. Without one, the flow is maximised.
    pub demand: Option<f64>,
}

#[derive(Clone)]
pub(super) struct Iterate {
    /// By arc.
    pub flow: Vec<f64>,
    /// By vertex. The sink's is what a unit of flow earns.
    pub potential: Vec<f64>,
    /// By battery.
    pub price: Vec<f64>,
    /// By soft limit: its dual, from zero to the penalty.
    pub fine: Vec<f64>,
}

impl Problem<'_> {
    /// Runs `iterations` steps from `point`, which is also their anchor. An arc's flow moves in
    /// proportion to its `mobility`.
    pub fn improve(&self, point: &mut Iterate, mobility: &[f64], iterations: usize) {
        let (anchor, step) = (point.clone(), self.steps(mobility));
        let [mut entry, mut inflow, mut outflow] = [(); 3].map(|()| point.potential.clone());
        let mut load = point.price.clone();
        for iteration in 1..=iterations {
            // The last step is a plain one, so that every value ends within its range.
            let pull = 1.0 / (iteration + 1) as f64;
            let [of_next, of_old, of_anchor] = if iteration < iterations {
                [2.0 - 2.0 * pull, pull - 1.0, pull]
            } else {
                [1.0, 0.0, 0.0]
            };
            let advance = |value: &mut f64, next: f64, anchor: &f64| {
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

            for (potential, step, anchor, inflow, outflow) in
                izip!(&mut point.potential, &step.potential, &anchor.potential, &inflow, &outflow)
            {
                advance(potential, *potential + step * (outflow - inflow), anchor);
            }
            for (fine, step, anchor, inflow, limit) in
                izip!(&mut point.fine, &step.fine, &anchor.fine, &inflow[INNER..], &self.limits)
            {
                let next = positive(*fine + step * (inflow - limit.share));
                advance(fine, next - positive(next - limit.penalty), anchor);
            }
            for (&battery, inflow) in izip!(&self.battery_of, &inflow[INNER..]) {
                load[battery] += inflow;
            }
            for (price, step, anchor, load, capacity) in
                izip!(&mut point.price, &step.price, &anchor.price, &load, self.capacity)
            {
                advance(price, positive(*price + step * (load - capacity)), anchor);
            }
        }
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
            izip!(&point.price, self.capacity).map(|(price, capacity)| price * capacity);
        gains.chain(of_batteries).sum()
    }

    /// Each vertex's potential before its price and its fine are paid.
    fn entry_potentials(&self, point: &Iterate, entry: &mut [f64]) {
        entry[SINK as usize] = point.potential[SINK as usize];
        for (entry, potential, fine, &battery) in
            izip!(&mut entry[INNER..], &point.potential[INNER..], &point.fine, &self.battery_of)
        {
            *entry = potential - fine - point.price[battery];
        }
    }

    /// Pock and Chambolle's diagonal step sizes, which converge for any positive mobilities: an arc's
    /// is its mobility over the number of its rows, and a row's is one over the mobility of its arcs.
    fn steps(&self, mobility: &[f64]) -> Iterate {
        let [mut potential, mut inward] =
            [(); 2].map(|()| vec![0.0; INNER + self.battery_of.len()]);
        for (&(from, to), mobility) in izip!(&self.arcs, mobility) {
            potential[from as usize] += mobility;
            potential[to as usize] += mobility;
            inward[to as usize] += mobility;
        }
        let (mut fine, mut price) = (inward.split_off(INNER), vec![0.0; self.capacity.len()]);
        izip!(&self.battery_of, &fine).for_each(|(&battery, inward)| price[battery] += inward);
        for step in
            itertools::chain!(&mut potential, &mut price, &mut fine).filter(|sum| **sum > 0.0)
        {
            *step = step.recip();
        }
        let (fixed_potentials, rows) = if self.demand.is_some() { (1, 4.0) } else { (INNER, 3.0) };
        potential[..fixed_potentials].fill(0.0);
        Iterate {
            flow: mobility.iter().map(|mobility| mobility / rows).collect(),
            potential,
            price,
            fine,
        }
    }
}

/// One instruction, unlike `f64::max`, which has to mind NaN.
fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}
