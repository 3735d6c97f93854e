//! Chooses the share on which to split a node, by strong branching with pseudocosts.
//!
//! A good split lowers the LP on both sides. The first time that a share is a candidate, both of its
//! sides get a few pivots of the dual simplex method. Later nodes go by what that showed.

use std::collections::HashMap;

use itertools::Itertools;

use super::colgen::ColumnGeneration;
use super::limits::Variable;
use super::master::Vertex;
use super::rounding::Usage;
use crate::geometry::Span;
use crate::network::SectorIx;
use crate::run::{Context, Outcome};
use crate::solver::tuning::tree::{LEAST_LOSS, LEAST_ROOM, PROBES};

pub(super) struct Split {
    pub variable: Variable,
    /// The most that the lower side allows. The upper one takes a slot more at least.
    pub at_most: f64,
    pub is_upper_first: bool,
}

impl Split {
    /// The variable's `limits` on one side.
    pub fn side(&self, limits: Span, is_upper: bool) -> Span {
        if is_upper {
            Span { from: self.at_most + 1.0, ..limits }
        } else {
            Span { to: self.at_most, ..limits }
        }
    }
}

/// By view: what the LP loses for each slot that its use goes down, and for each that it goes up.
#[derive(Default)]
pub(super) struct Pseudocosts(HashMap<SectorIx, [f64; 2]>);

impl Pseudocosts {
    /// There is no split if whole shares exist that hold the `vertex`.
    pub fn best_split(
        &mut self,
        Vertex { plan, prices }: &Vertex,
        target: f64,
        lp: &mut ColumnGeneration,
        context: &Context,
    ) -> Outcome<Option<Split>> {
        let usage = Usage::of_views(lp.master.limits().network, plan);
        let moves = |view| [usage.of(view).fract(), 1.0 - usage.of(view).fract()];
        let split = |view, is_upper_first| Split {
            variable: Variable::Share(view),
            at_most: usage.of(view).floor(),
            is_upper_first,
        };
        // Settling the share of a dear sensor tends to move the LP most.
        let doubt = |view| moves(view)[0].min(moves(view)[1]) * (0.01 + prices[view].to_f64());
        let contested = usage.contested(lp.master.limits()).into_iter();
        let contested = contested.sorted_by(|&a, &b| doubt(b).total_cmp(&doubt(a))).collect_vec();

        // Without junctions, the known columns say too little about what a branch would lose.
        let most = if lp.master.has_junctions() { PROBES } else { 0 };
        let unknown = contested.iter().copied().filter(|view| !self.0.contains_key(view));
        let unknown = unknown.take(most).collect_vec();
        // A probe takes about as long as a node's own LP.
        lp.allowance.solves = lp.allowance.solves.saturating_sub(unknown.len());
        for view in unknown {
            let limits = lp.master.limits().get(&Variable::Share(view));
            let mut cost = |side: usize| {
                let limits = split(view, true).side(limits, side == 1);
                let value =
                    context.timed("probe", || lp.master.probe(view, limits, &context.deadline));
                value.map(|value| (plan.lifetime() - value).max(0.0) / moves(view)[side])
            };
            self.0.insert(view, [cost(0)?, cost(1)?]);
        }

        // A side that loses far more than the node has to spare is pruned no sooner for it.
        let room = (plan.lifetime() - target).max(0.0) + LEAST_ROOM;
        let losses = |view| {
            let costs = self.0.get(&view).copied().unwrap_or_default();
            [0, 1].map(|side| (costs[side] * moves(view)[side] / room).min(2.0) + LEAST_LOSS)
        };
        let score = |view| losses(view)[0] * losses(view)[1];
        let best = contested.into_iter().rev().max_by(|&a, &b| score(a).total_cmp(&score(b)));
        Ok(best.map(|view| split(view, losses(view)[1] <= losses(view)[0])))
    }
}
