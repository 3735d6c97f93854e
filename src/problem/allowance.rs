//! How a real camera falls short of its description.

use serde::Serialize;

use super::number::show;
use super::sensor::{FieldFault, require};
use super::{Instance, InvalidInstance, Sensor};
use crate::geometry::Optics;
use crate::limits;

/// A camera's blind spot, and how far off its place and its heading may be. Its view is then what it
/// surely sees, so a schedule holds under every error within these. The default is an ideal camera.
///
/// ```
/// use barrier_opt::{Allowance, io::Recipe};
///
/// let mut allowance = Allowance::default();
/// allowance.position_error = 1.5;
/// let instance = Recipe::default().generate("example")?.with_allowances(|_, _| allowance)?;
/// assert_eq!(instance.allowance("S1").position_error, 1.5);
/// # Ok::<(), barrier_opt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Allowance {
    /// It sees nothing nearer than this: the blind spot under its mast.
    #[serde(skip_serializing_if = "is_zero")]
    pub min_radius: f64,
    /// It may really stand this far from its position, but not in or behind an obstacle that blocks
    /// sight.
    #[serde(skip_serializing_if = "is_zero")]
    pub position_error: f64,
    /// It may really face this far to either side of any heading that it is given.
    #[serde(skip_serializing_if = "is_zero")]
    pub heading_error_deg: f64,
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn is_zero(value: &f64) -> bool {
    *value == 0.0
}

impl Allowance {
    /// Whether the camera sees all of its sector, just where that is said to be.
    pub fn is_ideal(self) -> bool {
        self == Self::default()
    }

    pub(crate) fn check(self, sensor: &Sensor) -> Result<(), FieldFault> {
        let Self { min_radius, position_error, heading_error_deg } = self;
        let rule = format_args!("a length from 0 to below the `radius` of {}", show(sensor.radius));
        require("min_radius", min_radius, (0.0..sensor.radius).contains(&min_radius), rule)?;
        let (lengths, angles) = (0.0..=limits::LENGTH, 0.0..f64::INFINITY);
        let rule = format_args!("a length from 0 to {:e}", limits::LENGTH);
        require("position_error", position_error, lengths.contains(&position_error), rule)?;
        let rule = format_args!("a finite angle in degrees, of 0 or more");
        require("heading_error_deg", heading_error_deg, angles.contains(&heading_error_deg), rule)
    }
}

impl Sensor {
    /// What it would see if it were ideal.
    pub(crate) fn nominal(&self) -> Optics {
        Optics::ideal(self.position, self.radius, self.fov_deg)
    }
}

impl Instance {
    /// The same instance, in which each sensor has the allowance that `new` makes of its present one.
    pub fn with_allowances(
        self,
        mut new: impl FnMut(&Sensor, Allowance) -> Allowance,
    ) -> Result<Self, InvalidInstance> {
        let mut allowances = Vec::new();
        for (index, sensor) in self.sensors().iter().enumerate() {
            let allowance = new(sensor, self.allowance(&sensor.id));
            allowance.check(sensor).map_err(|it| InvalidInstance::of_sensor(index, sensor, it))?;
            allowances.extend((!allowance.is_ideal()).then(|| (sensor.id.clone(), allowance)));
        }
        Ok(self.allowing(allowances))
    }

    /// The same instance with no blind spots and no errors.
    #[must_use]
    pub fn idealised(self) -> Self {
        self.allowing([])
    }

    /// What one of its sensors surely sees. Every view in the crate comes from here.
    pub(crate) fn optics(&self, sensor: &Sensor) -> Optics {
        let Allowance { min_radius, position_error, heading_error_deg } =
            self.allowance(&sensor.id);
        sensor.nominal().narrowed(heading_error_deg).shrunk(min_radius, position_error)
    }
}
