use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::*;
use crate::geometry::{Blocks, Endless, Obstacle, Optics, Point, Region, Site};

type Overlaps = BTreeSet<[usize; 2]>;

/// Sensors round the square from 0 to 100 `units`. Half of them keep to a grid, so that views touch.
/// On half of the grounds, most have a blind spot or an error of position.
fn charts(ground: &Ground, unit: f64, rng: &mut Pcg64Mcg) -> Vec<Chart> {
    let has_errors = rng.random_bool(0.5);
    let chart = |_| {
        let (is_on_grid, views) = (rng.random_bool(0.5), rng.random_range(0..6));
        let fov = *[1e-9, 10.0, 45.0, 90.0, 90.0, 180.0, 270.0, 360.0, 600.0].choose(rng).unwrap();
        let stretch = if rng.random_bool(0.01) { *[1e-9, 1e3].choose(rng).unwrap() } else { 1.0 };
        let mut draw = |from: f64, to: f64, step: f64| {
            let value = rng.random_range(from..to);
            if is_on_grid { (value / step).round() * step } else { value }
        };
        let apex = Point::new(draw(-10.0, 110.0, 10.0), draw(-10.0, 110.0, 10.0)) * unit;
        let radius = draw(6.0, 50.0, 10.0) * stretch * unit;
        let [min_radius, error] = [(0.3, 0.25), (0.1, 0.05)].map(|(most, step)| {
            if has_errors { draw(-most, 2.0 * most, step).max(0.0) * radius } else { 0.0 }
        });
        let optics = Optics::ideal(apex, radius, fov).shrunk(min_radius, error);
        let is_hidden = ground.site().is_some_and(|site| site.hiding(apex).is_some());
        let sectors =
            (0..if is_hidden { 0 } else { views }).map(|_| optics.sector(draw(0.0, 360.0, 45.0)));
        let Ok(chart) = Chart::new(ground, sectors, &Endless);
        chart
    };
    (0..80).map(chart).collect()
}

fn found(atlas: &Atlas) -> Overlaps {
    let mut overlaps = Overlaps::new();
    for word in 0..atlas.vertices().count().div_ceil(Atlas::WORD) {
        for Column { ours, theirs } in atlas.later_overlaps(word, &Endless).flatten().flatten() {
            overlaps.extend(ones(ours).map(|bit| [word * Atlas::WORD + bit, theirs]));
        }
    }
    overlaps
}

fn by_the_exact_test(Atlas { pieces, sensors, sheets, .. }: &Atlas) -> Overlaps {
    let mut overlaps = Overlaps::new();
    let pairs = sensors.iter().flat_map(|own| own.clone().cartesian_product(own.end..pieces.len()));
    for (a, b) in pairs {
        let Ok(mut parities) = pieces[a].meetings(pieces[b], &Endless);
        for (ours, theirs) in pieces[a].links().iter().cartesian_product(pieces[b].links()) {
            parities[((ours.1 - theirs.1) & 1) as usize] |= ours.0 == theirs.0;
        }
        for parity in parities.into_iter().positions(|meets| meets) {
            overlaps.extend((0..*sheets).map(|it| [sheets * a + it, sheets * b + (it ^ parity)]));
        }
    }
    overlaps
}

fn assert_exact(ground: &Ground, unit: f64, rng: &mut Pcg64Mcg) {
    let charts = charts(ground, unit, rng);
    let atlas = Atlas::new(ground, &charts);
    let (found, expected) = (found(&atlas), by_the_exact_test(&atlas));
    assert!(expected.len() > 100, "{} overlaps", expected.len());
    assert_eq!(found.symmetric_difference(&expected).next(), None, "at a unit of {unit}");
}

#[test]
fn finds_what_the_exact_test_does_in_a_region() {
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    for unit in [1e-15, 1e-3, 1.0, 1e10].repeat(20) {
        let region = Region { width: 100.0 * unit, height: 80.0 * unit };
        assert_exact(&Ground::Region(region), unit, rng);
    }
}

#[test]
fn finds_what_the_exact_test_does_on_a_site() {
    let rng = &mut Pcg64Mcg::seed_from_u64(2);
    for (unit, corners) in [1e-6, 1.0, 1e9].repeat(10).into_iter().cartesian_product([4, 5]) {
        let square = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0), (1.0, 1.0)];
        let line = |half: f64| {
            let corner = |&(x, y)| (Point::new(50.0, 50.0) + Point::new(x, y) * half) * unit;
            square[..corners].iter().map(corner).collect_vec()
        };
        let mut wall = |blocks| {
            let start = Point::new(rng.random_range(0.0..100.0), rng.random_range(0.0..100.0));
            let end = start + Point::towards(rng.random_range(0.0..360.0)) * 8.0;
            Obstacle::line(vec![start * unit, end * unit], blocks)
        };
        let obstacles = [Blocks::Both, Blocks::Sight, Blocks::Passage].repeat(4);
        let obstacles = obstacles.into_iter().map(&mut wall).collect();
        let site = Site::new(line(50.0), line(10.0), obstacles).unwrap();
        assert_exact(&Ground::Site(site), unit, rng);
    }
}
