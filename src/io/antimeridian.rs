//! Cuts a polygon at longitude 180, as RFC 7946 asks of GeoJSON.

use itertools::Itertools;

/// Longitude and latitude.
type Corner = [f64; 2];

/// The pieces of a closed, counter-clockwise ring whose longitudes may run past 180 or -180. They are
/// closed and counter-clockwise too, with every longitude back in range.
pub(super) fn cut(ring: Vec<Corner>) -> Vec<Vec<Corner>> {
    let Some(&[beyond, _]) = ring.iter().find(|[lon, _]| lon.abs() > 180.0) else {
        return vec![ring];
    };
    let meridian = 180_f64.copysign(beyond);
    let near = pieces(&ring, meridian, -beyond.signum());
    let far = pieces(&ring, meridian, beyond.signum())
        .into_iter()
        .map(|piece| piece.into_iter().map(|[lon, lat]| [lon - 2.0 * meridian, lat]).collect());
    near.into_iter().chain(far).collect()
}

/// The pieces east of the meridian if `side` is 1, and west of it if -1.
fn pieces(ring: &[Corner], meridian: f64, side: f64) -> Vec<Vec<Corner>> {
    let is_in = |[lon, _]: Corner| (lon - meridian) * side > 0.0;
    let Some(outside) = ring.iter().position(|&corner| !is_in(corner)) else {
        return vec![ring.to_vec()];
    };
    let crossing = |[lon, lat]: Corner, [next_lon, next_lat]: Corner| {
        [meridian, lat + (next_lat - lat) * (meridian - lon) / (next_lon - lon)]
    };

    // Each stretch of the outline on this side starts and ends on the meridian.
    let (mut stretches, mut stretch) = (Vec::new(), Vec::new());
    for (&from, &to) in ring[outside..].iter().chain(&ring[1..=outside]).tuple_windows() {
        stretch.extend((is_in(from) != is_in(to)).then(|| crossing(from, to)));
        if is_in(to) {
            stretch.push(to);
        } else if is_in(from) {
            stretches.push(std::mem::take(&mut stretch));
        }
    }

    // From there a piece's outline follows the meridian, south on its east side and north on its
    // west side, to the nearest start of a stretch.
    let mut pieces = Vec::new();
    while let Some(mut piece) = stretches.pop() {
        loop {
            let end = piece[piece.len() - 1][1];
            let ahead = |stretch: &[Corner]| (end - stretch[0][1]) * side;
            let to_own_start =
                Some(ahead(&piece)).filter(|&own| own >= 0.0).unwrap_or(f64::INFINITY);
            let nearer = |other: &Vec<_>| (0.0..to_own_start).contains(&ahead(other));
            let next = stretches.iter().positions(nearer);
            match next.min_by(|&a, &b| ahead(&stretches[a]).total_cmp(&ahead(&stretches[b]))) {
                Some(next) => piece.extend(stretches.swap_remove(next)),
                None => break,
            }
        }
        piece.push(piece[0]);
        pieces.push(piece);
    }
    pieces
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
            let pieces = cut(whole.clone());
            assert!(pieces.iter().flatten().all(|[lon, _]| lon.abs() <= 180.0));
            assert!(pieces.iter().all(|piece| polygon(piece).is_valid()), "{whole:?}");
            let area: f64 = pieces.iter().map(|piece| polygon(piece).signed_area()).sum();
            assert!((area - polygon(&whole).signed_area()).abs() < 1e-9, "{whole:?}");
            counts[pieces.len()] += 1;
        }
        assert!(counts[1..].iter().all(|&count| count > 10), "{counts:?}");
    }
}
