//! From a sheet's rows to sensors.

use itertools::Itertools;

use super::Import;
use super::columns::{Columns, Role};
use super::numbers::Notation;
use super::sheet::{Row, Sheet};
use crate::geometry::Point;
use crate::io::projection::{Projection, wrapped};
use crate::problem::{LonLat, Sensor};
use crate::{Error, Result};

/// What spreadsheets and data frames write for a missing number.
const BLANKS: [&str; 7] = ["na", "n/a", "#n/a", "nan", "null", "none", "-"];

struct Reader<'a> {
    sheet: &'a Sheet,
    import: &'a Import,
    projection: Option<&'a Projection>,
    columns: Columns,
    notation: Notation,
}

pub(super) fn read(
    sheet: &Sheet,
    import: &Import,
    projection: Option<&Projection>,
    notes: &mut Vec<String>,
) -> Result<Vec<Sensor>> {
    if sheet.rows.is_empty() {
        return Err(Error::input("holds no cameras; give a row or a point for each"));
    }
    let mut columns = Columns::new(&sheet.headings, import)?;
    let cells = |columns: &Columns, role| {
        let pairs = sheet.rows.iter().cartesian_product(columns.of(role).to_vec());
        pairs.filter_map(|(row, column)| row.cell(column))
    };
    if columns.id_is_label && !cells(&columns, Role::Id).all_unique() {
        columns.forget(Role::Id);
    }
    let numeric = [Role::X, Role::Y, Role::Radius, Role::Fov, Role::HalfAngle, Role::Lifetime];
    let numbers = numeric.into_iter().flat_map(|role| cells(&columns, role));
    let notation = Notation::new(import.decimal_mark, sheet.likely_mark, numbers);

    let reader = Reader { sheet, import, projection, columns, notation };
    reader.explain(notes);
    sheet.rows.iter().enumerate().map(|(index, row)| reader.sensor(index, row)).collect()
}

impl Reader<'_> {
    fn explain(&self, notes: &mut Vec<String>) {
        let mut ignored = Vec::new();
        for (column, heading) in self.sheet.headings.iter().enumerate() {
            match self.columns.role_of(column).filter(|&role| role != Role::Ignore) {
                Some(role) => notes
                    .push(format!("took `{heading}` for {}", role.meaning(self.import.is_map()))),
                None => ignored.push(format!("`{heading}`")),
            }
        }
        if !ignored.is_empty() {
            notes.push(format!("ignored {}", ignored.join(", ")));
        }
    }

    fn sensor(&self, index: usize, row: &Row) -> Result<Sensor> {
        let Import { radius, fov_deg, lifetime, .. } = *self.import;
        let (x, y) = (self.required(row, Role::X, None)?, self.required(row, Role::Y, None)?);
        let (position, north) = match self.projection {
            None => (Point::new(x, y), 90.0),
            Some(projection) if (LonLat { lon: x, lat: y }).is_valid() => {
                projection.to_plane(LonLat { lon: x, lat: y })
            }
            Some(_) => {
                let fault = format!(
                    "{x}, {y} is no longitude and latitude; check their order, or use --region for a plane"
                );
                return Err(self.sheet.fault(row, fault));
            }
        };
        let doubled = self.number(row, Role::HalfAngle)?.map(|half| 2.0 * half);
        let fov_deg = self.required(row, Role::Fov, doubled.or(fov_deg))?;
        Ok(Sensor {
            id: self
                .cell(row, Role::Id)
                .map_or_else(|| Sensor::default_id(index), |(_, id)| plain_id(id).into()),
            position,
            radius: self.required(row, Role::Radius, radius)?,
            fov_deg,
            orientations_deg: self.orientations(row, north, fov_deg)?,
            lifetime: self.required(row, Role::Lifetime, lifetime)?,
        })
    }

    fn orientations(&self, row: &Row, north: f64, fov_deg: f64) -> Result<Vec<f64>> {
        let listed = |role| {
            self.parsed(row, role, |text| self.notation.directions(text, role == Role::Bearings))
        };
        let turned =
            |bearings: &[f64]| bearings.iter().map(|bearing| wrapped(north - bearing)).collect();
        let given = &self.import.directions_deg;
        match (listed(Role::Orientations)?, listed(Role::Bearings)?) {
            (Some(orientations), _) => Ok(orientations),
            (_, Some(bearings)) => Ok(turned(&bearings)),
            _ if given.is_empty() && fov_deg >= 360.0 => Ok(vec![0.0]),
            _ if given.is_empty() => Err(self.lacking(
                row,
                if self.import.is_map() { Role::Bearings } else { Role::Orientations },
            )),
            _ if self.import.is_map() => Ok(turned(given)),
            _ => Ok(given.clone()),
        }
    }

    /// The first of the role's cells that is not blank, with its column.
    fn cell<'r>(&self, row: &'r Row, role: Role) -> Option<(usize, &'r str)> {
        let is_blank = |text: &str| {
            role != Role::Id && BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank))
        };
        self.columns
            .of(role)
            .iter()
            .find_map(|&column| Some((column, row.cell(column).filter(|text| !is_blank(text))?)))
    }

    fn parsed<T>(
        &self,
        row: &Row,
        role: Role,
        parse: impl Fn(&str) -> Result<T, &'static str>,
    ) -> Result<Option<T>> {
        let parsed = self.cell(row, role).map(|(column, text)| {
            let heading = &self.sheet.headings[column];
            parse(text).map_err(|fault| {
                self.sheet.fault(row, format_args!("`{text:.60}` under `{heading}` {fault}"))
            })
        });
        parsed.transpose()
    }

    fn number(&self, row: &Row, role: Role) -> Result<Option<f64>> {
        self.parsed(row, role, |text| self.notation.number(text))
    }

    fn required(&self, row: &Row, role: Role, fallback: Option<f64>) -> Result<f64> {
        self.number(row, role)?.or(fallback).ok_or_else(|| self.lacking(row, role))
    }

    fn lacking(&self, row: &Row, role: Role) -> Error {
        let (name, meaning) = (crate::keyword::of(&role), role.meaning(self.import.is_map()));
        let remedy = match role {
            Role::X | Role::Y => "fill it in, or remove the row if it is no camera".into(),
            _ => format!("supply it with --{name}, or name its column with --column {name}=NAME"),
        };
        self.sheet.fault(row, format_args!("has no value for {meaning}; {remedy}"))
    }
}

/// A data frame with a gap in its ids writes the rest as `2.0`.
fn plain_id(id: &str) -> &str {
    let whole = id.strip_suffix(".0").or_else(|| id.strip_suffix(",0"));
    whole
        .filter(|whole| !whole.is_empty() && whole.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(id)
}
