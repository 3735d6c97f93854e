//! Splits a belt into smaller problems.

mod components;
mod places;
mod remainder;
mod window;

pub(crate) use components::by_component;
pub(crate) use places::Places;
pub(crate) use remainder::Remainder;
pub(crate) use window::Window;
