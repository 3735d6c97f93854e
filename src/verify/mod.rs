//! Rechecks a result from the instance alone.
//!
//! Nothing here trusts a solver or shares code with one, apart from the geometry and the network
//! that is built from it.

mod barriers;
mod bound;
mod breach;
mod cells;
mod openings;
mod schedule;

pub(crate) use bound::confirm_bound;
pub(crate) use breach::Exposure;
#[cfg(feature = "report")]
pub(crate) use breach::Pocket;
pub use breach::{HandOvers, find_breach};
pub use openings::{Opening, openings};
pub use schedule::open_shifts;
pub(crate) use schedule::{check_in_time, check_schedule};

use std::num::NonZeroUsize;

use self::cells::Cells;
use crate::error::Result;
use crate::network::Belt;
use crate::problem::{Certificate, Fault, Instance, Proof, Solution};
use crate::run::{Cancel, Context, Settings};

/// What the verifier can say about a valid result's upper bound.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum BoundCheck {
    /// The result claims no bound.
    Absent,
    /// The certificate proves the bound, by its prices or by its trees.
    Confirmed {
        /// The bound.
        bound: f64,
    },
    /// The certificate proves a weaker bound. The rest came from a search that it does not hold.
    Searched {
        /// What the certificate proves.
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

impl BoundCheck {
    /// The tightest bound that the verifier has confirmed.
    pub fn confirmed(self) -> Option<f64> {
        match self {
            Self::Confirmed { bound } | Self::Searched { confirmed: bound, .. } => Some(bound),
            Self::Absent | Self::Unconfirmed { .. } => None,
        }
    }

    /// Whether that bound shows the verified `solution` to be optimal, whatever its status says.
    pub fn proves_optimal(self, solution: &Solution) -> bool {
        let model = solution.time_model;
        self.confirmed()
            .is_some_and(|it| model.meets(model.units(solution.lifetime), model.units(it)))
    }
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
    let confirmed = check_certificate(instance, solution, certificate, cancel)?;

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

/// The bound that the certificate proves, on the presets or, with panning, on its own cells.
fn check_certificate(
    instance: &Instance,
    solution: &Solution,
    certificate: &Certificate,
    cancel: &Cancel,
) -> Result<f64> {
    let (time_model, threads, cancel) = (solution.time_model, NonZeroUsize::MIN, cancel.clone());
    let context = Context::new(&Settings { time_model, threads, cancel, ..Settings::default() });
    let belt = if solution.coverage.pan {
        let cells = Cells::new(instance, &certificate.cells)?;
        Belt::seeing(instance, |_, sensor| cells.views(sensor), &context)?
    } else {
        Belt::new(instance, &context)?
    };
    Ok(confirm_bound(&belt, certificate, solution.coverage.barrier_count(), &context.deadline)?)
}
