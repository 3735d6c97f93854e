//! The reason for a lifetime of 0.

use std::fmt;
use std::num::NonZeroU32;

use super::bottleneck::{Bottleneck, needed_prices};
use crate::error::{Error, Result};
use crate::problem::number::listed;
use crate::problem::{Coverage, Instance, Solution, Status};
use crate::run::{Progress, Settings};
use crate::solver::{Algorithm, Diagnosis, diagnose, solve};

/// Why a solution's lifetime is 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum WhyZero {
    /// No schedule exists, for this cause.
    Diagnosed(Diagnosis),
    /// Barriers exist, and the run proved that too few of them share no camera.
    #[non_exhaustive]
    Contested {
        /// How many were to be on at once.
        barriers: NonZeroU32,
        /// The cameras whose prices prove it, the highest first; none if it took a search.
        sensors: Vec<String>,
    },
    /// The run proved that no schedule exists, but no cause was found.
    #[non_exhaustive]
    Proved {
        /// How many barriers were to be on at once.
        barriers: NonZeroU32,
        /// Whether a time limit or a cancellation ended the search for the cause.
        is_cut_short: bool,
    },
    /// The run ended without a schedule, and without ruling one out.
    #[non_exhaustive]
    NotFound {
        /// How many barriers were to be on at once.
        barriers: NonZeroU32,
        /// The algorithm's name.
        algorithm: String,
        /// Why it ended.
        status: Status,
    },
    /// No schedule exists, but one would if the cameras had no blind spots and no errors.
    OnlyIfIdeal(Box<WhyZero>),
}

impl WhyZero {
    /// The reason, for every solution whose lifetime is 0. The time model and the coverage are the
    /// solution's. Of `settings`, a cancellation cuts the search for a cause short. So does the time
    /// limit, which it shares with the run, and may outlast by a moment.
    pub fn of(
        instance: &Instance,
        solution: &Solution,
        settings: &Settings,
    ) -> Result<Option<Self>> {
        let Solution { time_model, coverage, seconds, .. } = *solution;
        let blaming = |why: Self| {
            why.blaming_errors(
                instance,
                &Settings { time_model, coverage, ..settings.for_remarks(seconds) },
            )
        };
        Self::on_sure_views(instance, solution, settings)?.map(blaming).transpose()
    }

    /// The reason why an instance has no schedule, if [`diagnose`] finds one.
    #[cfg(feature = "report")]
    pub(crate) fn unsolved(instance: &Instance, settings: &Settings) -> Result<Option<Self>> {
        let why = diagnose(instance, settings)?.map(Self::Diagnosed);
        why.map(|why| why.blaming_errors(instance, settings)).transpose()
    }

    /// The reason among the views as they are, whatever ideal cameras could do.
    pub fn cause(&self) -> &Self {
        match self {
            Self::OnlyIfIdeal(cause) => cause,
            cause => cause,
        }
    }

    fn blaming_errors(self, instance: &Instance, settings: &Settings) -> Result<Self> {
        let is_settled =
            !matches!(self, Self::NotFound { .. } | Self::Proved { is_cut_short: true, .. });
        if instance.is_ideal() || !is_settled {
            return Ok(self);
        }
        match has_schedule(&instance.clone().idealised(), settings) {
            Ok(true) => Ok(Self::OnlyIfIdeal(Box::new(self))),
            // Ideal views may have more overlaps than the limit.
            Ok(false) | Err(Error::Stopped | Error::Input(_)) => Ok(self),
            Err(error) => Err(error),
        }
    }

