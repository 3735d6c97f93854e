use geo::{Distance, Euclidean, LineString};
use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::*;
use crate::geometry::Blocks;

/// Two plots that share part of a wall, one of them clockwise and with a repeated point.
pub(super) const YARD: &str = r#"{"type": "MultiPolygon", "coordinates": [
[[[0, 0], [40, 0], [40, 30], [0, 30], [0, 0]], [[5, 5], [9, 5], [9, 9], [5, 5]]],
[[[40, 5], [40, 20], [40, 20], [70, 20], [70, 5]]]]}"#;
/// Two houses with a crack of 2 cm between them, one with a courtyard, and then lines and a point.
pub(super) const BUILDINGS: &str = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "id": "west", "properties": {"building": "yes"}, "geometry": {"type": "Polygon", "coordinates":
  [[[0, -25], [0, -5], [20, -5], [20, -25], [0, -25]], [[4, -20], [8, -20], [8, -16], [4, -16], [4, -20]]]}},
{"type": "Feature", "id": "east", "properties": {"tags": {"building": "house"}}, "geometry": {"type": "LineString", "coordinates":
  [[20.02, -25], [40, -25], [40, -5], [20.02, -5], [20.02, -25]]}},
{"type": "Feature", "id": "wall", "properties": {"barrier": "wall"}, "geometry": {"type": "GeometryCollection", "geometries":
  [{"type": "MultiLineString", "coordinates": [[[50, -20], [60, -20]], [[62, -20], [70, -20]]]}]}},
{"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [1, 1]}}]}"#;
pub(super) const CAMERAS: &str = "id,x,y,pan\nfree,-9,0,\nshared,19.9,-7,\ncourt,9,-18,\n\
                                  on,55,-20,\ndeep,20,-15,0;90\n";

fn along(line: &[(f64, f64)], depth: f64) -> Import {
    let points = line.iter().map(|&(x, y)| Point::new(x, y)).collect_vec();
    let [left, ref bends @ .., right] = points[..] else { unreachable!() };
    let placement = Placement::Projected { left, right, depth };
    Import { placement, bends: bends.into(), ..map(0.0, 0.01) }
}

fn bent(line: &[(f64, f64)], depth: f64) -> Result<Site> {
    Ok(Layout::of(&along(line, depth), &mut Vec::new())?.unwrap().bare)
}

fn around(yard: &str, obstacles: &str, cameras: &str) -> Result<(Instance, String)> {
    let (folder, mut notes) = (tempfile::tempdir().unwrap(), Vec::new());
    let [protect, obstacles] = [("yard", yard), ("obstacles", obstacles)].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        Some(folder.path().join(name))
    });
    let placement = Placement::Around { depth: 30.0, is_projected: true };
    let import = Import { placement, protect, obstacles, ..map(0.0, 0.01) };
    Ok((import.parse(cameras.as_bytes(), Path::new("site"), &mut notes)?, notes.join("\n")))
}

/// The least and the most distance from a corner of `line` to `other`.
fn distances(line: &[Point], other: impl IntoIterator<Item = (f64, f64)>) -> (f64, f64) {
    let other = LineString::from_iter(other);
    let distances = line.iter().map(|it| Euclidean.distance(&geo::Point::new(it.x, it.y), &other));
    distances.minmax().into_option().unwrap()
}

#[test]
fn a_bent_belt_keeps_half_its_depth_on_each_side_however_sharp_its_bends() {
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    for _ in 0..200 {
        // Legs of any length and steepness between two long ones, all advancing along x.
        let mut line = vec![(-100.0, 0.0), (0.0, 0.0)];
        for _ in 0..rng.random_range(1..40) {
            let ((x, y), length) = (line[line.len() - 1], 10_f64.powf(rng.random_range(-1.0..2.5)));
            let leg = Point::towards(rng.random_range(-89.9..89.9)) * length;
            line.extend(vec![(x + leg.x, y + leg.y); rng.random_range(1..3)]);
        }
        line.push((line[line.len() - 1].0 + 100.0, line[line.len() - 1].1));
        let site = bent(&line, 40.0).unwrap_or_else(|error| panic!("{error}: {line:?}"));
        assert_eq!([site.entry()[0], site.exit()[0]], [-20.0, 20.0].map(|y| Point::new(-100.0, y)));
        for edge in [site.entry(), site.exit()] {
            let (least, most) = distances(edge, line.iter().copied());
            assert!(least > 19.7 && most < 20.11, "{least} to {most}: {line:?}");
        }
    }
}

