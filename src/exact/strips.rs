//! Long belts, a strip at a time (`models/column-generation.md`).
//!
//! Column generation stalls on a long belt, whose optimum is nonetheless set by one narrow place.
//! The router finds that place by failing there.

use crate::geometry::Span;
use crate::heuristic::{Patience, Router};
use crate::network::{Bracket, Network, Plan};
use crate::run::{Context, Step};

/// The width of a first strip, in lengths of a typical sector.
const WIDTH: f64 = 5.0;

/// How many first strips would fit side by side.
pub(super) fn strips_in(network: &Network) -> f64 {
    network.extent().length() / (WIDTH * network.reach)
}

/// For up to `rounds` rounds, solves a strip where the router is stuck and lets the router go on
/// with what that showed. A place that sticks again gets a wider strip, up to half the belt.
pub(super) fn tighten(
    bracket: &mut Bracket,
    router: &mut Router,
    rounds: usize,
    solve: &dyn Fn(&mut Bracket) -> Step,
    context: &Context,
) -> Step {
    let network = bracket.network;
    let belt = network.extent();
    let mut tried: Vec<Span> = Vec::new();
    while tried.len() < rounds && !bracket.is_closed() {
        let spot = router.hot_spot();
        let visits = tried.iter().filter(|window| window.contains(spot)).count();
        let half = WIDTH / 2.0 * network.reach * (1.0 + visits as f64 / 2.0);
        if 4.0 * half > belt.length() {
            break;
        }
        let window = Span::around(spot.clamp(belt.from + half, belt.to - half), half);
        tried.push(window);
        context.count("strips", 1);

        let strip = network.strip(window, &context.deadline)?;
        let mut inner = bracket.within(&strip);
        let outcome = solve(&mut inner);
        bracket.offer_bounds_of([(&strip, &inner)].into_iter());
        outcome?;

        let patience = Patience::passes(1000 << visits.min(8));
        router.guide(strip.sensors.iter().copied().zip(inner.prices().iter().copied()));
        router.climb(bracket, patience)?;
        if std::env::var("TRACES").is_ok() {
            eprintln!(
                "{:.3} strip {window:?} {} {} global {} {}",
                context.started.elapsed().as_secs_f64(),
                inner.lifetime(),
                inner.bound(),
                bracket.lifetime(),
                bracket.bound()
            );
        }
        // Durations finer than the router's step have to come from the strip's own schedule.
        if !bracket.is_closed()
            && inner.lifetime() > bracket.lifetime()
            && window.contains(router.hot_spot())
        {
            router.adopt(strip.lift(inner.plan()).collect::<Plan>().truncated(bracket.bound()))?;
            router.climb(bracket, patience)?;
        }
    }
    Ok(())
}
