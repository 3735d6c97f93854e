//! A region or a site, and its sensors.

use std::collections::HashMap;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::sensor::require;
use super::{Activation, Allowance, PanRange, Sensor, TimeModel};
use crate::geometry::{Ground, Region, Sector, Site};
use crate::limits;

/// A valid, immutable problem.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    name: String,
    ground: Ground,
    sensors: Vec<Sensor>,
    index_of: HashMap<String, usize>,
    /// By id. [`Sensor`] cannot take another field, since programs build it from its fields.
    pan_deg: HashMap<String, PanRange>,
    /// Likewise, and only those of cameras that are not ideal.
    allowances: HashMap<String, Allowance>,
    centre_line: Option<CentreLine>,
    origin: Option<LonLat>,
    sweep: Vec<SweptValue>,
}

/// The value that an instance has for a setting which its experiment varies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweptValue {
    /// The setting, such as `sensors` or `radius`.
    pub name: String,
    /// Its value in this instance.
    pub value: f64,
}

/// A place on the WGS 84 ellipsoid, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LonLat {
    /// Degrees east.
    pub lon: f64,
    /// Degrees north.
    pub lat: f64,
}

/// Where a belt lies on the map: the ends of the line along its middle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CentreLine {
    /// The middle of the left side.
    pub left: LonLat,
    /// The middle of the right side.
    pub right: LonLat,
}

/// Why some data is not an instance.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{owner}: `{field}` {fault}")]
#[non_exhaustive]
pub struct InvalidInstance {
    /// The position in the list of the sensor at fault, if one is.
    pub sensor: Option<usize>,
    /// The field at fault, as instance files spell it.
    pub field: &'static str,
    owner: String,
    fault: String,
}

