//! Sorts an ordinary schedule's barriers into groups that share no sensor.

use itertools::Itertools;

use crate::network::{Network, SensorIx};
use crate::run::Deadline;
use crate::solver::plan::{Plan, Route};

/// Barriers that are on together, by their indices.
struct Group {
    members: Vec<usize>,
    amount: f64,
}

struct Grouping<'a> {
    network: &'a Network,
    size: usize,
    /// Each barrier's sensors, ascending.
    sensors: Vec<Vec<SensorIx>>,
    /// The part of each barrier's duration that is in no group yet.
    left: Vec<f64>,
    groups: Vec<Group>,
}

/// Groups of `size` barriers, each as one route that lists them in turn. What cannot be grouped, or
/// not by the deadline, is left out.
pub(crate) fn group(plan: &Plan, size: usize, network: &Network, deadline: &Deadline) -> Plan {
    if plan.routes.len() < size {
        return Plan::default();
    }
    let sensors =
        plan.routes.iter().map(|r| network.drained_by(&r.chain).sorted().collect()).collect();
    let left = plan.routes.iter().map(|route| route.amount).collect();
    let mut grouping = Grouping { network, size, sensors, left, groups: Vec::new() };
    // Each step uses something up, but exchanges could go on splitting durations for long.
    for _ in 0..100 * (plan.routes.len() + 1) {
        if deadline.check().is_err() || !grouping.add_group(Plan::NOISE * plan.lifetime()) {
            break;
        }
    }
    let route = |Group { members, amount }: Group| {
        let chain = members.into_iter().sorted().flat_map(|index| plan.routes[index].chain.clone());
        Route { chain: chain.collect(), amount }
    };
    grouping.groups.into_iter().filter(|group| group.amount > 0.0).map(route).collect()
}

impl Grouping<'_> {
    fn fits(&self, barrier: usize, others: &[usize]) -> bool {
        let shares = |&other: &usize| {
            self.sensors[barrier]
                .iter()
                .any(|sensor| self.sensors[other].binary_search(sensor).is_ok())
        };
        !others.iter().any(shares)
    }

    /// Forms one group from the most urgent barriers that fit together. Where none fits, takes a
    /// barrier out of an earlier group and puts one that is left in its place.
    fn add_group(&mut self, negligible: f64) -> bool {
        let waiting = self.by_urgency(negligible);
        let mut members = Vec::new();
        for &barrier in &waiting {
            if members.len() < self.size && self.fits(barrier, &members) {
                members.push(barrier);
            }
        }
        // Each loan is an earlier group, the place in it that is taken, and the barrier that fills it.
        let (mut spent, mut loans) = (members.clone(), Vec::new());
        while members.len() < self.size {
            let is_spare = |barrier| {
                !self.network.model.is_integer()
                    || self.left[barrier] > spent.iter().filter(|&&s| s == barrier).count() as f64
            };
            let spare = waiting.iter().copied().filter(|&barrier| is_spare(barrier)).collect_vec();
            let Some(loan @ (group, place, substitute)) = self.find_loan(&members, &spare, &loans)
            else {
                return false;
            };
            members.push(self.groups[group].members[place]);
            spent.push(substitute);
            loans.push(loan);
        }

        let of_barriers =
            spent.iter().counts().into_iter().map(|(&b, times)| self.left[b] / times as f64);
        let amount = of_barriers
            .chain(loans.iter().map(|&(group, ..)| self.groups[group].amount))
            .fold(f64::INFINITY, f64::min);
        let amount = if self.network.model.is_integer() { amount.floor() } else { amount };
        spent.into_iter().for_each(|barrier| self.left[barrier] -= amount);
        for (group, place, substitute) in loans {
            self.groups[group].amount -= amount;
            let mut members = self.groups[group].members.clone();
            members[place] = substitute;
            self.groups.push(Group { members, amount });
        }
        self.groups.push(Group { members, amount });
        true
    }

    /// The barriers that have time left. Those whose sensors have most left to do come first, since
    /// they are the hardest to find partners for at the end.
    fn by_urgency(&self, negligible: f64) -> Vec<usize> {
        let waiting =
            (0..self.left.len()).filter(|&barrier| self.left[barrier] > negligible).collect_vec();
        let mut load = self.network.per_sensor(0.0);
        for &barrier in &waiting {
            self.sensors[barrier].iter().for_each(|&sensor| load[sensor] += self.left[barrier]);
        }
        let urgency =
            |barrier: usize| self.sensors[barrier].iter().map(|&s| load[s] * load[s]).sum::<f64>();
        let ranked = waiting.into_iter().map(|barrier| (urgency(barrier), barrier));
        ranked.sorted_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, barrier)| barrier).collect()
    }

    /// The longest-lasting group that can lend `members` a barrier and take a `spare` one instead.
    fn find_loan(
        &self,
        members: &[usize],
        spare: &[usize],
        taken: &[(usize, usize, usize)],
    ) -> Option<(usize, usize, usize)> {
        let lenders = (0..self.groups.len())
            .filter(|&g| self.groups[g].amount > 0.0 && taken.iter().all(|loan| loan.0 != g));
        let lenders =
            lenders.sorted_by(|&a, &b| self.groups[b].amount.total_cmp(&self.groups[a].amount));
        lenders.cartesian_product(0..self.size).find_map(|(group, place)| {
            let mut others = self.groups[group].members.clone();
            let lent = others.swap_remove(place);
            let substitute = self
                .fits(lent, members)
                .then(|| spare.iter().find(|&&b| self.fits(b, &others)))??;
            Some((group, place, *substitute))
        })
    }
}
