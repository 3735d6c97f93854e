//! Bent belts, perimeters and obstacles.
//!
//! A `chart` takes every file's coordinates to one plane. There the `edges` of the area are drawn
//! with a `buffer`, a map's features become `obstacles`, their `joints` are closed, and cameras are
//! put on their `walls`.

mod buffer;
mod chart;
mod edges;
mod joints;
mod obstacles;
mod walls;

use std::path::Path;

use itertools::Itertools;

use self::chart::Chart;
use self::edges::{Edges, Flaw};
use super::belt::Frame;
use super::readers::{Layer, Part};
use super::{Import, Placement};
use crate::error::{Error, Result};
use crate::geometry::{InvalidSite, Obstacle, Point, Region, Site};
use crate::limits;
use crate::problem::number::{count, show};
use crate::problem::{Instance, Sensor};

/// A site without its obstacles.
pub(super) struct Layout {
    pub chart: Chart,
    pub bare: Site,
    /// On a perimeter, an exit that keeps just clear of what is protected.
    loose_exit: Option<Vec<Point>>,
}

impl Layout {
    /// The layout that an import asks for, unless a region will do.
    pub fn of(import: &Import, notes: &mut Vec<String>) -> Result<Option<Self>> {
        let centre = |left, right| {
            itertools::chain!([left], import.bends.iter().copied(), [right]).dedup().collect_vec()
        };
        let is_plain = import.bends.is_empty() && import.obstacles.is_none();
        let layout = match (import.placement, &import.protect) {
            (Placement::Around { depth, is_projected }, Some(path)) if import.bends.is_empty() => {
                Self::around(path, depth, is_projected, notes).map_err(|it| it.in_file(path))
            }
            (Placement::Around { .. }, _) | (_, Some(_)) => {
                Err(Error::input("give --protect with --depth, and without --belt or --region"))
            }
            _ if is_plain => return Ok(None),
            (Placement::Plane(region), _) if import.bends.is_empty() => Self::rectangle(region),
            (Placement::Plane(_) | Placement::Unknown, _) => {
                Err(Error::input("give --belt and --depth"))
            }
            (Placement::Projected { left, right, depth }, _) => {
                Self::along(Chart::Own(Frame::Projected), &centre(left, right), depth, notes)
            }
            (Placement::Map { centre_line, depth }, _) => {
                let ends = [centre_line.left, centre_line.right];
                let [left, right] = ends.map(|end| Point::new(end.lon, end.lat));
                let centre = centre(left, right);
                Self::along(Chart::around(&centre, "--belt")?, &centre, depth, notes)
            }
        };
        layout.map(Some)
    }

    fn rectangle(region: Region) -> Result<Self> {
        Instance::check_region(region)?;
        let edge = |y| vec![Point::new(0.0, y), Point::new(region.width, y)];
        Self::new(Chart::Own(Frame::Plane), Edges { entry: edge(0.0), exit: edge(region.height) })
    }

    fn along(chart: Chart, centre: &[Point], depth: f64, notes: &mut Vec<String>) -> Result<Self> {
        check_depth(depth, &chart)?;
        if !centre.iter().all(|it| it.x.abs() <= limits::LENGTH && it.y.abs() <= limits::LENGTH) {
            let limit = limits::LENGTH;
            return Err(Error::input(format_args!("--belt needs numbers within ±{limit:e}")));
        }
        let centre = centre.iter().map(|&point| chart.place(point).0).dedup().collect_vec();
        if centre.first() == centre.last() {
            return Err(Error::input(
                "--belt ends where it starts; give it two ends, or guard a perimeter with --protect",
            ));
        }
        let edges = Edges::beside(&centre, depth).map_err(|it| explain(it, "--belt", &chart))?;
        notes.push(format!(
            "the belt is {} long and {} deep; intruders come from the right of its centre line",
            chart.length(length(&centre)),
            chart.length(depth)
        ));
        Self::new(chart, edges)
    }

    fn around(
        path: &Path,
        depth: f64,
        is_projected: bool,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let mut layer = Layer::read(path)?;
        let parts = layer.features.iter().flat_map(|feature| &feature.parts);
        let open = parts.filter(|part| !part.is_closed()).count();
        notes.extend(
            (open > 0)
                .then(|| format!("skipped {} of {}", count(open, "open line"), path.display())),
        );
        layer.features.iter_mut().for_each(|feature| feature.parts.retain(Part::is_closed));
        let parts = layer.features.iter().flat_map(|feature| &feature.parts);
        let corners = parts.flat_map(|part| &part.points).copied().collect_vec();
        if corners.is_empty() {
            return Err(Error::input("holds no polygon; draw one round what is to be protected"));
        }
        let chart = if is_projected || corners.iter().all(|it| it.x.abs().max(it.y.abs()) > 360.0) {
            Chart::Own(Frame::Projected)
        } else {
            Chart::around(&corners, "the polygon")?
        };
        check_depth(depth, &chart)?;

        let features = chart.features(layer, path)?;
        let parts = features.iter().flat_map(|feature| &feature.parts);
        let outlines = parts.map(|part| part.points.iter().copied().dedup().collect_vec());
        let edges = Edges::around(&outlines.collect_vec(), depth);
        let edges = edges.map_err(|flaw| explain(flaw, "the polygon", &chart))?;
        notes.push(format!(
            "the outline in {} is {} long; intruders come from {} outside it",
            path.display(),
            chart.length(length(&edges.exit)),
            chart.length(depth)
        ));
        let loose_exit = edges::just_outside(&[&edges.exit], depth).ok();
        Ok(Self { loose_exit, ..Self::new(chart, edges)? })
    }

