//! The reasons why runs of a campaign have a lifetime of 0.

use std::collections::HashSet;

use itertools::Itertools;

use super::run::Outcome;
use super::{Collection, Results};
use crate::explain::WhyZero;
use crate::problem::number::listed;
use crate::problem::{Instance, Solution, Status};
use crate::run::Settings;

/// How many instances one line names.
const MOST_NAMED: usize = 8;

impl Results {
    /// A line for each reason for a lifetime of 0, with the instances of `collection` that it holds
    /// for. `settings` can cut the search for a cause short, as in [`WhyZero::of`].
    pub fn why_zero(&self, collection: &Collection, settings: &Settings) -> Vec<String> {
        let runs = self.design.runs.iter();
        let zeros = runs.filter_map(|run| Some((&run.instance, self.zeros.get(run)?)));
        let zeros = zeros.into_group_map();
        if zeros.is_empty() {
            return Vec::new();
        }
        let lasts = |outcome: &Outcome| matches!(outcome, Outcome::Done(it) if it.lifetime > 0.0);
        let lasting = self.runs().filter(|(_, outcome)| lasts(outcome));
        let covered: HashSet<_> = lasting.map(|(run, _)| &run.instance).collect();
        let mut found = Vec::new();
        let described = collection.describe(&self.design.instances);
        for (info, instance) in described.iter().zip(&collection.instances) {
            let solutions = zeros.get(&info.name).map_or(&[][..], Vec::as_slice);
            let reasons = reasons(instance, solutions, covered.contains(&info.name), settings);
            found.extend(reasons.into_iter().map(|reason| (reason, &info.name)));
        }
        let names = found.iter().map(|(reason, name)| (reason, name)).into_group_map();
        let line = |reason| {
            format!("lifetime 0 on {}: {reason}", listed(names[reason].iter(), MOST_NAMED))
        };
        found.iter().map(|(reason, _)| reason).unique().map(line).collect()
    }
}

/// The one reason why no schedule exists, or else why each algorithm found none.
fn reasons(
    instance: &Instance,
    solutions: &[&Solution],
    has_schedule: bool,
    settings: &Settings,
) -> Vec<String> {
    let mut reasons = Vec::new();
    for solution in solutions.iter().unique_by(|it| (&it.algorithm, it.status.to_string())) {
        if has_schedule && solution.status == Status::Feasible {
            reasons
                .push(format!("{} found no schedule, though another run did", solution.algorithm));
            continue;
        }
        match WhyZero::of(instance, solution, settings) {
            Ok(Some(why)) if why.diagnosis().is_some() => return vec![why.to_string()],
            Ok(why) => reasons.extend(why.map(|why| why.to_string())),
            Err(error) => reasons.push(format!("the search for the cause failed: {error}")),
        }
    }
    reasons
}
