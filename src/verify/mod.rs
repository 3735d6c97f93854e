//! Rechecks a result from the instance alone.
//!
//! Nothing here trusts a solver or shares code with one, apart from the geometry.

mod barriers;
mod bound;
mod breach;
mod cells;
mod schedule;

pub(crate) use breach::Exposure;
#[cfg(feature = "report")]
pub(crate) use breach::Pocket;
pub use breach::{HandOvers, find_breach};
pub(crate) use schedule::{check_in_time, check_schedule};

use crate::error::Result;
use crate::problem::{Fault, Instance, Proof, Solution};
use crate::run::Cancel;

/// What the verifier can say about a valid result's upper bound.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum BoundCheck {
    /// The result claims no bound.
    Absent,
    /// The certificate's prices prove the bound.
    Confirmed {
        /// The bound.
        bound: f64,
    },
    /// The prices prove a weaker bound. The rest came from a search, which cannot be rechecked.
    Searched {
        /// What the prices prove.
        confirmed: f64,
        /// The result's bound.
        claimed: f64,
    },
    /// The result gives no evidence for its bound.
    Unconfirmed {
        /// The result's bound.
        claimed: f64,
    },
}

/// Checks the schedule and then the certificate. The first fault is an [`Error::Rejected`].
///
/// [`Error::Rejected`]: crate::Error::Rejected
pub fn verify(instance: &Instance, solution: &Solution, cancel: &Cancel) -> Result<BoundCheck> {
    instance.check_slots(solution.time_model)?;
    schedule::check_without_chains(instance, solution, cancel)?;
    let Some(claimed) = solution.upper_bound else { return Ok(BoundCheck::Absent) };
    let Some(certificate) = &solution.certificate else {
        return Ok(BoundCheck::Unconfirmed { claimed });
    };
    let model = solution.time_model;
    let confirmed = certificate.price_bound;
    bound::check_prices(instance, solution, certificate, cancel)?;

    let supports = |bound: f64| model.meets(model.units(claimed), model.units(bound));
    match (certificate.proof, certificate.search_bound) {
        _ if supports(confirmed) => Ok(BoundCheck::Confirmed { bound: claimed }),
        (Proof::Search, Some(searched)) if supports(searched) => {
            Ok(BoundCheck::Searched { confirmed, claimed })
        }
        (_, searched) => {
            Err(Fault::BoundUnsupported { claimed, certified: searched.unwrap_or(confirmed) }
                .into())
        }
    }
}
