//! Rewrites a schedule with few shifts and no slivers (`models/README.md`).
//!
//! A vertex of the LP over the schedule's own shifts lasts at least as long, and has no more shifts
//! than there are sensors. Rounding it down loses less than a slot of each, and those slots, even one
//! to a shift, are no more than that again.

use super::crossover::to_vertex;
use crate::network::SensorIx;
use crate::run::{Context, Deadline, Outcome};
use crate::solver::decomposition::Remainder;
use crate::solver::engine::{Bounds, Target};
use crate::solver::exact;
use crate::solver::formulation::Paths;
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::few::{DENSE_ENTRIES, MARGINS, TURNS};

/// In continuous time, a shift of less than this share of the lifetime, and of less than `BRIEF` of
/// its weakest battery, is a sliver.
const SLIVER: f64 = 1e-8;
const BRIEF: f64 = 1e-6;

/// The plan of the `bounds`. It loses time to having few shifts only if it has not met their goal anyway.
pub(crate) fn in_few_shifts(bounds: &Bounds, context: &Context) -> Plan {
    let plan = bounds.plan().clone().merged(|shift| bounds.problem.minimal(shift));
    let rules = Rules { bounds, lifetime: plan.lifetime() };
    if rules.allow(&plan) {
        return plan;
    }
    let mut rewritten = vec![rules.trimmed(plan.clone())];
    if !rules.is_as_long(&rewritten[0]) {
        // If this is halted or fails, the other plans are still there.
        let grace = context.with_grace();
        drop(context.timed("shifts", || rules.rewrite(&plan, &mut rewritten, &grace)));
    }
    let best = rewritten.into_iter().max_by(|a, b| a.lifetime().total_cmp(&b.lifetime()));
    best.filter(|best| rules.is_as_long(best) || !bounds.is_closed()).unwrap_or(plan)
}

struct Rules<'a> {
    bounds: &'a Bounds<'a>,
    /// That of the plan as it was found.
    lifetime: f64,
}

impl Rules<'_> {
    fn most_shifts(&self) -> usize {
        let network = self.bounds.network;
        network.battery.len() * if network.model.is_integer() { 2 } else { 1 }
    }

    fn is_sliver(&self, Route { chain, amount }: &Route) -> bool {
        let network = self.bounds.network;
        !network.model.is_integer()
            && *amount < SLIVER * self.lifetime
            && *amount < BRIEF * network.endurance(chain)
    }

    fn allow(&self, plan: &Plan) -> bool {
        plan.routes.len() <= self.most_shifts() && !plan.routes.iter().any(|it| self.is_sliver(it))
    }

    fn is_as_long(&self, plan: &Plan) -> bool {
        self.bounds.is_met_by(plan) || plan.lifetime() >= self.lifetime
    }

    /// The longest shifts that the rules allow, each running on for as long as it then can.
    fn trimmed(&self, mut plan: Plan) -> Plan {
        plan.routes.retain(|route| !self.is_sliver(route));
        plan.routes.sort_by(|a, b| b.amount.total_cmp(&a.amount));
        plan.routes.truncate(self.most_shifts());
        plan.topped_up(self.bounds.network)
    }

    /// The vertex next to a plan in continuous time, unless that would take too much memory. Whole slots
    /// need the best vertex, since they lose some of it.
    fn nearby_vertex(&self, plan: &Plan, deadline: &Deadline) -> Outcome<Option<Plan>> {
        let network = self.bounds.network;
        let rows = network.battery.len();
        if network.model.is_integer() || rows * rows.min(plan.routes.len()) > DENSE_ENTRIES {
            return Ok(None);
        }
        let column = |Route { chain, amount }: &Route| {
            (network.drained_by(chain).map(SensorIx::index).collect(), *amount)
        };
        let columns: Vec<_> = plan.routes.iter().map(column).collect();
        let amounts = to_vertex(&columns, &network.battery.raw, deadline)?;
        let routes = plan.routes.iter().zip(amounts).filter(|&(_, amount)| amount > 0.0);
        Ok(Some(routes.map(|(route, amount)| Route { amount, ..route.clone() }).collect()))
    }

    /// Adds plans that the rules allow to `found`, until one is as long as `plan`.
    fn rewrite(&self, plan: &Plan, found: &mut Vec<Plan>, context: &Context) -> Outcome {
        let (network, deadline) = (self.bounds.network, &context.deadline);
        found
            .extend(self.nearby_vertex(plan, deadline)?.map(|it| self.trimmed(it.fitted(network))));
        if found.iter().any(|plan| self.is_as_long(plan)) {
            return Ok(());
        }
        let (vertex, _) = Paths::of_plan(network, plan.clone()).solve_lp(deadline)?;
        found.push(self.trimmed(vertex.clone().fitted(network)));
        for margin in MARGINS.into_iter().filter(|_| network.model.is_integer()) {
            if found.iter().any(|plan| self.is_as_long(plan)) {
                break;
            }
            let remainder = Remainder::new(network, &vertex, margin, deadline)?;
            let mut rest = remainder.bounds(self.bounds);
            let lacking = rest.goal().min(self.lifetime - remainder.settled());
            rest.settle_for(Target { lifetime: lacking, multiple: None });
            let outcome = exact::colgen_within(TURNS, &mut rest, context);
            let whole = remainder.lift(rest.plan()).merged(|it| self.bounds.problem.minimal(it));
            found.push(self.trimmed(whole));
            outcome?;
        }
        Ok(())
    }
}
