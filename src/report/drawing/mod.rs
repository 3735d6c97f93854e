//! A picture of an instance and its schedule.

mod barriers;
mod breach;
mod frame;
mod layers;
mod map;
mod names;
mod scenery;
mod timeline;
mod window;

use std::borrow::Cow;
use std::collections::HashMap;
use std::num::NonZeroU32;

use self::barriers::Barriers;
use self::timeline::Timeline;
use self::window::Window;
use super::graphics::{Canvas, Medium};
use crate::error::{Error, Result};
use crate::explain::{Bottleneck, WhyZero};

use crate::keyword;
use crate::problem::number::{count, show};
use crate::problem::{Activation, Fault, Instance, Sensor, Shift, Solution};
use crate::run::Settings;
use crate::solver::{Algorithm, Diagnosis};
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

/// Draws the belt or the site, and its sensors, as SVG. A solution, which must pass the verifier, adds its
/// barriers, its timeline, its bottleneck and its first breach. If there is no schedule, the
/// drawing says why.
pub fn draw(
    instance: &Instance,
    solution: Option<&Solution>,
    settings: &Settings,
) -> Result<String> {
    let scene = Scene::new(instance, solution, settings)?;
    let mut canvas = Canvas::new(Medium::Screen);
    canvas.heading(TITLE_SIZE, &scene.title(), &map::caption(&scene));
    map::draw(&mut canvas, &scene);
    if let Some(why) = &scene.why_zero {
        let title = match why.cause() {
            WhyZero::Diagnosed(Diagnosis::TooFewBarriers { .. }) | WhyZero::Contested { .. } => {
                "Too few barriers exist"
            }
            WhyZero::Diagnosed(_) => "No barrier exists",
            _ => "There is no schedule",
        };
        let is_marked = scene.diagnosis().is_some() || !scene.culprits().is_empty();
        let lead = if is_marked { "See the orange mark" } else { "The lifetime is 0" };
        canvas.heading(HEADING_SIZE, title, &format!("{lead}: {why}."));
    }
    if let Some(bottleneck) = &scene.bottleneck {
        canvas.heading(HEADING_SIZE, "The bottleneck", &bottleneck.to_string());
    }
    if let Some(solution) = scene.scheduled() {
        if let Some(pocket) = Pocket::first(&scene.turned, &solution.schedule, &settings.cancel)? {
            canvas.heading(
                HEADING_SIZE,
                "The schedule can be breached",
                &breach::caption(&scene, &pocket, solution),
            );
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
            let pocket = Pocket::first(&scene.turned, &solution.schedule, &settings.cancel)?
                .ok_or_else(|| {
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
    /// The instance that the orientations of the schedule or of the diagnosis refer to.
    turned: Cow<'a, Instance>,
    window: Window,
    pans: bool,
    solution: Option<&'a Solution>,
    why_zero: Option<WhyZero>,
    bottleneck: Option<Bottleneck>,
    /// The prices of the bottleneck's sensors, by id.
    prices: HashMap<String, f64>,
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
        let (why_zero, bottleneck) = match solution {
            None => (WhyZero::unsolved(instance, settings)?, None),
            Some(solution) => (
                WhyZero::of(instance, solution, settings)?,
                Bottleneck::verified(instance, solution, &settings.cancel)?,
            ),
        };
        let prices = bottleneck.iter().flat_map(|it| &it.sensors).cloned().collect();
        let pans = solution.map_or(settings.coverage, |solution| solution.coverage).pan;
        let turned = match (why_zero.as_ref().map(WhyZero::cause), solution) {
            (Some(WhyZero::Diagnosed(_)), _) if pans => instance.tiled().map(Cow::Owned),
            (_, solution) => solution.map(|solution| instance.turned_for(solution)).transpose()?,
        };
        let turned = turned.unwrap_or(Cow::Borrowed(instance));
        let window = Window::of(instance);
        Ok(Self { instance, turned, window, pans, solution, why_zero, bottleneck, prices })
    }

    fn diagnosis(&self) -> Option<&Diagnosis> {
        match self.why_zero.as_ref().map(WhyZero::cause) {
            Some(WhyZero::Diagnosed(diagnosis)) => Some(diagnosis),
            _ => None,
        }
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
        let coverage = self.solution.map(|solution| match solution.coverage {
            coverage if coverage.is_multiple() => format!(", {}", coverage.on_presets()),
            coverage => if coverage.secure { ", secure" } else { "" }.into(),
        });
        let panning = if self.pans { ", with panning" } else { "" };
        format!(
            "{}: {sensors}{}{}{panning}",
            self.instance.name(),
            outcome.unwrap_or_default(),
            coverage.unwrap_or_default()
        )
    }

    /// The sensor's price if it is part of the bottleneck, and 0 otherwise.
    fn price(&self, sensor: &Sensor) -> f64 {
        self.prices.get(&sensor.id).copied().unwrap_or(0.0)
    }

    /// The sensors that the bottleneck or the reason for a lifetime of 0 blames, in the order of its text.
    fn culprits(&self) -> Vec<&'a Sensor> {
        let ids: Vec<&String> = match self.why_zero.as_ref().map(WhyZero::cause) {
            Some(
                WhyZero::Contested { sensors, .. }
                | WhyZero::Diagnosed(
                    Diagnosis::FacesTwoWays { sensors }
                    | Diagnosis::FlatBatteries { sensors }
                    | Diagnosis::TooFewBarriers { sensors, .. },
                ),
            ) => sensors.iter().collect(),
            _ => self.bottleneck.iter().flat_map(|it| &it.sensors).map(|(id, _)| id).collect(),
        };
        let indices = ids.into_iter().filter_map(|id| self.instance.index_of(id));
        indices.map(|index| &self.instance.sensors()[index]).collect()
    }

    /// Every view that a sensor can take, as a heading and the width of the pan range round it.
    fn reach(&self, sensor: &Sensor) -> Vec<(f64, f64)> {
        if !self.pans {
            return sensor.orientations_deg.iter().map(|&it| (it, 0.0)).collect();
        }
        let ranges = self.instance.lone_presets(sensor).chain(self.instance.pan_range(&sensor.id));
        ranges.map(|it| (it.at(0.5), it.width_deg())).collect()
    }

    fn is_ideal(&self, sensor: &Sensor) -> bool {
        self.instance.allowance(&sensor.id).is_ideal()
    }

    fn colour_key(&self) -> Option<String> {
        layers::key(self.scheduled()?.coverage)
    }

    fn layers<'s>(&self, shift: &'s Shift) -> Vec<&'s [Activation]> {
        shift.layers(&self.turned, self.solution.map_or(NonZeroU32::MIN, |it| it.coverage.barriers))
    }

    fn views(&self, activations: &[Activation]) -> impl Iterator<Item = (&Sensor, f64)> {
        activations.iter().filter_map(|activation| self.turned.view(activation))
    }
}
