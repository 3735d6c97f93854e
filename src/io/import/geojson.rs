//! GeoJSON points, with their properties as columns.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::Value;

use super::numbers::DecimalMark;
use super::sheet::{Row, Sheet, trimmed};
use crate::io::json;
use crate::problem::number::count;
use crate::{Error, Result};

/// The headings of what a feature holds outside its properties.
pub(super) const LONGITUDE: &str = "point longitude";
pub(super) const LATITUDE: &str = "point latitude";
const ID: &str = "feature id";

pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    text.strip_prefix('[').map_or(text, str::trim_start).starts_with('{')
        || text.contains("\"FeatureCollection\"")
}

pub(super) fn read(text: &str, notes: &mut Vec<String>) -> Result<Sheet> {
    let tree = json::parse(text)?;
    let crs = tree["crs"]["properties"]["name"].as_str().unwrap_or("CRS84");
    if !["CRS84", "4326"].iter().any(|name| crs.ends_with(name)) {
        return Err(Error::Input(format!(
            "`crs` is {crs}; export the layer in WGS 84 (EPSG:4326)"
        )));
    }
    let features = match (&tree, &tree["features"]) {
        (Value::Array(features), _) | (_, Value::Array(features)) => features.as_slice(),
        _ if tree["type"] == "Feature" => std::slice::from_ref(&tree),
        _ => {
            return Err(Error::input(
                "has no `features`; give a GeoJSON FeatureCollection of points",
            ));
        }
    };

    let headings = [LONGITUDE, LATITUDE].map(String::from).into();
    let mut sheet = Sheet {
        headings,
        rows: Vec::new(),
        row_kind: "feature",
        likely_mark: Some(DecimalMark::Point),
    };
    let mut columns = HashMap::new();
    for (number, feature) in (1..).zip(features) {
        let geometry = &feature["geometry"];
        let position = match (geometry["type"].as_str(), &geometry["coordinates"]) {
            (Some("Point"), position) => position,
            (Some("MultiPoint"), Value::Array(points)) if points.len() == 1 => &points[0],
            (Some("MultiPoint"), _) => {
                return Err(Error::Input(format!(
                    "feature {number}: is several points; make each camera a feature"
                )));
            }
            _ => continue,
        };
        let mut cells =
            (0..2).filter_map(|axis| Some((axis, text_of(&position[axis])?))).collect_vec();
        // OpenStreetMap exports may keep the tags in an object of their own.
        let properties = [&feature["properties"], &feature["properties"]["tags"]];
        let fields = properties.into_iter().filter_map(Value::as_object).flatten();
        for (name, value) in
            fields.map(|(name, value)| (name.as_str(), value)).chain([(ID, &feature["id"])])
        {
            let Some(text) = text_of(value) else { continue };
            let column = *columns.entry(name).or_insert_with(|| {
                sheet.headings.push(name.into());
                sheet.headings.len() - 1
            });
            cells.push((column, text));
        }
        sheet.push(Row { number, cells })?;
    }
    if sheet.rows.len() < features.len() {
        notes.push(format!(
            "skipped {} without a point",
            count(features.len() - sheet.rows.len(), "feature")
        ));
    }
    Ok(sheet)
}

fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::Null | Value::Object(_) => None,
        Value::String(text) => trimmed(text).map(String::from),
        Value::Array(items) => {
            Some(items.iter().filter_map(text_of).join(";")).filter(|list| !list.is_empty())
        }
        other => Some(other.to_string()),
    }
}
