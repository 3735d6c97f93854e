//! An `.xlsx` workbook. Cells are streamed, so a stray one in the far corner costs nothing.

mod cells;
mod markup;

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{Cursor, Read};
use std::path::Path;

use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use itertools::Itertools;
use zip::ZipArchive;

use self::markup::Markup;
use super::header::Separation;
use super::{foreign, table};
use crate::error::{Error, Result};
use crate::io::import::Import;
use crate::io::import::sheet::{Sheet, quoted};
use crate::limits;

/// The sheets that are searched for cameras.
const MOST_SHEETS: usize = 50;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;
type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the stated sheet, or else the first that holds cameras.
pub(super) fn read(
    bytes: &[u8],
    path: &Path,
    import: &Import,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_archive(&mut archive, path)?;
    let mut markup = Markup(archive);
    let awaits_calculation = markup.awaits_calculation();
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let visible_first = sheets.sorted_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    let names = visible_first.map(|sheet| sheet.name.clone()).collect_vec();
    let is_wanted = |name: &&String| {
        import.sheet.as_ref().is_none_or(|stated| stated.to_lowercase() == name.to_lowercase())
    };

    let (mut budget, mut first_error) = (limits::FILE_BYTES, None);
    for name in names.iter().filter(is_wanted).take(MOST_SHEETS) {
        let (records, merged) = cells::rows(&mut workbook, name, awaits_calculation, &mut budget)?;
        let (sheet, mut own_notes) = (Sheet::new("row", None), Vec::new());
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
                notes.extend(among(&sheet, &merged).map(|rows| {
                    format!("repeated in {rows} the value of a cell that is merged from above")
                }));
                notes.extend(among(&sheet, &markup.hidden_rows(name)).map(|rows| {
                    format!("took the hidden {rows} too; delete a row to leave its camera out")
                }));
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

/// Names those of the sheet's rows that have one of these numbers, if any do.
fn among(sheet: &Sheet, numbers: &HashSet<usize>) -> Option<String> {
    let rows = sheet.rows.iter().map(|row| row.number).filter(|it| numbers.contains(it));
    Some(rows.collect_vec()).filter(|rows| !rows.is_empty()).map(|rows| sheet.name_rows(&rows))
}

/// Refuses other kinds of archive, and one that unpacks to more than a file may hold. The sizes
/// that an archive declares can be false, so it is unpacked to be measured.
fn check_archive(archive: &mut Archive, path: &Path) -> Result<()> {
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
