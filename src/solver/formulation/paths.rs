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
use crate::network::{Chain, Network, PerSensor, SectorIx, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Deadline, Outcome};
use crate::solver::engine::Bounds;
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

    /// Only the shifts of one plan.
    pub fn of_plan(network: &'a Network, plan: Plan) -> Self {
        Self { network, barriers: plan.routes.into_iter().map(|route| route.chain).collect() }
    }

    /// Every minimal barrier, or an error past the limit.
    pub fn all(network: &'a Network, deadline: &Deadline) -> Outcome<Self> {
        // A price on flat batteries, with nothing to spend, keeps them out.
        let prices = network
            .owner
            .iter()
            .map(|&sensor| Price((network.battery[sensor] == 0.0).into()))
            .collect();
        let effort = Self::EFFORT_PER_BARRIER * limits::BARRIERS;
        let search = MinimalBarriers { network, prices: &prices, limit: Price::ZERO, effort };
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
                barriers.push(chain.to_vec());
            }
            if barriers.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if listing == Listing::Partial {
            return Ok(None);
        }
        barriers.sort_by_cached_key(|chain| network.views_on(chain).count());
        let (mut kept, mut needed) = (SetTrie::default(), Vec::new());
        for chain in barriers {
            deadline.check()?;
            if kept.insert_if_minimal(&sensor_set(&chain)) {
                needed.push(chain);
            }
        }
        Ok(Some(Self { network, barriers: needed }))
    }

    /// Every way to list `size` of the barriers that share no sensor, unless those are more than `most`.
    pub fn in_groups(self, size: usize, most: usize, deadline: &Deadline) -> Outcome<Option<Self>> {
        let network = self.network;
        let mut groups = vec![(0, Chain::new())];
        for _ in 0..size {
            for (next, group) in std::mem::take(&mut groups) {
                deadline.check()?;
                let is_apart = |barrier: &Chain| {
                    network.sensors_on(barrier).all(|it| !network.sensors_on(&group).contains(&it))
                };
                let others = (next + 1..).zip(&self.barriers[next..]).filter(|it| is_apart(it.1));
                groups.extend(others.map(|(next, barrier)| (next, [&group[..], barrier].concat())));
                if groups.len() > most {
                    return Ok(None);
                }
            }
        }
        Ok(Some(Self { network, barriers: groups.into_iter().map(|(_, group)| group).collect() }))
    }

    /// Lowers the bound by a slot if these barriers cannot divide the batteries well enough for the
    /// goal. With few slots, branching settles that sooner.
    pub fn refute_goal(&self, bounds: &mut Bounds, context: &Context) -> Outcome<bool> {
        if bounds.has_few_slots() || !context.runs("group") {
            return Ok(false);
        }
        context.stage("group", || {
            let (_, prices) = self.solve_lp(&context.deadline)?;
            let is_refuted = group::rules_out(self.network, &self.barriers, &prices, bounds.goal());
            if is_refuted {
                bounds.trust(bounds.goal() - 1.0);
            }
            Ok(is_refuted)
        })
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
            self.network.drained_by(chain).for_each(|sensor| uses[sensor].push(duration));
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

    /// The solution of the LP over these barriers, and its duals.
    pub fn solve_lp(&self, deadline: &Deadline) -> Outcome<(Plan, PerSensor<Price>)> {
        let mut prices = self.network.per_sensor(Price::ZERO);
        let alone = |chain: &Chain| self.network.endurance(chain);
        let Some(unit) = self.barriers.iter().map(alone).reduce(f64::max).map(unit_for) else {
            return Ok((Plan::default(), prices));
        };
        let (lp, rows) = self.packing(false, unit, Names::NUMBERED);
        let LpSolution { values, duals } = lp.solve_lp(deadline)?;
        rows.into_iter().zip(duals).for_each(|(it, dual)| prices[it] = Price::from_f64(dual));
        Ok((self.plan(&values, unit), prices))
    }

    /// Lists every minimal barrier, and packs them.
    pub fn solve(bounds: &mut Bounds, context: &Context) -> Outcome {
        let network = bounds.network;
        context.timed("enumerate", || Paths::all(network, &context.deadline))?.pack(bounds, context)
    }

    /// Solves the LP, whose duals are the certificate, and then the ILP if the LP leaves a gap.
    fn pack(&self, bounds: &mut Bounds, context: &Context) -> Outcome {
        let (network, deadline) = (self.network, &context.deadline);
        context.count("barriers", self.barriers.len());
        let (plan, prices) = context.timed("lp", || self.solve_lp(deadline))?;
        bounds.offer_plan(plan);
        let cost = |chain: &Chain| network.drained_by(chain).map(|sensor| prices[sensor]).sum();
        let cheapest = self.barriers.iter().map(cost).min().unwrap_or(Price::ONE);
        if cheapest > Price::ZERO {
            bounds.offer_prices(prices.iter().map(|price| price.relative_to(cheapest)).collect());
        }

        let is_open = |bounds: &Bounds| network.model.is_integer() && !bounds.is_closed();
        while is_open(bounds) && self.refute_goal(bounds, context)? {}
        if is_open(bounds) {
            let mut ilp = self.model(Names::NUMBERED);
            ilp.row(String::new(), ilp.objective.clone().leq(bounds.upper_bound()));
            context.timed("mip", || {
                ilp.close(bounds, deadline, bounds.lifetime(), |values| self.plan(values, 1.0))
            })?;
        }
        Ok(())
    }
}
