//! Campaigns: several algorithms on many instances, saved as they run, and what they add up to.

mod campaign;
mod claim;
mod collection;
mod environment;
mod external;
mod failures;
mod monitor;
mod program;
mod results;
mod run;
mod store;
mod task;
mod zeros;

pub use campaign::{Campaign, Shard};
pub use collection::Collection;
#[cfg(feature = "report")]
pub(crate) use collection::{natural_order, sha256};
pub(crate) use environment::Environment;
pub use monitor::{ActiveRun, Monitor};
#[doc(hidden)]
pub use program::Function;
pub use program::Program;
pub use results::Results;
#[cfg(feature = "report")]
pub(crate) use run::{AlgorithmInfo, InstanceInfo, Measured};
pub(crate) use run::{Outcome, RunId};
