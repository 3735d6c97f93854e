//! One run of a campaign, from looking for a saved one to saving it.

use std::num::NonZeroUsize;

use super::run::{AlgorithmInfo, Record};
use super::store::Store;
use super::{Campaign, Environment, Program, RunId, claim};
use crate::error::{Error, Result};
use crate::problem::{Coverage, Instance, Solution};
use crate::run::Settings;
use crate::solver::{Algorithm, Method, solve};
use crate::verify::check_schedule;

/// Whatever a campaign can run, under the name that reports give it.
#[derive(Clone, Copy)]
pub(super) enum Solver<'a> {
    BuiltIn(&'a str, Algorithm),
    Program(&'a Program),
}

impl Solver<'_> {
    pub fn name(&self) -> &str {
        match self {
            Self::BuiltIn(name, _) => name,
            Self::Program(program) => program.name(),
        }
    }

    pub fn info(self, coverage: Coverage) -> AlgorithmInfo {
        let description = match self {
            Self::BuiltIn(_, algorithm) => algorithm.description_for(coverage),
            Self::Program(program) => claim::described(program.description(), coverage),
        };
        let is_exact =
            matches!(self, Self::BuiltIn(_, Algorithm::Ilp(method)) if method != Method::ArcFlow);
        AlgorithmInfo { name: self.name().into(), description, is_exact }
    }

    /// Its part of a run's fingerprint.
    pub fn identity(self) -> String {
        match self {
            Self::BuiltIn(_, algorithm) => algorithm.to_string(),
            Self::Program(program) => program.identity(),
        }
    }

    /// What a saved run must have been made with, beyond its fingerprint.
    pub fn revision(self) -> Option<String> {
        match self {
            Self::BuiltIn(..) => None,
            Self::Program(program) => Some(program.revision()),
        }
    }

    pub fn is_randomised(self) -> bool {
        match self {
            Self::BuiltIn(_, algorithm) => algorithm.is_randomised(),
            Self::Program(_) => true,
        }
    }

    fn solve(self, instance: &Instance, settings: &Settings) -> Result<Solution> {
        match self {
            Self::BuiltIn(_, algorithm) => solve(instance, algorithm, settings),
            Self::Program(program) => program.solve(instance, settings),
        }
    }
}

pub(super) struct Task<'a> {
    pub run: RunId,
    pub instance: &'a Instance,
    pub solver: Solver<'a>,
    pub revision: Option<String>,
}

impl Task<'_> {
    /// Sets the saved run aside if its program has changed since. One that records no revision is
    /// taken to be of this one, so that the next change is noticed.
    pub fn check_revision(&self, store: &Store) -> Result<()> {
        let Some(saved) = self.revision.as_ref().and_then(|_| store.load(&self.run)) else {
            return Ok(());
        };
        match saved.revision {
            None => store.save(&Record { revision: self.revision.clone(), ..saved }),
            revision if revision == self.revision => Ok(()),
            Some(_) => store.set_aside(&self.run),
        }
    }

    /// The task's record and whether it was reused, or `None` if a cancellation left nothing. A run
    /// that failed or was interrupted is saved so that reports show it, but done again.
    pub fn perform(
        &self,
        campaign: &Campaign,
        store: Option<&Store>,
        environment: &Environment,
    ) -> Result<Option<(Record, bool)>> {
        if campaign.settings.cancel.is_cancelled() {
            return Ok(None);
        }
        let is_valid = |record: &Record| {
            record.solution.as_ref().is_some_and(|s| check_schedule(self.instance, s).is_ok())
        };
        let saved = match store.and_then(|store| store.load(&self.run)).filter(is_valid) {
            Some(record) if record.is_complete() => return Ok(Some((record, true))),
            saved => saved,
        };
        let mut record = match self.solve(campaign) {
            Err(Error::Stopped) if campaign.settings.cancel.is_cancelled() => return Ok(None),
            result => Record::new(self.run.clone(), Some(environment.clone()), result),
        };
        record.revision.clone_from(&self.revision);
        if let Some(better) = saved.filter(|saved| saved.progress() > record.progress()) {
            record = better;
        }
        store.iter().try_for_each(|store| store.save(&record))?;
        Ok(Some((record, false)))
    }

    /// Makes the run, on one thread.
    fn solve(&self, campaign: &Campaign) -> Result<Solution> {
        campaign.monitor.showing(&self.run, |progress| {
            let settings = Settings {
                seed: self.run.seed.unwrap_or_default(),
                threads: NonZeroUsize::MIN,
                progress,
                started: None,
                ..campaign.settings.clone()
            };
            self.solver.solve(self.instance, &settings)
        })
    }
}
