//! The searches of Edmonds-Karp and Dinitz. Both use loops and explicit stacks, so no belt is too
//! long for them.

use super::{Flow, Vertex};
use crate::network::{Block, Network, SectorIx, SectorSet};

const UNSEEN: u32 = u32::MAX;

/// A breadth-first layering of the residual network.
pub(super) struct Layers<'a> {
    network: &'a Network,
    /// The sectors that have any capacity. Whole shares leave most without, and a search skips those.
    passable: SectorSet,
    /// By vertex. A dead end goes back to [`UNSEEN`].
    level: Vec<u32>,
    parent: Vec<Option<Vertex>>,
    queue: Vec<Vertex>,
}

impl<'a> Layers<'a> {
    pub fn new(flow: &Flow<'a>) -> Self {
        let (network, vertices) = (flow.network, 2 * flow.network.sector_count());
        let has_capacity = |&it: &SectorIx| flow.spare[it] > 0.0 || flow.through[it] > 0.0;
        let passable = network.set_of(network.sectors().filter(has_capacity));
        let (level, parent) = (vec![UNSEEN; vertices], vec![None; vertices]);
        Self { network, passable, level, parent, queue: Vec::new() }
    }

    /// Layers the residual network up to the nearest vertex with an arc to the sink, and returns it.
    pub fn search(&mut self, flow: &Flow) -> Option<Vertex> {
        let network = self.network;
        let mut unseen = self.passable.clone();
        self.level.fill(UNSEEN);
        self.queue.clear();
        for sector in network.left.iter() {
            unseen.remove(sector);
            self.reach(Vertex::Inner(sector), None, 0);
        }

        let mut next = 0;
        while let Some(&vertex) = self.queue.get(next) {
            next += 1;
            let level = self.level[vertex.index()] + 1;
            match vertex {
                Vertex::Inner(sector) => {
                    flow.exits(sector)
                        .for_each(|to| self.reach(Vertex::Outer(to), Some(vertex), level));
                }
                Vertex::Outer(sector) if network.right.contains(sector) => return Some(vertex),
                Vertex::Outer(sector) => {
                    for block in network.row(sector) {
                        for to in
                            unseen.take(block.starting_at(flow.first_target(sector))).members()
                        {
                            self.reach(Vertex::Inner(to), Some(vertex), level);
                        }
                    }
                    if flow.through[sector] > 0.0 {
                        self.reach(Vertex::Inner(sector), Some(vertex), level);
                    }
                }
            }
        }
        None
    }

    fn reach(&mut self, vertex: Vertex, parent: Option<Vertex>, level: u32) {
        if self.level[vertex.index()] == UNSEEN {
            (self.level[vertex.index()], self.parent[vertex.index()]) = (level, parent);
            self.queue.push(vertex);
        }
    }

    pub fn path_to(&self, end: Vertex) -> Vec<Vertex> {
        let trail = std::iter::successors(Some(end), |vertex| self.parent[vertex.index()]);
        let mut path: Vec<_> = trail.collect();
        path.reverse();
        path
    }

    /// After a search that failed: the sectors that it could enter and not pass.
    pub fn cut(&self, flow: &Flow) -> Vec<SectorIx> {
        let network = self.network;
        let is_passed = |&sector: &SectorIx| self.level[Vertex::Outer(sector).index()] != UNSEEN;
        let mut entered = network.left.clone();
        for sector in network.sectors().filter(is_passed) {
            let targets = network.row(sector).iter();
            targets.for_each(|it| entered.insert_all(it.starting_at(flow.first_target(sector))));
        }
        entered.iter().filter(|sector| !is_passed(sector)).collect()
    }

    /// Saturates every path as short as the one to `end`. No arc is tried again after it has failed.
    pub fn block(&mut self, flow: &mut Flow, end: Vertex) {
        let network = self.network;
        let last_level = self.level[end.index()];
        let mut resume_at: Vec<_> =
            network.sectors().map(|sector| flow.first_target(sector)).collect();
        // Live inner vertices, sorted by layer modulo 3: a quick filter for "is in the next layer".
        let class = |level: u32| (level / 2 % 3) as usize;
        let mut live = [(); 3].map(|()| network.set_of([]));
        for &vertex in &self.queue {
            if let (Vertex::Inner(sector), level) = (vertex, self.level[vertex.index()]) {
                live[class(level)].insert(sector);
            }
        }

        for start in network.left.iter() {
            let mut path = vec![Vertex::Inner(start)];
            while let Some(&vertex) = path.last() {
                let level = path.len() as u32 - 1;
                let is_next = |to: &Vertex| self.level[to.index()] == level + 1;
                let next = match vertex {
                    Vertex::Inner(sector) => flow.exits(sector).map(Vertex::Outer).find(is_next),
                    Vertex::Outer(sector) if level < last_level => {
                        let (from, live) =
                            (&mut resume_at[sector.index()], &live[class(level + 1)]);
                        let row = Block::from_on(network.row(sector), *from).iter();
                        let across = row.flat_map(|b| b.within(live).starting_at(*from).members());
                        let across = across.map(Vertex::Inner).find(is_next);
                        *from =
                            across.map_or(SectorIx::new(network.sector_count()), Vertex::sector);
                        let back = (flow.through[sector] > 0.0).then_some(Vertex::Inner(sector));
                        across.or(back.filter(is_next))
                    }
                    Vertex::Outer(sector) if network.right.contains(sector) => {
                        flow.augment(&path);
                        let open = path.windows(2).take_while(|s| flow.residual(s[0], s[1]) > 0.0);
                        path.truncate(open.count() + 1);
                        continue;
                    }
                    Vertex::Outer(_) => None,
                };
                if let Some(next) = next {
                    path.push(next);
                } else {
                    self.level[vertex.index()] = UNSEEN;
                    if let Vertex::Inner(sector) = vertex {
                        live[class(level)].remove(sector);
                    }
                    path.pop();
                }
            }
        }
    }
}
