//! Where a JSON file keeps its records.

use std::cmp::Reverse;

use itertools::Itertools;
use serde_json::Value;

use super::{fields, joined};
use crate::io::import::headings::{Heading, Meaning};
use crate::io::import::sheet::quoted;
use crate::io::import::values::position::is_evident_pair;

/// What the file's records are called, and the records. Of several lists, that is the longest one
/// with positions.
pub(super) fn records<'a>(
    tree: &'a Value,
    notes: &mut Vec<String>,
) -> (&'static str, Vec<&'a Value>) {
    let lists = [("feature", "features"), ("element", "elements"), ("feature", "geometries")];
    if let Some(list) = lists.iter().find_map(|&(kind, key)| Some((kind, tree[key].as_array()?))) {
        return (list.0, list.1.iter().collect());
    }
    let mut found = Vec::new();
    if tree["type"] != "Feature" {
        find_lists(tree, "", &mut found);
    }
    found.sort_by_cached_key(|(_, it)| {
        Reverse((it.iter().take(5).any(|it| has_position(it)), it.len()))
    });
    let mut found = found.into_iter();
    let (name, records) = found.next().unwrap_or_else(|| (String::new(), vec![tree]));
    if !name.is_empty() {
        let others = found.map(|(name, _)| format!(", not {}", quoted(&name))).take(10).join("");
        notes.push(format!("took the cameras from {}{others}", quoted(&name)));
    }
    let is_feature = records.first().is_some_and(|record| record["type"] == "Feature");
    (if is_feature { "feature" } else { "record" }, records)
}

fn has_position(record: &Value) -> bool {
    let names_one =
        |name: &str| [Meaning::Latitude, Meaning::Y].iter().any(|&it| Heading::new(name).means(it));
    fields(record, false).iter().any(|(name, cell)| names_one(name) || is_evident_pair(&cell.text))
        || record["geometry"].is_object()
}

/// Collects the lists of records in `value`, each with its path.
fn find_lists<'a>(value: &'a Value, path: &str, found: &mut Vec<(String, Vec<&'a Value>)>) {
    match value {
        Value::Array(items)
            if path.is_empty() || items.iter().any(|it| it.is_object() || it.is_array()) =>
        {
            found.push((path.into(), items.iter().collect()));
        }
        Value::Object(fields) if is_keyed_list(fields) => {
            found.push((path.into(), fields.values().collect()));
        }
        Value::Object(fields) => {
            for (name, value) in fields {
                find_lists(value, &joined(path, name), found);
            }
        }
        _ => {}
    }
}

/// Whether an object holds nothing but records that begin alike, each under a key of its own.
fn is_keyed_list(fields: &serde_json::Map<String, Value>) -> bool {
    let mut first_keys = fields.values().map(|value| value.as_object()?.keys().next());
    fields.len() > 1 && matches!(first_keys.all_equal_value(), Ok(Some(_)))
}
