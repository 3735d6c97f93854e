//! Where a table starts among a file's records, and which of them is its header.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::io::import::headings::{Heading, Meaning, is_unit};
use crate::io::import::sheet::Row;
use crate::io::import::values::number::looks_numeric;
use crate::io::import::values::position::{is_coordinate, is_evident_pair, pair};
use crate::io::import::{Import, Role, columns};

/// The records of titles and comments that may stand above the header.
const PREAMBLE: usize = 100;
/// The records below a header in which there must be a camera.
const LOOKAHEAD: usize = 20;
/// The records that [`find`] needs.
pub(super) const HEAD: usize = PREAMBLE + LOOKAHEAD;

/// What keeps a record's fields apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separation {
    /// No field can be empty, so every record must have the same number of them.
    Spaces,
    Delimiter,
    /// Each field has its own place, as in a workbook.
    Cells,
}

pub(super) struct Layout {
    /// The index of the header, or without one of the first row.
    pub start: usize,
    pub has_header: bool,
    pub merit: Merit,
}

/// How convincing a layout is. Earlier fields count for more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[allow(clippy::struct_excessive_bools, reason = "a key to sort by, not a state")]
pub(super) struct Merit {
    /// A title may mention x and y in passing, but no cameras follow it.
    has_cameras: bool,
    has_both_axes: bool,
    /// A camera may face `North` and `East`, but its row holds coordinates too.
    has_only_words: bool,
    /// Counted only where columns are given by number.
    cameras: usize,
    is_delimited: bool,
    known_headings: usize,
    width: usize,
}

pub(super) fn find(head: &[Row], separation: Separation, import: &Import) -> Option<Layout> {
    let number = |role| import.stated_column(role)?.parse::<usize>().ok()?.checked_sub(1);
    match (number(Role::X), number(Role::Y), number(Role::Position)) {
        (Some(x), Some(y), _) => by_number(head, &[x, y], separation),
        (.., Some(position)) => by_number(head, &[position], separation),
        _ => (0..head.len().min(PREAMBLE))
            .filter_map(|start| by_name(head, start, separation, import))
            .min_by_key(|layout| Reverse(layout.merit)),
    }
}

/// A record's cells as headings. A header may be written as a comment.
pub(super) fn headings(header: &Row, separation: Separation) -> Vec<Heading> {
    let text = |column| header.cell(column).map_or("", |cell| cell.text.trim_start_matches('#'));
    let has_hash = separation == Separation::Spaces && text(0).is_empty();
    let named = (usize::from(has_hash)..header.width).map(text).enumerate();
    named
        .map(|(column, text)| if text.is_empty() { unnamed(column) } else { Heading::new(text) })
        .collect()
}

pub(super) fn unnamed(column: usize) -> Heading {
    Heading::new(&format!("column {}", column + 1))
}

/// The headings of a header in two rows, if `upper` names a column that `lower` leaves blank or
/// gives only a unit.
pub(super) fn stacked(upper: &Row, lower: &Row) -> Option<Vec<Heading>> {
    let is_title = upper.cells.len() < 2 || is_comment(upper) || upper.texts().any(looks_numeric);
    if is_title || upper.number + 1 != lower.number {
        return None;
    }
    let width = upper.width.max(lower.width);
    let mut headings = headings(&Row { width, ..lower.clone() }, Separation::Cells);
    let mut is_needed = false;
    for (column, above) in &upper.cells {
        headings[*column] = match lower.cell(*column).filter(|&below| below != above) {
            None => Heading::new(&above.text),
            Some(below) if is_unit(&below.text) => Heading::new(&above.text).with_unit(&below.text),
            Some(_) => continue,
        };
        is_needed |= headings[*column].meaning.is_some();
    }
    is_needed.then_some(headings)
}

/// Whether a record below `header` is the header of a table with other columns.
pub(super) fn starts_another_table(row: &Row, header: &Row) -> bool {
    if has_coordinates(row) || row.texts().any(is_evident_pair) {
        return false;
    }
    let (own, first) = (headings(row, Separation::Cells), headings(header, Separation::Cells));
    let names = |meanings: &[Meaning]| own.iter().any(|it| meanings.iter().any(|&m| it.means(m)));
    let names_positions = names(&[Meaning::X, Meaning::Longitude])
        && names(&[Meaning::Y, Meaning::Latitude])
        || names(&[Meaning::Position]) && known(&own) > 2;
    names_positions && own.iter().zip(&first).any(|(a, b)| !a.text.eq_ignore_ascii_case(&b.text))
}

