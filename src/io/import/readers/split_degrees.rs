//! A longitude or latitude whose minutes, seconds or hemisphere stand apart from its degrees.

use itertools::Itertools;

use super::header::unnamed;
use crate::io::import::headings::Meaning;
use crate::io::import::sheet::{Cell, Sheet};
use crate::io::import::values::is_among;
use crate::io::import::values::number::looks_numeric;

/// Moves the parts of each such coordinate into its column of degrees.
pub(super) fn join(sheet: &mut Sheet, notes: &mut Vec<String>) {
    for (axis, hemispheres) in [(Meaning::Longitude, "E W"), (Meaning::Latitude, "N S")] {
        let parts = parts(sheet, axis, hemispheres);
        let [degrees, _, ..] = parts[..] else { continue };
        for row in sheet.rows.iter_mut().filter(|row| row.value(degrees).is_some()) {
            // A blank part keeps its place, so that seconds are never read as minutes.
            let mut texts = parts.iter().map(|&it| row.value(it).map_or("?", |cell| &cell.text));
            let joined = Cell::text(&texts.join(" "));
            row.cells.retain(|(column, _)| !parts.contains(column));
            row.cells.extend(joined.map(|cell| (degrees, cell)));
            row.cells.sort_by_key(|(column, _)| *column);
        }
        let headings = parts.iter().map(|&column| &sheet.headings[column]).join(", ");
        notes.push(format!("joined {headings} into one coordinate"));
        for &column in &parts[1..] {
            sheet.headings[column] = unnamed(column);
        }
    }
}

/// Moves a western or southern hemisphere from a heading, such as `Longitude (°W)`, into its cells.
pub(super) fn add_hemispheres(sheet: &mut Sheet, notes: &mut Vec<String>) {
    let axes = [
        (Meaning::Longitude, Meaning::Latitude, "west", "w west", "e east"),
        (Meaning::Latitude, Meaning::Longitude, "south", "s south", "n north"),
    ];
    for (axis, other_axis, side, names, opposites) in axes {
        // What both headings say is no hemisphere, as in `lat_s` and `lon_s` for a start.
        let is_shared = sheet.headings.iter().any(|it| it.means(other_axis) && it.mentions(names));
        for (column, heading) in sheet.headings.iter().enumerate() {
            let explains_signs = heading.mentions(opposites)
                || heading.mentions("negative neg minus")
                || ["(-", "-)"].iter().any(|sign| heading.text.contains(sign));
            if !heading.means(axis) || !heading.mentions(names) || is_shared || explains_signs {
                continue;
            }
            let cells = sheet.rows.iter_mut().flat_map(|row| &mut row.cells);
            for (_, cell) in cells.filter(|(at, _)| *at == column) {
                if looks_numeric(&cell.text) && !cell.text.ends_with(char::is_alphabetic) {
                    cell.text.push_str(&side[..1].to_uppercase());
                }
            }
            notes.push(format!("read {heading} as degrees {side}"));
        }
    }
}

/// The column of degrees, and then those of any minutes, seconds and hemisphere.
fn parts(sheet: &Sheet, axis: Meaning, hemispheres: &str) -> Vec<usize> {
    let columns = sheet.headings.iter().positions(|heading| heading.means(axis)).collect_vec();
    let named = |part| {
        columns.iter().copied().find(|&it| sheet.headings[it].text.to_lowercase().contains(part))
    };
    let is_hemisphere = |&column: &usize| sheet.mostly(column, |text| is_among(text, hemispheres));
    let apart = sheet.headings.iter().positions(|it| is_among(&it.name, "ew ns hemisphere"));
    let hemisphere = columns.iter().copied().chain(apart).find(is_hemisphere);
    let (minutes, seconds) = (named("min"), named("sec"));
    let others =
        columns.iter().copied().filter(|&it| ![minutes, seconds, hemisphere].contains(&Some(it)));
    let Ok(degrees) = others.exactly_one() else { return Vec::new() };

    // Beside decimal degrees, `lat_min` is a minimum.
    let are_whole = sheet.values(degrees).all(|cell| cell.text.parse::<i32>().is_ok());
    let fractions = [minutes, seconds].into_iter().map_while(|part| part).filter(|_| are_whole);
    let lacks_letters = !sheet.mostly(degrees, |text| text.contains(char::is_alphabetic));
    [degrees].into_iter().chain(fractions).chain(hemisphere.filter(|_| lacks_letters)).collect()
}
