//! From the files' coordinates to a site's plane.

use std::path::Path;

use crate::error::{Error, Result};
use crate::geometry::{Bounds, InvalidSite, Point};
use crate::io::import::belt::Frame;
use crate::io::import::readers::{Feature, Layer};
use crate::io::projection::Projection;
use crate::limits;
use crate::problem::LonLat;
use crate::problem::number::show;

pub(in crate::io::import) enum Chart {
    /// The site keeps the files' own x and y.
    Own(Frame),
    /// Metres east and north of an origin.
    Map { origin: LonLat, projection: Box<Projection> },
}

impl Chart {
    /// A map whose origin is in the middle of some `places`, which are `what` the user gave.
    pub(super) fn around(places: &[Point], what: &str) -> Result<Self> {
        const REMEDY: &str = "give longitude,latitude in degrees, or add --projected if it is in \
                              the cameras' own x and y";
        if !places.iter().all(|&place| lon_lat(place).is_valid()) {
            return Err(Error::input(format_args!("{what} is off the globe; {REMEDY}")));
        }
        let rough = Projection::about(lon_lat(places[0]));
        let points: Vec<_> = places.iter().map(|&it| rough.to_plane(lon_lat(it)).0).collect();
        let Bounds { x, y } = Bounds::of(&points);
        let (across, limit) = (x.length().max(y.length()), limits::MAP_METRES);
        if across > limit {
            return Err(Error::input(format_args!(
                "{what} is {across:.0} m across, and the limit is {limit} m; {REMEDY}"
            )));
        }
        let LonLat { lon, lat } = rough.to_map(Point::new(x.middle(), y.middle())).0;
        let [lon, lat] = [lon, lat].map(|degrees| (degrees * 1e6).round() / 1e6);
        let origin = LonLat { lon, lat };
        Ok(Self::Map { origin, projection: Box::new(Projection::about(origin)) })
    }

    pub fn frame(&self) -> Frame {
        match self {
            Self::Own(frame) => *frame,
            Self::Map { .. } => Frame::Map,
        }
    }

    pub fn origin(&self) -> Option<LonLat> {
        match self {
            Self::Own(_) => None,
            Self::Map { origin, .. } => Some(*origin),
        }
    }

    /// A position in the site's plane, and north there in degrees counter-clockwise from +x.
    pub fn place(&self, position: Point) -> (Point, f64) {
        match self {
            Self::Own(_) => (position, 90.0),
            Self::Map { projection, .. } => projection.to_plane(lon_lat(position)),
        }
    }

    /// The features of the file at `path`, in the site's plane.
    pub(super) fn features(&self, mut layer: Layer, path: &Path) -> Result<Vec<Feature>> {
        if let Self::Map { projection, .. } = self {
            layer.check_datum(path)?;
            for feature in &mut layer.features {
                let stray = feature.points_mut().map(|it| *it).find(|&it| !lon_lat(it).is_valid());
                if let Some(Point { x, y }) = stray {
                    return Err(feature.fault(format_args!(
                        "{x}, {y} is no longitude and latitude; give all files in degrees, \
                         longitude first, or all in the same x and y with --projected"
                    )));
                }
                feature.points_mut().for_each(|it| *it = projection.to_plane(lon_lat(*it)).0);
            }
        }
        Ok(layer.features)
    }

    /// A point of the site's plane as the user would type it.
    pub(super) fn describe(&self, point: Point) -> String {
        match self {
            Self::Own(_) => format!("{},{}", show(point.x), show(point.y)),
            Self::Map { projection, .. } => {
                let LonLat { lon, lat } = projection.to_map(point).0;
                format!("{lon:.6},{lat:.6}")
            }
        }
    }

    /// What is wrong with an obstacle, without its number in the site, which the user never sees.
    pub(super) fn fault(&self, invalid: &InvalidSite) -> String {
        let text = invalid.to_string();
        let fault = text.split_once(": ").map_or(&*text, |(_, fault)| fault);
        match self.origin().filter(|_| fault.contains('(')) {
            Some(LonLat { lon, lat }) => {
                format!("{fault} (these points are in metres east and north of {lon},{lat})")
            }
            None => fault.into(),
        }
    }

    /// A length of the site's plane.
    pub(super) fn length(&self, length: f64) -> String {
        match self {
            Self::Own(_) => show((length * 1e3).round() / 1e3),
            Self::Map { .. } => format!("{} m", show((length * 10.0).round() / 10.0)),
        }
    }
}

fn lon_lat(Point { x, y }: Point) -> LonLat {
    LonLat { lon: x, lat: y }
}
