//! The packing model over a full list of barriers (`models/paths.md`).

use std::collections::HashSet;
use std::ops::ControlFlow;

use good_lp::variable;
use itertools::Itertools;

use super::group;
use super::model::Model;
use super::names::Names;
use super::set_trie::SetTrie;
use crate::error::Error;
use crate::limits;
use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Deadline, Outcome};
use crate::solver::engine::bounds::{Bounds, UpperBound};
use crate::solver::highs::{LpSolution, unit_for};
use crate::solver::paths::{Listing, MinimalBarriers};
use crate::solver::plan::{Plan, Route};

/// One minimal barrier for each minimal set of sensors that can form one. Any other barrier drains
/// all the batteries that one of these does.
pub(crate) struct Paths<'a> {
    network: &'a Network,
    pub barriers: Vec<Chain>,
}

impl<'a> Paths<'a> {
    /// The sectors that a search may handle for each barrier that it may list.
    pub(crate) const EFFORT_PER_BARRIER: usize = 250;

    /// Every minimal barrier, or an error past the limit.
    pub fn all(network: &'a Network, deadline: &Deadline) -> Outcome<Self> {
        Self::in_pieces(network, None, deadline)
    }

    /// [`Paths::all`], with the barriers that hold several pieces of one of the `views`. Of those, a
    /// barrier lists the first.
    pub fn in_pieces(
        network: &'a Network,
        views: Option<&PerSector<usize>>,
        deadline: &Deadline,
    ) -> Outcome<Self> {
        // A price on flat batteries, with nothing to spend, keeps them out.
        let prices = network
            .owner
            .iter()
            .map(|&sensor| Price((network.battery[sensor] == 0.0).into()))
            .collect();
        let effort = Self::EFFORT_PER_BARRIER * limits::BARRIERS;
        let search =
            MinimalBarriers { network, prices: &prices, limit: Price::ZERO, effort, views };
        let listed = Self::list(network, &search, limits::BARRIERS, deadline)?;
        Ok(listed.ok_or_else(|| {
            Error::TooLarge(format!(
                "too many minimal barriers to list: the cap is {} barriers, or {effort} search \
                 steps; use `opt ilp --method colgen`, which needs no list",
                limits::BARRIERS
            ))
        })?)
    }

