//! A program that runs within this process, as a Python function does.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

use super::{Body, Program, as_measured, network};
use crate::error::{Error, Result};
use crate::io::json;
use crate::problem::{Instance, Solution, Status};
use crate::run::Settings;

/// An algorithm that is called rather than started. It serves the Python binding, and is not a
/// stable interface.
pub trait Function: Debug + Send + Sync + RefUnwindSafe {
    /// What it is and what its time includes, for reports.
    fn description(&self) -> String;

    /// Takes the text of a network file. Returns that of a result file, in which `schedule` alone
    /// is enough, and the time that it took.
    fn call(
        &self,
        instance: &Instance,
        network: String,
        settings: &Settings,
    ) -> Result<(String, Duration)>;
}

impl Program {
    #[doc(hidden)]
    pub fn from_function(name: String, function: impl Function + 'static) -> Self {
        Self { name, body: Body::Function(Arc::new(function)) }
    }

    /// A function cannot be ended, so a result that comes when a command would have been ended fails.
    pub(super) fn call(
        &self,
        function: &dyn Function,
        instance: &Instance,
        settings: &Settings,
    ) -> Result<Solution> {
        let (text, time) = function.call(instance, network(instance, settings)?, settings)?;
        let overrun = settings.time_limit.and_then(|limit| time.checked_sub(limit));
        if overrun.is_some_and(|overrun| overrun > Self::OVERRUN) {
            return Err(Error::Program(format!(
                "the function returned after {:.1} s, too late for the time limit; raise that, or \
                 let it take `time_limit` and stop by then",
                time.as_secs_f64()
            )));
        }
        let claim = json::parse(&text)
            .and_then(|tree| json::typed(tree, "a result"))
            .and_then(|theirs| self.completed(theirs, instance, settings))
            .map_err(|error| Error::Program(format!("the function's result: {error}")))?;
        Ok(as_measured(claim, time, overrun.map(|_| Status::TimeLimit)))
    }
}