    fn on_sure_views(
        instance: &Instance,
        solution: &Solution,
        settings: &Settings,
    ) -> Result<Option<Self>> {
        let Solution { lifetime, time_model, coverage, status, upper_bound, .. } = *solution;
        if lifetime > 0.0 {
            return Ok(None);
        }
        let barriers = coverage.barriers;
        let is_proved = upper_bound == Some(0.0) && solution.certificate.is_some();
        // A run that was stopped has no time left for this.
        let mut is_cut_short = !matches!(status, Status::Optimal | Status::Feasible);
        if !is_cut_short {
            let settings = settings.for_remarks(solution.seconds);
            match diagnose(instance, &Settings { time_model, coverage, ..settings }) {
                Ok(Some(diagnosis)) => return Ok(Some(Self::Diagnosed(diagnosis))),
                // With panning, that no cause is found does not show that a barrier exists.
                Ok(None) if is_proved && coverage.is_multiple() && !coverage.pan => {
                    let sensors = contested(instance, solution);
                    return Ok(Some(Self::Contested { barriers, sensors }));
                }
                Ok(None) => {}
                Err(Error::Stopped) => is_cut_short = true,
                Err(error) => return Err(error),
            }
        }
        Ok(Some(if is_proved {
            Self::Proved { barriers, is_cut_short }
        } else {
            Self::NotFound { barriers, algorithm: solution.algorithm.clone(), status }
        }))
    }

    /// The text for [`Solution::diagnosis`], which is there only if no schedule exists.
    pub fn diagnosis(&self) -> Option<String> {
        (!matches!(self, Self::NotFound { .. })).then(|| self.to_string())
    }
}

/// Whether the instance is known to have a schedule of any length.
fn has_schedule(instance: &Instance, settings: &Settings) -> Result<bool> {
    // The presets are allowed with panning too, and far quicker to try.
    let coverage = Coverage { pan: false, ..settings.coverage };
    if settings.coverage.pan && has_schedule(instance, &Settings { coverage, ..settings.clone() })?
    {
        Ok(true)
    } else if settings.coverage.pan || settings.coverage.is_multiple() {
        let quiet = Settings { progress: Progress::default(), ..settings.clone() };
        Ok(solve(instance, Algorithm::Reroute, &quiet)?.lifetime > 0.0)
    } else {
        Ok(diagnose(instance, settings)?.is_none())
    }
}

fn contested(instance: &Instance, solution: &Solution) -> Vec<String> {
    if solution.certificate.as_ref().is_none_or(|certificate| certificate.price_bound > 0.0) {
        return Vec::new();
    }
    needed_prices(instance, solution).into_iter().map(|(sensor, _)| sensor.id.clone()).collect()
}

impl fmt::Display for WhyZero {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let wanted = |barriers: &NonZeroU32| match barriers.get() {
            1 => "a barrier".into(),
            barriers => format!("{barriers} barriers that share no camera"),
        };
        match self {
            Self::Diagnosed(diagnosis) => diagnosis.fmt(f),
            Self::OnlyIfIdeal(cause) => write!(
                f,
                "a schedule exists only without the cameras' blind spots and errors; with them, {cause}"
            ),
            Self::Contested { barriers, sensors } => {
                write!(f, "barriers exist, but among any {barriers} of them some share a camera")?;
                if !sensors.is_empty() {
                    write!(
                        f,
                        "; they compete for {}",
                        listed(sensors.iter(), Bottleneck::MOST_NAMED)
                    )?;
                }
                Ok(())
            }
            Self::Proved { barriers, is_cut_short } => {
                write!(f, "the run proved that the cameras cannot form {}", wanted(barriers))?;
                if *is_cut_short {
                    write!(f, ", but was stopped before it found the cause or a way in")?;
                }
                Ok(())
            }
            Self::NotFound { barriers, algorithm, status } => {
                let wanted = wanted(barriers);
                match status {
                    Status::TimeLimit => {
                        write!(f, "the time limit came before {algorithm} found {wanted}")
                    }
                    Status::Interrupted => {
                        write!(f, "{algorithm} was stopped before it found {wanted}")
                    }
                    _ if algorithm == Algorithm::ILP.family() => {
                        write!(f, "{algorithm} neither found {wanted} nor ruled that out")
                    }
                    _ => write!(f, "{algorithm} did not find {wanted}, but `opt ilp` may"),
                }
            }
        }
    }
}
