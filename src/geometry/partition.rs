//! Disjoint sets, for finding out what is connected.

/// A union-find structure on the numbers from 0. The least member of a set is its *root*.
#[derive(Default)]
pub(crate) struct Partition {
    parent: Vec<usize>,
}

impl Partition {
    pub fn member_count(&self) -> usize {
        self.parent.len()
    }

    /// Adds the next so many numbers, each as a set of its own.
    pub fn grow(&mut self, count: usize) {
        self.parent.extend(self.parent.len()..self.parent.len() + count);
    }

    pub fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parent[a.max(b)] = a.min(b);
    }

    pub fn root(&mut self, mut member: usize) -> usize {
        while self.parent[member] != member {
            self.parent[member] = self.parent[self.parent[member]];
            member = self.parent[member];
        }
        member
    }

    /// The root of each member.
    pub fn into_roots(mut self) -> Vec<usize> {
        (0..self.parent.len()).for_each(|member| self.parent[member] = self.root(member));
        self.parent
    }
}
