//! The master LP: a row per sensor, a column per known barrier (`models/column-generation.md`).
//!
//! Branching adds *shares*: a sensor's battery is divided among its sectors, and no sector is on
//! for longer than its share. Shares only add packing rows, so every price stays at least zero and
//! pricing stays a shortest-path problem.

use std::collections::HashMap;

use itertools::Itertools;

use crate::Result;
use crate::geometry::Span;
use crate::highs::{Highs, Verdict, failure, unit_for};
use crate::network::{Chain, Network, PerSector, Plan, Route, SectorIx, SensorIx};
use crate::problem::Price;
use crate::run::{Deadline, Step};

/// The limits of a variable that has not been branched on.
pub(crate) const FREE: Span = Span { from: 0.0, to: f64::INFINITY };

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Variable {
    Barrier(Chain),
    Share(SectorIx),
}

struct Column {
    variable: Variable,
    limits: Span,
    /// Solves since the column was last priced at one or less.
    idle: u32,
}

/// An optimal solution over the known barriers.
pub(crate) struct Vertex {
    pub plan: Plan,
    pub prices: PerSector<Price>,
}

pub(crate) struct Master<'a> {
    network: &'a Network,
    lp: Highs,
    /// The time that the LP counts as one.
    unit: f64,
    columns: Vec<Column>,
    position: HashMap<Variable, usize>,
    /// The row that ties a sector to its share, once its sensor has shares.
    share_row: PerSector<Option<usize>>,
}

impl<'a> Master<'a> {
    /// A master without columns, for a network whose lifetime is at most `bound`.
    pub fn new(network: &'a Network, bound: f64) -> Result<Self> {
        let (mut lp, unit) = (Highs::incremental()?, unit_for(bound));
        for battery in &network.battery {
            lp.add_row(&[], battery / unit)?;
        }
        let share_row = network.per_sector(None);
        Ok(Self { network, lp, unit, columns: Vec::new(), position: HashMap::new(), share_row })
    }

    pub fn knows(&self, chain: &[SectorIx]) -> bool {
        self.position.contains_key(&Variable::Barrier(chain.to_vec()))
    }

    /// Adds those of the barriers that are new, and returns their number.
    pub fn add(&mut self, barriers: impl IntoIterator<Item = Chain>) -> Result<usize> {
        let mut entries = Vec::new();
        for chain in barriers {
            if !self.knows(&chain) {
                let batteries = self.network.sensors_on(&chain).map(SensorIx::index);
                entries.push(
                    batteries.chain(chain.iter().filter_map(|&s| self.share_row[s])).collect(),
                );
                self.register(Variable::Barrier(chain));
            }
        }
        if !entries.is_empty() {
            self.lp.add_columns(1.0, &entries)?;
        }
        Ok(entries.len())
    }

    fn register(&mut self, variable: Variable) {
        self.position.insert(variable.clone(), self.columns.len());
        self.columns.push(Column { variable, limits: FREE, idle: 0 });
    }

    /// Solves over the known barriers. `None` means that the branching limits contradict each other,
    /// which no further barrier can mend.
    pub fn solve(&mut self, deadline: &Deadline) -> Step<Option<Vertex>> {
        self.retire_idle_columns()?;
        let verdict = self.lp.run(deadline, &|_| ());
        deadline.check()?;
        match verdict {
            Verdict::Optimal => {}
            Verdict::Infeasible if self.limits_barriers() => return Ok(None),
            _ => return Err(failure("solve the master LP").into()),
        }
        let (values, duals) = self.lp.solution();
        let dual =
            |row: usize| Price::from_f64(if duals[row] > Plan::NOISE { duals[row] } else { 0.0 });
        let price = |s: SectorIx| {
            dual(self.network.owner[s].index()) + self.share_row[s].map_or(Price::ZERO, dual)
        };
        let mut prices: PerSector<_> = self.network.sectors().map(price).collect();
        for sector in self.network.sectors().filter(|&s| self.share_row[s].is_some()) {
            if self.share_limits(sector).to == 0.0 {
                prices[sector] = prices[sector].max(Price::ONE);
            }
        }

        let mut plan = Plan::default();
        for (column, value) in self.columns.iter_mut().zip(values) {
            let Variable::Barrier(chain) = &column.variable else { continue };
            let cost: Price = chain.iter().map(|&sector| prices[sector]).sum();
            column.idle = if cost.to_f64() <= 1.0 + 1e-6 { 0 } else { column.idle + 1 };
            if value > 0.0 {
                plan.routes.push(Route { chain: chain.clone(), amount: value * self.unit });
            }
        }
        Ok(Some(Vertex { plan, prices }))
    }