impl InvalidInstance {
    fn of(owner: &str, (field, fault): (&'static str, String)) -> Self {
        Self { sensor: None, field, owner: owner.into(), fault }
    }

    pub(super) fn of_sensor(index: usize, sensor: &Sensor, fault: (&'static str, String)) -> Self {
        Self {
            sensor: Some(index),
            ..Self::of(&format!("sensor {} ({})", index + 1, sensor.id), fault)
        }
    }
}

impl LonLat {
    pub(crate) fn is_valid(self) -> bool {
        self.lon.abs() <= 180.0 && self.lat.abs() <= 90.0
    }
}

impl Instance {
    /// Checks every value and every one of the [`limits`] that needs no geometry.
    pub fn new(
        name: impl Into<String>,
        region: Region,
        sensors: Vec<Sensor>,
    ) -> Result<Self, InvalidInstance> {
        Self::check_region(region)?;
        Self::on_ground(name.into(), Ground::Region(region), sensors)
    }

    /// [`Instance::new`] on a site.
    pub fn on_site(
        name: impl Into<String>,
        site: Site,
        sensors: Vec<Sensor>,
    ) -> Result<Self, InvalidInstance> {
        Self::on_ground(name.into(), Ground::Site(site), sensors)
    }

    pub(crate) fn on_ground(
        name: String,
        ground: Ground,
        sensors: Vec<Sensor>,
    ) -> Result<Self, InvalidInstance> {
        Self::check_size(sensors.len(), sensors.iter().map(|s| s.orientations_deg.len()).sum())?;
        let mut index_of = HashMap::with_capacity(sensors.len());
        for (index, sensor) in sensors.iter().enumerate() {
            let invalid = |fault| InvalidInstance::of_sensor(index, sensor, fault);
            sensor.check(&ground).map_err(invalid)?;
            if let Some(first) = index_of.insert(sensor.id.clone(), index) {
                let fault = format!("is a duplicate of sensor {}'s; give each its own", first + 1);
                return Err(invalid(("id", fault)));
            }
        }
        Ok(Self {
            name,
            ground,
            sensors,
            index_of,
            pan_deg: HashMap::new(),
            allowances: HashMap::new(),
            centre_line: None,
            origin: None,
            sweep: Vec::new(),
        })
    }

    pub(crate) fn check_region(region: Region) -> Result<(), InvalidInstance> {
        let (least, most) = (limits::LENGTH.recip(), limits::LENGTH);
        [("width", region.width), ("height", region.height)]
            .into_iter()
            .try_for_each(|(field, side)| {
                let rule = format_args!("a positive length, from {least:.0e} to {most:e}");
                require(field, side, (least..=most).contains(&side), rule)
            })
            .map_err(|fault| InvalidInstance::of("region", fault))
    }

    pub(crate) fn check_size(sensors: usize, sectors: usize) -> Result<(), InvalidInstance> {
        let sizes =
            [(sensors, limits::SENSORS, "entries"), (sectors, limits::SECTORS, "orientations")];
        match sizes.into_iter().find(|(count, limit, _)| count > limit) {
            None => Ok(()),
            Some((count, limit, things)) => {
                let fault =
                    format!("has {count} {things} and the limit is {limit}; split the belt");
                Err(InvalidInstance::of("instance", ("sensors", fault)))
            }
        }
    }

    /// Within this limit, sums of slots are exact and sums of their worth cannot overflow.
    pub(crate) fn check_slots(&self, model: TimeModel) -> Result<(), InvalidInstance> {
        let Some(index) =
            self.sensors.iter().position(|s| model.units(s.lifetime) > limits::LIFETIME)
        else {
            return Ok(());
        };
        let limit = limits::LIFETIME;
        let fault =
            format!("holds more slots than the limit of {limit:e}; solve with a longer --slot");
        Err(InvalidInstance::of_sensor(index, &self.sensors[index], ("lifetime", fault)))
    }

    /// The same instance under another name.
    #[must_use]
    pub fn renamed(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The same instance, with the `pan_deg` of the sensor called `id` set to `range`.
    pub fn with_pan_deg(mut self, id: &str, range: PanRange) -> Result<Self, InvalidInstance> {
        if self.index_of(id).is_none() {
            let fault = format!("is given for {id}, and no sensor has that id");
            return Err(InvalidInstance::of("instance", ("pan_deg", fault)));
        }
        self.pan_deg.insert(id.into(), range);
        Ok(self)
    }

    /// The same instance, with other orientations for the sensors that `headings` has some for.
    pub(crate) fn facing(&self, mut headings: impl FnMut(&Sensor) -> Option<Vec<f64>>) -> Self {
        let mut turned = self.clone();
        for sensor in &mut turned.sensors {
            if let Some(headings) = headings(sensor) {
                sensor.orientations_deg = headings;
            }
        }
        turned
    }

    pub(super) fn allowing(self, by_id: impl IntoIterator<Item = (String, Allowance)>) -> Self {
        Self { allowances: by_id.into_iter().collect(), ..self }
    }

    pub(crate) fn placed_on(self, centre_line: Option<CentreLine>) -> Self {
        Self { centre_line, ..self }
    }

    pub(crate) fn located_at(self, origin: Option<LonLat>) -> Self {
        Self { origin, ..self }
    }

    pub(crate) fn swept(self, sweep: Vec<SweptValue>) -> Self {
        Self { sweep, ..self }
    }

    /// The name that results and reports use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The belt. For a [site](Instance::site), this is only the size of the box round its area.
    pub fn region(&self) -> Region {
        self.ground.frame().0
    }

    /// The site, if the instance has one instead of a region.
    pub fn site(&self) -> Option<&Site> {
        self.ground.site()
    }

    pub(crate) fn ground(&self) -> &Ground {
        &self.ground
    }

    /// The sensors, in the order given.
    pub fn sensors(&self) -> &[Sensor] {
        &self.sensors
    }

    /// The position in [`Instance::sensors`] of the sensor called `id`.
    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.index_of.get(id).copied()
    }

    /// The pan range that the sensor called `id` states, if any. See also [`Instance::pan_range`].
    pub fn pan_deg(&self, id: &str) -> Option<PanRange> {
        self.pan_deg.get(id).copied()
    }

    /// The blind spot and the errors of the sensor called `id`.
    pub fn allowance(&self, id: &str) -> Allowance {
        self.allowances.get(id).copied().unwrap_or_default()
    }

    /// Whether no sensor has a blind spot or an error.
    pub fn is_ideal(&self) -> bool {
        self.allowances.is_empty()
    }

    /// The sensor and the heading that `activation` stands for, if the instance has them. For a
    /// result with panning, ask the instance that is [turned for it](Instance::turned_for).
    pub fn view(&self, activation: &Activation) -> Option<(&Sensor, f64)> {
        let sensor = &self.sensors[self.index_of(&activation.id)?];
        Some((sensor, *sensor.orientations_deg.get(activation.orientation)?))
    }

    /// Some of its sensors in order along the belt, or round the perimeter.
    pub(crate) fn in_order<'a>(
        &self,
        sensors: impl Iterator<Item = &'a Sensor>,
    ) -> Vec<&'a Sensor> {
        let placed = sensors.map(|sensor| (self.ground.position(sensor.position), sensor));
        placed.sorted_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, sensor)| sensor).collect()
    }

    /// The views of one of its sensors, in each of that one's orientations.
    pub(crate) fn presets(&self, sensor: &Sensor) -> impl Iterator<Item = Sector> {
        let optics = self.optics(sensor);
        sensor.orientations_deg.iter().map(move |&heading| optics.sector(heading))
    }

    /// The sectors of those activations that the instance has.
    pub(crate) fn sectors_of(&self, on: &[Activation]) -> Vec<Sector> {
        let views = on.iter().filter_map(|on| self.view(on));
        views.map(|(sensor, heading)| self.optics(sensor).sector(heading)).collect()
    }

    /// The same, each with the index of its sensor and its orientation.
    pub(crate) fn named_sectors(
        &self,
        on: &[Activation],
    ) -> impl Iterator<Item = ((usize, usize), Sector)> {
        on.iter().filter_map(|on| {
            let index = self.index_of(&on.id)?;
            let sensor = &self.sensors[index];
            let heading = *sensor.orientations_deg.get(on.orientation)?;
            Some(((index, on.orientation), self.optics(sensor).sector(heading)))
        })
    }

    /// Whether these views make barriers only if each overlaps the next. That is asked in a region,
    /// unless it cuts one of them into pieces: a barrier may come back to that view, but lists it once.
    pub(crate) fn is_plain_chain(&self, on: &[Activation]) -> bool {
        let mut views = on.iter().filter_map(|on| self.view(on));
        self.site().is_none()
            && !views.any(|(sensor, heading)| self.optics(sensor).is_cut(heading, &self.ground))
    }

    /// The number of orientations of all sensors together.
    pub fn sector_count(&self) -> usize {
        self.sensors.iter().map(|sensor| sensor.orientations_deg.len()).sum()
    }

    /// Where a region lies, if the instance was imported from a map.
    pub fn centre_line(&self) -> Option<CentreLine> {
        self.centre_line
    }

    /// For a site that was imported from a map, the place from which `x` and `y` are metres east and
    /// north.
    pub fn origin(&self) -> Option<LonLat> {
        self.origin
    }

    /// The instance's place in an experiment, which reports plot it by. No solver reads it.
    pub fn sweep(&self) -> &[SweptValue] {
        &self.sweep
    }

    /// The sensors whose battery `model` cannot use up, because it is no whole number of slots.
    pub fn stranded(&self, model: TimeModel) -> impl Iterator<Item = &Sensor> {
        self.sensors.iter().filter(move |sensor| !model.is_whole(sensor.lifetime))
    }
}
