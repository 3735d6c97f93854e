//! `opt import`.

use std::path::{Path, PathBuf};

use barrier_opt::io::{self, DecimalMark, Import, Placement, Role, Survey};
use barrier_opt::{CentreLine, Error, LonLat, PanRange, Point, Region, Result};
use clap::ValueEnum;
use itertools::Itertools;

use super::console::quoted;
use super::{console, options, output};

/// Make an instance from a table (CSV, TSV, whitespace-separated, .xlsx), GeoJSON or JSON records
#[derive(clap::Args)]
#[command(after_help = "\
The flags for all cameras fill in only what the file lacks. Without --region, --belt or --protect,
this says where the cameras are and offers a command.

Examples:
  opt import cameras.xlsx
  opt import motes.txt --region 41x32 --radius 8 --fov 70 --orientations 10,100 --lifetime 2 -o lab.json
  opt import cameras.csv --region 300x150 --column half-angle=angle -o site.json
  opt import cameras.geojson --belt 4.88,52.37:4.90,52.37 --depth 400 --radius 80 --fov 60 \\
      --bearings N,SE,240 --lifetime 2 -o street.json
  opt import cameras.geojson --protect yard.geojson --depth 40 --obstacles buildings.geojson")]
#[command(group = clap::ArgGroup::new("course").args(["belt", "protect"]).requires("depth"))]
pub struct Args {
    /// The camera list
    file: PathBuf,
    /// Write the instance here instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For x and y: the belt's length and depth
    #[arg(long, value_name = "WxH", value_parser = options::region, conflicts_with_all = ["belt", "protect", "depth", "bearings", "projected"])]
    region: Option<Region>,
    /// For x and y: directions in degrees, counter-clockwise from +x
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        allow_hyphen_values = true,
        conflicts_with_all = ["belt", "protect"]
    )]
    orientations: Vec<f64>,
    /// For a map: the belt's centre line, from its left end through any bends to its right, in
    /// degrees or in the file's projected coordinates
    #[arg(long, value_name = "LON,LAT:LON,LAT...", value_parser = belt, allow_hyphen_values = true)]
    belt: Option<Belt>,
    /// For a map: guard a perimeter round the polygon in this GeoJSON file
    #[arg(long, value_name = "FILE")]
    protect: Option<PathBuf>,
    /// For a map: the belt's full depth, or how far outside the polygon intruders start
    #[arg(long, value_name = "METRES")]
    depth: Option<f64>,
    /// Buildings and whatever else blocks sight or passage, as GeoJSON
    #[arg(long, value_name = "FILE")]
    obstacles: Option<PathBuf>,
    /// Take all positions and lengths in the file's own x and y, even if they could be degrees
    #[arg(long, requires = "course")]
    projected: bool,
    /// For a map: directions in degrees clockwise from north, or as compass points
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true, value_parser = bearing, conflicts_with = "orientations")]
    bearings: Vec<f64>,
    /// The range that `opt ilp --pan` may turn a camera through: counter-clockwise like
    /// --orientations, or clockwise like --bearings
    #[arg(long, visible_alias = "pan", alias = "pan-deg", value_name = "FROM,TO", allow_hyphen_values = true, value_parser = pan_range)]
    pan_range: Option<[f64; 2]>,
    /// How far a camera sees; in metres on a map
    #[arg(long, value_name = "R")]
    radius: Option<f64>,
    /// The full field of view, in degrees
    #[arg(long, value_name = "F")]
    fov: Option<f64>,
    /// How long a battery lasts
    #[arg(long, value_name = "L")]
    lifetime: Option<f64>,
    /// A camera sees nothing nearer than this: the blind spot under its mast
    #[arg(long, value_name = "R", allow_negative_numbers = true, help_heading = ERRORS)]
    min_radius: Option<f64>,
    /// It may stand this far from its place
    #[arg(long, value_name = "E", allow_negative_numbers = true, help_heading = ERRORS)]
    position_error: Option<f64>,
    /// It may face this far to either side of its heading
    #[arg(long, alias = "heading-error-deg", value_name = "DEGREES", allow_negative_numbers = true, help_heading = ERRORS)]
    heading_error: Option<f64>,
    /// Its height above the ground. With --tilt and --vertical-fov, this gives its blind spot
    #[arg(long, value_name = "H", allow_negative_numbers = true, help_heading = ERRORS)]
    mast_height: Option<f64>,
    /// How far down from level it looks
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, help_heading = ERRORS)]
    tilt: Option<f64>,
    /// Its full field of view from top to bottom
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, help_heading = ERRORS)]
    vertical_fov: Option<f64>,
    /// Take a column, given by heading or number, for: id, x, y, lon, lat, position, radius, fov,
    /// half-angle, orientations, bearings, pan, pan-from, pan-to, lifetime, min-radius,
    /// position-error, heading-error, mast-height, tilt, vertical-fov or ignore
    #[arg(long, value_name = "ROLE=COLUMN", value_parser = column)]
    column: Vec<(Role, String)>,
    /// The unit of a role's columns, such as radius=ft or fov=rad
    #[arg(long, value_name = "ROLE=UNIT", value_parser = unit)]
    unit: Vec<(Role, String)>,
    /// The sheet of a workbook [default: the first that holds cameras]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Leave out the rows that make no camera, and list them
    #[arg(long)]
    skip_bad_rows: bool,
    /// The decimal mark, where the file leaves it in doubt
    #[arg(long, value_enum)]
    decimal: Option<DecimalMark>,
    /// The code page, such as windows-1251, if the guess for a file that is not Unicode is wrong
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

