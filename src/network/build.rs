//! From an instance to its overlap graph, and from the graph's answers back to the instance.

use std::ops::Range;

use itertools::Itertools;

use super::sets::Block;
use super::{Network, PerSector, PerSensor, SectorIx, SensorIx};
use crate::error::{check_cells, check_overlaps};
use crate::geometry::{Atlas, OverlapIndex, Sector};
use crate::limits;
use crate::problem::{Activation, Instance, Sensor};
use crate::run::{Context, Deadline, Outcome};

/// An instance's network, with what each of its vertices stands for.
#[derive(Debug)]
pub(crate) struct Belt<'a> {
    pub instance: &'a Instance,
    pub network: Network,
    pub sensors: PerSensor<&'a Sensor>,
    /// The ground may cut one orientation into several vertices.
    pub orientations: PerSector<usize>,
    pub overlaps: usize,
}

/// The sensors in the order in which networks number them.
pub(crate) fn along_the_belt(instance: &Instance) -> PerSensor<&Sensor> {
    instance.in_order(instance.sensors().iter()).into()
}

impl<'a> Belt<'a> {
    /// The network of the instance's presets.
    pub fn new(instance: &'a Instance, context: &Context) -> Outcome<Self> {
        Self::seeing(instance, |_, sensor| sensor.sectors(), context)
    }

    /// The network in which each sensor has the views that `views_of` gives it. Their places in that
    /// list stand for its orientations.
    pub fn seeing<Views: IntoIterator<Item = Sector>>(
        instance: &'a Instance,
        views_of: impl Fn(SensorIx, &'a Sensor) -> Views,
        context: &Context,
    ) -> Outcome<Self> {
        let (ground, sensors) = (instance.ground(), along_the_belt(instance));
        let mut atlas = Atlas::new(ground);
        for (index, &sensor) in sensors.iter_enumerated() {
            context.deadline.check()?;
            atlas.add_sensor(views_of(index, sensor), &context.deadline)?;
            check_cells(atlas.cells)?;
        }

        let model = context.settings.time_model;
        let batteries = sensors.iter().map(|sensor| model.units(sensor.lifetime));
        let sizes = batteries.zip(atlas.sensors.iter().map(Range::len));
        let mut network = Network { period: ground.period(), ..Network::unlinked(model, sizes) };
        place(&mut network, &atlas);
        let overlaps = link(&mut network, &atlas, context)? / network.sheets();
        if network.is_ring() {
            network.lay_seam();
        } else if ground.site().is_some() {
            network.stretch_spans();
        }
        let orientations = atlas.vertices.iter().map(|vertex| vertex.view).collect();
        Ok(Self { instance, network, sensors, orientations, overlaps })
    }

    /// The sensor of a sector of the presets' network, and its heading.
    pub fn view(&self, sector: SectorIx) -> (&'a Sensor, f64) {
        let sensor = self.sensors[self.network.owner[sector]];
        (sensor, sensor.orientations_deg[self.orientations[sector]])
    }

    pub fn activation(&self, sector: SectorIx) -> Activation {
        let id = self.sensors[self.network.owner[sector]].id.clone();
        Activation { id, orientation: self.orientations[sector] }
    }
}

/// Tells each sector where it lies, which sides it touches, and which view it is a piece of.
fn place(network: &mut Network, atlas: &Atlas) {
    for (sector, vertex) in network.sectors().zip(&atlas.vertices) {
        network.span[sector] = vertex.span;
        let Network { left, right, alone, .. } = network;
        let sets =
            [(left, vertex.reach.left), (right, vertex.reach.right), (alone, vertex.reach.round)];
        sets.into_iter()
            .filter(|(_, is_member)| *is_member)
            .for_each(|(set, _)| set.insert(sector));
    }
    for (before, sector) in network.sectors().tuple_windows() {
        let [ours, theirs] =
            [sector, before].map(|it| (network.owner[it], atlas.vertices[it.index()].view));
        if ours == theirs {
            network.view[sector] = network.view[before];
        }
    }
    network.find_pieces();
}

/// Adds an edge for every overlap, and returns their number.
fn link(network: &mut Network, atlas: &Atlas, context: &Context) -> Outcome<usize> {
    let (sensors, index) = (&atlas.sensors, atlas.index());
    // A batch finds at most twice the limit, which bounds the memory used before the check.
    let sectors_per_batch = (2 * limits::OVERLAPS / atlas.vertices.len().max(1)).max(1);
    let batches =
        sensors.chunk_by(|a, b| a.start / sectors_per_batch == b.start / sectors_per_batch);

    // Pairs arrive in ascending order, so appending keeps every row sorted.
    let mut rows = network.per_sector(Vec::new());
    let (mut sectors, mut overlaps) = (network.sectors(), 0);
    for batch in batches {
        let found = search(&index, batch, context.settings.threads.get(), &context.deadline)?;
        overlaps += found.iter().map(Vec::len).sum::<usize>();
        check_overlaps(overlaps)?;
        for (later, sector) in found.into_iter().zip(&mut sectors) {
            context.deadline.check_sometimes(sector.index())?;
            let mut row = std::mem::take(&mut rows[sector]);
            for other in later.into_iter().map(SectorIx::from_raw) {
                Block::append(&mut row, other);
                Block::append(&mut rows[other], sector);
            }
            network.push_row(row);
        }
    }
    Ok(overlaps)
}

/// The later overlaps of every sector of `sensors`, in order, whatever the number of threads.
fn search(
    index: &OverlapIndex,
    sensors: &[Range<usize>],
    threads: usize,
    deadline: &Deadline,
) -> Outcome<Vec<Vec<u32>>> {
    const SENSORS_WORTH_A_THREAD: usize = 32;
    if threads > 1 && sensors.len() >= 2 * SENSORS_WORTH_A_THREAD {
        let (near, far) = sensors.split_at(sensors.len() * (threads / 2) / threads);
        return std::thread::scope(|scope| {
            let far = scope.spawn(|| search(index, far, threads - threads / 2, deadline));
            let mut found = search(index, near, threads / 2, deadline)?;
            found.extend(far.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
            Ok(found)
        });
    }
    let sectors = sensors.iter().flat_map(|sensor| index.later_overlaps(sensor.clone(), deadline));
    sectors.map(|later| deadline.check().and(later)).collect()
}