    /// Keeps re-solves quick. Pricing brings a retired barrier back if it is wanted again.
    fn retire_idle_columns(&mut self) -> Result<()> {
        let is_idle = |column: &Column| column.idle >= 5 && column.limits == FREE;
        let idle = self.columns.iter().positions(is_idle).collect_vec();
        if idle.len() > self.network.battery.len() {
            self.lp.delete_columns(&idle)?;
            self.columns.retain(|column| !is_idle(column));
            self.position = (self.columns.iter().map(|c| c.variable.clone())).zip(0..).collect();
        }
        Ok(())
    }

    pub fn limits(&self, variable: &Variable) -> Span {
        self.position.get(variable).map_or(FREE, |&index| self.columns[index].limits)
    }

    /// The least and the most that a sector's share can be, given its siblings' limits.
    pub fn share_limits(&self, sector: SectorIx) -> Span {
        let sensor = self.network.owner[sector];
        let battery = self.network.battery[sensor];
        if self.share_row[sector].is_none() {
            return Span { from: 0.0, to: battery };
        }
        let own = self.limits(&Variable::Share(sector));
        let all = self.network.sectors_of(sensor).map(|s| self.limits(&Variable::Share(s)).from);
        Span { to: own.to.min(battery - all.sum::<f64>() + own.from), ..own }
    }

    /// Whether the branching has limited the duration of any barrier.
    pub fn limits_barriers(&self) -> bool {
        self.columns.iter().any(|c| matches!(c.variable, Variable::Barrier(_)) && c.limits != FREE)
    }

    pub fn set_limits(&mut self, variable: &Variable, limits: Span) -> Result<()> {
        match variable {
            _ if self.position.contains_key(variable) => {}
            Variable::Barrier(chain) => drop(self.add([chain.clone()])?),
            Variable::Share(sector) => self.add_shares(self.network.owner[*sector])?,
        }
        let index = self.position[variable];
        self.columns[index].limits = limits;
        self.lp
            .limit_column(index, Span { from: limits.from / self.unit, to: limits.to / self.unit })
    }

    fn add_shares(&mut self, sensor: SensorIx) -> Result<()> {
        let total = self.lp.add_row(&[], self.network.battery[sensor] / self.unit)?;
        for sector in self.network.sectors_of(sensor) {
            let uses =
                |c: &Column| matches!(&c.variable, Variable::Barrier(b) if b.contains(&sector));
            let mut terms = self.columns.iter().positions(uses).map(|c| (c, 1.0)).collect_vec();
            terms.push((self.columns.len(), -1.0));
            self.lp.add_columns(0.0, &[vec![total]])?;
            self.register(Variable::Share(sector));
            self.share_row[sector] = Some(self.lp.add_row(&terms, 0.0)?);
        }
        Ok(())
    }

    /// The shares that are worth most at `prices`, within the limits, as `(share, price)` pairs. No
    /// schedule within the limits uses up more worth than they hold.
    pub fn dearest_shares(&self, prices: &PerSector<Price>) -> Vec<(f64, Price)> {
        let mut shares = Vec::new();
        for sensor in self.network.sensors() {
            let sectors = self.network.sectors_of(sensor);
            let mut free = self.network.battery[sensor];
            if sectors.clone().all(|sector| self.share_row[sector].is_none()) {
                shares
                    .extend(sectors.map(|sector| prices[sector]).max().map(|price| (free, price)));
                continue;
            }
            free -= sectors.clone().map(|sector| self.share_limits(sector).from).sum::<f64>();
            for sector in sectors.sorted_by_key(|&sector| prices[sector]).rev() {
                let limits = self.share_limits(sector);
                let extra = free.min(limits.length());
                free -= extra;
                shares.push((limits.from + extra, prices[sector]));
            }
        }
        shares
    }
}