    /// Every barrier that `search` finds, unless it gives up or they are more than `most`.
    pub(crate) fn list(
        network: &'a Network,
        search: &MinimalBarriers,
        most: usize,
        deadline: &Deadline,
    ) -> Outcome<Option<Self>> {
        let sensor_set =
            |chain: &[SectorIx]| network.sensors_on(chain).sorted_unstable().dedup().collect_vec();
        let (mut seen, mut barriers) = (HashSet::new(), Vec::new());
        let listing = search.visit(deadline, |chain| {
            if seen.insert(sensor_set(chain)) {
                barriers
                    .push(chain.iter().copied().unique_by(|&it| network.owner[it]).collect_vec());
            }
            if barriers.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if listing == Listing::Partial {
            return Ok(None);
        }
        barriers.sort_by_key(Vec::len);
        let (mut kept, mut needed) = (SetTrie::default(), Vec::new());
        for chain in barriers {
            deadline.check()?;
            if kept.insert_if_minimal(&sensor_set(&chain)) {
                needed.push(chain);
            }
        }
        Ok(Some(Self { network, barriers: needed }))
    }

    /// Every way to list `size` of the barriers that share no sensor, unless those are too many.
    pub fn in_groups(self, size: usize, deadline: &Deadline) -> Outcome<Option<Self>> {
        let network = self.network;
        let mut groups = vec![(0, Chain::new())];
        for _ in 0..size.min(self.barriers.len() + 1) {
            for (next, group) in std::mem::take(&mut groups) {
                deadline.check()?;
                let longer = (next + 1..).zip(&self.barriers[next..]);
                let longer = longer.map(|(next, barrier)| (next, [&group[..], barrier].concat()));
                groups.extend(longer.filter(|(_, group)| !network.repeats_a_sensor(group)));
                if groups.len() > limits::BARRIERS {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Self { network, barriers: groups.into_iter().map(|(_, group)| group).collect() }))
    }

    /// Lowers the bound by a slot if, by the `prices`, these barriers cannot divide the batteries well
    /// enough for the goal. With few slots, branching settles that sooner.
    pub fn refute_goal(&self, bounds: &mut Bounds, prices: &PerSensor<Price>) -> bool {
        let is_refuted = !bounds.has_few_slots()
            && group::rules_out(self.network, &self.barriers, prices, bounds.goal());
        if is_refuted {
            bounds.offer_bound(UpperBound::proved(bounds.goal() - 1.0));
        }
        is_refuted
    }

    /// The model in the network's own time model.
    pub fn model(&self, names: Names) -> Model {
        self.packing(self.network.model.is_integer(), 1.0, names).0
    }

    /// The model with durations counted in `unit`s, and the sensor of each of its rows.
    fn packing(&self, integer: bool, unit: f64, names: Names) -> (Model, Vec<SensorIx>) {
        let mut model = Model::default();
        let mut uses = self.network.per_sensor(Vec::new());
        for (number, chain) in (1..).zip(&self.barriers) {
            let mut name = format!("barrier{number}");
            if chain.len() <= 8 {
                name.extend(chain.iter().map(|&s| format!("_{}", names.sector(self.network, s))));
            }
            let definition = if integer { variable().integer() } else { variable() };
            let duration = model.column(name, definition.min(0)).variable;
            model.objective += duration;
            self.network.sensors_on(chain).for_each(|sensor| uses[sensor].push(duration));
        }
        let battery = self.network.battery.iter().map(|charge| charge / unit).collect();
        let rows = model.battery_rows(&battery, uses, names);
        (model, rows)
    }

    fn plan(&self, durations: &[f64], unit: f64) -> Plan {
        let routes = self.barriers.iter().zip(durations).filter(|(_, duration)| **duration > 0.0);
        routes
            .map(|(chain, duration)| Route { chain: chain.clone(), amount: duration * unit })
            .collect()
    }

    /// Lists every minimal barrier, and packs them.
    pub fn solve(bounds: &mut Bounds, context: &Context) -> Outcome {
        let network = bounds.network;
        context.timed("enumerate", || Paths::all(network, &context.deadline))?.pack(bounds, context)
    }

    /// Solves the LP, whose duals are the certificate, and then the ILP if the LP leaves a gap.
    pub fn pack(&self, bounds: &mut Bounds, context: &Context) -> Outcome {
        let (network, deadline) = (self.network, &context.deadline);
        context.count("barriers", self.barriers.len());
        let mut prices = network.per_sensor(Price::ZERO);
        let alone = |chain: &Chain| network.endurance(chain);
        let Some(longest) = self.barriers.iter().map(alone).reduce(f64::max) else {
            bounds.offer_prices(prices);
            return Ok(());
        };

        let unit = unit_for(longest);
        let (lp, rows) = self.packing(false, unit, Names::NUMBERED);
        let LpSolution { values: durations, duals } =
            context.timed("lp", || lp.solve_lp(deadline))?;
        bounds.offer_plan(self.plan(&durations, unit));
        rows.into_iter()
            .zip(duals)
            .for_each(|(sensor, dual)| prices[sensor] = Price::from_f64(dual));
        let cost = |chain: &Chain| network.sensors_on(chain).map(|sensor| prices[sensor]).sum();
        if let Some(cheapest) = self.barriers.iter().map(cost).min().filter(|&c| c > Price::ZERO) {
            bounds.offer_prices(prices.iter().map(|price| price.relative_to(cheapest)).collect());
        }

        let is_open = |bounds: &Bounds| network.model.is_integer() && !bounds.is_closed();
        while is_open(bounds) && self.refute_goal(bounds, &prices) {
            deadline.check()?;
        }
        if is_open(bounds) {
            let mut ilp = self.model(Names::NUMBERED);
            ilp.row(String::new(), ilp.objective.clone().leq(bounds.upper_bound().get()));
            context.timed("mip", || {
                ilp.close(bounds, deadline, bounds.lifetime(), |values| self.plan(values, 1.0))
            })?;
        }
        Ok(())
    }
}
