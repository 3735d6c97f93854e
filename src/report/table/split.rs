//! Cuts a table that is too wide into parts, which each start with its key columns.

use itertools::Itertools;

use super::Table;

impl Table {
    /// The runs of `columns` that share a heading, or that have none.
    pub fn groups<'a>(&self, columns: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        columns.chunk_by(|&a, &b| self.columns[a].group == self.columns[b].group)
    }

    /// The columns of each part, whose `width` is at most `room`. Those under one heading are read
    /// against each other, so they stay together unless they fill a part by themselves. Their
    /// yardstick is in every part that has any of them.
    pub fn split(&self, room: f64, width: impl Fn(&[usize]) -> f64) -> Vec<Vec<usize>> {
        let all = (0..self.columns.len()).collect_vec();
        let (keys, others) = all.split_at(self.keys);
        let joined = |part: &[usize], more: &[usize]| {
            let columns = part.iter().chain(more).copied().chain(self.yardsticks(more));
            columns.sorted_unstable().dedup().collect_vec()
        };
        let fits = |part: &[usize], more: &[usize]| width(&joined(part, more)) <= room;

        let (headed, mut loose): (Vec<usize>, Vec<usize>) =
            others.iter().partition(|&&column| !self.columns[column].group.is_empty());
        loose.retain(|column| !self.yardsticks(&headed).contains(column));
        let mut parts: Vec<Vec<usize>> = Vec::new();
        // The loose columns fill the gaps, those nearest to the groups first.
        for group in self.groups(&headed).chain(loose.rchunks(1)) {
            let is_whole = fits(keys, group);
            for piece in group.chunks(if is_whole { group.len() } else { 1 }) {
                // Pieces of one group stay in order, and a whole one may go in any part.
                let closed = if is_whole { 0 } else { parts.len().saturating_sub(1) };
                match parts[closed..].iter_mut().find(|part| fits(part, piece)) {
                    Some(part) => *part = joined(part, piece),
                    None => parts.push(joined(keys, piece)),
                }
            }
        }
        parts
    }

    /// The columns that any of `columns` are read against.
    pub(super) fn yardsticks(&self, columns: &[usize]) -> impl Iterator<Item = usize> {
        let is_there = move |group| columns.iter().any(|&c| self.columns[c].group == group);
        self.columns.iter().positions(move |column| column.yardstick_of.is_some_and(is_there))
    }
}
