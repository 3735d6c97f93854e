//! From records to a sheet: the header, its units, and the rows that are no cameras.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::header::{self, HEAD, Separation};
use crate::error::{Error, Result};
use crate::io::import::Import;
use crate::io::import::headings::is_unit;
use crate::io::import::sheet::{Row, Sheet, quoted};
use crate::io::import::values::number::looks_numeric;
use crate::problem::number::count;

/// What a spreadsheet calls a row that sums up the others.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

/// Fills an empty sheet from a file's records.
pub(super) fn fill(
    mut sheet: Sheet,
    mut records: impl Iterator<Item = Row>,
    separation: Separation,
    import: &Import,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    let mut above = records.by_ref().take(HEAD).collect_vec();
    let layout = header::find(&above, separation, import).ok_or_else(|| no_header(&above))?;
    let mut head = above.split_off(layout.start);
    let may_stack = layout.has_header && separation != Separation::Spaces;
    let stacked = above.last().filter(|_| may_stack).and_then(|it| header::stacked(it, &head[0]));
    if let Some(upper) = above.pop_if(|_| stacked.is_some()) {
        let rows = sheet.name_rows(&[upper.number, head[0].number]);
        notes.push(format!("took {rows} together for the header"));
    }
    if let Some(first) = above.first() {
        let numbers = above.iter().map(|row| row.number).collect_vec();
        let reason = format!("above the table, starting {}", quoted(&first.texts().join(" ")));
        notes.extend(sheet.skipped(&numbers, &reason));
    }

    let header = layout.has_header.then(|| head.remove(0));
    if let Some(header) = &header {
        if let Some(fault) = &header.fault {
            return Err(Error::Input(format!("{}: {fault}", sheet.name_rows(&[header.number]))));
        }
        sheet.headings = stacked.unwrap_or_else(|| header::headings(header, separation));
        if head.first().is_some_and(|row| holds_units(row, &sheet, separation)) {
            add_units(&mut sheet, &head.remove(0), notes);
        }
    } else {
        sheet.headings = (0..header::usual_width(&head)).map(header::unnamed).collect();
    }

    let mut skipped: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for mut row in head.into_iter().chain(records) {
        if let Some(reason) = reason_to_skip(&row, header.as_ref()) {
            skipped.entry(reason).or_default().push(row.number);
            continue;
        }
        let is_below_cameras = !sheet.rows.is_empty();
        if header
            .as_ref()
            .is_some_and(|it| is_below_cameras && header::starts_another_table(&row, it))
        {
            return Err(Error::input(format_args!(
                "{} starts a table with other columns; put all cameras under one header",
                sheet.name_rows(&[row.number])
            )));
        }
        row.fault = row.fault.take().or_else(|| misfit(&row, sheet.headings.len(), separation));
        if separation == Separation::Cells {
            let width = sheet.headings.len();
            sheet.headings.extend((width..row.width).map(header::unnamed));
        }
        sheet.push(row)?;
    }
    notes.extend(skipped.iter().filter_map(|(reason, rows)| sheet.skipped(rows, reason)));
    skip_footnotes(&mut sheet, notes);
    if header.is_none() {
        refuse_transposed(&sheet, above.last())?;
        skip_count(&mut sheet, notes);
        blame_settings(&mut sheet, separation);
    }
    Ok(sheet)
}

fn no_header(head: &[Row]) -> Error {
    let first = head.first().map(|row| row.texts().join(" ")).unwrap_or_default();
    Error::input(format_args!(
        "no line names the two coordinates, as `x` and `y` or `lon` and `lat` (the first reads {}); \
         say which columns hold them, by name or number, as in --column x=2 --column y=3",
        quoted(&first)
    ))
}

fn holds_units(row: &Row, sheet: &Sheet, separation: Separation) -> bool {
    row.texts().any(is_unit)
        && !row.texts().any(looks_numeric)
        && misfit(row, sheet.headings.len(), separation).is_none()
}

fn add_units(sheet: &mut Sheet, units: &Row, notes: &mut Vec<String>) {
    for (column, heading) in sheet.headings.iter_mut().enumerate() {
        // A heading may be merged with the cell below it.
        if let Some(unit) = units.value(column).filter(|unit| unit.text != heading.text) {
            *heading = heading.with_unit(&unit.text);
        }
    }
    notes.push(format!("took {} for the columns' units", sheet.name_rows(&[units.number])));
}

