//! The problem that a campaign solved, as everything that can be pasted into a paper names it.

use std::fmt;

use serde::Serialize;
use serde_json::{Value, json};

use crate::experiment::{AlgorithmInfo, Results};
use crate::problem::number::show;
use crate::problem::{Coverage, Slot, TimeModel};
use crate::solver::{GROUPED, SEQUENCED};

#[derive(Clone, Copy)]
pub struct Problem {
    time_model: TimeModel,
    pub coverage: Coverage,
}

impl Problem {
    /// The names of [`Problem::fields`], separated by spaces.
    pub const COLUMNS: &str = "problem time_model slot barriers secure pan";

    pub fn of(results: &Results) -> Self {
        Self { time_model: results.design.time_model, coverage: results.design.coverage }
    }

    /// The problem as part of a row of data.
    pub fn fields(self) -> Value {
        let mut fields = json!(self.time_model);
        fields["problem"] = json!(self.to_string());
        fields["barriers"] = json!(self.coverage.barriers);
        fields["secure"] = json!(self.coverage.secure);
        fields["pan"] = json!(self.coverage.pan);
        fields
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}, in ", self.coverage)?;
        match self.time_model {
            TimeModel::Integer(Slot::ONE) => write!(f, "integer time"),
            TimeModel::Integer(slot) => write!(f, "time slots of {}", show(slot.length())),
            TimeModel::Continuous => write!(f, "continuous time"),
        }
    }
}

/// What was done afterwards to a schedule that was planned for an easier problem.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Adaptation {
    Cut,
    Grouped,
}

impl Adaptation {
    /// What the campaign's record says that the algorithm's schedules undergo, if they need it.
    pub fn of(algorithm: &AlgorithmInfo) -> Option<Self> {
        let phrases = [(SEQUENCED, Self::Cut), (GROUPED, Self::Grouped)];
        let found = phrases.into_iter().find(|(phrase, _)| algorithm.description.contains(phrase));
        found.map(|(_, adaptation)| adaptation)
    }

    /// The sentence that explains the word in a label.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Cut => "Cut: made secure afterwards, by dropping barriers.",
            Self::Grouped => "Grouped: planned singly, and grouped afterwards.",
        }
    }
}

impl fmt::Display for Adaptation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(f)
    }
}