const ERRORS: &str = "Blind spots and errors";

#[derive(Clone)]
struct Belt {
    ends: [Point; 2],
    bends: Vec<Point>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let inputs = itertools::chain!([&self.file], &self.protect, &self.obstacles);
        output::check(self.output.as_deref(), &inputs.map(PathBuf::as_path).collect_vec())?;
        self.warn_of_a_count();
        let import = self.import();
        let outcome = if import.placement == Placement::Unknown {
            self.suggest(&import)
        } else {
            self.convert(&import)
        };
        outcome.map_err(|error| last_line(error, &self.file))
    }

    /// `opt generate` has the same flag, for a number of directions.
    fn warn_of_a_count(&self) {
        let [angle] = self.orientations[..] else { return };
        if let Some(count) = (1..30).find(|&count| f64::from(count) == angle) {
            let list = (0..count).map(|step| step * 360 / count).join(",");
            console::note(format_args!(
                "--orientations {count} is one direction, in degrees, and not a count as in \
                 `opt generate`; for that many, list them: --orientations {list}"
            ));
        }
    }

    fn import(&self) -> Import {
        let mut import = Import::new(self.placement());
        import.bends = self.belt.iter().flat_map(|belt| &belt.bends).copied().collect();
        (import.protect, import.obstacles) = (self.protect.clone(), self.obstacles.clone());
        (import.radius, import.fov_deg, import.lifetime) = (self.radius, self.fov, self.lifetime);
        import.directions_deg = [&self.orientations[..], &self.bearings].concat();
        import.pan_deg = self.pan_range;
        (import.min_radius, import.position_error) = (self.min_radius, self.position_error);
        (import.heading_error_deg, import.mast_height) = (self.heading_error, self.mast_height);
        (import.tilt_deg, import.vertical_fov_deg) = (self.tilt, self.vertical_fov);
        (import.columns, import.units) = (self.column.clone(), self.unit.clone());
        (import.encoding, import.sheet) = (self.encoding.clone(), self.sheet.clone());
        (import.decimal_mark, import.skip_bad_rows) = (self.decimal, self.skip_bad_rows);
        import
    }

    fn placement(&self) -> Placement {
        if let Some(depth) = self.depth.filter(|_| self.protect.is_some()) {
            return Placement::Around { depth, is_projected: self.projected };
        }
        let Some((&Belt { ends: [left, right], .. }, depth)) = self.belt.as_ref().zip(self.depth)
        else {
            return self.region.map_or(Placement::Unknown, Placement::Plane);
        };
        if self.projected || is_beyond_degrees([left, right]) {
            return Placement::Projected { left, right, depth };
        }
        let [left, right] = [left, right].map(|end| LonLat { lon: end.x, lat: end.y });
        Placement::Map { centre_line: CentreLine { left, right }, depth }
    }

    fn convert(&self, import: &Import) -> Result<()> {
        // Without a name of its own, the instance goes by that of its new file.
        let instance = console::noted(&self.file, |path| import.read(path))?.renamed("");
        output::write(self.output.as_deref(), &io::instance_to_json(&instance))
    }

    /// Says where the cameras are, and fails with a command that would import them.
    fn suggest(&self, import: &Import) -> Result<()> {
        let Survey { cameras, least, most, mut suggestion, .. } =
            console::noted(&self.file, |path| import.survey(path))?;
        let is_map = matches!(suggestion.placement, Placement::Map { .. });
        let (x, y) = if is_map { ("longitude", "latitude") } else { ("x", "y") };
        let [west, east, south, north] = [least.x, most.x, least.y, most.y].map(io::show_number);
        let (file, plural) = (self.file.display(), if cameras == 1 { "" } else { "s" });
        console::note(format_args!(
            "{file}: {cameras} camera{plural}, at {x} {west} to {east} and {y} {south} to {north}"
        ));

        // The user's directions keep their sense under the other flag.
        let is_plane = matches!(suggestion.placement, Placement::Plane(_));
        if !(if is_plane { &self.bearings } else { &self.orientations }).is_empty() {
            suggestion
                .directions_deg
                .iter_mut()
                .for_each(|it| *it = (90.0 - *it).rem_euclid(360.0));
            suggestion.pan_deg = self.pan_range.map(|[from, to]| [90.0 - to, 90.0 - from]);
        }
        console::note(
            "this belt runs through them; any value that you did not give is an example:",
        );
        console::log(format_args!("  {}", self.command(&suggestion)));
        Err(Error::Input(
            "give --region, or --belt and --depth, as above; or --protect and --depth".into(),
        ))
    }

    /// The command line that runs `import` on the same file.
    fn command(&self, import: &Import) -> String {
        let (mut flags, directions) = placement_flags(import.placement, self.depth);
        let numbers = [
            ("radius", import.radius),
            ("fov", import.fov_deg),
            ("lifetime", import.lifetime),
            ("min-radius", import.min_radius),
            ("position-error", import.position_error),
            ("heading-error", import.heading_error_deg),
            ("mast-height", import.mast_height),
            ("tilt", import.tilt_deg),
            ("vertical-fov", import.vertical_fov_deg),
        ];
        flags.extend(
            numbers.iter().filter_map(|(flag, value)| Some(format!("--{flag} {}", (*value)?))),
        );
        if !import.directions_deg.is_empty() {
            flags.push(format!("--{directions} {}", import.directions_deg.iter().join(",")));
        }
        flags.extend(import.pan_deg.map(|[from, to]| format!("--pan-range {from},{to}")));
        for (flag, choices) in [("column", &import.columns), ("unit", &import.units)] {
            flags.extend(
                choices.iter().map(|(role, it)| format!("--{flag} {}={}", word(role), quoted(it))),
            );
        }
        flags.extend(import.decimal_mark.map(|mark| format!("--decimal {}", word(&mark))));
        flags.extend(import.encoding.iter().map(|label| format!("--encoding {}", quoted(label))));
        flags.extend(import.sheet.iter().map(|name| format!("--sheet {}", quoted(name))));
        flags.extend(import.skip_bad_rows.then(|| "--skip-bad-rows".into()));
        for (flag, path) in [("--obstacles", &import.obstacles), ("-o", &self.output)] {
            flags.extend(path.iter().map(|it| format!("{flag} {}", quoted(&it.to_string_lossy()))));
        }
        format!("opt import {} {}", quoted(&self.file.to_string_lossy()), flags.join(" "))
    }
}

