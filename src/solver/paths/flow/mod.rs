//! The paper's Flow-Network, and maximum flows on it.
//!
//! Each sector is an edge from its inner to its outer vertex, as wide as its capacity. The arcs
//! between sectors are infinitely wide, so they are read straight from the overlap graph, and only
//! those that carry flow are stored.

mod augment;
mod paths;
mod scaling;

use serde::{Deserialize, Serialize};

use crate::network::{Network, PerSector, SectorIx};
use crate::run::{Deadline, Outcome};

/// How the maximum flow is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MaxFlow {
    /// A blocking flow after each breadth-first search.
    Dinitz,
    /// One shortest path after each breadth-first search.
    EdmondsKarp,
}

/// Which arcs an overlap gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Arcs {
    /// One each way, so a barrier may double back in a Z.
    Both,
    /// One, from the sensor of lower x; with equal x, from the one listed first.
    Forward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Vertex {
    Inner(SectorIx),
    Outer(SectorIx),
}

/// The flow on an arc into a sector, from another sector or (`None`) from the source.
#[derive(Clone, Copy, Debug)]
struct Inflow {
    from: Option<SectorIx>,
    amount: f64,
}

pub(crate) struct Flow<'a> {
    network: &'a Network,
    arcs: Arcs,
    /// The flow through each sector, and its capacity less that.
    through: PerSector<f64>,
    spare: PerSector<f64>,
    inflows: PerSector<Vec<Inflow>>,
    to_sink: PerSector<f64>,
    /// Breadth-first searches so far.
    pub searches: usize,
}

impl<'a> Flow<'a> {
    /// The zero flow.
    pub fn new(network: &'a Network, capacity: PerSector<f64>, arcs: Arcs) -> Self {
        let (through, to_sink) = (network.per_sector(0.0), network.per_sector(0.0));
        let inflows = network.per_sector(Vec::new());
        Self { network, arcs, through, spare: capacity, inflows, to_sink, searches: 0 }
    }

    /// Augments to a maximum flow, and returns the sectors of a minimum cut. After a halt the flow
    /// is still a valid one.
    pub fn maximise(&mut self, method: MaxFlow, deadline: &Deadline) -> Outcome<Vec<SectorIx>> {
        let mut layers = augment::Layers::new(self);
        loop {
            deadline.check()?;
            self.searches += 1;
            match (layers.search(self), method) {
                (None, _) => return Ok(layers.cut(self)),
                (Some(end), MaxFlow::EdmondsKarp) => self.augment(&layers.path_to(end)),
                (Some(end), MaxFlow::Dinitz) => layers.block(self, end),
            }
        }
    }

    /// Gives each of the `blocked` sectors the capacity that its sensor's other sectors do not use.
    /// Says whether there was any.
    pub fn lend_to(&mut self, blocked: &[SectorIx]) -> bool {
        let mut has_lent = false;
        for &sector in blocked {
            let own = self.network.sectors_of(self.network.owner[sector]);
            let unused: f64 = own.map(|sibling| std::mem::take(&mut self.spare[sibling])).sum();
            self.spare[sector] = unused;
            has_lent |= unused > 0.0;
        }
        has_lent
    }

    /// Where along the belt the middle of the flow passes a cut.
    pub fn place_of(&self, cut: &[SectorIx]) -> Option<f64> {
        let mut left = self.value() / 2.0;
        let middle = cut.iter().find(|&&sector| {
            left -= self.through[sector];
            left < 0.0
        });
        middle.or(cut.last()).map(|&sector| self.network.span[sector].middle())
    }

    pub fn value(&self) -> f64 {
        self.to_sink.iter().fold(0.0, |sum, amount| sum + amount)
    }

    /// Adds flow on the arc between two sectors, where `None` is the source or the sink.
    pub fn add(&mut self, from: Option<SectorIx>, to: Option<SectorIx>, amount: f64) {
        match (from, to) {
            (_, Some(to)) => {
                let inflows = &mut self.inflows[to];
                match inflows.iter_mut().find(|inflow| inflow.from == from) {
                    Some(inflow) => inflow.amount += amount,
                    None => inflows.push(Inflow { from, amount }),
                }
                inflows.retain(|inflow| inflow.amount > 0.0);
            }
            (Some(from), None) => self.to_sink[from] += amount,
            (None, None) => {}
        }
    }

    fn carried(&self, from: Option<SectorIx>, to: SectorIx) -> f64 {
        self.inflows[to]
            .iter()
            .find(|inflow| inflow.from == from)
            .map_or(0.0, |inflow| inflow.amount)
    }

    /// The lowest sector that an arc from `sector` may enter.
    fn first_target(&self, sector: SectorIx) -> SectorIx {
        match self.arcs {
            Arcs::Both => SectorIx::new(0),
            Arcs::Forward => sector,
        }
    }

    /// The residual arcs out of an inner vertex: its own edge, and its inflows reversed.
    fn exits(&self, sector: SectorIx) -> impl Iterator<Item = SectorIx> {
        let ahead = (self.spare[sector] > 0.0).then_some(sector);
        ahead.into_iter().chain(self.inflows[sector].iter().filter_map(|inflow| inflow.from))
    }

    fn residual(&self, from: Vertex, to: Vertex) -> f64 {
        match (from, to) {
            (Vertex::Inner(a), Vertex::Outer(b)) if a == b => self.spare[a],
            (Vertex::Outer(a), Vertex::Inner(b)) if a == b => self.through[a],
            (Vertex::Inner(a), Vertex::Outer(b)) => self.carried(Some(b), a),
            _ => f64::INFINITY,
        }
    }

    /// Saturates a residual path from the source to the sink. Subtracting the bottleneck from itself
    /// gives an exact zero, so real capacities need no tolerance.
    fn augment(&mut self, path: &[Vertex]) {
        self.push(path, self.bottleneck(path));
    }

    fn bottleneck(&self, path: &[Vertex]) -> f64 {
        path.array_windows()
            .map(|&[from, to]| self.residual(from, to))
            .fold(f64::INFINITY, f64::min)
    }

    fn push(&mut self, path: &[Vertex], amount: f64) {
        for &[from, to] in path.array_windows() {
            let (a, b) = (from.sector(), to.sector());
            match from {
                _ if a == b => {
                    let amount = if from == Vertex::Inner(a) { amount } else { -amount };
                    self.through[a] += amount;
                    self.spare[a] -= amount;
                }
                Vertex::Inner(_) => self.add(Some(b), Some(a), -amount),
                Vertex::Outer(_) => self.add(Some(a), Some(b), amount),
            }
        }
        self.add(None, path.first().map(|vertex| vertex.sector()), amount);
        self.add(path.last().map(|vertex| vertex.sector()), None, amount);
    }
}

impl Vertex {
    fn sector(self) -> SectorIx {
        match self {
            Self::Inner(sector) | Self::Outer(sector) => sector,
        }
    }

    fn index(self) -> usize {
        2 * self.sector().index() + usize::from(matches!(self, Self::Outer(_)))
    }
}
