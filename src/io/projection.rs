//! Between the map and the belt's plane.
//!
//! The projection is azimuthal equidistant about the belt's middle, on WGS 84, turned so that the
//! centre line runs along +x. That line keeps its true length. Elsewhere, lengths are off by at
//! most (distance / 15,600 km) squared: one part in 100,000 at 50 km from the middle. A site's is
//! about its origin, with north along +y.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use crate::geometry::{Point, Region};
use crate::problem::{CentreLine, LonLat};

pub(super) struct Projection {
    earth: Geodesic,
    pub middle: LonLat,
    /// The compass bearing of +x at the middle.
    along: f64,
    pub region: Region,
}

impl Projection {
    pub fn new(CentreLine { left, right }: CentreLine, depth: f64) -> Self {
        let earth = Geodesic::wgs84();
        let (length, start, _, _): (f64, f64, f64, f64) =
            earth.inverse(left.lat, left.lon, right.lat, right.lon);
        let (lat, lon, along) = earth.direct(left.lat, left.lon, start, length / 2.0);
        Self {
            earth,
            middle: LonLat { lon, lat },
            along,
            region: Region { width: millimetres(length), height: depth },
        }
    }

    /// A site's: metres east and north of its origin.
    pub fn about(origin: LonLat) -> Self {
        let region = Region { width: 0.0, height: 0.0 };
        Self { earth: Geodesic::wgs84(), middle: origin, along: 90.0, region }
    }

    fn centre(&self) -> Point {
        Point::new(self.region.width, self.region.height) * 0.5
    }

    /// A place in the plane, and the direction of north there in degrees counter-clockwise from +x.
    /// A heading is that direction less the compass bearing, and the other way round.
    pub fn to_plane(&self, place: LonLat) -> (Point, f64) {
        let LonLat { lon, lat } = self.middle;
        let (distance, outward, arriving, _): (f64, f64, f64, f64) =
            self.earth.inverse(lat, lon, place.lat, place.lon);
        let Point { x, y } = self.centre() + Point::towards(self.along - outward) * distance;
        (Point::new(millimetres(x), millimetres(y)), self.along - outward + arriving)
    }

    /// The inverse of [`Projection::to_plane`].
    pub fn to_map(&self, point: Point) -> (LonLat, f64) {
        let offset = point - self.centre();
        let outward = self.along - libm::atan2(offset.y, offset.x).to_degrees();
        let (lat, lon, arriving) =
            self.earth.direct(self.middle.lat, self.middle.lon, outward, offset.length());
        (LonLat { lon, lat }, self.along - outward + arriving)
    }
}

/// Rounding hides the last bits, which differ between platforms.
fn millimetres(metres: f64) -> f64 {
    (metres * 1e3).round() / 1e3
}

/// An angle in `[0, 360)`, to a millionth of a degree.
pub(super) fn wrapped(degrees: f64) -> f64 {
    (degrees * 1e6).round().rem_euclid(360e6) / 1e6 + 0.0
}
