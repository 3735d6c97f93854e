//! Where a JSON file keeps its records.

use std::cmp::Reverse;
use std::collections::HashMap;

use itertools::Itertools;
use serde_json::Value;

use super::{fields, joined};
use crate::io::import::headings::{Heading, Meaning};
use crate::io::import::sheet::quoted;
use crate::io::import::values::is_among;
use crate::io::import::values::position::is_evident_pair;

#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    /// Its key, if an object holds it.
    pub key: Option<&'a str>,
    pub value: &'a Value,
}

/// What the file's records are called, and the records. Of several lists, that is the longest one
/// with positions.
pub(super) fn records<'a>(
    tree: &'a Value,
    text: &str,
    notes: &mut Vec<String>,
) -> (&'static str, Vec<Record<'a>>) {
    let lists = [("feature", "features"), ("element", "elements"), ("feature", "geometries")];
    if let Some(list) = lists.iter().find_map(|&(kind, key)| Some((kind, tree[key].as_array()?))) {
        return (list.0, unkeyed(list.1));
    }
    let mut found = Vec::new();
    if tree["type"] != "Feature" {
        find_lists(tree, "", &mut found);
    }
    found.sort_by_cached_key(|(_, it)| {
        Reverse((it.iter().take(5).any(|it| has_position(it.value)), it.len()))
    });
    let mut found = found.into_iter();
    let whole = || (String::new(), unkeyed(std::slice::from_ref(tree)));
    let (name, mut records) = found.next().unwrap_or_else(whole);
    if !name.is_empty() {
        let others = found.map(|(name, _)| format!(", not {}", quoted(&name))).take(10).join("");
        notes.push(format!("took the cameras from {}{others}", quoted(&name)));
    }
    restore_order(&mut records, text);
    let is_feature = records.first().is_some_and(|record| record.value["type"] == "Feature");
    (if is_feature { "feature" } else { "record" }, records)
}

fn unkeyed(items: &[Value]) -> Vec<Record<'_>> {
    items.iter().map(|value| Record { key: None, value }).collect()
}

/// A parsed object is sorted by its keys. This puts its records back in the order of the text.
fn restore_order(records: &mut [Record], text: &str) {
    if records.iter().all(|record| record.key.is_none()) {
        return;
    }
    let opens_object = |after: &str| after.split_whitespace().join("").starts_with(":{");
    let keys = text.split('"').tuple_windows().filter(|(_, after)| opens_object(after));
    let places: HashMap<_, _> = keys.map(|(key, _)| key).zip(0_usize..).collect();
    records.sort_by_key(|record| places.get(record.key?));
}

/// Whether each of the file's fields is a whole column, as pandas writes a table by default.
pub(super) fn is_by_column(tree: &Value) -> bool {
    let is_column = |value: &Value| match value {
        Value::Array(cells) => cells.len() > 1 && !cells.iter().any(Value::is_object),
        Value::Object(cells) => !cells.values().any(Value::is_object) && !has_position(value),
        _ => false,
    };
    let Value::Object(fields) = tree else { return false };
    fields.keys().any(|name| names_latitude(name)) && fields.values().all(is_column)
}

/// The field in which a server says that it sent only a part of the list, or that it has more than
/// `sent` records.
pub(super) fn sign_of_a_cut(tree: &Value, sent: usize) -> Option<String> {
    const TOTALS: &str = "numberMatched totalFeatures total_count nhits total";
    let parts = [tree, &tree["properties"], &tree["result"]].into_iter();
    let mut fields = parts.filter_map(Value::as_object).flatten();
    let (name, value) = fields.find(|&(name, value)| match name.as_str() {
        "exceededTransferLimit" => value == true,
        "remark" => value.as_str().is_some_and(|remark| remark.starts_with("runtime error")),
        _ => is_among(name, TOTALS) && value.as_u64() > Some(sent as u64),
    })?;
    Some(quoted(&format!("{name}: {value}")))
}

fn names_latitude(name: &str) -> bool {
    [Meaning::Latitude, Meaning::Y].iter().any(|&it| Heading::new(name).means(it))
}

fn has_position(record: &Value) -> bool {
    fields(record, false)
        .iter()
        .any(|(name, cell)| names_latitude(name) || is_evident_pair(&cell.text))
        || record["geometry"].is_object()
}

/// Collects the lists of records in `value`, each with its path.
fn find_lists<'a>(value: &'a Value, path: &str, found: &mut Vec<(String, Vec<Record<'a>>)>) {
    match value {
        Value::Array(items)
            if path.is_empty() || items.iter().any(|it| it.is_object() || it.is_array()) =>
        {
            found.push((path.into(), unkeyed(items)));
        }
        Value::Object(fields) if is_keyed_list(fields) => {
            let records = fields.iter().map(|(key, value)| Record { key: Some(key), value });
            found.push((path.into(), records.collect()));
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
