//! Sites (`models/sites.md`). Where they cut views into pieces, they are a [`Pair`] of networks: the
//! inner one has a vertex for each piece, and the outer one joins the pieces of each view.

use super::pair::{self, IN_PIECES, Pair};
use super::{Answer, Procedure, build, certificate, left_side_certificate, run_on};
use crate::error::Error;
use crate::network::{Belt, Network};
use crate::problem::{Certificate, Instance};
use crate::run::{Context, Halt, Outcome};
use crate::solver::engine::bounds::Bounds;
use crate::solver::formulation::Paths;
use crate::solver::stages::Effort;

/// With more pieces than this, the barriers are as good as always too many to list.
const LISTED_PIECES: usize = 200;

/// Solves a site by the `procedure` for one network, or else between two.
pub(super) fn solve(
    instance: &Instance,
    effort: Effort,
    procedure: Procedure,
    answer: &mut Answer,
    context: &Context,
) -> Outcome {
    answer.certificate = Some(left_side_certificate(instance, context.settings.time_model));
    let inner = build(instance, context)?;
    if inner.has_pieces() {
        let views = inner.sensors.iter().map(|&sensor| (sensor, sensor.sectors()));
        let outer =
            context.timed("network", || Network::of_views(instance.ground(), views, context))?;
        pair::solve(&mut InPieces { inner: &inner, outer }, &inner, effort, answer, context)?;
    } else {
        run_on(&inner, procedure, answer, context)?;
    }
    if effort == Effort::Exact && !answer.is_optimal && !context.settings.coverage.secure {
        let is_listed = context.stage("list", || solve_by_listing(&inner, answer, context))?;
        let is_why = !is_listed && inner.has_pieces() && !context.settings.coverage.is_multiple();
        answer.warning = is_why.then(|| IN_PIECES.into());
    }
    Ok(())
}

struct InPieces<'a> {
    inner: &'a Belt<'a>,
    outer: Network,
}

impl Pair for InPieces<'_> {
    const IS_CLOSE: bool = true;

    fn outer(&self, _: &Context) -> Outcome<Network> {
        Ok(self.outer.clone())
    }

    fn certificate(&self, outer: &Bounds) -> Certificate {
        certificate(self.inner.sensors.iter().copied(), outer)
    }
}

/// Closes any gap on a small site, by packing all of its shifts. Says whether they could be listed.
fn solve_by_listing(belt: &Belt, answer: &mut Answer, context: &Context) -> Outcome<bool> {
    let (network, deadline) = (&belt.network, &context.deadline);
    if network.sector_count() > LISTED_PIECES * network.sheets() {
        return Ok(false);
    }
    let barriers = match Paths::in_pieces(network, Some(&belt.orientations), deadline) {
        Err(Halt::Failed(error)) if matches!(*error, Error::TooLarge(_)) => return Ok(false),
        listed => listed?,
    };
    let size = context.settings.coverage.barriers.get() as usize;
    let Some(shifts) = barriers.in_groups(size, deadline)? else { return Ok(false) };

    let (mut bounds, model) = (Bounds::new(network), network.model);
    let outcome = shifts.pack(&mut bounds, context);
    if model.time(bounds.lifetime()) > answer.schedule.lifetime() {
        answer.schedule = belt.schedule(bounds.plan());
    }
    // These prices need not hold on the outer network, where the verifier would check them.
    answer.offer_bound(model.time(bounds.upper_bound().get()), model);
    answer.is_optimal = bounds.is_optimal();
    context.log.update(model.units(answer.schedule.lifetime()), bounds.upper_bound().get());
    outcome.map(|()| true)
}