/// The flags for a placement, and the name of the one that gives directions there.
fn placement_flags(placement: Placement, stated_depth: Option<f64>) -> (Vec<String>, &'static str) {
    let belt = |[left, right]: [Point; 2], depth| {
        let depth = stated_depth.unwrap_or(depth);
        format!("--belt {},{}:{},{} --depth {depth}", left.x, left.y, right.x, right.y)
    };
    match placement {
        Placement::Plane(Region { width, height }) => {
            (vec![format!("--region {width}x{height}")], "orientations")
        }
        Placement::Map { centre_line: CentreLine { left, right }, depth } => {
            (vec![belt([left, right].map(|end| Point::new(end.lon, end.lat)), depth)], "bearings")
        }
        Placement::Projected { left, right, depth } => {
            (vec![belt([left, right], depth), "--projected".into()], "bearings")
        }
        _ => (Vec::new(), "bearings"),
    }
}

/// Prints all but the last line of an error that lists bad rows, and leaves that one to the caller.
fn last_line(error: Error, file: &Path) -> Error {
    let Error::Input(message) = error.cause() else { return error };
    let Some((earlier, last)) = message.rsplit_once('\n') else { return error };
    earlier.lines().for_each(|line| console::error(format_args!("{}: {line}", file.display())));
    Error::Input(last.into()).in_file(file)
}

