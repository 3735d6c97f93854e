//! A table for people, before any markup.

use serde::Serialize;

use crate::geometry::Span;
use crate::problem::number::show;

#[derive(Serialize)]
pub(super) struct Table {
    /// The stem of its files.
    pub name: &'static str,
    pub caption: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Serialize)]
pub(super) struct Column {
    /// A heading that it shares with its neighbours, or nothing.
    pub group: String,
    pub title: &'static str,
    pub is_text: bool,
}

#[derive(Clone, Default, Serialize)]
pub(super) struct Cell {
    pub text: String,
    /// The number to sort and rank by.
    pub value: Option<f64>,
    pub is_best: bool,
}

impl Column {
    pub fn text(title: &'static str) -> Self {
        Self { group: String::new(), title, is_text: true }
    }

    pub fn number(title: &'static str) -> Self {
        Self::under("", title)
    }

    pub fn under(group: &str, title: &'static str) -> Self {
        Self { group: group.into(), title, is_text: false }
    }

    pub fn full_title(&self) -> String {
        format!("{} {}", self.group, self.title).trim().into()
    }
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn number(value: Option<f64>, format: impl Fn(f64) -> String) -> Self {
        Self { text: value.map_or_else(|| "-".into(), format), value, is_best: false }
    }

    pub fn count(count: impl Into<Option<usize>>) -> Self {
        Self::number(count.into().map(|count| count as f64), show)
    }

    pub fn seconds(value: Option<f64>) -> Self {
        Self::number(value, seconds)
    }

    pub fn gap(gap: Option<Span>) -> Self {
        Self::number(gap.map(|gap| gap.to), |_| gap.map(percent).unwrap_or_default())
    }
}

/// Marks the cells at `columns` that hold the best value, if there is more than one to choose from.
pub(super) fn mark_best(row: &mut [Cell], columns: &[usize], better: fn(f64, f64) -> f64) {
    let best = columns.iter().filter_map(|&column| row[column].value).reduce(better);
    for &column in columns.iter().filter(|_| columns.len() > 1) {
        let cell = &mut row[column];
        cell.is_best = cell
            .value
            .zip(best)
            .is_some_and(|(value, best)| (value - best).abs() <= 1e-9 * best.abs());
    }
}

pub(super) fn seconds(value: f64) -> String {
    format!("{value:.*}", if value < 0.001 { 4 } else { 3 })
}

/// A gap, as an interval unless the optimum is proven. Only a true zero is shown as zero.
pub(super) fn percent(gap: Span) -> String {
    let one = |share: f64| match share * 100.0 {
        tiny if tiny > 0.0 && tiny < 0.05 => format!("{tiny:.0e}"),
        percent => format!("{percent:.1}"),
    };
    if gap.from == gap.to {
        format!("{}%", one(gap.to))
    } else {
        format!("{}–{}%", one(gap.from), one(gap.to))
    }
}
