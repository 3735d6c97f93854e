//! From an instance to its overlap graph, and from the graph's answers back to the instance.

use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::band::Band;
use super::{Network, PerSector, PerSensor, SectorIx, SensorIx};
use crate::error::{check_cells, check_overlaps};
use crate::geometry::{Atlas, Chart, Ground, Sector};
use crate::problem::{Activation, Instance, Sensor};
use crate::run::{Context, Deadline, Outcome};
use crate::{cores, limits};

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
        Self::seeing(instance, |_, sensor| instance.presets(sensor), context)
    }

    /// The network in which each sensor has the views that `views_of` gives it. Their places in that
    /// list stand for its orientations.
    pub fn seeing<Views: IntoIterator<Item = Sector>>(
        instance: &'a Instance,
        views_of: impl Fn(SensorIx, &'a Sensor) -> Views + Sync,
        context: &Context,
    ) -> Outcome<Self> {
        context.with_crew(instance.sector_count(), || {
            let (ground, sensors) = (instance.ground(), along_the_belt(instance));
            let views_of = |index| views_of(index, sensors[index]);
            let charts = chart(ground, sensors.indices(), views_of, &context.deadline)?;
            Self::charted(instance, sensors, &Atlas::new(ground, &charts), context)
        })
    }

    fn charted(
        instance: &'a Instance,
        sensors: PerSensor<&'a Sensor>,
        atlas: &Atlas,
        context: &Context,
    ) -> Outcome<Self> {
        let (ground, model) = (instance.ground(), context.settings.time_model);
        let batteries = sensors.iter().map(|sensor| model.units(sensor.lifetime));
        let unlinked = Network::unlinked(model, batteries.zip(atlas.sizes()));
        let mut network = Network { period: ground.period(), ..unlinked };
        let orientations = place(&mut network, atlas);
        let overlaps = link(&mut network, atlas, &context.deadline)? / network.sheets();
        if network.is_ring() {
            network.lay_seam();
        } else if ground.site().is_some() {
            network.stretch_spans();
        }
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

/// Cuts the views of each of the `sensors` into pieces.
fn chart<Views: IntoIterator<Item = Sector>>(
    ground: &Ground,
    sensors: impl Iterator<Item = SensorIx>,
    views_of: impl Fn(SensorIx) -> Views + Sync,
    deadline: &Deadline,
) -> Outcome<Vec<Chart>> {
    const SENSORS_IN_A_TASK: usize = 16;
    let cells = AtomicUsize::new(0);
    let chart = |&sensor: &SensorIx| {
        deadline.check()?;
        check_cells(cells.load(Ordering::Relaxed))?;
        let chart = Chart::new(ground, views_of(sensor), deadline)?;
        cells.fetch_add(chart.cell_count(), Ordering::Relaxed);
        Ok(chart)
    };
    let charts = cores::map(sensors.collect_vec().chunks(SENSORS_IN_A_TASK), |task| {
        task.iter().map(chart).collect::<Outcome<Vec<_>>>()
    });
    check_cells(cells.into_inner())?;
    charts.into_iter().flatten_ok().collect()
}

/// Tells each sector where it lies, which sides it touches, and which view it is a piece of. Returns
/// the place of that view among its sensor's.
fn place(network: &mut Network, atlas: &Atlas) -> PerSector<usize> {
    let mut orientations = PerSector::with_capacity(network.sector_count());
    for vertex in atlas.vertices() {
        let sector = orientations.push(vertex.view);
        network.span[sector] = vertex.span;
        let Network { left, right, alone, .. } = network;
        let sets =
            [(left, vertex.reach.left), (right, vertex.reach.right), (alone, vertex.reach.round)];
        sets.into_iter()
            .filter(|(_, is_member)| *is_member)
            .for_each(|(set, _)| set.insert(sector));
    }
    for (before, sector) in network.sectors().tuple_windows() {
        let [ours, theirs] = [sector, before].map(|it| (network.owner[it], orientations[it]));
        if ours == theirs {
            network.view[sector] = network.view[before];
        }
    }
    network.find_pieces();
    orientations
}

/// Adds an edge for every overlap, and returns their number.
fn link(network: &mut Network, atlas: &Atlas, deadline: &Deadline) -> Outcome<usize> {
    const MOST_WORDS_IN_A_BATCH: usize = 64;
    // A word adds at most two blocks for each sector. That bounds the memory used before the check.
    let affordable = limits::OVERLAPS / (8 * network.sector_count()).max(1);
    let words = (0..network.sector_count().div_ceil(Atlas::WORD)).collect_vec();

    // Words arrive in ascending order, so appending keeps every row sorted.
    let mut rows = network.per_sector(Vec::new());
    let (mut sectors, mut overlaps) = (network.sectors(), 0);
    let mut append = |band: Outcome<Band>| -> Outcome {
        let band = band?;
        overlaps += band.overlaps;
        check_overlaps(overlaps)?;
        band.blocks().for_each(|(sector, block)| rows[sector].push(block));
        for sector in sectors.by_ref().take(Atlas::WORD) {
            network.push_row(std::mem::take(&mut rows[sector]));
        }
        deadline.check()
    };
    let mut found = Vec::new();
    for batch in words.chunks(affordable.clamp(1, MOST_WORDS_IN_A_BATCH)) {
        let (appended, next) = cores::join(
            || found.into_iter().try_for_each(&mut append),
            || cores::map(batch, |&word| Band::new(atlas, word, deadline)),
        );
        appended?;
        found = next;
    }
    found.into_iter().try_for_each(append)?;
    Ok(overlaps)
}
