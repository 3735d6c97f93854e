use geo::{BooleanOps, Buffer, Intersects, LineString, Polygon, Rect};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::*;
use crate::geometry::Optics;

const REGION: Region = Region { width: 100.0, height: 50.0 };

/// x, y, radius, heading and field of view.
type View = [f64; 5];

fn footprint([x, y, radius, heading, fov]: View) -> Footprint {
    Footprint::new(Sector::new(Point::new(x, y), radius, heading, fov), REGION)
}

fn overlap(a: View, b: View) -> bool {
    let (a, b) = (footprint(a), footprint(b));
    assert_eq!(a.overlaps(&b), b.overlaps(&a));
    a.overlaps(&b)
}

/// A polygon with its arc `scale` times as far out: just inside or just around the sector.
fn polygon([x, y, radius, heading, fov]: View, scale: f64) -> Polygon {
    let arc = (0..=90).map(|step| {
        let (sin, cos) = (heading + fov * (f64::from(step) / 90.0 - 0.5)).to_radians().sin_cos();
        (x + radius * scale * cos, y + radius * scale * sin)
    });
    Polygon::new(arc.chain((fov < 360.0).then_some((x, y))).collect::<LineString>(), vec![])
}

#[test]
fn agrees_with_a_polygon_library() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    let mut view = || -> View {
        let fov = rng.random_range(1.0..400.0_f64).min(360.0);
        let (x, y) = (rng.random_range(-20.0..120.0), rng.random_range(-25.0..75.0));
        [x, y, rng.random_range(5.0..70.0), rng.random_range(-360.0..720.0), fov]
    };
    let region = Rect::new((0.0, 0.0), (100.0, 50.0)).to_polygon();
    let side = |x| geo::Line::new((x, 0.0), (x, 50.0));
    let (mut overlaps, mut only_outside) = (0, 0);
    for _ in 0..4000 {
        let (a, b) = (view(), view());
        let [inner, outer] = [0.999, 1.001].map(|scale| {
            let (a, b) = (polygon(a, scale), polygon(b, scale));
            let overlap = a.intersection(&region).intersects(&b);
            [overlap, a.intersects(&side(0.0)), a.intersects(&side(100.0)), a.intersects(&b)]
        });
        let exact = [overlap(a, b), footprint(a).touches_left(), footprint(a).touches_right()];
        for test in 0..3 {
            assert!(inner[test] <= exact[test] && exact[test] <= outer[test], "{a:?} {b:?}");
        }
        overlaps += usize::from(exact[0]);
        only_outside += usize::from(inner[3] && !exact[0]);
    }
    assert!(overlaps > 500 && only_outside > 100, "{overlaps} and {only_outside}");
}

#[test]
fn touching_counts_and_a_hair_more_does_not() {
    for degrees in 0..360 {
        let angle = f64::from(degrees);
        let at = |distance: f64| Point::new(50.0, 25.0) + Point::towards(angle) * distance;
        for (extra, touches) in [(0.0, true), (1e-7, false)] {
            let (a, b) = ([50.0, 25.0, 7.0, angle, 50.0], at(10.0 + extra));
            assert_eq!(overlap(a, [b.x, b.y, 3.0, angle + 170.0, 40.0]), touches, "two arcs");
            let b = at(7.0 + extra);
            assert_eq!(overlap(a, [b.x, b.y, 3.0, angle, 40.0]), touches, "an arc and an apex");
            assert_eq!(overlap(a, [b.x, b.y, 3.0, angle + 10.0, 40.0]), touches);
            let b = at(7.0 + extra) + Point::towards(angle + 90.0);
            assert_eq!(
                overlap(a, [b.x, b.y, 3.0, angle - 70.0, 40.0]),
                touches,
                "an arc and an edge"
            );
        }
    }
}

#[test]
fn a_mast_joins_its_cameras_only_inside_the_region() {
    assert!(overlap([50.0, 0.0, 20.0, 30.0, 10.0], [50.0, 0.0, 20.0, 150.0, 10.0]));
    assert!(!overlap([50.0, -1.0, 20.0, 30.0, 10.0], [50.0, -1.0, 20.0, 150.0, 10.0]));
}

#[test]
fn a_needle_sees_nothing_behind_it() {
    for fov in [1e-9, 5e-324] {
        assert!(!overlap([50.0, 25.0, 20.0, 0.0, fov], [49.0, 25.0, 20.0, 180.0, fov]));
        assert!(overlap([50.0, 25.0, 20.0, 0.0, fov], [60.0, 20.0, 20.0, 90.0, fov]));
    }
}

#[test]
fn a_side_is_a_segment() {
    assert!(!footprint([5.0, 60.0, 11.0, 0.0, 360.0]).touches_left());
    assert!(footprint([5.0, 60.0, 11.2, 0.0, 360.0]).touches_left());
}

/// The sure view of a camera by its definition: the sector, less all that is within the error of its
/// outline or of the blind spot.
fn sure_polygon(view @ [x, y, ..]: View, min_radius: f64, error: f64) -> geo::MultiPolygon {
    let whole = polygon(view, 1.0);
    let blind = polygon([x, y, min_radius, 0.0, 360.0], 1.0);
    let seen = if min_radius > 0.0 { whole.difference(&blind) } else { whole.into() };
    seen.buffer(-error)
}

#[test]
fn sure_views_agree_with_a_polygon_library() {
    let mut rng = Pcg64Mcg::seed_from_u64(2);
    let region = Rect::new((0.0, 0.0), (100.0, 50.0)).to_polygon();
    let mut camera = || {
        let fov = rng.random_range(20.0..420.0_f64).min(360.0);
        let (x, y) = (rng.random_range(-10.0..110.0), rng.random_range(-15.0..65.0));
        let view @ [_, _, radius, heading, _] =
            [x, y, rng.random_range(30.0..60.0), rng.random_range(0.0..360.0), fov];
        let (min_radius, error) = (rng.random_range(-8.0..28.0), rng.random_range(0.3..3.0));
        let sector =
            Optics::ideal(Point::new(x, y), radius, fov).shrunk(min_radius, error).sector(heading);
        // These two lie within and round the true shape.
        let polygons = [0.2, -0.2]
            .map(|more| sure_polygon(view, min_radius, error + more).intersection(&region));
        (Footprint::pieces(sector, REGION).collect::<Vec<_>>(), polygons)
    };
    let (mut verdicts, mut cut) = ([0; 2], 0);
    for _ in 0..600 {
        let ((ours, [our_inner, our_outer]), (theirs, [their_inner, their_outer])) =
            (camera(), camera());
        let overlap = ours.iter().any(|a| theirs.iter().any(|b| a.overlaps(b)));
        assert!(overlap || !our_inner.intersects(&their_inner), "{ours:?} {theirs:?}");
        assert!(!overlap || our_outer.intersects(&their_outer), "{ours:?} {theirs:?}");
        verdicts[usize::from(overlap)] += 1;
        if our_inner.0.len() == our_outer.0.len() {
            assert_eq!(
                ours.iter().filter(|it| !it.is_empty()).count(),
                our_inner.0.len(),
                "{ours:?}"
            );
            cut += usize::from(ours.len() > 1);
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100) && cut > 30, "{verdicts:?} {cut}");
}
