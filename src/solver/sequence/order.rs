//! Orders barriers so that few sensors switch or turn from one to the next.
//!
//! That is a travelling-salesman path. A nearest-neighbour tour improved by 2-opt is good enough.

use itertools::Itertools;

use crate::network::Network;
use crate::solver::plan::Plan;

/// Past this many barriers, or sensors that two of them share, a table of all pairs costs more than
/// the order is worth.
const MOST_BARRIERS: usize = 1000;
const MOST_SHARED: usize = 30_000_000;

pub(crate) fn with_few_changes(mut plan: Plan, network: &Network) -> Plan {
    // Sorting alone puts barriers that start alike next to each other.
    plan.routes.sort_by(|a, b| a.chain.cmp(&b.chain));
    let mut uses = network.per_sensor(0_usize);
    plan.routes
        .iter()
        .flat_map(|route| network.sensors_on(&route.chain))
        .for_each(|sensor| uses[sensor] += 1);
    let shared: usize = uses.iter().map(|uses| uses * uses).sum();
    if plan.routes.len() > MOST_BARRIERS || shared > MOST_SHARED {
        return plan;
    }
    let changes = pairwise_changes(&plan, network);
    let mut waiting = (0..plan.routes.len()).collect_vec();
    let mut order: Vec<usize> = Vec::new();
    let distance = |order: &[usize], to: usize| order.last().map(|&from| changes[from][to]);
    while let Some(nearest) = waiting.iter().position_min_by_key(|&to| distance(&order, to)) {
        order.push(waiting.remove(nearest));
    }
    while reverse_stretches(&mut order, &changes) {}
    order.into_iter().map(|index| plan.routes[index].clone()).collect()
}

/// For each two barriers, the sensors that are in only one or face differently in the two.
fn pairwise_changes(plan: &Plan, network: &Network) -> Vec<Vec<usize>> {
    let lengths =
        plan.routes.iter().map(|route| network.views_on(&route.chain).count()).collect_vec();
    let mut changes =
        lengths.iter().map(|a| lengths.iter().map(|b| a + b).collect_vec()).collect_vec();
    let mut uses = network.per_sensor(Vec::new());
    for (index, route) in plan.routes.iter().enumerate() {
        for sector in network.views_on(&route.chain) {
            uses[network.owner[sector]].push((index, network.view[sector]));
        }
    }
    for (&(a, one), &(b, other)) in uses.iter().flat_map(|uses| uses.iter().cartesian_product(uses))
    {
        changes[a][b] -= if one == other { 2 } else { 1 };
    }
    changes
}

/// One pass of 2-opt. Says whether it improved the order.
fn reverse_stretches(order: &mut [usize], changes: &[Vec<usize>]) -> bool {
    let mut improved = false;
    for last in 0..order.len() {
        for first in 0..last {
            let link = |outer: Option<&usize>, inner: usize| {
                outer.map_or(0, |&o| changes[o][order[inner]])
            };
            let (before, after) = (order[..first].last(), order.get(last + 1));
            if link(before, last) + link(after, first) < link(before, first) + link(after, last) {
                order[first..=last].reverse();
                improved = true;
            }
        }
    }
    improved
}
