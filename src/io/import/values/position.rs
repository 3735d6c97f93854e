//! Longitudes and latitudes, alone or as a pair in one cell.

use itertools::Itertools;

use super::Fault;
use super::number::{looks_numeric, small_number};
use super::system::{from_web_mercator, is_web_mercator};
use crate::geometry::Point;

const DEGREE_SIGNS: [char; 4] = ['°', 'º', '˚', ':'];
const MINUTE_AND_SECOND_SIGNS: [char; 7] = ['\'', '′', '’', '´', '"', '″', '”'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    East,
    North,
}

/// Which of a pair's coordinates is the longitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    LonLat,
    LatLon,
}

/// Two coordinates as they were written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pair {
    pub first: f64,
    pub second: f64,
    /// The order, if the notation fixes it.
    pub order: Option<Order>,
}

/// A longitude or a latitude: decimal degrees, or degrees, minutes and seconds.
pub fn degrees(text: &str, axis: Axis) -> Result<f64, Fault> {
    match coordinate(text) {
        Some((_, Some(named))) if named != axis => {
            Err("lies on the other axis; swap the columns with --column lon= and --column lat=")
        }
        Some((degrees, _)) => Ok(degrees),
        None => Err("is not a number of degrees; write it as 10.5 or 10°30'00\"E"),
    }
}

/// Degrees, and the axis if a hemisphere's letter names it.
fn coordinate(text: &str) -> Option<(f64, Option<Axis>)> {
    const HEMISPHERES: [(char, Axis, f64); 4] = [
        ('N', Axis::North, 1.0),
        ('S', Axis::North, -1.0),
        ('E', Axis::East, 1.0),
        ('W', Axis::East, -1.0),
    ];
    if let Some(degrees) = small_number(text) {
        return Some((degrees, None));
    }
    let text = text.trim().to_uppercase().replace('\u{2212}', "-").replace("DEG", "°");
    for (letter, axis, sign) in HEMISPHERES {
        if let Some(rest) = text.strip_suffix(letter).or_else(|| text.strip_prefix(letter)) {
            // A minus sign may repeat what S or W says, but not contradict N or E.
            let unsigned = rest.trim().strip_prefix('-').filter(|_| sign < 0.0).unwrap_or(rest);
            return Some((sign * sexagesimal(unsigned)?, Some(axis)));
        }
    }
    let (sign, unsigned) = text.strip_prefix('-').map_or((1.0, &*text), |rest| (-1.0, rest));
    Some((sign * sexagesimal(unsigned)?, None))
}

/// Degrees, then perhaps minutes and seconds. Only the last part may have decimals.
fn sexagesimal(text: &str) -> Option<f64> {
    let is_separator = |c: char| {
        c.is_whitespace() || DEGREE_SIGNS.contains(&c) || MINUTE_AND_SECOND_SIGNS.contains(&c)
    };
    let parts = text.split(is_separator).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(small_number).collect::<Option<_>>()?;
    let (_, leading) = parts.split_last()?;
    let is_valid = parts.len() <= 3
        && parts.iter().all(|part| part.is_sign_positive())
        && parts[1..].iter().all(|&part| part <= 60.0)
        && leading.iter().all(|part| part.fract() == 0.0);
    is_valid.then(|| parts.iter().zip([1.0, 60.0, 3600.0]).map(|(part, per)| part / per).sum())
}

