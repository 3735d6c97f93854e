//! The master LP (`models/column-generation.md`).
//!
//! Its columns are *segments*: the pieces of known shifts between *junctions*, the sectors that have
//! a flow-balance row. Where the problem is a flow, every inner sector is a junction at first, so the
//! segments are arcs and the LP splices barriers freely. A splice may use a sensor twice; the junctions
//! to blame are then dissolved. With none left, the segments are whole shifts.

use std::collections::HashMap;

use itertools::{Either, Itertools};

use super::Bounds;
use super::limits::{Limits, Variable};
use crate::error::Result;
use crate::geometry::Span;
use crate::network::{Chain, Network, PerSector, PerSensor, SectorIx, SectorSet, SensorIx};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};
use crate::solver::highs::{Basis, EXACT_SLOTS, Highs, LpColumn, unit_for};
use crate::solver::paths::Splice;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::estimate::PRICED;
use crate::solver::tuning::tree::PIVOTS;

/// No flow without circles passes one sensor this many times.
const AMPLE: f64 = crate::limits::ORIENTATIONS as f64 + 1.0;

/// An optimal solution over the known segments.
pub(super) struct Vertex {
    /// Chains that fit the batteries. Those that are spliced may have a clash.
    pub plan: Plan,
    pub prices: PerSector<Price>,
}

/// What tells one column from another.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Segment(Chain),
    /// A whole shift is its set of views, in whatever order and by whichever pieces it holds them.
    Shift(Vec<SectorIx>),
}

pub(super) struct Master<'a> {
    network: &'a Network,
    /// Its first rows are the batteries.
    lp: Highs,
    /// The time that the LP counts as one.
    unit: f64,
    /// Whether a fraction of a slot is too small a part of that to be seen.
    needs_refining: bool,
    junctions: SectorSet,
    /// The segment of each column. The unused part of a share has an empty one.
    columns: Vec<Chain>,
    position: HashMap<Key, usize>,
    /// The row that lets no more flow out of a junction than in, once a segment meets it.
    balance_row: PerSector<Option<usize>>,
    /// By its first piece, the row that holds a view to its share, once that has been limited.
    share_row: PerSector<Option<usize>>,
    limits: Limits<'a>,
}

impl<'a> Master<'a> {
    /// A master without columns.
    pub fn new(bounds: &Bounds<'a>) -> Result<Self> {
        let (network, bound) = (bounds.network, bounds.goal());
        let (mut lp, unit) = (Highs::incremental()?, unit_for(bound));
        // A battery far beyond the bound would only cost the simplex method its precision.
        let limit = |battery: &f64| battery.min(AMPLE * bound) / unit;
        lp.add_empty_rows(&network.battery.iter().map(limit).collect_vec())?;
        let is_inner = |&s: &SectorIx| !network.left.contains(s) && !network.right.contains(s);
        let junctions = network.sectors().filter(|it| bounds.problem.is_flow() && is_inner(it));
        Ok(Self {
            network,
            lp,
            unit,
            needs_refining: network.model.is_integer() && bound > EXACT_SLOTS,
            junctions: network.set_of(junctions),
            columns: Vec::new(),
            position: HashMap::new(),
            balance_row: network.per_sector(None),
            share_row: network.per_sector(None),
            limits: Limits::new(network),
        })
    }

    pub fn has_junctions(&self) -> bool {
        self.junctions.iter().next().is_some()
    }

