//! The geometry of a JSON record.

use std::path::Path;

use itertools::Itertools;
use serde_json::Value;

use super::cell;
use super::crs::Crs;
use crate::error::Result;
use crate::geometry::Point;
use crate::io::import::headings::{Heading, Meaning};
use crate::io::import::readers::foreign;
use crate::io::import::sheet::{Cell, quoted};
use crate::io::import::values::system::from_web_mercator;

/// A record's geometry, if it is a point that is not empty.
pub(super) fn point(record: &Value, is_overpass: bool) -> Result<Option<[Cell; 2]>, &'static str> {
    let geometry = record.get("geometry").unwrap_or(record);
    let kind = geometry["type"].as_str().unwrap_or_default().to_lowercase();
    let points = match kind.as_str() {
        "point" => std::slice::from_ref(&geometry["coordinates"]),
        "multipoint" => geometry["coordinates"].as_array().map_or(&[][..], Vec::as_slice),
        _ => geometry["points"].as_array().map_or(&[][..], Vec::as_slice),
    };
    let (node, esri) = (record.get("center").unwrap_or(record), &record["geometry"]);
    let coordinates = match points {
        [] if is_overpass => [&node["lon"], &node["lat"]],
        [] => [&esri["x"], &esri["y"]],
        [point] => [&point[0], &point[1]],
        _ => return Err("is several points; make each camera a feature"),
    };
    match coordinates.map(|value| cell(value).filter(|cell| cell.text != "NaN")) {
        [Some(x), Some(y)] => Ok(Some([x, y])),
        [None, None] => Ok(None),
        _ => Err("has only one coordinate; give both"),
    }
}

/// The headings of the points' coordinates. Degrees on another datum are refused.
pub(super) fn axes<'a>(
    crs: Option<&Crs>,
    points: impl Iterator<Item = &'a [Cell; 2]>,
    path: &Path,
) -> Result<[Heading; 2]> {
    let is_large = |cell: &Cell| cell.text.parse().is_ok_and(|value: f64| value.abs() > 360.0);
    let counts = points.counts_by(|point| point.iter().all(is_large));
    let is_projected = counts.get(&true) > counts.get(&false);
    match crs {
        None | Some(Crs::Other(_)) if is_projected => {
            Ok([Heading::certain("point x", Meaning::X), Heading::certain("point y", Meaning::Y)])
        }
        Some(Crs::Other(name)) => {
            Err(foreign::needs_gdal(&format!("in {}, not WGS 84", quoted(name)), path))
        }
        _ => Ok([
            Heading::certain("point longitude", Meaning::Longitude),
            Heading::certain("point latitude", Meaning::Latitude),
        ]),
    }
}

pub(super) fn unprojected(point: [Cell; 2], crs: Option<&Crs>) -> [Cell; 2] {
    match (crs, point[0].text.parse(), point[1].text.parse()) {
        (Some(Crs::WebMercator), Ok(x), Ok(y)) => {
            let Point { x, y } = from_web_mercator(Point::new(x, y));
            [x, y].map(Cell::number)
        }
        _ => point,
    }
}
