//! Where a file's cameras are, and a belt that runs through them.

use itertools::{Either, Itertools};

use super::belt::{Belt, Frame};
use super::columns::Columns;
use super::fields::Fields;
use super::headings::Meaning;
use super::sheet::Sheet;
use super::{Import, Placement, Role, bad_rows, sensors};
use crate::error::Result;
use crate::geometry::{Point, Region};
use crate::io::projection::Projection;
use crate::limits;
use crate::problem::number::{count, tidy};
use crate::problem::{CentreLine, LonLat};

/// What [`Import::survey`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Survey {
    /// How many cameras have a position.
    pub cameras: usize,
    /// The least `x` and `y` among them, or on a map the least longitude and latitude.
    pub least: Point,
    /// The greatest, likewise.
    pub most: Point,
    /// The same import with a belt through the cameras, and with examples for what the file lacks.
    pub suggestion: Import,
}

pub(super) fn survey(sheet: &Sheet, import: &Import, notes: &mut Vec<String>) -> Result<Survey> {
    let on_map = Columns::locate(sheet, import, Frame::Map);
    let on_map = on_map.and_then(|columns| Positions::new(columns, import));
    let in_plane = Columns::locate(sheet, import, Frame::Plane);
    let site = match (on_map, in_plane.and_then(|columns| Positions::new(columns, import))) {
        (Ok(site), _) if site.is_named_geographic || looks_geographic(&site.points) => site,
        (_, Ok(site)) => site,
        (Err(error), _) | (_, Err(error)) => return Err(error),
    };
    notes.extend(site.notes);
    let (least, most) = bounds(&site.points);
    let points = without_outliers(sheet, &site.rows, &site.points, site.frame, notes);
    let (near, far) = bounds(&points);
    let starts_at_origin = |least: f64, most: f64| (0.0..=most.max(1000.0) / 2.0).contains(&least);
    let placement = if site.frame == Frame::Map {
        belt_on_map(&points)
    } else if starts_at_origin(near.x, far.x) && starts_at_origin(near.y, far.y) {
        let reach = |most: f64| if most > 0.0 { rounded_up(most) } else { 1.0 };
        Placement::Plane(Region { width: reach(far.x), height: reach(far.y) })
    } else {
        let Strip { ends, depth } = Strip::through(&points);
        let [left, right] = ends.map(|end| rounded(end, 1e3));
        Placement::Projected { left, right, depth }
    };
    let suggestion = completed(sheet, &Import { placement, ..import.clone() }, notes)?;
    Ok(Survey { cameras: site.points.len(), least, most, suggestion })
}

/// The positions in a sheet, read in one frame. There is at least one.
struct Positions {
    frame: Frame,
    points: Vec<Point>,
    /// The number of each point's row.
    rows: Vec<usize>,
    /// Whether the file says that they are degrees.
    is_named_geographic: bool,
    notes: Vec<String>,
}

impl Positions {
    fn new(columns: Columns, import: &Import) -> Result<Self> {
        let (sheet, frame, mut notes) = (columns.sheet, columns.frame, Vec::new());
        let is_named_geographic = columns.taken().iter().any(|&(column, _)| {
            let says_so =
                sheet.mostly(column, |text| text.contains('°') || text.starts_with("SRID="));
            let is_coordinate =
                [Role::Y, Role::Position].iter().any(|&it| columns.of(it).contains(&column));
            is_coordinate && (columns.heading(column).means(Meaning::Latitude) || says_so)
        });
        let fields = Fields::new(columns, import, None, &mut notes)?;
        let positions = sheet.rows.iter().map(|row| match fields.position(row) {
            Ok(point) => Ok((row.number, point)),
            Err(fault) => Err((row.number, fault)),
        });
        let (located, faults): (Vec<_>, Vec<_>) = positions.partition_result();
        let (rows, points) = located.into_iter().unzip();
        bad_rows::report(sheet, &faults, true, &mut Vec::new())?;
        Ok(Self { frame, points, rows, is_named_geographic, notes })
    }
}

