//! `opt generate`.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use barrier_opt::io::{self, AngleReading, Recipe};
use barrier_opt::{Region, Result};

use super::{console, options};

/// Make random instances; a seed gives the same ones on every platform
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  opt generate --sensors 2000 --region 3000x150 --seed 7 -o belt.json
  opt generate --suite paper --repeats 10 --out instances")]
pub struct Args {
    /// The number of sensors of one instance
    #[arg(long, value_name = "N", required_unless_present = "suite", conflicts_with = "suite")]
    sensors: Option<usize>,
    /// Orientations per sensor
    #[arg(long, value_name = "M", default_value_t = 4, conflicts_with = "suite", value_parser = clap::value_parser!(u16).range(1..=360))]
    orientations: u16,
    /// The sensing radius
    #[arg(long, value_name = "R", default_value_t = 40.0, conflicts_with = "suite")]
    radius: f64,
    /// The full field of view, in degrees
    #[arg(long, value_name = "F", default_value_t = 90.0, conflicts_with = "suite")]
    fov: f64,
    /// The belt's length and depth
    #[arg(long, value_name = "WxH", default_value = "300x150", conflicts_with = "suite", value_parser = options::region)]
    region: Region,
    /// One whole lifetime, or a range that includes both ends
    #[arg(long, value_name = "A..B", default_value = "1..3", conflicts_with = "suite", value_parser = lifetimes)]
    lifetime: RangeInclusive<u32>,
    /// Write the instance here instead of printing it
    #[arg(short, long, value_name = "FILE", conflicts_with = "suite")]
    output: Option<PathBuf>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Make a whole suite: the paper's 37 settings
    #[arg(long, value_parser = ["paper"], requires = "out")]
    suite: Option<String>,
    /// The folder for the suite
    #[arg(long, value_name = "DIR", conflicts_with = "sensors")]
    out: Option<PathBuf>,
    /// Instances per setting of the suite
    #[arg(long, value_name = "N", default_value_t = 1, conflicts_with = "sensors", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    repeats: u32,
    /// What the suite takes the paper's sensing angle for
    #[arg(long, value_enum, default_value_t, conflicts_with = "sensors")]
    angle: AngleReading,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if let Some(folder) = &self.out {
            return self.write_suite(folder);
        }
        let mut recipe = Recipe::default();
        (recipe.sensors, recipe.orientations) =
            (self.sensors.unwrap_or_default(), self.orientations.into());
        (recipe.radius, recipe.fov_deg, recipe.region) = (self.radius, self.fov, self.region);
        (recipe.lifetime, recipe.seed) = (self.lifetime, self.seed);
        console::emit(self.output.as_deref(), &io::instance_to_json(&recipe.generate("")?))
    }

    fn write_suite(&self, folder: &Path) -> Result<()> {
        let suite = io::paper_suite(self.seed, self.repeats, self.angle);
        for (name, recipe) in &suite {
            io::write_file(
                &folder.join(format!("{name}.json")),
                io::instance_to_json(&recipe.generate("")?),
            )?;
        }
        console::note(format_args!("wrote {} instances to {}", suite.len(), folder.display()));
        Ok(())
    }
}

fn lifetimes(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let ends = least.parse().ok().zip(most.trim_start_matches('=').parse().ok());
    ends.map(|(least, most)| least..=most)
        .ok_or("use a whole number or a range of them, such as 2 or 1..3")
}
