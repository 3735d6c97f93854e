use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::snap::{edges_of, snapped};
use super::*;
use crate::geometry::Endless;

fn crossings(contours: &[Contour]) -> usize {
    let edges = contours.iter().flat_map(edges_of).collect_vec();
    let with_earlier =
        |at: usize| edges[..at].iter().filter_map(|it| edges[at].crossing(it)).count();
    (0..edges.len()).map(with_earlier).sum()
}

/// On a coarse grid, edges often run through the very corners of pixels.
#[test]
fn snapped_edges_never_cross() {
    let (mut rng, mut before) = (Pcg64Mcg::seed_from_u64(1), 0);
    for side in [4, 7, 12, 40, 1 << 41].repeat(200) {
        let mut corner = || Corner::new(rng.random_range(0..side), rng.random_range(0..side));
        let triangles = (0..5).map(|_| vec![corner(), corner(), corner()]).collect_vec();
        let Ok(after) = snapped(&triangles.iter().collect_vec(), &Endless);
        assert_eq!(crossings(&after), 0, "{triangles:?}");
        before += crossings(&triangles);
    }
    assert!(before > 10_000, "{before}");
}

#[test]
fn many_edges_along_one_line_make_one_edge_of_the_union() {
    const LENGTH: f64 = 1e12;
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    let on_line = |x: f64| Corner::new(x as i64, (x * 0.618_033_988_7).round() as i64);
    let mut triangle = || {
        let [from, to] = [0.0..0.3, 0.7..1.0].map(|it| on_line(LENGTH * rng.random_range(it)));
        vec![from, to, Corner::new(0, LENGTH as i64)]
    };
    let triangles = (0..50).map(|_| triangle()).collect_vec();
    let Ok(shapes) = union(&triangles, &|it| Ok(vec![it.clone()]), &Endless);
    assert_eq!(shapes.len(), 1);
    let is_on_line = |corner: &&Corner| (on_line(corner.x as f64).y - corner.y).abs() <= 4;
    let outline = &shapes[0][0];
    assert_eq!(outline.iter().filter(is_on_line).count(), outline.len() - 1);
    assert!(outline.len() < 500, "{}", outline.len());
}