/// The record at `start` as a header, if it names both coordinates or stands above positions.
fn by_name(head: &[Row], start: usize, separation: Separation, import: &Import) -> Option<Layout> {
    if head[start].texts().any(is_evident_pair) {
        return None;
    }
    let headings = headings(&head[start], separation);
    // A row may start with a name that has no heading.
    let widths = headings.len()..=headings.len() + 1;
    let fits = |row: &&Row| separation != Separation::Spaces || widths.contains(&row.width);
    let below = head[start + 1..].iter().take(LOOKAHEAD).filter(fits).collect_vec();
    let names = |role, meanings: &[Meaning]| match import.stated_column(role) {
        Some(name) => columns::find(&headings, name).is_some(),
        None => headings.iter().any(|it| meanings.iter().any(|&meaning| it.means(meaning))),
    };
    let has_both_axes = names(Role::X, &[Meaning::X, Meaning::Longitude])
        && names(Role::Y, &[Meaning::Y, Meaning::Latitude]);
    let names_position = names(Role::Position, &[Meaning::Position]);
    let is_position = |text: &str| {
        if names_position {
            pair(text).is_some()
        } else {
            headings.len() > 1 && is_evident_pair(text)
        }
    };
    let has_only_words = !has_coordinates(&head[start]);
    let has_positions = has_only_words && below.iter().any(|row| row.texts().any(is_position));
    let merit = Merit {
        has_cameras: has_positions || below.iter().any(|row| has_coordinates(row)),
        has_both_axes,
        has_only_words,
        is_delimited: separation != Separation::Spaces,
        known_headings: known(&headings),
        width: head[start].cells.len(),
        ..Merit::default()
    };
    (has_both_axes || has_positions).then_some(Layout { start, has_header: true, merit })
}

/// The table whose positions are in `columns`. Its header, if any, has words there.
fn by_number(head: &[Row], columns: &[usize], separation: Separation) -> Option<Layout> {
    let is_place =
        |text: &str| if columns.len() == 1 { pair(text).is_some() } else { is_coordinate(text) };
    let holds = |row: &Row, test: &dyn Fn(&str) -> bool| {
        columns.iter().all(|&column| row.cell(column).is_some_and(|cell| test(&cell.text)))
    };
    let is_camera = |row: &&Row| holds(row, &is_place) && !is_comment(row);
    let first = head.iter().position(|row| is_camera(&row))?;
    let width = usual_width(&head[first..]);
    let header = (0..first).filter_map(|index| {
        let headings = headings(&head[index], separation);
        let fits = separation != Separation::Spaces || headings.len() == width;
        let is_header = fits
            && holds(&head[index], &|text| !is_place(text))
            && (known(&headings) > 0 || !has_coordinates(&head[index]));
        is_header.then_some((known(&headings), head[index].cells.len(), Reverse(index)))
    });
    let header = header.max().map(|(.., Reverse(index))| index);
    let cameras = head.iter().filter(is_camera).count();
    let merit = Merit { has_cameras: true, cameras, ..Merit::default() };
    Some(Layout { start: header.unwrap_or(first), has_header: header.is_some(), merit })
}

fn known(headings: &[Heading]) -> usize {
    headings.iter().filter(|heading| heading.meaning.is_some()).count()
}

fn has_coordinates(row: &Row) -> bool {
    row.texts().filter(|text| is_coordinate(text)).count() >= 2
}

/// The width that most records have, and the larger of two.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    let counts = rows.iter().filter(|row| !is_comment(row)).counts_by(|row| row.width);
    counts.into_iter().max_by_key(|&(width, count)| (count, width)).map_or(0, |(width, _)| width)
}

/// An id such as `#3` is told from a comment by the coordinates after it.
pub(super) fn is_comment(row: &Row) -> bool {
    let is_id =
        |text: &str| text != "#" && (has_coordinates(row) || row.texts().any(is_evident_pair));
    row.cell(0).is_some_and(|cell| cell.text.starts_with('#') && !is_id(&cell.text))
}
