//! The ground within some distance of a set of lines.
//!
//! The work is done on a decimal grid of at least 10,000 steps to that distance. So the result is
//! the same on every platform and short in a file, and no later rounding can make it cross itself.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::IntOverlayOptions;
use i_overlay::core::simplify::Simplify;
use i_overlay::i_float::int::angle::Angle;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::mesh::int::arc::ArcOptions;
use i_overlay::mesh::int::stroke::offset::IntStrokeOffset;
use i_overlay::mesh::int::style::{IntLineCap, IntLineJoin, IntStrokeStyle};
use itertools::Itertools;

use crate::geometry::{Bounds, Point};

/// A 32nd of a turn. A chord of that angle falls short of its arc by half a per cent of the radius.
const ARC_STEP: Angle = Angle::from_bits(1 << 27);
/// An eighth of a turn. Sharper corners are blunted.
const SHARPEST_MITRE: Angle = Angle::from_bits(1 << 29);
/// Points this close together, as a share of the distance or of a shorter line, count as one.
const DETAIL: f64 = 0.005;
const POINTS_AT_ONCE: usize = 16;

/// Corners, with the ground on their left. The first is not repeated.
pub(super) type Ring = Vec<Point>;

type Contour = Vec<IntPoint<i64>>;
/// Each connected piece as its outline, and then its holes.
type Pieces = Vec<Vec<Contour>>;

pub(super) struct Buffer {
    pieces: Pieces,
    grid: Grid,
}

impl Buffer {
    /// With arcs round the corners. An open line's buffer ends square at its ends.
    pub fn rounded(line: &[Point], distance: f64) -> Self {
        let grid = Grid::new(Bounds::of(line), distance);
        let arcs = IntLineJoin::Round(ArcOptions { max_step: ARC_STEP, ..ArcOptions::default() });
        let style = IntStrokeStyle::new(grid.steps(2.0 * distance)).line_join(arcs);
        let mut path = grid.contour(&thinned(line, DETAIL * distance.min(Bounds::of(line).size())));
        if line.first() == line.last() {
            path.extend(path.get(1).copied());
        }
        Self { pieces: by_halves(&path, &style), grid }
    }

    /// With sharp corners, and reaching past the lines' ends.
    pub fn mitred(lines: &[&[Point]], distance: f64) -> Self {
        let bounds = lines.iter().map(|line| Bounds::of(line)).fold(Bounds::EMPTY, Bounds::join);
        let grid = Grid::new(bounds, distance);
        let style = IntStrokeStyle::new(grid.steps(2.0 * distance))
            .line_join(IntLineJoin::Miter(SHARPEST_MITRE))
            .start_cap(IntLineCap::Square)
            .end_cap(IntLineCap::Square);
        let paths = lines.iter().map(|line| grid.contour(line)).collect_vec();
        Self { pieces: stroke(&paths, &style), grid }
    }

    /// The same without holes, and so without the pieces that lay in those.
    pub fn filled(mut self) -> Self {
        self.pieces.iter_mut().for_each(|piece| piece.truncate(1));
        Self { pieces: union(&self.pieces), ..self }
    }

    /// Each piece's outline, followed by its holes. There are none if the distance or the lines are
    /// lost in rounding.
    pub fn rings(&self) -> Vec<Ring> {
        self.pieces.iter().flatten().map(|contour| self.grid.points(contour)).collect()
    }
}

/// In one go, the buffers of a ragged line's short legs would each cross all that are near.
fn by_halves(path: &[IntPoint<i64>], style: &IntStrokeStyle<i64>) -> Pieces {
    if path.len() <= POINTS_AT_ONCE {
        return stroke(&[path.to_vec()], style);
    }
    // The halves share a leg, so that each corner lies inside one of them.
    let middle = path.len() / 2;
    union(&[&path[..=middle], &path[middle - 1..]].map(|half| by_halves(half, style)).concat())
}

/// By the OGC's rules no ring touches itself: ground that is pinched off is a hole.
fn stroke(paths: &[Contour], style: &IntStrokeStyle<i64>) -> Pieces {
    paths.stroke_custom(style, false, IntOverlayOptions::ogc()).unwrap_or_default()
}

fn union(pieces: &Pieces) -> Pieces {
    pieces.simplify(FillRule::NonZero, IntOverlayOptions::ogc())
}

#[derive(Clone, Copy)]
struct Grid {
    steps_per_unit: f64,
}

impl Grid {
    /// Fine enough for `distance`, unless the coordinates have no digits left for that.
    fn new(Bounds { x, y }: Bounds, distance: f64) -> Self {
        let furthest =
            [x.from, x.to, y.from, y.to].into_iter().map(f64::abs).fold(distance, f64::max);
        let digits = |length: f64| libm::log10(length).floor();
        Self { steps_per_unit: libm::exp10((4.0 - digits(distance)).min(14.0 - digits(furthest))) }
    }

    fn steps(self, length: f64) -> i64 {
        (length * self.steps_per_unit).round() as i64
    }

    fn contour(self, line: &[Point]) -> Contour {
        line.iter().map(|it| IntPoint::new(self.steps(it.x), self.steps(it.y))).dedup().collect()
    }

    fn points(self, contour: &Contour) -> Vec<Point> {
        let length = |steps: i64| steps as f64 / self.steps_per_unit;
        contour.iter().map(|it| Point::new(length(it.x), length(it.y))).collect()
    }
}

/// The line without the points that lie within `least` of the one before or of its end.
fn thinned(line: &[Point], least: f64) -> Vec<Point> {
    let Some((&end, earlier)) = line.split_last() else { return Vec::new() };
    let is_near = |a: Point, b: Point| (a - b).length() < least;
    let mut points = earlier.to_vec();
    points.dedup_by(|next, kept| is_near(*next, *kept) || is_near(*next, end));
    points.push(end);
    points
}
