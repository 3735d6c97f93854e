//! Sites: bent belts and perimeters, with obstacles (`models/sites.md`).

mod annulus;
mod area;
mod assembly;
mod cell;
mod check;
mod clipping;
mod frames;
mod gaps;
mod links;
mod obstacle;
mod outline;
mod penumbra;
mod piece;
mod shape;
mod sight;
mod tiles;
mod way;
mod wedge;

use std::sync::{Arc, OnceLock};

use self::area::Area;
pub(super) use self::assembly::Reach;
pub use self::check::InvalidSite;
pub(crate) use self::gaps::Ambush;
use self::links::Links;
pub use self::obstacle::{Blocks, Obstacle};
pub(crate) use self::outline::Patch;
pub(super) use self::outline::outline;
pub(super) use self::piece::{Parities, Piece};
use self::shape::Shape;
use self::sight::Wall;
use super::index::BoxIndex;
use super::{Bounds, Endless, Point, Sector};

/// Lengths in tolerances. Each has to exceed what the ones before it add up to.
mod margin {
    /// How far views keep from a wall, so that rounding opens no crack between two shadows.
    pub const WALL: f64 = 0.0625;
    /// What the solver adds to a view, so that touching survives rounding.
    pub const VIEW: f64 = 1.0;
    /// What the verifier adds, so that whatever touches for the solver overlaps for it.
    pub const VERIFIED_VIEW: f64 = 2.5;
    /// How far views keep from what blocks only sight, so that an intruder can walk inside it.
    pub const HEDGE: f64 = 4.0;
    /// What is added to an obstacle that blocks passage, so that the views which it ends touch it.
    pub const LINK: f64 = 8.0;
    pub const VERIFIED_LINK: f64 = 10.0;
    /// The room that a camera needs beside a wall, and the entry and the exit beside each other.
    pub const CLEARANCE: f64 = 16.0;
}

/// The ground between an entry, where intruders start, and an exit that they want to reach.
///
/// Two open lines that run the same way bound a belt. Two closed lines, one inside the other, bound
/// a perimeter. A site is valid by construction, and cheap to clone.
#[derive(Clone, Debug)]
pub struct Site(pub(super) Arc<Plan>);

/// A site as it was given, and as the tests need it.
#[derive(Debug)]
pub(super) struct Plan {
    entry: Vec<Point>,
    exit: Vec<Point>,
    obstacles: Vec<Obstacle>,
    bounds: Bounds,
    tolerance: f64,
    area: Area,
    /// The convex parts of the obstacles, each with its obstacle.
    tiles: BoxIndex<(Vec<Point>, usize)>,
    /// The edges of the obstacles that block sight.
    walls: BoxIndex<Wall>,
    links: Links,
    walkable: OnceLock<clipping::Shapes>,
}

impl Plan {
    fn size(&self) -> f64 {
        self.bounds.size()
    }
}

impl PartialEq for Site {
    fn eq(&self, other: &Self) -> bool {
        (self.entry(), self.exit(), self.obstacles())
            == (other.entry(), other.exit(), other.obstacles())
    }
}

impl Site {
    /// The one length tolerance, as a share of the longer side of the box round the area. Far from
    /// the origin, it also grows with what the coordinates lose in precision.
    pub const RELATIVE_TOLERANCE: f64 = 1e-10;

