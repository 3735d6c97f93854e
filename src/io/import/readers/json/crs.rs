//! The coordinate reference system that a JSON file declares.

use serde_json::Value;

use crate::geometry::Point;
use crate::io::import::values::is_among;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Crs {
    Wgs84,
    /// The projection of web maps. Its lengths are far from true, so it is always undone.
    WebMercator,
    Other(String),
}

impl Crs {
    /// From GeoJSON's `crs`, in any of its old forms, or Esri's `spatialReference`.
    pub fn declared(object: &Value) -> Option<Self> {
        let (crs, esri) = (&object["crs"], &object["spatialReference"]);
        let named = ["name", "code", "urn", "href"].map(|key| &crs["properties"][key]);
        let numbered = ["latestWkid", "wkid", "wkt"].map(|key| &esri[key]);
        let mut candidates = named.into_iter().chain(numbered).chain([crs]);
        let name = candidates.find(|name| name.is_string() || name.is_number())?;
        let name = name.as_str().map_or_else(|| name.to_string(), String::from);
        let last_word = name.rsplit(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
        let code = last_word.unwrap_or_default().to_uppercase().replace("EPSG", "");
        let is_wgs84 = is_among(&code, "CRS84 CRS84H WGS84 84 4326 4979")
            || name.starts_with("GEOGCS[\"GCS_WGS_1984\"");
        Some(if is_wgs84 {
            Self::Wgs84
        } else if is_among(&code, "3857 102100 102113 900913") {
            Self::WebMercator
        } else if name.parse::<u32>().is_ok() {
            Self::Other(format!("EPSG:{name}"))
        } else {
            Self::Other(name)
        })
    }
}

/// Longitude and latitude from Web Mercator's metres.
pub(super) fn from_web_mercator(Point { x, y }: Point) -> Point {
    const RADIUS: f64 = 6_378_137.0;
    Point::new((x / RADIUS).to_degrees(), libm::atan(libm::sinh(y / RADIUS)).to_degrees())
}
