//! A schedule for the people who run the cameras: a table, or shapes on a map.

use std::borrow::Cow;

use itertools::Itertools;
use serde_json::json;

use super::projection::{Projection, wrapped};
use super::{geojson, json, to_csv};
use crate::error::{Error, Result};
use crate::explain::WhyZero;
use crate::geometry::{Optics, Point};
use crate::problem::{Instance, Layers, Sensor, Solution};
use crate::run::Settings;
use crate::solver::Diagnosis;
use crate::verify::check_schedule;

/// The widest angle between two corners of a sector's arc on a map.
const ARC_STEP_DEG: f64 = 3.0;
/// The `kind` of what a camera would see if it were ideal, and the opacity that viewers give it.
const NOMINAL: &str = "nominal view";
const FAINT: f64 = 0.125;

/// One sensor's part in one barrier.
struct Duty<'a> {
    /// The shift, counted from 1.
    shift: usize,
    /// Which of the shift's barriers it is, counted from 1, if several are on at once.
    layer: Option<usize>,
    start: f64,
    end: f64,
    sensor: &'a Sensor,
    heading: f64,
}

fn projection(instance: &Instance) -> Option<Projection> {
    let of_region = |line| Projection::new(line, instance.region().height);
    instance.centre_line().map(of_region).or_else(|| instance.origin().map(Projection::about))
}

fn required_projection(instance: &Instance) -> Result<Projection> {
    projection(instance).ok_or_else(|| {
        Error::input(
            "the instance has no place on the map; write the schedule as CSV, or make the instance \
             with `opt import --belt` or `--protect` in degrees",
        )
    })
}

/// Refuses an instance for which [`schedule_to_geojson`] could write no schedule.
pub fn check_on_map(instance: &Instance) -> Result<()> {
    required_projection(instance).map(drop)
}

/// For a region on a map, the compass side of the belt's bottom edge, where intruders start.
pub fn intruders_side(instance: &Instance) -> Option<&'static str> {
    const SIDES: [&str; 8] =
        ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
    let projection = Projection::new(instance.centre_line()?, instance.region().height);
    let middle = Point::new(projection.region.width, projection.region.height) * 0.5;
    let bearing = wrapped(projection.to_map(middle).1 + 90.0);
    Some(SIDES[(bearing / 45.0).round() as usize % SIDES.len()])
}

impl Duty<'_> {
    /// To a ten-thousandth of a degree, so that a bearing comes back as it was imported.
    fn bearing(&self, projection: &Projection) -> f64 {
        wrapped(((projection.to_map(self.sensor.position).1 - self.heading) * 1e4).round() / 1e4)
    }
}

/// A verified schedule as rows of `start,end,sensor,heading`, then `bearing` for an imported map,
/// and `layer` for several barriers at once.
pub fn schedule_to_csv(instance: &Instance, solution: &Solution) -> Result<String> {
    Ok(Roster::verified(instance, solution)?.to_csv())
}

/// A verified schedule as GeoJSON sectors, for an instance that was imported from a map. On a site,
/// each is cut to what its camera sees, and the site itself comes first, with a way in if it has no
/// barrier. A camera that is not ideal has its sure view, and its nominal one behind that.
pub fn schedule_to_geojson(instance: &Instance, solution: &Solution) -> Result<String> {
    check_on_map(instance)?;
    let roster = Roster::verified(instance, solution)?;
    let why_zero = instance.site().map(|_| WhyZero::of(instance, solution, &Settings::default()));
    roster.to_geojson(why_zero.transpose()?.flatten().as_ref())
}

/// A schedule that has passed the verifier, ready to be written.
#[derive(Clone, Debug)]
pub struct Roster<'a> {
    /// The instance that the orientations of the solution refer to.
    turned: Cow<'a, Instance>,
    solution: &'a Solution,
}

impl<'a> Roster<'a> {
    /// The schedule of a solution from anywhere, if it passes the verifier.
    pub fn verified(instance: &'a Instance, solution: &'a Solution) -> Result<Self> {
        check_schedule(instance, solution)?;
        Self::of(instance, solution)
    }