/// Whether valid degrees under neutral headings lie as a site on a map does: close together, away
/// from the origin, and given to several decimals.
fn looks_geographic(points: &[Point]) -> bool {
    let middle = median(points);
    let distances = points.iter().map(|&point| (point - middle).length());
    let spread = distances.sorted_by(f64::total_cmp).nth(points.len() * 3 / 4).unwrap_or_default();
    let is_precise = |point: &Point| rounded(*point, 1e2) != *point;
    middle.length() > 4.0 * spread && points.iter().any(is_precise)
}

/// The points that lie near enough to the middle to share a belt. A note names the other rows.
fn without_outliers(
    sheet: &Sheet,
    rows: &[usize],
    points: &[Point],
    frame: Frame,
    notes: &mut Vec<String>,
) -> Vec<Point> {
    /// How many times as far out as most others a point in a plane may lie.
    const STRAY: f64 = 100.0;
    let (distances, most) = if frame == Frame::Map {
        let (_, points) = projected(points);
        (points.iter().map(|it| it.length()).collect_vec(), 0.4 * limits::MAP_METRES)
    } else {
        let middle = median(points);
        let distances = points.iter().map(|&point| (point - middle).length()).collect_vec();
        let usual =
            distances.iter().copied().sorted_by(f64::total_cmp).nth((points.len() - 1) * 3 / 4);
        let usual = usual.filter(|&usual| usual > 0.0 && points.len() > 2);
        (distances, usual.map_or(f64::INFINITY, |usual| STRAY * usual))
    };
    let (near, far): (Vec<_>, Vec<_>) = (0..points.len()).partition_map(|it| {
        if distances[it] > most { Either::Right(rows[it]) } else { Either::Left(points[it]) }
    });
    if !far.is_empty() {
        notes.push(format!(
            "the belt leaves out {} too far from the rest to share one ({}); check the decimals",
            count(far.len(), "camera"),
            sheet.name_rows(&far)
        ));
    }
    near
}

/// Places in metres east and north of the middle one.
fn projected(places: &[Point]) -> (Projection, Vec<Point>) {
    let middle = median(places);
    let nearness = |place: &&Point| (**place - middle).length();
    let centre =
        places.iter().min_by(|a, b| nearness(a).total_cmp(&nearness(b))).unwrap_or(&middle);
    let centre = LonLat { lon: centre.x, lat: centre.y };
    let eastwards = CentreLine { left: centre, right: LonLat { lon: centre.lon + 1e-6, ..centre } };
    let projection = Projection::new(eastwards, 0.0);
    let points = places.iter().map(|it| projection.to_plane(LonLat { lon: it.x, lat: it.y }).0);
    let points = points.collect();
    (projection, points)
}

fn belt_on_map(places: &[Point]) -> Placement {
    let (projection, points) = projected(places);
    let Strip { ends, depth } = Strip::through(&points);
    let ends = ends
        .map(|end| projection.to_map(end).0)
        .map(|end| rounded(Point::new(end.lon, end.lat), 1e6));
    let [west, east] = if ends[0].x <= ends[1].x { ends } else { [ends[1], ends[0]] };
    let [left, right] = [west, east].map(|end| LonLat { lon: end.x, lat: end.y });
    Placement::Map { centre_line: CentreLine { left, right }, depth }
}

/// A rectangle around some points, along their principal axis.
struct Strip {
    ends: [Point; 2],
    depth: f64,
}

impl Strip {
    /// The length around points that all coincide.
    const DEFAULT_LENGTH: f64 = 100.0;