    fn new(chart: Chart, Edges { entry, exit }: Edges) -> Result<Self> {
        Ok(Self { chart, bare: Site::new(entry, exit, Vec::new())?, loose_exit: None })
    }

    /// The instance, with the obstacles of a file. `metre` is one in the site's unit.
    pub fn settle(
        self,
        name: String,
        mut sensors: Vec<Sensor>,
        obstacles: Option<&Path>,
        metre: f64,
        notes: &mut Vec<String>,
    ) -> Result<Instance> {
        let origin = self.chart.origin();
        let site = match obstacles {
            None => self.bare,
            Some(path) => {
                self.built_up(path, &mut sensors, metre, notes).map_err(|it| it.in_file(path))?
            }
        };
        Ok(Instance::on_site(name, site, sensors)?.located_at(origin))
    }

    fn built_up(
        &self,
        path: &Path,
        sensors: &mut Vec<Sensor>,
        metre: f64,
        notes: &mut Vec<String>,
    ) -> Result<Site> {
        let features = self.chart.features(Layer::read(path)?, path)?;
        let sight = sensors.iter().map(|sensor| sensor.radius).fold(0.0, f64::max);
        let near = self.bare.bounds().grown(sight + 2.0 * walls::REACH_METRES * metre);
        let (obstacles, sources): (Vec<_>, Vec<_>) =
            obstacles::among(&features, near, metre, path, notes)?.into_iter().unzip();
        let site =
            self.with(obstacles, metre, notes).map_err(|invalid| match invalid.obstacle {
                Some(obstacle) => sources[obstacle].fault(self.chart.fault(&invalid)),
                None => invalid.into(),
            })?;
        walls::clear(&site, sensors, metre, |obstacle| &sources[obstacle].name, notes);
        if sensors.is_empty() {
            return Err(Error::input(
                "every camera stands deep in something that blocks sight; remove any feature that \
                 covers the whole site",
            ));
        }
        Ok(site)
    }

    fn with(
        &self,
        mut obstacles: Vec<Obstacle>,
        metre: f64,
        notes: &mut Vec<String>,
    ) -> Result<Site, InvalidSite> {
        let (entry, mut exit) = (self.bare.entry(), self.bare.exit().to_vec());
        let outlines = obstacles
            .iter_mut()
            .flat_map(|it| std::iter::once(&mut it.points).chain(&mut it.holes));
        let drawn_exit = self.bare.is_perimeter().then_some(&mut exit);
        let gap = (joints::CRACK_METRES * metre).min(self.bare.bounds().size() / 1e3);
        if joints::weld(&mut drawn_exit.into_iter().chain(outlines).collect_vec(), gap) > 0 {
            let centimetres = show(100.0 * gap / metre);
            notes.push(format!("joined walls that are less than {centimetres} cm apart"));
        }
        Site::new(entry.to_vec(), exit, obstacles.clone()).or_else(|refusal| {
            let loose = self.loose_exit.clone();
            let site = loose.and_then(|exit| Site::new(entry.to_vec(), exit, obstacles).ok());
            let note = "what is protected has walls all round, so the exit lies just outside them";
            site.inspect(|_| notes.push(note.into())).ok_or(refusal)
        })
    }
}

fn check_depth(depth: f64, chart: &Chart) -> Result<()> {
    let most = if chart.origin().is_some() { limits::MAP_METRES } else { limits::LENGTH };
    if (limits::LENGTH.recip()..=most).contains(&depth) {
        return Ok(());
    }
    Err(Error::input(format_args!("--depth is {depth}; use a length above 0 and at most {most:e}")))
}

fn length(line: &[Point]) -> f64 {
    line.iter().tuple_windows().map(|(&from, &to)| (to - from).length()).sum()
}

/// `what` is the line that the user gave.
fn explain(flaw: Flaw, what: &str, chart: &Chart) -> Error {
    Error::Input(match flaw {
        Flaw::Crossing(place) => format!(
            "{what} crosses or touches itself at {}; check the order of its points",
            chart.describe(place)
        ),
        Flaw::Overrun(end) => format!(
            "the belt runs into its own end at {}; use a smaller --depth, move its ends apart, or \
             guard a perimeter with --protect",
            chart.describe(end)
        ),
        Flaw::Apart(parts, place) => format!(
            "holds {parts} polygons that do not touch, one of them at {}; draw one outline round \
             them all, or protect each by itself",
            chart.describe(place)
        ),
        Flaw::Scale => {
            format!("--depth is out of all proportion to {what}; check the units of both")
        }
    })
}
