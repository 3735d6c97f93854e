//! The headings that a camera can pan to.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::number::show;
use super::{Fault, Instance, Sensor, Solution};
use crate::geometry::{Ground, Optics, Sector};
use crate::limits;

/// The headings counter-clockwise from one to another, both included. Files write it `[FROM, TO]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "[f64; 2]", into = "[f64; 2]")]
pub struct PanRange {
    from: f64,
    to: f64,
}

impl PanRange {
    /// Every heading.
    pub const ALL_ROUND: Self = Self { from: 0.0, to: 360.0 };

    /// A heading this close to a range belongs to it, so that -30.1 and 329.9 are the same.
    pub(crate) const TOLERANCE_DEG: f64 = 1e-9;

    pub(crate) const RULE: &str = "two headings from -720 to 720 degrees and at most one turn \
        apart, counter-clockwise, such as [350, 120], or [0, 360] for all round";

    /// The range, if both ends lie within ±720 degrees and at most one turn apart. `(360, 0)` could
    /// mean one heading or all, and is no range.
    pub fn new(from_deg: f64, to_deg: f64) -> Option<Self> {
        let turn = to_deg - from_deg - Self::TOLERANCE_DEG;
        (from_deg.abs() <= 720.0 && to_deg.abs() <= 720.0 && turn.abs() <= 360.0)
            .then_some(Self { from: from_deg, to: to_deg })
    }

    /// The range that starts at any finite heading and is up to a turn wide.
    pub(crate) fn starting_at(heading_deg: f64, width_deg: f64) -> Self {
        let from = heading_deg.rem_euclid(360.0);
        Self { from, to: from + width_deg }
    }

    /// The first heading and the last.
    pub fn ends_deg(self) -> [f64; 2] {
        [self.from, self.to]
    }

    /// How far the camera turns from the first to the last, from 0 to 360.
    pub fn width_deg(self) -> f64 {
        let turn = self.to - self.from;
        if turn < 0.0 { turn + 360.0 } else { turn.min(360.0) }
    }

    /// Whether the range has this heading, give or take whole turns.
    pub fn contains(self, heading_deg: f64) -> bool {
        let past_start = (heading_deg % 360.0 - self.from + Self::TOLERANCE_DEG).rem_euclid(360.0);
        past_start <= self.width_deg() + 2.0 * Self::TOLERANCE_DEG
    }

    /// The heading that is `share` of the way through the range.
    pub(crate) fn at(self, share: f64) -> f64 {
        self.from + share * self.width_deg()
    }

    /// The part between two shares of the way.
    pub(crate) fn part(self, from: f64, to: f64) -> Self {
        Self::starting_at(self.at(from), (to - from) * self.width_deg())
    }

    /// The fewest equal parts that are at most `widest_deg` wide.
    pub(crate) fn divided(self, widest_deg: f64) -> impl ExactSizeIterator<Item = Self> {
        let parts = (self.width_deg() / widest_deg).ceil().max(1.0);
        let width = self.width_deg() / parts;
        (0..parts as usize)
            .map(move |part| Self::starting_at(self.from + part as f64 * width, width))
    }

    /// The first heading, the last, and others between them at most `step_deg` apart.
    pub(crate) fn steps(self, step_deg: f64) -> impl Iterator<Item = f64> {
        self.divided(step_deg).map(|part| part.from).chain([self.to.rem_euclid(360.0)])
    }
}

impl TryFrom<[f64; 2]> for PanRange {
    type Error = String;

    fn try_from([from, to]: [f64; 2]) -> Result<Self, String> {
        Self::new(from, to).ok_or_else(|| format!("is [{from}, {to}]; use {}", Self::RULE))
    }
}

impl From<PanRange> for [f64; 2] {
    fn from(range: PanRange) -> Self {
        range.ends_deg()
    }
}

impl fmt::Display for PanRange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "from {} to {} degrees", show(self.from), show(self.to))
    }
}

impl Optics {
    /// A view that holds all those that the camera has as it pans through `range`.
    pub(crate) fn swept(&self, range: PanRange) -> Sector {
        self.opened(range.at(0.5), self.fov_deg() + range.width_deg())
    }

    /// [`Optics::swept`], grown past every tolerance: whatever a heading of `cell` counts as
    /// touching, this truly meets. `models/pan.md` accounts for the margins.
    pub(crate) fn widened(&self, cell: PanRange, ground: &Ground) -> Sector {
        let opening = self.fov_deg() + cell.width_deg() + 6.0 * PanRange::TOLERANCE_DEG;
        match ground {
            Ground::Region(region) => self.around(cell.at(0.5), opening, 4.0 * region.tolerance()),
            // A site grows every view itself, and another apex would cast other shadows.
            Ground::Site(_) => self.opened(cell.at(0.5), opening),
        }
    }
}

impl Instance {
    /// Where the sensor called `id` may face besides its presets, in a run with panning: its
    /// `pan_deg`, or else all round if it has several presets. With `None` it is fixed.
    pub fn pan_range(&self, id: &str) -> Option<PanRange> {
        let turns = self.sensors()[self.index_of(id)?].orientations_deg.len() > 1;
        self.pan_deg(id).or(turns.then_some(PanRange::ALL_ROUND))
    }

    /// The sensor's presets that lie outside its pan range, each as a range of one heading.
    pub(crate) fn lone_presets(&self, sensor: &Sensor) -> impl Iterator<Item = PanRange> {
        let range = self.pan_range(&sensor.id);
        (sensor.orientations_deg.iter())
            .filter(move |&&preset| !range.is_some_and(|range| range.contains(preset)))
            .map(|&preset| PanRange::starting_at(preset, 0.0))
    }

