//! The models as files for other solvers.

use super::{Algorithm, Method};
use crate::Result;
use crate::exact::{ArcFlow, Compact, ModelFormat, Names, Paths};
use crate::network::{Belt, Bracket};
use crate::problem::Instance;
use crate::run::{Context, Settings};

/// One of the formulations in `models/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Formulation {
    /// A variable per minimal barrier; exact.
    Paths,
    /// A copy of the network per slot; exact.
    Compact,
    /// A variable per arc; only an upper bound.
    ArcFlow,
}

/// States `instance` as a model file. In integer time its objective counts slots.
pub fn export(
    instance: &Instance,
    formulation: Formulation,
    format: ModelFormat,
    settings: &Settings,
) -> Result<String> {
    instance.check_slots(settings.time_model)?;
    let context = Context::new(settings);
    let belt = Belt::new(instance, &context)?;
    let (network, names) = (&belt.network, Names::of(&belt));
    let model = match formulation {
        Formulation::Paths => Paths::all(network, &context.deadline)?.model(names),
        Formulation::ArcFlow => ArcFlow::new(network, names, &context.deadline)?.model,
        Formulation::Compact => {
            Algorithm::Ilp(Method::Compact).check(settings.time_model)?;
            Compact::new(&mut Bracket::new(network), names, &context)?.model
        }
    };
    model.export(format)
}
