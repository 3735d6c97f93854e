//! The separate pieces that a region can leave of a view.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::Footprint;
use crate::geometry::curve::Line;
use crate::geometry::{Point, Region, Sector};

impl Footprint {
    /// The pieces, if there are several.
    pub fn cut(sector: Sector, region: Region) -> Option<Vec<Self>> {
        if sector.hole > region.tolerance() {
            Self::cut_by_hole(sector, region)
        } else {
            Self::cut_in_halves(sector, region).map(Vec::from)
        }
    }

    /// Each half of a sector is convex and so is what it sees of the region, so there are two pieces
    /// exactly when both halves see something and do not meet.
    fn cut_in_halves(sector: Sector, region: Region) -> Option<[Self; 2]> {
        let halves = sector.halves().filter(|_| !region.contains(sector.circle.centre))?;
        let [a, b] = halves.map(|half| Self::new(half, region));
        (!a.is_empty() && !b.is_empty() && !a.overlaps(&b)).then_some([a, b])
    }

    /// A ray from the camera meets the footprint in at most one stretch, so the pieces lie side by
    /// side between rays that miss it. Each begins and ends at a corner.
    fn cut_by_hole(sector: Sector, region: Region) -> Option<Vec<Self>> {
        let centre = sector.circle.centre;
        if region.holds_disc(centre, sector.hole) {
            return None;
        }
        let whole = Self::new(sector, region);
        let bearing = |&corner: &Point| libm::atan2(corner.y - centre.y, corner.x - centre.x);
        let bearings = whole.corners.iter().map(bearing).sorted_by(f64::total_cmp).collect_vec();
        let rounding = 4.0 * region.tolerance() / sector.circle.radius;
        let gaps = (bearings.iter().copied().chain([bearings.first()? + TAU]).tuple_windows())
            .filter(|(from, to)| to - from > rounding)
            .map(|(from, to)| from.midpoint(to).to_degrees())
            .filter(|&bearing| !whole.meets_ray(Point::towards(bearing)))
            .collect_vec();
        let piece = |(&from, &to): (&f64, &f64)| {
            let opening = (to - from).rem_euclid(360.0);
            let window = Sector::new(centre, f64::INFINITY, from + opening / 2.0, opening);
            Self::within(Some(Box::new(window)), sector, region)
        };
        (gaps.len() > 1).then(|| gaps.iter().circular_tuple_windows().map(piece).collect())
    }

    /// If the ray meets it at all, it does so on the arc or where it leaves the region.
    fn meets_ray(&self, direction: Point) -> bool {
        let ray = Line { origin: self.sector.circle.centre, direction };
        let ends = self.region.edges().into_iter().map(|edge| edge.cross_line(ray));
        ends.chain([ray.at(self.sector.circle.radius)]).any(|end| {
            (end - ray.origin).dot(direction) > 0.0
                && self.region.contains(end)
                && self.sector.contains(end, self.region.tolerance())
        })
    }
}
