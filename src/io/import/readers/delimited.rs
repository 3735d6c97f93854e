//! Delimited text, with the quotes of RFC 4180. The delimiter is the one under which the file has
//! the most convincing header.

use itertools::Itertools;

use super::header::{self, HEAD, Separation};
use super::table;
use crate::error::{Error, Result};
use crate::io::import::Import;
use crate::io::import::headings::Meaning;
use crate::io::import::sheet::{Cell, Row, Sheet};
use crate::io::import::values::number::DecimalMark;

/// A space stands for any run of white space.
const DELIMITERS: [char; 5] = ['\t', ';', ',', '|', ' '];

pub(super) fn read(text: &str, import: &Import, notes: &mut Vec<String>) -> Result<Sheet> {
    let records = |delimiter| Records { rest: text, line: 1, delimiter };
    let merit = |&delimiter: &char| {
        let head = records(delimiter).take(HEAD).collect_vec();
        header::find(&head, separation(delimiter), import).map(|layout| layout.merit)
    };
    let delimiter = DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(',');
    let sheet = Sheet::new("line", (delimiter == ';').then_some(DecimalMark::Comma));
    let sheet = table::fill(sheet, records(delimiter), separation(delimiter), import, notes)?;
    check_for_row_names(&sheet, text, notes)?;

    // Two stray quotes make a valid cell of all the rows between them.
    let is_row = |line: &str| line.matches(delimiter).count() + 1 >= sheet.headings.len();
    let holds_rows = |row: &&Row| row.texts().any(|text| text.lines().skip(1).any(is_row));
    let suspects = sheet.rows.iter().filter(holds_rows).map(|row| row.number).collect_vec();
    if !suspects.is_empty() {
        let rows = sheet.name_rows(&suspects);
        notes.push(format!("{rows}: a quoted cell holds what look like rows; check its quotes"));
    }
    Ok(sheet)
}

/// R gives its row names no heading, so that every row is a field longer than the header. If the
/// last column is blank, only the first field tells that from a trailing delimiter.
fn check_for_row_names(sheet: &Sheet, text: &str, notes: &mut Vec<String>) -> Result<()> {
    let (rows, columns) = (&sheet.rows, sheet.headings.len());
    if rows.is_empty() || rows.iter().any(|row| row.width != columns + 1) {
        return Ok(());
    }
    let (first, last) = (&sheet.headings[0], &sheet.headings[columns - 1]);
    let line = text.lines().nth(rows[0].number - 1).unwrap_or_default();
    let is_quoted = line.starts_with('"') && line.matches('"').count() < 2 * columns;
    let numbers = sheet.values(0).map(|cell| cell.text.parse().ok());
    let is_counting = rows.len() > 1 && numbers.eq((1..=rows.len()).map(Some));
    let are_names = is_quoted || is_counting && last.meaning.is_none();
    let is_measure = first.meaning.is_some_and(|it| !matches!(it.0, Meaning::Id | Meaning::Label));
    let overflowing = rows.iter().filter(|row| row.cell(columns).is_some()).count();

    let fault = format!("the rows have {} fields, so the header is one heading short", columns + 1);
    let remedy = "if they start with row names, as R writes them, put a heading in front for those";
    if overflowing == rows.len() || are_names && (is_measure || overflowing > 0) {
        return Err(Error::input(format_args!(
            "{fault}; {remedy}, or else add one at the end, or put quotes around a list"
        )));
    }
    if is_quoted {
        notes.push(format!("{fault}; {remedy}"));
    }
    Ok(())
}

fn separation(delimiter: char) -> Separation {
    if delimiter == ' ' { Separation::Spaces } else { Separation::Delimiter }
}

/// The records of a text that are not empty.
struct Records<'a> {
    rest: &'a str,
    line: usize,
    delimiter: char,
}

impl Iterator for Records<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        while !self.rest.is_empty() {
            let row = self.record();
            if !row.cells.is_empty() {
                return Some(row);
            }
        }
        None
    }
}

impl Records<'_> {
    fn record(&mut self) -> Row {
        let (start, number) = (self.rest, self.line);
        let (mut is_open, mut has_ended) = (false, false);
        let mut fields = std::iter::from_fn(|| {
            self.skip_padding();
            if has_ended || self.delimiter == ' ' && self.take_line_end() {
                has_ended = true;
                return None;
            }
            let quoted = self.quoted();
            is_open |= quoted.is_none() && self.rest.starts_with('"');
            let field = quoted.unwrap_or_default() + self.unquoted();
            has_ended = self.take_line_end();
            if !has_ended {
                self.rest = self.rest.strip_prefix(self.delimiter).unwrap_or(self.rest);
            }
            Some(Cell::text(&field))
        });
        let mut row = Row::new(number, &mut fields);
        // Fields past the limit still have to be passed.
        fields.for_each(drop);
        if is_open {
            let fault = "opens a quote that is never closed; close it, or double it inside quotes";
            row.fault = Some(fault.into());
        }
        self.line += start[..start.len() - self.rest.len()].matches('\n').count();
        row
    }

    fn ends_field(&self, c: char) -> bool {
        c == '\n' || c == self.delimiter || self.delimiter == ' ' && c.is_whitespace()
    }

    fn skip_padding(&mut self) {
        let is_padding =
            |c: char| c.is_whitespace() && (self.delimiter == ' ' || c != self.delimiter);
        self.rest = self.rest.trim_start_matches(|c| c != '\n' && is_padding(c));
    }

    fn take_line_end(&mut self) -> bool {
        let next_line = self.rest.strip_prefix('\n');
        self.rest = next_line.unwrap_or(self.rest);
        next_line.is_some() || self.rest.is_empty()
    }

    /// Takes what stands in quotes, if a quote opens here and is closed. After a line break, only a
    /// quote that ends the field can close it.
    fn quoted(&mut self) -> Option<String> {
        let inside = self.rest.strip_prefix('"')?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let (text, after) = (&inside[..end], &inside[end + 1..]);
        let next = after.chars().find(|&c| c != ' ' || self.delimiter == ' ');
        if text.contains('\n') && next.is_some_and(|c| !self.ends_field(c)) {
            return None;
        }
        self.rest = after;
        Some(text.replace("\"\"", "\""))
    }

    fn unquoted(&mut self) -> &str {
        let end = self.rest.find(|c| self.ends_field(c)).unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(end);
        self.rest = rest;
        text
    }
}
