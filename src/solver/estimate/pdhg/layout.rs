//! Lays a problem out in tiles and bundles, and reads the iterate back from them.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::{Itertools, chain};

use super::tile::{Arcs, Batteries, Delivery, Limits, Tile, Vertices};
use super::vector::LANES;
use super::{INNER, Iterate, Problem, SINK, SOURCE};
use crate::solver::tuning::estimate::{HEADROOM_PRICE, MOST_TILES, RUN, TILE};

/// What a lane of a bundle stands for. Each arc from the source has a copy of it to itself.
#[derive(Clone, Default)]
struct Seat {
    vertex: usize,
    arcs: Range<usize>,
}

/// The bundles and the batteries of a tile.
struct Plot {
    bundles: Range<usize>,
    batteries: Range<usize>,
}

pub(super) struct Layout<'a> {
    problem: &'a Problem,
    /// A spare lane is a copy of the source without arcs.
    seats: Vec<Seat>,
    /// By vertex.
    seat_of: Vec<usize>,
    /// The bundles of each *run*: vertices that are sorted by degree together. Where the problem has
    /// sections, those are the runs.
    pub runs: Vec<Range<usize>>,
    plots: Vec<Plot>,
}

impl<'a> Layout<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let vertices = INNER + problem.battery_of.len();
        let mut first_arc = vec![0; vertices + 1];
        problem.arcs.iter().for_each(|&(from, _)| first_arc[from as usize + 1] += 1);
        (0..vertices).for_each(|vertex| first_arc[vertex + 1] += first_arc[vertex]);
        let seat = |vertex| Seat { vertex, arcs: first_arc[vertex]..first_arc[vertex + 1] };

        let cuts = match &problem.sections[..] {
            [] => Problem::even_cuts(&problem.battery_of, vertices / RUN),
            sections => sections.to_vec(),
        };
        let ends = chain!([INNER], cuts, [vertices]).collect_vec();
        let (mut seats, mut runs) = (Vec::new(), Vec::new());
        for (run, &[start, end]) in ends.array_windows().enumerate() {
            let first = seats.len();
            let copies = seat(SOURCE as usize).arcs.filter(|_| run == 0);
            seats.extend(copies.map(|arc| Seat { vertex: SOURCE as usize, arcs: arc..arc + 1 }));
            seats.extend((start..end).map(seat));
            seats.extend((run + 2 == ends.len()).then(|| seat(SINK as usize)));
            seats[first..].sort_by_key(|seat| Reverse(seat.arcs.len()));
            seats.resize(seats.len().next_multiple_of(LANES), Seat::default());
            runs.push(first / LANES..seats.len() / LANES);
        }
        let mut seat_of = vec![0; vertices];
        seats.iter().enumerate().for_each(|(at, seat)| seat_of[seat.vertex] = at);

        // A power of two suits most numbers of cores.
        let tiles = 1 << (problem.arcs.len() / TILE).clamp(1, MOST_TILES.min(runs.len())).ilog2();
        let work = |run: usize| first_arc[ends[run]] + ends[run];
        let first_run = |tile: usize| {
            (0..runs.len()).take_while(|&run| work(run) * tiles < work(runs.len()) * tile).count()
        };
        let first_battery = |run: usize| match problem.battery_of.get(ends[run] - INNER) {
            _ if run == 0 => 0,
            Some(&battery) => battery as usize,
            None => problem.capacity.len(),
        };
        let firsts = chain!((0..tiles).map(first_run), [runs.len()]).dedup();
        let plot = |(first, end): (usize, usize)| Plot {
            bundles: runs[first].start..runs[end - 1].end,
            batteries: first_battery(first)..first_battery(end),
        };
        let plots = firsts.tuple_windows().map(plot).collect();
        Self { problem, seats, seat_of, runs, plots }
    }

    pub fn seat_count(&self) -> usize {
        self.seats.len()
    }

    fn bundles(&self, plot: &Plot) -> &[[Seat; LANES]] {
        &self.seats.as_chunks().0[plot.bundles.clone()]
    }

    /// The tiles, with their variables at `point`.
    pub fn tiles(&self, point: &Iterate, step: &Iterate) -> (Vec<Tile>, Vec<Delivery>) {
        crate::cores::map(&self.plots, |plot| self.tile(plot, point, step)).into_iter().unzip()
    }

    fn tile(&self, plot: &Plot, point: &Iterate, step: &Iterate) -> (Tile, Delivery) {
        let problem = self.problem;
        let mut tile = Tile {
            own: plot.bundles.clone(),
            batteries: self.batteries(plot, point, step),
            hop: problem.hop,
            most_price: problem.most_price(),
            ..Tile::default()
        };
        let mut reach = plot.bundles.clone();
        for (bundle, seats) in plot.bundles.clone().zip(self.bundles(plot)) {
            let (first, degree) = (tile.arcs.len(), seats[0].arcs.len());
            let heads = std::array::from_fn(|lane| (LANES * bundle + lane) as u32);
            tile.arcs.resize(first + degree, Arcs { heads, ..Arcs::default() });
            let batteries = [plot.batteries.len() as u32; LANES];
            let mut vertices = Vertices { degree, batteries, ..Vertices::default() };
            let mut limits = Limits::default();
            for (lane, &Seat { vertex, ref arcs }) in seats.iter().enumerate() {
                for (arcs, arc) in tile.arcs[first..].iter_mut().zip(arcs.clone()) {
                    let head = self.seat_of[problem.arcs[arc].1 as usize];
                    reach = reach.start.min(head / LANES)..reach.end.max(head / LANES + 1);
                    arcs.heads[lane] = head as u32;
                    arcs.flow.set(lane, point.flow[arc], step.flow[arc]);
                }
                let potential = point.potential[vertex] + self.offset(vertex);
                vertices.potential.set(lane, potential, step.potential[vertex]);
                if vertex == SINK as usize {
                    vertices.demand.0[lane] = problem.demand.unwrap_or(0.0);
                }
                let Some(inner) = vertex.checked_sub(INNER) else { continue };
                vertices.batteries[lane] = problem.battery_of[inner] - plot.batteries.start as u32;
                if let Some(&limit) = problem.limits.get(inner) {
                    limits.fine.set(lane, point.fine[inner], step.fine[inner]);
                    (limits.share.0[lane], limits.penalty.0[lane]) = limit;
                }
            }
            tile.vertices.push(vertices);
            tile.limits.extend((!problem.limits.is_empty()).then_some(limits));
        }
        let heads = tile.arcs.iter_mut().flat_map(|arcs| &mut arcs.heads);
        heads.for_each(|head| *head -= (LANES * reach.start) as u32);
        tile.inflow.resize(tile.vertices.len(), <_>::default());
        tile.by_battery.resize(LANES * tile.batteries.len(), 0.0);
        (tile, Delivery { inflow: vec![0.0; LANES * reach.len()], reach })
    }

    /// After those of the plot comes one that is free, for the source and the sink.
    fn batteries(&self, plot: &Plot, point: &Iterate, step: &Iterate) -> Vec<Batteries> {
        let mut bundles = vec![Batteries::default(); plot.batteries.len() / LANES + 1];
        for (at, battery) in plot.batteries.clone().enumerate() {
            let (bundle, lane) = (&mut bundles[at / LANES], at % LANES);
            let (capacity, step) = (self.problem.capacity[battery], step.price[battery]);
            let headroom = self.problem.headroom * capacity;
            bundle.price.set(lane, point.price[battery], step);
            (bundle.capacity.0[lane], bundle.headroom.0[lane]) = (capacity, headroom);
            bundle.damping.0[lane] = (1.0 + step * headroom / HEADROOM_PRICE).recip();
        }
        bundles
    }

    /// The tiles charge every vertex for a hop, so the sink's potential is that much higher in them.
    fn offset(&self, vertex: usize) -> f32 {
        if vertex == SINK as usize { self.problem.hop } else { 0.0 }
    }

    pub fn read_back(&self, tiles: &[Tile], point: &mut Iterate) {
        for (plot, tile) in self.plots.iter().zip(tiles) {
            let mut first = 0;
            for (bundle, seats) in self.bundles(plot).iter().enumerate() {
                for (lane, &Seat { vertex, ref arcs }) in seats.iter().enumerate() {
                    for (flow, arcs) in point.flow[arcs.clone()].iter_mut().zip(&tile.arcs[first..])
                    {
                        *flow = arcs.flow.value.0[lane];
                    }
                    let potential = tile.vertices[bundle].potential.value.0[lane];
                    point.potential[vertex] = potential - self.offset(vertex);
                    if let Some((inner, limits)) =
                        vertex.checked_sub(INNER).zip(tile.limits.get(bundle))
                    {
                        point.fine[inner] = limits.fine.value.0[lane];
                    }
                }
                first += tile.vertices[bundle].degree;
            }
            let prices = tile.batteries.iter().flat_map(|bundle| bundle.price.value.0);
            point.price[plot.batteries.clone()].iter_mut().set_from(prices);
        }
        // Its spare copies have risen with their sections.
        point.potential[SOURCE as usize] = 0.0;
    }
}
