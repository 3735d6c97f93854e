//! The instance file.

use std::collections::HashSet;
use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use super::json::{self, Fields};
use super::site::{self, SiteEntry};
use super::{Noted, stem, text};
use crate::error::Result;
use crate::geometry::{Ground, Point, Region};
use crate::problem::{
    Allowance, CentreLine, FORMAT, Instance, LonLat, PanRange, Sensor, SweptValue,
};

/// The format of an instance that has a `site`, or in which a sensor has `pan_deg`.
const SITE_FORMAT: u32 = 2;
/// That of one in which a sensor has a blind spot or an error.
const NEWEST_FORMAT: u32 = 3;

/// Reads an instance file. Its name, unless it states one, is the file's stem.
pub fn read_instance(path: &Path) -> Result<Noted<Instance>> {
    text::read(path, |text, _| parse_instance(text, &stem(path)))
}

/// Like [`read_instance`], but well-formed JSON that is plainly something else gives `None`.
pub(crate) fn read_if_instance(path: &Path) -> Result<Noted<Option<Instance>>> {
    text::read(path, |text, _| {
        let tree = json::parse(text)?;
        let is_meant =
            tree["region"].is_object() || tree["site"].is_object() || tree["sensors"].is_array();
        is_meant.then(|| from_tree(&tree, &stem(path))).transpose()
    })
}

/// Reads an instance from JSON text. It is called `default_name` unless it states a name.
pub fn parse_instance(text: &str, default_name: &str) -> Result<Instance> {
    from_tree(&json::parse(text)?, default_name)
}

fn from_tree(tree: &Value, default_name: &str) -> Result<Instance> {
    json::check_format(tree.get("format"), NEWEST_FORMAT)?;
    let known = [
        "region",
        "site",
        "sensors",
        "format",
        "name",
        "centre_line",
        "origin",
        "sweep",
        "$schema",
    ];
    let file = Fields::new("instance".into(), tree, &known)?;
    let name = file.label("name")?.filter(|name| !name.trim().is_empty());

    let ground = ground(&file)?;
    let sensors = file.list("sensors")?;
    Instance::check_size(sensors.len(), 0)?;
    let (sensors, ranges, allowances): (Vec<_>, Vec<_>, Vec<_>) =
        sensors.iter().enumerate().map(sensor).collect::<Result<_>>()?;
    let centre_line = file.optional("centre_line").map(centre_line).transpose()?;
    let origin = file.optional("origin").map(|_| place(&file, "origin")).transpose()?;
    let mut instance =
        Instance::on_ground(name.unwrap_or_else(|| default_name.into()), ground, sensors)?;
    for (id, range) in ranges.into_iter().flatten() {
        instance = instance.with_pan_deg(&id, range)?;
    }
    let mut allowances = allowances.into_iter();
    let instance = instance.with_allowances(|_, none| allowances.next().unwrap_or(none))?;
    Ok(instance.placed_on(centre_line).located_at(origin).swept(sweep(&file)?))
}

fn ground(file: &Fields) -> Result<Ground> {
    match (file.optional("region"), file.optional("site")) {
        (Some(_), None) if file.optional("origin").is_some() => {
            Err(file.fault("origin", "places a `site`; give a `region` its `centre_line`"))
        }
        (None, Some(_)) if file.optional("centre_line").is_some() => {
            Err(file.fault("centre_line", "places a `region`; give a `site` its `origin`"))
        }
        (Some(region), None) => {
            let sides = Fields::new("region".into(), region, &["width", "height"])?;
            let region = Region { width: sides.number("width")?, height: sides.number("height")? };
            Instance::check_region(region)?;
            Ok(Ground::Region(region))
        }
        (None, Some(site)) => site::from_tree(site).map(Ground::Site),
        (None, None) => Err(file.fault("region", "is missing; give it a value, or give a `site`")),
        _ => Err(file.fault("site", "stands beside `region`; give only one of them")),
    }
}

/// A sensor, the pan range that it states under its id, and its allowance.
type Camera = (Sensor, Option<(String, PanRange)>, Allowance);

