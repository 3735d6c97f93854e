//! The result file.

use std::path::Path;

use serde_json::Value;

use super::{Noted, json, text};
use crate::error::{Error, Result};
use crate::problem::Solution;

/// Reads a result file, whichever program wrote it. This does not verify it.
pub fn read_solution(path: &Path) -> Result<Noted<Solution>> {
    text::read(path, |text, _| parse_solution(text))
}

/// Reads a result from JSON text. Fields that the format does not know are ignored.
pub fn parse_solution(text: &str) -> Result<Solution> {
    let mut tree = json::parse(text)?;
    drop_nulls(&mut tree);
    // Serde would take a list for an object's fields in order.
    if let Some(field) =
        ["versions", "statistics", "certificate"].into_iter().find(|&f| tree[f].is_array())
    {
        return Err(Error::input(format_args!(
            "`{field}` is a list; use an object in curly brackets"
        )));
    }
    let shifts = tree.get_mut("schedule").and_then(Value::as_array_mut).into_iter().flatten();
    let sensors = shifts.filter_map(|shift| shift.get_mut("sensors")?.as_array_mut()).flatten();
    for id in sensors.filter_map(|sensor| sensor.get_mut("id")).filter(|id| id.is_number()) {
        *id = id.to_string().into();
    }
    let solution: Solution = json::typed(tree, "a result")?;
    if solution.seconds < 0.0 {
        return Err(Error::input("`seconds` is negative; give the run's wall time"));
    }
    Ok(solution)
}

/// A result as the text of its file.
pub fn solution_to_json(solution: &Solution) -> String {
    json::to_text(solution)
}

/// A field that is `null` counts as left out.
fn drop_nulls(tree: &mut Value) {
    if let Value::Object(fields) = tree {
        fields.retain(|_, value| !value.is_null());
        fields.values_mut().for_each(drop_nulls);
    }
}
