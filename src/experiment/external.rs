//! Results that other programs made. Only what the verifier confirms is taken over.

use std::path::{Path, PathBuf};

use super::RunId;
use super::collection::{Found, files, is_json, sha256};
use super::run::{AlgorithmInfo, Design, InstanceInfo, Record};
use crate::error::{Error, Result};
use crate::io;
use crate::problem::{Coverage, Instance, Solution, Status};
use crate::run::{Deadline, Settings};
use crate::solver::{SEQUENCED, longest_secure};
use crate::verify::{BoundCheck, check_schedule, verify};

/// Verifies the result files in `paths` and adds them to the design. A result that is wrong becomes
/// a failed run, and a file that is no result for any of the instances is rejected.
pub(super) fn admit(
    paths: &[PathBuf],
    instances: &[Instance],
    design: &mut Design,
    settings: &Settings,
) -> Result<Vec<Record>> {
    let own: Vec<_> = design.algorithms.iter().map(|algorithm| algorithm.name.clone()).collect();
    let (mut records, mut errors) = (Vec::<Record>::new(), Vec::new());
    for Found { path, .. } in
        files(paths, &mut errors).into_iter().filter(|f| f.is_named || is_json(&f.path))
    {
        let (index, solution) = match read(&path, &design.instances) {
            Ok(found) => found,
            Err(error) => {
                errors.push(error);
                continue;
            }
        };
        let suffix = if own.contains(&solution.algorithm) { " (external)" } else { "" };
        let name = format!("{}{suffix}", solution.algorithm);
        let run = RunId {
            instance: solution.instance.clone(),
            algorithm: name.clone(),
            seed: solution.seed,
            fingerprint: sha256(io::solution_to_json(&solution) + &design.instances[index].sha256),
        };
        if design.runs.contains(&run) {
            continue;
        }
        if design.algorithms.iter().all(|algorithm| algorithm.name != name) {
            let description = described(
                "another program's results, verified here; its times are its own".into(),
                settings.coverage,
            );
            design.algorithms.push(AlgorithmInfo { name, description, is_exact: false });
        }
        design.runs.push(run.clone());
        let result = match confirm(&instances[index], solution, settings) {
            Err(Error::Stopped) => return Err(Error::Stopped),
            result => result.map_err(|error| error.in_file(&path)),
        };
        records.push(Record::new(run, None, result));
    }
    design.rejected.extend(errors.iter().map(ToString::to_string));
    Ok(records)
}

fn read(path: &Path, instances: &[InstanceInfo]) -> Result<(usize, Solution)> {
    let solution = io::read_solution(path)?.value;
    if let Some(index) = instances.iter().position(|instance| instance.name == solution.instance) {
        Ok((index, solution))
    } else {
        let fault = format!(
            "`instance` is {}, which is not being compared; add it, or leave this file out",
            solution.instance
        );
        Err(Error::Input(fault).in_file(path))
    }
}

/// Verifies another program's result, and keeps only as much of its bound as is proven.
pub(super) fn confirm(
    instance: &Instance,
    mut solution: Solution,
    settings: &Settings,
) -> Result<Solution> {
    let (theirs, ours) = (solution.time_model, settings.time_model);
    if theirs != ours {
        return Err(Error::Input(format!(
            "its time model is {theirs} and the campaign's is {ours}; compare like with like"
        )));
    }
    let (theirs, ours) = (solution.coverage, settings.coverage);
    if theirs.barriers != ours.barriers || (theirs.secure && !ours.secure) {
        return Err(Error::Input(format!(
            "it has {theirs} and the campaign {ours}; compare like with like"
        )));
    }
    let check = verify(instance, &solution, &settings.cancel)?;
    if ours.secure && !theirs.secure {
        solution = secured(instance, solution)?;
    }
    let proven = match check {
        BoundCheck::Confirmed { .. } => return Ok(solution),
        BoundCheck::Searched { confirmed, .. } => Some(confirmed),
        BoundCheck::Absent | BoundCheck::Unconfirmed { .. } => None,
    };
    solution.upper_bound = proven;
    if solution.status == Status::Optimal {
        solution.status = Status::Feasible;
    }
    Ok(solution)
}

/// A valid result cut to the longest secure sequence that can be found among its barriers.
fn secured(instance: &Instance, mut solution: Solution) -> Result<Solution> {
    let kept = longest_secure(instance, &solution.schedule, &Deadline::default());
    if kept.len() < solution.schedule.shifts.len() && solution.status == Status::Optimal {
        solution.status = Status::Feasible;
    }
    solution.schedule.shifts =
        kept.into_iter().map(|index| solution.schedule.shifts[index].clone()).collect();
    (solution.lifetime, solution.coverage.secure) = (solution.schedule.lifetime(), true);
    solution.statistics.changes = Some(solution.schedule.changes());
    check_schedule(instance, &solution)?;
    Ok(solution)
}

/// The description of another program, with what a secure campaign does to its results.
pub(super) fn described(description: String, coverage: Coverage) -> String {
    if coverage.secure { description + SEQUENCED + " unless it is secure" } else { description }
}
