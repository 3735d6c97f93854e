//! A table for people, before any markup.

mod split;
mod text;

use serde::Serialize;

use super::analysis::Tally;
use super::number::{percent, seconds};
use crate::geometry::Span;
use crate::problem::number::show;

/// A reservation about a figure. Its sign goes before it, so that digits stay aligned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unranked,
    CutShort,
}

impl Mark {
    fn sign(self) -> char {
        match self {
            Self::Unranked => '†',
            Self::CutShort => '‡',
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Self::Unranked => "Over fewer results, so not ranked.",
            Self::CutShort => "A run timed out or was interrupted.",
        }
    }
}

#[derive(Serialize)]
pub(super) struct Table {
    /// The stem of its files.
    pub name: &'static str,
    pub title: &'static str,
    pub caption: String,
    /// What must stay with the numbers wherever they are pasted. It stands below them.
    #[serde(skip)]
    pub notes: Vec<String>,
    #[serde(skip)]
    pub shape: Shape,
    /// How many columns at the start say what a row is about.
    pub keys: usize,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

/// How a table is set in print.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// Within one column of a paper.
    Column,
    /// Across the page.
    Page,
    /// Across the page, with the first column as headings between the rows.
    Sections,
}

#[derive(Serialize)]
pub(super) struct Column {
    /// A heading that it shares with its neighbours, or nothing.
    pub group: &'static str,
    pub title: String,
    pub is_text: bool,
    /// The heading of the columns that are read against this one, so that it stays beside them.
    #[serde(skip)]
    yardstick_of: Option<&'static str>,
}

#[derive(Clone, Default, Serialize)]
pub(super) struct Cell {
    pub text: String,
    /// The number to sort and rank by.
    pub value: Option<f64>,
    pub is_best: bool,
    #[serde(skip)]
    mark: Option<Mark>,
}

impl Table {
    pub fn footnotes(&self) -> Vec<String> {
        self.marks().chain(self.notes.clone()).collect()
    }

    /// What each mark in the table means.
    fn marks(&self) -> impl Iterator<Item = String> {
        let occurs = |mark: &Mark| self.rows.iter().flatten().any(|cell| cell.mark == Some(*mark));
        let marks = [Mark::Unranked, Mark::CutShort].into_iter().filter(occurs);
        marks.map(|mark| format!("{} {}", mark.sign(), mark.meaning()))
    }
}

impl Column {
    pub fn text(title: &str) -> Self {
        Self { is_text: true, ..Self::number(title) }
    }

    pub fn number(title: &str) -> Self {
        Self::under("", title)
    }

    pub fn under(group: &'static str, title: &str) -> Self {
        Self { group, title: title.into(), is_text: false, yardstick_of: None }
    }

    pub fn yardstick_of(group: &'static str, title: &str) -> Self {
        Self { yardstick_of: Some(group), ..Self::number(title) }
    }

    /// Such as `mmfa gap`, for a header of one row.
    fn full_title(&self) -> String {
        format!("{} {}", self.title, self.group).trim().into()
    }
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn number(value: Option<f64>, format: impl Fn(f64) -> String) -> Self {
        Self { text: value.map_or_else(|| "-".into(), format), value, ..Self::default() }
    }

    pub fn count(count: impl Into<Option<usize>>) -> Self {
        Self::number(count.into().map(|count| count as f64), show)
    }

    pub fn seconds(value: Option<f64>) -> Self {
        Self::number(value, seconds)
    }

    pub fn gap(gap: Option<Span>) -> Self {
        Self::number(gap.map(Span::middle), |_| gap.map(percent).unwrap_or_default())
    }

    /// The cell as a figure of `tally`: marked if runs were cut short, and also out of the ranking
    /// if some have no result.
    pub fn of(self, tally: &Tally) -> Self {
        let (mark, value) = match self.value {
            Some(_) if !tally.is_ranked => (Mark::Unranked, None),
            Some(_) if tally.is_cut_short() => (Mark::CutShort, self.value),
            _ => return self,
        };
        Self { text: format!("{}{}", mark.sign(), self.text), value, mark: Some(mark), ..self }
    }

    /// The cell, never to be marked as the best.
    pub fn unranked(self) -> Self {
        Self { value: None, ..self }
    }
}

/// Marks the cells that read as the best one does, if there is more than one to choose from.
pub(super) fn mark_best(cells: Vec<&mut Cell>, better: fn(f64, f64) -> f64) {
    let values = || cells.iter().filter_map(|cell| cell.value);
    let Some(best) = values().reduce(better).filter(|_| values().count() > 1) else { return };
    let text = cells.iter().find(|cell| cell.value == Some(best)).map(|cell| cell.text.clone());
    for cell in cells {
        let is_tied = |value: f64| (value - best).abs() <= 1e-9 * best.abs();
        let reads_alike = Some(&cell.text) == text.as_ref();
        cell.is_best = cell.value.is_some_and(|value| is_tied(value) || reads_alike);
    }
}
