//! The unit of each column of lengths or angles, and the unit that it is converted to.

use std::collections::HashMap;
use std::f64::consts::TAU;

use itertools::Itertools;

use super::Import;
use super::belt::Frame;
use super::columns::Columns;
use super::role::Role;
use super::values::unit::{DEGREE, Dimension, METRE, Unit};
use crate::error::{Error, Result};
use crate::keyword;

pub(super) struct Units {
    /// The columns whose unit is stated, by the user or by their heading.
    by_column: HashMap<usize, Unit>,
    /// The instance's unit of length: that of the coordinates, or else the metre.
    length: Unit,
}

impl Units {
    pub fn new(columns: &Columns, import: &Import, notes: &mut Vec<String>) -> Result<Self> {
        let (mut by_column, mut of_coordinates) = (HashMap::new(), None);
        // The coordinates come first, as what a radius may be given in depends on them.
        let is_coordinate = |role| matches!(role, Role::X | Role::Y | Role::Position);
        for (column, role) in columns.taken().into_iter().sorted_by_key(|it| !is_coordinate(it.1)) {
            let Some(dimension) = role.dimension(columns.frame) else { continue };
            let heading = columns.heading(column);
            let has_any_unit = columns.frame == Frame::Plane && of_coordinates.is_none();
            let unit = match (stated(import, role, dimension)?, heading.unit(dimension)) {
                (Some(unit), _) => Some(unit),
                _ if is_coordinate(role) => {
                    heading.first_unit().filter(|it| it.dimension == dimension)
                }
                (_, Ok(unit)) => unit,
                (_, Err(_)) if role == Role::Radius && has_any_unit => None,
                (_, Err(word)) => {
                    return Err(Error::Input(format!(
                        "column {heading} is in `{word}`, which is unknown or doubtful as a unit; \
                         say what it is with --unit {}=UNIT, one of {}",
                        keyword::of(&role),
                        dimension.symbols()
                    )));
                }
            };
            if dimension == Dimension::Length && (is_coordinate(role) || has_any_unit) {
                of_coordinates = of_coordinates.or(unit);
            }
            by_column.extend(unit.map(|unit| (column, unit)));
        }
        let units = Self { by_column, length: of_coordinates.unwrap_or(METRE) };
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

    /// Angles without a unit that stay within 2π are refused if they have several decimals, as
    /// multiples of π do, and noted if they have one.
    fn check_for_radians(&self, columns: &Columns, notes: &mut Vec<String>) -> Result<()> {
        let is_angle = |role: Role| role.dimension(Frame::Plane) == Some(Dimension::Angle);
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
