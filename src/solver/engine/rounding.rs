//! From an LP solution to whole shares, and from those to a schedule.

use itertools::Itertools;
use smallvec::SmallVec;

use super::Bounds;
use super::limits::Limits;
use crate::network::{Network, PerSector, SectorIx, SensorIx};
use crate::run::{Deadline, Outcome};
use crate::solver::paths::{Arcs, Flow};
use crate::solver::plan::Plan;
use crate::solver::tuning::estimate::{COARSEST_GRAIN, GRAIN_PER_GAP};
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
        self.shares_by(|_| self.network.model.is_integer().then_some(1.0))
    }

    /// The same for uses that are only estimates. Shares of few binary digits let a flow be found sooner,
    /// and split into fewer barriers, so they are only as fine as the gap of the `bounds` calls for.
    pub fn rough_shares(&self, bounds: &Bounds) -> PerSector<f64> {
        let (model, goal) = (self.network.model, bounds.goal());
        let part = COARSEST_GRAIN.min(GRAIN_PER_GAP * bounds.gap() / goal);
        self.shares_by(|battery| Some(model.step_within(part * battery.min(goal))))
    }

    fn shares_by(&self, grain_of: impl Fn(f64) -> Option<f64>) -> PerSector<f64> {
        let mut shares = self.time.clone();
        for (sensor, &battery) in self.network.battery.iter_enumerated() {
            let own = &mut shares.raw[self.network.range_of(sensor)];
            let load: f64 = own.iter().sum();
            match grain_of(battery).filter(|&grain| grain > 0.0) {
                Some(grain) => share_out(battery, grain, own),
                None if load > 0.0 => own.iter_mut().for_each(|it| *it = battery * (*it / load)),
                None => {}
            }
        }
        shares
    }
}

/// Turns the uses of one `battery` into shares that are whole multiples of `grain`, but for the busiest.
fn share_out(battery: f64, grain: f64, shares: &mut [f64]) {
    let uses: SmallVec<[f64; 8]> = SmallVec::from_slice(shares);
    let load: f64 = uses.iter().sum();
    let portion = |at: usize, whole: f64| if load > 0.0 { whole * (uses[at] / load) } else { 0.0 };
    let left = |shares: &[f64]| (battery - shares.iter().sum::<f64>()).max(0.0);

    // Round down, and then up while the battery lasts, the largest remainders first.
    let (mut remainders, mut grains) = (SmallVec::<[_; 8]>::new(), (battery / grain).floor());
    for (at, share) in shares.iter_mut().enumerate() {
        let wanted = portion(at, load.min(battery)) / grain;
        let whole = (wanted + Plan::WHOLE).floor().min(grains);
        grains -= whole;
        remainders.extend((wanted - whole > Plan::WHOLE).then_some((at, wanted - whole)));
        *share = grain * whole;
    }
    remainders.sort_by(|a, b| b.1.total_cmp(&a.1));
    remainders.into_iter().take(grains as usize).for_each(|(at, _)| shares[at] += grain);

    // What is to spare gives the flow room to make up for the roundings elsewhere.
    let spare = left(shares) / grain;
    shares.iter_mut().enumerate().for_each(|(at, it)| *it += grain * portion(at, spare).floor());
    if let Some(busiest) = uses.iter().position_max_by(|a, b| a.total_cmp(b)) {
        shares[busiest] += left(shares);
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

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;

    #[test]
    fn shares_use_up_the_battery_and_no_more() {
        let rng = &mut Pcg64Mcg::seed_from_u64(1);
        let mut cases = vec![(1_048_575.0, 16_384.0, vec![6e5, 6e5])];
        for _ in 0..1000 {
            let (battery, grain) = (rng.random_range(1..500), 1 << rng.random_range(0..5));
            let uses = (0..rng.random_range(1..6)).map(|_| rng.random_range(0.0..200.0));
            cases.push((battery.into(), grain.into(), uses.collect()));
        }
        for (battery, grain, mut shares) in cases {
            share_out(battery, grain, &mut shares);
            assert_eq!(shares.iter().sum::<f64>(), battery);
            assert!(shares.iter().filter(|&share| share % grain != 0.0).count() <= 1);
        }
    }
}
