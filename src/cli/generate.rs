//! `opt generate`.

use std::path::{Path, PathBuf};

use barrier_opt::io::{
    self, AngleReading, Deployment, Distribution, Generator, Headings, Shape, Sweep,
};
use barrier_opt::{Error, Region, Result};

use super::{console, options, output};

/// Make random instances; a seed gives the same ones on every platform
#[derive(clap::Args)]
#[command(after_help = "\
VALUES is one number, a range such as 2..6, or a list such as 30,60,90.
Each sensor draws its own from it.

Examples:
  opt generate --sensors 2000 --region 3000x150 --seed 7 -o belt.json
  opt generate --sensors 100 --radius 20..60 --fov 30,60,90 -o mixed.json
  opt generate --sensors 200 --shape ring --obstacles 12 -o ring.json
  opt generate --sensors 200 --min-radius 3 --position-error 1.5 -o real.json
  opt generate --deploy line --sweep sensors=50,100 --repeats 5 --out line
  opt generate --suite paper --repeats 10 --out paper")]
pub struct Args {
    #[command(flatten)]
    fleet: Fleet,
    #[command(flatten, next_help_heading = "Blind spots and errors")]
    errors: Errors,
    #[command(flatten, next_help_heading = "Many instances")]
    many: Many,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 1, help_heading = None)]
    seed: u64,
    /// Write one instance here instead of printing it
    #[arg(short, long, value_name = "FILE", conflicts_with = "Many", help_heading = None)]
    output: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The sensors")]
struct Fleet {
    /// The number of sensors
    #[arg(long, value_name = "N", required_unless_present_any = ["suite", "sweep"])]
    sensors: Option<usize>,
    /// The sensing radius
    #[arg(long, value_name = "VALUES", default_value = "40", value_parser = numbers)]
    radius: Distribution<f64>,
    /// The full field of view, in degrees
    #[arg(long, value_name = "VALUES", default_value = "90", value_parser = numbers)]
    fov: Distribution<f64>,
    /// The number of orientations
    #[arg(long, value_name = "VALUES", default_value = "4", value_parser = whole_numbers)]
    orientations: Distribution<u32>,
    /// The directions of those orientations
    #[arg(long, value_enum, default_value_t)]
    headings: Headings,
    /// The lifetime, a whole number
    #[arg(long, value_name = "VALUES", default_value = "1..3", value_parser = whole_numbers)]
    lifetime: Distribution<u32>,
    /// The belt's length and depth [default: 300x150; for a ring, 400x75]
    #[arg(long, value_name = "WxH", value_parser = options::region, help_heading = PLACES)]
    region: Option<Region>,
    /// The belt's course
    #[arg(long, value_enum, default_value_t, help_heading = PLACES)]
    shape: Shape,
    /// The number of buildings, woods and lakes in the way
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = PLACES)]
    obstacles: usize,
    /// How the sensors are placed
    #[arg(long, value_enum, default_value_t, help_heading = PLACES)]
    deploy: Deployment,
    /// The standard deviation of a sensor from its place on the line or grid, or from its cluster's
    /// centre [default: a tenth of the belt's depth; for a grid, 0]
    #[arg(long, value_name = "LENGTH", help_heading = PLACES)]
    scatter: Option<f64>,
    /// The number of clusters [default: 10]
    #[arg(long, value_name = "N", help_heading = PLACES)]
    clusters: Option<usize>,
}

#[derive(clap::Args)]
struct Errors {
    /// A sensor sees nothing nearer than this
    #[arg(long, value_name = "VALUES", default_value = "0", value_parser = numbers, allow_negative_numbers = true)]
    min_radius: Distribution<f64>,
    /// It may stand this far from its place
    #[arg(long, value_name = "VALUES", default_value = "0", value_parser = numbers, allow_negative_numbers = true)]
    position_error: Distribution<f64>,
    /// It may face this many degrees to either side of its heading
    #[arg(long, alias = "heading-error-deg", value_name = "VALUES", default_value = "0", value_parser = numbers, allow_negative_numbers = true)]
    heading_error: Distribution<f64>,
}

const PLACES: &str = "Where they stand";
/// As a ring, this has about the area of the default belt.
const RING: Region = Region { width: 400.0, height: 75.0 };

