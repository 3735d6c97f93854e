//! A table as plain text and as Markdown.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Cell, Column, Table};
use crate::report::escape;
use crate::report::text::{columns, shortened};

/// A longer name loses its middle, to leave room for figures beside it.
const WIDEST_TEXT: f64 = 58.0;
const GAP: &str = "  ";

impl Table {
    /// Aligned for a terminal of `room` columns. If one row of titles is too wide, shared headings
    /// move above them; if that is too, the table comes in parts.
    pub fn to_plain(&self, room: usize) -> String {
        let all = (0..self.columns.len()).collect_vec();
        let flat = Layout::new(self, Column::full_title);
        let table = if flat.width(&all) <= room {
            flat.lines(&all)
        } else {
            let stacked = Layout::new(self, |column| column.title.clone()).widened_for_headings();
            let parts = self.split(room as f64, |part| stacked.width(part) as f64);
            parts.iter().map(|part| stacked.headings(part) + &stacked.lines(part)).join("\n")
        };
        self.footnotes().iter().fold(table, |text, note| text + note + "\n")
    }

    pub fn to_markdown(&self) -> String {
        let cell = |cell: &Cell| {
            let text = escape::markdown(&cell.text);
            if cell.is_best { format!("**{text}**") } else { text }
        };
        let columns = || self.columns.iter();
        let header = columns().map(|column| escape::markdown(&column.full_title())).join(" | ");
        let rule = columns().map(|column| if column.is_text { "---" } else { "---:" }).join(" | ");
        let body = self.rows.iter().map(|row| row.iter().map(cell).join(" | "));
        let mut lines = [header, rule].into_iter().chain(body).map(|line| format!("| {line} |\n"));
        self.footnotes().iter().fold(lines.join(""), |text, note| text + "\n" + note + "\n")
    }
}

/// A table's texts, titles first, and the width of each column.
struct Layout<'a> {
    table: &'a Table,
    rows: Vec<Vec<String>>,
    widths: Vec<usize>,
}

impl<'a> Layout<'a> {
    fn new(table: &'a Table, title: impl Fn(&Column) -> String) -> Self {
        let fitted = |text: &str| shortened(&escape::printable(text), WIDEST_TEXT, columns);
        let titles = table.columns.iter().map(|column| fitted(&title(column)));
        let texts = |row: &Vec<Cell>| row.iter().map(|c| fitted(&c.text)).collect_vec();
        let mut rows = vec![titles.collect_vec()];
        rows.extend(table.rows.iter().map(texts));
        let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
        Self { table, widths: (0..table.columns.len()).map(width).collect(), rows }
    }

    fn widened_for_headings(mut self) -> Self {
        for (width, column) in self.widths.iter_mut().zip(&self.table.columns) {
            if self.table.columns.iter().filter(|other| other.group == column.group).count() == 1 {
                *width = column.group.width().max(*width);
            }
        }
        self
    }

    fn width(&self, columns: &[usize]) -> usize {
        columns.iter().map(|&column| self.widths[column] + GAP.len()).sum::<usize>() - GAP.len()
    }

    fn headings(&self, part: &[usize]) -> String {
        let heading = |group: &[usize]| {
            let (heading, width) = (self.table.columns[group[0]].group, self.width(group));
            if heading.is_empty() || width < heading.width() + 4 {
                format!("{heading:>width$}")
            } else {
                format!("{:-^width$}", format!(" {heading} "))
            }
        };
        self.table.groups(part).map(heading).join(GAP).trim_end().to_owned() + "\n"
    }

    fn lines(&self, part: &[usize]) -> String {
        let padded = |text: &str, column: usize| {
            let padding = " ".repeat(self.widths[column] - text.width());
            if self.table.columns[column].is_text { [text, &padding] } else { [&padding, text] }
                .concat()
        };
        let line = |row: &Vec<String>| {
            let line = part.iter().map(|&column| padded(&row[column], column)).join(GAP);
            line.trim_end().to_owned() + "\n"
        };
        self.rows.iter().map(line).collect()
    }
}
