//! The coordinate systems that a cell can name.

use super::is_among;
use crate::geometry::Point;

/// Whether a name such as `EPSG:3857`, or WKT after `SRID=3857;`, is in the projection of web maps.
pub fn is_web_mercator(text: &str) -> bool {
    let code = text.split(';').next().and_then(|name| name.rsplit([':', '=']).next());
    code.is_some_and(|code| is_among(code, "3857 102100 102113 900913"))
}

/// Longitude and latitude from Web Mercator's metres.
pub fn from_web_mercator(Point { x, y }: Point) -> Point {
    const RADIUS: f64 = 6_378_137.0;
    Point::new((x / RADIUS).to_degrees(), libm::atan(libm::sinh(y / RADIUS)).to_degrees())
}

/// Whether `text` is a common datum other than WGS 84, or the EPSG code of degrees on any such.
pub fn is_other_datum(text: &str) -> bool {
    const DATUMS: &str = "ed50 ed19 european etrs nad northamerican osgb dhdn potsdam pulkovo tokyo \
                          agd gda nzgd sad69 sirgas wgs72 gcj bd09";
    let name = bare(text);
    match name.trim_start_matches("epsg").parse() {
        Ok(4326 | 4979) => false,
        Ok(code) => (4000..5000).contains(&code),
        Err(_) => DATUMS.split(' ').any(|datum| name.starts_with(datum)),
    }
}

/// Whether the name of a datum is that of WGS 84, or says that it is not known.
pub fn may_be_wgs84(text: &str) -> bool {
    let name = bare(text);
    ["84", "4326", "4979", "unknown", "notrecorded"].iter().any(|part| name.contains(part))
}

/// The number of a UTM zone such as `32N`.
pub fn utm_zone(text: &str) -> Option<u8> {
    bare(text).trim_matches(char::is_alphabetic).parse().ok().filter(|it| (1..=60).contains(it))
}

fn bare(text: &str) -> String {
    text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}
