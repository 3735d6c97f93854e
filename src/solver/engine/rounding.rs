//! From an LP solution to whole shares, and from those to a schedule.

use itertools::Itertools;

use super::limits::Limits;
use crate::network::{Network, PerSector, SectorIx, SensorIx};
use crate::run::{Deadline, Outcome};
use crate::solver::paths::{Arcs, Flow};
use crate::solver::plan::Plan;
use crate::solver::tuning::lp::LOANS;

/// How long an LP solution has each sector on.
pub(crate) struct Usage<'a> {
    network: &'a Network,
    time: PerSector<f64>,
}

pub(super) fn is_fractional(value: f64) -> bool {
    (value - value.round()).abs() > Plan::WHOLE
}

impl<'a> Usage<'a> {
    pub fn new(network: &'a Network, time: PerSector<f64>) -> Self {
        Self { network, time }
    }

    /// The use of each view, at its first piece.
    pub(super) fn of_views(network: &'a Network, plan: &Plan) -> Self {
        let mut time = network.per_sector(0.0);
        for (sector, used) in network.sectors().zip(plan.usage(network)) {
            time[network.first_piece(sector)] += used;
        }
        Self { network, time }
    }

    pub(super) fn of(&self, sector: SectorIx) -> f64 {
        self.time[sector]
    }

    /// The sectors whose use is fractional, of the sensors whose battery would not cover all their
    /// uses rounded up. If there are none, whole shares exist that hold the LP solution.
    pub(super) fn contested(&self, limits: &Limits) -> Vec<SectorIx> {
        let network = self.network;
        let kept = |sector: SectorIx| limits.kept(sector);
        let need = |sector: SectorIx| (self.time[sector] - Plan::WHOLE).ceil().max(kept(sector));
        let is_short =
            |&s: &SensorIx| network.sectors_of(s).map(need).sum::<f64>() > network.battery[s];
        let sectors = network.sensors().filter(is_short).flat_map(|s| network.sectors_of(s));
        sectors.filter(|&s| is_fractional(self.time[s]) && self.time[s] > kept(s)).collect()
    }

    /// Each battery shared out in proportion to these uses, in integer time in whole slots.
    pub fn shares(&self) -> PerSector<f64> {
        self.network.sensors().flat_map(|sensor| self.shares_of(sensor)).collect()
    }

    fn shares_of(&self, sensor: SensorIx) -> Vec<f64> {
        let battery = self.network.battery[sensor];
        let uses = self.network.sectors_of(sensor).map(|s| self.time[s]).collect_vec();
        let load: f64 = uses.iter().sum();
        let portions = |whole: f64| {
            uses.iter().map(move |used| if load > 0.0 { whole * (used / load) } else { 0.0 })
        };
        if !self.network.model.is_integer() {
            return portions(battery).collect();
        }

        // Round down, and then up while the battery lasts, the largest remainders first.
        let wanted = portions(load.min(battery)).collect_vec();
        let mut shares = wanted.iter().map(|used| (used + Plan::WHOLE).floor()).collect_vec();
        let left = |shares: &[f64]| (battery - shares.iter().sum::<f64>()).max(0.0);
        let remainders = wanted.iter().zip(&shares).map(|(used, share)| used - share).enumerate();
        let largest =
            remainders.filter(|&(_, r)| r > Plan::WHOLE).sorted_by(|a, b| b.1.total_cmp(&a.1));
        largest.take(left(&shares) as usize).for_each(|(index, _)| shares[index] += 1.0);

        // What is to spare gives the flow room to make up for the roundings elsewhere.
        let extras = portions(left(&shares));
        shares.iter_mut().zip(extras).for_each(|(share, extra)| *share += extra.floor());
        if let Some(busiest) = uses.iter().position_max_by(|a, b| a.total_cmp(b)) {
            shares[busiest] += left(&shares);
        }
        shares
    }
}

/// A maximum flow within the shares, where a sector may borrow what its siblings leave, and the
/// place along the belt that holds it back. The flow is whole if the shares are, and no less than
/// any LP solution that they hold.
pub(crate) fn flow_within<'a>(
    network: &'a Network,
    shares: PerSector<f64>,
    deadline: &Deadline,
) -> Outcome<(Flow<'a>, Option<f64>)> {
    let mut flow = Flow::new(network, shares, Arcs::Both);
    let mut cut = flow.fill(deadline)?;
    for _ in 0..LOANS {
        if !flow.lend_to(&cut) {
            break;
        }
        cut = flow.refill(cut, deadline)?;
    }
    let place = flow.place_of(&cut);
    Ok((flow, place))
}
