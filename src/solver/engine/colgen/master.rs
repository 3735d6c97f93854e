//! The master LP (`models/column-generation.md`).
//!
//! Its columns are *segments*: the pieces of known barriers between *junctions*, the sectors that
//! have a flow-balance row. At first every inner sector is a junction, so the segments are arcs and
//! the LP splices barriers freely. A splice may use a sensor twice; the junctions to blame are then
//! dissolved. With none left, the segments are whole barriers. A ring never has any, since a
//! splice of two barriers need not close.

use std::collections::HashMap;

use itertools::Itertools;

use super::Shares;
use crate::error::Result;
use crate::geometry::Span;
use crate::network::{Chain, Network, PerSector, SectorIx, SectorSet};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};
use crate::solver::highs::{EXACT_SLOTS, Highs, LpColumn, Verdict, failure, unit_for};
use crate::solver::paths::Splice;
use crate::solver::plan::{Plan, Route};

/// The limits of a segment that has not been branched on.
const FREE: Span = Span { from: 0.0, to: f64::INFINITY };

/// No flow without circles passes one sensor this many times.
const AMPLE: f64 = crate::limits::ORIENTATIONS as f64 + 1.0;

/// An optimal solution over the known segments.
pub(crate) struct Vertex {
    /// Chains from side to side that fit the batteries. Some may use a sensor twice.
    pub plan: Plan,
    pub prices: PerSector<Price>,
}

struct Column {
    /// Empty for the unused part of a share.
    segment: Chain,
    limits: Span,
}

pub(crate) struct Master<'a> {
    network: &'a Network,
    /// Its first rows are the batteries.
    lp: Highs,
    /// The time that the LP counts as one.
    unit: f64,
    /// Whether a fraction of a slot is too small a part of that to be seen.
    needs_refining: bool,
    junctions: SectorSet,
    columns: Vec<Column>,
    position: HashMap<Chain, usize>,
    /// The row that lets no more flow out of a junction than in, once a segment meets it.
    balance_row: PerSector<Option<usize>>,
    /// The row that holds a piece to its share, once that has been limited.
    share_row: PerSector<Option<usize>>,
    shares: Shares<'a>,
}

impl<'a> Master<'a> {
    /// A master without columns, for a network whose lifetime is at most `bound`.
    pub fn new(network: &'a Network, bound: f64) -> Result<Self> {
        let (mut lp, unit) = (Highs::incremental()?, unit_for(bound));
        // A battery far beyond the bound would only cost the simplex method its precision.
        let limit = |battery: &f64| battery.min(AMPLE * bound) / unit;
        lp.add_empty_rows(&network.battery.iter().map(limit).collect_vec())?;
        let is_inner = |&s: &SectorIx| !network.left.contains(s) && !network.right.contains(s);
        Ok(Self {
            network,
            lp,
            unit,
            needs_refining: network.model.is_integer() && bound > EXACT_SLOTS,
            junctions: network
                .set_of(network.sectors().filter(|s| is_inner(s) && !network.is_ring())),
            columns: Vec::new(),
            position: HashMap::new(),
            balance_row: network.per_sector(None),
            share_row: network.per_sector(None),
            shares: Shares::new(network),
        })
    }