    /// Checks the lines, the obstacles and the [limits](crate::limits). A closed line ends with its
    /// first point.
    pub fn new(
        entry: Vec<Point>,
        exit: Vec<Point>,
        obstacles: Vec<Obstacle>,
    ) -> Result<Self, InvalidSite> {
        check::numbers(&entry, &exit, &obstacles)?;
        let bounds @ Bounds { x, y } = Bounds::of(&entry).join(Bounds::of(&exit));
        let furthest = [x.from, x.to, y.from, y.to].into_iter().map(f64::abs).fold(0.0, f64::max);
        let least = crate::limits::LENGTH.recip();
        let tolerance = Self::RELATIVE_TOLERANCE * bounds.size().max(least) + 1e-14 * furthest;
        let area = check::area(&entry, &exit, margin::CLEARANCE * tolerance)?;

        let mut tiles = Vec::new();
        for (index, obstacle) in obstacles.iter().enumerate() {
            tiles.extend(check::tiles_of(index, obstacle)?.into_iter().map(|tile| (tile, index)));
        }
        let solid = tiles.iter().filter(|(_, index)| obstacles[*index].blocks.passage());
        let links = Links::new(solid.map(|(tile, index)| (&tile[..], *index)), &area, tolerance)
            .map_err(|index| {
                let fault = "it closes the way from the entry to the exit, alone or with those that \
                    it touches, so no camera is needed and no lifetime exists; leave an opening, or \
                    let it block only sight";
                InvalidSite::of_obstacle(index, fault)
            })?;
        let opaque = obstacles.iter().filter(|obstacle| obstacle.blocks.sight());
        let walls = BoxIndex::new(opaque.flat_map(|obstacle| {
            let is_solid = obstacle.blocks.passage();
            obstacle.edges().map(move |ends| (Bounds::of(&ends), Wall { ends, is_solid }))
        }));
        let tiles = BoxIndex::new(tiles.into_iter().map(|tile| (Bounds::of(&tile.0), tile)));
        let walkable = OnceLock::new();
        let plan =
            Plan { entry, exit, obstacles, bounds, tolerance, area, tiles, walls, links, walkable };
        Ok(Self(Arc::new(plan)))
    }

    /// The line on which intruders start.
    pub fn entry(&self) -> &[Point] {
        &self.0.entry
    }

    /// The line that they want to reach.
    pub fn exit(&self) -> &[Point] {
        &self.0.exit
    }

    /// The obstacles, in the order given.
    pub fn obstacles(&self) -> &[Obstacle] {
        &self.0.obstacles
    }

    /// Whether the two lines are closed, so that a barrier has to go all round.
    pub fn is_perimeter(&self) -> bool {
        self.period().is_some()
    }

    /// The length of one turn of a perimeter, in the unit of [`Site::position`].
    pub(crate) fn period(&self) -> Option<f64> {
        self.0.area.period()
    }

    /// About how far along the area a point lies.
    pub(crate) fn position(&self, point: Point) -> f64 {
        let position = self.0.area.position(point, None);
        self.period().map_or(position, |period| position.rem_euclid(period))
    }

    pub(super) fn tolerance(&self) -> f64 {
        self.0.tolerance
    }

    /// The box round the area.
    pub(crate) fn bounds(&self) -> Bounds {
        self.0.bounds
    }

    /// The closed line round a belt, or the two of a perimeter. Each ends with its first point.
    pub(crate) fn boundary(&self) -> Vec<Vec<Point>> {
        self.0.area.rings.iter().map(|ring| [ring, &ring[..1]].concat()).collect()
    }

    /// Whether `point` lies in the area.
    #[cfg(feature = "report")]
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.0.area.contains(point)
    }

    /// The first obstacle that blocks sight and has `point` in it or on it.
    pub(crate) fn hiding(&self, point: Point) -> Option<usize> {
        let clearance = margin::CLEARANCE * self.0.tolerance;
        let near = self.0.tiles.meeting(Bounds::around(point, 2.0 * clearance));
        near.filter(|(_, index)| self.obstacles()[*index].blocks.sight())
            .filter(|(tile, _)| Shape::around(tile, clearance).contains(point))
            .map(|&(_, index)| index)
            .min()
    }

    /// Whether no wall crosses the line between two points. It allows for no rounding, so it is only a guide.
    pub(crate) fn is_in_sight(&self, from: Point, to: Point) -> bool {
        let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        };
        let mut near = self.0.walls.meeting(Bounds::of(&[from, to]));
        !near.any(|wall| parts(wall.ends, [from, to]) && parts([from, to], wall.ends))
    }

    /// Whether `sector` sees any of the area.
    pub(crate) fn reaches(&self, sector: &Sector) -> bool {
        let Ok(view) = self.0.whole_view(sector, &Endless);
        view.cell_count() > 0
    }
}
