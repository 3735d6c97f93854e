//! Finds the overlaps among many sectors in time that follows their number.

use std::ops::Range;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::{Bounds, Footprint};

/// An R-tree over sensors, each boxed with all its sectors.
pub(crate) struct OverlapIndex<'a> {
    footprints: &'a [Footprint],
    tree: RTree<GeomWithData<Rectangle<[f64; 2]>, Range<usize>>>,
}

impl<'a> OverlapIndex<'a> {
    /// Indexes `footprints`, which `sensors` cuts into one range per sensor.
    pub fn new(footprints: &'a [Footprint], sensors: impl Iterator<Item = Range<usize>>) -> Self {
        let boxes = sensors.filter_map(|sectors| {
            let envelope = envelope(&footprints[sectors.clone()])?;
            Some(GeomWithData::new(Rectangle::from_aabb(envelope), sectors))
        });
        Self { footprints, tree: RTree::bulk_load(boxes.collect()) }
    }

    /// For each of one sensor's sectors, the sectors of later sensors that it overlaps, ascending.
    pub fn later_overlaps(&self, sensor: Range<usize>) -> impl Iterator<Item = Vec<u32>> {
        let mut nearby: Vec<_> = (envelope(&self.footprints[sensor.clone()]).into_iter())
            .flat_map(|envelope| self.tree.locate_in_envelope_intersecting(envelope))
            .map(|other| other.data.clone())
            .filter(|other| other.start >= sensor.end)
            .collect();
        nearby.sort_unstable_by_key(|other| other.start);
        let nearby = nearby.into_iter().flatten();
        let boxes: Vec<_> =
            nearby.map(|other| (self.footprints[other].bounds(), other as u32)).collect();
        let mut candidates = vec![0; boxes.len()];
        self.footprints[sensor].iter().map(move |footprint| {
            // Half of the boxes meet, so this filter has no branch to mispredict.
            let mut count = 0;
            for &(bounds, other) in &boxes {
                candidates[count] = other;
                count += usize::from(bounds.meets(footprint.bounds()));
            }
            let mut found = candidates[..count].to_vec();
            found.retain(|&other| footprint.overlaps(&self.footprints[other as usize]));
            found
        })
    }
}

fn envelope(footprints: &[Footprint]) -> Option<AABB<[f64; 2]>> {
    let bounds = footprints.iter().map(Footprint::bounds).fold(Bounds::EMPTY, Bounds::join);
    let Bounds { x, y } = bounds;
    (!bounds.is_empty()).then(|| AABB::from_corners([x.from, y.from], [x.to, y.to]))
}