    /// Cuts a chain at its junctions. Each of those ends one segment and begins the next.
    fn segments<'c>(&self, chain: &'c [SectorIx]) -> impl Iterator<Item = &'c [SectorIx]> {
        let cuts = chain.iter().positions(|&sector| self.junctions.contains(sector));
        let ends = itertools::chain!([0], cuts, [chain.len() - 1]);
        ends.tuple_windows().map(|(first, last)| &chain[first..=last])
    }

    /// The sectors that a segment pays for: the junction that it leaves was paid for on entry.
    fn charged<'c>(&self, segment: &'c [SectorIx]) -> &'c [SectorIx] {
        match segment {
            [first, rest @ ..] if self.junctions.contains(*first) => rest,
            _ => segment,
        }
    }

    /// Whether the LP can already run `barrier`.
    pub fn knows(&self, barrier: &[SectorIx]) -> bool {
        self.segments(barrier).all(|segment| self.position.contains_key(segment))
    }

    /// Adds the new and valid segments of chains that have no shortcut, and returns their number.
    pub fn add(&mut self, chains: impl IntoIterator<Item = Chain>) -> Result<usize> {
        let known = self.columns.len();
        for chain in chains {
            for segment in self.segments(&chain).collect_vec() {
                if !self.position.contains_key(segment) && !self.network.repeats_a_sensor(segment) {
                    self.position.insert(segment.to_vec(), self.columns.len());
                    self.columns.push(Column { segment: segment.to_vec(), limits: FREE });
                }
            }
        }

        let (first_row, mut rows) = (self.lp.row_count(), 0);
        for &sector in self.columns[known..].iter().flat_map(|column| &column.segment) {
            if self.junctions.contains(sector) && self.balance_row[sector].is_none() {
                self.balance_row[sector] = Some(first_row + rows);
                rows += 1;
            }
        }
        self.lp.add_empty_rows(&vec![0.0; rows])?;
        let new = self.columns[known..].iter().map(|c| self.entries(&c.segment)).collect_vec();
        self.lp.add_columns(&new)?;
        Ok(new.len())
    }

    fn entries(&self, segment: &[SectorIx]) -> LpColumn {
        let (first, last) = (segment[0], segment[segment.len() - 1]);
        let charged = self.charged(segment);
        let batteries = self.network.sensors_on(charged).map(crate::network::SensorIx::index);
        let shares = charged.iter().filter_map(|&it| self.share_row[self.network.piece_of(it)]);
        let packing = batteries.chain(shares).chain(self.balance_row[first]).map(|row| (row, 1.0));
        LpColumn {
            objective: (self.network.right.contains(last) || self.network.is_ring()).into(),
            entries: packing.chain(self.balance_row[last].map(|row| (row, -1.0))).collect(),
        }
    }

    /// Solves over the known segments. `None` means that the limits on barriers contradict each
    /// other, which no further column can mend.
    pub fn solve(&mut self, deadline: &Deadline) -> Outcome<Option<Vertex>> {
        let verdict = match self.lp.run(deadline, &|_| ()) {
            Verdict::Infeasible | Verdict::Unknown => self.lp.run_afresh(deadline)?,
            verdict => verdict,
        };
        deadline.check()?;
        match verdict {
            Verdict::Optimal => {}
            Verdict::Infeasible if self.limits_barriers() => return Ok(None),
            _ => return Err(failure("solve the master LP").into()),
        }
        let solution = if self.needs_refining {
            self.lp.refine(self.unit, deadline)?
        } else {
            self.lp.solution()
        };

        let flow = (self.columns.iter().zip(&solution.values))
            .filter(|&(column, &value)| value > 0.0 && !column.segment.is_empty())
            .map(|(column, value)| Route {
                chain: column.segment.clone(),
                amount: value * self.unit,
            });
        let prices = self.network.sectors().map(|s| self.price(s, &solution.duals)).collect();
        let plan = if self.network.is_ring() {
            flow.collect()
        } else {
            Splice::new(self.network, flow.collect()).finish(deadline)?
        };
        Ok(Some(Vertex { plan, prices }))
    }

    fn price(&self, sector: SectorIx, duals: &[f64]) -> Price {
        let sector = self.network.piece_of(sector);
        let battery = duals[self.network.owner[sector].index()];
        let dual = battery + self.share_row[sector].map_or(0.0, |row| duals[row]);
        if self.shares.limits(sector).to == 0.0 {
            Price::ONE
        } else {
            Price::from_f64(if dual > Plan::NOISE { dual } else { 0.0 })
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
        let is_stale = |column: &Column| column.segment.iter().any(|&sector| gone.contains(sector));
        self.lp.delete_columns(&self.columns.iter().positions(is_stale).collect_vec())?;
        self.columns.retain(|column| !is_stale(column));
        self.position = self.columns.iter().map(|c| c.segment.clone()).zip(0..).collect();
        for sector in gone.iter() {
            self.junctions.remove(sector);
            self.balance_row[sector] = None;
        }
        self.add(plan.routes.iter().map(|route| route.chain.clone()))?;
        Ok(true)
    }

    pub fn shares(&self) -> &Shares<'a> {
        &self.shares
    }

    /// Sets the least of its battery that is kept for `sector`, and the most that it may use. On a
    /// ring, it has to stand for its piece.
    pub fn limit_share(&mut self, sector: SectorIx, limits: Span) -> Result<()> {
        let row = match self.share_row[sector] {
            Some(row) => row,
            None => self.add_share_row(sector)?,
        };
        self.shares.limit(sector, limits);
        self.lp.limit_row(row, limits / self.unit)
    }

    fn add_share_row(&mut self, sector: SectorIx) -> Result<usize> {
        let uses = |column: &Column| {
            self.charged(&column.segment).iter().any(|&it| self.network.piece_of(it) == sector)
        };
        let row = self.lp.add_row_of_ones(&self.columns.iter().positions(uses).collect_vec())?;
        let entries = vec![(self.network.owner[sector].index(), 1.0), (row, 1.0)];
        self.lp.add_columns(&[LpColumn { objective: 0.0, entries }])?;
        self.columns.push(Column { segment: Vec::new(), limits: FREE });
        self.share_row[sector] = Some(row);
        Ok(row)
    }

    /// Whether the duration of any barrier is limited.
    pub fn limits_barriers(&self) -> bool {
        self.columns.iter().any(|column| column.limits != FREE)
    }

    pub fn barrier_limits(&self, barrier: &[SectorIx]) -> Span {
        self.position.get(barrier).map_or(FREE, |&index| self.columns[index].limits)
    }

    /// Limits a barrier's duration. No junction may be left.
    pub fn limit_barrier(&mut self, barrier: &[SectorIx], limits: Span) -> Result<()> {
        self.add([barrier.to_vec()])?;
        let index = self.position[barrier];
        self.columns[index].limits = limits;
        self.lp.limit_column(index, limits / self.unit)
    }
}
