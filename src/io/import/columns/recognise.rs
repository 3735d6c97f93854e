//! The columns that describe the cameras.

use itertools::Itertools;

use super::{Columns, surest};
use crate::error::{Error, Result};
use crate::io::import::belt::Frame;
use crate::io::import::headings::{Likeness, Meaning};
use crate::io::import::sheet::KEY;
use crate::io::import::values::direction::looks_like_direction;
use crate::io::import::{Import, Role, pan};

impl Columns<'_> {
    /// Gives the remaining roles to the columns whose headings are known.
    pub fn recognise(mut self, import: &Import, notes: &mut Vec<String>) -> Result<Self> {
        let plausible = |&column: &usize| self.sheet.mostly(column, looks_like_direction);
        if let Some(column) = self.candidates(Meaning::Angle).into_iter().find(plausible) {
            let roles = [Role::Fov, Role::HalfAngle, self.frame.direction_role(), Role::Ignore];
            return Err(self.ask(column, "the full view, half the view or a heading", &roles));
        }
        self.take(Role::Radius, self.candidates(Meaning::Radius))?;
        if !self.has(Role::Fov) && !self.has(Role::HalfAngle) {
            self.take(Role::Fov, self.candidates(Meaning::Fov))?;
            self.take(Role::HalfAngle, self.candidates(Meaning::HalfAngle))?;
        }
        self.take(Role::MinRadius, self.candidates(Meaning::MinRadius))?;
        self.take(Role::PositionError, self.candidates(Meaning::PositionError))?;
        self.take(Role::HeadingError, self.candidates(Meaning::HeadingError))?;
        self.recognise_mast(import)?;
        self.recognise_directions()?;
        self.recognise_pan()?;
        self.recognise_lifetime(import, notes)?;
        self.recognise_id(notes);
        self.raise_doubts(notes)?;
        Ok(self)
    }

    /// A part of a mast says nothing by itself, so its column is taken only if the rest is known too.
    fn recognise_mast(&mut self, import: &Import) -> Result<()> {
        let parts = [
            (Role::MastHeight, self.candidates(Meaning::MastHeight), import.mast_height),
            (Role::Tilt, self.candidates(Meaning::Tilt), import.tilt_deg),
            (Role::VerticalFov, self.candidates(Meaning::VerticalFov), import.vertical_fov_deg),
        ];
        if parts
            .iter()
            .all(|(role, found, flag)| self.has(*role) || !found.is_empty() || flag.is_some())
        {
            parts.into_iter().try_for_each(|(role, found, _)| self.take(role, found))?;
        }
        Ok(())
    }

    fn recognise_directions(&mut self) -> Result<()> {
        if self.frame == Frame::Map && self.has(Role::Orientations) {
            return Err(Error::input(
                "on a map, directions are bearings; use --column bearings=...",
            ));
        }
        if self.has(Role::Orientations) || self.has(Role::Bearings) {
            return Ok(());
        }
        let ranked =
            self.ranked(Meaning::Direction).into_iter().merge(self.ranked(Meaning::Bearing));
        let (presets, others): (Vec<_>, Vec<_>) = ranked.partition(|it| it.0 == Likeness::Numbered);
        let mut found = surest(&others);
        let name = |column: &usize| self.heading(*column).name.as_str();

        // OpenStreetMap's `camera:direction` takes precedence over its `direction`.
        let has_camera_tag = found.iter().any(|column| name(column) == "cameradirection");
        let fallbacks =
            found.extract_if(.., |it| has_camera_tag && name(it) == "direction").collect_vec();
        let role = self.frame.direction_role();
        if !found.iter().map(name).all_equal() {
            self.check_agreement(role, &found)?;
        }
        found.extend(presets.iter().map(|(_, column)| column));

        let has_easting = self.of(Role::X).iter().any(|column| name(column).contains("east"));
        let is_in_doubt = |column: &&usize| match self.frame {
            Frame::Plane => self.heading(**column).means(Meaning::Bearing),
            Frame::Projected => name(column).starts_with("orientation") && !has_easting,
            Frame::Map => false,
        };
        if let Some(&column) = found.iter().find(is_in_doubt) {
            let readings = "clockwise from +y or counter-clockwise from +x";
            return Err(self.ask(column, readings, &[Role::Bearings, Role::Orientations]));
        }
        self.by_role.insert(role, [found, fallbacks.clone()].concat());
        self.fallbacks = fallbacks;
        Ok(())
    }

    /// A single number under such a heading is the pan angle or the range's width, so it is left.
    fn recognise_pan(&mut self) -> Result<()> {
        if ![Role::Pan, Role::PanFrom, Role::PanTo].iter().any(|&role| self.has(role)) {
            let mut whole = self.candidates(Meaning::Pan);
            whole.retain(|&column| self.sheet.mostly(column, pan::looks_like_range));
            self.take(Role::Pan, whole)?;
        }
        let [from, to] = [Meaning::PanFrom, Meaning::PanTo].map(|end| self.candidates(end));
        let has = |role, found: &[usize]| self.has(role) || !found.is_empty();
        if !self.has(Role::Pan) && has(Role::PanFrom, &from) && has(Role::PanTo, &to) {
            self.take(Role::PanFrom, from)?;
            self.take(Role::PanTo, to)?;
        }
        Ok(())
    }

    fn recognise_lifetime(&mut self, import: &Import, notes: &mut Vec<String>) -> Result<()> {
        let is_charge = |&column: &usize| {
            self.heading(column).is_charge()
                || self.sheet.mostly(column, |text| text.ends_with('%'))
        };
        let (charges, times): (Vec<_>, Vec<_>) =
            self.candidates(Meaning::Lifetime).into_iter().partition(is_charge);
        self.take(Role::Lifetime, times)?;
        let Some(&column) = charges.first().filter(|_| !self.has(Role::Lifetime)) else {
            return Ok(());
        };
        let heading = self.heading(column);
        let doubt = format!("column {heading} is a level of charge, not a time");
        let remedy =
            format!("take it as one all the same with {}", Role::Lifetime.flag_for(heading));
        if import.lifetime.is_none() {
            return Err(Error::Input(format!("{doubt}; give --lifetime, or {remedy}")));
        }
        notes.push(format!("{doubt}; you can {remedy}"));
        Ok(())
    }

    /// An id, else a label if all differ, else a record's key. An id that repeats gives way to a
    /// column of ids that do not.
    fn recognise_id(&mut self, notes: &mut Vec<String>) {
        if self.has(Role::Id) {
            return;
        }
        let cells = |column| self.sheet.rows.iter().filter_map(move |row| row.cell(column));
        let is_unique = |&column: &usize| cells(column).map(|cell| &cell.text).all_unique();
        let first = |meaning| {
            let mut columns = self.ranked(meaning).into_iter().map(|(_, column)| column);
            columns.find(|&column| cells(column).next().is_some())
        };
        let key = self.free().find(|&column| self.heading(column).text == KEY);
        let column = match first(Meaning::Id) {
            Some(id) if !is_unique(&id) => {
                let others =
                    self.free().filter(|&column| self.heading(column).name.ends_with("id"));
                let is_full = |&column: &usize| cells(column).count() == self.sheet.rows.len();
                let other =
                    others.chain(first(Meaning::Label)).chain(key).filter(is_full).find(is_unique);
                notes.extend(
                    other.map(|_| format!("{} repeats, so it is not the id", self.heading(id))),
                );
                other.or(Some(id))
            }
            None => first(Meaning::Label).filter(is_unique).or(key),
            id => id,
        };
        self.by_role.insert(Role::Id, column.into_iter().collect());
    }

    fn ask(&self, column: usize, readings: &str, roles: &[Role]) -> Error {
        let heading = self.heading(column);
        let flags = roles.iter().map(|role| role.flag_for(heading)).join(" or ");
        Error::Input(format!(
            "column {heading} is ambiguous: it may be {readings}; say which with {flags}"
        ))
    }
}
