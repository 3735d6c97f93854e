//! What a run reports. This is also the layout of a result file.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Certificate, Changes, Coverage, Schedule, TimeModel};

/// The version of the instance, result and campaign formats, wherever an older release would not
/// mistake the file.
pub const FORMAT: u32 = 1;
/// The highest that a result or a campaign can have.
pub(crate) const NEWEST_FORMAT: u32 = 3;

/// A schedule, and what is known about how good it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The version of the file format.
    #[serde(default = "current_format")]
    pub format: u32,
    /// The instance's name.
    pub instance: String,
    /// The algorithm's name.
    pub algorithm: String,
    /// The model that the durations and the bound belong to.
    #[serde(flatten)]
    pub time_model: TimeModel,
    /// What the schedule provides.
    #[serde(flatten)]
    pub coverage: Coverage,
    /// Why the run ended.
    pub status: Status,
    /// The sum of the schedule's durations.
    pub lifetime: f64,
    /// A proven bound on the lifetime of any schedule.
    pub upper_bound: Option<f64>,
    /// The wall time of everything after parsing: geometry, solving and verifying.
    pub seconds: f64,
    /// Why no barrier exists, if none does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diagnosis: Option<String>,
    /// What went wrong during the run, if it ended early for a reason that `status` does not give.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// The seed of the run's random choices.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The algorithm's switches and the time limit, by name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub settings: BTreeMap<String, serde_json::Value>,
    /// What made the result.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub versions: Option<Versions>,
    /// Measurements of the run.
    #[serde(default)]
    pub statistics: Statistics,
    /// The solver log: how the lifetime and the bound came about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trace: Vec<TraceEntry>,
    /// The evidence for `upper_bound`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Certificate>,
    /// With panning: by id, the headings that a camera's orientations index instead of its presets.
    /// [`Instance::turned_for`](super::Instance::turned_for) applies them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub headings: Option<BTreeMap<String, Vec<f64>>>,
    /// The barriers and their durations.
    pub schedule: Schedule,
}

fn current_format() -> u32 {
    FORMAT
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The schedule meets a proven bound.
    Optimal,
    /// A heuristic finished.
    Feasible,
    /// The time ran out first.
    TimeLimit,
    /// The run was cancelled.
    Interrupted,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(f)
    }
}

/// Where a run stood at the end of a stage, or after an improvement within one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TraceEntry {
    /// The time since the start of the run.
    pub seconds: f64,
    /// The stage, after those that it is part of, as in `strips/lp`.
    pub stage: String,
    /// The best lifetime so far.
    pub lifetime: f64,
    /// The best proven bound so far, if the algorithm has one.
    pub bound: Option<f64>,
}

/// The software behind a result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Versions {
    /// This crate's version.
    pub barrier_opt: String,
    /// The version of the HiGHS solver.
    pub highs: String,
}

/// Measurements of a run. Each algorithm fills in those that apply to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Statistics {
    /// Orientations of all sensors together.
    pub sectors: usize,
    /// Unordered overlapping pairs of sectors of different sensors.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub overlaps: Option<usize>,
    /// MMFA's maximum flow before normalising, in its first round.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sector_flow: Option<f64>,
    /// The lifetime that MMFA lost on paths that needed one sensor to face two ways.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dropped: Option<f64>,
    /// The schedule's switches and turns.
    #[serde(flatten)]
    pub changes: Option<Changes>,
    /// Seconds by stage.
    pub stage_seconds: BTreeMap<String, f64>,
    /// Work done, such as columns generated and nodes searched.
    pub counts: BTreeMap<String, u64>,
}
