//! An `.xlsx` workbook. Cells are streamed, so a stray one in the far corner costs nothing.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};
use std::path::Path;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use itertools::Itertools;
use zip::ZipArchive;

use super::header::Separation;
use super::{foreign, table};
use crate::error::{Error, Result};
use crate::io::import::Import;
use crate::io::import::sheet::{Cell, Row, Sheet, quoted};
use crate::limits;
use crate::problem::number::tidy;

/// The sheets that are searched for cameras.
const MOST_SHEETS: usize = 50;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the stated sheet, or else the first that holds cameras.
pub(super) fn read(
    bytes: &[u8],
    path: &Path,
    import: &Import,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    check_archive(bytes, path)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let visible_first = sheets.sorted_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let names = visible_first.map(|sheet| sheet.name.clone()).collect_vec();
    let is_wanted = |name: &&String| {
        import.sheet.as_ref().is_none_or(|stated| stated.to_lowercase() == name.to_lowercase())
    };

    let (mut budget, mut first_error) = (limits::FILE_BYTES, None);
    for name in names.iter().filter(is_wanted).take(MOST_SHEETS) {
        let (records, mut own_notes) = (records(&mut workbook, name, &mut budget)?, Vec::new());
        let sheet = Sheet::new("row", None);
        match table::fill(sheet, records.into_iter(), Separation::Cells, import, &mut own_notes) {
            Ok(sheet) if sheet.rows.is_empty() => {}
            Ok(sheet) => {
                let others = names.iter().filter(|it| *it != name).map(|it| quoted(it)).join(", ");
                if !others.is_empty() {
                    notes.push(format!(
                        "read sheet {}, not {others}; choose with --sheet",
                        quoted(name)
                    ));
                }
                notes.append(&mut own_notes);
                return Ok(sheet);
            }
            Err(error) => {
                first_error.get_or_insert(format!("sheet {}: {error}", quoted(name)));
            }
        }
    }
    Err(Error::Input(first_error.unwrap_or_else(|| {
        let names = names.iter().map(|name| quoted(name)).join(", ");
        match &import.sheet {
            Some(name) => format!("has no cameras on a sheet `{name}`; its sheets are {names}"),
            None => format!("holds no cameras on {names}; give a row for each"),
        }
    })))
}

/// Refuses other kinds of archive, and one that unpacks to more than a file may hold. The sizes
/// that an archive declares can be false, so it is unpacked to be measured.
fn check_archive(bytes: &[u8], path: &Path) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let members = archive.file_names_raw().collect_vec();
    if !members.iter().any(|member| member.ends_with(b"workbook.xml")) {
        foreign::refuse_archive(&members, path)?;
    }
    let mut budget = limits::FILE_BYTES;
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).map_err(damaged)?.take(budget + 1);
        spend(&mut budget, std::io::copy(&mut member, &mut std::io::sink()).map_err(damaged)?)?;
    }
    Ok(())
}

/// A sheet's rows that are not empty. Their text comes out of `budget`, as many cells can share one
/// long string.
fn records(workbook: &mut Workbook, name: &str, budget: &mut u64) -> Result<Vec<Row>> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut cells = BTreeMap::new();
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let is_percentage = format.is_some_and(|format| format.format_code.ends_with('%'));
        if let Some(cell) = cell(found.get_value(), is_percentage) {
            spend(budget, cell.text.len() as u64)?;
            cells.insert(found.get_position(), cell);
        }
    }
    // Columns past the limit close up, so that a stray cell out there does not refuse the sheet.
    let far = cells.keys().map(|&(_, column)| column as usize).filter(|&it| it >= limits::COLUMNS);
    let far = far.sorted().dedup().collect_vec();
    let near =
        cells.keys().map(|&(_, column)| column as usize + 1).filter(|&it| it <= limits::COLUMNS);
    let near = near.max().unwrap_or(0);
    let mut rows: Vec<Row> = Vec::new();
    for ((row, column), cell) in cells {
        let (number, column) = (row as usize + 1, column as usize);
        let column = far.binary_search(&column).map_or(column, |rank| near + rank);
        let mut row = rows.pop_if(|last| last.number == number).unwrap_or(Row::new(number, []));
        row.cells.push((column, cell));
        row.width = column + 1;
        rows.push(row);
    }
    Ok(rows)
}

/// A cell as the spreadsheet means it: a date or a percentage is not the number that stores it.
fn cell(value: &DataRef, is_percentage: bool) -> Option<Cell> {
    match value {
        DataRef::Empty => None,
        DataRef::Float(share) if is_percentage => Cell::text(&format!("{}%", tidy(share * 100.0))),
        DataRef::Float(number) => Some(Cell::number(number)),
        DataRef::Int(number) => Some(Cell::number(number)),
        DataRef::DateTime(time) => Cell::text(&format!("a date or time, stored as {time}")),
        other => Cell::text(&calamine::Data::from(other.clone()).to_string()),
    }
}

fn spend(budget: &mut u64, bytes: u64) -> Result<()> {
    *budget = budget.checked_sub(bytes).ok_or_else(|| {
        Error::input(format_args!(
            "unpacks to more than the limit of {} MiB; save the cameras' sheet alone, as CSV",
            limits::FILE_BYTES >> 20
        ))
    })?;
    Ok(())
}

fn damaged(error: impl Display) -> Error {
    Error::input(format_args!(
        "is a damaged workbook or archive ({error}); save it again, or as CSV"
    ))
}
