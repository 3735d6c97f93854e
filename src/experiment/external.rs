//! Results that other programs made. Only what the verifier confirms is taken over.

use std::path::{Path, PathBuf};

use super::RunId;
use super::claim::{confirm, described};
use super::collection::{Found, files, is_json, sha256};
use super::run::{AlgorithmInfo, Design, InstanceInfo, Record};
use crate::error::{Error, Result};
use crate::io;
use crate::problem::{Instance, Solution};
use crate::run::Settings;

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
