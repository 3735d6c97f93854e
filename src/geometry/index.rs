//! Finds things by their boxes, in time that follows the number found.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::Bounds;

/// An R-tree.
#[derive(Debug)]
pub(super) struct BoxIndex<T>(RTree<GeomWithData<Rectangle<[f64; 2]>, T>>);

impl<T> BoxIndex<T> {
    pub fn new(things: impl Iterator<Item = (Bounds, T)>) -> Self {
        let boxed = things.filter_map(|(bounds, thing)| {
            Some(GeomWithData::new(Rectangle::from_aabb(envelope(bounds)?), thing))
        });
        Self(RTree::bulk_load(boxed.collect()))
    }

    /// The things whose boxes meet `bounds`.
    pub fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = &T> {
        let found = envelope(bounds).map(|it| self.0.locate_in_envelope_intersecting(it));
        found.into_iter().flatten().map(|boxed| &boxed.data)
    }
}

fn envelope(bounds @ Bounds { x, y }: Bounds) -> Option<AABB<[f64; 2]>> {
    (!bounds.is_empty()).then(|| AABB::from_corners([x.from, y.from], [x.to, y.to]))
}
