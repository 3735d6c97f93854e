//! The "what if" of `opt verify`: a schedule under other errors than its instance states.

use barrier_opt::io::show_number as show;
use barrier_opt::{
    Breach, Cancel, Error, Fault, Instance, Opening, Result, Solution, find_breach, openings,
};
use itertools::Itertools;
use serde_json::{Value, json};

use super::remarks;

/// Values that replace those of every camera.
#[derive(clap::Args)]
#[group(conflicts_with = "optimal")]
pub struct WhatIf {
    /// No camera sees anything nearer than this
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    min_radius: Option<f64>,
    /// Each camera may stand this far from its place
    #[arg(long, value_name = "E", allow_negative_numbers = true)]
    position_error: Option<f64>,
    /// Each camera may face this far to either side of its heading
    #[arg(
        long,
        alias = "heading-error-deg",
        value_name = "DEGREES",
        allow_negative_numbers = true
    )]
    heading_error: Option<f64>,
}

impl WhatIf {
    /// The instance with these values, if any is given.
    pub fn applied_to(&self, instance: &Instance) -> Result<Option<Instance>> {
        if self.min_radius.or(self.position_error).or(self.heading_error).is_none() {
            return Ok(None);
        }
        Ok(Some(instance.clone().with_allowances(|_, mut own| {
            own.min_radius = self.min_radius.unwrap_or(own.min_radius);
            own.position_error = self.position_error.unwrap_or(own.position_error);
            own.heading_error_deg = self.heading_error.unwrap_or(own.heading_error_deg);
            own
        })?))
    }
}

/// What becomes of a schedule under those values.
pub struct Trial<'a> {
    instance: &'a Instance,
    solution: &'a Solution,
    /// Or else a fault that no error is to blame for.
    openings: Result<Vec<Opening>, Fault>,
    /// This is looked for only if no shift opens.
    breach: Option<Breach>,
}

impl<'a> Trial<'a> {
    pub fn new(instance: &'a Instance, solution: &'a Solution, cancel: &Cancel) -> Result<Self> {
        let openings = match openings(instance, solution, cancel) {
            Err(Error::Rejected(fault)) => Err(fault),
            openings => Ok(openings?),
        };
        let breach = match openings.as_deref() {
            Ok([]) => find_breach(&*instance.turned_for(solution)?, &solution.schedule),
            _ => None,
        };
        Ok(Self { instance, solution, openings, breach })
    }

    /// Why the check fails, if it does. A breach counts if security is claimed or `is_demanded`.
    pub fn fault(&self, is_demanded: bool) -> Option<Fault> {
        let Solution { schedule, lifetime, coverage, .. } = self.solution;
        match self.openings.as_deref() {
            Ok([]) => self.breach.filter(|_| is_demanded || coverage.secure).map(Fault::Breached),
            Ok(open) => Some(Fault::CanOpen {
                open: open.len(),
                shifts: schedule.shifts.len(),
                held: self.held_lifetime(open),
                lifetime: *lifetime,
            }),
            Err(fault) => Some(fault.clone()),
        }
    }

    /// How long the shifts that do not open last.
    fn held_lifetime(&self, open: &[Opening]) -> f64 {
        let mut held = self.solution.schedule.clone();
        open.iter().for_each(|opening| held.shifts[opening.shift].duration = 0.0);
        held.lifetime()
    }

    /// A line for each open shift, or else what is confirmed.
    pub fn sentences(&self) -> String {
        let times = self.solution.schedule.timeline().map(|(start, end, _)| [start, end]);
        let times = times.collect_vec();
        match self.openings.as_deref() {
            Ok([]) => format!(
                "confirmed: no shift can open under these errors, so the lifetime of {} holds\n{}\n",
                show(self.solution.lifetime),
                remarks::verdict_on(self.breach, self.instance)
            ),
            Ok(open) => open.iter().map(|it| sentence(it, times[it.shift])).collect(),
            Err(_) => String::new(),
        }
    }

    /// The object of `opt verify --json`, with two more fields.
    pub fn to_json(&self, is_security_demanded: bool) -> Value {
        let open = self.openings.as_deref().ok();
        let listed = open.unwrap_or_default().iter();
        let opening = |Opening { shift, way, place, sensors, .. }: &Opening| {
            let way = way.iter().map(|point| [point.x, point.y]).collect_vec();
            let place = place.map(|point| [point.x, point.y]);
            json!({"shift": shift, "place": place, "way": way, "sensors": sensors})
        };
        json!({
            "valid": self.fault(false).is_none(),
            "optimal": false,
            "secure": self.fault(true).is_none(),
            "upper_bound": null,
            "open_shifts": listed.clone().map(|it| it.shift).collect_vec(),
            "fault": self.fault(is_security_demanded).map(|fault| fault.to_string()),
            "openings": listed.map(opening).collect_vec(),
            "held_lifetime": open.map(|open| self.held_lifetime(open)),
        })
    }
}

/// Shifts count from 1 here, as in every message.
fn sentence(Opening { shift, place, sensors, .. }: &Opening, times: [f64; 2]) -> String {
    let [start, end] = times.map(show);
    let near = place.map(|place| format!(" near {place}"));
    let past = (!sensors.is_empty()).then(|| format!(", past {}", sensors.join(", ")));
    let place = near.into_iter().chain(past).join("");
    format!("shift {} (time {start} to {end}) can open{place}\n", shift + 1)
}
