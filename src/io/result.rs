//! The result file.

use std::path::Path;

use serde_json::Value;

use super::{Noted, json, text};
use crate::Result;
use crate::problem::Solution;

/// Reads a result file, whichever program wrote it. This does not verify it.
pub fn read_solution(path: &Path) -> Result<Noted<Solution>> {
    text::read(path, None, |text, _| parse_solution(text))
}

/// Reads a result from JSON text. Fields that the format does not know are ignored.
pub fn parse_solution(text: &str) -> Result<Solution> {
    let mut tree = json::parse(text)?;
    let shifts = tree.get_mut("schedule").and_then(Value::as_array_mut).into_iter().flatten();
    let sensors = shifts.filter_map(|shift| shift.get_mut("sensors")?.as_array_mut()).flatten();
    for id in sensors.filter_map(|sensor| sensor.get_mut("id")).filter(|id| id.is_number()) {
        *id = id.to_string().into();
    }
    json::typed(tree, "a result")
}

/// A result as the text of its file.
pub fn solution_to_json(solution: &Solution) -> String {
    json::to_text(solution)
}
