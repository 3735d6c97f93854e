//! The columns that say where the cameras are.

use itertools::Itertools;

use super::Columns;
use crate::error::{Error, Result};
use crate::io::import::Role;
use crate::io::import::belt::Frame;
use crate::io::import::headings::{Likeness, Meaning};
use crate::io::import::values::position::{is_beyond_degrees, is_evident_pair};

impl Columns<'_> {
    /// On a map: longitude and latitude, else x and y, else one cell with both, whichever first holds
    /// degrees. Elsewhere x and y, else one cell.
    pub(super) fn recognise_positions(&mut self) -> Result<()> {
        let is_map = self.frame == Frame::Map;
        let x = self.axis(Role::X, Meaning::Longitude, Meaning::X);
        let y = self.axis(Role::Y, Meaning::Latitude, Meaning::Y);
        let axes = x.zip(y);
        if let Some((x, y)) =
            axes.clone().filter(|(x, y)| !self.is_off_map(x[0]) || !self.is_off_map(y[0]))
        {
            self.take(Role::X, x)?;
            return self.take(Role::Y, y);
        }
        let is_stated = self.has(Role::X) || self.has(Role::Y);
        match (axes, self.position_cell().filter(|_| !is_stated)) {
            (_, Some(cell)) if !self.is_off_map(cell) => self.take(Role::Position, vec![cell]),
            (Some((x, y)), _) => {
                Err(not_degrees(&format!("{} and {}", self.heading(x[0]), self.heading(y[0]))))
            }
            (_, Some(cell)) => Err(not_degrees(&self.heading(cell).to_string())),
            _ if !is_map && !self.ranked(Meaning::Latitude).is_empty() => {
                Err(Error::input(format_args!(
                    "the positions are longitudes and latitudes, which need --belt or --protect in degrees; {}, \
                     or if they are not, name them with --column x= and --column y=",
                    self.frame.how_to_be_offered_a_belt()
                )))
            }
            _ => Err(Error::input(format_args!(
                "has no points, and no columns that name the two coordinates (it has {:.500}); say \
                 which hold them, as in --column x=2 --column y=3, or --column position=2",
                self.sheet.headings.iter().join(", ")
            ))),
        }
    }

    /// The columns for one coordinate, if there are any.
    fn axis(&self, role: Role, geographic: Meaning, planar: Meaning) -> Option<Vec<usize>> {
        let lists = if self.has(role) {
            vec![self.of(role).to_vec()]
        } else if self.frame == Frame::Map {
            vec![self.candidates(geographic), self.candidates(planar)]
        } else {
            vec![self.candidates(planar)]
        };
        let is_unusual =
            |column| self.heading(column).meaning.is_none_or(|it| it.1 >= Likeness::Rare);
        let lists = lists.into_iter().filter(|list| !list.is_empty());
        lists.min_by_key(|list| (self.is_off_map(list[0]), is_unusual(list[0])))
    }

    /// Whether degrees are wanted, and a column's numbers are too large to be any.
    fn is_off_map(&self, column: usize) -> bool {
        self.frame == Frame::Map && self.sheet.mostly(column, is_beyond_degrees)
    }

    fn position_cell(&self) -> Option<usize> {
        let is_evident = |&column: &usize| {
            self.heading(column).meaning.is_none() && self.sheet.mostly(column, is_evident_pair)
        };
        let named = self.candidates(Meaning::Position).first().copied();
        named.or_else(|| self.free().find(is_evident))
    }
}

fn not_degrees(columns: &str) -> Error {
    Error::Input(format!(
        "the positions under {columns} are no longitudes and latitudes; if they are projected, give \
         --belt or --protect in the same coordinates with --projected, or {}",
        Frame::Map.how_to_be_offered_a_belt()
    ))
}
