//! Shapes of the plane as GeoJSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::antimeridian::{self, Corner};
use super::projection::Projection;
use crate::geometry::{Patch, Point, Site};
use crate::keyword;

pub(super) fn feature(properties: Value, geometry: Value) -> Value {
    Value::from_iter([
        ("type", "Feature".into()),
        ("properties", properties),
        ("geometry", geometry),
    ])
}

/// A site's area, entry, exit and obstacles, each with its `kind`.
pub(super) fn site(site: &Site, projection: &Projection) -> Vec<Value> {
    let mut rings = site.boundary();
    rings.sort_by(|a, b| twice_area(b).abs().total_cmp(&twice_area(a).abs()));
    let area = [
        feature(json!({"kind": "area"}), polygon(&rings, projection)),
        feature(json!({"kind": "entry"}), line(site.entry(), projection)),
        feature(json!({"kind": "exit"}), line(site.exit(), projection)),
    ];
    let obstacles = site.obstacles().iter().map(|obstacle| {
        let geometry = if obstacle.is_outline {
            let holes = obstacle.holes.iter().filter(|hole| twice_area(hole) != 0.0);
            polygon(std::iter::once(&obstacle.points).chain(holes), projection)
        } else {
            line(&obstacle.points, projection)
        };
        feature(json!({"kind": "obstacle", "blocks": keyword::of(&obstacle.blocks)}), geometry)
    });
    area.into_iter().chain(obstacles).collect()
}

/// From an outline and its holes, which may run either way round and need not be closed.
fn polygon<'a>(rings: impl IntoIterator<Item = &'a Vec<Point>>, projection: &Projection) -> Value {
    geometry("Polygon", pieces(rings, projection).collect())
}

/// From any number of such areas.
pub(super) fn polygons(patches: &[Patch], projection: &Projection) -> Value {
    geometry("Polygon", patches.iter().flat_map(|rings| pieces(rings, projection)).collect())
}

/// The coordinates of an area, on each side of the antimeridian.
fn pieces<'a>(
    rings: impl IntoIterator<Item = &'a Vec<Point>>,
    projection: &Projection,
) -> impl Iterator<Item = Value> {
    let ring = |(index, ring): (usize, &Vec<Point>)| {
        let mut corners = corners(ring, projection);
        corners.extend(corners.first().copied().filter(|first| Some(first) != corners.last()));
        if (twice_area(ring) < 0.0) == (index == 0) {
            corners.reverse();
        }
        corners
    };
    let pieces = antimeridian::cut_polygon(rings.into_iter().enumerate().map(ring).collect());
    pieces.into_iter().map(|rings| rings.into_iter().map(rounded).collect())
}

pub(super) fn line(points: &[Point], projection: &Projection) -> Value {
    let pieces = antimeridian::cut_line(&corners(points, projection));
    geometry("LineString", pieces.into_iter().map(rounded).collect())
}

fn geometry(kind: &str, pieces: Vec<Value>) -> Value {
    match <[Value; 1]>::try_from(pieces) {
        Ok([whole]) => json!({"type": kind, "coordinates": whole}),
        Err(pieces) => json!({"type": format!("Multi{kind}"), "coordinates": pieces}),
    }
}

/// These have no jump at the antimeridian until they are cut there.
fn corners(points: &[Point], projection: &Projection) -> Vec<Corner> {
    let home = projection.middle.lon;
    let places = points.iter().map(|&point| projection.to_map(point).0);
    places.map(|it| [it.lon + 360.0 * ((home - it.lon) / 360.0).round(), it.lat]).collect()
}

/// To about a millimetre.
fn rounded(corners: Vec<Corner>) -> Value {
    corners.into_iter().map(|corner| json!(corner.map(|it| (it * 1e8).round() / 1e8))).collect()
}

/// Positive for a ring that runs counter-clockwise.
fn twice_area(ring: &[Point]) -> f64 {
    ring.iter().tuple_windows().map(|(&a, &b)| (a - ring[0]).cross(b - ring[0])).sum()
}
