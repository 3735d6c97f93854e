//! The unit of each column of lengths or angles, and the unit that it is converted to.

use std::collections::HashMap;
use std::f64::consts::TAU;

use itertools::Itertools;

use super::Import;
use super::belt::Frame;
use super::columns::Columns;
use super::headings::{Heading, Meaning, is_unit};
use super::role::Role;
use super::sheet::{Stored, quoted};
use super::values::number::looks_numeric;
use super::values::unit::{DEGREE, Dimension, METRE, Unit};
use crate::error::{Error, Result};
use crate::keyword;

pub(super) struct Units {
    /// The columns whose unit is stated, by the user or by the file.
    by_column: HashMap<usize, Unit>,
    /// The instance's unit of length: that of the coordinates, or else the metre.
    length: Unit,
    /// The columns that hold the unit of another.
    lists: Vec<usize>,
}

impl Units {
    pub fn new(columns: &Columns, import: &Import, notes: &mut Vec<String>) -> Result<Self> {
        let (mut by_column, mut of_coordinates, mut lists) = (HashMap::new(), None, Vec::new());
        let owners = columns.free().filter_map(|it| Some((it, columns.heading(it).owner()?)));
        let owners = owners.collect_vec();
        // The coordinates come first, as what a radius may be given in depends on them.
        let is_coordinate = |role| matches!(role, Role::X | Role::Y | Role::Position);
        for (column, role) in columns.taken().into_iter().sorted_by_key(|it| !is_coordinate(it.1)) {
            let mut heading = columns.heading(column).clone();
            if let Some((list, unit)) = listed(columns, &owners, column, role)? {
                notes.push(format!("took {} for the unit of {heading}", columns.heading(list)));
                heading = heading.with_unit(unit);
                lists.push(list);
            }
            let Some(dimension) = role.dimension(columns.frame) else { continue };
            // In a plane whose coordinates have no unit, the radius may have any.
            let sets_unit =
                role == Role::Radius && columns.frame == Frame::Plane && of_coordinates.is_none();
            let unit = match (stated(import, role, dimension)?, heading.unit(dimension)) {
                (Some(unit), _) => Some(unit),
                _ if is_coordinate(role) => {
                    let unit = heading.first_unit().or_else(|| formatted(columns, column));
                    unit.filter(|it| it.dimension == dimension)
                }
                (_, Ok(unit)) => unit,
                (_, Err(_)) if sets_unit => None,
                (_, Err(word)) => {
                    return Err(Error::Input(format!(
                        "column {heading} is in `{word}`, which is unknown or doubtful as a unit; \
                         say what it is with --unit {}=UNIT, one of {}",
                        keyword::of(&role),
                        dimension.symbols()
                    )));
                }
            };
            if dimension == Dimension::Length && (is_coordinate(role) || sets_unit) {
                of_coordinates = of_coordinates.or(unit);
            }
            by_column.extend(unit.map(|unit| (column, unit)));
        }
        let units = Self { by_column, length: of_coordinates.unwrap_or(METRE), lists };
        units.check_for_radians(columns, notes)?;
        if columns.frame == Frame::Projected && of_coordinates.is_none() {
            notes.push(
                "took the coordinates for metres; if they are not, say so with --unit x=ft".into(),
            );
        }
        Ok(units)
    }

    /// What a column is in, and what it is converted to.
    pub fn of(&self, column: usize, dimension: Dimension) -> (Unit, Unit) {
        let target = if dimension == Dimension::Length { self.length } else { DEGREE };
        (self.by_column.get(&column).copied().unwrap_or(target), target)
    }

    /// One metre in the instance's unit of length.
    pub fn metre(&self) -> f64 {
        METRE.convert(1.0, self.length)
    }

    pub fn are_listed_in(&self, column: usize) -> bool {
        self.lists.contains(&column)
    }

