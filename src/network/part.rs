//! Smaller networks made from a larger one: components, strips and contractions.

use itertools::Itertools;

use super::sets::Row;
use super::{Block, Chain, Network, PerSector, PerSensor, SectorIx, SectorSet, SensorIx};
use crate::geometry::Span;
use crate::run::{Deadline, Outcome};

/// A sensor of a contracted network: its battery and, for each of its sectors, the sectors of the
/// original that merge into it.
pub(crate) type Merger = (f64, Vec<Vec<SectorIx>>);

/// Some of a network's sectors as a network of their own.
#[derive(Debug)]
pub(crate) struct Part {
    pub network: Network,
    /// Each sector's index in the whole: ascending, unless the part is a ring cut open.
    sectors: PerSector<SectorIx>,
    /// Each sensor's index in the whole.
    pub sensors: PerSensor<SensorIx>,
}

impl Network {
    /// The network whose sectors are groups of ours. A group overlaps or touches what any of its
    /// members does, so every barrier within the groups maps onto a chain from side to side.
    /// A ring's groups have to come in twins.
    pub fn contract(&self, sensors: &[Merger], deadline: &Deadline) -> Outcome<Self> {
        let sizes = sensors.iter().map(|(battery, groups)| (*battery, groups.len()));
        let mut new = Self { period: self.period, ..Self::unlinked(self.model, sizes) };
        let groups = new.sectors().zip(sensors.iter().flat_map(|(_, groups)| groups)).collect_vec();
        let mut image = self.per_sector(None);
        for &(sector, members) in &groups {
            members.iter().for_each(|&member| image[member] = Some(sector));
        }

        let kept = self.set_of(self.sectors().filter(|&it| image[it].is_some()));
        // Where the sectors of a block stay together and in order, their overlaps move as one word.
        let in_order = |images: &[Option<SectorIx>]| {
            images[0]
                .filter(|&first| images.iter().zip(0..).all(|(&it, at)| it == Some(first + at)))
        };
        let first_images = image.raw.chunks(Block::SECTORS).map(in_order).collect_vec();

        let (mut neighbours, mut row) = (Row::new(self), Row::new(&new));
        for (sector, members) in groups {
            deadline.check_sometimes(sector.index())?;
            new.view[sector] = self.view[members[0]];
            for &member in members {
                new.span[sector] = new.span[sector].join(self.span[member]);
                let sets = [&self.left, &self.right, &self.alone].into_iter();
                for (old, new) in sets.zip([&mut new.left, &mut new.right, &mut new.alone]) {
                    if old.contains(member) {
                        new.insert(sector);
                    }
                }
                neighbours.extend(self.row(member).iter().map(|block| block.within(&kept)));
            }
            for block in neighbours.drain() {
                match first_images[block.word()] {
                    Some(first) => row.extend(block.moved_to(first)),
                    None => row.extend(block.members().filter_map(|it| image[it]).map(Block::of)),
                }
            }
            new.sectors_of(new.owner[sector]).for_each(|sibling| row.members.remove(sibling));
            new.push_row(row.drain());
        }
        new.find_pieces();
        Ok(new)
    }

    /// The independent sets of sectors that could hold a barrier: no overlap and no sensor joins two
    /// of them. Sensors without charge are left out. A ring stays in one.
    pub fn components(&self, deadline: &Deadline) -> Outcome<Vec<Vec<SectorIx>>> {
        let mut open = self.set_of(self.sectors().filter(|&s| self.battery[self.owner[s]] > 0.0));
        if self.is_ring() {
            return Ok(vec![
                open.iter().filter(|&sector| self.span[sector] != Span::EMPTY).collect(),
            ]);
        }
        let mut components = Vec::new();
        for start in self.left.iter() {
            deadline.check()?;
            let mut members = self.flood(start, &mut open, true);
            if members.iter().any(|&sector| self.right.contains(sector)) {
                members.retain(|&sector| self.span[sector] != Span::EMPTY);
                members.sort_unstable();
                components.push(members);
            }
        }
        Ok(components)
    }

    /// Takes out of `open` every sector that `start` reaches through it, by overlaps and, if asked,
    /// by `turning` a sensor.
    pub fn flood(&self, start: SectorIx, open: &mut SectorSet, turning: bool) -> Vec<SectorIx> {
        let mut members = Vec::from_iter(open.contains(start).then_some(start));
        open.remove(start);
        let mut next = 0;
        while let Some(&sector) = members.get(next) {
            next += 1;
            members.extend(self.row(sector).iter().flat_map(|&block| open.take(block).members()));
            for sibling in self.sectors_of(self.owner[sector]) {
                if turning && open.contains(sibling) {
                    open.remove(sibling);
                    members.push(sibling);
                }
            }
        }
        members
    }

    /// The problem of crossing `window`. Every barrier holds such a crossing, so whatever bounds
    /// the strip bounds the whole.
    pub fn strip(&self, window: Span, deadline: &Deadline) -> Outcome<Part> {
        let members = self.sectors().filter(|&sector| self.span[sector].meets(window)).collect();
        let mut part = Part::new(self, members, deadline)?;
        let strip = &mut part.network;
        for sector in strip.sectors() {
            if strip.span[sector].from <= window.from {
                strip.left.insert(sector);
            }
            if strip.span[sector].to >= window.to {
                strip.right.insert(sector);
            }
        }
        Ok(part)
    }
}

impl Part {
    /// The part made of `members`, in which each sensor's must be together and ascending.
    pub fn new(whole: &Network, members: Vec<SectorIx>, deadline: &Deadline) -> Outcome<Self> {
        Self::of_groups(whole, members.into_iter().map(|sector| vec![sector]), deadline)
    }

    /// The part with a sector for each of the `groups`, which lifts to the group's first.
    pub(super) fn of_groups(
        whole: &Network,
        groups: impl Iterator<Item = Vec<SectorIx>>,
        deadline: &Deadline,
    ) -> Outcome<Self> {
        let by_sensor = groups.chunk_by(|group| whole.owner[group[0]]);
        let (sensors, mergers): (PerSensor<_>, Vec<Merger>) = (by_sensor.into_iter())
            .map(|(sensor, own)| (sensor, (whole.battery[sensor], own.collect())))
            .unzip();
        let sectors = mergers.iter().flat_map(|(_, own)| own).map(|group| group[0]).collect();
        Ok(Self { network: whole.contract(&mergers, deadline)?, sectors, sensors })
    }

    /// All of a network, with no battery longer than `cap`.
    pub fn capped(whole: &Network, cap: f64) -> Self {
        let battery = whole.battery.iter().map(|battery| battery.min(cap)).collect();
        let (sectors, sensors) = (whole.sectors().collect(), whole.sensors().collect());
        Self { network: Network { battery, ..whole.clone() }, sectors, sensors }
    }

    pub fn lift_sector(&self, sector: SectorIx) -> SectorIx {
        self.sectors[sector]
    }

    /// A chain of the part, in the whole's indices.
    pub fn lift_chain(&self, chain: &[SectorIx]) -> Chain {
        chain.iter().map(|&sector| self.sectors[sector]).collect()
    }

    /// The part's index for a sector of the whole, if it has that sector.
    pub fn find(&self, sector: SectorIx) -> Option<SectorIx> {
        self.sectors.binary_search(&sector).ok()
    }
}
