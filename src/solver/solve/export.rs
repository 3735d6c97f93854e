//! The models as files for other solvers.

use super::{Algorithm, Method};
use crate::error::{Error, Result};
use crate::network::Belt;
use crate::problem::{Coverage, Instance};
use crate::run::{Context, Settings};
use crate::solver::engine::Bounds;
use crate::solver::formulation::{ArcFlow, Compact, Model, ModelFormat, Names, Paths, Sense};

/// One of the formulations in `models/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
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
    state(instance, formulation, settings)?.export(format, Sense::Maximise)
}

/// [`export`] with the objective negated and minimised, which is the MPS that every solver reads.
pub fn export_minimised(
    instance: &Instance,
    formulation: Formulation,
    format: ModelFormat,
    settings: &Settings,
) -> Result<String> {
    state(instance, formulation, settings)?.export(format, Sense::Minimise)
}

fn state(instance: &Instance, formulation: Formulation, settings: &Settings) -> Result<Model> {
    if instance.site().is_some() {
        return Err(Error::input(
            "the models cannot state a site; export its network instead, with `--model network`",
        ));
    }
    if settings.coverage.pan {
        return Err(Error::input("the models state presets only; export without panning"));
    }
    if settings.coverage != Coverage::default() {
        return Err(Error::input("the models state one barrier at a time, with any hand-overs"));
    }
    instance.check_slots(settings.time_model)?;
    let context = Context::new(settings);
    let belt = Belt::new(instance, &context)?;
    let (network, names) = (&belt.network, Names::of(&belt));
    Ok(match formulation {
        Formulation::Paths => Paths::all(network, &context.deadline)?.model(names),
        Formulation::ArcFlow => ArcFlow::new(network, names, &context.deadline)?.model,
        Formulation::Compact => {
            Algorithm::Ilp(Method::Compact).check(settings.time_model, settings.coverage)?;
            Compact::new(&mut Bounds::new(network), names, &context)?.model
        }
    })
}
