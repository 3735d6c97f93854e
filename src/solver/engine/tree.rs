//! Branch and price, depth first. `models/integer-search.md` shows that it is complete.

use super::rounding::{Usage, flow_within, is_fractional};
use crate::error::Result;
use crate::geometry::Span;
use crate::network::{Chain, SectorIx};
use crate::run::{Context, Outcome};
use crate::solver::engine::bounds::{Bounds, UpperBound};
use crate::solver::engine::colgen::{ColumnGeneration, Master, Vertex};

enum Variable {
    Share(SectorIx),
    Barrier(Chain),
}

/// A choice on the way from the root to the present node.
struct Decision {
    variable: Variable,
    /// The variable's limits before the choice, and after.
    before: Span,
    after: Span,
    /// The other side of the choice, until that is explored.
    alternative: Option<Span>,
}

/// What became of a node.
enum Node {
    Pruned,
    Split(Variable, f64),
    /// Its LP was tightened, or the schedule to beat improved, so it has to be solved again.
    Changed,
    /// Rounding errors left it neither pruned nor split.
    Stuck,
}

/// A search for a longer schedule than the bounds', which can be paused and resumed.
#[derive(Default)]
pub(crate) struct Tree {
    path: Vec<Decision>,
    is_inconclusive: bool,
    pub is_finished: bool,
}

impl Tree {
    /// Explores up to `nodes` more nodes, and leaves the master's limits as they were.
    pub fn explore(
        &mut self,
        lp: &mut ColumnGeneration,
        bounds: &mut Bounds,
        nodes: usize,
        context: &Context,
    ) -> Outcome {
        self.path.iter().try_for_each(|d| d.variable.limit(&mut lp.master, d.after))?;
        for _ in 0..nodes {
            if self.is_finished || bounds.is_closed() {
                break;
            }
            context.count("nodes", 1);
            match visit(lp, bounds, context)? {
                Node::Split(variable, value) => self.descend(&mut lp.master, variable, value)?,
                Node::Changed => {}
                node @ (Node::Pruned | Node::Stuck) => {
                    self.is_inconclusive |= matches!(node, Node::Stuck);
                    self.backtrack(&mut lp.master)?;
                }
            }
        }
        if self.is_finished && !self.is_inconclusive {
            bounds.offer_bound(UpperBound::proved(bounds.lifetime()));
        }
        Ok(self.path.iter().rev().try_for_each(|d| d.variable.limit(&mut lp.master, d.before))?)
    }

    /// Enters the upper side of a split at `value`.
    fn descend(&mut self, master: &mut Master, variable: Variable, value: f64) -> Result<()> {
        let before = variable.limits(master);
        let after = Span { from: value.ceil(), ..before };
        variable.limit(master, after)?;
        let alternative = Some(Span { to: value.floor(), ..before });
        self.path.push(Decision { variable, before, after, alternative });
        Ok(())
    }

    /// Moves to the deepest unexplored alternative.
    fn backtrack(&mut self, master: &mut Master) -> Result<()> {
        while let Some(Decision { variable, before, after, alternative }) = self.path.last_mut() {
            if let Some(limits) = alternative.take() {
                *after = limits;
                return variable.limit(master, limits);
            }
            variable.limit(master, *before)?;
            self.path.pop();
        }
        self.is_finished = true;
        Ok(())
    }
}

/// Solves the node, and splits it on a share or, failing that, on a barrier.
fn visit(lp: &mut ColumnGeneration, bounds: &mut Bounds, context: &Context) -> Outcome<Node> {
    let (network, target) = (bounds.network, bounds.lifetime() + 1.0);
    let Some(Vertex { plan, prices }) = lp.reach(target, bounds)? else { return Ok(Node::Pruned) };
    let usage = Usage::of_pieces(network, &plan);
    // Settling a dear sensor's split moves the bound most.
    let doubt = |&s: &SectorIx| {
        (0.5 - (usage.of_sector(s).fract() - 0.5).abs()) * (0.01 + prices[s].to_f64())
    };
    let contested = usage.contested(lp.master.shares()).into_iter();
    if let Some(sector) = contested.max_by(|a, b| doubt(a).total_cmp(&doubt(b))) {
        return Ok(Node::Split(Variable::Share(sector), usage.of_sector(sector)));
    }

    if !network.is_ring() {
        let (flow, _) = flow_within(network, usage.shares(), &context.deadline)?;
        bounds.offer_plan(flow.into_plan(&context.deadline)?.barriers(network));
    }
    if bounds.lifetime() >= target || lp.master.tighten(&plan)? {
        return Ok(Node::Changed);
    }
    let fractional = plan.routes.into_iter().filter(|route| is_fractional(route.amount));
    let nearest = fractional.max_by(|a, b| a.amount.fract().total_cmp(&b.amount.fract()));
    Ok(nearest
        .map_or(Node::Stuck, |route| Node::Split(Variable::Barrier(route.chain), route.amount)))
}

impl Variable {
    fn limits(&self, master: &Master) -> Span {
        match self {
            Self::Share(sector) => master.shares().own_limits(*sector),
            Self::Barrier(barrier) => master.barrier_limits(barrier),
        }
    }

    fn limit(&self, master: &mut Master, limits: Span) -> Result<()> {
        match self {
            Self::Share(sector) => master.limit_share(*sector, limits),
            Self::Barrier(barrier) => master.limit_barrier(barrier, limits),
        }
    }
}