    /// Cuts a chain at its junctions. Each of those ends one segment and begins the next. A barrier that
    /// comes back to a view stays whole, since its segments would each pay for that view.
    fn segments<'c>(&self, chain: &'c [SectorIx]) -> impl Iterator<Item = &'c [SectorIx]> {
        let network = self.network;
        if network.views_on(chain).count() < chain.len() && !network.has_clash(chain) {
            return Either::Left(std::iter::once(chain));
        }
        let cuts = chain.iter().positions(|&sector| self.junctions.contains(sector));
        let ends = itertools::chain!([0], cuts, [chain.len() - 1]);
        Either::Right(ends.tuple_windows().map(|(first, last)| &chain[first..=last]))
    }

    fn key(&self, segment: &[SectorIx]) -> Key {
        if segment.first().into_iter().chain(segment.last()).any(|&it| self.junctions.contains(it))
        {
            Key::Segment(segment.to_vec())
        } else {
            Key::Shift(self.network.view_set(segment))
        }
    }

    /// The views that a segment pays for: the junction that it leaves was paid for on entry.
    fn charged(&self, segment: &[SectorIx]) -> impl Iterator<Item = SectorIx> {
        let is_paid = segment.first().is_some_and(|&first| self.junctions.contains(first));
        let views = self.network.views_on(segment).skip(is_paid.into());
        views.map(|sector| self.network.first_piece(sector))
    }

    /// Whether the LP can already run `shift`.
    pub fn knows(&self, shift: &[SectorIx]) -> bool {
        self.segments(shift).all(|segment| self.position.contains_key(&self.key(segment)))
    }

    /// Adds the new and valid segments of chains that have no shortcut, and returns their number.
    pub fn add(&mut self, chains: impl IntoIterator<Item = Chain>) -> Result<usize> {
        let known = self.columns.len();
        for chain in chains {
            for segment in self.segments(&chain).collect_vec() {
                let key = self.key(segment);
                if !self.position.contains_key(&key) && !self.network.has_clash(segment) {
                    self.position.insert(key, self.columns.len());
                    self.columns.push(segment.to_vec());
                }
            }
        }

        let (first_row, mut rows) = (self.lp.row_count(), 0);
        for sector in self.columns[known..].iter().flat_map(|it| [it[0], it[it.len() - 1]]) {
            if self.junctions.contains(sector) && self.balance_row[sector].is_none() {
                self.balance_row[sector] = Some(first_row + rows);
                rows += 1;
            }
        }
        self.lp.add_empty_rows(&vec![0.0; rows])?;
        let new = self.columns[known..].iter().map(|segment| self.entries(segment)).collect_vec();
        self.lp.add_columns(&new)?;
        Ok(new.len())
    }

    /// Starts the simplex method from the basis that a nearly optimal `plan` and `prices` suggest: the
    /// heaviest segments, one for each junction and each battery with a price.
    pub fn guess_basis(&mut self, plan: &Plan, prices: &PerSensor<f64>) -> Result<()> {
        let mut flow = vec![0.0; self.columns.len()];
        for Route { chain, amount } in &plan.routes {
            let columns = self.segments(chain).filter_map(|it| self.position.get(&self.key(it)));
            columns.for_each(|&column| flow[column] += amount);
        }
        let mut is_tight = vec![true; self.lp.row_count()];
        is_tight.iter_mut().zip(prices).for_each(|(row, &price)| *row = price > PRICED);
        let tight = is_tight.iter().filter(|&&it| it).count();
        let mut is_used = vec![false; flow.len()];
        let heaviest = (0..flow.len()).sorted_by(|&a, &b| flow[b].total_cmp(&flow[a]));
        heaviest.take(tight).for_each(|column| is_used[column] = true);
        self.lp.start_from(Basis::guessed(&is_used, &is_tight))
    }

    fn entries(&self, segment: &[SectorIx]) -> LpColumn {
        let (first, last) = (segment[0], segment[segment.len() - 1]);
        let batteries = self.charged(segment).map(|view| self.network.owner[view]);
        let shares = self.charged(segment).filter_map(|view| self.share_row[view]);
        let packing = batteries.map(SensorIx::index).chain(shares).chain(self.balance_row[first]);
        let inflow = self.balance_row[last].map(|row| (row, -1.0));
        LpColumn {
            objective: inflow.is_none().into(),
            entries: packing.map(|row| (row, 1.0)).chain(inflow).collect(),
        }
    }

    /// Solves over the known segments. The limits must not be contradictory.
    pub fn solve(&mut self, deadline: &Deadline) -> Outcome<Vertex> {
        let mut solution = self.lp.solve(deadline)?;
        if self.needs_refining {
            solution = self.lp.refine(self.unit, deadline)?;
        }
        let flow = (self.columns.iter().zip(&solution.values))
            .filter(|&(segment, &value)| value > 0.0 && !segment.is_empty())
            .map(|(segment, value)| Route { chain: segment.clone(), amount: value * self.unit });
        let prices = self.network.sectors().map(|s| self.price(s, &solution.duals)).collect();
        let plan = if self.has_junctions() {
            Splice::new(self.network, flow.collect()).finish(deadline)?
        } else {
            flow.collect()
        };
        Ok(Vertex { plan, prices })
    }

    /// An estimate of the LP's value over the known segments, if a share had tighter `limits`.
    pub fn probe(&mut self, view: SectorIx, limits: Span, deadline: &Deadline) -> Outcome<f64> {
        let (row, unit) = (self.share_row(view)?, self.unit);
        self.lp.limit_row(row, limits / unit)?;
        let value = self.lp.look_ahead(PIVOTS, deadline);
        self.lp.limit_row(row, self.limits.get(&Variable::Share(view)) / unit)?;
        Ok(value? * unit)
    }

    pub fn basis(&self) -> Result<Basis> {
        self.lp.basis()
    }

    pub fn start_from(&mut self, basis: Basis) -> Result<()> {
        self.lp.start_from(basis)
    }

    fn price(&self, sector: SectorIx, duals: &[f64]) -> Price {
        let view = self.network.first_piece(sector);
        let battery = duals[self.network.owner[view].index()];
        if self.limits.is_off(view) {
            Price::ONE
        } else {
            Price::of_dual(battery + self.share_row[view].map_or(0.0, |row| duals[row]))
        }
    }

    /// Dissolves the junctions between two uses of a sensor in `plan`, so that no such splice can
    /// recur, or failing that all junctions. Says whether there were any.
    pub fn tighten(&mut self, plan: &Plan) -> Result<bool> {
        let network = self.network;
        let detours = plan.routes.iter().flat_map(|Route { chain, .. }| {
            network.repeats(chain).flat_map(|(earlier, later)| &chain[earlier + 1..later])
        });
        Ok(self.dissolve(detours.copied(), plan)? || self.dissolve(network.sectors(), plan)?)
    }

    fn dissolve(&mut self, sectors: impl Iterator<Item = SectorIx>, plan: &Plan) -> Result<bool> {
        let gone = self.network.set_of(sectors.filter(|&sector| self.junctions.contains(sector)));
        if gone.iter().next().is_none() {
            return Ok(false);
        }
        let is_stale = |segment: &Chain| {
            segment.first().into_iter().chain(segment.last()).any(|&end| gone.contains(end))
        };
        self.lp.delete_columns(&self.columns.iter().positions(is_stale).collect_vec())?;
        self.columns.retain(|segment| !is_stale(segment));
        self.position = self.columns.iter().map(|segment| self.key(segment)).zip(0..).collect();
        for sector in gone.iter() {
            self.junctions.remove(sector);
            self.balance_row[sector] = None;
        }
        self.add(plan.routes.iter().map(|route| route.chain.clone()))?;
        Ok(true)
    }

    pub fn limits(&self) -> &Limits<'a> {
        &self.limits
    }

    /// Limits a share, or a shift's duration. For the latter, no junction may be left.
    pub fn limit(&mut self, variable: &Variable, limits: Span) -> Result<()> {
        self.limits.set(variable, limits);
        match variable {
            Variable::Share(view) => {
                let row = self.share_row(*view)?;
                self.lp.limit_row(row, limits / self.unit)
            }
            Variable::Shift(shift) => {
                self.add([shift.clone()])?;
                self.lp.limit_column(self.position[&self.key(shift)], limits / self.unit)
            }
        }
    }

    fn share_row(&mut self, view: SectorIx) -> Result<usize> {
        if let Some(row) = self.share_row[view] {
            return Ok(row);
        }
        let uses = |segment: &Chain| self.charged(segment).contains(&view);
        let row = self.lp.add_row_of_ones(&self.columns.iter().positions(uses).collect_vec())?;
        let entries = vec![(self.network.owner[view].index(), 1.0), (row, 1.0)];
        self.lp.add_columns(&[LpColumn { objective: 0.0, entries }])?;
        self.columns.push(Chain::new());
        self.share_row[view] = Some(row);
        Ok(row)
    }
}
