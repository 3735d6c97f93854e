//! A table as plain text and as Markdown.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Cell, Column, Table};
use crate::report::escape;
use crate::report::text::{columns, shortened};

const GAP: &str = "  ";

impl Table {
    /// Aligned for a terminal of `room` columns. If one row of titles is too wide, shared headings
    /// move above them; if that is too, the table comes in parts. Its notes are left to the caller.
    pub fn to_plain(&self, room: usize) -> String {
        let all = (0..self.columns.len()).collect_vec();
        let flat = Layout::new(self, room, Headings::InTitles);
        let table = if flat.width(&all) <= room {
            flat.text(&all)
        } else {
            let stacked = Layout::new(self, room, Headings::Above);
            let parts = self.split(room as f64, |part| stacked.width(part) as f64);
            parts.iter().map(|part| stacked.text(part)).join("\n")
        };
        self.marks().fold(table, |text, note| text + &note + "\n")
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

/// Where the headings go that columns share.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Headings {
    InTitles,
    Above,
}

/// A table's texts, titles first, and the width that each column needs for them.
struct Layout<'a> {
    table: &'a Table,
    headings: Headings,
    rows: Vec<Vec<String>>,
    widths: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// Long names lose their middle, so that the key, the yardsticks and any one column fit `room`.
    fn new(table: &'a Table, room: usize, headings: Headings) -> Self {
        let title = |column: &Column| match headings {
            Headings::InTitles => column.full_title(),
            Headings::Above => column.title.clone(),
        };
        let fitted =
            |text: &str, room: usize| shortened(&escape::printable(text), room as f64, columns);
        let cells = |column: usize| {
            table.rows.iter().map(|row| row[column].text.width()).max().unwrap_or(0)
        };
        let all = (0..table.columns.len()).collect_vec();
        let yardstick = |c: usize| cells(c).max(table.columns[c].title.width()) + GAP.len();
        let shared =
            room.saturating_sub(table.yardsticks(&all).map(yardstick).sum::<usize>() + GAP.len());
        let figures = (table.keys..all.len()).map(cells).max().unwrap_or(0);
        let key_room = cells(0).min(room / 2).min(shared.saturating_sub(figures));
        let key_room = key_room.max(table.columns[0].title.width());

        let title_room = shared.saturating_sub(key_room);
        let mut rows =
            vec![table.columns.iter().map(|c| fitted(&title(c), title_room)).collect_vec()];
        rows[0][0] = title(&table.columns[0]);
        let texts = |row: &Vec<Cell>| {
            let rooms = itertools::chain!([key_room], std::iter::repeat(room));
            row.iter().zip(rooms).map(|(cell, room)| fitted(&cell.text, room)).collect_vec()
        };
        rows.extend(table.rows.iter().map(texts));
        let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
        Self { table, headings, widths: all.into_iter().map(width).collect(), rows }
    }

    /// The width of some columns under one heading, without regard to that heading.
    fn bare_width(&self, group: &[usize]) -> usize {
        group.iter().map(|&column| self.widths[column] + GAP.len()).sum::<usize>() - GAP.len()
    }

    fn heading(&self, group: &[usize]) -> &str {
        if self.headings == Headings::Above { self.table.columns[group[0]].group } else { "" }
    }

    fn group_width(&self, group: &[usize]) -> usize {
        self.bare_width(group).max(self.heading(group).width())
    }

    fn width(&self, part: &[usize]) -> usize {
        let groups = self.table.groups(part);
        groups.map(|group| self.group_width(group) + GAP.len()).sum::<usize>() - GAP.len()
    }

    fn text(&self, part: &[usize]) -> String {
        let line = |text: &dyn Fn(&[usize]) -> String| {
            self.table.groups(part).map(text).join(GAP).trim_end().to_owned() + "\n"
        };
        let above = (self.headings == Headings::Above).then(|| line(&|group| self.ruled(group)));
        let rows = self.rows.iter().map(|row| line(&|group| self.cells(row, group)));
        above.into_iter().chain(rows).collect()
    }

    fn ruled(&self, group: &[usize]) -> String {
        let (heading, width) = (self.heading(group), self.group_width(group));
        if heading.is_empty() || width < heading.width() + 4 {
            format!("{heading:>width$}")
        } else {
            format!("{:-^width$}", format!(" {heading} "))
        }
    }

    fn cells(&self, row: &[String], group: &[usize]) -> String {
        let padded = |&column: &usize| {
            let (text, is_text) = (row[column].as_str(), self.table.columns[column].is_text);
            let padding = " ".repeat(self.widths[column] - text.width());
            if is_text { [text, &padding] } else { [&padding, text] }.concat()
        };
        let indent = " ".repeat(self.group_width(group) - self.bare_width(group));
        indent + &group.iter().map(padded).join(GAP)
    }
}
