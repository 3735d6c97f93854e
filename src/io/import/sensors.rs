//! From a sheet's rows to sensors.

use std::collections::HashMap;

use itertools::Itertools;

use super::belt::{Belt, Frame};
use super::columns::Columns;
use super::fields::{Fields, RowFault};
use super::mast::Mast;
use super::role::Role;
use super::sheet::{Row, Sheet, quoted};
use super::{Import, bad_rows, pan};
use crate::error::Result;
use crate::io::projection::wrapped;
use crate::keyword;
use crate::problem::number::{count, tidy};
use crate::problem::{Allowance, PanRange, Sensor};

/// The sensors of a sheet, and what it took to get them.
pub(super) struct Reading {
    pub sensors: Vec<Sensor>,
    /// By id.
    pub pan_ranges: Vec<(String, PanRange)>,
    /// Likewise.
    pub allowances: HashMap<String, Allowance>,
    /// For how many sensors a flag gave the value of each role.
    pub filled: HashMap<Role, usize>,
    /// The rows that were skipped as bad, by their numbers.
    pub faults: Vec<(usize, RowFault)>,
    /// One metre in the sensors' unit of length.
    pub metre: f64,
}

/// A sensor, and where its values came from.
struct Camera {
    sensor: Sensor,
    pan: Option<PanRange>,
    allowance: Allowance,
    /// Whether its mast has cut its radius short.
    is_capped: bool,
    filled: Vec<Role>,
    has_range: bool,
}

struct Reader<'a> {
    fields: Fields<'a>,
    import: &'a Import,
    belt: &'a Belt,
    /// What to say of a row that lacks a role for which there is no flag.
    lacking: HashMap<Role, RowFault>,
}

pub(super) fn read(
    sheet: &Sheet,
    import: &Import,
    belt: &Belt,
    notes: &mut Vec<String>,
) -> Result<Reading> {
    let columns = Columns::locate(sheet, import, belt.frame())?.recognise(import, notes)?;
    let fillable = [Role::Radius, Role::Fov, belt.frame().direction_role(), Role::Lifetime];
    let lacking = fillable.map(|role| (role, lacking(&columns, role))).into();
    let fields = Fields::new(columns, import, belt.on_map(), notes)?;
    fields.explain(notes);
    let reader = Reader { fields, import, belt, lacking };

    let (mut cameras, mut faults, mut first_with_id) = (Vec::new(), Vec::new(), HashMap::new());
    let mut turnable = Vec::new();
    for (index, row) in sheet.rows.iter().enumerate() {
        let camera = reader.camera(index, row).and_then(|camera| {
            match *first_with_id.entry(camera.sensor.id.clone()).or_insert(row.number) {
                first if first == row.number => Ok(camera),
                first => Err(reader.duplicate(&camera.sensor.id, first)),
            }
        });
        match camera {
            Ok(camera) => {
                turnable.extend((camera.sensor.orientations_deg.len() > 1).then_some(row));
                cameras.push(camera);
            }
            Err(fault) => faults.push((row.number, fault)),
        }
    }
    bad_rows::report(sheet, &faults, import.skip_bad_rows, notes)?;

    let filled = cameras.iter().flat_map(|camera| camera.filled.iter().copied()).counts();
    for role in fillable {
        notes.extend(filled.get(&role).map(|&number| reader.filling(role, number, cameras.len())));
    }
    let ranges = cameras.iter().filter(|camera| camera.has_range).count();
    if ranges > 0 {
        notes.push(format!(
            "took a range of directions for the view of {}: clockwise from its start to its end",
            count(ranges, "camera")
        ));
    }
    let columns = &reader.fields.columns;
    notes.extend(columns.fixed_among(&turnable));
    if let Some(hint) = columns.hint(Role::Id).filter(|_| !columns.has(Role::Id)) {
        notes.push(format!("numbered the cameras for want of an id; {hint}"));
    }
    let pan_ranges =
        cameras.iter().filter_map(|it| Some((it.sensor.id.clone(), it.pan?))).collect_vec();
    if !pan_ranges.is_empty() {
        let sense = match reader.pan_sense() {
            Role::Bearings => "clockwise, in bearings",
            _ => "counter-clockwise, in degrees from +x",
        };
        let cameras = count(pan_ranges.len(), "camera");
        notes.push(format!("read the pan range of {cameras} {sense}; solve with --pan to use it"));
    }
    let capped = cameras.iter().filter(|camera| camera.is_capped).count();
    if capped > 0 {
        notes.push(format!(
            "shortened the radius of {} to where the top of the picture meets the ground",
            count(capped, "camera")
        ));
    }
    let allowances = cameras.iter().map(|it| (it.sensor.id.clone(), it.allowance)).collect();
    let sensors = cameras.into_iter().map(|camera| camera.sensor).collect();
    let metre = reader.fields.units.metre();
    Ok(Reading { sensors, pan_ranges, allowances, filled, faults, metre })
}

