//! An intruder's way through a gap that leads from the entry to the exit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::Plan;
use super::shape::centre_of;
use super::tiles::tiles_within;
use crate::geometry::{Patience, Point};

impl Plan {
    /// A short way from the entry to the exit that shuns narrow places, from tile to tile of a gap.
    pub(super) fn way_through<P: Patience>(
        &self,
        gap: &[Vec<Point>],
        patience: &P,
    ) -> Result<Vec<Point>, P::Stop> {
        let (tiles, _) = tiles_within(gap, patience)?;
        let mut steps: Vec<(Point, Option<usize>)> = Vec::new();
        let mut queue = BinaryHeap::new();
        let toll = |[from, to]: [Point; 2]| (self.size() / 50.0).powi(2) / (to - from).length();
        for (index, tile) in tiles.iter().enumerate() {
            for (edge, _) in tile.edges().filter(|(edge, _)| self.is_on_entry(centre_of(edge))) {
                queue.push(Reverse((toll(edge).to_bits(), steps.len(), Some(index))));
                steps.push((centre_of(&edge), None));
            }
        }
        let mut is_seen = vec![false; tiles.len()];
        while let Some(Reverse((cost, step, tile))) = queue.pop() {
            patience.check_now_and_then(step)?;
            let Some(tile) = tile else {
                let trail = std::iter::successors(Some(step), |&step| steps[step].1);
                return Ok(trail
                    .map(|step| steps[step].0)
                    .collect_vec()
                    .into_iter()
                    .rev()
                    .collect());
            };
            if std::mem::replace(&mut is_seen[tile], true) {
                continue;
            }
            for (edge, beyond) in tiles[tile].edges() {
                let middle = centre_of(&edge);
                if beyond.is_some() || self.is_on_exit(middle) {
                    let cost =
                        f64::from_bits(cost) + (middle - steps[step].0).length() + toll(edge);
                    queue.push(Reverse((cost.to_bits(), steps.len(), beyond)));
                    steps.push((middle, Some(step)));
                }
            }
        }
        // The gap is too thin for a tile, so one of its corners has to stand for it.
        Ok(vec![gap[0][0]])
    }
}
