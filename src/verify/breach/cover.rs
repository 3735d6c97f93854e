//! What one shift covers, a vertical line at a time.

use itertools::Itertools;
use smallvec::SmallVec;

use crate::geometry::{Convex, Patience, Region, Span};
use crate::problem::{Activation, Instance};

/// Sectors grow by this many length tolerances. Two that count as touching then truly overlap, and
/// every sector is thicker than a step across a landmark.
const MARGIN: f64 = 4.0;

/// Intervals of one vertical line. They are few, and a long belt has millions of lines.
pub(super) type Gaps = SmallVec<[Span; 5]>;

pub(super) struct Cover {
    pub region: Region,
    /// By their left ends.
    shapes: Vec<Convex>,
    /// The furthest right end among the shapes up to each.
    reach: Vec<f64>,
}

impl Cover {
    pub fn new(instance: &Instance, on: &[Activation]) -> Self {
        let (region, views) = (instance.region(), on.iter().filter_map(|on| instance.view(on)));
        let shapes = views
            .flat_map(|(sensor, heading)| {
                Convex::parts(&instance.optics(sensor).sector(heading), MARGIN * region.tolerance())
            })
            .sorted_by(|a, b| a.bounds.x.from.total_cmp(&b.bounds.x.from))
            .collect_vec();
        let furthest = |reach: &mut f64, shape: &Convex| {
            *reach = reach.max(shape.bounds.x.to);
            Some(*reach)
        };
        Self { region, reach: shapes.iter().scan(f64::NEG_INFINITY, furthest).collect(), shapes }
    }

    /// The indices of the shapes that may meet a stretch of the belt.
    fn near(&self, Span { from, to }: Span) -> std::ops::Range<usize> {
        let end = self.shapes.partition_point(|shape| shape.bounds.x.from <= to);
        self.reach[..end].partition_point(|&reach| reach < from)..end
    }

    /// The uncovered intervals of the vertical line at `x`, from the bottom up.
    pub fn gaps(&self, x: f64) -> Gaps {
        let shapes = &self.shapes[self.near(Span::around(x, 0.0))];
        let shapes = shapes.iter().filter(|shape| x <= shape.bounds.x.to);
        let mut spans: Gaps = shapes.flat_map(|shape| shape.sections(x, self.region)).collect();
        spans.sort_unstable_by(|a, b| a.from.total_cmp(&b.from));
        spans.push(Span::around(self.region.height, 0.0));
        let mut covered_to = 0.0_f64;
        spans.retain(|span| {
            let below = Span { from: covered_to, to: span.from };
            (covered_to, *span) = (covered_to.max(span.to), below);
            below.from < below.to
        });
        spans
    }

    /// Every `x` at which a gap can begin, end, split or merge, and the two sides.
    pub fn landmarks<P: Patience>(&self, patience: &P) -> Result<Vec<f64>, P::Stop> {
        let mut xs = vec![0.0, self.region.width];
        for (index, shape) in self.shapes.iter().enumerate() {
            patience.check_now_and_then(index)?;
            let earlier = &self.shapes[self.near(shape.bounds.x).start..index];
            let crossings = earlier.iter().flat_map(|other| shape.crossings(other));
            xs.extend(shape.landmarks(self.region).chain(crossings).map(|point| point.x));
        }
        Ok(self.in_order(xs))
    }

    /// Every `x` at which an outline of ours crosses one of `other`'s.
    pub fn crossings<P: Patience>(&self, other: &Self, patience: &P) -> Result<Vec<f64>, P::Stop> {
        let mut xs = Vec::new();
        for (index, ours) in self.shapes.iter().enumerate() {
            patience.check_now_and_then(index)?;
            let near = other.shapes[other.near(ours.bounds.x)].iter();
            xs.extend(near.flat_map(|theirs| ours.crossings(theirs)).map(|point| point.x));
        }
        Ok(xs)
    }

    /// Those of `xs` that lie on the belt, ascending and each once.
    pub fn in_order(&self, mut xs: Vec<f64>) -> Vec<f64> {
        xs.retain(|x| (0.0..=self.region.width).contains(x));
        xs.sort_unstable_by(f64::total_cmp);
        xs.dedup_by(|later, earlier| *later - *earlier < self.region.tolerance() / 4.0);
        xs
    }
}
