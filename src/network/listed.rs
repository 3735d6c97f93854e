//! A network from a list of its overlaps, which need not come from any geometry.

use itertools::Itertools;

use super::{Belt, Block, Network, SectorIx, ViewIx};
use crate::geometry::Span;
use crate::problem::{Instance, TimeModel};

/// The fields of a network file, with each sensor as its place in the instance.
#[derive(Clone, Debug, Default)]
pub struct ListedGraph {
    /// The sensor and the orientation of each piece, in ascending order. Every view has one.
    pub sectors: Vec<(usize, usize)>,
    /// Pairs of pieces of different sensors.
    pub overlaps: Vec<[usize; 2]>,
    /// The pieces that touch the left side of a belt.
    pub left: Vec<usize>,
    /// Those that touch its right side.
    pub right: Vec<usize>,
    /// On a ring, the overlaps that change sheets. A piece that goes all round is paired with itself.
    pub seam: Option<Vec<[usize; 2]>>,
    /// Where along the belt each piece lies, for the verifier alone. Without these, each covers all of it.
    pub places: Vec<u8>,
}

impl<'a> Belt<'a> {
    pub fn of_listed(instance: &'a Instance, graph: &ListedGraph, model: TimeModel) -> Self {
        let sheets = 1 + usize::from(graph.seam.is_some());
        let sector = |piece: usize, sheet: usize| SectorIx::new(sheets * piece + sheet);
        let sizes = instance.sensors().iter().enumerate().map(|(index, sensor)| {
            let pieces = graph.sectors.iter().filter(|(owner, _)| *owner == index).count();
            (model.units(sensor.lifetime), sheets * pieces)
        });
        let mut network = Network::unlinked(model, sizes);
        let piece_of = |sector: SectorIx| graph.sectors[sector.index() / sheets];
        let first_piece =
            |it| sheets * graph.sectors.partition_point(|&other| other < piece_of(it));
        network.view = network.sectors().map(first_piece).map(ViewIx::new).collect();
        let span_of = |sector: SectorIx| match graph.places.get(sector.index() / sheets) {
            Some(&place) => Span { from: f64::from(place) / 256.0, to: f64::from(place) / 256.0 },
            None => Span { from: 0.0, to: 1.0 },
        };
        network.span = network.sectors().map(span_of).collect();
        network.period = graph.seam.as_ref().map(|_| 1.0);
        network.find_pieces();

        let mut rows = network.per_sector(Vec::new());
        let turning = graph.seam.iter().flatten().map(|&pair| (pair, 1));
        let edges = graph.overlaps.iter().map(|&pair| (pair, 0)).chain(turning);
        for (([a, b], turn), sheet) in edges.cartesian_product(0..sheets) {
            if a == b {
                network.alone.insert(sector(a, sheet));
            } else {
                rows[sector(a, sheet)].push(sector(b, sheet ^ turn));
                rows[sector(b, sheet ^ turn)].push(sector(a, sheet));
            }
        }
        for neighbours in rows {
            let mut row = Vec::new();
            neighbours.into_iter().sorted().for_each(|other| Block::append(&mut row, other));
            network.push_row(row);
        }
        if network.is_ring() {
            network.lay_seam();
        } else {
            [network.left, network.right] = [&graph.left, &graph.right]
                .map(|side| network.set_of(side.iter().copied().map(SectorIx::new)));
        }
        let orientations = network.sectors().map(|sector| piece_of(sector).1).collect();
        let (sensors, overlaps) = (instance.sensors().iter().collect(), graph.overlaps.len());
        Self { instance, network, sensors, orientations, overlaps }
    }
}
