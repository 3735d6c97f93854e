//! Random instances, as `docs/generate.md` describes them. A seed gives the same instance on every
//! platform: the generator is PCG, every value is drawn as a whole number, and `libm` does the rest.

mod deployment;
mod random;
mod recipe;
mod shape;
mod site;
mod sweep;

use std::ops::RangeInclusive;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

pub use self::deployment::Deployment;
use self::deployment::Targets;
pub use self::random::Distribution;
use self::random::uniform;
pub use self::recipe::{AngleReading, Recipe, paper_suite};
pub use self::shape::Shape;
pub use self::sweep::Sweep;
use crate::error::{Error, Result};
use crate::geometry::Region;
use crate::limits;
use crate::problem::number::tidy;
use crate::problem::{Allowance, Instance, Sensor, SweptValue};

/// How to draw a fleet whose sensors may differ. The default is that of [`Recipe`].
///
/// ```
/// use barrier_opt::io::{Deployment, Distribution, Generator};
///
/// let mut generator = Generator::default();
/// generator.radius = Distribution::Range(20.0, 60.0);
/// generator.fov_deg = Distribution::List(vec![30.0, 60.0, 90.0]);
/// generator.deployment = Deployment::Line;
/// assert_eq!(generator.generate("mixed")?.sensors().len(), 200);
/// # Ok::<(), barrier_opt::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Generator {
    /// The number of sensors.
    pub sensors: usize,
    /// Each one's radius.
    pub radius: Distribution<f64>,
    /// Its full opening.
    pub fov_deg: Distribution<f64>,
    /// The number of its orientations.
    pub orientations: Distribution<u32>,
    /// The directions of those.
    pub headings: Headings,
    /// Its lifetime.
    pub lifetime: Distribution<u32>,
    /// Its [blind spot](Allowance::min_radius).
    pub min_radius: Distribution<f64>,
    /// The [error of its place](Allowance::position_error).
    pub position_error: Distribution<f64>,
    /// The [error of its heading](Allowance::heading_error_deg).
    pub heading_error_deg: Distribution<f64>,
    /// The belt.
    pub region: Region,
    /// Its course. Any but a straight one makes the instance a site.
    pub shape: Shape,
    /// The number of obstacles. Any at all make it a site too.
    pub obstacles: usize,
    /// Where the sensors stand.
    pub deployment: Deployment,
    /// The standard deviation of a sensor from its target, if not the deployment's own.
    pub scatter: Option<f64>,
    /// The number of clusters, if not 10.
    pub clusters: Option<usize>,
    /// The seed.
    pub seed: u64,
    /// What the instance is to record.
    sweep: Vec<SweptValue>,
}

/// The directions that a sensor can face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Headings {
    /// Each is drawn by itself.
    #[default]
    Random,
    /// Evenly spaced around the circle, from a random start.
    Even,
}

impl Default for Generator {
    fn default() -> Self {
        Self::from(&Recipe::default())
    }
}

impl Generator {
    /// Any numbers that set the streams of one seed apart.
    const HARDWARE_STREAM: u64 = 0x9e37_79b9_7f4a_7c15;
    const SITE_STREAM: u64 = 0xc2b2_ae3d_27d4_eb4f;
    const ALLOWANCE_STREAM: u64 = 0x1656_67b1_9e37_79f9;
    /// The lengths of a site's two sides, and the most by which one may be longer than the other.
    const SITE_SIDES: RangeInclusive<f64> = 1e-6..=1e9;
    const SITE_SLENDERNESS: f64 = 1e4;

    /// Draws the instance. With an empty `name`, its file will give it one.
    pub fn generate(&self, name: &str) -> Result<Instance> {
        self.check()?;
        // Hardware has a stream of its own, so that mixing radii or views moves no sensor.
        let mut rng = Pcg64Mcg::seed_from_u64(self.seed);
        let mut hardware = Pcg64Mcg::seed_from_u64(self.seed ^ Self::HARDWARE_STREAM);
        let targets = Targets::new(self, &mut rng);
        let sensor = |index| Sensor {
            id: Sensor::default_id(index),
            position: targets.position(index, &mut rng),
            radius: self.radius.draw(&mut hardware),
            fov_deg: self.fov_deg.draw(&mut hardware),
            orientations_deg: self.headings.draw(self.orientations.draw(&mut hardware), &mut rng),
            lifetime: self.lifetime.draw(&mut rng).into(),
        };
        let mut sensors: Vec<_> = (0..self.sensors).map(sensor).collect();
        let instance = if self.is_site() {
            let mut ground = Pcg64Mcg::seed_from_u64(self.seed ^ Self::SITE_STREAM);
            Instance::on_site(name, site::draw(self, &mut sensors, &mut ground)?, sensors)?
        } else {
            Instance::new(name, self.region, sensors)?
        };
        let mut errors = Pcg64Mcg::seed_from_u64(self.seed ^ Self::ALLOWANCE_STREAM);
        let instance = instance.with_allowances(|_, _| Allowance {
            min_radius: self.min_radius.draw(&mut errors),
            position_error: self.position_error.draw(&mut errors),
            heading_error_deg: self.heading_error_deg.draw(&mut errors),
        })?;
        Ok(instance.swept(self.sweep.clone()))
    }

