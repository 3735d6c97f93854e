//! The stages that solve one stretch of a belt (`models/long-belts.md`).

use super::Solver;
use crate::run::Outcome;
use crate::solver::decomposition::{Places, Window};
use crate::solver::engine::{Bounds, Usage, price_bound};

/// Solves a stretch of the belt, given how often its place has been visited before.
type LocalSolver<'a> = &'a dyn Fn(&mut Bounds, u32) -> Outcome;

impl Solver<'_, '_> {
    pub fn has_room_for_strips(&self) -> bool {
        self.strips.fit()
    }

    /// Lets a window fit into any belt, so that small instances can test it.
    pub fn shrink_windows(&mut self) {
        self.windows = Places::new(self.bounds.network, self.bounds.network.length() / 2.5);
    }

    /// Bounds a long belt, and guides the router, by the strip at its narrowest place. Does nothing if
    /// that has had `most` visits, or if the strip would be too wide. Says whether there was one.
    pub fn strip(&mut self, most: u32, solve: LocalSolver) -> Outcome<bool> {
        let Some(spot) = self.narrowest else { return Ok(false) };
        let visits = self.strips.visits(spot);
        let Some(stretch) = (visits < most).then(|| self.strips.visit(spot)).flatten() else {
            return Ok(false);
        };
        self.optional_stage("strip", |Self { bounds, router, context, .. }| {
            context.count("strips", 1);
            let strip = bounds.network.strip(stretch, &context.deadline)?;
            let mut inner = Bounds::new(&strip.network);
            inner.offer_plan(strip.crossings_of(bounds.plan()));
            inner.settle_for(bounds.as_target());
            inner.is_separable = false;
            let outcome = solve(&mut inner, visits);
            bounds.offer_proofs_of_parts(&[(&strip, &inner)]);
            router.guide(strip.sensors.iter().copied().zip(inner.prices().iter().copied()));
            outcome.map(|()| true)
        })
    }

    /// Mends the last rounding of a balanced estimate at its narrowest place. Does nothing if the window
    /// would be too wide. Says whether there was one.
    pub fn window(&mut self, solve: LocalSolver) -> Outcome<bool> {
        let Some(spot) = self.narrowest else { return Ok(false) };
        let visits = self.windows.visits(spot);
        let Some(stretch) = self.windows.visit(spot) else { return Ok(false) };
        self.optional_stage("window", |solver| {
            let Self { bounds, shares, context, tools, .. } = solver;
            let Some(estimate) = &tools.estimate else { return Ok(false) };
            context.count("windows", 1);
            let stretch = solver.windows.joined(stretch);
            let window =
                Window::new(bounds.network, stretch, estimate.arcs(), shares, &context.deadline)?;
            let mut inner = Bounds::new(&window.network);
            inner.settle_for(bounds.as_target());
            solve(&mut inner, visits)?;
            if inner.goal() < bounds.goal() {
                price_bound(&window.lift_prices(inner.prices()), bounds, context)?;
            }
            let used = Usage::new(&window.network, inner.plan().usage(&window.network));
            window.lift_shares(&used.shares(), shares);
            solver.flow_within_shares().map(|()| true)
        })
    }
}
