//! Fleets of one kind of sensor, and the paper's experiment on them.

use std::ops::RangeInclusive;

use super::{Deployment, Distribution, Generator, Headings, Shape};
use crate::error::Result;
use crate::geometry::Region;
use crate::problem::Instance;

/// Sensors of one kind, scattered uniformly and facing random ways. The default is the middle of
/// the paper's experiment. A [`Generator`] can also mix kinds and place them in other ways.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// The number of sensors.
    pub sensors: usize,
    /// The number of orientations of each.
    pub orientations: usize,
    /// Their radius.
    pub radius: f64,
    /// Their full opening.
    pub fov_deg: f64,
    /// The belt.
    pub region: Region,
    /// The whole numbers from which each lifetime is drawn.
    pub lifetime: RangeInclusive<u32>,
    /// The seed.
    pub seed: u64,
}

impl Default for Recipe {
    fn default() -> Self {
        let region = Region { width: 300.0, height: 150.0 };
        Self {
            sensors: 200,
            orientations: 4,
            radius: 40.0,
            fov_deg: 90.0,
            region,
            lifetime: 1..=3,
            seed: 1,
        }
    }
}

impl Recipe {
    /// Draws the instance. With an empty `name`, its file will give it one.
    pub fn generate(&self, name: &str) -> Result<Instance> {
        Generator::from(self).generate(name)
    }
}

impl From<&Recipe> for Generator {
    fn from(recipe: &Recipe) -> Self {
        Self {
            sensors: recipe.sensors,
            radius: recipe.radius.into(),
            fov_deg: recipe.fov_deg.into(),
            orientations: u32::try_from(recipe.orientations).unwrap_or(u32::MAX).into(),
            headings: Headings::Random,
            lifetime: Distribution::Range(*recipe.lifetime.start(), *recipe.lifetime.end()),
            min_radius: 0.0.into(),
            position_error: 0.0.into(),
            heading_error_deg: 0.0.into(),
            region: recipe.region,
            shape: Shape::Belt,
            obstacles: 0,
            deployment: Deployment::Uniform,
            scatter: None,
            clusters: None,
            seed: recipe.seed,
            sweep: Vec::new(),
        }
    }
}

/// What the paper means by its sensing angle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum AngleReading {
    /// Half the opening, as in its section 3.2: 45 degrees is a view of 90.
    #[default]
    Half,
    /// The whole opening, as in its Definition 1.
    Full,
}

/// The paper's four scenarios: `repeats` named recipes for each of their 37 settings.
///
/// A name such as `radius-40`, or `radius-40-r03` with several repeats, tells a report the scenario
/// and the setting. Both readings of the angle give the same positions, headings and lifetimes.
pub fn paper_suite(seed: u64, repeats: u32, reading: AngleReading) -> Vec<(String, Recipe)> {
    let fov = |angle: u8| f64::from(angle) * if reading == AngleReading::Half { 2.0 } else { 1.0 };
    let base = || Recipe { fov_deg: fov(45), ..Recipe::default() };
    let settings = itertools::chain!(
        (50..=400)
            .step_by(50)
            .map(|sensors| (format!("sensors-{sensors:03}"), Recipe { sensors, ..base() })),
        (1..=8).map(|orientations| (
            format!("orientations-{orientations}"),
            Recipe { orientations, ..base() }
        )),
        (20..=80_u8)
            .step_by(5)
            .map(|r| (format!("radius-{r}"), Recipe { radius: r.into(), ..base() })),
        (10..=80)
            .step_by(10)
            .map(|angle| (format!("angle-{angle}"), Recipe { fov_deg: fov(angle), ..base() })),
    );
    let repeated = (0..).zip(settings).flat_map(|(setting, (name, recipe)): (u64, _)| {
        (1..=repeats).map(move |repeat| {
            let name = if repeats == 1 { name.clone() } else { format!("{name}-r{repeat:02}") };
            let seed = seed.rotate_left(40) ^ (setting << 32) ^ u64::from(repeat);
            (name, Recipe { seed, ..recipe.clone() })
        })
    });
    repeated.collect()
}
