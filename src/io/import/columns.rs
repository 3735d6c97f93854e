//! What each column holds.

use std::collections::HashMap;

use itertools::Itertools;
use serde::Serialize;

use super::Import;
use super::geojson::{LATITUDE, LONGITUDE};
use super::headings::{
    AMBIGUOUS, BEARINGS, DEGREES, DIRECTIONS, HALF_VIEWS, IDS, LABELS, LATITUDES, LIFETIMES,
    LONGITUDES, RADII, VIEWS, XS, YS, key, rank,
};
use crate::{Error, Result, keyword};

/// What a column can be taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Role {
    /// The camera's name.
    Id,
    /// Its `x`, or on a map its longitude.
    #[cfg_attr(feature = "cli", value(alias = "lon"))]
    X,
    /// Its `y`, or on a map its latitude.
    #[cfg_attr(feature = "cli", value(alias = "lat"))]
    Y,
    /// How far it sees.
    Radius,
    /// The full opening of its view.
    Fov,
    /// Half the opening of its view.
    HalfAngle,
    /// Its directions, counter-clockwise from +x.
    Orientations,
    /// Its directions, clockwise from north, which in a plane is +y.
    Bearings,
    /// How long its battery lasts.
    Lifetime,
    /// Nothing.
    Ignore,
}

/// Whether a line says where the cameras are: a header that names both coordinates, or a first row
/// of data in a file whose columns the user has given by number.
pub(super) fn locate_cameras(fields: &[String], import: &Import) -> bool {
    [(Role::X, [XS, LONGITUDES]), (Role::Y, [YS, LATITUDES])].into_iter().all(|(role, lists)| {
        match import.columns.iter().find(|(stated, _)| *stated == role) {
            Some((_, name)) if name.parse::<usize>().is_ok() => find(fields, name)
                .is_some_and(|column| !fields[column].trim().contains([' ', ';', '\t'])),
            Some((_, name)) => find(fields, name).is_some(),
            None => fields
                .iter()
                .any(|field| lists.iter().any(|list| rank(list, &key(field).0).is_some())),
        }
    })
}

/// The column that the user means by a heading or a number.
fn find(headings: &[String], name: &str) -> Option<usize> {
    (headings.iter().position(|heading| heading.trim() == name))
        .or_else(|| {
            headings.iter().position(|heading| heading.trim().to_lowercase() == name.to_lowercase())
        })
        .or_else(|| {
            name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < headings.len())
        })
}

/// The columns of each role, in order of precedence.
pub(super) struct Columns {
    by_role: HashMap<Role, Vec<usize>>,
    /// Whether the id column was chosen for its heading's likeness to a label.
    pub id_is_label: bool,
}

impl Columns {
    pub fn new(headings: &[String], import: &Import) -> Result<Self> {
        let mut by_role: HashMap<_, Vec<_>> = HashMap::new();
        for (role, name) in &import.columns {
            let column = find(headings, name).ok_or_else(|| {
                Error::Input(format!(
                    "--column names `{name}`, but the columns are {}",
                    headings.join(", ")
                ))
            })?;
            by_role.entry(*role).or_default().push(column);
        }
        let mut columns = Self { by_role, id_is_label: false };
        columns.recognise(headings, import.is_map())?;
        columns.check_units(headings, import.is_map())?;
        Ok(columns)
    }

    pub fn of(&self, role: Role) -> &[usize] {
        self.by_role.get(&role).map_or(&[], Vec::as_slice)
    }

    pub fn role_of(&self, column: usize) -> Option<Role> {
        self.by_role.iter().find(|(_, columns)| columns.contains(&column)).map(|(&role, _)| role)
    }

    pub fn forget(&mut self, role: Role) {
        self.by_role.remove(&role);
    }

