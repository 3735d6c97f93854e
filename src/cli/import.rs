//! `opt import`.

use std::path::PathBuf;

use barrier_opt::io::{self, DecimalMark, Import, Placement, Role};
use barrier_opt::{CentreLine, Error, LonLat, Region, Result};
use clap::ValueEnum;

use super::{console, options};

/// Make an instance from a table (CSV, TSV, whitespace-separated) or GeoJSON points
#[derive(clap::Args)]
#[command(after_help = "\
The flags for all cameras fill in only what the file lacks.

Examples:
  opt import motes.txt --region 41x32 --radius 8 --fov 70 --orientations 10,100 --lifetime 2 -o lab.json
  opt import cameras.csv --region 300x150 --column half-angle=angle -o site.json
  opt import cameras.geojson --belt 4.88,52.37:4.90,52.37 --depth 400 --radius 80 --fov 60 \\
      --bearings N,SE,240 --lifetime 2 -o street.json")]
pub struct Args {
    /// The camera list
    file: PathBuf,
    /// Write the instance here instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For x and y: the belt's length and depth
    #[arg(long, value_name = "WxH", value_parser = options::region, required_unless_present = "belt", conflicts_with_all = ["belt", "depth", "bearings"])]
    region: Option<Region>,
    /// For x and y: directions in degrees, counter-clockwise from +x
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        allow_hyphen_values = true,
        conflicts_with = "belt"
    )]
    orientations: Vec<f64>,
    /// For a map: the belt's centre line, from its left end to its right
    #[arg(long, value_name = "LON,LAT:LON,LAT", value_parser = centre_line, allow_hyphen_values = true, requires = "depth")]
    belt: Option<CentreLine>,
    /// For a map: the belt's full depth
    #[arg(long, value_name = "METRES")]
    depth: Option<f64>,
    /// For a map: directions in degrees clockwise from north, or as compass points
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, value_parser = bearing)]
    bearings: Vec<f64>,
    /// How far a camera sees; in metres on a map
    #[arg(long, value_name = "R")]
    radius: Option<f64>,
    /// The full field of view, in degrees
    #[arg(long, value_name = "F")]
    fov: Option<f64>,
    /// How long a battery lasts
    #[arg(long, value_name = "L")]
    lifetime: Option<f64>,
    /// Take a column, given by heading or number, for: id, x, y, lon, lat, radius, fov, half-angle,
    /// orientations, bearings, lifetime or ignore
    #[arg(long, value_name = "ROLE=COLUMN", value_parser = column)]
    column: Vec<(Role, String)>,
    /// The decimal mark, where the file leaves it in doubt
    #[arg(long, value_enum)]
    decimal: Option<DecimalMark>,
    /// The code page, such as windows-1251, if the guess for a file that is not Unicode is wrong
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        console::check_distinct(self.output.as_deref(), &[&self.file])?;
        let on_map = self
            .belt
            .zip(self.depth)
            .map(|(centre_line, depth)| Placement::Map { centre_line, depth });
        let placement = on_map.or(self.region.map(Placement::Plane));
        let mut import = Import::new(
            placement.ok_or_else(|| Error::Input("give --region, or --belt and --depth".into()))?,
        );
        (import.radius, import.fov_deg, import.lifetime) = (self.radius, self.fov, self.lifetime);
        import.directions_deg = [self.orientations, self.bearings].concat();
        (import.columns, import.decimal_mark, import.encoding) =
            (self.column, self.decimal, self.encoding);
        // Without a name of its own, the instance goes by that of its new file.
        let instance = console::noted(&self.file, |path| import.read(path))?.renamed("");
        console::emit(self.output.as_deref(), &io::instance_to_json(&instance))
    }
}

fn centre_line(text: &str) -> Result<CentreLine, &'static str> {
    let place = |text: &str| {
        let (lon, lat) = text.split_once(',')?;
        Some(LonLat { lon: lon.trim().parse().ok()?, lat: lat.trim().parse().ok()? })
    };
    let line = text
        .split_once(':')
        .and_then(|(left, right)| Some(CentreLine { left: place(left)?, right: place(right)? }));
    line.ok_or("use LON,LAT:LON,LAT in degrees, such as 4.88,52.37:4.90,52.37")
}

fn bearing(text: &str) -> Result<f64, &'static str> {
    io::parse_bearing(text).ok_or("use degrees or compass points, such as 0,120 or N,SE")
}

fn column(text: &str) -> Result<(Role, String), &'static str> {
    let pair = text.split_once('=').and_then(|(role, name)| {
        Some((Role::from_str(role.trim(), true).ok()?, name.trim().into()))
    });
    pair.ok_or("use ROLE=COLUMN, such as radius=range or x=2; --help lists the roles")
}
