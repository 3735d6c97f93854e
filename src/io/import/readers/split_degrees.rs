//! A longitude or latitude whose minutes, seconds or hemisphere have columns of their own.

use itertools::Itertools;

use super::header::unnamed;
use crate::io::import::headings::Meaning;
use crate::io::import::sheet::{Cell, Sheet};
use crate::io::import::values::is_among;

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

/// The column of degrees, and then those of any minutes, seconds and hemisphere.
fn parts(sheet: &Sheet, axis: Meaning, hemispheres: &str) -> Vec<usize> {
    let columns = sheet.headings.iter().positions(|heading| heading.means(axis)).collect_vec();
    let named = |part| {
        columns.iter().copied().find(|&it| sheet.headings[it].text.to_lowercase().contains(part))
    };
    let is_hemisphere = |&column: &usize| sheet.mostly(column, |text| is_among(text, hemispheres));
    let hemisphere = columns.iter().copied().find(is_hemisphere);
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
