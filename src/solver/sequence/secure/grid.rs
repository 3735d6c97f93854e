//! Every sector's top and bottom on a grid of vertical lines.
//!
//! A convex shape's top is concave and its bottom convex. So if one shape's top is no lower than
//! another's bottom on two neighbouring lines, the same holds everywhere between them.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::geometry::{Convex, Footprint, Point, Span};
use crate::network::{Belt, PerSector, SectorIx};
use crate::run::{Deadline, Outcome};
use crate::solver::plan::Plan;
use crate::solver::tuning::secure::{EXTRA_LINES, LINES_PER_SECTOR, MOST_LINES};

/// The index of a line, from 0 at the left side.
pub(super) type Line = usize;
/// The index of a [`Shape`].
pub(super) type ShapeIx = usize;

/// What a shape covers of a line, in depths of the belt.
#[derive(Clone, Copy)]
pub(super) struct Section {
    pub bottom: f32,
    pub top: f32,
}

impl Section {
    pub fn meets(self, other: Self) -> bool {
        self.bottom <= other.top && other.bottom <= self.top
    }
}

/// A sector, or a convex part of one that is not convex.
pub(super) struct Shape {
    pub sector: SectorIx,
    /// The first and the last line that it meets.
    pub first: Line,
    pub last: Line,
    start: usize,
}

pub(super) struct Grid {
    /// The line of the right side.
    pub last_line: Line,
    /// The belt's depth, in which sections count.
    pub depth: f64,
    pub shapes: Vec<Shape>,
    pub shapes_of: PerSector<std::ops::Range<ShapeIx>>,
    sections: Vec<Section>,
}

impl Grid {
    /// Evenly spaced lines, and more where an overlap of the `known` barriers falls between two.
    pub fn new(belt: &Belt, known: &Plan, deadline: &Deadline) -> Outcome<Self> {
        let (network, region) = (&belt.network, belt.instance.region());
        let xs = lines(belt, known);
        let (mut shapes, mut shapes_of, mut sections) = (Vec::new(), PerSector::new(), Vec::new());
        for sector in network.sectors() {
            deadline.check_sometimes(sector.index())?;
            let (own, piece) = (shapes.len(), footprint(belt, sector));
            for convex in Convex::within(&piece.sector(), region.tolerance()) {
                let from = xs.partition_point(|&x| x < convex.bounds.x.from);
                let near = (from..).zip(&xs[from..]).take_while(|&(_, &x)| x <= convex.bounds.x.to);
                let mut cuts = (near.map(|(line, &x)| Some((line, convex.section(x, region)?))))
                    .skip_while(Option::is_none)
                    .map_while(std::convert::identity)
                    .peekable();
                let is_of_piece =
                    |(line, y): &&(Line, Span)| piece.faces(Point::new(xs[*line], y.middle()));
                let Some(&(first, _)) = cuts.peek().filter(is_of_piece) else { continue };
                let (start, depths) = (sections.len(), |y: f64| (y / region.height) as f32);
                sections.extend(
                    cuts.map(|(_, y)| Section { bottom: depths(y.from), top: depths(y.to) }),
                );
                shapes.push(Shape {
                    sector,
                    first,
                    last: first + sections.len() - start - 1,
                    start,
                });
            }
            shapes_of.push(own..shapes.len());
        }
        Ok(Self { last_line: xs.len() - 1, depth: region.height, shapes, shapes_of, sections })
    }

    /// A shape's sections on some of its lines.
    pub fn sections(&self, shape: ShapeIx, lines: RangeInclusive<Line>) -> &[Section] {
        let Shape { first, start, .. } = self.shapes[shape];
        &self.sections[start + lines.start() - first..=start + lines.end() - first]
    }

    /// The height of each sector's middle.
    pub fn middles(&self) -> PerSector<f32> {
        let middle = |shapes: &std::ops::Range<ShapeIx>| {
            let lines = |shape: ShapeIx| self.shapes[shape].first..=self.shapes[shape].last;
            let sections = shapes.clone().flat_map(|shape| self.sections(shape, lines(shape)));
            let (sum, count) = sections.fold((0.0, 0.0), |(sum, count), section| {
                (sum + section.bottom.midpoint(section.top), count + 1.0)
            });
            sum / f32::max(count, 1.0)
        };
        self.shapes_of.iter().map(middle).collect()
    }

    pub fn section(&self, shape: ShapeIx, line: Line) -> Section {
        self.sections(shape, line..=line)[0]
    }
}

/// The piece of its view that a vertex stands for. The pieces of one view are numbered in order.
fn footprint(belt: &Belt, sector: SectorIx) -> Footprint {
    let ((sensor, heading), region) = (belt.view(sector), belt.instance.region());
    let earlier = belt.network.sectors_of(belt.network.owner[sector]).take_while(|&it| it < sector);
    let piece = earlier.filter(|&it| belt.orientations[it] == belt.orientations[sector]).count();
    let view = belt.instance.optics(sensor).sector(heading);
    Footprint::pieces(view, region).nth(piece).unwrap_or_else(|| Footprint::new(view, region))
}

fn lines(belt: &Belt, known: &Plan) -> Vec<f64> {
    let (network, region) = (&belt.network, belt.instance.region());
    let lengths =
        network.span.iter().map(|span| span.length()).filter(|&length| length > 0.0).collect_vec();
    let total: f64 = lengths.iter().sum();
    let typical = total / lengths.len() as f64;
    let steps = (LINES_PER_SECTOR * region.width / typical).ceil().max(1.0);
    let steps = steps.min(MOST_LINES);
    let mut xs =
        (0..=steps as usize).map(|step| region.width * (step as f64 / steps)).collect_vec();

    let links = known.routes.iter().flat_map(|route| route.chain.iter().copied().tuple_windows());
    for (a, b) in links.unique() {
        let shared = Footprint::shared_stretch(&footprint(belt, a), &footprint(belt, b));
        if shared.from <= shared.to && shared.length() < region.width / steps {
            xs.push(shared.middle().clamp(0.0, region.width));
        }
    }
    xs.truncate(steps as usize + 1 + EXTRA_LINES);
    xs.sort_by(f64::total_cmp);
    xs.dedup();
    xs
}
