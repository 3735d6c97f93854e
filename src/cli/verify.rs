//! `opt verify`.

use std::path::PathBuf;

use barrier_opt::io::{self, show_number as show};
use barrier_opt::{
    BoundCheck, Breach, Cancel, Coverage, Error, Fault, Instance, Result, Settings, Solution,
    Status, audit, find_breach, open_shifts,
};
use serde_json::json;

use super::what_if::{Trial, WhatIf};
use super::{console, remarks};

/// Recheck a result's schedule and bound from the instance alone, with no LP solver
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  opt ilp instances/small.json -o result.json\n  opt verify instances/small.json result.json\n  opt verify instances/small.json result.json --position-error 1.5 --heading-error 2.5"
)]
pub struct Args {
    /// The instance
    instance: PathBuf,
    /// A result for it, from any program
    result: PathBuf,
    /// Fail on a breach, even if the result does not claim to be secure
    #[arg(long)]
    secure: bool,
    /// Fail unless this check itself confirms that the schedule is optimal
    #[arg(long)]
    optimal: bool,
    /// Print one JSON object, also if the check fails
    #[arg(long)]
    json: bool,
    #[command(
        flatten,
        next_help_heading = "What if (checks only the schedule, and lists every open shift)"
    )]
    what_if: WhatIf,
}

/// What holds of a result that has passed the verifier.
struct Findings {
    bound: BoundCheck,
    breach: Option<Breach>,
}

impl Findings {
    fn of(instance: &Instance, solution: &Solution, settings: &Settings) -> Result<Self> {
        let bound = audit(instance, solution, settings)?;
        Ok(Self {
            bound,
            breach: find_breach(&*instance.turned_for(solution)?, &solution.schedule),
        })
    }
}

impl Args {
    pub fn run(self) -> Result<()> {
        let instance = console::noted(&self.instance, io::read_instance)?;
        let solution = console::noted(&self.result, io::read_solution)?;
        let in_file = |error: Error| error.in_file(&self.result);
        let imagined = self.what_if.applied_to(&instance);
        if let Some(instance) = imagined.map_err(|error| error.in_file(&self.instance))? {
            return self.print_trial(&instance, &solution).map_err(in_file);
        }
        if self.json {
            return self.print_json(&instance, &solution).map_err(in_file);
        }
        let verdict = self.verdict(&instance, &solution, &Settings::default()).map_err(in_file)?;
        remarks::explain_zero(&instance, &solution)?;
        console::print_sentences(&verdict)
    }

    /// Fails if the findings fall short of what the flags demand.
    fn demand(&self, findings: &Findings, solution: &Solution) -> Result<(), Fault> {
        if let Some(breach) = findings.breach.filter(|_| self.secure) {
            return Err(Fault::Breached(breach));
        }
        if self.optimal && !findings.bound.proves_optimal(solution) {
            let reason = findings.bound.confirmed().map_or_else(
                || "the result has no certificate; `opt ilp` writes one".into(),
                |bound| format!("its certificate proves only an upper bound of {}", show(bound)),
            );
            return Err(Fault::NotConfirmed { lifetime: solution.lifetime, reason });
        }
        Ok(())
    }

    fn print_json(&self, instance: &Instance, solution: &Solution) -> Result<()> {
        let (findings, outcome) = match Findings::of(instance, solution, &Settings::default()) {
            Ok(findings) => {
                let outcome = self.demand(&findings, solution);
                (Some(findings), outcome)
            }
            Err(Error::Rejected(fault)) => (None, Err(fault)),
            Err(error) => return Err(error),
        };
        let open = match findings {
            Some(_) => Vec::new(),
            // Headings that cannot be applied leave no shift to check.
            None => open_shifts(instance, solution, &Cancel::default()).unwrap_or_default(),
        };
        let findings = findings.as_ref();
        let report = json!({
            "valid": findings.is_some(),
            "optimal": findings.is_some_and(|it| it.bound.proves_optimal(solution)),
            "secure": findings.is_some_and(|it| it.breach.is_none()),
            "upper_bound": findings.and_then(|it| it.bound.confirmed()),
            "open_shifts": open,
            "fault": outcome.as_ref().err().map(Fault::to_string),
        });
        console::print(&format!("{report}\n"))?;
        Ok(outcome?)
    }

    fn print_trial(&self, instance: &Instance, solution: &Solution) -> Result<()> {
        let trial = Trial::new(instance, solution, &Cancel::default())?;
        if self.json {
            console::print(&format!("{}\n", trial.to_json(self.secure)))?;
        } else {
            console::print_sentences(&trial.sentences())?;
        }
        trial.fault(self.secure).map_or(Ok(()), |fault| Err(fault.into()))
    }

    /// The sentences that the command prints and, for a "what if", the fault that follows them.
    #[allow(dead_code, reason = "only the Python package calls it")]
    pub fn report(
        &self,
        instance: &Instance,
        solution: &Solution,
        settings: &Settings,
    ) -> Result<(String, Option<Fault>)> {
        let Some(instance) = self.what_if.applied_to(instance)? else {
            return Ok((self.verdict(instance, solution, settings)?, None));
        };
        let trial = Trial::new(&instance, solution, &settings.cancel)?;
        Ok((trial.sentences(), trial.fault(self.secure)))
    }

    /// What is confirmed of a valid result and what is not, a sentence to a line.
    fn verdict(
        &self,
        instance: &Instance,
        solution: &Solution,
        settings: &Settings,
    ) -> Result<String> {
        let findings = Findings::of(instance, solution, settings)?;
        self.demand(&findings, solution)?;
        let security = remarks::verdict_on(findings.breach, instance);
        let optimality = match solution.status {
            _ if findings.bound.proves_optimal(solution) => "confirmed: the schedule is optimal\n",
            Status::Optimal if solution.coverage != Coverage::default() => {
                "not confirmed: that the schedule is optimal\n"
            }
            Status::Optimal => {
                "not confirmed: that the schedule is optimal, though rerouting found none longer\n"
            }
            _ => "",
        };
        let (lifetime, model) = (show(solution.lifetime), solution.time_model);
        let barriers = if solution.coverage.is_multiple() {
            format!(", {} barriers at once", solution.coverage.barriers)
        } else {
            String::new()
        };
        let panning = if solution.coverage.pan { ", with panning" } else { "" };
        let bound = bound_sentences(findings.bound, solution);
        Ok(format!(
            "confirmed: the schedule is valid, with lifetime {lifetime} ({model}{barriers}{panning})\n{bound}\n{optimality}{security}\n"
        ))
    }
}

fn bound_sentences(check: BoundCheck, solution: &Solution) -> String {
    let has_trees = solution.certificate.as_ref().is_some_and(|it| !it.trees.is_empty());
    let proof = if has_trees { "the search, replayed, proves" } else { "the prices prove" };
    match check {
        BoundCheck::Confirmed { bound } => {
            format!("confirmed: {proof} the upper bound {}", show(bound))
        }
        BoundCheck::Searched { confirmed, claimed } => format!(
            "confirmed: {proof} an upper bound of {}\n\
             not confirmed: the upper bound {} came from a search, which cannot be rechecked",
            show(confirmed),
            show(claimed)
        ),
        BoundCheck::Unconfirmed { claimed } => {
            format!("not confirmed: the upper bound {} has no certificate", show(claimed))
        }
        _ => "the result claims no upper bound".into(),
    }
}
