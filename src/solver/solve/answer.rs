//! The one record of what a run has to show, complete or not.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::error::Error;
use crate::network::Belt;
use crate::problem::{Certificate, Schedule, Sensor, TimeModel};
use crate::run::{Context, Halt, Outcome};
use crate::verify::confirm_bound;

pub(super) struct Answer<'a> {
    model: TimeModel,
    pub schedule: Schedule,
    /// The bound that needs no network, for an algorithm that proves any.
    first_certificate: Option<Certificate>,
    /// The best proof since, and the network on which it holds.
    proof: Option<(Certificate, Rc<Belt<'a>>)>,
    /// With panning, the headings that the schedule's orientations refer to.
    pub headings: BTreeMap<String, Vec<f64>>,
    /// Why a gap remains, if the status would not say.
    pub warning: Option<String>,
}

impl<'a> Answer<'a> {
    pub fn new(model: TimeModel) -> Self {
        let (schedule, first_certificate, proof, headings, warning) = Default::default();
        Self { model, schedule, first_certificate, proof, headings, warning }
    }

    /// Starts with the bound of `sensors` of which every barrier uses one.
    pub fn start_with<'s>(&mut self, sensors: impl Iterator<Item = &'s Sensor> + Clone) {
        let units = sensors.clone().map(|sensor| self.model.units(sensor.lifetime)).sum();
        let prices = sensors.map(|sensor| (sensor.id.clone(), 1.0)).collect();
        self.first_certificate = Some(Certificate::of_prices(prices, self.model.time(units)));
    }

    pub fn certificate(&self) -> Option<&Certificate> {
        self.proof.as_ref().map(|(certificate, _)| certificate).or(self.first_certificate.as_ref())
    }

    /// In the time model's units, like the bound.
    pub fn lifetime(&self) -> f64 {
        self.schedule.shifts.iter().fold(0.0, |sum, shift| sum + self.model.units(shift.duration))
    }

    pub fn bound(&self) -> f64 {
        self.model.units(self.certificate().map_or(f64::INFINITY, Certificate::bound))
    }

    /// Whether the schedule meets a bound that [`Answer::confirm`] can check.
    pub fn is_closed(&self) -> bool {
        self.proof.is_some() && self.model.meets(self.lifetime(), self.bound())
    }

    pub fn offer_schedule(&mut self, schedule: Schedule) {
        if schedule.lifetime() >= self.schedule.lifetime() {
            self.schedule = schedule;
        }
    }

    /// Keeps the best bound and, among equals, the one with the best evidence.
    pub fn offer_proof(&mut self, offer: Certificate, belt: &Rc<Belt<'a>>) {
        let rank = |it: &Certificate| (it.bound(), it.recheckable_bound(), it.price_bound);
        if self.proof.as_ref().is_none_or(|(ours, _)| rank(&offer) < rank(ours)) {
            self.proof = Some((offer, Rc::clone(belt)));
        }
    }

    /// Whether the schedule is optimal, once the verifier has rechecked the proof. A proof that it
    /// rejects is dropped.
    pub fn confirm(&mut self, context: &Context) -> Outcome<bool> {
        let Some((certificate, belt)) = self.proof.as_ref().filter(|_| self.is_closed()) else {
            return Ok(false);
        };
        let barriers = context.settings.coverage.barrier_count();
        let check = || confirm_bound(belt, certificate, barriers, &context.deadline.with_grace());
        match context.timed("check", check) {
            Err(Halt::Failed(error)) if matches!(*error, Error::Rejected(_)) => {
                self.warning = Some(format!("a tighter bound was dropped, because {error}"));
                self.proof = None;
                Ok(false)
            }
            checked => checked.map(|_| true),
        }
    }

    pub fn into_parts(self) -> (Schedule, Option<Certificate>, BTreeMap<String, Vec<f64>>) {
        let certificate = self.proof.map(|(certificate, _)| certificate).or(self.first_certificate);
        (self.schedule, certificate, self.headings)
    }
}