    fn through(points: &[Point]) -> Self {
        let sum = points.iter().fold(Point::new(0.0, 0.0), |sum, &point| sum + point);
        let mean = sum * (points.len() as f64).recip();
        let offsets = || points.iter().map(|&point| point - mean);
        let covariance: f64 = offsets().map(|it| 2.0 * it.x * it.y).sum();
        let excess: f64 = offsets().map(|it| it.x * it.x - it.y * it.y).sum();
        let along = Point::towards(libm::atan2(covariance, excess).to_degrees() / 2.0);

        let turned = offsets().map(|it| Point::new(along.dot(it), along.cross(it))).collect_vec();
        let (least, most) = bounds(&turned);
        let (middle, size) = ((least + most) * 0.5, most - least);
        let length = if size.x >= 1.0 { size.x } else { Self::DEFAULT_LENGTH };
        let centre = mean + along * middle.x + along.normal() * middle.y;
        let ends = [-0.5, 0.5].map(|side| centre + along * (side * length));
        Self { ends, depth: rounded_up(size.y.max(length / 10.0)) }
    }
}

/// Adds examples of the values that the file lacks, as a trial import finds them.
fn completed(sheet: &Sheet, import: &Import, notes: &mut Vec<String>) -> Result<Import> {
    let belt = Belt::new(import.placement, &mut Vec::new())?;
    let spacing = belt.region().size() / (sheet.rows.len() as f64).sqrt();
    let mut trial = import.clone();
    trial.radius.get_or_insert(rounded_up(spacing.max(2.0 * import.min_radius.unwrap_or(0.0))));
    trial.fov_deg.get_or_insert(90.0);
    trial.lifetime.get_or_insert(1.0);
    if trial.directions_deg.is_empty() {
        trial.directions_deg = vec![0.0, 90.0, 180.0, 270.0];
    }
    let lenient = Import { skip_bad_rows: true, ..trial.clone() };
    let reading = match sensors::read(sheet, &lenient, &belt, &mut Vec::new()) {
        Ok(reading) => reading,
        Err(error) => {
            notes.extend(error.to_string().lines().map(|line| format!("still to settle: {line}")));
            return Ok(trial);
        }
    };
    let is_needed = |role| reading.filled.contains_key(&role);
    trial.radius = trial.radius.filter(|_| is_needed(Role::Radius));
    trial.fov_deg = trial.fov_deg.filter(|_| is_needed(Role::Fov));
    trial.directions_deg.retain(|_| is_needed(belt.frame().direction_role()));
    trial.lifetime = trial.lifetime.filter(|_| is_needed(Role::Lifetime));
    trial.skip_bad_rows = !reading.faults.is_empty();
    notes.extend(reading.faults.first().map(|(number, fault)| {
        format!(
            "--skip-bad-rows drops {} of {}, unless you correct them or leave a column out with \
             --column ignore=NAME; {}: {fault}",
            reading.faults.len(),
            count(sheet.rows.len(), sheet.row_kind),
            sheet.name_rows(&[*number])
        )
    }));
    Ok(trial)
}

/// The lower left and upper right corners around some points.
fn bounds(points: &[Point]) -> (Point, Point) {
    let corner = |pick: fn(f64, f64) -> f64| {
        let corner =
            points.iter().copied().reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y)));
        corner.unwrap_or(Point::new(0.0, 0.0))
    };
    (corner(f64::min), corner(f64::max))
}

fn median(points: &[Point]) -> Point {
    let along = |axis: fn(&Point) -> f64| {
        points.iter().map(axis).sorted_by(f64::total_cmp).nth(points.len() / 2).unwrap_or_default()
    };
    Point::new(along(|point| point.x), along(|point| point.y))
}

fn rounded(point: Point, per_unit: f64) -> Point {
    let [x, y] = [point.x, point.y].map(|value| (value * per_unit).round() / per_unit + 0.0);
    Point::new(x, y)
}

/// Up to two significant digits.
fn rounded_up(length: f64) -> f64 {
    let step = libm::exp10(libm::log10(length).floor() - 1.0);
    tidy(tidy(length / step).ceil() * step)
}