    fn is_site(&self) -> bool {
        self.shape != Shape::Belt || self.obstacles > 0
    }

    /// Refuses settings that could give an invalid instance, whatever the seed.
    pub fn check(&self) -> Result<()> {
        Instance::check_region(self.region)?;
        let lengths = format!("above 0 and at most {:e}", limits::LENGTH);
        self.radius.check("radius", &lengths, |radius| radius > 0.0 && radius <= limits::LENGTH)?;
        self.fov_deg.check("fov", "above 0 and at most 360", |fov| fov > 0.0 && fov <= 360.0)?;
        let counts = format!("from 1 to the limit of {}", limits::ORIENTATIONS);
        let is_allowed = |count: u32| (1..=limits::ORIENTATIONS).contains(&(count as usize));
        self.orientations.check("orientations", &counts, is_allowed)?;
        let times = format!("up to the limit of {:e}", limits::LIFETIME);
        self.lifetime.check("lifetime", &times, |time| f64::from(time) <= limits::LIFETIME)?;
        let most_orientations = self.orientations.stated().into_iter().max().unwrap_or(0) as usize;
        Instance::check_size(self.sensors, self.sensors.saturating_mul(most_orientations))?;
        self.check_allowances()?;
        self.check_site()?;
        self.check_deployment()
    }

    fn check_allowances(&self) -> Result<()> {
        let radius = self.radius.stated().into_iter().fold(f64::INFINITY, f64::min);
        let within = format!("from 0 to below the least `radius`, which is {radius}");
        self.min_radius.check("min-radius", &within, |it| (0.0..radius).contains(&it))?;
        let lengths = format!("from 0 to {:e}", limits::LENGTH);
        let is_length = |error| (0.0..=limits::LENGTH).contains(&error);
        self.position_error.check("position-error", &lengths, is_length)?;
        let is_angle = |error| (0.0..=180.0).contains(&error);
        self.heading_error_deg.check("heading-error", "from 0 to 180", is_angle)
    }

    fn check_site(&self) -> Result<()> {
        let Self { region: Region { width, height }, obstacles, .. } = *self;
        let fits = |side: f64, other: f64| {
            Self::SITE_SIDES.contains(&side) && side <= Self::SITE_SLENDERNESS * other
        };
        let fault = if obstacles > limits::OBSTACLES {
            format!("`obstacles` is {obstacles}; use at most the limit of {}", limits::OBSTACLES)
        } else if self.is_site() && !(fits(width, height) && fits(height, width)) {
            let ((least, most), ratio) = (Self::SITE_SIDES.into_inner(), Self::SITE_SLENDERNESS);
            format!(
                "`region` is {width}x{height}; for a site, use sides from {least:e} to {most:e}, \
                 and neither over {ratio} times the other"
            )
        } else {
            return Ok(());
        };
        Err(Error::Input(fault))
    }

    fn check_deployment(&self) -> Result<()> {
        let fault = match (self.deployment, self.scatter, self.clusters) {
            (Deployment::Uniform, Some(_), _) => {
                "a uniform deployment has no `scatter`; use --deploy line, clusters or grid".into()
            }
            (_, Some(scatter), _) if !(0.0..=limits::LENGTH).contains(&scatter) => {
                format!("`scatter` is {scatter}; use a length from 0 to {:e}", limits::LENGTH)
            }
            (deployment, _, Some(_)) if deployment != Deployment::Clusters => {
                "only a deployment in clusters has `clusters`; use --deploy clusters".into()
            }
            (_, _, Some(clusters)) if !(1..=limits::SENSORS).contains(&clusters) => {
                format!("`clusters` is {clusters}; use a number from 1 to {}", limits::SENSORS)
            }
            _ => return Ok(()),
        };
        Err(Error::Input(fault))
    }
}

impl Headings {
    fn draw(self, count: u32, rng: &mut Pcg64Mcg) -> Vec<f64> {
        match self {
            Self::Random => (0..count).map(|_| uniform(rng, 360.0)).collect(),
            Self::Even => {
                let step = 360.0 / f64::from(count);
                let start = uniform(rng, step);
                (0..count).map(|turn| tidy(start + f64::from(turn) * step)).collect()
            }
        }
    }
}
