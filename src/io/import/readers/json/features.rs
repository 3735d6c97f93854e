//! The lines and polygons of a GeoJSON file.

use std::path::Path;

use itertools::Itertools;
use serde_json::Value;

use super::crs::Crs;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::io::import::readers::foreign;
use crate::io::import::sheet::quoted;
use crate::io::import::values::system::from_web_mercator;
use crate::io::{json, text};
use crate::limits;

/// A GeoJSON file.
pub(in crate::io::import) struct Layer {
    pub features: Vec<Feature>,
    crs: Option<Crs>,
}

pub(in crate::io::import) struct Feature {
    /// Its place in the file, from 1.
    pub number: usize,
    /// Such as `feature 3 (way/17)`.
    pub name: String,
    properties: Value,
    /// None for a point.
    pub parts: Vec<Part>,
}

/// A line or a polygon. No point follows itself, and a polygon's rings are closed.
pub(in crate::io::import) struct Part {
    pub points: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
    pub is_polygon: bool,
}

impl Layer {
    /// Reads a feature collection, one feature or a bare geometry. Web Mercator becomes degrees.
    pub fn read(path: &Path) -> Result<Self> {
        let layer = text::read_bytes(path, |bytes, _| {
            foreign::refuse_binary(bytes, path)?;
            let text = text::decode(bytes, None)?.value;
            foreign::refuse_text(&text, path)?;
            Self::new(json::parse(&text)?, path)
        });
        Ok(layer?.value)
    }

    fn new(mut tree: Value, path: &Path) -> Result<Self> {
        let crs = Crs::declared(&tree);
        let records = match (kind(&tree).as_str(), tree.get_mut("features")) {
            ("featurecollection", Some(Value::Array(records))) => std::mem::take(records),
            ("topology", _) => return Err(foreign::needs_gdal("TopoJSON", path)),
            ("featurecollection", _) => return Err(Error::input("`features` must be a list")),
            ("", _) => return Err(foreign::needs_gdal("JSON, but not GeoJSON", path)),
            _ => vec![tree],
        };
        let mut features: Vec<_> = records.into_iter().enumerate().map(feature).try_collect()?;
        if crs == Some(Crs::WebMercator) {
            let points = features.iter_mut().flat_map(Feature::points_mut);
            points.for_each(|point| *point = from_web_mercator(*point));
        }
        Ok(Self { features, crs })
    }

    /// Refuses a file whose degrees would be those of another datum.
    pub fn check_datum(&self, path: &Path) -> Result<()> {
        match &self.crs {
            Some(Crs::Other(name)) => {
                Err(foreign::needs_gdal(&format!("in {}, not WGS 84", quoted(name)), path))
            }
            _ => Ok(()),
        }
    }
}

impl Feature {
    /// A property in lower case, unless it is blank or says no. OpenStreetMap's may be under `tags`.
    pub fn tag(&self, key: &str) -> Option<String> {
        let values = [&self.properties[key], &self.properties["tags"][key]];
        let text = match values.into_iter().find(|value| !value.is_null())? {
            Value::String(text) => text.trim().to_lowercase(),
            other => other.to_string(),
        };
        (!text.is_empty()).then_some(text)
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        let parts = self.parts.iter_mut();
        parts.flat_map(|part| part.points.iter_mut().chain(part.holes.iter_mut().flatten()))
    }

    pub fn fault(&self, fault: impl std::fmt::Display) -> Error {
        Error::input(format_args!("{}: {fault}", self.name))
    }
}

impl Part {
    /// Whether it goes round some ground.
    pub fn is_closed(&self) -> bool {
        self.points.len() > 3 && self.points.first() == self.points.last()
    }
}

fn kind(object: &Value) -> String {
    object["type"].as_str().unwrap_or_default().to_lowercase()
}

fn feature((index, mut record): (usize, Value)) -> Result<Feature> {
    let name = format!("{:.100}", json::describe("feature", index, &record));
    let properties = record.get_mut("properties").map(Value::take).unwrap_or_default();
    let feature = Feature { number: index + 1, name, properties, parts: Vec::new() };
    let is_bare = kind(&record) != "feature" && record.get("geometry").is_none();
    match parts(if is_bare { &record } else { &record["geometry"] }) {
        Ok(parts) => Ok(Feature { parts, ..feature }),
        Err(fault) => Err(feature.fault(fault)),
    }
}

fn parts(geometry: &Value) -> Result<Vec<Part>, String> {
    let coordinates = || list(&geometry["coordinates"]);
    let line =
        |points: &Value| Ok(Part { points: path(points)?, holes: Vec::new(), is_polygon: false });
    let mut parts: Vec<Part> = match kind(geometry).as_str() {
        _ if geometry.is_null() => Vec::new(),
        "point" | "multipoint" => Vec::new(),
        "linestring" => vec![line(&geometry["coordinates"])?],
        "polygon" => vec![polygon(&geometry["coordinates"])?],
        "multilinestring" => coordinates()?.iter().map(line).collect::<Result<_, String>>()?,
        "multipolygon" => coordinates()?.iter().map(polygon).try_collect()?,
        "geometrycollection" => {
            list(&geometry["geometries"])?.iter().map(parts).flatten_ok().try_collect()?
        }
        _ => {
            return Err(format!(
                "the geometry's `type` is {:.40}; use Polygon, LineString or one of their Multi forms",
                geometry["type"].to_string()
            ));
        }
    };
    parts.retain(|part| part.points.len() > 1);
    Ok(parts)
}

fn polygon(rings: &Value) -> Result<Part, String> {
    let ring = |points| {
        let mut ring = path(points)?;
        ring.extend(ring.first().copied().filter(|first| Some(first) != ring.last()));
        Ok::<_, String>(ring)
    };
    let mut rings = list(rings)?.iter().map(ring);
    let points = rings.next().transpose()?.unwrap_or_default();
    Ok(Part { points, holes: rings.try_collect()?, is_polygon: true })
}

fn path(points: &Value) -> Result<Vec<Point>, String> {
    let point = |position: &Value| {
        let coordinate =
            |axis: usize| position[axis].as_f64().filter(|it| it.abs() <= limits::LENGTH);
        coordinate(0).zip(coordinate(1)).map(|(x, y)| Point::new(x, y)).ok_or_else(|| {
            format!(
                "{:.40} is no position; give two numbers within ±{:e}, and as many brackets as the \
                 geometry's `type` asks for",
                position.to_string(),
                limits::LENGTH
            )
        })
    };
    list(points)?.iter().map(point).dedup().collect()
}

fn list(value: &Value) -> Result<&[Value], String> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| {
        format!(
            "the geometry has {:.40} in place of a list; check its `coordinates` against its `type`",
            value.to_string()
        )
    })
}