fn reason_to_skip(row: &Row, header: Option<&Row>) -> Option<&'static str> {
    let bare = |text: &str| text.trim_start_matches(['#', ' ']).to_lowercase();
    let first = row.texts().next().unwrap_or_default().trim_end_matches(':').to_lowercase();
    if header.is_some_and(|header| header.texts().map(bare).eq(row.texts().map(bare))) {
        Some("with the header again")
    } else if header::is_comment(row) {
        Some("of comments")
    } else if TOTALS.contains(&first.as_str()) {
        Some("of totals")
    } else if row.cells.iter().all(|(_, cell)| cell.is_uncalculated())
        && header.is_some_and(|header| row.cells.len() < header.cells.len())
    {
        Some("with nothing but formulas that were never calculated")
    } else {
        row.texts().all(|text| text.chars().all(|c| "-=:+ ".contains(c))).then_some("of dashes")
    }
}

/// The fault of a row whose fields cannot be matched to the columns.
fn misfit(row: &Row, columns: usize, separation: Separation) -> Option<String> {
    let fits = match separation {
        Separation::Spaces => row.width == columns,
        Separation::Delimiter => row.cells.last().is_none_or(|(last, _)| *last < columns),
        Separation::Cells => true,
    };
    let remedy = if row.width > columns {
        "put quotes around a list or a number that holds the delimiter"
    } else {
        "write NA for a value that is missing"
    };
    (!fits).then(|| {
        format!("has {}, but the table has {columns} columns; {remedy}", count(row.width, "field"))
    })
}

/// Single cells of text that end the file, after a gap.
fn skip_footnotes(sheet: &mut Sheet, notes: &mut Vec<String>) {
    let is_text = |row: &Row| row.cells.len() == 1 && !row.texts().any(looks_numeric);
    let Some(last) = sheet.rows.iter().rposition(|row| !is_text(row)) else { return };
    let has_gap =
        sheet.rows.get(last + 1).is_some_and(|it| it.number > sheet.rows[last].number + 1);
    if has_gap && sheet.rows[last].cells.len() > 1 {
        let numbers = sheet.rows.drain(last + 1..).map(|row| row.number).collect_vec();
        notes.extend(sheet.skipped(&numbers, "of text below the table"));
    }
}

/// Without a header, the records that open a table and do not fit it are seldom cameras.
fn blame_settings(sheet: &mut Sheet, separation: Separation) {
    let columns = sheet.headings.len();
    for row in sheet.rows.iter_mut().take_while(|row| misfit(row, columns, separation).is_some()) {
        row.fault = Some(format!(
            "has {} above a table of {columns} columns, so it looks like settings; remove it, or \
             make it like the rest if it is a camera",
            count(row.width, "field")
        ));
    }
}

/// The number that a record starts with, if it could be a count.
fn leading_count(row: &Row) -> Option<usize> {
    row.cell(0)?.text.parse().ok()
}

/// Some benchmark files have a row for each quantity, which would read as a few odd cameras.
fn refuse_transposed(sheet: &Sheet, above: Option<&Row>) -> Result<()> {
    const MOST_QUANTITIES: usize = 12;
    let (rows, columns) = (sheet.rows.len(), sheet.headings.len());
    let counts_columns = above.or(sheet.rows.first().filter(|row| row.width < columns));
    let is_counted = counts_columns.and_then(leading_count) == Some(columns) && rows != columns;
    if rows <= MOST_QUANTITIES && (is_counted || columns > MOST_QUANTITIES.max(2 * rows)) {
        return Err(Error::input(format_args!(
            "seems to have a column for each camera ({columns} columns, {}); transpose it so that \
             each has a row, or add a header if the rows are the cameras",
            count(rows, sheet.row_kind)
        )));
    }
    Ok(())
}

/// Benchmark files often begin with the number of sensors, and perhaps the size of the field.
fn skip_count(sheet: &mut Sheet, notes: &mut Vec<String>) {
    let [first, rest @ ..] = &sheet.rows[..] else { return };
    let (place, others) = (sheet.name_rows(&[first.number]), rest.len());
    let is_short = first.width < sheet.headings.len();
    if leading_count(first) != Some(others) || others == 0 {
        if is_short {
            notes.push(format!("{place} is shorter than the rest; if it is no camera, remove it"));
        }
        return;
    }
    let number = |row: &Row, column| row.cell(column)?.text.parse::<f64>().ok();
    let is_like_the_rest = |column| {
        let range = rest.iter().filter_map(|row| number(row, column)).minmax().into_option();
        number(first, column).zip(range).is_none_or(|(value, (least, most))| {
            (2.0 * least - most..=2.0 * most - least).contains(&value)
        })
    };
    // Ids from 1 give a first row of two the same start as a count.
    let is_next_id = others == 1 && leading_count(&rest[0]) == Some(2);
    if first.width == sheet.headings.len() && (is_next_id || (1..first.width).all(is_like_the_rest))
    {
        notes.push(format!("took {place} for a camera; if it only counts the others, remove it"));
    } else {
        notes.push(format!(
            "skipped {place}, which counts the {}; if it is a camera itself, add a header",
            count(others, "camera")
        ));
        sheet.rows.remove(0);
    }
}
