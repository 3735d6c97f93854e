//! Campaigns: several algorithms on many instances, saved as they run, and what they add up to.

mod campaign;
mod collection;
mod environment;
mod external;
mod monitor;
mod program;
mod results;
mod run;
pub(crate) mod stats;
mod store;
pub(crate) mod summary;
mod task;

pub use campaign::{Campaign, Shard};
pub use collection::Collection;
pub(crate) use environment::Environment;
pub use monitor::{ActiveRun, Monitor};
pub use program::Program;
pub use results::Results;
pub(crate) use run::{Outcome, RunId};
