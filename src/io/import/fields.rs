//! A row's values, parsed and converted.

use itertools::Itertools;

use super::belt::Frame;
use super::columns::Columns;
use super::role::Role;
use super::sheet::{Cell, Row, Stored, quoted};
use super::units::Units;
use super::values::Fault;
use super::values::direction::{Directions, View, has_decimal_comma};
use super::values::number::Notation;
use super::values::position::{self, Axis, Order, Pair};
use super::values::unit::{DEGREE, Dimension};
use super::{Import, pan};
use crate::error::Result;
use crate::geometry::Point;
use crate::limits;
use crate::problem::LonLat;

/// What is wrong with a row, and the remedy.
pub(super) type RowFault = String;

pub(super) struct Fields<'a> {
    pub columns: Columns<'a>,
    pub units: Units,
    notation: Notation,
    /// The columns in which a comma is evidently a decimal mark.
    with_decimal_commas: Vec<usize>,
    /// The order of a pair whose notation does not fix it.
    order: Order,
}

impl<'a> Fields<'a> {
    /// `belt` is a place on the belt, if it is on a map.
    pub fn new(
        columns: Columns<'a>,
        import: &Import,
        belt: Option<LonLat>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let sheet = columns.sheet;
        let texts = |column| {
            sheet.values(column).filter(|it| it.stored == Stored::Text).map(|it| &*it.text)
        };
        let numeric = [Role::X, Role::Y, Role::Radius, Role::Fov, Role::HalfAngle, Role::Lifetime];
        let numbers = numeric.iter().chain(&Role::OF_ALLOWANCE).flat_map(|&role| columns.of(role));
        let numbers = numbers.flat_map(|&it| texts(it));
        let taken = columns.taken().into_iter().map(|(column, _)| column);
        Ok(Self {
            units: Units::new(&columns, import, notes)?,
            notation: Notation::new(import.decimal_mark, sheet.likely_mark, numbers),
            with_decimal_commas: taken.filter(|&it| texts(it).any(has_decimal_comma)).collect(),
            order: order_of_pairs(&columns, belt, notes),
            columns,
        })
    }

    /// Says what each column was taken for.
    pub fn explain(&self, notes: &mut Vec<String>) {
        let (columns, taken) = (&self.columns, self.columns.taken());
        for &(column, role) in &taken {
            let (heading, meaning) = (columns.heading(column), role.meaning(columns.frame));
            let units = role.dimension(columns.frame).map(|it| self.units.of(column, it));
            let conversion = match units {
                Some((from, to)) if from != to => {
                    format!(", converted from {} to {}", from.name, to.name)
                }
                _ => String::new(),
            };
            let first = columns.of(role)[0];
            let is_fallback = match role {
                Role::Orientations | Role::Bearings => columns.fallbacks.contains(&column),
                _ => column != first,
            };
            let condition = if is_fallback {
                format!(", where {} is blank", columns.heading(first))
            } else {
                String::new()
            };
            notes.push(format!("took {heading} for {meaning}{conversion}{condition}"));
        }
        let is_ignored = |&column: &usize| {
            let is_padding = columns.heading(column).text.starts_with("column ")
                && columns.sheet.values(column).next().is_none();
            !is_padding && !columns.is_read(column) && !self.units.are_listed_in(column)
        };
        let ignored = (0..columns.sheet.headings.len()).filter(is_ignored).collect_vec();
        if !ignored.is_empty() {
            notes.push(format!(
                "ignored {}",
                ignored.iter().map(|&it| columns.heading(it)).join(", ")
            ));
        }
    }

