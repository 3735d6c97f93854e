//! `opt verify`.

use std::path::PathBuf;

use barrier_opt::io::{self, show_number as show};
use barrier_opt::{BoundCheck, Result, Settings, Status, audit};

use super::console;

/// Recheck a result's schedule and bound from the instance alone, with no LP solver
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  opt ilp small.json -o result.json\n  opt verify small.json result.json"
)]
pub struct Args {
    /// The instance
    instance: PathBuf,
    /// A result for it, from any program
    result: PathBuf,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let instance = console::noted(&self.instance, io::read_instance)?;
        let solution = console::noted(&self.result, io::read_solution)?;
        let check = audit(&instance, &solution, &Settings::default())
            .map_err(|error| error.in_file(&self.result))?;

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
            (Status::Optimal, _) => {
                "not confirmed: that the schedule is optimal, though rerouting found none longer\n"
            }
            _ => "",
        };
        let (lifetime, model) = (show(solution.lifetime), solution.time_model);
        console::print(&format!(
            "confirmed: the schedule is valid, with lifetime {lifetime} ({model})\n{bound}\n{optimality}"
        ))
    }
}
