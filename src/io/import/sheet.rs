//! Rows of text under headings: what every imported format is reduced to.

use std::fmt::Display;

use super::numbers::DecimalMark;
use crate::{Error, Result, limits};

pub(super) struct Sheet {
    pub headings: Vec<String>,
    pub rows: Vec<Row>,
    /// What the file's rows are called: `line` or `feature`.
    pub row_kind: &'static str,
    /// The mark that the file's format suggests, if its numbers do not tell.
    pub likely_mark: Option<DecimalMark>,
}

pub(super) struct Row {
    /// Its number in the file, from 1.
    pub number: usize,
    /// Its cells that are not blank, each with its column.
    pub cells: Vec<(usize, String)>,
}

impl Sheet {
    pub fn push(&mut self, row: Row) -> Result<()> {
        if self.rows.len() == limits::SENSORS || self.headings.len() > limits::COLUMNS {
            let (rows, columns) = (limits::SENSORS, limits::COLUMNS);
            return Err(self.fault(
                &row,
                format_args!(
                    "past the limit of {rows} cameras or {columns} columns; cut the file down"
                ),
            ));
        }
        self.rows.push(row);
        Ok(())
    }

    pub fn fault(&self, row: &Row, fault: impl Display) -> Error {
        Error::input(format_args!("{} {}: {fault}", self.row_kind, row.number))
    }
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&str> {
        self.cells.iter().find(|(at, _)| *at == column).map(|(_, text)| text.as_str())
    }
}

/// A cell without its padding, or `None` if it stands for no value.
pub(super) fn trimmed(cell: &str) -> Option<&str> {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
    // Spreadsheets keep a cell as text by writing `="007"`.
    let cell = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell);
    (!cell.is_empty()).then_some(cell)
}
