//! Long belts, a strip at a time (`models/column-generation.md`).
//!
//! The LP is slow on a long belt, whose optimum is nonetheless set by one narrow place.
//! The router finds that place by failing there.

use crate::geometry::Span;
use crate::network::Network;
use crate::run::{Context, Outcome};
use crate::solver::bounds::Bounds;
use crate::solver::heuristic::router::Router;
use crate::solver::plan::Plan;
use crate::solver::tuning::Patience;
use crate::solver::tuning::strips::{PASSES, WIDTH};

/// Solves a strip, given how many earlier strips have covered its place.
pub(crate) type StripSolver<'a> = &'a dyn Fn(&mut Bounds, u32) -> Outcome;

/// The width of a first strip. Sectors count by their length, so that many tiny ones do not shrink it.
fn first_width(network: &Network) -> f64 {
    let total = |power| network.span.iter().map(|span| span.length().powi(power)).sum::<f64>();
    WIDTH * total(2) / total(1)
}

/// How many first strips would fit side by side.
pub(crate) fn strips_in(network: &Network) -> f64 {
    network.extent().length() / first_width(network)
}

/// The strips solved so far.
#[derive(Default)]
pub(crate) struct Strips {
    windows: Vec<Span>,
    /// How many of the last did no good.
    idle: usize,
}

impl Strips {
    /// Solves a strip where the router is stuck and lets the router go on with what that showed,
    /// until the bounds meet or there are `most` strips in all.
    pub fn tighten(
        &mut self,
        bounds: &mut Bounds,
        router: &mut Router,
        most: usize,
        solve: StripSolver,
        context: &Context,
    ) -> Outcome {
        let network = bounds.network;
        while !bounds.is_closed() && self.windows.len() < most {
            let Some((window, visits)) = self.next_window(network, router.hot_spot()) else {
                break;
            };
            let before = (bounds.lifetime(), bounds.goal());
            context.count("strips", 1);

            let strip = network.strip(window, &context.deadline)?;
            let mut inner = bounds.within(&strip);
            let outcome = solve(&mut inner, visits as u32);
            bounds.offer_bounds_of([(&strip, &inner)].into_iter());
            outcome?;

            let patience = Patience::passes(PASSES << visits.min(3));
            router.guide(strip.sensors.iter().copied().zip(inner.prices().iter().copied()));
            router.climb(bounds, patience)?;
            // Durations finer than the router's step have to come from the strip's own schedule.
            let is_stuck_here = !bounds.is_closed() && window.contains(router.hot_spot());
            if is_stuck_here && inner.lifetime() > bounds.lifetime() {
                router
                    .adopt(strip.lift(inner.plan()).collect::<Plan>().truncated(bounds.goal()))?;
                router.climb(bounds, patience)?;
            }
            self.idle =
                if before == (bounds.lifetime(), bounds.goal()) { self.idle + 1 } else { 0 };
        }
        Ok(())
    }

    /// The strip around `spot`, and how many have covered that before. Strips widen where the router
    /// sticks again, and while they do no good, until one would cover half the belt.
    fn next_window(&mut self, network: &Network, spot: f64) -> Option<(Span, usize)> {
        let belt = network.extent();
        let visits = self.windows.iter().filter(|window| window.contains(spot)).count();
        let half = first_width(network) / 2.0 * 1.5_f64.powi(visits.max(self.idle) as i32);
        (4.0 * half <= belt.length()).then(|| {
            let window = Span::around(spot.clamp(belt.from + half, belt.to - half), half);
            self.windows.push(window);
            (window, visits)
        })
    }
}
