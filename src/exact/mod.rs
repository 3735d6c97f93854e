//! The order in which `opt ilp` and `opt reroute` use their tools: the cheapest first.

mod strips;

use std::cell::Cell;

use crate::colgen::{Columns, Scope, Vertex};
use crate::heuristic::{Patience, Router, cut_bound};
use crate::network::{Bracket, PerSensor};
use crate::problem::Price;
use crate::run::{Context, Step};
use crate::search::{Exploration, Tree, bottleneck};

type Pass<'a> = &'a dyn Fn(&mut Bracket) -> Step;

/// The heuristic: the router under a cut bound. It turns to an LP only for what it cannot do
/// itself: to bound a very long belt, and to share out durations finer than its steps.
pub(crate) fn reroute(bracket: &mut Bracket, context: &Context) -> Step {
    const PATIENCE: Patience = Patience { passes: 250, boost: 4 };
    let strip_lp = |strip: &mut Bracket| {
        cut_bound(strip, context)?;
        if !strip.is_closed() {
            Columns::new(strip, context)?.solve(strip, Scope::Root)?;
        }
        Ok(())
    };
    let pass = |bracket: &mut Bracket| {
        if strips::strips_in(bracket.network) > 4.0 {
            let mut router = Router::start(bracket, Patience::passes(PATIENCE.passes), 1, context)?;
            let is_enough = |bracket: &Bracket, strips| {
                strips >= 4 || bracket.lifetime() >= 0.995 * bracket.bound()
            };
            return strips::tighten(bracket, &mut router, is_enough, &strip_lp, context);
        }
        let mut router = Router::start(bracket, PATIENCE, 0, context)?;
        if router.is_coarse()
            && let Some((_, root)) = relax(bracket, &mut router, context)?
        {
            router.restart(root.plan.rounded());
            router.climb(bracket, PATIENCE)?;
        }
        Ok(())
    };
    apart(bracket, &pass, context)
}

/// The exact method. Given time, it closes the bracket.
pub(crate) fn colgen(bracket: &mut Bracket, context: &Context) -> Step {
    // The router does better once it has LP prices, so it gives up early without them.
    const PATIENCE: Patience = Patience::passes(100);
    // A strip may be hard and yet not be the bottleneck, so each gets only twice the last's effort.
    let strip_effort = Cell::new(4_usize);
    let strip = |strip: &mut Bracket| {
        let most_effort = strip_effort.replace(strip_effort.get().saturating_mul(2));
        let pass = |bracket: &mut Bracket| {
            let mut router = Router::start(bracket, PATIENCE, 1, context)?;
            close(bracket, &mut router, most_effort, context)
        };
        apart(strip, &pass, context)
    };
    let pass = |bracket: &mut Bracket| {
        let mut router = Router::start(bracket, PATIENCE, 1, context)?;
        strips::tighten(bracket, &mut router, |_, _| false, &strip, context)?;
        close(bracket, &mut router, usize::MAX, context)
    };
    apart(bracket, &pass, context)
}

/// Runs `pass` on each component. If there are several, all get a quick schedule first, so that a
/// time limit leaves none without.
fn apart(bracket: &mut Bracket, pass: Pass, context: &Context) -> Step {
    let components =
        context.timed("components", || bracket.network.components(&context.deadline))?;
    let quick =
        |bracket: &mut Bracket| Router::start(bracket, Patience::passes(20), 0, context).map(drop);
    let passes: &[Pass] = if components.len() == 1 { &[pass] } else { &[&quick, pass] };
    bracket.solve_apart(&components, passes)
}

/// Solves the LP and gives the router its prices. Returns the LP if it leaves an integer gap.
fn relax<'a, 'n: 'a>(
    bracket: &mut Bracket<'n>,
    router: &mut Router,
    context: &'a Context,
) -> Step<Option<(Columns<'a>, Vertex)>> {
    if bracket.is_closed() {
        return Ok(None);
    }
    let network = bracket.network;
    let mut columns = Columns::new(bracket, context)?;
    columns.master.add(router.plan().routes.iter().map(|route| network.shortcut(&route.chain)))?;
    let root = columns.solve(bracket, Scope::Root)?.filter(|_| network.model.is_integer());
    router.guide(bracket.prices().iter_enumerated().map(|(sensor, &price)| (sensor, price)));
    Ok(root.map(|root| (columns, root)))
}

/// After the LP, three tools take turns, each with twice the effort of its last turn: the router
/// looks for a longer schedule, the bottleneck MIP for a proof that there is none, and the search
/// tree, which alone is complete, for either.
fn close(
    bracket: &mut Bracket,
    router: &mut Router,
    most_effort: usize,
    context: &Context,
) -> Step {
    let Some((columns, root)) = relax(bracket, router, context)? else { return Ok(()) };
    let network = bracket.network;
    let mut scarce: PerSensor<_> =
        bracket.prices().iter().map(|&price| price > Price::ZERO).collect();
    let mut tree = Tree::new(columns, network, context);
    let efforts = std::iter::successors(Some(1), |effort| Some(usize::min(2 * effort, 1 << 20)));
    for effort in efforts.take_while(|&effort| effort <= most_effort) {
        router.restart(root.plan.clone().rounded());
        router.climb(bracket, Patience::passes(1000 * effort))?;

        for kept in [scarce.clone(), network.per_sensor(true)] {
            if bracket.is_closed() {
                return Ok(());
            }
            if let Some(plan) =
                context.timed("bottleneck", || bottleneck::pack(bracket, &kept, effort, context))?
            {
                router.restart(plan);
                router.climb(bracket, Patience::passes(200 * effort))?;
                router.overdrawn().for_each(|sensor| scarce[sensor] = true);
            }
        }

        // A node costs more, next to a pass of the router, the larger the network is.
        let nodes = 200 * effort / network.sector_count();
        if bracket.is_closed() || tree.explore(bracket, nodes)? == Exploration::Finished {
            return Ok(());
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests;