    /// Gives the roles that the user has not to the columns with the usual headings.
    fn recognise(&mut self, headings: &[String], is_map: bool) -> Result<()> {
        let free = (0..headings.len()).filter(|&column| self.role_of(column).is_none());
        let free = free.map(|column| (column, key(&headings[column]).0)).collect_vec();
        let matching = |list: &str| {
            let ranked = free.iter().filter_map(|(column, key)| Some((rank(list, key)?, *column)));
            ranked.sorted().map(|(_, column)| column).collect_vec()
        };
        let first_of = |lists: &[&str]| {
            lists
                .iter()
                .map(|list| matching(list))
                .find(|found| !found.is_empty())
                .unwrap_or_default()
        };
        let ask = |column: usize, doubt: &str, roles: &str| {
            let heading = &headings[column];
            let options =
                roles.split(' ').map(|role| format!("--column {role}={heading}")).join(" or ");
            Err(Error::Input(format!(
                "column `{heading}` is ambiguous: {doubt}; say which with {options}"
            )))
        };

        let direction = if is_map { Role::Bearings } else { Role::Orientations };
        if let Some(&column) = matching(AMBIGUOUS).first() {
            let roles = if is_map {
                "fov half-angle bearings ignore"
            } else {
                "fov half-angle orientations ignore"
            };
            return ask(column, "it may be the full view, half the view or a heading", roles);
        }
        let has_directions =
            [Role::Orientations, Role::Bearings].iter().any(|role| self.by_role.contains_key(role));
        if let Some(&column) = matching(BEARINGS).first().filter(|_| !is_map && !has_directions) {
            return ask(
                column,
                "it may run clockwise from +y or counter-clockwise from +x",
                "bearings orientations",
            );
        }
        if is_map && self.by_role.contains_key(&Role::Orientations) {
            return Err(Error::input(
                "on a map, directions are bearings; use --column bearings=...",
            ));
        }

        let [point_lon, point_lat] = [LONGITUDE, LATITUDE].map(|heading| key(heading).0);
        let has_view =
            [Role::Fov, Role::HalfAngle].iter().any(|role| self.by_role.contains_key(role));
        let unless = |is_given: bool, found: Vec<usize>| if is_given { Vec::new() } else { found };
        self.id_is_label = !self.by_role.contains_key(&Role::Id) && matching(IDS).is_empty();
        let found = [
            (Role::Id, first_of(&[IDS, LABELS]).into_iter().take(1).collect()),
            (Role::X, if is_map { first_of(&[&point_lon, LONGITUDES, XS]) } else { matching(XS) }),
            (Role::Y, if is_map { first_of(&[&point_lat, LATITUDES, YS]) } else { matching(YS) }),
            (Role::Radius, matching(RADII)),
            (Role::Fov, unless(has_view, matching(VIEWS))),
            (Role::HalfAngle, unless(has_view, matching(HALF_VIEWS))),
            (
                direction,
                unless(has_directions, [matching(DIRECTIONS), matching(BEARINGS)].concat()),
            ),
            (Role::Lifetime, matching(LIFETIMES)),
        ];
        for (role, found) in found.into_iter().filter(|(_, found)| !found.is_empty()) {
            // OpenStreetMap has two tags for a camera's direction, and GeoJSON one spelling per feature.
            let is_tag = |&column: &usize| {
                ["cameradirection", "direction"].contains(&key(&headings[column]).0.as_str())
            };
            if !self.by_role.contains_key(&role) && found.len() > 1 && !found.iter().all(is_tag) {
                let (names, role) = (
                    found.iter().map(|&column| &headings[column]).join("` and `"),
                    keyword::of(&role),
                );
                return Err(Error::Input(format!(
                    "columns `{names}` could each be the {role}; choose with --column {role}=NAME"
                )));
            }
            self.by_role.entry(role).or_insert(found);
        }
        if self.of(Role::X).is_empty() || self.of(Role::Y).is_empty() {
            return Err(Error::input(
                "the positions are longitudes and latitudes; use --belt and --depth, not --region",
            ));
        }
        Ok(())
    }

    /// Refuses headings whose units the importer would misread.
    fn check_units(&self, headings: &[String], is_map: bool) -> Result<()> {
        let units = |roles: &[Role]| {
            let columns = roles.iter().flat_map(|&role| self.of(role));
            columns
                .filter_map(|&column| Some((&headings[column], key(&headings[column]).1?)))
                .collect_vec()
        };
        let wrong = |heading: &String, wanted: &str| {
            Err(Error::Input(format!("column `{heading}` must be in {wanted}; convert it")))
        };
        let angles = units(&[Role::Fov, Role::HalfAngle, Role::Orientations, Role::Bearings]);
        if let Some((heading, _)) = angles.iter().find(|(_, unit)| rank(DEGREES, unit).is_none()) {
            return wrong(heading, "degrees");
        }
        let lengths =
            units(if is_map { &[Role::Radius] } else { &[Role::X, Role::Y, Role::Radius] });
        let symbol = |unit: &str| {
            if unit.starts_with("met") { "m".to_owned() } else { unit.replace("feet", "ft") }
        };
        let common = lengths
            .first()
            .filter(|_| !is_map)
            .map_or_else(|| "m".into(), |(_, unit)| symbol(unit));
        match lengths.iter().find(|(_, unit)| symbol(unit) != common) {
            Some((heading, _)) => wrong(heading, &common),
            None => Ok(()),
        }
    }
}

impl Role {
    pub(super) fn meaning(self, is_map: bool) -> &'static str {
        match self {
            Self::Id => "the id",
            Self::X if is_map => "the longitude",
            Self::Y if is_map => "the latitude",
            Self::X => "x",
            Self::Y => "y",
            Self::Radius => "the radius",
            Self::Fov => "the full field of view, in degrees",
            Self::HalfAngle => "half the field of view, in degrees",
            Self::Orientations => "orientations, in degrees counter-clockwise from +x",
            Self::Bearings => "bearings, in degrees clockwise from north",
            Self::Lifetime => "the lifetime",
            Self::Ignore => "nothing",
        }
    }
}