    /// This trusts the solution, as one can if it comes from [`solve`](crate::solve).
    pub fn of(instance: &'a Instance, solution: &'a Solution) -> Result<Self> {
        Ok(Self { turned: instance.turned_for(solution)?, solution })
    }

    fn duties(&self) -> impl Iterator<Item = Duty<'_>> {
        let (instance, coverage) = (&*self.turned, self.solution.coverage);
        let mut layers = Layers::new(instance, coverage.barriers);
        (1..).zip(self.solution.schedule.timeline()).flat_map(
            move |(number, (start, end, shift))| {
                (1..).zip(layers.of(shift)).flat_map(move |(layer, barrier)| {
                    let layer = coverage.is_multiple().then_some(layer);
                    let views = barrier.iter().filter_map(|on| instance.view(on));
                    views.map(move |(sensor, heading)| Duty {
                        shift: number,
                        layer,
                        start,
                        end,
                        sensor,
                        heading,
                    })
                })
            },
        )
    }

    /// The text of [`schedule_to_csv`].
    pub fn to_csv(&self) -> String {
        let projection = projection(&self.turned);
        let header = ["start", "end", "sensor", "heading"]
            .into_iter()
            .chain(projection.as_ref().map(|_| "bearing"))
            .chain(self.solution.coverage.is_multiple().then_some("layer"));
        let rows = self.duties().map(|duty| {
            let cells = [
                duty.start.to_string(),
                duty.end.to_string(),
                duty.sensor.id.clone(),
                duty.heading.to_string(),
            ];
            cells
                .into_iter()
                .chain(projection.as_ref().map(|map| duty.bearing(map).to_string()))
                .chain(duty.layer.map(|layer| layer.to_string()))
                .collect()
        });
        to_csv(std::iter::once(header.map(String::from).collect()).chain(rows))
    }

    /// The text of [`schedule_to_geojson`], with the way in that `why_zero` names, if it names one.
    pub fn to_geojson(&self, why_zero: Option<&WhyZero>) -> Result<String> {
        let instance = &*self.turned;
        let (projection, site) = (required_projection(instance)?, instance.site());
        let view = |duty: &Duty, kind: &str, optics: Optics| {
            let mut properties = json!({
                "barrier": duty.shift, "start": duty.start, "end": duty.end, "sensor": duty.sensor.id,
                "bearing": duty.bearing(&projection), "fov_deg": duty.sensor.fov_deg, "radius": duty.sensor.radius,
            });
            if let Some(layer) = duty.layer {
                properties["layer"] = layer.into();
            }
            if site.is_some() || !instance.is_ideal() {
                properties["kind"] = kind.into();
            }
            if kind == NOMINAL {
                properties["fill-opacity"] = FAINT.into();
                properties["stroke-opacity"] = (3.0 * FAINT).into();
            }
            let patches = instance.ground().outline(&optics.sector(duty.heading), ARC_STEP_DEG);
            geojson::feature(properties, geojson::polygons(&patches, &projection))
        };
        let mut features = Vec::new();
        if let Some(site) = site {
            features = geojson::site(site, &projection);
            if let Some(WhyZero::Diagnosed(Diagnosis::WayIn { way })) = why_zero.map(WhyZero::cause)
            {
                let way = geojson::line(way, &projection);
                features.push(geojson::feature(json!({"kind": "way in"}), way));
            }
        }
        let duties = self.duties().collect_vec();
        let shrunk = duties.iter().filter(|duty| !instance.allowance(&duty.sensor.id).is_ideal());
        features.extend(shrunk.map(|duty| view(duty, NOMINAL, duty.sensor.nominal())));
        features.extend(duties.iter().map(|duty| view(duty, "view", instance.optics(duty.sensor))));
        Ok(json::to_text(&json!({"type": "FeatureCollection", "features": features})))
    }
}
