//! Rows of cells under headings: what every imported format is reduced to.

use itertools::Itertools;

use super::headings::Heading;
use super::values::is_among;
use super::values::number::DecimalMark;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::number::count;

/// What spreadsheets and data frames write for a missing value.
const BLANKS: &str = "na n/a #n/a nan null none -";
/// The cells that are enough to tell what kind of value a column holds.
const SAMPLE: usize = 200;
/// The heading of the keys under which a JSON object holds its records.
pub(super) const KEY: &str = "record key";

pub(super) struct Sheet {
    pub headings: Vec<Heading>,
    pub rows: Vec<Row>,
    /// What the file's rows are called, such as `line` or `feature`.
    pub row_kind: &'static str,
    /// The mark that the file's format suggests, if its numbers do not tell.
    pub likely_mark: Option<DecimalMark>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// Its number in the file, from 1.
    pub number: usize,
    /// Its cells that are not empty, in the order of their columns.
    pub cells: Vec<(usize, Cell)>,
    /// Its fields, empty ones included.
    pub width: usize,
    /// Why its cells cannot be trusted, and the remedy.
    pub fault: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cell {
    pub text: String,
    pub stored: Stored,
}

/// How a file stores a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stored {
    Text,
    /// Its decimal mark is a point.
    Number,
    /// A formula without a result. Its text only stands in for one.
    Uncalculated,
}

impl Sheet {
    pub fn new(row_kind: &'static str, likely_mark: Option<DecimalMark>) -> Self {
        Self { headings: Vec::new(), rows: Vec::new(), row_kind, likely_mark }
    }

    pub fn push(&mut self, row: Row) -> Result<()> {
        if self.rows.len() == limits::SENSORS || self.headings.len() > limits::COLUMNS {
            let (rows, columns) = (limits::SENSORS, limits::COLUMNS);
            return Err(Error::input(format_args!(
                "{}: past the limit of {rows} cameras or {columns} columns; cut the file down",
                self.name_rows(&[row.number])
            )));
        }
        self.rows.push(row);
        Ok(())
    }

    pub fn values(&self, column: usize) -> impl Iterator<Item = &Cell> {
        self.rows.iter().filter_map(move |row| row.value(column))
    }

    /// Whether at least half of a column's first values pass `test`, and it has any.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let sample = self.values(column).take(SAMPLE).map(|cell| test(&cell.text)).collect_vec();
        let passed = sample.iter().filter(|&&passes| passes).count();
        passed > 0 && 2 * passed >= sample.len()
    }

    /// The numbers of the rows whose value in a column passes `test`.
    pub fn rows_with(&self, column: usize, test: impl Fn(&str) -> bool) -> Vec<usize> {
        let passes = |row: &&Row| row.value(column).is_some_and(|cell| test(&cell.text));
        self.rows.iter().filter(passes).map(|row| row.number).collect()
    }

    pub fn name_rows(&self, numbers: &[usize]) -> String {
        name_rows(self.row_kind, numbers)
    }

    /// The note for rows that are no cameras, if there are any.
    pub fn skipped(&self, numbers: &[usize], reason: &str) -> Option<String> {
        let (rows, named) = (count(numbers.len(), self.row_kind), self.name_rows(numbers));
        (!numbers.is_empty()).then(|| format!("skipped {rows} {reason} ({named})"))
    }
}

impl Row {
    pub fn new(number: usize, fields: impl IntoIterator<Item = Option<Cell>>) -> Self {
        let mut row = Self { number, ..Self::default() };
        for field in fields.into_iter().take(limits::COLUMNS + 1) {
            row.cells.extend(field.map(|cell| (row.width, cell)));
            row.width += 1;
        }
        row
    }

    pub fn cell(&self, column: usize) -> Option<&Cell> {
        let index = self.cells.binary_search_by_key(&column, |(at, _)| *at).ok()?;
        Some(&self.cells[index].1)
    }

    /// The cell, unless it stands for no value.
    pub fn value(&self, column: usize) -> Option<&Cell> {
        self.cell(column).filter(|cell| !is_among(&cell.text.to_ascii_lowercase(), BLANKS))
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|(_, cell)| cell.text.as_str())
    }
}

impl Cell {
    /// The text without its padding, if any is left.
    pub fn text(text: &str) -> Option<Self> {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
        // Spreadsheets keep a cell as text by writing `="007"`.
        let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
        (!text.is_empty()).then(|| Self { text: text.into(), stored: Stored::Text })
    }

    pub fn number(number: impl std::fmt::Display) -> Self {
        Self { text: number.to_string(), stored: Stored::Number }
    }

    pub fn is_uncalculated(&self) -> bool {
        self.stored == Stored::Uncalculated
    }
}

/// `line 3`, or `lines 3, 5-9`, from rising numbers.
pub(super) fn name_rows(kind: &str, numbers: &[usize]) -> String {
    const MOST_RUNS: usize = 100;
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).collect_vec();
    let (shown, hidden) = runs.split_at(runs.len().min(MOST_RUNS));
    let mut shown = shown.iter().map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().join(", "),
    });
    let plural = if numbers.len() == 1 { "" } else { "s" };
    let rest = match hidden.concat().len() {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    format!("{kind}{plural} {}{rest}", shown.join(", "))
}

/// A file's text as messages quote it: short, and on one line.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", format!("{text:.80}").replace(char::is_control, " "))
}
