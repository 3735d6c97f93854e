//! A stretch of the belt, into which the flow outside it is given (`models/long-belts.md`).
//!
//! The estimate is good enough wherever batteries have room to spare. A window lets the exact method
//! share out the batteries at a bottleneck, and leaves all others as they are.

use itertools::Itertools;

use crate::geometry::Span;
use crate::network::{Network, PerSector, PerSensor, SectorIx};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};
use crate::solver::paths::Arc;
use crate::solver::tuning::strips::GATE_SLACK;

pub(crate) struct Window<'a> {
    whole: &'a Network,
    /// The sectors inside, and the *gates*: those across an edge that carry flow in or out. Each
    /// gate is a sensor of its own, which lasts a little longer than it carries flow now.
    pub network: Network,
    /// Each sector's index in the whole, unless it is a gate.
    inside: PerSector<Option<SectorIx>>,
}

impl<'a> Window<'a> {
    /// The window on `stretch`, given a `flow` that keeps roughly within `shares`.
    pub fn new(
        whole: &'a Network,
        stretch: Span,
        flow: &[(Arc, f64)],
        shares: &PerSector<f64>,
        deadline: &Deadline,
    ) -> Outcome<Self> {
        let (belt, span) = (whole.extent(), &whole.span);
        // An edge within half a sector of the belt's side would only cut off a few sectors.
        let margin = whole.typical_span() / 2.0;
        let is_before =
            |s: SectorIx| span[s].from <= stretch.from && stretch.from > belt.from + margin;
        let is_after = |s: SectorIx| span[s].to >= stretch.to && stretch.to < belt.to - margin;
        let is_inside = |s: SectorIx| !is_before(s) && !is_after(s);

        let (mut entering, mut leaving) = (whole.per_sector(0.0), whole.per_sector(0.0));
        for &(arc, amount) in flow {
            if let Some(gate) =
                arc.0.filter(|&s| is_before(s) && arc.1.is_none_or(|s| !is_before(s)))
            {
                entering[gate] += amount;
            }
            if let Some(gate) = arc.1.filter(|&s| is_after(s) && arc.0.is_none_or(|s| !is_after(s)))
            {
                leaving[gate] += amount;
            }
        }

        let mut sensors = Vec::new();
        for sensor in whole.sensors() {
            let (inner, outer): (Vec<_>, Vec<_>) =
                whole.sectors_of(sensor).partition(|&s| is_inside(s));
            for &gate in &outer {
                let carried = f64::max(entering[gate], leaving[gate]) * (1.0 + GATE_SLACK);
                let capacity = if whole.model.is_integer() { carried.round() } else { carried }
                    .min(shares[gate]);
                sensors.extend((capacity > 0.0).then(|| (capacity, vec![vec![gate]])));
            }
            let battery = whole.battery[sensor] - outer.iter().map(|&s| shares[s]).sum::<f64>();
            if !inner.is_empty() && battery > 0.0 {
                sensors.push((battery, inner.into_iter().map(|s| vec![s]).collect()));
            }
        }
        let mut network = whole.contract(&sensors, deadline)?;
        let members = sensors.into_iter().flat_map(|(_, groups)| groups).flatten().collect_vec();
        for (sector, &member) in network.sectors().zip(&members) {
            if is_before(member) {
                network.left.insert(sector);
            }
            if is_after(member) {
                network.right.insert(sector);
            }
        }
        let inside = members.into_iter().map(|s| is_inside(s).then_some(s)).collect();
        Ok(Self { whole, network, inside })
    }

    /// Replaces the shares of the sectors inside with the window's `own`.
    pub fn lift_shares(&self, own: &PerSector<f64>, shares: &mut PerSector<f64>) {
        for (sector, &share) in self.inside.iter().zip(own) {
            sector.iter().for_each(|&sector| shares[sector] = share);
        }
    }

    /// The prices of the sensors inside. They prove nothing until barriers have been priced with them.
    pub fn lift_prices(&self, own: &PerSensor<Price>) -> PerSensor<Price> {
        let mut prices = self.whole.per_sensor(Price::ZERO);
        for (sector, &sensor) in self.inside.iter().zip(&self.network.owner) {
            sector.iter().for_each(|&sector| prices[self.whole.owner[sector]] = own[sensor]);
        }
        prices
    }
}
