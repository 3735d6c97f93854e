//! Camera lists from spreadsheets and maps.
//!
//! One of the `readers` reduces a file to a `sheet`. Its `headings` give the `columns` their roles
//! and `units`, the parsers in `values` turn cells into `fields`, and those become `sensors` on the
//! `belt`, which may be a `site`.

mod bad_rows;
mod belt;
mod columns;
mod fields;
mod headings;
mod mast;
mod pan;
mod readers;
mod role;
mod sensors;
mod sheet;
mod site;
mod survey;
mod units;
mod values;

use std::path::{Path, PathBuf};

use self::belt::Belt;
pub use self::role::Role;
use self::sensors::Reading;
use self::site::Layout;
pub use self::survey::Survey;
pub use self::values::direction::parse_bearing;
pub use self::values::number::DecimalMark;
use super::{Noted, stem, text};
use crate::error::Result;
use crate::explain;
use crate::geometry::{Footprint, Point, Region, Site};
use crate::problem::{CentreLine, Instance, Sensor};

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
    /// Positions are `x` and `y` in a plane of their own, such as a UTM zone. Lengths are in its
    /// unit, and directions are bearings from +y.
    Projected {
        /// The middle of the belt's left side.
        left: Point,
        /// The middle of its right side.
        right: Point,
        /// The belt's full depth.
        depth: f64,
    },
    /// A perimeter round the polygon in [`Import::protect`], on a map or projected as that is.
    Around {
        /// How far outside the polygon intruders start.
        depth: f64,
        /// Whether all coordinates are projected, even if they could be degrees.
        is_projected: bool,
    },
    /// Not known yet. [`Import::survey`] suggests one.
    Unknown,
}

/// How to read a camera list. The values for all cameras fill in only what the file lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// Where the belt is.
    pub placement: Placement,
    /// The corners between the two ends of its centre line, in the same coordinates. Any make the
    /// instance a site.
    pub bends: Vec<Point>,
    /// For [`Placement::Around`], a GeoJSON file with the polygon to protect.
    pub protect: Option<PathBuf>,
    /// A GeoJSON file of buildings and other obstacles, which makes the instance a site.
    pub obstacles: Option<PathBuf>,
    /// The radius of a camera that has none.
    pub radius: Option<f64>,
    /// The full opening of a camera that has none.
    pub fov_deg: Option<f64>,
    /// The lifetime of a camera that has none.
    pub lifetime: Option<f64>,
    /// The directions of a camera that has none, in the sense that the placement gives them.
    pub directions_deg: Vec<f64>,
    /// The ends of the pan range of a camera that has none, in the sense of the directions.
    pub pan_deg: Option<[f64; 2]>,
    /// The radius of the blind spot of a camera that has none.
    pub min_radius: Option<f64>,
    /// The error of the position of a camera that has none.
    pub position_error: Option<f64>,
    /// The error of the heading of a camera that has none.
    pub heading_error_deg: Option<f64>,
    /// The height of a camera that has none. With the next two, it gives a blind spot, and caps the
    /// radius if the whole view points down.
    pub mast_height: Option<f64>,
    /// How far down from level such a camera looks.
    pub tilt_deg: Option<f64>,
    /// The full opening of its view from top to bottom.
    pub vertical_fov_deg: Option<f64>,
    /// What to take a column for, by its heading or its number from 1.
    pub columns: Vec<(Role, String)>,
    /// The decimal mark, if the file leaves it in doubt.
    pub decimal_mark: Option<DecimalMark>,
    /// A label such as `windows-1251`, for a file whose code page would be guessed wrong.
    pub encoding: Option<String>,
    /// The unit of a role's columns, such as `ft` or `rad`, whatever their headings say.
    pub units: Vec<(Role, String)>,
    /// The sheet of a workbook, if not the first that holds cameras.
    pub sheet: Option<String>,
    /// Whether to leave out rows that make no camera, with a note, rather than refuse the file.
    pub skip_bad_rows: bool,
}

impl Import {
    /// An import that takes everything from the file.
    pub fn new(placement: Placement) -> Self {
        Self {
            placement,
            bends: Vec::new(),
            protect: None,
            obstacles: None,
            radius: None,
            fov_deg: None,
            lifetime: None,
            directions_deg: Vec::new(),
            pan_deg: None,
            min_radius: None,
            position_error: None,
            heading_error_deg: None,
            mast_height: None,
            tilt_deg: None,
            vertical_fov_deg: None,
            columns: Vec::new(),
            decimal_mark: None,
            encoding: None,
            units: Vec::new(),
            sheet: None,
            skip_bad_rows: false,
        }
    }

    /// Reads a table, a workbook or JSON. The notes say what each column was taken for, and what
    /// was left out. An error lists the bad rows, with a line for each fault.
    pub fn read(&self, path: &Path) -> Result<Noted<Instance>> {
        text::read_bytes(path, |bytes, notes| self.parse(bytes, path, notes))
    }

    /// Finds where a file's cameras are, and suggests a belt in place of this import's own.
    pub fn survey(&self, path: &Path) -> Result<Noted<Survey>> {
        text::read_bytes(path, |bytes, notes| {
            survey::survey(&readers::read(bytes, path, self, notes)?, self, notes)
        })
    }

    fn parse(&self, bytes: &[u8], path: &Path, notes: &mut Vec<String>) -> Result<Instance> {
        let belt = match Layout::of(self, notes)? {
            Some(layout) => Belt::Site(Box::new(layout)),
            None => Belt::new(self.placement, notes)?,
        };
        let sheet = readers::read(bytes, path, self, notes)?;
        let reading = sensors::read(&sheet, self, &belt, notes)?;
        let Reading { sensors, pan_ranges, allowances, metre, .. } = reading;
        let mut instance = match belt {
            Belt::Site(layout) => {
                layout.settle(stem(path), sensors, self.obstacles.as_deref(), metre, notes)?
            }
            _ => Instance::new(stem(path), belt.region(), sensors)?.placed_on(belt.centre_line()),
        };
        for (id, range) in pan_ranges {
            if instance.index_of(&id).is_some() {
                instance = instance.with_pan_deg(&id, range)?;
            }
        }
        notes.push(match instance.site() {
            Some(site) => reach_on(site, &instance),
            None => reach(&instance),
        });
        let allowance = |sensor: &Sensor, none| allowances.get(&sensor.id).copied().unwrap_or(none);
        let instance = instance.with_allowances(allowance)?;
        notes.extend(explain::empty_views(&instance));
        Ok(instance)
    }

    /// The heading or number that the user gives for a role.
    fn stated_column(&self, role: Role) -> Option<&str> {
        self.columns.iter().find(|(stated, _)| *stated == role).map(|(_, name)| name.as_str())
    }
}

/// Says how many cameras see nothing of the belt. They stay in the instance.
fn reach(instance: &Instance) -> String {
    let (region, sensors) = (instance.region(), instance.sensors());
    let misses = |sector| Footprint::new(sector, region).is_empty();
    let blind = || sensors.iter().filter(|sensor| instance.presets(sensor).all(misses));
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

/// Likewise for a site, where an obstacle may be the reason.
fn reach_on(site: &Site, instance: &Instance) -> String {
    let sensors = instance.sensors();
    let sees = |it: &Sensor| instance.presets(it).any(|sector| site.reaches(&sector));
    let blind = sensors.iter().filter(|sensor| !sees(sensor)).count();
    let advice = if blind == sensors.len() {
        "; check the site, the units and the order of the coordinates"
    } else {
        ""
    };
    format!("{blind} of {} cameras see nothing of the area{advice}", sensors.len())
}

#[cfg(test)]
mod tests;