/// Both coordinates: `(a, b)`, `[a, b, height]`, `a b` or WKT's `POINT (x y)`. An address may stand
/// before the brackets. WKT in Web Mercator is turned into degrees.
pub fn pair(text: &str) -> Option<Pair> {
    let (before, inside) = text.rsplit_once(['(', '[']).unwrap_or(("", text));
    let (inside, after) = inside.split_once([')', ']']).unwrap_or((inside, ""));
    let before = before.to_uppercase();
    let is_shape = ["LINESTRING", "POLYGON"].iter().any(|shape| before.contains(shape));
    if is_shape
        || before.contains([')', ']'])
            && (before.starts_with(['(', '[']) || before.contains("POINT"))
    {
        return None;
    }
    let is_wkt = before.trim_end_matches([' ', '(', 'Z', 'M']).ends_with("POINT");
    let is_list = inside.contains('.') || inside.len() < text.len();
    let separators = if is_wkt { &[" "][..] } else { &[";", ", ", "/", " ", ","] };
    let splits = separators.iter().filter(|&&separator| separator != "," || is_list);
    let splits = splits.map(|separator| {
        inside.split(separator).filter(|part| !part.trim().is_empty()).collect_vec()
    });
    let ((first, named), (second, other)) =
        splits.chain(halves(inside)).find_map(|parts| leading_two(&parts))?;
    let order = match (named, other) {
        (Some(a), Some(b)) if a == b => return None,
        (Some(Axis::North), _) | (_, Some(Axis::East)) => Some(Order::LatLon),
        (Some(Axis::East), _) | (_, Some(Axis::North)) => Some(Order::LonLat),
        (None, None) => is_wkt.then_some(Order::LonLat),
    };
    if before.starts_with("SRID=") && is_web_mercator(&before) {
        let Point { x, y } = from_web_mercator(Point::new(first, second));
        return Some(Pair { first: x, second: y, order });
    }
    // Degrees on another datum would pass for WGS 84.
    let is_other_datum =
        before.starts_with("SRID=") && !before.starts_with("SRID=4326;") && first.abs() <= 180.0;
    let has_more = after.contains(|c: char| c.is_ascii_digit());
    (!is_other_datum && !has_more).then_some(Pair { first, second, order })
}

/// `50° 0' 1" N 10° 0' 2" E` has as many words for one coordinate as for the other.
fn halves(text: &str) -> Option<Vec<&str>> {
    let spaces = text.match_indices(' ').collect_vec();
    let (left, right) = text.split_at(spaces.get(spaces.len() / 2)?.0);
    Some(vec![left, right])
}

type Coordinate = (f64, Option<Axis>);

/// The first two of two or three coordinates. Bare `1 2` is never degrees and minutes here.
fn leading_two(parts: &[&str]) -> Option<(Coordinate, Coordinate)> {
    let marked = |part: &&str| {
        coordinate(part).filter(|(_, axis)| {
            axis.is_some() || part.contains(DEGREE_SIGNS) || !part.trim().contains(' ')
        })
    };
    let coordinates: Vec<_> = parts.iter().map(marked).collect::<Option<_>>()?;
    match coordinates[..] {
        [first, second] => Some((first, second)),
        [first, second, _] if !parts[0].contains(DEGREE_SIGNS) => Some((first, second)),
        _ => None,
    }
}

/// Whether `text` is a position whatever its heading, as `0;120` and `1920, 1080` are not.
pub fn is_evident_pair(text: &str) -> bool {
    pair(text).is_some_and(|Pair { first, second, order }| {
        order.is_some() || first.fract() != 0.0 && second.fract() != 0.0
    })
}

/// Whether `text` could be one coordinate, in degrees or in a plane.
pub fn is_coordinate(text: &str) -> bool {
    let is_foreign = |c: char| c.is_alphabetic() || ";|\t".contains(c);
    let is_grouped = looks_numeric(text) && !text.contains(is_foreign) && !text.contains(", ");
    is_grouped || coordinate(text).is_some()
}

/// Whether `text` holds a coordinate, or a pair, too large to be degrees.
pub fn is_beyond_degrees(text: &str) -> bool {
    let magnitude = match (coordinate(text), pair(text)) {
        (Some((value, _)), _) => value.abs(),
        (_, Some(Pair { first, second, .. })) => first.abs().min(second.abs()),
        // Only thousands need a second mark.
        _ => return is_coordinate(text) && text.matches(['.', ',']).count() > 1,
    };
    magnitude > 360.0
}
