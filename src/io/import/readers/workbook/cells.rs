//! A sheet's cells as a spreadsheet shows them.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use calamine::{DataRef, Dimensions};
use itertools::Itertools;

use super::{Workbook, damaged, spend};
use crate::error::Result;
use crate::io::import::sheet::{Cell, Row, Stored};
use crate::io::import::values::is_among;
use crate::io::import::values::unit::{DEGREE, Unit};
use crate::limits;
use crate::problem::number::tidy;

/// By row and column, from 0.
type Cells = BTreeMap<(u32, u32), Cell>;

/// A sheet's rows that are not empty, and the numbers of those that a merged cell reaches down to.
/// Their text comes out of `budget`, as many cells can share one long string.
pub(super) fn rows(
    workbook: &mut Workbook,
    name: &str,
    awaits_calculation: bool,
    budget: &mut u64,
) -> Result<(Vec<Row>, HashSet<usize>)> {
    let mut cells = values(workbook, name, budget)?;
    for place in uncalculated(workbook, name, awaits_calculation)? {
        cells.insert(place, Cell { stored: Stored::Uncalculated, ..Cell::number(0) });
    }
    let regions = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
    let merged = fill_down(&mut cells, &regions, budget)?;
    Ok((into_rows(cells), merged))
}

fn values(workbook: &mut Workbook, name: &str, budget: &mut u64) -> Result<Cells> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
    let formats = formats.map(|it| it.and_then(|it| Suffix::of(&it.format_code))).collect_vec();
    let mut cells = Cells::new();
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        if let Some(cell) = cell(found.get_value(), formats.get(style).and_then(Option::as_ref)) {
            spend(budget, cell.text.len() as u64)?;
            cells.insert(found.get_position(), cell);
        }
    }
    Ok(cells)
}

/// A date, a percentage or a length in feet is not just the number that stores it.
fn cell(value: &DataRef, suffix: Option<&Suffix>) -> Option<Cell> {
    match (value, suffix) {
        (DataRef::Empty, _) => None,
        (DataRef::Float(share), Some(Suffix::Percent)) => {
            Some(Cell::number(format_args!("{}%", tidy(share * 100.0))))
        }
        (DataRef::Float(number), Some(Suffix::Text(text))) => {
            Some(Cell::number(format_args!("{number}{text}")))
        }
        (DataRef::Float(number), None) => Some(Cell::number(number)),
        (DataRef::Int(number), _) => Some(Cell::number(number)),
        (DataRef::DateTime(time), _) => Cell::text(&format!("a date or time, stored as {time}")),
        (other, _) => Cell::text(&calamine::Data::from(other.clone()).to_string()),
    }
}

/// What a number format shows beside a number, and changes its meaning.
enum Suffix {
    /// The number is a share, shown a hundred times as large.
    Percent,
    /// A unit, a mere percent sign, or a hemisphere whose degrees are negative.
    Text(String),
}

impl Suffix {
    /// From the part of a format's code that is for positive numbers.
    fn of(code: &str) -> Option<Self> {
        let (mut code, mut literal) = (code.chars(), String::new());
        while let Some(c) = code.next() {
            match c {
                ';' => break,
                '%' => return Some(Self::Percent),
                '"' => literal.extend(code.by_ref().take_while(|&c| c != '"')),
                '\\' => literal.extend(code.next()),
                // Padding, colours and conditions.
                '_' | '*' => drop(code.next()),
                '[' => drop(code.find(|&c| c == ']')),
                _ => {}
            }
        }
        let word = literal.trim_matches([' ', '.', '°']);
        let is_unit = Unit::named(word).is_some_and(|unit| unit != DEGREE);
        let space = if word == "%" { "" } else { " " };
        (is_unit || is_among(word, "% W S")).then(|| Self::Text(format!("{space}{word}")))
    }
}

/// The formulas that have no result. A program that cannot calculate stores none, or 0 for all.
fn uncalculated(
    workbook: &mut Workbook,
    name: &str,
    awaits_calculation: bool,
) -> Result<Vec<(u32, u32)>> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut empty, mut zero, mut has_results) = (Vec::new(), Vec::new(), false);
    while let Some(found) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        match found.value {
            _ if found.formula.is_none() => {}
            DataRef::Empty => empty.push(found.pos),
            DataRef::Float(0.0) => zero.push(found.pos),
            DataRef::DateTime(_) => {}
            _ => has_results = true,
        }
    }
    if awaits_calculation && !has_results {
        empty.append(&mut zero);
    }
    Ok(empty)
}

/// Repeats each merged cell in the rows below it that have cells of their own, and numbers those.
fn fill_down(
    cells: &mut Cells,
    regions: &[Dimensions],
    budget: &mut u64,
) -> Result<HashSet<usize>> {
    let rows: BTreeSet<_> = cells.keys().map(|&(row, _)| row).collect();
    let mut filled = HashSet::new();
    for &Dimensions { start, end } in regions {
        let Some(cell) = cells.get(&start).cloned() else { continue };
        for &row in rows.range(start.0..).skip(1).take_while(|&&row| row <= end.0) {
            spend(budget, (size_of::<Cell>() + cell.text.len()) as u64)?;
            cells.insert((row, start.1), cell.clone());
            filled.insert(row as usize + 1);
        }
    }
    Ok(filled)
}

/// Columns past the limit close up, so that a stray cell out there does not refuse the sheet.
fn into_rows(cells: Cells) -> Vec<Row> {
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
    rows
}
