//! Branch and price, depth first. `models/integer-search.md` shows that it is complete.

use super::Bounds;
use super::branching::{Pseudocosts, Split};
use super::colgen::{ColumnGeneration, Reach};
use super::limits::Variable;
use super::master::{Master, Vertex};
use super::proof::{Node, ProofTree};
use super::rounding::{Usage, flow_within, is_fractional};
use crate::error::Result;
use crate::geometry::Span;
use crate::limits;
use crate::run::{Context, Outcome};
use crate::solver::highs::{Basis, failure};

/// A choice on the way from the root to the present node.
struct Decision {
    split: Split,
    /// The variable's limits before the choice.
    before: Span,
    /// That of the node, from which both sides start.
    basis: Basis,
    /// The proof of the side that came first, once the search is on the other.
    first: Option<Vec<Node>>,
}

impl Decision {
    fn limits(&self) -> Span {
        self.split.side(self.before, self.split.is_upper_first == self.first.is_none())
    }
}

/// A search for a schedule of `target` slots, or for the proof that there is none. It can be paused
/// and resumed.
#[derive(Default)]
pub(crate) struct Tree {
    target: f64,
    path: Vec<Decision>,
    /// The size of the proof so far.
    size: usize,
    pseudocosts: Pseudocosts,
}

impl Tree {
    /// Goes on until `target` is reached or refuted, or the LP's allowance runs out. Leaves the master's
    /// limits as they were.
    pub fn explore(
        &mut self,
        target: f64,
        lp: &mut ColumnGeneration,
        bounds: &mut Bounds,
        context: &Context,
    ) -> Outcome {
        if target != self.target {
            (self.target, self.path, self.size) = (target, Vec::new(), 0);
        }
        self.path.iter().try_for_each(|it| lp.master.limit(&it.split.variable, it.limits()))?;
        let outcome = self.search(lp, bounds, context);
        self.path.iter().rev().try_for_each(|it| lp.master.limit(&it.split.variable, it.before))?;
        outcome
    }

    fn search(
        &mut self,
        lp: &mut ColumnGeneration,
        bounds: &mut Bounds,
        context: &Context,
    ) -> Outcome {
        while bounds.lifetime() < self.target {
            context.count("nodes", 1);
            match lp.reach(self.target, bounds, context)? {
                Reach::Paused => break,
                Reach::Reached(vertex) => self.divide(&vertex, lp, bounds, context)?,
                Reach::Refuted(duals) => {
                    let leaf =
                        Node::leaf(&duals, lp.master.limits(), self.target, bounds.barriers());
                    if let Some(nodes) = self.backtrack(leaf, &mut lp.master)? {
                        self.conclude(nodes, bounds);
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// Splits the node on a share. If all shares fit, it tries a flow within them, then an LP with fewer
    /// junctions, and last splits on a shift.
    fn divide(
        &mut self,
        vertex @ Vertex { plan, .. }: &Vertex,
        lp: &mut ColumnGeneration,
        bounds: &mut Bounds,
        context: &Context,
    ) -> Outcome {
        let (network, deadline) = (bounds.network, &context.deadline);
        if let Some(split) = self.pseudocosts.best_split(vertex, self.target, lp, context)? {
            return Ok(self.descend(split, &mut lp.master)?);
        }
        if lp.master.has_junctions() {
            let shares = Usage::new(network, plan.usage(network)).shares();
            bounds.offer_chains(&flow_within(network, shares, deadline)?.0.into_plan(deadline)?);
        }
        if bounds.lifetime() >= self.target || lp.master.tighten(plan)? {
            return Ok(());
        }
        let fractional = plan.routes.iter().filter(|route| is_fractional(route.amount));
        let nearest = fractional.max_by(|a, b| a.amount.fract().total_cmp(&b.amount.fract()));
        let route = nearest.ok_or_else(|| failure("tell whole slots from fractions"))?;
        let (variable, at_most) = (Variable::Shift(route.chain.clone()), route.amount.floor());
        Ok(self.descend(Split { variable, at_most, is_upper_first: true }, &mut lp.master)?)
    }

    fn descend(&mut self, split: Split, master: &mut Master) -> Result<()> {
        let decision = Decision {
            basis: master.basis()?,
            before: master.limits().get(&split.variable),
            split,
            first: None,
        };
        master.limit(&decision.split.variable, decision.limits())?;
        self.path.push(decision);
        Ok(())
    }

    /// Closes the present node with `leaf`, and moves to the deepest side that is still open. If there
    /// is none, it returns the whole proof.
    fn backtrack(&mut self, leaf: Node, master: &mut Master) -> Result<Option<Vec<Node>>> {
        let mut closed = self.recorded(leaf);
        while let Some(mut decision) = self.path.pop() {
            let Some(first) = decision.first.take() else {
                decision.first = Some(closed);
                master.limit(&decision.split.variable, decision.limits())?;
                master.start_from(decision.basis.clone())?;
                self.path.push(decision);
                return Ok(None);
            };
            let Split { variable, at_most, is_upper_first } = decision.split;
            master.limit(&variable, decision.before)?;
            let (lower, upper) = if is_upper_first { (closed, first) } else { (first, closed) };
            closed = self.recorded(Node::split(&variable, at_most, master.limits().network));
            closed.extend(lower.into_iter().chain(upper));
        }
        Ok(Some(closed))
    }

    /// A proof that no result file could hold is not worth its memory.
    fn recorded(&mut self, node: Node) -> Vec<Node> {
        self.size += node.size();
        if self.size <= limits::TREE_VALUES { vec![node] } else { Vec::new() }
    }

    fn conclude(&self, nodes: Vec<Node>, bounds: &mut Bounds) {
        let (bound, barriers) = (self.target - 1.0, bounds.barriers());
        if self.size <= limits::TREE_VALUES {
            bounds.offer_trees(vec![ProofTree {
                bound,
                barriers,
                sensors: None,
                nodes: nodes.into(),
            }]);
        } else {
            bounds.trust(bound);
        }
    }
}
