//! Splits a flow into paths.

use super::Flow;
use crate::network::{Chain, Route, SectorIx};

impl Flow<'_> {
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
