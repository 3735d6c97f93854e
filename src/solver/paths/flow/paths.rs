//! Splits a flow into paths.

use super::{Flow, Inflow};
use crate::network::{Chain, SectorIx};
use crate::problem::TimeModel;
use crate::run::{Deadline, Outcome};
use crate::solver::paths::Splice;
use crate::solver::plan::{Plan, Route};

impl<'a> Flow<'a> {
    /// The flow as chains that have no shortcut, and that use a sensor twice only where that is hard
    /// to avoid. No arc may enter a sector at the left side or leave one at the right.
    ///
    /// On a long belt, a chain that empties an arc leaves an odd amount on hundreds of others. There the
    /// flow is taken apart in the powers of two that [`Flow::fill`] made it of.
    pub fn into_plan(self, deadline: &Deadline) -> Outcome<Plan> {
        let (mut splice, value) = (self.splice(), self.value());
        let mut width = TimeModel::Continuous.step_within(value);
        while self.network.is_long()
            && splice.plan.lifetime() < value
            && width > Plan::NOISE * value / 1024.0
        {
            splice.take_multiples(width, deadline)?;
            width /= 2.0;
        }
        splice.finish(deadline)
    }

    fn splice(&self) -> Splice<'a> {
        let arcs = self.inflows.iter_enumerated().flat_map(|(to, inflows)| {
            let is_segment =
                move |inflow: &&Inflow| inflow.from.is_some() || self.network.right.contains(to);
            let segment = move |&Inflow { from, amount }| Route {
                chain: from.into_iter().chain([to]).collect(),
                amount,
            };
            inflows.iter().filter(is_segment).map(segment)
        });
        Splice::new(self.network, arcs.collect())
    }

    /// The flow as chains from side to side. A chain may use two sectors of one sensor. Flow that
    /// only runs in a circle is left out.
    pub fn into_routes(mut self) -> Vec<Route> {
        let mut routes = Vec::new();
        let mut position = self.network.per_sector(None);
        for end in self.network.right.iter() {
            while self.to_sink[end] > 0.0 {
                // Walk against the flow until the source, a circle, or a rounding error's dead end.
                let mut trail: Chain = Vec::new();
                let mut from = Some(end);
                while let Some(sector) = from.filter(|&sector| position[sector].is_none()) {
                    position[sector] = Some(trail.len());
                    trail.push(sector);
                    from = self.inflows[sector].first().map_or(Some(sector), |inflow| inflow.from);
                }
                let circle = from.and_then(|sector| position[sector]);
                trail.iter().for_each(|&sector| position[sector] = None);

                match circle {
                    None => {
                        let amount = self.withdraw(&trail, None, self.to_sink[end]);
                        self.to_sink[end] -= amount;
                        trail.reverse();
                        routes.push(Route { chain: trail, amount });
                    }
                    Some(start) if start + 1 < trail.len() => {
                        self.withdraw(&trail[start..], from, f64::INFINITY);
                    }
                    Some(0) => self.to_sink[end] = 0.0,
                    Some(dead_end) => {
                        self.withdraw(&trail[dead_end - 1..dead_end], from, f64::INFINITY);
                    }
                }
            }
        }
        routes
    }

    /// Takes as much as it can, up to `most`, off the arcs along `trail`, which runs against the
    /// flow and is fed by `origin`.
    fn withdraw(&mut self, trail: &[SectorIx], origin: Option<SectorIx>, most: f64) -> f64 {
        let arcs = || trail[1..].iter().copied().map(Some).chain([origin]).zip(trail);
        let amount = arcs().map(|(from, &to)| self.carried(from, to)).fold(most, f64::min);
        arcs().for_each(|(from, &to)| self.add(from, Some(to), -amount));
        amount
    }
}
