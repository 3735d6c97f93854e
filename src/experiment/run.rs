//! What a campaign plans, and what comes of each run.

use std::collections::HashSet;
use std::fmt;

use itertools::iproduct;
use serde::{Deserialize, Serialize};

use super::Environment;
use super::claim::ADAPTED;
use crate::error::Result;
use crate::problem::{Coverage, Solution, Status, SweptValue, TimeModel};

/// Everything that a campaign is to run, in all its shards.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Design {
    pub format: u32,
    #[serde(flatten)]
    pub time_model: TimeModel,
    #[serde(flatten)]
    pub coverage: Coverage,
    pub time_limit: Option<f64>,
    pub algorithms: Vec<AlgorithmInfo>,
    pub instances: Vec<InstanceInfo>,
    /// Why each bad input file was left out.
    pub rejected: Vec<String>,
    pub runs: Vec<RunId>,
}

impl Design {
    /// Plans a run wherever an algorithm has none on an instance, as when another program's results
    /// cover only some. Nothing makes those runs, so they count as missing.
    pub(super) fn plan_absent_runs(&mut self) {
        let planned: HashSet<_> =
            self.runs.iter().map(|run| (&run.instance, &run.algorithm)).collect();
        let absent = iproduct!(&self.instances, &self.algorithms)
            .filter(|(instance, algorithm)| !planned.contains(&(&instance.name, &algorithm.name)))
            .map(|(instance, algorithm)| RunId {
                instance: instance.name.clone(),
                algorithm: algorithm.name.clone(),
                seed: None,
                fingerprint: String::new(),
            });
        let absent: Vec<_> = absent.collect();
        self.runs.extend(absent);
    }
}

/// An algorithm under the name that reports give it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct AlgorithmInfo {
    pub name: String,
    /// What it is and, for another program, what its time includes.
    pub description: String,
    pub is_exact: bool,
}

/// What reports need to know of an instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct InstanceInfo {
    pub name: String,
    /// Of the instance as `opt` would write it without a name, so layout and encoding do not count.
    pub sha256: String,
    pub sensors: usize,
    pub sectors: usize,
    /// The swept values that it records, in the order of the `--sweep` flags.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sweep: Vec<SweptValue>,
    /// Its folder, if the campaign's instances lie in several. If its name occurs in another folder
    /// too, `name` starts with this and a slash.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The field of view, if all its sensors have the same.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fov_deg: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct RunId {
    pub instance: String,
    pub algorithm: String,
    pub seed: Option<u64>,
    /// A hash of all that decides the result. A saved run is reused only if this matches.
    pub fingerprint: String,
}

impl fmt::Display for RunId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} on {}", self.algorithm, self.instance)?;
        self.seed.map_or(Ok(()), |seed| write!(f, " with seed {seed}"))
    }
}

/// A run as it is saved. With a solution, the file is also a result file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Record {
    pub run: RunId,
    /// Unknown for another program's result.
    pub environment: Option<Environment>,
    /// A hash of the sources of the program that made it. They depend on the machine, and so are no
    /// part of the fingerprint, on which all shards must agree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revision: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    #[serde(flatten)]
    pub solution: Option<Solution>,
}

impl Record {
    pub fn new(run: RunId, environment: Option<Environment>, result: Result<Solution>) -> Self {
        let error = result.as_ref().err().map(ToString::to_string);
        Self { run, environment, revision: None, error, solution: result.ok() }
    }

    /// Whether the run has a result that doing it again would not better.
    pub fn is_complete(&self) -> bool {
        self.solution.as_ref().is_some_and(|solution| solution.status != Status::Interrupted)
    }

    /// Ranks the attempts at one run: failed, then interrupted by lifetime, then complete.
    pub fn progress(&self) -> impl PartialOrd + use<> {
        (self.is_complete(), self.solution.as_ref().map(|solution| solution.lifetime))
    }

    pub fn outcome(&self) -> Outcome {
        match &self.solution {
            None => Outcome::Failed(
                self.error.clone().unwrap_or_else(|| "its saved result is damaged".into()),
            ),
            Some(solution) => Outcome::Done(Measured {
                status: solution.status,
                lifetime: solution.lifetime,
                upper_bound: solution.upper_bound,
                seconds: solution.seconds,
                overlaps: solution.statistics.overlaps,
                sector_flow: solution.statistics.sector_flow,
                dropped: solution.statistics.dropped,
                max_flow_seconds: solution.statistics.stage_seconds.get("max_flow").copied(),
                is_as_given: solution.settings.get(ADAPTED) == Some(&false.into()),
                warning: solution.warning.clone(),
            }),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Done(Measured),
    Failed(String),
    Missing,
}

/// The figures of a verified result.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "report"), expect(dead_code, reason = "only reports read them"))]
pub(crate) struct Measured {
    pub status: Status,
    pub lifetime: f64,
    pub upper_bound: Option<f64>,
    pub seconds: f64,
    pub overlaps: Option<usize>,
    pub sector_flow: Option<f64>,
    pub dropped: Option<f64>,
    pub max_flow_seconds: Option<f64>,
    /// Whether it is known to be another program's schedule that needed no grouping or cutting.
    pub is_as_given: bool,
    pub warning: Option<String>,
}

impl Outcome {
    pub fn status(&self) -> Option<Status> {
        self.measured().map(|measured| measured.status)
    }

    pub fn measured(&self) -> Option<&Measured> {
        match self {
            Self::Done(measured) => Some(measured),
            _ => None,
        }
    }
}

#[cfg(feature = "report")]
impl Measured {
    /// Whether the run came to its own end.
    pub fn is_finished(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Feasible)
    }
}
