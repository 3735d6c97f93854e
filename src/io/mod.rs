//! Files in and out, and the instance generator.

mod atomic;
mod generate;
mod instance;
pub(crate) mod json;
mod result;
mod text;

pub use atomic::write_file;
pub use generate::{AngleReading, Recipe, paper_suite};
pub(crate) use instance::read_if_instance;
pub use instance::{instance_to_json, parse_instance, read_instance};
pub use result::{parse_solution, read_solution, solution_to_json};

/// Something read from a file, with what its reader wants the user to know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Noted<T> {
    /// What was read.
    pub value: T,
    /// Assumptions that the reader made, one sentence each.
    pub notes: Vec<String>,
}

/// A file's name without its extension, which is the default name of the instance in it.
pub(crate) fn stem(path: &std::path::Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
