//! One camera, and what makes its description valid.

use crate::geometry::{Ground, Point};
use crate::limits;

/// A turnable camera. [`Instance::new`](super::Instance::new) checks the values.
#[derive(Clone, Debug, PartialEq)]
pub struct Sensor {
    /// A name that no other sensor of the instance has.
    pub id: String,
    /// Where it stands, which may be outside the region or a site's area.
    pub position: Point,
    /// How far it sees.
    pub radius: f64,
    /// The full opening of its view, in (0, 360].
    pub fov_deg: f64,
    /// The directions that it can face, counter-clockwise from the +x axis.
    pub orientations_deg: Vec<f64>,
    /// How long its battery keeps it on.
    pub lifetime: f64,
}

/// A field's name and what is wrong with its value.
pub(crate) type FieldFault = (&'static str, String);

impl Sensor {
    /// The id of the sensor at `index` of a file that gives it none.
    pub(crate) fn default_id(index: usize) -> String {
        format!("S{}", index + 1)
    }

    pub(crate) fn check(&self, ground: &Ground) -> Result<(), FieldFault> {
        if self.id.trim().is_empty() {
            return Err(("id", "is empty; give the sensor a name or leave the field out".into()));
        }
        let Point { x, y } = self.position;
        for (field, value) in [("x", x), ("y", y)] {
            let rule = format_args!("a finite number within ±{:e}", limits::LENGTH);
            require(field, value, value.abs() <= limits::LENGTH, rule)?;
        }
        let Self { radius, fov_deg, lifetime, .. } = *self;
        let rule = format_args!("a number above 0 and at most {:e}", limits::LENGTH);
        require("radius", radius, radius > 0.0 && radius <= limits::LENGTH, rule)?;
        let rule = format_args!("the full opening in degrees, above 0 and at most 360");
        require("fov_deg", fov_deg, fov_deg > 0.0 && fov_deg <= 360.0, rule)?;
        let rule = format_args!("a number from 0 to the limit of {:e}", limits::LIFETIME);
        require("lifetime", lifetime, (0.0..=limits::LIFETIME).contains(&lifetime), rule)?;
        self.check_orientations()?;
        self.check_placement(ground)
    }

    fn check_orientations(&self) -> Result<(), FieldFault> {
        let field = "orientations_deg";
        match self.orientations_deg.len() {
            0 => Err((field, "is empty; list at least one direction, such as [0]".into())),
            count if count > limits::ORIENTATIONS => {
                Err((field, format!("has {count} entries; the limit is {}", limits::ORIENTATIONS)))
            }
            _ => self.orientations_deg.iter().try_for_each(|&angle| {
                require(field, angle, angle.is_finite(), format_args!("finite angles in degrees"))
            }),
        }
    }

    fn check_placement(&self, ground: &Ground) -> Result<(), FieldFault> {
        if let Some(obstacle) = ground.site().and_then(|site| site.hiding(self.position)) {
            let fault = format!(
                "and `y` put it at {}, in or on obstacle {}, which blocks sight; move it just outside",
                self.position,
                obstacle + 1
            );
            return Err(("x", fault));
        }
        let (region, corner) = ground.frame();
        let distance = region.distance_to(self.position - corner);
        if distance <= self.radius && distance > limits::STAND_OFF * region.size() {
            let limit = limits::STAND_OFF;
            let fault = format!(
                "reaches the region from over {limit} times its size away; check the units"
            );
            return Err(("radius", fault));
        }
        Ok(())
    }
}

pub(super) fn require(
    field: &'static str,
    value: f64,
    holds: bool,
    rule: std::fmt::Arguments,
) -> Result<(), FieldFault> {
    if holds { Ok(()) } else { Err((field, format!("is {value:?}; use {rule}"))) }
}
