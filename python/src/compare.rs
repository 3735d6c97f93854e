//! Campaigns with Python functions among their algorithms.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use barrier_opt::experiment::{Campaign, Collection, Function, Program, Results};
use barrier_opt::report::{self, Format};
use barrier_opt::{Cancel, Error, Result, Settings, explain};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::flags::{self, Flags};
use crate::instance::Instance;
use crate::job::{self, Caller};
use crate::{cli, error};

/// A function as `barrier_opt._compare.Timed` wraps it.
#[derive(Debug, FromPyObject)]
pub struct Timed {
    name: String,
    description: String,
    call: Py<PyAny>,
}

#[derive(IntoPyObject)]
pub struct Outcome {
    /// The text of `report.json`.
    report: String,
    /// What the command would print.
    text: String,
    failures: Vec<String>,
    notes: Vec<String>,
}

/// Returns the outcome, and whether Ctrl-C came.
#[pyfunction]
pub fn compare(
    py: Python,
    paths: Vec<PathBuf>,
    instances: Vec<Instance>,
    functions: Vec<Timed>,
    flags: Flags,
    call: String,
) -> PyResult<(Outcome, bool)> {
    let args: cli::compare::Args = flags::parse("compare", flags)?;
    let collection = job::run(py, &Cancel::default(), move || collect(&paths, instances))?;
    let mut campaign = args.campaign(&collection, call).map_err(error::exception)?;
    job::run_keeping_best(py, &campaign.settings.cancel.clone(), move |caller| {
        campaign.programs.extend(functions.into_iter().map(|timed| {
            let name = timed.name.clone();
            Program::from_function(
                name,
                OnCaller { timed: Arc::new(timed), caller: caller.clone() },
            )
        }));
        let results = campaign.run(&collection, |_, _| {})?;
        let missing = results.missing().into_iter().map(|run| format!("missing run: {run}"));
        let missing = missing.filter(|_| !campaign.settings.cancel.is_cancelled());
        Ok(Outcome {
            report: report::render(&results, Format::Json),
            text: report::render(&results, args.format),
            failures: itertools::chain!(
                results.rejected().to_vec(),
                results.distinct_failures(),
                missing
            )
            .collect(),
            notes: notes(&campaign, &collection, &results),
        })
    })
}

/// Reports on the campaign that is saved in `folder`, and returns the notes on that.
#[pyfunction]
pub fn write_report(py: Python, folder: PathBuf) -> PyResult<Vec<String>> {
    job::run(py, &Cancel::default(), move || {
        report::write_with_notes(&Results::load(std::slice::from_ref(&folder))?, &folder)
    })
}

/// A call has no exit code to tell of a bad file, so one is refused before any run.
fn collect(paths: &[PathBuf], instances: Vec<Instance>) -> Result<Collection> {
    let mut collection = Collection::gather(paths);
    collection.add(instances.into_iter().map(|instance| Arc::unwrap_or_clone(instance.0)));
    if !collection.rejected.is_empty() {
        return Err(Error::Input(collection.rejected.iter().join("\n")));
    }
    if collection.instances.is_empty() {
        return Err(Error::Input("found no instance to compare on; `generate` makes some".into()));
    }
    Ok(collection)
}

fn notes(campaign: &Campaign, collection: &Collection, results: &Results) -> Vec<String> {
    let stranded = collection.instances.iter().filter_map(|instance| {
        let algorithms = campaign.algorithms.iter().map(|&(_, algorithm)| algorithm);
        explain::stranded_batteries(instance, algorithms, &campaign.settings)
    });
    let empty = collection.instances.iter().filter_map(explain::empty_views);
    let zeros = results.why_zero(collection, &campaign.settings);
    let reused = cli::compare::notes_on_reuse(results, &campaign.programs);
    itertools::chain!(collection.notes.clone(), stranded, empty, zeros, reused).collect()
}

/// Runs a function on the thread that called `compare`. There Ctrl-C and a debugger reach it, and it
/// never waits for the GIL behind another run.
#[derive(Debug)]
struct OnCaller {
    timed: Arc<Timed>,
    caller: Caller,
}

/// A panic ends the campaign, and nothing sees the function again.
impl std::panic::RefUnwindSafe for OnCaller {}

impl Function for OnCaller {
    fn description(&self) -> String {
        self.timed.description.clone()
    }

    fn call(
        &self,
        instance: &barrier_opt::Instance,
        network: String,
        settings: &Settings,
    ) -> Result<(String, Duration)> {
        let (timed, instance) = (Arc::clone(&self.timed), Instance::from(instance.clone()));
        let Settings { seed, time_limit, coverage, .. } = *settings;
        let answer = self.caller.ask(move |py| {
            let demands = PyDict::new(py);
            demands
                .set_item("time_limit", time_limit.map_or(f64::INFINITY, |it| it.as_secs_f64()))?;
            demands.set_item("barriers", coverage.barriers)?;
            demands.set_item("secure", coverage.secure)?;
            demands.set_item("pan", coverage.pan)?;
            match timed.call.call1(py, (instance, network, seed, demands)) {
                Ok(answer) => answer.extract(py).map(Ok),
                Err(failure) if failure.is_instance_of::<error::Error>(py) => {
                    Ok(Err(Error::Program(failure.value(py).to_string())))
                }
                Err(interruption) => Err(interruption),
            }
        });
        let (result, seconds) = answer.ok_or(Error::Stopped)??;
        Ok((result, Duration::from_secs_f64(seconds)))
    }
}
