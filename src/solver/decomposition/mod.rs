//! Splits a belt into smaller problems.

mod components;
mod places;
mod remainder;
mod window;

pub(crate) use components::by_component;
pub(crate) use places::Places;
pub(crate) use remainder::Remainder;
pub(crate) use window::Window;

use crate::run::Outcome;
use crate::solver::engine::bounds::Bounds;

/// A way to tighten the bounds of a belt, or of a part of one.
pub(crate) type Procedure<'a> = &'a dyn Fn(&mut Bounds) -> Outcome;
