//! A family of sets that can tell whether it holds a subset of a given one.

use std::collections::{HashMap, HashSet};

use crate::network::SensorIx;

/// Each set is a path from node 0 along its members in ascending order.
#[derive(Default)]
pub(super) struct SetTrie {
    children: HashMap<(usize, SensorIx), usize>,
    ends: HashSet<usize>,
}

impl SetTrie {
    /// Adds the ascending `set` unless the family holds a subset of it, and says whether it did.
    pub fn insert_if_minimal(&mut self, set: &[SensorIx]) -> bool {
        let mut reached = vec![0];
        for &member in set {
            for index in 0..reached.len() {
                reached.extend(self.children.get(&(reached[index], member)));
            }
        }
        if reached.iter().any(|node| self.ends.contains(node)) {
            return false;
        }
        let end = set.iter().fold(0, |node, &member| {
            let fresh = self.children.len() + 1;
            *self.children.entry((node, member)).or_insert(fresh)
        });
        self.ends.insert(end)
    }
}
