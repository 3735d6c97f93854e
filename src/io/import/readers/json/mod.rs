//! JSON records, with their fields as columns: GeoJSON features, an Esri feature set, Overpass
//! elements, or any list of objects.

mod crs;
pub(super) mod features;
mod lists;
mod points;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use itertools::{Itertools, izip};
use serde_json::Value;

use self::crs::Crs;
use self::points::{axes, point, unprojected};
use super::header::Separation;
use super::{foreign, table};
use crate::error::{Error, Result};
use crate::io::import::Import;
use crate::io::import::headings::Heading;
use crate::io::import::sheet::{Cell, KEY, Row, Sheet};
use crate::io::import::values::number::DecimalMark;
use crate::io::json;

/// The objects whose fields count as the record's own.
const ATTRIBUTES: [&str; 4] = ["properties", "attributes", "tags", "fields"];

pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{1E}');
    let in_list = text.strip_prefix('[').map(str::trim_start);
    text.starts_with('{')
        || in_list.is_some_and(|rest| rest.starts_with(['{', '[', ']']))
        || text.contains("\"FeatureCollection\"")
}

pub(super) fn read(
    text: &str,
    path: &Path,
    import: &Import,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    let tree = json::parse(text).or_else(|error| one_record_per_line(text).ok_or(error))?;
    if tree["type"] == "Topology" {
        return Err(foreign::needs_gdal("TopoJSON", path));
    }
    if lists::is_by_column(&tree) {
        return Err(Error::input(
            "is stored by column; save a record for each camera, in pandas with \
             to_json(orient=\"records\")",
        ));
    }
    let (row_kind, records) = lists::records(&tree, text, notes);
    notes.extend(lists::sign_of_a_cut(&tree, records.len()).map(|sign| {
        format!("the list is incomplete: the server cut it short ({sign}); download it in parts")
    }));
    let (keys, records): (Vec<_>, Vec<_>) = records.iter().map(|it| (it.key, it.value)).unzip();
    let mut sheet = Sheet::new(row_kind, Some(DecimalMark::Point));
    if !records.is_empty() && records.iter().all(|record| record.is_array()) {
        let fields =
            |record: &Value| record.as_array().into_iter().flatten().map(cell).collect_vec();
        let rows = (1..).zip(records).map(|(number, record)| Row::new(number, fields(record)));
        return table::fill(sheet, rows, Separation::Cells, import, notes);
    }

    // Overpass lists the corners of its ways as bare nodes.
    let has_tags = row_kind == "element" && records.iter().any(|it| it["tags"].is_object());
    let points = records.iter().map(|&record| match &record["tags"] {
        Value::Null if has_tags => Ok(None),
        _ => point(record, row_kind == "element"),
    });
    let points = points.collect_vec();
    let has_points = points.iter().any(|point| !matches!(point, Ok(None)));
    let first_geometry = records.iter().map(|it| &it["geometry"]).find(|it| it.is_object());
    let crs = Crs::declared(&tree).or_else(|| Crs::declared(first_geometry?));
    if has_points {
        sheet.headings = axes(crs.as_ref(), points.iter().flatten().flatten(), path)?.into();
    }

    let is_shape = |record: &&Value| {
        let kind = record["geometry"]["type"].as_str().unwrap_or_default();
        kind.ends_with("Polygon") || kind.ends_with("LineString")
    };
    let has_obstacles = has_points && import.obstacles.is_none() && records.iter().any(is_shape);

    let (mut columns, mut skipped) = (HashMap::new(), Vec::new());
    for (number, key, record, point) in izip!(1.., keys, records, points) {
        let (mut cells, mut fault) = (BTreeMap::new(), None);
        match point {
            Ok(None) if has_points => {
                skipped.push(number);
                continue;
            }
            Ok(None) => {}
            Ok(Some(point)) => cells.extend((0..).zip(unprojected(point, crs.as_ref()))),
            Err(reason) => fault = Some(reason.to_owned()),
        }
        let key = key.and_then(Cell::text).map(|key| (KEY.to_owned(), key));
        for (name, cell) in fields(record, has_points).into_iter().chain(key) {
            let column = *columns.entry(name).or_insert_with_key(|name| {
                sheet.headings.push(Heading::new(name));
                sheet.headings.len() - 1
            });
            cells.entry(column).or_insert(cell);
        }
        let (cells, width) = (cells.into_iter().collect(), sheet.headings.len());
        sheet.push(Row { number, cells, width, fault })?;
    }
    let reason = if has_tags { "without a point or without tags" } else { "without a point" };
    notes.extend(sheet.skipped(&skipped, reason));
    notes.extend(has_obstacles.then(|| {
        "cameras see through its polygons and lines, unless you also give it as --obstacles".into()
    }));
    Ok(sheet)
}

/// JSON Lines, or a GeoJSON text sequence.
fn one_record_per_line(text: &str) -> Option<Value> {
    let lines = text.lines().map(|line| line.trim_matches([' ', '\u{1E}']));
    let records = lines.filter(|line| !line.is_empty()).collect_vec();
    let are_objects = records.iter().all(|record| record.starts_with('{'));
    are_objects.then(|| json::parse(&format!("[{}]", records.join(","))).ok())?
}

/// A record's values by name, without what [`point`] has read if `has_point`.
fn fields(record: &Value, has_point: bool) -> Vec<(String, Cell)> {
    let mut cells = Vec::new();
    let is_feature = ["properties", "attributes"].iter().any(|key| record.get(key).is_some())
        && record.get("geometry").is_some()
        || record["type"] == "Feature";
    if is_feature {
        flatten(&record["properties"], "", &mut cells);
        flatten(&record["attributes"], "", &mut cells);
        flatten(&record["id"], "feature id", &mut cells);
    } else {
        flatten(record, "", &mut cells);
        let is_point = |name: &str| {
            let outer = name.split('.').next().unwrap_or(name);
            ["geometry", "coordinates", "center", "lon", "lat"].contains(&outer)
        };
        cells.retain(|(name, _)| !(has_point && is_point(name)));
    }
    cells
}

/// Names a nested field by its path, as in `location.lat`. An object's own fields come first.
fn flatten(value: &Value, path: &str, cells: &mut Vec<(String, Cell)>) {
    let Value::Object(fields) = value else {
        return cells.extend(cell(value).map(|cell| (path.into(), cell)));
    };
    for (name, value) in fields.iter().sorted_by_key(|(_, value)| value.is_object()) {
        let is_own = value.is_object() && ATTRIBUTES.contains(&name.as_str());
        flatten(value, &if is_own { path.into() } else { joined(path, name) }, cells);
    }
}

/// A path is cut short, so that long names cannot multiply a file's size.
fn joined(path: &str, name: &str) -> String {
    if path.is_empty() { name.into() } else { format!("{path:.100}.{name}") }
}

fn cell(value: &Value) -> Option<Cell> {
    match value {
        Value::Null => None,
        Value::Number(number) => Some(Cell::number(number)),
        Value::String(text) => Cell::text(text),
        Value::Array(items) if items.len() == 1 => cell(&items[0]),
        Value::Array(items) if !items.is_empty() && items.iter().all(Value::is_number) => {
            Some(Cell::number(value))
        }
        Value::Array(items) => {
            Cell::text(&items.iter().filter_map(cell).map(|it| it.text).join(";"))
        }
        other => Cell::text(&other.to_string()),
    }
}
