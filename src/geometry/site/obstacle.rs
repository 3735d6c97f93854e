//! Things that stand on a site.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::geometry::Point;

/// What an obstacle stops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Blocks {
    /// Views, as a wood does.
    Sight,
    /// Intruders, as a lake does.
    Passage,
    /// Both, as a building does.
    #[default]
    Both,
}

impl Blocks {
    /// Whether no camera sees through the obstacle.
    pub fn sight(self) -> bool {
        self != Self::Passage
    }

    /// Whether no intruder gets through the obstacle.
    pub fn passage(self) -> bool {
        self != Self::Sight
    }
}

/// An outline with all that it encloses, or a line. [`Site::new`](super::Site::new) checks the values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle {
    /// The outline, in either direction, or the line.
    pub points: Vec<Point>,
    /// Outlines inside the outline that are no part of the obstacle, such as courtyards.
    pub holes: Vec<Vec<Point>>,
    /// Whether the last point joins the first, and what lies inside belongs to the obstacle.
    pub is_outline: bool,
    /// What it stops.
    pub blocks: Blocks,
}

impl Obstacle {
    /// A building, a wood or a lake.
    pub fn outline(points: Vec<Point>, blocks: Blocks) -> Self {
        Self { points, holes: Vec::new(), is_outline: true, blocks }
    }

    /// A wall, a hedge or a fence.
    pub fn line(points: Vec<Point>, blocks: Blocks) -> Self {
        Self { points, holes: Vec::new(), is_outline: false, blocks }
    }

    /// The same outline, with courtyards.
    #[must_use]
    pub fn with_holes(self, holes: Vec<Vec<Point>>) -> Self {
        Self { holes, ..self }
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &Vec<Point>> {
        std::iter::once(&self.points).chain(&self.holes)
    }

    /// The straight stretches of its lines, but for those of no length.
    pub(super) fn edges(&self) -> impl Iterator<Item = [Point; 2]> {
        let edges = self.lines().flat_map(|line| {
            let closed = line.iter().chain(line.first().filter(|_| self.is_outline));
            closed.tuple_windows().map(|(&from, &to)| [from, to])
        });
        edges.filter(|[from, to]| (*to - *from).length() > 0.0)
    }
}
