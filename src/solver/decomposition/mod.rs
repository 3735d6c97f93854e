//! Splits a belt into smaller problems.

mod components;
pub(crate) mod strips;

pub(crate) use components::by_component;

use crate::run::Outcome;
use crate::solver::bounds::Bounds;

/// A way to tighten the bounds of a belt, or of a part of one.
pub(crate) type Procedure<'a> = &'a dyn Fn(&mut Bounds) -> Outcome;
