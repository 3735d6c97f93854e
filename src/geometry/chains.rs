//! Finds barriers in a list of views by joining the pieces that meet. That is far quicker than
//! clipping polygons. A barrier may hold several pieces of one view, but gets from one to another
//! only through other views.

use std::collections::HashMap;
use std::ops::Range;

use itertools::Itertools;

use super::index::BoxIndex;
use super::site::Parities;
use super::{Bounds, Ground, Partition, Patience, Sector, View};

/// The index of a view's sensor, and that of its orientation.
type Name = (usize, usize);

/// What is known of the views so far, since the shifts of a schedule share most of theirs.
pub(crate) struct Chains<'a> {
    ground: &'a Ground,
    pieces: Vec<View>,
    pieces_of: HashMap<Name, Range<usize>>,
    meetings: HashMap<[usize; 2], Parities>,
}

/// The pieces of a list of views. A *member* is an index of `pieces`.
struct Lineup {
    pieces: Vec<usize>,
    /// The members of each view.
    views: Vec<Range<usize>>,
}

impl<'a> Chains<'a> {
    pub fn new(ground: &'a Ground) -> Self {
        let (pieces, pieces_of, meetings) = Default::default();
        Self { ground, pieces, pieces_of, meetings }
    }

    /// Where each barrier ends, among `views` that list some one after another. There are fewer than
    /// `wanted` only if there is no way to cut the list into so many.
    pub fn ends<P: Patience>(
        &mut self,
        views: impl IntoIterator<Item = (Name, Sector)>,
        wanted: usize,
        patience: &P,
    ) -> Result<Vec<usize>, P::Stop> {
        let lineup @ Lineup { pieces, views } = &self.line_up(views, patience)?;
        // Nearly every barrier is listed in order. Each view then need only meet the one before it
        // and, to close a perimeter, the first.
        let is_perimeter = self.ground.period().is_some();
        let in_order = |first: usize, view: usize, _| {
            let closing = (is_perimeter && first + 1 < view).then_some(first);
            let before = (first < view).then(|| view - 1);
            closing.into_iter().chain(before).flat_map(|other| views[other].clone()).collect()
        };
        let ends = self.ends_by(lineup, in_order, patience)?;
        if ends.len() >= wanted {
            return Ok(ends);
        }
        let boxes = pieces.iter().map(|&piece| self.pieces[piece].bounds());
        let index = BoxIndex::new(boxes.zip(0_usize..));
        let in_any_order = |first: usize, view: usize, bounds| {
            let earlier = views[first].start..views[view].start;
            index.meeting(bounds).copied().filter(|member| earlier.contains(member)).collect()
        };
        self.ends_by(lineup, in_any_order, patience)
    }

    fn line_up<P: Patience>(
        &mut self,
        views: impl IntoIterator<Item = (Name, Sector)>,
        patience: &P,
    ) -> Result<Lineup, P::Stop> {
        let mut lineup = Lineup { pieces: Vec::new(), views: Vec::new() };
        for (name, sector) in views {
            if !self.pieces_of.contains_key(&name) {
                patience.check()?;
                let first = self.pieces.len();
                self.pieces.extend(self.ground.pieces(sector, patience)?);
                self.pieces_of.insert(name, first..self.pieces.len());
            }
            let first = lineup.pieces.len();
            lineup.pieces.extend(self.pieces_of[&name].clone());
            lineup.views.push(first..lineup.pieces.len());
        }
        Ok(lineup)
    }

    /// Ends each barrier as early as it can, which leaves the most for the others. `candidates` takes
    /// the barrier's first view, a later one and the box of one of that one's pieces, and names the
    /// members to try that piece against.
    fn ends_by<P: Patience>(
        &mut self,
        Lineup { pieces, views }: &Lineup,
        candidates: impl Fn(usize, usize, Bounds) -> Vec<usize>,
        patience: &P,
    ) -> Result<Vec<usize>, P::Stop> {
        let (mut ends, mut joints) = (Vec::new(), Joints::new(pieces.len()));
        for (view, members) in views.iter().enumerate() {
            patience.check_now_and_then(view)?;
            let first = ends.last().copied().unwrap_or(0);
            for member in members.clone() {
                let piece = pieces[member];
                joints.add(member, &self.pieces[piece]);
                for other in candidates(first, view, self.pieces[piece].bounds()) {
                    joints.join(member, other, self.meetings([piece, pieces[other]], patience)?);
                }
            }
            if joints.hold_a_barrier(members.clone()) {
                ends.push(view + 1);
                joints.start_afresh();
            }
        }
        Ok(ends)
    }

    fn meetings<P: Patience>(
        &mut self,
        pair @ [ours, theirs]: [usize; 2],
        patience: &P,
    ) -> Result<Parities, P::Stop> {
        if let Some(&known) = self.meetings.get(&pair) {
            return Ok(known);
        }
        let parities = self.pieces[ours].meetings(&self.pieces[theirs], patience)?;
        self.meetings.insert(pair, parities);
        Ok(parities)
    }
}

/// What is connected so far in one barrier, as disjoint sets. Member `n` has the nodes `2 * n` and
/// `2 * n + 1`, one on each sheet of a perimeter. Those of the sides come last.
struct Joints {
    nodes: Partition,
    /// A member that touches each link, with the link's turns.
    at_link: HashMap<usize, (usize, i32)>,
}

impl Joints {
    fn new(members: usize) -> Self {
        let mut joints = Self { nodes: Partition::default(), at_link: HashMap::new() };
        joints.nodes.grow(2 * members);
        joints.start_afresh();
        joints
    }

    /// Leaves the members so far behind, by taking new nodes for the sides.
    fn start_afresh(&mut self) {
        self.nodes.grow(2);
        self.at_link.clear();
    }

    fn sides(&self) -> [usize; 2] {
        [self.nodes.member_count() - 2, self.nodes.member_count() - 1]
    }

    /// Joins a member to the sides and the links that its `piece` touches.
    fn add(&mut self, member: usize, piece: &View) {
        let [left, right] = self.sides();
        let twin = 2 * member + 1;
        let reached = [
            (left, piece.touches_left()),
            (right, piece.touches_right()),
            (twin, piece.goes_round()),
        ];
        for (node, _) in reached.into_iter().filter(|&(_, is_reached)| is_reached) {
            self.nodes.unite(2 * member, node);
        }
        for &(link, ours) in piece.links() {
            let (other, theirs) = *self.at_link.entry(link).or_insert((member, ours));
            let is_odd = (ours - theirs) % 2 != 0;
            self.join(member, other, [!is_odd, is_odd]);
        }
    }

    fn join(&mut self, member: usize, other: usize, parities: Parities) {
        for parity in parities.into_iter().positions(|meets| meets) {
            (0..2).for_each(|sheet| {
                self.nodes.unite(2 * member + sheet, 2 * other + (sheet ^ parity));
            });
        }
    }

    /// Whether the sides are joined, or one of the `latest` members to its twin.
    fn hold_a_barrier(&mut self, latest: Range<usize>) -> bool {
        let twins = latest.map(|member| [2 * member, 2 * member + 1]);
        twins.chain([self.sides()]).any(|[a, b]| self.nodes.root(a) == self.nodes.root(b))
    }
}
