//! The order of the shifts: secure, or with few changes.

pub(crate) mod order;
pub(crate) mod secure;
