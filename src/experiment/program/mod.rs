//! Other programs as algorithms of a campaign.

mod command;
mod function;
mod process;
mod sources;

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Map, Value, json};

use self::command::{Placeholder, Template};
pub use self::function::Function;
use self::process::{End, Finished};
use super::claim::confirm;
use crate::error::{Error, Result};
use crate::io::{self, OverlapGraph, json};
use crate::problem::{Fault, Instance, Solution, Status};
use crate::run::{Context, Settings};
use crate::verify::check_schedule;

/// A command that reads an instance or its network, and writes a result file.
///
/// Its text form is `NAME=COMMAND`, such as `mine=python3 mine.py {network} {result} {seed}`. The
/// other placeholders are `{instance}`, `{time_limit}`, `{barriers}`, `{secure}` and `{pan}`. No
/// shell runs the command.
#[derive(Clone, Debug)]
pub struct Program {
    name: String,
    body: Body,
}

#[derive(Clone, Debug)]
enum Body {
    Command(Template),
    Function(Arc<dyn Function>),
}

impl FromStr for Program {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_name = |name: &str| !name.trim().is_empty() && !name.contains('{');
        let (name, command) =
            text.split_once('=').filter(|(name, _)| is_name(name)).ok_or_else(|| {
                Error::input("use NAME=COMMAND, such as 'mine=python3 mine.py {network} {result}'")
            })?;
        Ok(Self { name: name.trim().into(), body: Body::Command(command.parse()?) })
    }
}

impl Program {
    /// How long a program that is told the time limit may overrun it. Its own clock starts later
    /// than ours, and it has yet to write its result when that clock runs out.
    const OVERRUN: Duration = Duration::from_secs(1);

    /// The name that reports give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The files that the program is seen to be made of: its executable or script, and the scripts
    /// and Python modules that those name. A campaign reuses no run from before one of them changed.
    pub fn sources(&self) -> Vec<PathBuf> {
        match &self.body {
            Body::Command(command) => sources::of_command(&command.texts().collect::<Vec<_>>()),
            Body::Function(_) => Vec::new(),
        }
    }

    /// A hash of what those files hold, wherever they lie.
    pub(super) fn revision(&self) -> String {
        sources::revision(&self.sources())
    }

    /// Whether a saved run can be trusted. A change to a function cannot be seen.
    pub(super) fn is_resumable(&self) -> bool {
        matches!(self.body, Body::Command(_))
    }

    pub(super) fn description(&self) -> String {
        let command = match &self.body {
            Body::Command(command) => command,
            Body::Function(function) => return function.description(),
        };
        let given =
            if command.uses(Placeholder::Network) { "building the network or " } else { "" };
        format!(
            "the program `{command}`, whose time includes starting up and reading and writing its \
             files, but not {given}verifying"
        )
    }

    /// Text that changes whenever the command or its script does.
    pub(super) fn identity(&self) -> String {
        match &self.body {
            Body::Command(command) => command.identity(),
            Body::Function(function) => function.description(),
        }
    }

    /// The schedule has passed the verifier. A cancellation that leaves no result is
    /// [`Error::Stopped`].
    pub(super) fn solve(&self, instance: &Instance, settings: &Settings) -> Result<Solution> {
        instance.check_slots(settings.time_model)?;
        let claim = match &self.body {
            Body::Command(command) => self.run(command, instance, settings),
            Body::Function(function) => self.call(function.as_ref(), instance, settings),
        };
        confirm(instance, claim?, settings)
    }

    /// Runs the command in our working folder, on files in a temporary one.
    fn run(
        &self,
        command: &Template,
        instance: &Instance,
        settings: &Settings,
    ) -> Result<Solution> {
        let folder = tempfile::Builder::new().prefix("opt-").tempdir().map_err(Error::Write)?;
        let result_file = folder.path().join("result.json");
        let prepared = Self::prepare(command, instance, settings, folder.path(), &result_file)?;

        let overrun =
            if command.uses(Placeholder::TimeLimit) { Self::OVERRUN } else { Duration::ZERO };
        let allowed = settings.time_limit.map(|limit| limit.saturating_add(overrun));
        let started = Context::new(settings).started;
        let finished = process::run(prepared, started, allowed, &settings.cancel)?;

        let is_late = settings.time_limit.is_some_and(|limit| finished.time >= limit);
        let early_stop = match finished.end {
            End::Exited(status) if !status.success() => {
                return Err(finished.failure(format_args!("the program ended with {status}")));
            }
            End::Cancelled => Some(Status::Interrupted),
            End::Exited(_) | End::TimedOut => is_late.then_some(Status::TimeLimit),
        };
        let claim = json::read(&result_file, "a result")
            .and_then(|theirs| self.completed(theirs, instance, settings))
            .map_err(|error| no_result(&finished, &result_file, &error))?;
        Ok(as_measured(claim, finished.time, early_stop))
    }

