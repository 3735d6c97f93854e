//! Finds barriers in a list of views by following their pieces from each to the next. That is far
//! quicker than clipping polygons, but it misses a barrier that is listed out of order.

use std::collections::HashMap;
use std::ops::Range;

use itertools::{Itertools, iproduct};

use super::piece::{Parities, Piece};
use super::{Plan, Site};
use crate::geometry::Sector;

/// The index of a view's sensor, and that of its orientation.
type Name = (usize, usize);

/// What is known of the views so far, since the shifts of a schedule share most of theirs.
pub(crate) struct Chains<'a> {
    plan: &'a Plan,
    pieces: Vec<Piece>,
    pieces_of: HashMap<Name, Range<usize>>,
    contacts: HashMap<[usize; 2], Parities>,
}

/// The two pieces at the ends of a chain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    first: usize,
    last: usize,
    /// Whether they are on different sheets of a perimeter.
    is_odd: bool,
}

impl<'a> Chains<'a> {
    pub fn new(site: &'a Site) -> Self {
        let (pieces, pieces_of, contacts) = Default::default();
        Self { plan: &site.0, pieces, pieces_of, contacts }
    }

    /// Where each barrier ends, among `views` that list some one after another.
    pub fn ends(&mut self, views: impl IntoIterator<Item = (Name, Sector)>) -> Vec<usize> {
        let (mut ends, mut chains) = (Vec::new(), Vec::new());
        for (end, (name, sector)) in (1..).zip(views) {
            let pieces = self.look_up(name, &sector);
            chains = self.extended(&chains, pieces);
            if chains.iter().any(|&chain| self.is_barrier(chain)) {
                ends.push(end);
                chains.clear();
            }
        }
        ends
    }

    fn is_perimeter(&self) -> bool {
        self.plan.area.period().is_some()
    }

    fn look_up(&mut self, name: Name, sector: &Sector) -> Range<usize> {
        let add = || {
            let first = self.pieces.len();
            self.pieces.extend(self.plan.pieces(sector));
            first..self.pieces.len()
        };
        self.pieces_of.entry(name).or_insert_with(add).clone()
    }

    fn contacts(&mut self, pair @ [from, to]: [usize; 2]) -> Parities {
        *self.contacts.entry(pair).or_insert_with(|| self.pieces[from].contacts(&self.pieces[to]))
    }

    /// The chains that end in one of the next view's `pieces`.
    fn extended(&mut self, chains: &[Chain], pieces: Range<usize>) -> Vec<Chain> {
        let is_free = self.is_perimeter() && chains.is_empty();
        let starts = pieces.clone().filter(|&piece| is_free || self.pieces[piece].reach.left);
        let mut longer =
            starts.map(|it| Chain { first: it, last: it, is_odd: false }).collect_vec();
        for (&Chain { first, last, is_odd }, next, crosses) in
            iproduct!(chains, pieces, [false, true])
        {
            if self.contacts([last, next])[usize::from(crosses)] {
                longer.push(Chain { first, last: next, is_odd: is_odd != crosses });
            }
        }
        longer.into_iter().sorted().dedup().collect()
    }

    fn is_barrier(&mut self, Chain { first, last, is_odd }: Chain) -> bool {
        let reach = self.pieces[last].reach;
        if !self.is_perimeter() {
            return reach.right;
        }
        reach.round || (first != last && self.contacts([last, first])[usize::from(!is_odd)])
    }
}
