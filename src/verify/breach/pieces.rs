//! The connected pieces that one shift leaves uncovered.
//!
//! Vertical lines are laid just before and just after every landmark. Between landmarks the gaps keep
//! their order, so the k-th on one line joins the k-th on the next. Across a landmark, gaps join if
//! they share a `y`: that step is too short to pass through a sector.

use std::collections::BTreeSet;

use itertools::Itertools;
use smallvec::SmallVec;

use super::cover::{Cover, Gaps};
use crate::geometry::{Partition, Patience, Span};
use crate::problem::{Activation, Instance};

/// Names one piece of one shift.
pub(super) type Piece = usize;

pub(super) struct Pieces {
    cover: Cover,
    landmarks: Vec<f64>,
    lines: Vec<Line>,
    /// For each gap of each line, its piece.
    piece_of: Vec<Piece>,
    pub at_bottom: BTreeSet<Piece>,
    pub at_top: BTreeSet<Piece>,
}

struct Line {
    x: f64,
    gaps: Gaps,
    /// Where its gaps start in `piece_of`.
    first: usize,
}

/// An interval of a vertical line that two shifts both leave uncovered.
pub(super) struct Meeting {
    pub earlier: Piece,
    pub later: Piece,
    pub x: f64,
    pub y: Span,
}

impl Pieces {
    pub fn new<P: Patience>(
        instance: &Instance,
        on: &[Activation],
        patience: &P,
    ) -> Result<Self, P::Stop> {
        patience.check()?;
        let cover = Cover::new(instance, on);
        let (landmarks, region) = (cover.landmarks(patience)?, cover.region);
        let beside =
            landmarks.iter().flat_map(|x| [x - region.tolerance(), x + region.tolerance()]);
        let xs = cover.in_order(beside.collect());
        let (lines, piece_of, at_bottom, at_top) = Default::default();
        let mut pieces = Self { cover, landmarks, lines, piece_of, at_bottom, at_top };
        let mut joined = Partition::default();
        for (step, x) in xs.into_iter().enumerate() {
            patience.check_now_and_then(step)?;
            pieces.advance_to(x, &mut joined);
        }

        pieces.piece_of = joined.into_roots();
        let (mut at_bottom, mut at_top) = (Vec::new(), Vec::new());
        for Line { gaps, first, .. } in &pieces.lines {
            for (gap, &piece) in gaps.iter().zip(&pieces.piece_of[*first..]) {
                at_bottom.extend((gap.from == 0.0).then_some(piece));
                at_top.extend((gap.to == region.height).then_some(piece));
            }
        }
        [pieces.at_bottom, pieces.at_top] =
            [at_bottom, at_top].map(|all| all.into_iter().dedup().collect());
        Ok(pieces)
    }

    /// Lays the next line, and joins its gaps to those of the last.
    fn advance_to(&mut self, x: f64, joined: &mut Partition) {
        let (gaps, first) = (self.cover.gaps(x), joined.member_count());
        let joins: SmallVec<[_; 4]> = match self.lines.last() {
            None => SmallVec::new(),
            Some(last) if x - last.x <= 3.0 * self.cover.region.tolerance() => {
                let pairs = (last.first..)
                    .zip(&last.gaps)
                    .cartesian_product((first..).zip(gaps.as_slice()));
                pairs
                    .filter(|((_, a), (_, b))| a.meets(**b))
                    .map(|((a, _), (b, _))| (a, b))
                    .collect()
            }
            Some(last) if last.gaps.len() == gaps.len() => {
                (last.first..first).zip(first..).collect()
            }
            // Rounding has moved a landmark, as it may where outlines are tangent. Bisection finds it.
            Some(last) => {
                self.advance_to(last.x.midpoint(x), joined);
                return self.advance_to(x, joined);
            }
        };
        joined.grow(gaps.len());
        self.lines.push(Line { x, gaps, first });
        joins.into_iter().for_each(|(a, b)| joined.unite(a, b));
    }

    /// The gaps at `x` with their pieces, or nothing within a rounding error of a landmark.
    fn gaps_at(&self, x: f64) -> SmallVec<[(Span, Piece); 4]> {
        let (gaps, next) = (self.cover.gaps(x), self.lines.partition_point(|line| line.x <= x));
        match next.checked_sub(1).and_then(|last| self.lines.get(last..=next)) {
            Some([before, after])
                if before.gaps.len() == gaps.len()
                    && after.x - before.x > 3.0 * self.cover.region.tolerance() =>
            {
                gaps.into_iter().zip(self.piece_of[before.first..].iter().copied()).collect()
            }
            _ => SmallVec::new(),
        }
    }

    /// A meeting for every two pieces, one of ours and one of the `later` shift, that share a point.
    pub fn meetings<P: Patience>(
        &self,
        later: &Self,
        patience: &P,
    ) -> Result<Vec<Meeting>, P::Stop> {
        let mut xs = self.cover.crossings(&later.cover, patience)?;
        xs.extend(self.landmarks.iter().chain(&later.landmarks));
        let mut meetings = Vec::new();
        for (step, &[a, b]) in self.cover.in_order(xs).array_windows().enumerate() {
            patience.check_now_and_then(step)?;
            meetings.extend(self.meetings_at(later, a.midpoint(b)));
        }
        Ok(meetings)
    }

    pub fn meetings_at(&self, later: &Self, x: f64) -> impl Iterator<Item = Meeting> + use<> {
        let (ours, theirs) = (self.gaps_at(x), later.gaps_at(x));
        (0..ours.len()).cartesian_product(0..theirs.len()).filter_map(move |(our, their)| {
            let ((a, earlier), (b, later)) = (ours[our], theirs[their]);
            let y = Span { from: a.from.max(b.from), to: a.to.min(b.to) };
            (y.from < y.to).then_some(Meeting { earlier, later, x, y })
        })
    }
}
