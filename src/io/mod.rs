//! Files in and out, and the instance generator.

mod antimeridian;
mod atomic;
mod csv;
mod generate;
mod geojson;
mod import;
mod instance;
pub(crate) mod json;
mod network;
mod projection;
mod result;
mod schedule;
mod site;
mod text;

pub use self::atomic::{check_writable, write_file};
pub(crate) use self::csv::to_csv;
pub use self::generate::{
    AngleReading, Deployment, Distribution, Generator, Headings, Recipe, Shape, Sweep, paper_suite,
};
pub use self::import::{DecimalMark, Import, Placement, Role, Survey, parse_bearing};
pub(crate) use self::instance::read_if_instance;
pub use self::instance::{instance_to_json, parse_instance, read_instance};
pub use self::network::OverlapGraph;
pub use self::result::{parse_solution, read_solution, solution_to_json};
pub use self::schedule::{
    Roster, check_on_map, intruders_side, schedule_to_csv, schedule_to_geojson,
};
pub use crate::problem::number::show as show_number;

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

/// A name reduced to what is safe in a file name on any system.
pub(crate) fn slug(name: &str) -> String {
    name.chars()
        .take(60)
        .map(|c| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' })
        .collect()
}
