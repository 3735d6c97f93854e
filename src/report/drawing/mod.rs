//! A picture of an instance and its schedule.

mod barriers;
mod breach;
mod frame;
mod map;
mod timeline;

use self::barriers::Barriers;
use self::timeline::Timeline;
use super::graphics::{Canvas, Medium};
use crate::error::{Error, Result};
use crate::keyword;
use crate::problem::number::{count, show};
use crate::problem::{Activation, Coverage, Fault, Instance, Sensor, Solution};
use crate::run::Settings;
use crate::solver::{Algorithm, Diagnosis, diagnose};
use crate::verify::{Pocket, check_schedule};

const GREY: &str = "#8a8a8a";
const BLUE: &str = "#0072b2";
const GREEN: &str = "#009e73";
const ORANGE: &str = "#d55e00";

const TITLE_SIZE: f64 = 19.0;
const HEADING_SIZE: f64 = 15.0;

/// One part of a drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Panel {
    /// The belt with every view, the first barrier and the bottleneck.
    Map,
    /// Small maps of up to twelve barriers.
    Barriers,
    /// Which sensor is on when.
    Timeline,
    /// The first hand-over that lets an intruder through, and where it waits.
    Breach,
}

/// Draws the belt and its sensors as SVG. A solution, which must pass the verifier, adds its
/// barriers, its timeline, its bottleneck and its first breach. If there is no barrier, the drawing shows why.
pub fn draw(
    instance: &Instance,
    solution: Option<&Solution>,
    settings: &Settings,
) -> Result<String> {
    let scene = Scene::new(instance, solution, settings)?;
    let mut canvas = Canvas::new(Medium::Screen);
    canvas.heading(TITLE_SIZE, &scene.title(), &map::caption(&scene));
    map::draw(&mut canvas, &scene);
    if let Some(diagnosis) = &scene.diagnosis {
        let caption = format!("See the orange mark: {diagnosis}.");
        canvas.heading(HEADING_SIZE, "No barrier exists", &caption);
    }
    if let Some(solution) = scene.scheduled() {
        if let Some(pocket) = Pocket::first(instance, &solution.schedule) {
            canvas.heading(HEADING_SIZE, "The schedule can be breached", &breach::caption(&pocket));
            breach::draw(&mut canvas, &scene, solution, &pocket);
        }
        let barriers = Barriers::new(&scene, solution);
        if barriers.are_legible() {
            canvas.heading(HEADING_SIZE, "Barriers", &barriers.caption());
            barriers.draw(&mut canvas);
        }
        let timeline = Timeline::new(&scene, solution);
        canvas.heading(HEADING_SIZE, "Who is on when", &timeline.caption());
        timeline.draw(&mut canvas);
    }
    Ok(canvas.finish())
}

/// One panel of what [`draw`] shows, for a column of a paper: 3.4 inches wide, with 8-point text
/// and no title or caption. All but the map need a solution with a barrier.
pub fn draw_panel(
    instance: &Instance,
    solution: Option<&Solution>,
    panel: Panel,
    settings: &Settings,
) -> Result<String> {
    let scene = Scene::new(instance, solution, settings)?;
    let scheduled = scene.scheduled().ok_or_else(|| {
        let panel = keyword::of(&panel);
        Error::Input(format!(
            "the {panel} panel shows a schedule; add a result that has one, or draw the map"
        ))
    });
    let mut canvas = Canvas::new(Medium::Column);
    match panel {
        Panel::Map => map::draw(&mut canvas, &scene),
        Panel::Barriers => Barriers::new(&scene, scheduled?).draw(&mut canvas),
        Panel::Timeline => Timeline::new(&scene, scheduled?).draw(&mut canvas),
        Panel::Breach => {
            let solution = scheduled?;
            let pocket = Pocket::first(instance, &solution.schedule).ok_or_else(|| {
                Error::input("the schedule is secure, so it has no breach to draw")
            })?;
            breach::draw(&mut canvas, &scene, solution, &pocket);
        }
    }
    Ok(canvas.finish())
}

/// What there is to draw.
struct Scene<'a> {
    instance: &'a Instance,
    solution: Option<&'a Solution>,
    diagnosis: Option<Diagnosis>,
}

impl<'a> Scene<'a> {
    fn new(
        instance: &'a Instance,
        solution: Option<&'a Solution>,
        settings: &Settings,
    ) -> Result<Self> {
        // A false claim of security is just what a drawing can explain.
        match solution.map(|solution| check_schedule(instance, solution)) {
            None | Some(Ok(()) | Err(Fault::Breached(_))) => {}
            Some(Err(fault)) => return Err(fault.into()),
        }
        let mut scene = Self { instance, solution, diagnosis: None };
        if scene.scheduled().is_none() {
            let time_model = solution.map_or(settings.time_model, |solution| solution.time_model);
            scene.diagnosis = diagnose(instance, &Settings { time_model, ..settings.clone() })?;
        }
        Ok(scene)
    }

    /// The solution, if it has a barrier.
    fn scheduled(&self) -> Option<&'a Solution> {
        self.solution.filter(|solution| solution.lifetime > 0.0)
    }

    fn title(&self) -> String {
        let sensors = count(self.instance.sensors().len(), "sensor");
        let outcome =
            self.solution.map(|Solution { lifetime, algorithm, status, versions, .. }| {
                let is_our_tmfa = algorithm == Algorithm::Tmfa.family() && versions.is_some();
                let caveat = if is_our_tmfa { "reconstructed " } else { "" };
                format!(", lifetime {} by {caveat}{algorithm} ({status})", show(*lifetime))
            });
        let coverage =
            self.solution.map(|s| s.coverage).filter(|&coverage| coverage != Coverage::default());
        let coverage =
            coverage.map(|c| if c.is_multiple() { format!(", {c}") } else { ", secure".into() });
        format!(
            "{}: {sensors}{}{}",
            self.instance.name(),
            outcome.unwrap_or_default(),
            coverage.unwrap_or_default()
        )
    }

    /// The sensor's price in the certificate.
    fn price(&self, sensor: &Sensor) -> f64 {
        let certificate = self.scheduled().and_then(|solution| solution.certificate.as_ref());
        let price = certificate.and_then(|certificate| certificate.prices.get(&sensor.id));
        price.copied().filter(|&price| price > 1e-6).unwrap_or(0.0).min(1.0)
    }

    fn views(&self, activations: &[Activation]) -> impl Iterator<Item = (&Sensor, f64)> {
        activations.iter().filter_map(|activation| self.instance.view(activation))
    }
}
