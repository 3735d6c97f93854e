use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::*;
use crate::geometry::site::shape::Shape;

/// The segments near each of the `segments`, and its shape.
fn neighbours(segments: &[[Point; 2]]) -> Vec<(Vec<usize>, Shape)> {
    let tree = FrameTree::new(segments.iter().map(|ends| &ends[..]), 1e-6);
    let near = |polygon: &[Point; 2]| {
        let shape = Shape::around(polygon, 1e-9);
        let probe = Probe { polygon, bounds: Bounds::of(polygon), planes: &shape.planes };
        (tree.near(probe).collect(), shape)
    };
    segments.iter().map(near).collect()
}

#[test]
fn misses_nothing_that_meets() {
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    let segment = |_| {
        let start = Point::new(rng.random_range(0.0..100.0), rng.random_range(0.0..100.0));
        [start, start + Point::towards(rng.random_range(0.0..360.0)) * rng.random_range(1.0..60.0)]
    };
    let segments = (0..500).map(segment).collect_vec();
    for (near, shape) in neighbours(&segments) {
        let mut meeting = segments.iter().positions(|other| shape.meets(other, None));
        assert!(meeting.all(|other| near.contains(&other)));
    }
}

#[test]
fn tells_long_slanting_walls_apart() {
    let wall = |at| [Point::new(f64::from(at), 0.0), Point::new(f64::from(at) + 1e4, 1e4)];
    let walls = (0..2000).map(wall).collect_vec();
    assert!(neighbours(&walls).iter().all(|(near, _)| near.len() <= 2 * MOST_IN_A_LEAF));
}
