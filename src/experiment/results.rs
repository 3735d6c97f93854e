//! The outcome of a campaign, or of several shards together.

use std::collections::HashMap;
use std::path::PathBuf;

use super::collection::natural_order;
use super::run::{Design, Record};
use super::store::Store;
use super::{Environment, Outcome, RunId, failures};
use crate::error::{Error, Result};
use crate::problem::{Solution, Status};

/// Every planned run of a campaign, with what came of it.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) design: Design,
    outcomes: HashMap<RunId, Outcome>,
    pub(crate) environments: Vec<Environment>,
    /// The number of reused runs, by algorithm.
    reused: HashMap<String, usize>,
    /// The solutions whose lifetime is 0, each under its algorithm's name in the campaign.
    pub(super) zeros: HashMap<RunId, Solution>,
}

impl Results {
    pub(super) fn new(mut design: Design) -> Self {
        design.plan_absent_runs();
        let (outcomes, environments, reused, zeros) = Default::default();
        Self { design, outcomes, environments, reused, zeros }
    }

    /// Merges the folders that campaigns, or the shards of one, were saved in.
    pub fn load(folders: &[PathBuf]) -> Result<Self> {
        let mut merged: Option<Design> = None;
        for folder in folders {
            let design = Store(folder).design()?;
            match &mut merged {
                None => merged = Some(design),
                Some(merged) => merge(merged, design).map_err(|error| error.in_file(folder))?,
            }
        }
        let design = merged.ok_or_else(|| Error::input("name at least one campaign folder"))?;
        let mut results = Self::new(design.clone());
        for run in &design.runs {
            let records = folders.iter().filter_map(|folder| Store(folder).load(run));
            let further = |a: Record, b: Record| if b.progress() > a.progress() { b } else { a };
            if let Some(record) = records.reduce(further) {
                results.add(&record, true);
            }
        }
        Ok(results)
    }

    pub(super) fn add(&mut self, record: &Record, is_reused: bool) {
        self.outcomes.insert(record.run.clone(), record.outcome());
        *self.reused.entry(record.run.algorithm.clone()).or_default() += usize::from(is_reused);
        if let Some(zero) = record.solution.as_ref().filter(|solution| solution.lifetime == 0.0) {
            let algorithm = record.run.algorithm.clone();
            self.zeros.insert(record.run.clone(), Solution { algorithm, ..zero.clone() });
        }
        let environment = record.environment.as_ref();
        self.environments.extend(environment.filter(|e| !self.environments.contains(e)).cloned());
    }

    pub(crate) fn runs(&self) -> impl Iterator<Item = (&RunId, &Outcome)> {
        self.design
            .runs
            .iter()
            .map(|run| (run, self.outcomes.get(run).unwrap_or(&Outcome::Missing)))
    }

    /// The number of runs that were read from a folder rather than made anew.
    pub fn reused(&self) -> usize {
        self.reused.values().sum()
    }

    /// How many of those are runs of the algorithm or program with this name.
    pub fn reused_of(&self, name: &str) -> usize {
        self.reused.get(name).copied().unwrap_or_default()
    }

    /// A line for each planned run that has no outcome.
    pub fn missing(&self) -> Vec<String> {
        let missing = self.runs().filter(|(_, outcome)| matches!(outcome, Outcome::Missing));
        missing.map(|(run, _)| run.to_string()).collect()
    }

    /// A line for each run that was stopped before its end, and so is still to be done.
    pub fn interrupted(&self) -> Vec<String> {
        let stopped =
            self.runs().filter(|(_, outcome)| outcome.status() == Some(Status::Interrupted));
        stopped.map(|(run, _)| run.to_string()).collect()
    }

    /// A line for each run that failed, with the reason.
    pub fn failures(&self) -> Vec<String> {
        self.failed().map(|(run, reason)| format!("{run}: {reason}")).collect()
    }

    /// The same, but with one entry for all the runs of an algorithm that failed alike. Its further
    /// lines are the end of a program's standard error.
    pub fn distinct_failures(&self) -> Vec<String> {
        failures::distinct(self.failed())
    }

    /// Why runs ended with a gap before any limit, with one line for all of an algorithm's that say the same.
    pub fn warnings(&self) -> Vec<String> {
        let warned =
            self.runs().filter_map(|(run, it)| Some((run, it.measured()?.warning.as_deref()?)));
        failures::distinct(warned)
    }

    fn failed(&self) -> impl Iterator<Item = (&RunId, &str)> {
        self.runs().filter_map(|(run, outcome)| match outcome {
            Outcome::Failed(reason) => Some((run, reason.as_str())),
            _ => None,
        })
    }

    /// A line for each input file that was left out, with the reason.
    pub fn rejected(&self) -> &[String] {
        &self.design.rejected
    }
}

/// Adds `other` to `design`, unless they mean different things by one name.
fn merge(design: &mut Design, mut other: Design) -> Result<()> {
    let clash = |what: String| {
        Error::input(format_args!(
            "{what} differs from the folders before it; report them apart, or rerun one"
        ))
    };
    if (design.time_model, design.time_limit) != (other.time_model, other.time_limit) {
        return Err(clash("the time model or the time limit".into()));
    }
    if design.coverage != other.coverage {
        return Err(clash("the number of barriers, the security or the panning".into()));
    }
    // A group depends on what else a campaign held, so the first folder's stands.
    let hashes: HashMap<_, _> = design.instances.iter().map(|i| (&i.name, &i.sha256)).collect();
    other.instances.retain(|instance| hashes.get(&instance.name) != Some(&&instance.sha256));
    union(&mut design.instances, other.instances, |instance| instance.name.clone())
        .map_err(|instance| clash(format!("instance {}", instance.name)))?;
    union(&mut design.algorithms, other.algorithms, |algorithm| algorithm.name.clone())
        .map_err(|algorithm| clash(format!("algorithm {}", algorithm.name)))?;
    union(&mut design.runs, other.runs, |run| {
        (run.instance.clone(), run.algorithm.clone(), run.seed)
    })
    .map_err(|run| clash(format!("the result of {run}")))?;
    union(&mut design.rejected, other.rejected, String::clone).map_err(clash)?;
    design.instances.sort_by(|a, b| natural_order(&a.name, &b.name));
    Ok(())
}

/// Appends the items whose key is new. Returns the first that has a known key but another value.
fn union<T: PartialEq, K: Eq + std::hash::Hash>(
    items: &mut Vec<T>,
    more: Vec<T>,
    key: impl Fn(&T) -> K,
) -> Result<(), T> {
    let mut known: HashMap<K, Vec<usize>> = HashMap::new();
    items
        .iter()
        .enumerate()
        .for_each(|(index, item)| known.entry(key(item)).or_default().push(index));
    for item in more {
        match known.get(&key(&item)) {
            None => items.push(item),
            Some(same) if same.iter().any(|&index| items[index] == item) => {}
            Some(_) => return Err(item),
        }
    }
    Ok(())
}
