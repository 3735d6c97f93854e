//! Splits a belt into smaller problems.

mod components;
pub(crate) mod strips;

pub(crate) use components::by_component;

use crate::run::Step;
use crate::solver::bounds::Bracket;

/// A way to narrow the bracket of a belt, or of a part of one.
pub(crate) type Solver<'a> = &'a dyn Fn(&mut Bracket) -> Step;
