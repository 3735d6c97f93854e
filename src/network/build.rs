//! From an instance to its overlap graph, and from the graph's answers back to the instance.

use std::ops::Range;

use itertools::Itertools;

use super::sets::Block;
use super::{Network, PerSensor, SectorIx};
use crate::error::check_overlaps;
use crate::geometry::{Footprint, OverlapIndex};
use crate::limits;
use crate::problem::{Activation, Instance, Sensor};
use crate::run::{Context, Deadline, Outcome};

/// An instance's network, with what each of its vertices stands for.
#[derive(Debug)]
pub(crate) struct Belt<'a> {
    pub instance: &'a Instance,
    pub network: Network,
    pub sensors: PerSensor<&'a Sensor>,
    pub overlaps: usize,
}

/// The sensors in the order in which networks number them.
pub(crate) fn along_the_belt(instance: &Instance) -> PerSensor<&Sensor> {
    instance.sensors().iter().sorted_by(|a, b| a.position.x.total_cmp(&b.position.x)).collect()
}

impl Network {
    /// The network of these sensors with these views, and the number of its overlaps.
    pub fn of_views<'s>(
        sensors: impl Iterator<Item = (&'s Sensor, impl Iterator<Item = Footprint>)>,
        context: &Context,
    ) -> Outcome<(Self, usize)> {
        let model = context.settings.time_model;
        let (mut footprints, mut sizes) = (Vec::new(), Vec::new());
        for (turn, (sensor, views)) in sensors.enumerate() {
            context.deadline.check_sometimes(turn)?;
            let before = footprints.len();
            footprints.extend(views);
            sizes.push((model.units(sensor.lifetime), footprints.len() - before));
        }

        let mut network = Self::unlinked(model, sizes.into_iter());
        for (sector, footprint) in network.sectors().zip(&footprints) {
            network.span[sector] = footprint.bounds().x;
            if footprint.touches_left() {
                network.left.insert(sector);
            }
            if footprint.touches_right() {
                network.right.insert(sector);
            }
        }
        let overlaps = link(&mut network, &footprints, context)?;
        Ok((network, overlaps))
    }
}

impl<'a> Belt<'a> {
    pub fn new(instance: &'a Instance, context: &Context) -> Outcome<Self> {
        let sensors = along_the_belt(instance);
        let views = sensors.iter().map(|&sensor| (sensor, sensor.footprints(instance.region())));
        let (network, overlaps) = Network::of_views(views, context)?;
        Ok(Self { instance, network, sensors, overlaps })
    }

    /// The sensor of a sector, and its heading.
    pub fn view(&self, sector: SectorIx) -> (&'a Sensor, f64) {
        let sensor = self.sensors[self.network.owner[sector]];
        (sensor, sensor.orientations_deg[self.orientation(sector)])
    }

    fn orientation(&self, sector: SectorIx) -> usize {
        sector.index() - self.network.range_of(self.network.owner[sector]).start
    }

    pub fn activation(&self, sector: SectorIx) -> Activation {
        Activation { id: self.view(sector).0.id.clone(), orientation: self.orientation(sector) }
    }
}

/// Adds an edge for every overlap, and returns their number.
fn link(network: &mut Network, footprints: &[Footprint], context: &Context) -> Outcome<usize> {
    let sensors = network.sensors().map(|sensor| network.range_of(sensor)).collect_vec();
    let index = OverlapIndex::new(footprints, sensors.iter().cloned());
    // A batch finds at most twice the limit, which bounds the memory used before the check.
    let sectors_per_batch = (2 * limits::OVERLAPS / footprints.len().max(1)).max(1);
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
    let sectors = sensors.iter().flat_map(|sensor| index.later_overlaps(sensor.clone()));
    sectors.map(|later| deadline.check().map(|()| later)).collect()
}
