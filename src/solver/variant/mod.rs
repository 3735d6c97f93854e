//! Schedules that have to provide more than one barrier at a time.

pub(crate) mod multiple;
pub(crate) mod secure;
