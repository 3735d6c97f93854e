//! The instance file.

use std::collections::HashSet;
use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use super::json::{self, Fields};
use super::{Noted, stem, text};
use crate::error::Result;
use crate::geometry::{Point, Region};
use crate::problem::{CentreLine, FORMAT, Instance, LonLat, Sensor, SweptValue};

/// Reads an instance file. Its name, unless it states one, is the file's stem.
pub fn read_instance(path: &Path) -> Result<Noted<Instance>> {
    text::read(path, |text, _| parse_instance(text, &stem(path)))
}

/// Like [`read_instance`], but well-formed JSON that is plainly something else gives `None`.
pub(crate) fn read_if_instance(path: &Path) -> Result<Noted<Option<Instance>>> {
    text::read(path, |text, _| {
        let tree = json::parse(text)?;
        let is_meant = tree["region"].is_object() || tree["sensors"].is_array();
        is_meant.then(|| from_tree(&tree, &stem(path))).transpose()
    })
}

/// Reads an instance from JSON text. It is called `default_name` unless it states a name.
pub fn parse_instance(text: &str, default_name: &str) -> Result<Instance> {
    from_tree(&json::parse(text)?, default_name)
}

fn from_tree(tree: &Value, default_name: &str) -> Result<Instance> {
    json::check_format(tree.get("format"), FORMAT)?;
    let known = ["region", "sensors", "format", "name", "centre_line", "sweep", "$schema"];
    let file = Fields::new("instance".into(), tree, &known)?;
    let name = file.label("name")?.filter(|name| !name.trim().is_empty());

    let sides = Fields::new("region".into(), file.required("region")?, &["width", "height"])?;
    let region = Region { width: sides.number("width")?, height: sides.number("height")? };
    let sensors = file.list("sensors")?;
    Instance::check_size(sensors.len(), 0)?;
    let sensors = sensors.iter().enumerate().map(sensor).collect::<Result<_>>()?;
    let centre_line = file.optional("centre_line").map(centre_line).transpose()?;
    Ok(Instance::new(name.as_deref().unwrap_or(default_name), region, sensors)?
        .placed_on(centre_line)
        .swept(sweep(&file)?))
}

fn sensor((index, value): (usize, &Value)) -> Result<Sensor> {
    let known = ["id", "x", "y", "radius", "fov_deg", "orientations_deg", "lifetime"];
    let fields = Fields::new(json::describe("sensor", index, value), value, &known)?;
    Ok(Sensor {
        id: fields.label("id")?.unwrap_or_else(|| Sensor::default_id(index)),
        position: Point::new(fields.number("x")?, fields.number("y")?),
        radius: fields.number("radius")?,
        fov_deg: fields.number("fov_deg")?,
        orientations_deg: fields.numbers("orientations_deg")?,
        lifetime: fields.number("lifetime")?,
    })
}

fn centre_line(value: &Value) -> Result<CentreLine> {
    let fields = Fields::new("centre_line".into(), value, &["left", "right"])?;
    let end = |field| match fields.numbers(field)?[..] {
        [lon, lat] if (LonLat { lon, lat }).is_valid() => Ok(LonLat { lon, lat }),
        _ => Err(fields.fault(field, "must be [longitude, latitude] in degrees")),
    };
    Ok(CentreLine { left: end("left")?, right: end("right")? })
}

fn sweep(file: &Fields) -> Result<Vec<SweptValue>> {
    let entries = if file.optional("sweep").is_some() { file.list("sweep")? } else { &[] };
    let mut names = HashSet::new();
    let swept_value = |(index, entry)| {
        let owner = json::describe("swept value", index, entry);
        let fields = Fields::new(owner, entry, &["name", "value"])?;
        match fields.required("name")?.as_str() {
            None | Some("") => Err(fields.fault("name", "must be a word, such as \"radius\"")),
            Some(name) if !names.insert(name) => {
                Err(fields.fault("name", format_args!("is {name} again; give each setting once")))
            }
            Some(name) => Ok(SweptValue { name: name.into(), value: fields.number("value")? }),
        }
    };
    entries.iter().enumerate().map(swept_value).collect()
}

/// An instance as the text of its file.
pub fn instance_to_json(instance: &Instance) -> String {
    #[derive(Serialize)]
    struct File<'a> {
        format: u32,
        #[serde(skip_serializing_if = "str::is_empty")]
        name: &'a str,
        region: Sides,
        #[serde(skip_serializing_if = "Option::is_none")]
        centre_line: Option<Value>,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        sweep: &'a [SweptValue],
        sensors: Vec<Entry<'a>>,
    }
    #[derive(Serialize)]
    struct Sides {
        width: f64,
        height: f64,
    }
    #[derive(Serialize)]
    struct Entry<'a> {
        id: &'a str,
        x: f64,
        y: f64,
        radius: f64,
        fov_deg: f64,
        orientations_deg: &'a [f64],
        lifetime: f64,
    }

    let Region { width, height } = instance.region();
    let centre_line = instance.centre_line().map(|CentreLine { left, right }| {
        serde_json::json!({"left": [left.lon, left.lat], "right": [right.lon, right.lat]})
    });
    let sensors = instance.sensors().iter().map(|sensor| {
        let Sensor { ref id, position: Point { x, y }, radius, fov_deg, lifetime, .. } = *sensor;
        Entry { id, x, y, radius, fov_deg, orientations_deg: &sensor.orientations_deg, lifetime }
    });
    json::to_text(&File {
        format: FORMAT,
        name: instance.name(),
        region: Sides { width, height },
        centre_line,
        sweep: instance.sweep(),
        sensors: sensors.collect(),
    })
}