    /// Angles without a unit that stay within 2π are refused if they have several decimals, as
    /// multiples of π do, and noted if they have one.
    fn check_for_radians(&self, columns: &Columns, notes: &mut Vec<String>) -> Result<()> {
        // Errors and tilts are that small in degrees.
        let is_angle = |role: Role| {
            role.dimension(Frame::Plane) == Some(Dimension::Angle)
                && !Role::OF_ALLOWANCE.contains(&role)
        };
        let unstated = columns
            .taken()
            .into_iter()
            .filter(|(column, role)| is_angle(*role) && !self.by_column.contains_key(column));
        let suspects = unstated.filter_map(|(column, role)| {
            Some((column, role, decimals_if_small(columns, column).filter(|&most| most > 0)?))
        });
        let suspects = suspects.collect_vec();
        if suspects.is_empty() {
            return Ok(());
        }
        let names = suspects.iter().map(|&(column, ..)| columns.heading(column)).join(" and ");
        let roles = suspects.iter().map(|(_, role, _)| keyword::of(role)).unique();
        let flags = roles.map(|role| format!("--unit {role}=rad")).join(" ");
        let doubt = format!("the angles under {names} are small enough to be radians");
        if suspects.iter().any(|&(.., decimals)| decimals > 1) {
            let degrees = flags.replace("=rad", "=deg");
            return Err(Error::Input(format!("{doubt}; say which with {flags} or {degrees}")));
        }
        notes.push(format!("{doubt}, but were read as degrees; otherwise use {flags}"));
        Ok(())
    }
}

/// The unit that the user gives a role. That of one coordinate is that of both.
fn stated(import: &Import, role: Role, dimension: Dimension) -> Result<Option<Unit>> {
    let family = |role| match role {
        Role::Y | Role::Position => Role::X,
        Role::Orientations => Role::Bearings,
        Role::PanFrom | Role::PanTo => Role::Pan,
        Role::HalfAngle => Role::Fov,
        other => other,
    };
    let Some((_, name)) = import.units.iter().find(|(own, _)| family(*own) == family(role)) else {
        return Ok(None);
    };
    match Unit::named(&name.replace([' ', '-'], "")).filter(|unit| unit.dimension == dimension) {
        None => Err(Error::Input(format!(
            "--unit {}={name} names no unit for it; use one of {}",
            keyword::of(&role),
            dimension.symbols()
        ))),
        unit => Ok(unit),
    }
}

/// The column that lists another's unit, and that unit. `owners` are the columns of units, each with
/// what its heading says that they are for. A plain `unit` is for whatever its values fit.
fn listed<'a>(
    columns: &Columns<'a>,
    owners: &[(usize, Heading)],
    column: usize,
    role: Role,
) -> Result<Option<(usize, &'a str)>> {
    let (sheet, heading) = (columns.sheet, columns.heading(column));
    let dimension =
        role.dimension(Frame::Plane).filter(|&it| Some(it) == role.dimension(columns.frame));
    let fits = |text: &str| Unit::named(text).is_some_and(|unit| Some(unit.dimension) == dimension);
    let is_own = |(list, owner): &&(usize, Heading)| match owner.meaning {
        _ if owner.name.is_empty() => heading.first_unit().is_none() && sheet.mostly(*list, fits),
        Some((Meaning::Id | Meaning::Label, _)) => false,
        Some((meaning, _)) if heading.means(meaning) && dimension.is_some() => {
            !sheet.mostly(*list, looks_numeric)
        }
        _ => heading.name.contains(&owner.name) && sheet.mostly(*list, is_unit),
    };
    let Some(&(list, _)) = owners.iter().find(is_own) else { return Ok(None) };
    let name = |text: &str| Unit::named(text).map_or(text.to_lowercase(), |unit| unit.name.into());
    let mut units = sheet.values(list).map(|cell| cell.text.as_str()).unique_by(|text| name(text));
    match (units.next(), units.next()) {
        (Some(one), Some(other)) => Err(Error::Input(format!(
            "column {} gives {heading} in both {} and {}; convert them to one unit",
            columns.heading(list),
            quoted(one),
            quoted(other)
        ))),
        (unit, _) => Ok(unit.map(|unit| (list, unit))),
    }
}

/// The unit that a workbook's number format gives the first cell of a column.
fn formatted(columns: &Columns, column: usize) -> Option<Unit> {
    let cell = columns.sheet.values(column).next().filter(|it| it.stored == Stored::Number)?;
    Unit::named(cell.text.split_once(' ')?.1)
}

/// The most decimals in a column that holds nothing but numbers within 2π.
fn decimals_if_small(columns: &Columns, column: usize) -> Option<usize> {
    let lists = columns.sheet.values(column).map(|cell| {
        let is_list = cell.text.contains('.') || cell.text.starts_with(['[', '(']);
        cell.text.replace(',', if is_list { " " } else { "." })
    });
    let mut most = 0;
    for list in lists {
        for number in list.split([' ', ';', '|', '[', ']', '(', ')']).filter(|it| !it.is_empty()) {
            number.parse::<f64>().ok().filter(|angle| angle.abs() < TAU + 0.02)?;
            let decimals = number.split_once('.').map_or("", |(_, decimals)| decimals);
            most = most.max(decimals.trim_end_matches('0').len());
        }
    }
    Some(most)
}
