//! From an instance to its overlap graph, and from the graph's answers back to the instance.

use std::ops::Range;

use super::sets::Block;
use super::{Network, PerSector, PerSensor, SectorIx};
use crate::error::{check_cells, check_overlaps};
use crate::geometry::{Atlas, Ground, OverlapIndex, Pieces, Sector};
use crate::limits;
use crate::problem::{Activation, Instance, Sensor};
use crate::run::{Context, Deadline, Outcome};

/// An instance's network, with what each of its vertices stands for.
#[derive(Debug)]
pub(crate) struct Belt<'a> {
    pub instance: &'a Instance,
    pub network: Network,
    pub sensors: PerSensor<&'a Sensor>,
    /// A site may cut one orientation into several vertices.
    pub orientations: PerSector<usize>,
    pub overlaps: usize,
}

/// The sensors in the order in which networks number them.
pub(crate) fn along_the_belt(instance: &Instance) -> PerSensor<&Sensor> {
    instance.in_order(instance.sensors().iter()).into()
}

impl Network {
    /// The outer network of these sensors with these views: every real barrier holds a chain of it.
    pub fn of_views<'s>(
        ground: &Ground,
        sensors: impl Iterator<Item = (&'s Sensor, impl Iterator<Item = Sector>)>,
        context: &Context,
    ) -> Outcome<Self> {
        Ok(build(ground, Pieces::Joined, sensors, context)?.0)
    }
}

/// A network, the view of each of its vertices, and the number of its overlaps.
fn build<'s>(
    ground: &Ground,
    pieces: Pieces,
    sensors: impl Iterator<Item = (&'s Sensor, impl Iterator<Item = Sector>)>,
    context: &Context,
) -> Outcome<(Network, PerSector<usize>, usize)> {
    let (model, mut atlas) = (context.settings.time_model, Atlas::new(ground, pieces));
    let mut batteries = Vec::new();
    for (sensor, views) in sensors {
        context.deadline.check()?;
        atlas.add_sensor(views, &context.deadline)?;
        check_cells(atlas.cells)?;
        batteries.push(model.units(sensor.lifetime));
    }

    let sizes = batteries.into_iter().zip(atlas.sensors.iter().map(Range::len));
    let mut network = Network { period: ground.period(), ..Network::unlinked(model, sizes) };
    for (sector, vertex) in network.sectors().zip(&atlas.vertices) {
        network.span[sector] = vertex.span;
        let Network { left, right, alone, .. } = &mut network;
        let sets =
            [(left, vertex.reach.left), (right, vertex.reach.right), (alone, vertex.reach.round)];
        sets.into_iter()
            .filter(|(_, is_member)| *is_member)
            .for_each(|(set, _)| set.insert(sector));
    }
    let overlaps = link(&mut network, &atlas, context)?;
    if network.is_ring() {
        network.lay_seam();
    } else if ground.site().is_some() {
        network.stretch_spans();
    }
    let views = atlas.vertices.iter().map(|vertex| vertex.view).collect();
    let overlaps = overlaps / network.sheets();
    Ok((network, views, overlaps))
}

impl<'a> Belt<'a> {
    /// Every barrier of its network is real.
    pub fn new(instance: &'a Instance, context: &Context) -> Outcome<Self> {
        let sensors = along_the_belt(instance);
        let views = sensors.iter().map(|&sensor| (sensor, sensor.sectors()));
        let (network, orientations, overlaps) =
            build(instance.ground(), Pieces::Apart, views, context)?;
        Ok(Self { instance, network, sensors, orientations, overlaps })
    }

    /// Whether a site cuts any view into pieces. If not, every real barrier holds one of the network.
    pub fn has_pieces(&self) -> bool {
        self.network.sector_count() > self.network.sheets() * self.instance.sector_count()
    }

    /// The sensor of a sector, and its heading.
    pub fn view(&self, sector: SectorIx) -> (&'a Sensor, f64) {
        let sensor = self.sensors[self.network.owner[sector]];
        (sensor, sensor.orientations_deg[self.orientations[sector]])
    }

    pub fn activation(&self, sector: SectorIx) -> Activation {
        Activation { id: self.view(sector).0.id.clone(), orientation: self.orientations[sector] }
    }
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