fn sensor((index, value): (usize, &Value)) -> Result<Camera> {
    let known = [
        "id",
        "x",
        "y",
        "radius",
        "fov_deg",
        "orientations_deg",
        "pan_deg",
        "lifetime",
        "min_radius",
        "position_error",
        "heading_error_deg",
    ];
    let fields = Fields::new(json::describe("sensor", index, value), value, &known)?;
    let sensor = Sensor {
        id: fields.label("id")?.unwrap_or_else(|| Sensor::default_id(index)),
        position: Point::new(fields.number("x")?, fields.number("y")?),
        radius: fields.number("radius")?,
        fov_deg: fields.number("fov_deg")?,
        orientations_deg: fields.numbers("orientations_deg")?,
        lifetime: fields.number("lifetime")?,
    };
    let range = fields.optional("pan_deg").map(|_| pan_range(&fields)).transpose()?;
    let range = range.map(|range| (sensor.id.clone(), range));
    Ok((sensor, range, allowance(&fields)?))
}

fn allowance(sensor: &Fields) -> Result<Allowance> {
    let or_zero = |field| sensor.optional(field).map_or(Ok(0.0), |_| sensor.number(field));
    Ok(Allowance {
        min_radius: or_zero("min_radius")?,
        position_error: or_zero("position_error")?,
        heading_error_deg: or_zero("heading_error_deg")?,
    })
}

fn pan_range(sensor: &Fields) -> Result<PanRange> {
    let ends = <[f64; 2]>::try_from(sensor.numbers("pan_deg")?);
    let range = ends.map_err(|_| format!("must be {}", PanRange::RULE)).and_then(TryInto::try_into);
    range.map_err(|fault| sensor.fault("pan_deg", fault))
}

fn centre_line(value: &Value) -> Result<CentreLine> {
    let fields = Fields::new("centre_line".into(), value, &["left", "right"])?;
    Ok(CentreLine { left: place(&fields, "left")?, right: place(&fields, "right")? })
}

fn place(fields: &Fields, field: &str) -> Result<LonLat> {
    match fields.numbers(field)?[..] {
        [lon, lat] if (LonLat { lon, lat }).is_valid() => Ok(LonLat { lon, lat }),
        _ => Err(fields.fault(field, "must be [longitude, latitude] in degrees")),
    }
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
        #[serde(skip_serializing_if = "Option::is_none")]
        region: Option<Sides>,
        #[serde(skip_serializing_if = "Option::is_none")]
        site: Option<SiteEntry>,
        #[serde(skip_serializing_if = "Option::is_none")]
        centre_line: Option<Value>,
        #[serde(skip_serializing_if = "Option::is_none")]
        origin: Option<[f64; 2]>,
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
        #[serde(skip_serializing_if = "Option::is_none")]
        pan_deg: Option<PanRange>,
        lifetime: f64,
        #[serde(flatten)]
        allowance: Allowance,
    }

    let Region { width, height } = instance.region();
    let centre_line = instance.centre_line().map(|CentreLine { left, right }| {
        serde_json::json!({"left": [left.lon, left.lat], "right": [right.lon, right.lat]})
    });
    let sensors = instance.sensors().iter().map(|sensor| {
        let Sensor { ref id, position: Point { x, y }, radius, fov_deg, lifetime, .. } = *sensor;
        let (orientations_deg, pan_deg) = (&sensor.orientations_deg, instance.pan_deg(id));
        let allowance = instance.allowance(id);
        Entry { id, x, y, radius, fov_deg, orientations_deg, pan_deg, lifetime, allowance }
    });
    let sensors: Vec<_> = sensors.collect();
    let site = instance.site().map(SiteEntry::from);
    let format = if !instance.is_ideal() {
        NEWEST_FORMAT
    } else if site.is_some() || sensors.iter().any(|it| it.pan_deg.is_some()) {
        SITE_FORMAT
    } else {
        FORMAT
    };
    json::to_text(&File {
        format,
        name: instance.name(),
        region: site.is_none().then_some(Sides { width, height }),
        site,
        centre_line,
        origin: instance.origin().map(|LonLat { lon, lat }| [lon, lat]),
        sweep: instance.sweep(),
        sensors,
    })
}