    /// The sectors that a network for panning may have.
    pub(crate) fn most_sectors_with_panning(&self) -> usize {
        let added = limits::PAN_SECTORS * self.sensors().len().max(100);
        limits::SECTORS.min(self.sector_count() + added)
    }

    /// The instance with further orientations, so close together that each camera's views cover all
    /// that it can see by panning. An error of position leaves some notches between them. It is `None`
    /// if that would take more than the limits allow.
    pub(crate) fn tiled(&self) -> Option<Self> {
        let steps = |sensor: &Sensor| {
            let step_deg = self.optics(sensor).step_deg();
            self.pan_range(&sensor.id).into_iter().flat_map(move |range| range.steps(step_deg))
        };
        let mut sectors = self.sector_count();
        for sensor in self.sensors() {
            let added = steps(sensor).take(limits::PAN_SECTORS_OF_ONE).count();
            sectors += added;
            if added == limits::PAN_SECTORS_OF_ONE || sectors > self.most_sectors_with_panning() {
                return None;
            }
        }
        Some(self.facing(|it| Some(it.orientations_deg.iter().copied().chain(steps(it)).collect())))
    }

    /// The instance that the orientations of `solution` refer to: this one, with the solution's
    /// `headings` in the place of the presets. Each must be one that its camera can face.
    ///
    /// [`Instance::view`] and whatever takes a bare schedule need this instance. Whatever takes the
    /// whole solution needs the original.
    pub fn turned_for(&self, solution: &Solution) -> Result<Cow<'_, Self>, Fault> {
        let Some(headings) = solution.headings.as_ref().filter(|named| !named.is_empty()) else {
            return Ok(Cow::Borrowed(self));
        };
        for (id, headings) in headings {
            let bad = |fault| Fault::BadHeadings { id: id.clone(), fault };
            self.check_headings(id, headings, solution.coverage.pan).map_err(bad)?;
        }
        Ok(Cow::Owned(self.facing(|sensor| headings.get(&sensor.id).cloned())))
    }

    fn check_headings(&self, id: &str, headings: &[f64], may_pan: bool) -> Result<(), String> {
        let Some(sensor) = self.index_of(id).map(|index| &self.sensors()[index]) else {
            return Err("the instance has no such sensor; is this the right instance?".into());
        };
        if !may_pan {
            return Err("they need `\"pan\": true`; add that, or leave them out".into());
        }
        if headings.is_empty() {
            return Err("the list is empty; give a heading, or leave the sensor out".into());
        }
        let range = self.pan_range(id);
        let allowed: Vec<_> = self.lone_presets(sensor).chain(range).collect();
        let is_allowed = |heading: f64| allowed.iter().any(|range| range.contains(heading));
        let Some(heading) = headings.iter().find(|&&heading| !is_allowed(heading)) else {
            return Ok(());
        };
        let reach = range.map_or("is fixed".into(), |range| format!("pans only {range}"));
        Err(format!("{heading} is not a preset, and the camera {reach}"))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;
    use crate::geometry::{Footprint, Point, Region};

    #[test]
    fn a_range_runs_counter_clockwise() {
        let range = |from, to| PanRange::new(from, to).unwrap();
        assert!(range(350.0, 120.0).contains(0.0) && !range(350.0, 120.0).contains(200.0));
        assert!(range(-30.1, 0.0).contains(329.9) && !range(-30.1, 0.0).contains(329.899));
        assert!(range(90.0, 90.0).contains(450.0) && !range(90.0, 90.0).contains(91.0));
        assert_eq!(range(10.1, 370.1).width_deg(), 360.0);
        assert!(!PanRange::ALL_ROUND.contains(f64::NAN));
        for (from, to) in [(360.0, 0.0), (0.0, 361.0), (f64::NAN, 0.0), (1e9, 1e9)] {
            assert_eq!(PanRange::new(from, to), None);
        }
    }

    /// The other camera is a speck that lies just within the tolerance of a corner or an edge.
    #[test]
    fn a_widened_view_meets_whatever_a_heading_of_its_cell_touches() {
        let (region, mut rng) = (Region { width: 10.0, height: 10.0 }, Pcg64Mcg::seed_from_u64(1));
        let centre = Point::new(5.0, 5.0);
        let mut touches = 0;
        for turn in 0..20_000 {
            let fov = [1e-7, 0.2, 45.0, 180.0, 300.0, 359.999_99][turn % 6];
            let (min_radius, error) =
                [(0.0, 0.0), (1.0, 0.0), (0.0, 0.25), (1.0, 0.25), (0.0, 0.0)][turn % 5];
            let ours = Optics::ideal(centre, 4.0, fov).shrunk(min_radius, error);
            let width = [0.0, 1e-6, 30.0, 200.0][rng.random_range(0..4)];
            let cell = PanRange::starting_at(rng.random_range(0.0..360.0), width);
            let heading = cell.at(1.0) + 2.0 * PanRange::TOLERANCE_DEG;
            let edge = Point::towards(heading + fov / 2.0);
            let on_edge = edge * f64::from(rng.random_range(0..=4)) - edge.normal() * error;
            let off = Point::towards(rng.random_range(0.0..360.0)) * region.tolerance();
            let speck =
                Footprint::new(Sector::new(centre + on_edge + off, 1e-14, 0.0, 360.0), region);
            if Footprint::new(ours.sector(heading), region).overlaps(&speck) {
                touches += 1;
                let widened = ours.widened(cell, &Ground::Region(region));
                assert!(Footprint::new(widened, region).overlaps(&speck), "{fov} {cell}");
            }
        }
        assert!(touches > 8_000);
    }
}
