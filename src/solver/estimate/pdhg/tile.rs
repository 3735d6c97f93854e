//! One iteration on a run of batteries, their vertices, and the arcs that leave those.
//!
//! Vertices of about the same degree come in bundles of eight, with their first arcs side by side, then
//! their second, and so on. So all that concerns an arc's tail is a vector operation. This is the sliced
//! ELLPACK layout of sparse matrices.
#![allow(clippy::inline_always, reason = "only what is inlined is compiled for wider vectors")]

use std::ops::Range;

use itertools::izip;

use super::vector::{LANES, Places, Vector};

/// How a variable's next value is made of a plain step's, its last, and its anchor.
#[derive(Clone, Copy)]
pub(super) struct Blend(pub [f32; 3]);

#[derive(Clone, Copy, Default)]
pub(super) struct Variables {
    pub value: Vector,
    pub step: Vector,
    pub anchor: Vector,
}

impl Variables {
    pub fn set(&mut self, lane: usize, value: f32, step: f32) {
        (self.value.0[lane], self.anchor.0[lane], self.step.0[lane]) = (value, value, step);
    }

    #[inline(always)]
    fn stepped(&self, gradient: Vector) -> Vector {
        self.value + self.step * gradient
    }

    #[inline(always)]
    fn advance(&mut self, next: Vector, Blend([of_next, of_old, of_anchor]): Blend) {
        self.value = Vector::all(of_next) * next
            + Vector::all(of_old) * self.value
            + Vector::all(of_anchor) * self.anchor;
    }
}

/// An arc of each vertex of a bundle. A vertex that has no more gets one that never moves.
#[derive(Clone, Copy, Default)]
pub(super) struct Arcs {
    /// Counted from the first vertex that the tile reaches.
    pub heads: Places,
    pub flow: Variables,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Vertices {
    pub degree: usize,
    pub batteries: Places,
    pub potential: Variables,
    /// What leaves on no arc: the sink's demand.
    pub demand: Vector,
    pub outflow: Vector,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Limits {
    pub fine: Variables,
    pub share: Vector,
    pub penalty: Vector,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Batteries {
    pub price: Variables,
    pub capacity: Vector,
    /// The part of the capacity that is used only at a price, and how that slows the price.
    pub headroom: Vector,
    pub damping: Vector,
}

/// What one tile's arcs carry into the vertices that they reach.
#[derive(Default)]
pub(super) struct Delivery {
    /// Bundles, counted over all tiles.
    pub reach: Range<usize>,
    pub inflow: Vec<f32>,
}

#[derive(Default)]
pub(super) struct Tile {
    /// Its bundles, counted over all tiles.
    pub own: Range<usize>,
    pub vertices: Vec<Vertices>,
    pub arcs: Vec<Arcs>,
    /// For each bundle, or none at all.
    pub limits: Vec<Limits>,
    pub batteries: Vec<Batteries>,
    pub hop: f32,
    pub most_price: f32,
    /// Scratch space, by bundle and by battery.
    pub inflow: Vec<Vector>,
    pub by_battery: Vec<f32>,
}

impl Tile {
    /// The primal half of an iteration, given the `entry` potentials of all vertices.
    #[inline(always)]
    pub fn move_flows(&mut self, entry: &[f32], delivery: &mut Delivery, blend: Blend) {
        let inflow = &mut delivery.inflow[..];
        let entry = &entry[LANES * delivery.reach.start..][..inflow.len()];
        inflow.fill(0.0);
        let mut arcs = self.arcs.iter_mut();
        for tails in &mut self.vertices {
            let (potential, mut outflow) = (tails.potential.value, tails.demand);
            for Arcs { heads, flow } in arcs.by_ref().take(tails.degree) {
                let heads = *heads;
                let next = flow.stepped(Vector::gather(entry, &heads) - potential).positive();
                let reflected = next + next - flow.value;
                flow.advance(next, blend);
                outflow = outflow + reflected;
                reflected.add_at(inflow, &heads);
            }
            tails.outflow = outflow;
        }
    }

    /// The dual half, which also adds a `lift` to the potentials of each bundle.
    #[inline(always)]
    pub fn move_duals(&mut self, deliveries: &[Delivery], lift: &[f32], blend: Blend) {
        self.receive(deliveries);
        let load = &mut self.by_battery[..];
        load.fill(0.0);
        for (vertices, &inflow, &lift) in izip!(&mut self.vertices, &self.inflow, lift) {
            let next = vertices.potential.stepped(vertices.outflow - inflow) + Vector::all(lift);
            vertices.potential.advance(next, blend);
            inflow.add_at(load, &vertices.batteries);
        }
        for (Limits { fine, share, penalty }, &inflow) in izip!(&mut self.limits, &self.inflow) {
            fine.advance(fine.stepped(inflow - *share).positive().at_most(*penalty), blend);
        }
        for (batteries, &load) in izip!(&mut self.batteries, load.as_chunks().0) {
            let Batteries { price, capacity, headroom, damping } = batteries;
            let hard = price.stepped(Vector(load) - *capacity);
            let soft = (hard + price.step * *headroom) * *damping;
            let next = hard.at_least(soft).positive().at_most(Vector::all(self.most_price));
            price.advance(next, blend);
        }
    }

    #[inline(always)]
    fn receive(&mut self, deliveries: &[Delivery]) {
        self.inflow.fill(Vector::default());
        for Delivery { reach, inflow } in deliveries {
            let first = reach.start.max(self.own.start);
            let ours = self.inflow.iter_mut().skip(first - self.own.start);
            let theirs = inflow.as_chunks().0.iter().skip(first - reach.start);
            for (sum, &inflow) in ours.zip(theirs) {
                *sum = *sum + Vector(inflow);
            }
        }
    }

    /// Writes the potential of each of its vertices before its price and its fine are paid.
    #[inline(always)]
    pub fn write_entry(&mut self, entry: &mut [f32]) {
        for (price, batteries) in izip!(self.by_battery.as_chunks_mut().0, &self.batteries) {
            *price = (batteries.price.value + Vector::all(self.hop)).0;
        }
        let (entry, prices) = (entry.as_chunks_mut().0, &self.by_battery[..]);
        for (entry, vertices) in izip!(&mut *entry, &self.vertices) {
            *entry = (vertices.potential.value - Vector::gather(prices, &vertices.batteries)).0;
        }
        for (entry, limits) in izip!(entry, &self.limits) {
            *entry = (Vector(*entry) - limits.fine.value).0;
        }
    }
}