#[derive(clap::Args)]
struct Many {
    /// Write the instances into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Vary sensors, radius, fov, orientations, lifetime, width, height, scatter, clusters,
    /// obstacles, min-radius, position-error or heading-error, in place of its flag. Several sweeps
    /// give every combination
    #[arg(long, value_name = "NAME=V1,V2,...", requires = "out")]
    sweep: Vec<Sweep>,
    /// Instances per setting
    #[arg(long, value_name = "N", default_value_t = 1, requires = "out", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    repeats: u32,
    /// Make the paper's 37 settings
    #[arg(long, value_parser = ["paper"], requires = "out", conflicts_with_all = ["Fleet", "sweep"])]
    suite: Option<String>,
    /// What that suite takes the paper's sensing angle for
    #[arg(long, value_enum, default_value_t, conflicts_with_all = ["Fleet", "sweep"])]
    angle: AngleReading,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let (file, folder) = (self.output.clone(), self.many.out.clone());
        let members = self.members()?;
        if let Some(folder) = folder {
            return write_suite(&members, &folder);
        }
        output::check(file.as_deref(), &[])?;
        members.iter().try_for_each(|(_, generator)| {
            output::write(file.as_deref(), &io::instance_to_json(&generator.generate("")?))
        })
    }

    /// The generator of each instance, under its name. Without `--out` there is one, and no name.
    pub fn members(self) -> Result<Vec<(String, Generator)>> {
        let Many { out, sweep, repeats, suite, angle } = self.many;
        if suite.is_none()
            && self.fleet.sensors.is_none()
            && !sweep.iter().any(Sweep::is_over_sensors)
        {
            return Err(Error::Input(
                "say how many sensors: add --sensors N, or sweep them".into(),
            ));
        }
        let generator = self.errors.added_to(self.fleet.generator(self.seed));
        if out.is_none() {
            Ok(vec![(String::new(), generator)])
        } else if suite.is_some() {
            let recipes = io::paper_suite(self.seed, repeats, angle).into_iter();
            let member = |(name, recipe): (String, io::Recipe)| {
                let generator = self.errors.added_to((&recipe).into());
                generator.check().map(|()| (name, generator))
            };
            recipes.map(member).collect()
        } else {
            generator.suite(&sweep, repeats)
        }
    }
}

impl Fleet {
    fn generator(self, seed: u64) -> Generator {
        let mut generator = Generator::default();
        generator.sensors = self.sensors.unwrap_or_default();
        generator.radius = self.radius;
        generator.fov_deg = self.fov;
        generator.orientations = self.orientations;
        generator.headings = self.headings;
        generator.lifetime = self.lifetime;
        let usual = if self.shape == Shape::Ring { RING } else { generator.region };
        generator.region = self.region.unwrap_or(usual);
        generator.shape = self.shape;
        generator.obstacles = self.obstacles;
        generator.deployment = self.deploy;
        generator.scatter = self.scatter;
        generator.clusters = self.clusters;
        generator.seed = seed;
        generator
    }
}

impl Errors {
    fn added_to(&self, mut generator: Generator) -> Generator {
        generator.min_radius = self.min_radius.clone();
        generator.position_error = self.position_error.clone();
        generator.heading_error_deg = self.heading_error.clone();
        generator
    }
}

pub fn write_suite(members: &[(String, Generator)], folder: &Path) -> Result<()> {
    for (name, generator) in members {
        let text = io::instance_to_json(&generator.generate("")?);
        io::write_file(&folder.join(format!("{name}.json")), text)?;
    }
    console::note(format_args!("wrote {} instances to {}", members.len(), folder.display()));

    let files = folder.read_dir().into_iter().flatten().flatten();
    let present = files.filter(|file| output::extension(&file.path()) == "json").count();
    if present > members.len() {
        let older = present - members.len();
        console::note(format_args!("`opt compare` will also read the older files there: {older}"));
    }
    Ok(())
}

fn numbers(text: &str) -> Result<Distribution<f64>, &'static str> {
    text.parse().map_err(|_| "use a number, a range or a list, such as 40, 20..60 or 30,60,90")
}

fn whole_numbers(text: &str) -> Result<Distribution<u32>, &'static str> {
    text.parse().map_err(|_| "use a whole number, a range or a list, such as 2, 1..3 or 1,2,4")
}
