//! Branch and price, depth first. `models/integer-search.md` shows that it is complete.

use crate::colgen::{Columns, Scope, Variable, Vertex};
use crate::geometry::Span;
use crate::heuristic::salvage;
use crate::network::{Arcs, Bracket, Flow, MaxFlow, Network, PerSector, SectorIx};
use crate::run::{Context, Step};

/// A value this close to a whole number is whole.
const WHOLE: f64 = 1e-6;

/// A choice on the way from the root to the present node.
struct Decision {
    variable: Variable,
    /// The variable's limits before the choice.
    before: Span,
    /// The other side of the choice, until that is explored.
    alternative: Option<Span>,
}

/// A search that can be paused and resumed.
pub(crate) struct Tree<'a> {
    columns: Columns<'a>,
    network: &'a Network,
    context: &'a Context,
    path: Vec<Decision>,
    /// Whether rounding errors left some node neither pruned nor split.
    is_inconclusive: bool,
}

/// What exploring has come to.
#[derive(PartialEq, Eq)]
pub(crate) enum Exploration {
    Paused,
    Finished,
}

impl<'a> Tree<'a> {
    pub fn new(columns: Columns<'a>, network: &'a Network, context: &'a Context) -> Self {
        Self { columns, network, context, path: Vec::new(), is_inconclusive: false }
    }

    /// Explores up to `nodes` more nodes.
    pub fn explore(&mut self, bracket: &mut Bracket, nodes: usize) -> Step<Exploration> {
        for _ in 0..nodes {
            self.context.count("nodes", 1);
            let vertex = self.columns.solve(bracket, Scope::Branch)?;
            let promising = |vertex: &Vertex, bracket: &Bracket| {
                vertex.plan.lifetime() * (1.0 + 1e-9) + WHOLE >= bracket.lifetime() + 1.0
            };
            let mut branched = false;
            if let Some(vertex) = vertex.filter(|vertex| promising(vertex, bracket)) {
                branched = self.branch(&vertex, bracket)?;
                self.is_inconclusive |= !branched && promising(&vertex, bracket);
            }
            if bracket.is_closed() {
                return Ok(Exploration::Finished);
            }
            if !branched && !self.backtrack()? {
                if !self.is_inconclusive {
                    bracket.offer_bound(bracket.lifetime());
                }
                return Ok(Exploration::Finished);
            }
        }
        Ok(Exploration::Paused)
    }

    /// Splits on a share, or failing that on a barrier, and enters the upper side.
    fn branch(&mut self, vertex: &Vertex, bracket: &mut Bracket) -> Step<bool> {
        let usage = vertex.plan.usage(self.network);
        let choice = if let Some(sector) = self.contested_share(&usage, vertex) {
            Some((Variable::Share(sector), usage[sector]))
        } else {
            self.round_through_flow(&usage, bracket)?;
            let fractional = vertex.plan.routes.iter().filter(|route| is_fractional(route.amount));
            let nearest = fractional.max_by(|a, b| a.amount.fract().total_cmp(&b.amount.fract()));
            nearest.map(|route| (Variable::Barrier(route.chain.clone()), route.amount))
        };
        let Some((variable, value)) = choice else { return Ok(false) };
        let before = self.columns.master.limits(&variable);
        self.columns.master.set_limits(&variable, Span { from: value.ceil(), ..before })?;
        let alternative = Some(Span { to: value.floor(), ..before });
        self.path.push(Decision { variable, before, alternative });
        Ok(true)
    }

    /// The whole share that a sector needs for its `usage`.
    fn need(&self, sector: SectorIx, usage: &PerSector<f64>) -> f64 {
        (usage[sector] - WHOLE).ceil().max(self.columns.master.share_limits(sector).from)
    }

    /// A sector of a sensor whose battery does not cover its sectors' needs.
    fn contested_share(&self, usage: &PerSector<f64>, vertex: &Vertex) -> Option<SectorIx> {
        let network = self.network;
        let contested = network.sensors().filter(|&sensor| {
            network.sectors_of(sensor).map(|s| self.need(s, usage)).sum::<f64>()
                > network.battery[sensor]
        });
        let open = |&s: &SectorIx| {
            is_fractional(usage[s]) && usage[s] > self.columns.master.share_limits(s).from
        };
        let candidates = contested.flat_map(|sensor| network.sectors_of(sensor)).filter(open);
        // Settling a dear sensor's split moves the bound most.
        let doubt = |&s: &SectorIx| {
            (0.5 - (usage[s].fract() - 0.5).abs()) * (0.01 + vertex.prices[s].to_f64())
        };
        candidates.max_by(|a, b| doubt(a).total_cmp(&doubt(b)))
    }

    /// With whole shares the sectors are independent, so a maximum flow is whole and no less than
    /// the LP. It falls short only by those of its paths that use a sensor twice.
    fn round_through_flow(&self, usage: &PerSector<f64>, bracket: &mut Bracket) -> Step {
        let (network, deadline) = (self.network, &self.context.deadline);
        let shares = network.sectors().map(|sector| self.need(sector, usage)).collect();
        let mut flow = Flow::new(network, shares, Arcs::Both);
        flow.maximise(MaxFlow::Dinitz, deadline)?;
        bracket.offer_plan(salvage(network, flow.into_routes(), deadline).0);
        Ok(())
    }

    /// Moves to the deepest unexplored alternative, and says whether there was one.
    fn backtrack(&mut self) -> Step<bool> {
        while let Some(Decision { variable, before, alternative }) = self.path.last_mut() {
            if let Some(limits) = alternative.take() {
                self.columns.master.set_limits(variable, limits)?;
                return Ok(true);
            }
            self.columns.master.set_limits(variable, *before)?;
            self.path.pop();
        }
        Ok(false)
    }
}

fn is_fractional(value: f64) -> bool {
    (value - value.round()).abs() > WHOLE
}
