//! Solves a problem by way of a simpler one, whose proofs hold for it and whose schedule is a draft.

use super::{Bounds, Procedure, Target};
use crate::network::PerSensor;
use crate::problem::Price;
use crate::run::{Context, Outcome};
use crate::solver::model::Relaxation;
use crate::solver::plan::Plan;

/// One of a problem's relaxations, and what is known of it from earlier visits.
pub(crate) struct Relaxed {
    index: usize,
    plan: Plan,
    prices: Option<PerSensor<Price>>,
}

impl Relaxed {
    pub fn new(index: usize) -> Self {
        Self { index, plan: Plan::default(), prices: None }
    }

    /// Solves the relaxation, and again for as long as its bound makes it tighter. The `bounds` get its
    /// proofs, and the shifts in its draft. Returns that draft if the relaxation is ahead of them.
    pub fn solve(
        &mut self,
        bounds: &mut Bounds,
        solve: Procedure,
        context: &Context,
    ) -> Outcome<Option<Plan>> {
        let (model, barriers) = (bounds.network.model, bounds.barriers() as f64);
        let problem = bounds.problem.clone();
        // A proof on a relaxation can be rechecked only if the bound that it starts from can.
        while let Some(Relaxation { part, is_whole, tightens_below }) =
            problem.relaxation(self.index, bounds.certified_bound(), &context.deadline)?
        {
            let mut inner = Bounds::new(&part.network);
            let Target { lifetime, multiple } = bounds.as_target();
            let multiple = model.is_integer().then(|| barriers * multiple.unwrap_or(1.0));
            inner.settle_for(Target { lifetime: barriers * lifetime, multiple });
            inner.is_separable = is_whole;
            inner.offer_plan(std::mem::take(&mut self.plan));
            self.prices.take().into_iter().for_each(|prices| inner.offer_prices(prices));
            let outcome = context.deadline.check().and_then(|()| solve(&mut inner));

            (self.plan, self.prices) = (inner.plan().clone(), Some(inner.prices().clone()));
            bounds.offer_proofs_of_parts(&[(&part, &inner)]);
            let is_ahead = !bounds.is_closed() && inner.lifetime() > barriers * bounds.lifetime();
            let draft = is_ahead.then(|| problem.draft(part.lift(&self.plan).collect(), context));
            draft.iter().for_each(|draft| bounds.offer_chains(draft));
            outcome?;
            if bounds.is_closed() || model.meets(bounds.certified_bound(), tightens_below) {
                return Ok(draft);
            }
        }
        Ok(None)
    }
}
