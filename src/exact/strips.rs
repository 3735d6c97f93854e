//! Long belts, a strip at a time (`models/column-generation.md`).
//!
//! Column generation stalls on a long belt, whose optimum is nonetheless set by one narrow place.
//! The router finds that place by failing there.

use crate::geometry::Span;
use crate::heuristic::{Patience, Router};
use crate::network::{Bracket, Network, Plan};
use crate::run::{Context, Step};

/// The width of a first strip: five and a half typical sectors. Sectors count by their length, so
/// that many tiny ones do not shrink it.
fn first_width(network: &Network) -> f64 {
    let total = |power| network.span.iter().map(|span| span.length().powi(power)).sum::<f64>();
    5.5 * total(2) / total(1)
}

/// How many first strips would fit side by side.
pub(super) fn strips_in(network: &Network) -> f64 {
    network.extent().length() / first_width(network)
}

/// Solves a strip where the router is stuck and lets the router go on with what that showed, until
/// the bracket and the number of strips are enough. Strips widen where the router sticks again, and
/// while they do no good, until one would cover half the belt.
pub(super) fn tighten(
    bracket: &mut Bracket,
    router: &mut Router,
    is_enough: impl Fn(&Bracket, usize) -> bool,
    solve: &dyn Fn(&mut Bracket) -> Step,
    context: &Context,
) -> Step {
    let network = bracket.network;
    let (belt, width) = (network.extent(), first_width(network));
    let (mut tried, mut idle_rounds) = (Vec::<Span>::new(), 0);
    while !bracket.is_closed() && !is_enough(bracket, tried.len()) {
        let spot = router.hot_spot();
        let visits = tried.iter().filter(|window| window.contains(spot)).count();
        let half = width / 2.0 * 1.5_f64.powi(visits.max(idle_rounds) as i32);
        let before = (bracket.lifetime(), bracket.bound());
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

        let patience = Patience::passes(1000 << visits.min(3));
        router.guide(strip.sensors.iter().copied().zip(inner.prices().iter().copied()));
        router.climb(bracket, patience)?;
        // Durations finer than the router's step have to come from the strip's own schedule.
        if !bracket.is_closed()
            && inner.lifetime() > bracket.lifetime()
            && window.contains(router.hot_spot())
        {
            router.adopt(strip.lift(inner.plan()).collect::<Plan>().truncated(bracket.bound()))?;
            router.climb(bracket, patience)?;
        }
        idle_rounds =
            if before == (bracket.lifetime(), bracket.bound()) { idle_rounds + 1 } else { 0 };
    }
    Ok(())
}
