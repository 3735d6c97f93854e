//! `opt verify`.

use std::path::PathBuf;

use barrier_opt::io::{self, show_number as show};
use barrier_opt::{
    BoundCheck, Coverage, Error, Fault, HandOvers, Instance, Result, Settings, Solution, Status,
    audit,
};

use super::{console, remarks};

/// Recheck a result's schedule and bound from the instance alone, with no LP solver
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  opt ilp instances/small.json -o result.json\n  opt verify instances/small.json result.json"
)]
pub struct Args {
    /// The instance
    instance: PathBuf,
    /// A result for it, from any program
    result: PathBuf,
    /// Fail on a breach, even if the result does not claim to be secure
    #[arg(long)]
    secure: bool,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let instance = console::noted(&self.instance, io::read_instance)?;
        let solution = console::noted(&self.result, io::read_solution)?;
        let verdict = (self.verdict(&instance, &solution, &Settings::default()))
            .map_err(|error| error.in_file(&self.result))?;
        remarks::explain_zero(&instance, &solution)?;
        console::print_sentences(&verdict)
    }

    /// What is confirmed of a valid result and what is not, a sentence to a line.
    pub fn verdict(
        &self,
        instance: &Instance,
        solution: &Solution,
        settings: &Settings,
    ) -> Result<String> {
        let check = audit(instance, solution, settings)?;
        let turned = instance.turned_for(solution)?;
        let security = match HandOvers::of(&turned, &solution.schedule, settings) {
            HandOvers::Breached(breach) if self.secure => {
                return Err(Fault::Breached(breach).into());
            }
            HandOvers::Breached(breach) => format!("not secure: {breach}"),
            HandOvers::Unfinished { .. } => return Err(Error::Stopped),
            HandOvers::Secure => {
                format!("confirmed: the schedule is {}", remarks::security(instance))
            }
        };
        let bound = match check {
            BoundCheck::Confirmed { bound } => {
                format!("confirmed: the prices prove the upper bound {}", show(bound))
            }
            BoundCheck::Searched { confirmed, claimed } => format!(
                "confirmed: the prices prove an upper bound of {}\n\
                 not confirmed: the upper bound {} came from a search, which cannot be rechecked",
                show(confirmed),
                show(claimed)
            ),
            BoundCheck::Unconfirmed { claimed } => {
                format!("not confirmed: the upper bound {} has no certificate", show(claimed))
            }
            _ => "the result claims no upper bound".into(),
        };
        let optimality = match (solution.status, check) {
            (Status::Optimal, BoundCheck::Confirmed { .. }) => {
                "confirmed: the schedule is optimal\n"
            }
            (Status::Optimal, _) if solution.coverage != Coverage::default() => {
                "not confirmed: that the schedule is optimal\n"
            }
            (Status::Optimal, _) => {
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
        Ok(format!(
            "confirmed: the schedule is valid, with lifetime {lifetime} ({model}{barriers}{panning})\n{bound}\n{optimality}{security}\n"
        ))
    }
}
