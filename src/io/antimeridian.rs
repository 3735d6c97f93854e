//! Cuts shapes at longitude 180, as RFC 7946 asks of GeoJSON. Their longitudes may run past 180 or
//! -180, and those of the pieces are back in range.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use itertools::Itertools;

/// Longitude and latitude.
pub(super) type Corner = [f64; 2];
/// A counter-clockwise outline and its clockwise holes, all closed.
type Polygon = Vec<Vec<Corner>>;

pub(super) fn cut_polygon(polygon: Polygon) -> Vec<Polygon> {
    let Some(beyond) = polygon.iter().flatten().map(|&corner| lap(corner)).find(|&it| it != 0.0)
    else {
        return vec![polygon];
    };
    let pieces_in = |lap: f64| {
        let (west, east) = (lap - 180.0, lap + 180.0);
        let world = [[west, -90.0], [east, -90.0], [east, 90.0], [west, 90.0]];
        let pieces = polygon.overlay_as::<i64>(&world, OverlayRule::Intersect, FillRule::EvenOdd);
        let closed =
            move |ring: &Vec<_>| ring.iter().chain(&ring[..1]).map(|&it| back(it, lap)).collect();
        pieces.into_iter().map(move |rings| rings.iter().map(closed).collect())
    };
    [0.0, beyond].into_iter().flat_map(pieces_in).collect()
}

pub(super) fn cut_line(line: &[Corner]) -> Vec<Vec<Corner>> {
    let (mut pieces, mut piece) = (Vec::new(), vec![back(line[0], lap(line[0]))]);
    for (&from, &to) in line.iter().tuple_windows() {
        if lap(from) != lap(to) {
            let meridian = lap(from).midpoint(lap(to));
            let share = (meridian - from[0]) / (to[0] - from[0]);
            let crossing = [meridian, from[1] + share * (to[1] - from[1])];
            piece.push(back(crossing, lap(from)));
            pieces.push(std::mem::replace(&mut piece, vec![back(crossing, lap(to))]));
        }
        piece.push(back(to, lap(to)));
    }
    pieces.push(piece);
    pieces
}

/// The whole turns, in degrees, by which a corner is out of range.
fn lap([lon, _]: Corner) -> f64 {
    if lon.abs() > 180.0 { 360_f64.copysign(lon) } else { 0.0 }
}

fn back([lon, lat]: Corner, lap: f64) -> Corner {
    [(lon - lap).clamp(-180.0, 180.0), lat]
}

#[cfg(test)]
mod tests {
    use geo::{Area, LineString, Polygon, Validation};
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn the_pieces_are_valid_in_range_and_as_large_as_the_whole() {
        let polygon = |ring: &[Corner]| Polygon::new(LineString::from(ring.to_vec()), vec![]);
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let mut counts = [0; 4];
        for meridian in [180.0, -180.0].repeat(300) {
            let apex = [meridian + rng.random_range(-1.5..1.5), 10.0];
            let (start, fov) = (rng.random_range(0.0..6.3), rng.random_range(0.1..6.2));
            let arc = (0..=40).map(|step| {
                let (sin, cos) = f64::sin_cos(start + fov * f64::from(step) / 40.0);
                [apex[0] + cos, apex[1] + sin]
            });
            let whole = itertools::chain!([apex], arc, [apex]).collect_vec();
            let pieces = cut_polygon(vec![whole.clone()]).concat();
            assert!(pieces.iter().flatten().all(|[lon, _]| lon.abs() <= 180.0));
            assert!(pieces.iter().all(|piece| polygon(piece).is_valid()), "{whole:?}");
            let area: f64 = pieces.iter().map(|piece| polygon(piece).signed_area()).sum();
            assert!((area - polygon(&whole).signed_area()).abs() < 1e-9, "{whole:?}");
            counts[pieces.len()] += 1;
        }
        assert!(counts[1..].iter().all(|&count| count > 10), "{counts:?}");
    }

    #[test]
    fn a_line_is_cut_each_time_that_it_crosses() {
        let pieces = cut_line(&[[179.0, 0.0], [181.0, 2.0], [179.0, 4.0]]);
        let east = vec![[-180.0, 1.0], [-179.0, 2.0], [-180.0, 3.0]];
        assert_eq!(
            pieces,
            [vec![[179.0, 0.0], [180.0, 1.0]], east, vec![[180.0, 3.0], [179.0, 4.0]]]
        );
    }
}
