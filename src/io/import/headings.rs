//! The headings that people give their columns.

use itertools::Itertools;

/// The usual headings, in the form that [`key`] gives them. Earlier ones take precedence.
pub(super) const IDS: &str = "id sensorid cameraid camid nodeid moteid featureid";
/// These serve as ids only where they are all different.
pub(super) const LABELS: &str = "ref name sensor camera cam node mote label cameraname sensorname";
pub(super) const XS: &str =
    "x xlocation xloc xpos xposition xcoord xcoordinate posx positionx locationx easting";
pub(super) const YS: &str =
    "y ylocation yloc ypos yposition ycoord ycoordinate posy positiony locationy northing";
pub(super) const LONGITUDES: &str = "lon lng long longitude";
pub(super) const LATITUDES: &str = "lat latitude";
pub(super) const RADII: &str = "radius range r sensingradius sensingrange viewrange reach";
pub(super) const VIEWS: &str =
    "fov fieldofview hfov horizontalfov angleofview viewangle viewingangle opening";
pub(super) const HALF_VIEWS: &str = "halfangle halffov";
pub(super) const DIRECTIONS: &str =
    "cameradirection orientations orientation directions direction headings heading";
pub(super) const BEARINGS: &str = "bearings bearing azimuths azimuth";
pub(super) const LIFETIMES: &str = "lifetime life batterylife batterylifetime battery";
pub(super) const AMBIGUOUS: &str = "angle angles sensingangle alpha theta view";

const LENGTHS: &str = "m metre metres meter meters km cm mm ft feet mi";
pub(super) const DEGREES: &str = "deg degree degrees";
const OTHER_UNITS: &str = "rad radians h hr hrs hours min minutes s days slots";

pub(super) fn rank(list: &str, word: &str) -> Option<usize> {
    list.split(' ').position(|entry| entry == word)
}

/// A heading's letters and digits in lower case, and its unit: `Sensing range (m)` and
/// `sensing_range_m` are both `sensingrange` in `m`.
pub(super) fn key(heading: &str) -> (String, Option<String>) {
    let heading = heading.to_lowercase();
    let (name, remark) = heading.split_once(['(', '[']).unwrap_or((&heading, ""));
    let words = |text: &str| {
        text.split(|c: char| !c.is_alphanumeric())
            .filter(|w| !w.is_empty())
            .map(String::from)
            .collect_vec()
    };
    let is_unit = |word: &String| {
        [LENGTHS, DEGREES, OTHER_UNITS].iter().any(|units| rank(units, word).is_some())
    };
    let mut name = words(name);
    let suffix = if name.len() > 1 { name.pop_if(|word| is_unit(word)) } else { None };
    let remark = words(remark);
    if remark.iter().any(|word| word == "half") {
        name.insert(0, "half".into());
    }
    (name.concat(), remark.into_iter().find(is_unit).or(suffix))
}
