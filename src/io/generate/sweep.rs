//! Suites of instances in which some settings vary.

use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::Generator;
use crate::error::{Error, Result};
use crate::problem::SweptValue;
use crate::{keyword, limits};

/// A setting and the values that it is to take. Its text form is `radius=20,40,60`.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    setting: Setting,
    values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Setting {
    Sensors,
    Radius,
    Fov,
    Orientations,
    Lifetime,
    Width,
    Height,
    Scatter,
    Clusters,
    Obstacles,
    MinRadius,
    PositionError,
    #[serde(alias = "heading-error-deg")]
    HeadingError,
}

impl Setting {
    /// Sweeping one of these keeps the cameras, so that a suite shows what it alone costs.
    const OF_ALLOWANCE: [Self; 3] = [Self::MinRadius, Self::PositionError, Self::HeadingError];

    fn parse_value(self, text: &str) -> Result<f64> {
        let is_whole = matches!(
            self,
            Self::Sensors | Self::Orientations | Self::Lifetime | Self::Clusters | Self::Obstacles
        );
        let (value, kind) = if is_whole {
            (text.trim().parse::<u32>().ok().map(f64::from), "whole numbers")
        } else {
            (text.trim().parse().ok(), "numbers")
        };
        value.ok_or_else(|| {
            Error::input(format_args!("cannot use `{text}`; list {kind} with commas between them"))
        })
    }
}

impl Sweep {
    /// Whether this varies the number of sensors.
    pub fn is_over_sensors(&self) -> bool {
        self.setting == Setting::Sensors
    }
}

impl FromStr for Sweep {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, values) = (text.split_once('='))
            .ok_or_else(|| Error::input("use NAME=V1,V2,..., such as sensors=50,100,150"))?;
        let setting: Setting = keyword::parse(&name.trim().replace('_', "-")).ok_or_else(|| {
            Error::input(format_args!(
                "cannot sweep `{name}`; use sensors, radius, fov, orientations, lifetime, width, \
                 height, scatter, clusters, obstacles, min-radius, position-error or heading-error"
            ))
        })?;
        let values: Vec<_> =
            values.split(',').map(|text| setting.parse_value(text)).try_collect()?;
        match values.iter().duplicates_by(|value| value.to_bits()).next() {
            None => Ok(Self { setting, values }),
            Some(twice) => Err(Error::input(format_args!(
                "{twice} is listed twice; --repeats makes more instances of each value"
            ))),
        }
    }
}

impl Generator {
    /// `repeats` named generators for every combination of the swept values, which take the place
    /// of our own. Their instances record those values.
    ///
    /// Each seed depends only on ours, the values and the repeat. So the instances are independent,
    /// and more values or repeats leave the earlier ones as they are. Instances that differ only in
    /// blind spots and errors have the same cameras.
    pub fn suite(&self, sweeps: &[Sweep], repeats: u32) -> Result<Vec<(String, Self)>> {
        check_sweeps(sweeps, repeats)?;
        let mut combinations = vec![self.clone()];
        for Sweep { setting, values } in sweeps {
            let pairs = combinations.iter().cartesian_product(values);
            combinations = pairs.map(|(base, &value)| base.clone().with(*setting, value)).collect();
        }
        combinations.iter().try_for_each(Self::check)?;
        let member = |(generator, repeat): (&Self, u32)| {
            let label = generator.label();
            let name = if repeats == 1 { label } else { format!("{label}-r{repeat:02}") };
            (name, Self { seed: generator.seed_of(repeat), ..generator.clone() })
        };
        Ok(combinations.iter().cartesian_product(1..=repeats).map(member).collect())
    }

    fn with(mut self, setting: Setting, value: f64) -> Self {
        match setting {
            Setting::Sensors => self.sensors = value as usize,
            Setting::Radius => self.radius = value.into(),
            Setting::Fov => self.fov_deg = value.into(),
            Setting::Orientations => self.orientations = (value as u32).into(),
            Setting::Lifetime => self.lifetime = (value as u32).into(),
            Setting::Width => self.region.width = value,
            Setting::Height => self.region.height = value,
            Setting::Scatter => self.scatter = Some(value),
            Setting::Clusters => self.clusters = Some(value as usize),
            Setting::Obstacles => self.obstacles = value as usize,
            Setting::MinRadius => self.min_radius = value.into(),
            Setting::PositionError => self.position_error = value.into(),
            Setting::HeadingError => self.heading_error_deg = value.into(),
        }
        self.sweep.push(SweptValue { name: keyword::of(&setting), value });
        self
    }

    /// Such as `sensors-50_radius-40`, or the deployment if nothing is swept.
    fn label(&self) -> String {
        if self.sweep.is_empty() {
            keyword::of(&self.deployment)
        } else {
            self.sweep.iter().map(label_of).join("_")
        }
    }

    /// A suite of one instance is what the same settings give without a suite.
    fn seed_of(&self, repeat: u32) -> u64 {
        let aside = Setting::OF_ALLOWANCE.map(|setting| keyword::of(&setting));
        let values = self.sweep.iter().filter(|it| !aside.contains(&it.name)).map(label_of);
        let values = values.sorted().join(" ");
        if values.is_empty() && repeat == 1 {
            return self.seed;
        }
        let key = format!("{} {repeat} {values}", self.seed);
        Sha256::digest(key).iter().take(8).fold(0, |seed, &byte| (seed << 8) | u64::from(byte))
    }
}

fn label_of(SweptValue { name, value }: &SweptValue) -> String {
    format!("{name}-{value}")
}

fn check_sweeps(sweeps: &[Sweep], repeats: u32) -> Result<()> {
    if let Some(twice) = sweeps.iter().map(|sweep| sweep.setting).duplicates().next() {
        let name = keyword::of(&twice);
        return Err(Error::input(format_args!("`{name}` is swept twice; join the two lists")));
    }
    let combinations: f64 = sweeps.iter().map(|sweep| sweep.values.len() as f64).product();
    let instances = combinations * f64::from(repeats.max(1));
    if instances > limits::SUITE as f64 {
        return Err(Error::input(format_args!(
            "the suite would have {instances} instances and the limit is {}; use fewer values or \
             repeats",
            limits::SUITE
        )));
    }
    Ok(())
}
