//! The exact search for a shift, among those whose duration no branch of the tree has capped.

use super::{Problem, Query, Quote, Step};
use crate::network::SectorIx;
use crate::problem::Price;
use crate::run::{Deadline, Outcome};

/// [`Problem::cheapest_shift`] for the shifts that hold none of the `capped` sets of views whole.
///
/// A capped shift may stay the cheapest, and then hides the others. Each of those lacks one of its
/// views, so there is a case for each.
pub(crate) fn cheapest_but_for(
    capped: &[&[SectorIx]],
    problem: &dyn Problem,
    query: Query,
    deadline: &Deadline,
) -> Outcome<Quote> {
    let (network, quote) = (problem.network(), problem.cheapest_shift(query, deadline)?);
    let views = network.view_set(quote.shift.as_deref().unwrap_or_default());
    let Some(held) = capped.iter().find(|set| set.iter().all(|view| views.contains(view))) else {
        return Ok(quote);
    };
    let mut quotes = Vec::new();
    for &view in *held {
        let mut prices = query.prices.clone();
        network.pieces_of(view).for_each(|piece| prices[piece] = Price::INFINITE);
        let narrower = Query { prices: &prices, effort: query.effort / 2, ..query };
        let quote = cheapest_but_for(capped, problem, narrower, deadline)?;
        if quote.least < query.worthwhile {
            return Ok(Quote { shift: quote.shift, ..Quote::default() });
        }
        quotes.push(quote);
    }
    Ok(Quote::of_cases(Step::Lacks(held.iter().map(|&it| network.view[it]).collect()), quotes))
}