fn lacking(columns: &Columns, role: Role) -> RowFault {
    let (name, meaning) = (keyword::of(&role), role.meaning(columns.frame));
    let column = columns.hint(role).unwrap_or(format!("name its column with --column {name}=NAME"));
    format!("has no value for {meaning}; supply it with --{name}, or {column}")
}

impl Reader<'_> {
    fn camera(&self, index: usize, row: &Row) -> Result<Camera, RowFault> {
        let (fields, import) = (&self.fields, self.import);
        let (position, north) = self.belt.place(fields.position(row)?);
        let (mut orientations_deg, opening) = self.views(row, north)?;
        let mut filled = Vec::new();
        let mut or_flag = |role, own: Option<f64>, flag: Option<f64>| {
            filled.extend(own.is_none().then_some(role));
            own.or(flag).ok_or_else(|| self.lacking[&role].clone())
        };
        let fov_deg = or_flag(Role::Fov, self.fov(row, opening)?, import.fov_deg)?;
        let radius = or_flag(Role::Radius, fields.number(row, Role::Radius)?, import.radius)?;
        let lifetime =
            or_flag(Role::Lifetime, fields.number(row, Role::Lifetime)?, import.lifetime)?;

        let sense = self.pan_sense();
        let range = |ends| pan::range(ends, sense, |end| self.orientation(sense, end, north));
        let pan = pan::ends(fields, row, sense)?.or(import.pan_deg).map(range).transpose()?;

        let role = self.belt.frame().direction_role();
        if orientations_deg.is_empty() {
            orientations_deg = match &import.directions_deg[..] {
                [] if fov_deg >= 360.0 => vec![0.0],
                [] => vec![wrapped(pan.ok_or_else(|| self.lacking[&role].clone())?.at(0.5))],
                given => {
                    filled.push(role);
                    given
                        .iter()
                        .map(|&direction| self.orientation(role, direction, north))
                        .collect()
                }
            };
        }
        let id = fields.id(row).map_or_else(|| Sensor::default_id(index), String::from);
        let (allowance, furthest) = self.allowance(row, radius)?;
        let is_capped = furthest < radius;
        let radius = if is_capped { furthest } else { radius };
        let sensor = Sensor { id, position, radius, fov_deg, orientations_deg, lifetime };
        sensor.check(&self.belt.ground()).map_err(|(field, fault)| format!("`{field}` {fault}"))?;
        allowance.check(&sensor).map_err(|(field, fault)| {
            let cause = if is_capped { ", whose mast has shortened its radius" } else { "" };
            format!("camera `{}`{cause}: `{field}` {fault}", sensor.id)
        })?;
        Ok(Camera { sensor, pan, allowance, is_capped, filled, has_range: opening.is_some() })
    }

    /// The allowance of a camera with this `radius`, and how far its mast lets it see.
    fn allowance(&self, row: &Row, radius: f64) -> Result<(Allowance, f64), RowFault> {
        let import = self.import;
        let or_flag = |role, flag| self.fields.number(row, role).map(|own| own.or(flag));
        let mut allowance = Allowance {
            min_radius: or_flag(Role::MinRadius, import.min_radius)?.unwrap_or(0.0),
            position_error: or_flag(Role::PositionError, import.position_error)?.unwrap_or(0.0),
            heading_error_deg: or_flag(Role::HeadingError, import.heading_error_deg)?
                .unwrap_or(0.0),
        };
        let mast = Mast::new([
            or_flag(Role::MastHeight, import.mast_height)?,
            or_flag(Role::Tilt, import.tilt_deg)?,
            or_flag(Role::VerticalFov, import.vertical_fov_deg)?,
        ])?;
        let Some(mast) = mast else { return Ok((allowance, f64::INFINITY)) };
        let nearest = mast.nearest();
        if radius > 0.0 && nearest >= radius {
            return Err(format!(
                "sees no ground nearer than {nearest} from its mast, and its radius is {radius}; \
                 tilt it further down, or lower it"
            ));
        }
        // A negative value stays, to be refused with the others.
        if (0.0..nearest).contains(&allowance.min_radius) {
            allowance.min_radius = nearest;
        }
        Ok((allowance, mast.furthest()))
    }

    /// Pan ranges are written as the directions beside them are.
    fn pan_sense(&self) -> Role {
        let roles = [Role::Orientations, Role::Bearings];
        let stated = roles.into_iter().find(|&role| self.fields.columns.has(role));
        stated.unwrap_or(self.belt.frame().direction_role())
    }

    /// The row's orientations, and the opening that they share if they were given as ranges.
    fn views(&self, row: &Row, north: f64) -> Result<(Vec<f64>, Option<f64>), RowFault> {
        let (mut orientations, mut openings) = (Vec::new(), Vec::new());
        for role in [Role::Orientations, Role::Bearings] {
            for view in self.fields.views(row, role)? {
                orientations.push(self.orientation(role, view.direction, north));
                openings.push(view.opening.map(tidy));
            }
        }
        if !openings.iter().all_equal() {
            return Err("has views of different widths, but a camera has one field of view; give \
                        ranges of one width, or only directions"
                .into());
        }
        Ok((orientations, openings.pop().flatten()))
    }

    fn orientation(&self, role: Role, direction: f64, north: f64) -> f64 {
        match (role, self.belt.frame()) {
            (Role::Bearings, _) => wrapped(north - direction),
            (_, Frame::Plane) => direction,
            _ => wrapped(north - 90.0 + direction),
        }
    }

    fn fov(&self, row: &Row, opening: Option<f64>) -> Result<Option<f64>, RowFault> {
        let doubled = self.fields.number(row, Role::HalfAngle)?.map(|half| 2.0 * half);
        match (self.fields.number(row, Role::Fov)?.or(doubled), opening) {
            (Some(fov), Some(opening)) if fov != opening => Err(format!(
                "has a view of {fov} degrees and a range of {opening}, which may be a sweep; list \
                 the directions that the camera can face, as in 45;90"
            )),
            (fov, _) => Ok(fov.or(opening)),
        }
    }

    fn duplicate(&self, id: &str, first: usize) -> RowFault {
        let columns = &self.fields.columns;
        let ignore =
            columns.of(Role::Id).first().map(|&it| Role::Ignore.flag_for(columns.heading(it)));
        format!(
            "the id {} is a duplicate of {}'s; take other ids with --column id=NAME, or number the \
             cameras with {}",
            quoted(id),
            columns.sheet.name_rows(&[first]),
            ignore.unwrap_or_default()
        )
    }

    fn filling(&self, role: Role, number: usize, all: usize) -> String {
        let hint = self.fields.columns.hint(role).map(|hint| format!("; the ignored {hint}"));
        let (flag, all) = (keyword::of(&role), count(all, "camera"));
        format!("--{flag} filled in for {number} of {all}{}", hint.unwrap_or_default())
    }
}
