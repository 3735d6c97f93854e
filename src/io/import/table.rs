//! Delimited text. The header is the first line that names both coordinates, and the delimiter is
//! the one under which it does.

use itertools::Itertools;

use super::numbers::DecimalMark;
use super::sheet::{Row, Sheet, trimmed};
use super::{Import, columns};
use crate::problem::number::count;
use crate::{Error, Result, limits};

/// A space stands for any run of white space.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
/// The lines of titles and comments that may stand above the header.
const PREAMBLE: usize = 100;

/// What a spreadsheet calls a row that sums up the others.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

/// A line's number and its fields.
type Record = (usize, Vec<String>);

pub(super) fn read(text: &str, import: &Import, notes: &mut Vec<String>) -> Result<Sheet> {
    let (delimiter, start, header) = find_header(text, import)?;
    let mut body = records(&text[start..], delimiter, text[..start].lines().count()).peekable();
    let has_header = !are_numbers(&header);
    if has_header {
        body.next();
    }
    let above = text[..start].lines().filter(|line| line.contains(char::is_alphanumeric)).count();
    if above > 0 {
        notes.push(format!("skipped {} above the table", count(above, "line")));
    }

    let heading = |(index, text): (usize, &String)| match trimmed(text.trim_start_matches('#')) {
        Some(text) if has_header => text.to_owned(),
        _ => format!("column {}", index + 1),
    };
    let headings = header.iter().enumerate().map(heading).collect();
    let likely_mark = (delimiter == b';').then_some(DecimalMark::Comma);
    let mut sheet = Sheet { headings, rows: Vec::new(), row_kind: "line", likely_mark };
    for (number, fields) in body {
        let cells = fields
            .iter()
            .enumerate()
            .filter_map(|(column, text)| Some((column, trimmed(text)?.to_owned())));
        let row = Row { number, cells: cells.collect() };
        let Some((last, _)) = row.cells.last().filter(|_| !(has_header && fields == header)) else {
            continue;
        };
        // An id such as `#3` is told from a comment by the numbers after it.
        let has_numbers = row.cells.iter().skip(1).filter(|(_, text)| is_number(text)).count() >= 2;
        if fields[0].trim_start().starts_with('#') && (!has_numbers || fields[0].trim() == "#") {
            continue;
        }
        if TOTALS.contains(&row.cells[0].1.trim_end_matches(':').to_lowercase().as_str()) {
            notes.push(format!("skipped line {number}, which holds totals"));
            continue;
        }
        if *last >= header.len() || (delimiter == b' ' && fields.len() != header.len()) {
            let (found, expected) = (fields.len(), header.len());
            return Err(sheet.fault(&row, format_args!(
                "has {found} fields, but the table has {expected} columns; put quotes around a list or a \
                 number that holds the delimiter"
            )));
        }
        sheet.push(row)?;
    }
    Ok(sheet)
}

/// The delimiter, where the table starts in `text`, and the fields of its first line.
fn find_header(text: &str, import: &Import) -> Result<(u8, usize, Vec<String>)> {
    let mut start = 0;
    let mut candidates = Vec::new();
    for line in text.split_inclusive('\n').take(PREAMBLE) {
        for delimiter in DELIMITERS {
            let Some((_, mut fields)) = records(line, delimiter, 0).next() else { continue };
            if delimiter == b' ' && fields[0] == "#" {
                fields.remove(0);
            }
            if columns::locate_cameras(&fields, import) {
                candidates.push((delimiter, start, fields));
            }
        }
        start += line.len();
    }
    // A title may mention x and y in passing, but no row of as many fields follows it.
    let fits = |(delimiter, start, fields): &(u8, usize, Vec<String>)| {
        let next = records(&text[*start..], *delimiter, 0)
            .skip(1)
            .find(|(_, row)| row.iter().any(|cell| trimmed(cell).is_some()));
        next.is_none_or(|(_, row)| {
            row.iter().filter(|cell| is_number(cell)).count() >= 2
                && (*delimiter != b' ' || row.len() == fields.len())
        })
    };
    let best = candidates.iter().position(fits).unwrap_or(0);
    candidates.into_iter().nth(best).ok_or_else(|| {
        let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        Error::input(format_args!(
            "no line names the two coordinates, as `x` and `y` or `lon` and `lat` (the first reads `{first:.80}`); \
             say which columns hold them, by name or number, as in --column x=2 --column y=3"
        ))
    })
}

/// The records of `text`, which starts after `lines_before` lines of its file.
fn records(
    text: &str,
    delimiter: u8,
    lines_before: usize,
) -> Box<dyn Iterator<Item = Record> + '_> {
    let most = limits::COLUMNS + 1;
    if delimiter == b' ' {
        let lines = (lines_before + 1..).zip(text.lines());
        let lines = lines.map(move |(number, line)| (number, words(line).take(most).collect_vec()));
        return Box::new(lines.filter(|(_, fields)| !fields.is_empty()));
    }
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // Valid UTF-8 in memory, with any number of fields, cannot fail to parse.
    Box::new(reader.into_records().flatten().map(move |record| {
        let (line, byte) =
            record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank_lines = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let unquoted = |field: &str| {
            let inner = field.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            inner.unwrap_or(field).to_owned()
        };
        (lines_before + line + blank_lines, record.iter().take(most).map(unquoted).collect())
    }))
}

/// The words of a line, where quotes keep several together.
fn words(line: &str) -> impl Iterator<Item = String> {
    line.split('"').enumerate().flat_map(|(index, part)| {
        let is_quoted = index % 2 == 1;
        part.split(move |c: char| !is_quoted && c.is_whitespace())
            .filter(move |word| is_quoted || !word.is_empty())
            .map(String::from)
    })
}

fn is_number(text: &str) -> bool {
    let text = text.trim().trim_start_matches(['-', '+', '\u{2212}', '.', ',']);
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a line is data rather than a header.
fn are_numbers(fields: &[String]) -> bool {
    fields
        .iter()
        .filter(|field| field.trim().replace(',', ".").parse().is_ok_and(f64::is_finite))
        .count()
        >= 2
}