fn word(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

/// No slip in typing degrees gives such numbers, so they need no `--projected`.
fn is_beyond_degrees(ends: [Point; 2]) -> bool {
    ends.iter().all(|end| end.x.abs().max(end.y.abs()) > 360.0)
}

fn belt(text: &str) -> Result<Belt, &'static str> {
    let point = |text: &str| {
        let (x, y) = text.split_once(',')?;
        Some(Point::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
    };
    match text.split(':').map(point).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[left, ref bends @ .., right]) => {
            Ok(Belt { ends: [left, right], bends: bends.into() })
        }
        _ => {
            Err("use LON,LAT:LON,LAT in degrees, such as 4.88,52.37:4.90,52.37, or X,Y:X,Y, with \
                  any bends between the ends")
        }
    }
}

fn bearing(text: &str) -> Result<f64, &'static str> {
    io::parse_bearing(text).ok_or("use degrees or compass points, such as 0,120 or N,SE")
}

fn pan_range(text: &str) -> Result<[f64; 2], &'static str> {
    let ends = text.split([',', ':']).map(|end| end.trim().parse().ok()).collect_tuple();
    let range = ends.and_then(|(from, to)| PanRange::new(from?, to?));
    range
        .map(PanRange::ends_deg)
        .ok_or("use FROM,TO in degrees, at most one turn apart, such as 350,120 or 0,360")
}

fn column(text: &str) -> Result<(Role, String), &'static str> {
    choice(text).ok_or("use ROLE=COLUMN, such as radius=range or x=2; --help lists the roles")
}

fn unit(text: &str) -> Result<(Role, String), &'static str> {
    let has_unit =
        |(role, _): &(Role, String)| ![Role::Id, Role::Lifetime, Role::Ignore].contains(role);
    choice(text)
        .filter(has_unit)
        .ok_or("use ROLE=UNIT for a length or an angle, such as radius=ft or fov=rad")
}

fn choice(text: &str) -> Option<(Role, String)> {
    let (role, value) = text.split_once('=')?;
    Some((Role::from_str(role.trim(), true).ok()?, value.trim().into()))
}
