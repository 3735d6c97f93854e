//! A picture of an instance and its schedule.

mod map;
mod svg;
mod timeline;

use self::svg::Page;
use crate::problem::number::{count, show};
use crate::problem::{Activation, Instance, Sensor, Solution};
use crate::run::Settings;
use crate::verify::check_schedule;
use crate::{Diagnosis, Result, diagnose};

/// What there is to draw.
struct Scene<'a> {
    instance: &'a Instance,
    solution: Option<&'a Solution>,
    diagnosis: Option<Diagnosis>,
}

/// Draws the belt and its sensors as SVG. A solution, which must pass the verifier, adds its
/// barriers, its timeline and its bottleneck. If there is no barrier, the drawing shows why.
pub fn draw(
    instance: &Instance,
    solution: Option<&Solution>,
    settings: &Settings,
) -> Result<String> {
    solution.iter().try_for_each(|solution| check_schedule(instance, solution))?;
    let scheduled = solution.filter(|solution| solution.lifetime > 0.0);
    let time_model = solution.map_or(settings.time_model, |solution| solution.time_model);
    let diagnosis = match scheduled {
        Some(_) => None,
        None => diagnose(instance, &Settings { time_model, ..settings.clone() })?,
    };
    let scene = Scene { instance, solution, diagnosis };

    let mut page = Page::default();
    page.heading(19, &scene.title(), &scene.caption());
    map::overview(&mut page, &scene);
    if let Some(diagnosis) = &scene.diagnosis {
        page.heading(15, "No barrier exists", &format!("See the orange mark: {diagnosis}."));
    }
    if let Some(solution) = scheduled {
        map::barriers(&mut page, &scene, solution);
        timeline::draw(&mut page, &scene, solution);
    }
    Ok(page.finish())
}

impl Scene<'_> {
    fn title(&self) -> String {
        let sensors = count(self.instance.sensors().len(), "sensor");
        let outcome = self
            .solution
            .map(|s| format!(", lifetime {} by {} ({})", show(s.lifetime), s.algorithm, s.status));
        format!("{}: {sensors}{}", self.instance.name(), outcome.unwrap_or_default())
    }

    fn caption(&self) -> String {
        let is_priced = self.instance.sensors().iter().any(|sensor| self.price(sensor) > 0.0);
        let parts = [
            Some("Dots are sensors, and grey is every view they can take.".into()),
            self.solution.filter(|s| s.lifetime > 0.0).map(|_| "Blue is the first barrier.".into()),
            matches!(self.diagnosis, Some(Diagnosis::Break { .. }))
                .then(|| "Blue views are joined to the left side.".into()),
            is_priced.then(|| {
                "Orange rings mark the bottleneck; the larger the ring, the higher the price."
                    .into()
            }),
        ];
        parts.into_iter().flatten().collect::<Vec<String>>().join(" ")
    }

    /// The sensor's price in the certificate.
    fn price(&self, sensor: &Sensor) -> f64 {
        let certificate =
            self.solution.filter(|s| s.lifetime > 0.0).and_then(|s| s.certificate.as_ref());
        let price = certificate.and_then(|certificate| certificate.prices.get(&sensor.id));
        price.copied().filter(|&price| price > 1e-6).unwrap_or(0.0).min(1.0)
    }

    fn views(&self, activations: &[Activation]) -> impl Iterator<Item = (&Sensor, f64)> {
        activations.iter().filter_map(|activation| self.instance.view(activation))
    }
}
