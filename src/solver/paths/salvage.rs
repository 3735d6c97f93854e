//! Saves what it can of paths that use a sensor twice.

use super::Pricer;
use crate::network::{Chain, Network, Part, SectorIx};
use crate::run::{Deadline, Outcome};
use crate::solver::plan::{Plan, Route};

/// Turns paths of the Flow-Network into barriers, and returns them with the flow that was lost. A
/// path that uses a sensor twice is shortcut if a barrier remains among its sectors, else dropped.
pub(crate) fn salvage(network: &Network, routes: Vec<Route>, deadline: &Deadline) -> (Plan, f64) {
    let (mut kept, mut dropped) = (Plan::default(), 0.0);
    for Route { chain, amount } in routes.into_iter().filter(|route| route.amount > 0.0) {
        let barrier = if network.has_clash(&chain) {
            barrier_among(network, chain, deadline).unwrap_or(None)
        } else {
            Some(chain)
        };
        match barrier {
            Some(chain) => kept.routes.push(Route { chain, amount }),
            None => dropped += amount,
        }
    }
    (kept, dropped)
}

/// A barrier of only these sectors, if there is one.
pub(crate) fn barrier_among(
    network: &Network,
    mut sectors: Vec<SectorIx>,
    deadline: &Deadline,
) -> Outcome<Option<Chain>> {
    deadline.check()?;
    sectors.sort_unstable();
    let part = Part::new(network, sectors, deadline)?;
    Ok(Pricer::new(&part.network).any_barrier(deadline)?.map(|chain| part.lift_chain(&chain)))
}
