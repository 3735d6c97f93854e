//! From the file's coordinates to the belt's plane.

use super::site::Layout;
use super::{Placement, Role};
use crate::error::{Error, Result};
use crate::geometry::{Ground, Point, Region};
use crate::io::projection::Projection;
use crate::limits;
use crate::problem::number::show;
use crate::problem::{CentreLine, Instance, LonLat};

/// The kind of coordinates that a file has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Frame {
    /// The belt's own.
    Plane,
    /// Those of a plane in which the belt lies anywhere, with north along +y.
    Projected,
    /// Longitude and latitude.
    Map,
}

impl Frame {
    /// What a direction is, unless the user says otherwise.
    pub fn direction_role(self) -> Role {
        if self == Self::Plane { Role::Orientations } else { Role::Bearings }
    }

    /// The advice for a file in another frame. Adding that frame's flags would be refused, as they
    /// conflict with this one's, whereas the offered command has only those that go together.
    pub fn how_to_be_offered_a_belt(self) -> &'static str {
        match self {
            Self::Plane => "leave out --region to be offered one",
            Self::Projected => "leave out --belt and any --projected to be offered one",
            Self::Map => "leave out --belt to be offered one",
        }
    }
}

/// A placement that has been checked.
pub(super) enum Belt {
    Plane(Region),
    Projected { region: Region, left: Point, along: Point },
    Map { projection: Box<Projection>, centre_line: CentreLine },
    Site(Box<Layout>),
}

impl Belt {
    pub fn new(placement: Placement, notes: &mut Vec<String>) -> Result<Self> {
        let belt = match placement {
            Placement::Unknown | Placement::Around { .. } => {
                return Err(Error::input("give --region, or --belt and --depth"));
            }
            Placement::Plane(region) => Self::Plane(region),
            Placement::Projected { left, right, depth } => {
                let length = (right - left).length();
                if !(length > 0.0 && depth > 0.0) {
                    return Err(Error::input("the belt has no area; check --belt and --depth"));
                }
                notes.push(format!(
                    "the belt is {} long and {depth} deep, in the file's units",
                    show(length)
                ));
                let region = Region { width: rounded(length), height: depth };
                Self::Projected { region, left, along: (right - left) * length.recip() }
            }
            Placement::Map { centre_line, depth } => {
                let projection = Box::new(checked_projection(centre_line, depth)?);
                notes.push(format!(
                    "the belt is {:.0} m long and {depth} m deep",
                    projection.region.width
                ));
                Self::Map { projection, centre_line }
            }
        };
        Instance::check_region(belt.region())?;
        Ok(belt)
    }

    pub fn frame(&self) -> Frame {
        match self {
            Self::Plane(_) => Frame::Plane,
            Self::Projected { .. } => Frame::Projected,
            Self::Map { .. } => Frame::Map,
            Self::Site(layout) => layout.chart.frame(),
        }
    }

    pub fn ground(&self) -> Ground {
        match self {
            Self::Plane(region) | Self::Projected { region, .. } => Ground::Region(*region),
            Self::Map { projection, .. } => Ground::Region(projection.region),
            Self::Site(layout) => Ground::Site(layout.bare.clone()),
        }
    }

    pub fn region(&self) -> Region {
        self.ground().frame().0
    }

    pub fn centre_line(&self) -> Option<CentreLine> {
        match self {
            Self::Map { centre_line, .. } => Some(*centre_line),
            _ => None,
        }
    }

    /// A place on or near the belt, if it is on a map.
    pub fn on_map(&self) -> Option<LonLat> {
        match self {
            Self::Site(layout) => layout.chart.origin(),
            _ => self.centre_line().map(|line| line.left),
        }
    }

    /// A position in the belt's plane, and north there in degrees counter-clockwise from +x.
    pub fn place(&self, position: Point) -> (Point, f64) {
        match *self {
            Self::Plane(_) => (position, 90.0),
            Self::Projected { region, left, along } => {
                let offset = position - left;
                let (x, y) = (along.dot(offset), along.cross(offset) + region.height / 2.0);
                (Point::new(rounded(x), rounded(y)), libm::atan2(along.x, along.y).to_degrees())
            }
            Self::Map { ref projection, .. } => {
                projection.to_plane(LonLat { lon: position.x, lat: position.y })
            }
            Self::Site(ref layout) => layout.chart.place(position),
        }
    }
}

/// To a millionth, which is a millimetre even if the file is in kilometres.
fn rounded(length: f64) -> f64 {
    (length * 1e6).round() / 1e6 + 0.0
}

fn checked_projection(line: CentreLine, depth: f64) -> Result<Projection> {
    if !(line.left.is_valid() && line.right.is_valid()) {
        return Err(Error::input(
            "--belt is off the globe; give each end as longitude,latitude in degrees, or add \
             --projected if it is in the file's own x and y",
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