    pub fn id<'r>(&self, row: &'r Row) -> Option<&'r str> {
        let id = &self.columns.of(Role::Id).iter().find_map(|&column| row.cell(column))?.text;
        // A data frame with a gap in its ids writes the rest as `2.0`.
        let whole = id.strip_suffix(".0").or_else(|| id.strip_suffix(",0"));
        let is_number =
            |text: &&str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
        Some(whole.filter(is_number).unwrap_or(id))
    }

    /// In the file's own coordinates, which on a map are a valid longitude and latitude.
    pub fn position(&self, row: &Row) -> Result<Point, RowFault> {
        if let Some(fault) = &row.fault {
            return Err(fault.clone());
        }
        let mut formulas = row.cells.iter().filter(|(_, cell)| cell.is_uncalculated());
        if let Some(&(column, _)) = formulas.find(|(column, _)| self.columns.is_read(*column)) {
            return Err(format!(
                "the formula under {} was never calculated; open the workbook, recalculate it and \
                 save it",
                self.columns.heading(column)
            ));
        }
        let frame = self.columns.frame;
        let lacking = |role: Role| format!("has no value for {}; fill it in", role.meaning(frame));
        let coordinate = |role, axis| {
            let value = match frame {
                Frame::Map => self.first(row, role, |column, cell| {
                    let (from, to) = self.units.of(column, Dimension::Angle);
                    Ok(from.convert(position::degrees(&cell.text, axis)?, to))
                }),
                _ => self.number(row, role),
            };
            value?.ok_or_else(|| lacking(role))
        };
        let Point { x, y } = if self.columns.has(Role::Position) {
            let pair = self.first(row, Role::Position, |_, cell| {
                position::pair(&cell.text)
                    .ok_or("is not a position; write it as (a, b) or POINT (x y)")
            });
            point(pair?.ok_or_else(|| lacking(Role::Position))?, self.order)
        } else {
            Point::new(coordinate(Role::X, Axis::East)?, coordinate(Role::Y, Axis::North)?)
        };
        if frame == Frame::Map && !(LonLat { lon: x, lat: y }).is_valid() {
            return Err(format!(
                "{x}, {y} is no longitude and latitude; check their order and decimals"
            ));
        }
        Ok(Point::new(x, y))
    }

    /// In the instance's units.
    pub fn number(&self, row: &Row, role: Role) -> Result<Option<f64>, RowFault> {
        self.first(row, role, |column, cell| {
            let notation = self.notation(cell);
            let Some(dimension) = role.dimension(self.columns.frame) else {
                // Percentages are lifetimes only in a column of them, which the user has asked for.
                let is_percentage = |text: &str| text.ends_with('%');
                let is_wanted =
                    is_percentage(&cell.text) && self.columns.sheet.mostly(column, is_percentage);
                return notation.number(if is_wanted {
                    cell.text.trim_end_matches('%')
                } else {
                    &cell.text
                });
            };
            let (from, to) = self.units.of(column, dimension);
            let (number, from) = from.split(&cell.text);
            let value = from.convert(notation.number(number)?, to);
            // 6.2832 radians is a full turn, rounded up.
            let is_full_turn = from != DEGREE && to == DEGREE && value.floor() == 360.0;
            Ok(if is_full_turn { 360.0 } else { value })
        })
    }

    /// The directions in all the role's columns. One that an earlier column has is not repeated.
    pub fn views(&self, row: &Row, role: Role) -> Result<Vec<View>, RowFault> {
        let mut views = Vec::new();
        for &column in self.columns.of(role) {
            let is_needed = views.is_empty() || !self.columns.fallbacks.contains(&column);
            let Some(cell) = row.value(column).filter(|_| is_needed) else { continue };
            let directions = self.directions(column, cell, role == Role::Bearings);
            let mut own =
                directions.parse(&cell.text).map_err(|fault| self.blame(column, cell, fault))?;
            own.retain(|view| !views.iter().take(limits::ORIENTATIONS).contains(view));
            views.append(&mut own);
        }
        Ok(views)
    }

    /// The ends of a pan range that the role's column holds.
    pub fn pan_ends(&self, row: &Row, role: Role, is_compass: bool) -> Result<Vec<View>, RowFault> {
        let ends = self.first(row, role, |column, cell| {
            self.directions(column, cell, is_compass).parse(&pan::as_list(&cell.text))
        });
        Ok(ends?.unwrap_or_default())
    }

    fn directions(&self, column: usize, cell: &Cell, is_compass: bool) -> Directions {
        Directions {
            notation: self.notation(cell),
            unit: self.units.of(column, Dimension::Angle).0,
            is_compass,
            has_decimal_commas: self.with_decimal_commas.contains(&column),
        }
    }

    /// Parses the first of the role's cells that is not blank.
    fn first<T>(
        &self,
        row: &Row,
        role: Role,
        parse: impl Fn(usize, &Cell) -> Result<T, Fault>,
    ) -> Result<Option<T>, RowFault> {
        let found = self.columns.of(role).iter().find_map(|&it| Some((it, row.value(it)?)));
        let parsed =
            |(column, cell)| parse(column, cell).map_err(|it| self.blame(column, cell, it));
        found.map(parsed).transpose()
    }

    fn notation(&self, cell: &Cell) -> Notation {
        if cell.stored == Stored::Text { self.notation } else { Notation::MACHINE }
    }

    fn blame(&self, column: usize, cell: &Cell, fault: Fault) -> RowFault {
        format!("{} under {} {fault}", quoted(&cell.text), self.columns.heading(column))
    }
}

fn point(Pair { first, second, order }: Pair, otherwise: Order) -> Point {
    match order.unwrap_or(otherwise) {
        Order::LonLat => Point::new(first, second),
        Order::LatLon => Point::new(second, first),
    }
}

/// The order that puts more cameras on the globe, and then nearer the belt. Without a belt, the
/// heading decides, or else custom: `[lon, lat]` but `(lat, lon)`.
fn order_of_pairs(columns: &Columns, belt: Option<LonLat>, notes: &mut Vec<String>) -> Order {
    let column = columns.of(Role::Position).first().filter(|_| columns.frame == Frame::Map);
    let Some(&column) = column else { return Order::LonLat };
    let (heading, cells) = (columns.heading(column), || columns.sheet.values(column));
    let pairs = cells().filter_map(|cell| position::pair(&cell.text));
    let pairs = pairs.filter(|pair| pair.order.is_none()).collect_vec();
    if pairs.is_empty() {
        return Order::LonLat;
    }
    let misfit = |order| {
        let places = pairs.iter().map(|&pair| point(pair, order));
        let off_globe = places.clone().filter(|place| place.y.abs() > 90.0).count();
        let distances = belt.into_iter().cartesian_product(places);
        let distances =
            distances.map(|(belt, place)| (place - Point::new(belt.lon, belt.lat)).length());
        (2 * off_globe > pairs.len(), distances.sorted_by(f64::total_cmp).nth(pairs.len() / 2))
    };
    let text = heading.text.to_lowercase();
    let is_lon_first = match (text.find("lon").or(text.find("lng")), text.find("lat")) {
        (Some(lon), Some(lat)) => lon < lat,
        _ => cells().next().is_some_and(|cell| cell.text.starts_with('[')),
    };
    let (usual, other) =
        if is_lon_first { (Order::LonLat, Order::LatLon) } else { (Order::LatLon, Order::LonLat) };
    let order = if misfit(other) < misfit(usual) { other } else { usual };
    let reading =
        if order == Order::LonLat { "longitude, latitude" } else { "latitude, longitude" };
    let reason = match belt {
        Some(_) => "the order that puts the cameras nearer the belt",
        None => "the likelier order; the belt settles it",
    };
    notes.push(format!("read {heading} as {reading}, {reason}"));
    order
}
