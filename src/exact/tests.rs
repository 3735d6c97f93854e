use rand::{RngExt, SeedableRng};

use super::*;
use crate::formulation::Paths;
use crate::network::Belt;
use crate::{Instance, Point, Region, Sensor, Settings};

/// Three masts of cameras that face left or right, close enough to lend each other views.
fn masts(seed: u64) -> Instance {
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(seed);
    let spacing = rng.random_range(4.0..16.0);
    let camera = |index: usize| Sensor {
        id: index.to_string(),
        position: Point::new(
            9.0 + (index / 3 % 2) as f64 * 6.0,
            2.0 + (index / 3) as f64 * spacing,
        ),
        radius: rng.random_range(9.0..18.0),
        fov_deg: rng.random_range(5.0..40.0),
        orientations_deg: vec![rng.random_range(-40.0..40.0), rng.random_range(140.0..220.0)],
        lifetime: rng.random_range(1..=3).into(),
    };
    Instance::new("", Region { width: 24.0, height: 36.0 }, (0..9).map(camera).collect()).unwrap()
}

/// The router and the bottleneck MIP close nearly every gap first, so this runs the tree alone.
#[test]
fn the_tree_is_complete_by_itself() {
    let mut searched = 0;
    for instance in (0..600).map(masts) {
        let context = Context::new(&Settings::default());
        let belt = Belt::new(&instance, &context).unwrap();
        let (mut expected, mut bracket) =
            (Bracket::new(&belt.network), Bracket::new(&belt.network));
        Paths::solve(&mut expected, &context).unwrap();
        cut_bound(&mut bracket, &context).unwrap();
        if !bracket.is_closed() {
            let mut tree =
                Tree::new(Columns::new(&bracket, &context).unwrap(), &belt.network, &context);
            assert!(tree.explore(&mut bracket, usize::MAX).unwrap() == Exploration::Finished);
        }
        assert_eq!(
            (bracket.lifetime(), bracket.bound()),
            (expected.lifetime(), expected.lifetime())
        );
        searched += usize::from(expected.bound() < expected.price_bound());
    }
    assert!(searched > 5, "only {searched} real integer gaps");
}
