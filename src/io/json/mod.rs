//! JSON with messages that say where a fault is.

mod fields;
mod layout;
mod parse;

pub(crate) use fields::{Fields, describe};
pub(crate) use layout::to_text;
pub(super) use parse::check_format;
pub(crate) use parse::{parse, read, typed};
