//! Which column holds what.

mod doubts;
mod positions;
mod recognise;

use std::collections::HashMap;

use itertools::Itertools;

use super::Import;
use super::belt::Frame;
use super::headings::{Heading, Likeness, Meaning};
use super::role::Role;
use super::sheet::{Row, Sheet};
use super::values::direction::{looks_like_direction, starts_with_compass_point};
use super::values::number::looks_numeric;
use super::values::position::{is_coordinate, pair};
use crate::error::{Error, Result};
use crate::keyword;

const MOST_HINTS: usize = 8;

/// The column that the user means by a heading or a number.
pub(super) fn find(headings: &[Heading], name: &str) -> Option<usize> {
    let name = name.split_whitespace().join(" ");
    (headings.iter().position(|heading| heading.text == name))
        .or_else(|| headings.iter().position(|it| it.text.to_lowercase() == name.to_lowercase()))
        .or_else(|| name.parse::<usize>().ok()?.checked_sub(1).filter(|&it| it < headings.len()))
}

/// The columns of each role. A camera has the directions of all of them, and of any other role the
/// first value that is not blank.
pub(super) struct Columns<'a> {
    pub sheet: &'a Sheet,
    pub frame: Frame,
    by_role: HashMap<Role, Vec<usize>>,
    /// Columns of directions that count only where the others are blank.
    pub fallbacks: Vec<usize>,
}

impl<'a> Columns<'a> {
    /// The columns that the user states, and those that hold the positions.
    pub fn locate(sheet: &'a Sheet, import: &Import, frame: Frame) -> Result<Self> {
        let mut columns = Self { sheet, frame, by_role: HashMap::new(), fallbacks: Vec::new() };
        for (role, name) in &import.columns {
            let column = find(&sheet.headings, name).ok_or_else(|| {
                let all = sheet.headings.iter().join(", ");
                Error::Input(format!("--column names `{name}`, but the columns are {all}"))
            })?;
            columns.by_role.entry(*role).or_default().push(column);
        }
        if !columns.has(Role::Position) {
            columns.recognise_positions()?;
        }
        Ok(columns)
    }

    pub fn of(&self, role: Role) -> &[usize] {
        self.by_role.get(&role).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, role: Role) -> bool {
        !self.of(role).is_empty()
    }

    /// Every column in use with its role, in the file's order.
    pub fn taken(&self) -> Vec<(usize, Role)> {
        let roles = self.by_role.iter().filter(|(role, _)| **role != Role::Ignore);
        let pairs = roles.flat_map(|(&role, columns)| columns.iter().map(move |&it| (it, role)));
        pairs.sorted_by_key(|&(column, role)| (column, role as u8)).collect()
    }

    /// Whether a column has a role other than being ignored.
    pub fn is_read(&self, column: usize) -> bool {
        self.by_role
            .iter()
            .any(|(&role, columns)| role != Role::Ignore && columns.contains(&column))
    }

    pub fn heading(&self, column: usize) -> &'a Heading {
        &self.sheet.headings[column]
    }

    /// Names the unused columns that look as if they held `role`, and says how to take one.
    pub fn hint(&self, role: Role) -> Option<String> {
        let measures = |column, meaning| {
            self.heading(column).resembles(meaning) && self.sheet.mostly(column, looks_numeric)
        };
        let resembles = |&(column, heading): &(usize, &Heading)| match role {
            Role::Id => heading.name.ends_with("id") && self.sheet.values(column).next().is_some(),
            Role::Radius => measures(column, Meaning::Radius),
            Role::Fov => measures(column, Meaning::Fov),
            Role::Lifetime => measures(column, Meaning::Lifetime) && !heading.is_charge(),
            Role::Bearings | Role::Orientations => {
                heading.resembles(Meaning::Direction)
                    && self.sheet.mostly(column, looks_like_direction)
                    || self.sheet.mostly(column, starts_with_compass_point)
            }
            _ => false,
        };
        let alike = self.free().map(|column| (column, self.heading(column))).filter(resembles);
        let alike = alike.map(|(_, heading)| heading).take(MOST_HINTS).collect_vec();
        let flag = role.flag_for(alike.first()?);
        Some(format!("{} may hold it, as in {flag}", alike.iter().join(" or ")))
    }

    /// The columns without a role.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        let is_taken = |column: &usize| self.by_role.values().flatten().contains(column);
        (0..self.sheet.headings.len()).filter(move |column| !is_taken(column))
    }

    /// The free columns with a meaning, surest first. An unusual heading needs fitting values too.
    fn ranked(&self, meaning: Meaning) -> Vec<(Likeness, usize)> {
        let fits = |text: &str| match meaning {
            Meaning::Label => true,
            Meaning::Position => pair(text).is_some(),
            Meaning::X | Meaning::Y | Meaning::Longitude | Meaning::Latitude => is_coordinate(text),
            Meaning::MinRadius | Meaning::HeadingError => looks_numeric(text),
            _ => looks_like_direction(text),
        };
        let ranked = self.free().filter_map(|column| {
            let (own, likeness) = self.heading(column).meaning?;
            let is_sure = likeness < Likeness::Rare;
            (own == meaning && (is_sure || self.sheet.mostly(column, fits)))
                .then_some((likeness, column))
        });
        ranked.sorted().collect()
    }

    /// Those of [`Self::ranked`] that are as sure as the first.
    fn candidates(&self, meaning: Meaning) -> Vec<usize> {
        surest(&self.ranked(meaning))
    }

    /// Gives a role that the user has not stated to `found`, unless they disagree about a camera.
    fn take(&mut self, role: Role, found: Vec<usize>) -> Result<()> {
        if !self.has(role) {
            self.check_agreement(role, &found)?;
            self.by_role.insert(role, found);
        }
        Ok(())
    }

    fn check_agreement(&self, role: Role, found: &[usize]) -> Result<()> {
        let agree =
            |row: &Row| found.iter().filter_map(|&it| row.value(it)).map(|it| &it.text).all_equal();
        if self.sheet.rows.iter().all(agree) {
            return Ok(());
        }
        let (names, role) =
            (found.iter().map(|&it| self.heading(it)).join(" and "), keyword::of(&role));
        Err(Error::Input(format!(
            "columns {names} could each be the {role}; choose with --column {role}=NAME"
        )))
    }
}

/// The columns that are as sure as the first. All usual names are equally so.
fn surest(ranked: &[(Likeness, usize)]) -> Vec<usize> {
    let grade = |(likeness, _): &(Likeness, usize)| std::mem::discriminant(likeness);
    let surest = ranked.chunk_by(|a, b| grade(a) == grade(b)).next().unwrap_or_default();
    surest.iter().map(|&(_, column)| column).collect()
}
