//! The coordinate reference system that a JSON file declares.

use serde_json::Value;

use crate::io::import::values::is_among;
use crate::io::import::values::system::is_web_mercator;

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
        } else if is_web_mercator(&code) {
            Self::WebMercator
        } else if name.parse::<u32>().is_ok() {
            Self::Other(format!("EPSG:{name}"))
        } else {
            Self::Other(name)
        })
    }
}