    /// Writes the files that the command names, and fills in its placeholders.
    fn prepare(
        command: &Template,
        instance: &Instance,
        settings: &Settings,
        folder: &Path,
        result_file: &Path,
    ) -> Result<Command> {
        let input = |kind: &str, text: String| {
            let path = folder.join(kind).join(io::slug(instance.name()) + ".json");
            io::write_file(&path, text).map(|()| path.into_os_string())
        };
        command.filled(|placeholder| match placeholder {
            Placeholder::Instance => input("instance", io::instance_to_json(instance)),
            Placeholder::Network => input("network", network(instance, settings)?),
            Placeholder::Result => Ok(result_file.into()),
            Placeholder::Seed => Ok(settings.seed.to_string().into()),
            Placeholder::TimeLimit => {
                let seconds =
                    settings.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64());
                Ok(seconds.to_string().into())
            }
            Placeholder::Barriers => Ok(settings.coverage.barriers.to_string().into()),
            Placeholder::Secure => Ok(settings.coverage.secure.to_string().into()),
            Placeholder::Pan => Ok(settings.coverage.pan.to_string().into()),
        })
    }

    /// Completes a result in which `schedule` alone is enough. What the campaign knows overrules it.
    fn completed(
        &self,
        mut theirs: Map<String, Value>,
        instance: &Instance,
        settings: &Settings,
    ) -> Result<Solution> {
        theirs.retain(|_, value| !value.is_null());
        let [has_lifetime, has_barriers] = ["lifetime", "barriers"].map(|f| theirs.contains_key(f));
        let mut defaults =
            if theirs.contains_key("time_model") { json!({}) } else { json!(settings.time_model) };
        (defaults["status"], defaults["lifetime"]) = (json!(Status::Feasible), json!(0));
        (defaults["barriers"], defaults["format"]) =
            (json!(settings.coverage.barriers), json!(settings.coverage.format()));
        defaults["pan"] = json!(theirs.contains_key("headings"));
        let known = json!({
            "instance": instance.name(), "algorithm": self.name, "seed": settings.seed, "seconds": 0,
        });
        let layers = [defaults.as_object(), Some(&theirs), known.as_object()];
        let whole: Value = layers.into_iter().flatten().flat_map(Map::clone).collect();

        let mut solution = io::parse_solution(&whole.to_string())?;
        if !has_lifetime {
            solution.lifetime = solution.schedule.lifetime();
        }
        if !has_barriers && lists_single_barriers(instance, &solution) {
            solution.coverage.barriers = NonZeroU32::MIN;
        }
        solution.statistics.sectors = instance.sector_count();
        Ok(solution)
    }
}

/// The text of the network file, however long it takes to build.
fn network(instance: &Instance, settings: &Settings) -> Result<String> {
    let unhurried = Settings { time_limit: None, ..settings.clone() };
    Ok(OverlapGraph::new(instance, &unhurried)?.to_json())
}

/// Whether a result that was taken to have several barriers at once has one in each shift instead.
/// Where neither reading is valid, the first shift decides which fault is reported.
fn lists_single_barriers(instance: &Instance, solution: &Solution) -> bool {
    let fault = solution.coverage.is_multiple().then(|| check_schedule(instance, solution));
    match fault {
        Some(Err(Fault::TooFewBarriers { shift: 1, found: 1, .. })) => true,
        Some(Err(Fault::TooFewBarriers { .. })) => {
            let mut single = solution.clone();
            (single.coverage.barriers, single.coverage.secure) = (NonZeroU32::MIN, false);
            check_schedule(instance, &single).is_ok()
        }
        _ => false,
    }
}

/// Why a program that did not crash has nothing to show.
fn no_result(finished: &Finished, result_file: &Path, error: &Error) -> Error {
    match finished.end {
        End::Cancelled => Error::Stopped,
        End::TimedOut => finished.failure(
            "the program had no result at the time limit; raise --time-limit, or let it stop by {time_limit}",
        ),
        End::Exited(_) if !result_file.exists() => finished.failure("the program wrote nothing to {result}"),
        End::Exited(_) => finished.failure(format_args!("the program's {{result}}: {}", error.cause())),
    }
}

/// A program's result with our measure of its time, and of why it ended.
fn as_measured(mut solution: Solution, time: Duration, early_stop: Option<Status>) -> Solution {
    solution.seconds = time.as_secs_f64();
    solution.status = match (early_stop, solution.status) {
        (Some(stop), _) => stop,
        (None, Status::Optimal) if solution.upper_bound.is_none() => Status::Feasible,
        (None, claimed) => claimed,
    };
    if early_stop == Some(Status::Interrupted) {
        // A cancelled verifier would not get through the prices.
        (solution.upper_bound, solution.certificate) = (None, None);
    }
    solution
}
