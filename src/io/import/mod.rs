//! Camera lists from spreadsheets and maps.

mod columns;
mod geojson;
mod headings;
mod numbers;
mod sensors;
mod sheet;
mod table;

use std::path::Path;

use encoding_rs::Encoding;

pub use self::columns::Role;
pub use self::numbers::{DecimalMark, parse_bearing};
use super::projection::Projection;
use super::{Noted, stem, text};
use crate::geometry::Region;
use crate::problem::{CentreLine, Instance};
use crate::{Error, Result, limits};

/// Where the belt is, which also says what the file's coordinates and directions mean.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Placement {
    /// Positions are `x` and `y` in this region, and directions run counter-clockwise from +x.
    Plane(Region),
    /// Positions are longitude and latitude, lengths are metres, and directions are bearings.
    Map {
        /// The line along the middle of the belt.
        centre_line: CentreLine,
        /// The belt's full depth.
        depth: f64,
    },
}

/// How to read a camera list. The values for all cameras fill in only what the file lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// Where the belt is.
    pub placement: Placement,
    /// The radius of a camera that has none.
    pub radius: Option<f64>,
    /// The full opening of a camera that has none.
    pub fov_deg: Option<f64>,
    /// The lifetime of a camera that has none.
    pub lifetime: Option<f64>,
    /// The directions of a camera that has none, in the sense that the placement gives them.
    pub directions_deg: Vec<f64>,
    /// What to take a column for, by its heading or its number from 1.
    pub columns: Vec<(Role, String)>,
    /// The decimal mark, if the file leaves it in doubt.
    pub decimal_mark: Option<DecimalMark>,
    /// A label such as `windows-1251`, for a file whose code page would be guessed wrong.
    pub encoding: Option<String>,
}

impl Import {
    /// An import that takes everything from the file.
    pub fn new(placement: Placement) -> Self {
        let (directions_deg, columns) = (Vec::new(), Vec::new());
        Self {
            placement,
            radius: None,
            fov_deg: None,
            lifetime: None,
            directions_deg,
            columns,
            decimal_mark: None,
            encoding: None,
        }
    }

    /// Reads a table or GeoJSON points. The notes say what each column was taken for.
    pub fn read(&self, path: &Path) -> Result<Noted<Instance>> {
        let unknown = |label| {
            Error::Input(format!("`{label}` is no encoding; use a label such as windows-1250"))
        };
        let encoding = |label: &String| {
            Encoding::for_label(label.as_bytes()).ok_or_else(|| unknown(label.clone()))
        };
        let encoding = self.encoding.as_ref().map(encoding).transpose()?;
        text::read(path, encoding, |text, notes| self.parse(text, &stem(path), notes))
    }

    fn parse(&self, text: &str, name: &str, notes: &mut Vec<String>) -> Result<Instance> {
        let (region, centre_line, projection) = match self.placement {
            Placement::Plane(region) => (region, None, None),
            Placement::Map { centre_line, depth } => {
                let projection = checked_projection(centre_line, depth)?;
                notes.push(format!(
                    "the belt is {:.0} m long and {depth} m deep",
                    projection.region.width
                ));
                (projection.region, Some(centre_line), Some(projection))
            }
        };
        if text.trim().is_empty() {
            return Err(Error::input("is empty; it should hold a table or GeoJSON points"));
        }
        let sheet = if geojson::is_json(text) {
            if projection.is_none() {
                return Err(Error::input(
                    "GeoJSON holds longitudes and latitudes; use --belt and --depth, not --region",
                ));
            }
            geojson::read(text, notes)?
        } else {
            table::read(text, self, notes)?
        };
        let sensors = sensors::read(&sheet, self, projection.as_ref(), notes)?;
        let instance =
            Instance::new(name, region, sensors).map_err(|invalid| match invalid.sensor {
                Some(index) => sheet.fault(&sheet.rows[index], invalid),
                None => invalid.into(),
            })?;
        notes.push(reach(&instance));
        Ok(instance.placed_on(centre_line))
    }

    fn is_map(&self) -> bool {
        matches!(self.placement, Placement::Map { .. })
    }
}

fn checked_projection(line: CentreLine, depth: f64) -> Result<Projection> {
    if !(line.left.is_valid() && line.right.is_valid()) {
        return Err(Error::input(
            "--belt is off the globe; give each end as longitude,latitude in degrees",
        ));
    }
    let projection = Projection::new(line, depth);
    let Region { width, height } = projection.region;
    if [width, height].iter().all(|side| *side > 0.0 && *side <= limits::MAP_METRES) {
        return Ok(projection);
    }
    Err(Error::input(format_args!(
        "the belt is {width} m long and {height} m deep, and each must be above 0 and at most {} m; \
         check --belt and --depth",
        limits::MAP_METRES
    )))
}

/// Says how many cameras see nothing of the belt. They stay in the instance.
fn reach(instance: &Instance) -> String {
    let (region, sensors) = (instance.region(), instance.sensors());
    let blind =
        || sensors.iter().filter(|sensor| sensor.footprints(region).all(|view| view.is_empty()));
    let (all, far) =
        (blind().count(), blind().filter(|s| region.distance_to(s.position) > s.radius).count());
    let reason = match all {
        0 => String::new(),
        _ if far == sensors.len() => {
            "; check the belt, the units and the order of the coordinates".into()
        }
        _ => format!(" ({far} too far away, {} facing away)", all - far),
    };
    format!("{all} of {} cameras cannot reach the belt{reason}", sensors.len())
}

#[cfg(test)]
mod tests;