/// On a coarse grid, legs are often in line with each other, or exactly the depth apart.
#[test]
fn any_centre_line_gives_a_site_or_is_refused_in_its_own_terms() {
    let (rng, mut accepted) = (&mut Pcg64Mcg::seed_from_u64(1), 0);
    for _ in 0..3000 {
        let points = rng.random_range(3..7);
        let mut place = || f64::from(rng.random_range(0..12) * 10);
        let line = (0..points).map(|_| (place(), place())).collect_vec();
        match bent(&line, 20.0) {
            Ok(_) => accepted += 1,
            Err(error) => assert!(error.to_string().contains("belt"), "{error}: {line:?}"),
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn a_side_stays_as_long_as_the_depth_beside_an_early_bend() {
    for first_leg in [0.5, 5.0, 20.0] {
        let site = bent(&[(0.0, 0.0), (first_leg, 0.0), (first_leg, 200.0)], 40.0).unwrap();
        let length = (site.entry()[0] - site.exit()[0]).length();
        assert!((length - 40.0).abs() < 0.01, "{first_leg}: {length}");
    }
}

#[test]
fn a_centre_line_that_makes_no_belt_is_refused() {
    let faults: [(&[_], _); 5] = [
        (&[(0.0, 0.0), (90.0, 90.0), (90.0, 0.0), (0.0, 90.0)], "touches itself at 45,45"),
        (&[(0.0, 0.0), (90.0, 0.0), (50.0, 0.0)], "touches itself at 90,0"),
        (&[(0.0, 0.0), (90.0, 0.0), (90.0, 90.0), (0.0, 0.0)], "--protect"),
        (&[(0.0, 0.0), (90.0, 0.0), (90.0, 9.0), (0.0, 9.0)], "its own end at 0,0; use a smaller"),
        (&[(0.0, 0.0), (f64::NAN, 0.0), (90.0, 9.0)], "--belt needs numbers"),
    ];
    for (line, expected) in faults {
        assert_refused(&along(line, 20.0), CAMERAS, expected);
    }
    assert_refused(&along(&[(0.0, 0.0), (9.0, 0.0), (9.0, 9.0)], -1.0), CAMERAS, "--depth is -1");
}

#[test]
fn touching_plots_are_protected_as_one() {
    let (instance, _) = around(YARD, BUILDINGS, CAMERAS).unwrap();
    let site = instance.site().unwrap();
    let outline =
        [(0, 0), (40, 0), (40, 5), (70, 5), (70, 20), (40, 20), (40, 30), (0, 30), (0, 0)];
    let outline = outline.map(|(x, y)| (f64::from(x), f64::from(y)));
    assert!(site.is_perimeter() && distances(site.exit(), outline).1 < 0.05);
    let (least, most) = distances(site.entry(), outline);
    assert!(least > 29.8 && most < 30.1, "{least} to {most}");
}

#[test]
fn a_camera_in_a_building_goes_to_the_nearest_open_wall_or_is_left_out() {
    let (instance, notes) = around(YARD, BUILDINGS, CAMERAS).unwrap();
    let places = instance.sensors().iter().map(|it| (&*it.id, it.position.x, it.position.y));
    let [free, shared, court, on] = places.collect_array().unwrap();
    assert_eq!(
        [free, shared, court],
        [("free", -9.0, 0.0), ("shared", 19.9, -4.95), ("court", 7.95, -18.0)]
    );
    assert!([("on", 55.0, -19.95), ("on", 55.0, -20.05)].contains(&on));
    for expected in
        ["moved camera shared by 2.05 m, out of feature 1 (west)", "left out camera deep"]
    {
        assert!(notes.contains(expected), "{notes}");
    }

    let in_feet = "id,x (ft),y (ft)\nnear,30,-14\n";
    let moved = around(YARD, BUILDINGS, in_feet).unwrap().0.sensors()[0].position;
    assert!((moved - Point::new(30.0, -4.836)).length() < 1e-3, "{moved:?}");
}

#[test]
fn a_feature_blocks_what_it_says_or_else_what_its_kind_does() {
    let kinds = [
        (r#""blocks": "Passage", "building": "yes""#, Some(Blocks::Passage)),
        (r#""blocks": "both", "barrier": "fence""#, Some(Blocks::Both)),
        (r#""blocks": null, "building": true"#, Some(Blocks::Both)),
        (r#""barrier": "wall""#, Some(Blocks::Both)),
        (r#""building": "no""#, Some(Blocks::Sight)),
        (r#""building": null, "barrier": "hedge""#, Some(Blocks::Sight)),
        ("", Some(Blocks::Sight)),
        (r#""barrier": "fence""#, None),
        (r#""barrier": "fence", "landuse": "forest""#, Some(Blocks::Sight)),
        (r#""natural": "water""#, None),
        (r#""waterway": "ditch""#, None),
    ];
    for (tags, blocks) in kinds {
        let file = format!(
            r#"{{"type": "Feature", "properties": {{{tags}}}, "geometry":
                {{"type": "MultiLineString", "coordinates": [[[0, 40], [9, 40]], [[0, 900], [9, 900]]]}}}}"#
        );
        let (instance, notes) = around(YARD, &file, CAMERAS).unwrap();
        let found = instance.site().unwrap().obstacles().iter().map(|it| it.blocks).collect_vec();
        assert_eq!(found, blocks.as_slice(), "{tags}");
        assert_eq!(notes.contains("left out 1 feature"), blocks.is_none(), "{notes}");
    }
}

#[test]
fn a_bad_plan_is_refused_with_its_file_and_place() {
    let polygon = |ring| format!(r#"{{"type": "Polygon", "coordinates": [{ring}]}}"#);
    let yards = [
        (
            polygon("[[0, 0], [8, 8], [8, 0], [0, 8]]"),
            "yard: the polygon crosses or touches itself at 4,4",
        ),
        (polygon("[0, 0]"), "yard: feature 1: 0 is no position"),
        (polygon("[[0, 0], [8, 8]]"), "yard: holds no polygon"),
        (
            YARD.replace("[40, 5], [40, 20], [40, 20]", "[45, 5], [45, 20]"),
            "yard: holds 2 polygons",
        ),
        ("<kml></kml>".into(), "ogrmerge.py"),
        ("[1, 2]".into(), "yard: is JSON, but not GeoJSON"),
    ];
    let obstacles = [
        (
            BUILDINGS.replace("\"building\": \"yes\"", "\"blocks\": \"all\""),
            "obstacles: feature 1 (west): `blocks` is `all`",
        ),
        (
            BUILDINGS.replace("[40, -25], [40, -5]", "[40, -5], [40, -25]"),
            "obstacles: feature 2 (east): its outline crosses itself",
        ),
        (
            BUILDINGS.replace(
                "[62, -20], [70, -20]",
                "[-3, -3], [73, -3], [73, 33], [-3, 33], [-3, -3]",
            ),
            "obstacles: feature 3 (wall): it closes the way",
        ),
        (
            BUILDINGS.replace("\"Point\"", "\"Circle\""),
            "obstacles: feature 4: the geometry's `type`",
        ),
        (
            polygon("[[-90, -90], [90, -90], [90, 90], [-90, 90]]"),
            "obstacles: every camera stands deep",
        ),
    ];
    let yards = yards.map(|(yard, expected)| (around(&yard, BUILDINGS, CAMERAS), expected));
    let obstacles = obstacles.map(|(file, expected)| (around(YARD, &file, CAMERAS), expected));
    for (outcome, expected) in yards.into_iter().chain(obstacles) {
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains(expected), "no `{expected}` in: {message}");
    }
}

/// A building with its corners turned by `degrees`, and rounded to centimetres.
fn building(corners: [(f64, f64); 4], degrees: f64) -> String {
    let along = Point::towards(degrees);
    let corners = corners.map(|(x, y)| along * x + along.normal() * y);
    let ring = corners.iter().map(|Point { x, y }| format!("[{x:.2}, {y:.2}]")).join(", ");
    format!(
        r#"{{"type": "Feature", "properties": {{"building": "yes"}},
            "geometry": {{"type": "Polygon", "coordinates": [[{ring}]]}}}}"#
    )
}

#[test]
fn rounding_opens_no_crack_along_a_shared_wall() {
    for degrees in (0..90).step_by(3).map(f64::from) {
        let yard = building([(0.0, 0.0), (40.0, 0.0), (40.0, 30.0), (0.0, 30.0)], degrees);
        let buildings = [
            building([(5.0, -9.0), (33.0, -9.0), (33.0, 0.0), (5.0, 0.0)], degrees),
            building([(11.0, -40.0), (23.0, -40.0), (23.0, -9.0), (11.0, -9.0)], degrees),
        ];
        let file =
            format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, buildings.join(","));
        let (instance, _) = around(&yard, &file, "x,y\n-60,60\n").unwrap();
        let site = instance.site().unwrap();
        let [near, far] = [0, 1].map(|at| &site.obstacles()[at].points[..]);
        for (line, other) in [(site.exit(), near), (near, far)] {
            assert_eq!(line[1..].iter().filter(|it| other.contains(it)).count(), 2, "{degrees}");
        }
    }
}

#[test]
fn a_building_that_is_protected_is_reached_at_its_walls() {
    let house = building([(0.0, 0.0), (40.0, 0.0), (40.0, 30.0), (0.0, 30.0)], 20.0);
    let (instance, notes) = around(&house, &house, "x,y\n-20,0\n").unwrap();
    assert!(notes.contains("the exit lies just outside"), "{notes}");
    assert_eq!(instance.site().unwrap().obstacles()[0].blocks, Blocks::Both);
}

#[test]
fn a_thick_wall_is_filled_but_not_a_walled_yard() {
    for (depth, y) in [(10.0, 0.1), (0.5, -0.05)] {
        let outline = building([(-20.0, 0.0), (-10.0, 0.0), (-10.0, depth), (-20.0, depth)], 0.0);
        let wall = outline.replace(r#""building": "yes""#, r#""barrier": "wall""#);
        let (instance, _) = around(YARD, &wall, "x,y\n-18,0.1\n").unwrap();
        assert_eq!(instance.sensors()[0].position, Point::new(-18.0, y));
    }
}
