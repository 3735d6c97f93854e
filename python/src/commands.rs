//! The commands that work on one instance. A result is the text of its file.

use std::path::PathBuf;
use std::time::Instant;

use barrier_opt::io::{self, Noted};
use barrier_opt::{Algorithm, Cancel, Error, Method, Settings, explain, report};
use pyo3::prelude::*;
use serde_json::json;

use crate::cli::{self, Command};
use crate::error::{InputError, VerificationError, exception};
use crate::flags::{self, Flags};
use crate::instance::Instance;
use crate::job;

/// Returns the result and the notes on it, and whether Ctrl-C came.
#[pyfunction]
pub fn solve(
    py: Python,
    instance: Instance,
    algorithm: &str,
    flags: Flags,
) -> PyResult<((String, Vec<String>), bool)> {
    let named: Algorithm = algorithm.parse().map_err(exception)?;
    let (args, algorithm) = match flags::parse_command(named.family(), flags)? {
        Command::Ilp { args, method } if method != Method::default() => {
            (args, Algorithm::Ilp(method))
        }
        Command::Mmfa { args, switches } => (args, switches.applied_to(named)),
        Command::Ilp { args, .. }
        | Command::Tmfa(args)
        | Command::Greedy(args)
        | Command::Reroute(args) => (args, named),
        _ => return Err(InputError::new_err(format!("`opt {named}` solves nothing"))),
    };
    let mut settings = args.settings();
    job::run_keeping_best(py, &settings.cancel.clone(), move |_| {
        settings.started = Some(Instant::now());
        let (solution, why_zero) = args.solve(&instance.0, algorithm, &settings)?;
        let notes = itertools::chain!(
            explain::stranded_batteries(&instance.0, [algorithm], &settings),
            explain::empty_views(&instance.0),
            solution.warning.clone(),
            why_zero.as_ref().map(cli::remarks::zero),
        );
        Ok((io::solution_to_json(&solution), notes.collect()))
    })
}

/// Returns the instances, which are also written to `folder`.
#[pyfunction]
pub fn generate(py: Python, flags: Flags, folder: Option<PathBuf>) -> PyResult<Vec<Instance>> {
    let (args, cancel) =
        (flags::parse::<cli::generate::Args>("generate", flags)?, Cancel::default());
    job::run(py, &cancel.clone(), move || {
        let members = args.members()?;
        folder.iter().try_for_each(|folder| cli::generate::write_suite(&members, folder))?;
        let wanted = members.iter().take_while(|_| !cancel.is_cancelled());
        wanted.map(|(name, generator)| generator.generate(name).map(Into::into)).collect()
    })
}

#[pyfunction]
pub fn verify(py: Python, instance: Instance, result: String, flags: Flags) -> PyResult<String> {
    let (args, settings) =
        (flags::parse::<cli::verify::Args>("verify", flags)?, Settings::default());
    let (sentences, fault) = job::run(py, &settings.cancel.clone(), move || {
        args.report(&instance.0, &io::parse_solution(&result)?, &settings)
    })?;
    match fault {
        Some(fault) => Err(VerificationError::new_err(format!("{sentences}{fault}"))),
        None => Ok(sentences),
    }
}

#[pyfunction]
pub fn draw(
    py: Python,
    instance: Instance,
    result: Option<String>,
    flags: Flags,
) -> PyResult<String> {
    let (args, settings) = (flags::parse::<cli::draw::Args>("draw", flags)?, Settings::default());
    job::run(py, &settings.cancel.clone(), move || {
        let solution = result.map(|text| io::parse_solution(&text)).transpose()?;
        args.svg(&instance.0, solution.as_ref(), &settings)
    })
}

/// Returns the notes on the file.
#[pyfunction]
pub fn save_drawing(py: Python, svg: String, path: PathBuf) -> PyResult<Vec<String>> {
    job::run(py, &Cancel::default(), move || {
        if cli::draw::pdf_file(Some(&path))?.is_none() {
            return io::write_file(&path, svg).map(|()| Vec::new());
        }
        let Noted { value, notes, .. } = report::to_pdf(&svg)?;
        io::write_file(&path, value).map(|()| notes)
    })
}

/// The fields by which a result states the problem that the flags demand, as two JSON objects.
#[pyfunction]
pub fn problem(flags: Flags) -> PyResult<[String; 2]> {
    let Settings { time_model, coverage, .. } = flags::problem(flags)?;
    Ok([json!(time_model), json!(coverage)].map(|fields| fields.to_string()))
}

/// A result in the layout of its file. With `add_up`, its lifetime is that of its schedule.
#[pyfunction]
pub fn parse_result(py: Python, result: String, add_up: bool) -> PyResult<String> {
    job::run(py, &Cancel::default(), move || {
        let mut solution = io::parse_solution(&result)?;
        if add_up {
            solution.lifetime = solution.schedule.lifetime();
        }
        Ok(io::solution_to_json(&solution))
    })
}

/// Returns the result, and the notes on its file.
#[pyfunction]
pub fn read_result(py: Python, path: PathBuf) -> PyResult<(String, Vec<String>)> {
    job::run(py, &Cancel::default(), move || {
        let Noted { value, notes, .. } = io::read_solution(&path)?;
        Ok((io::solution_to_json(&value), notes))
    })
}

#[pyfunction]
pub fn save_result(
    py: Python,
    result: String,
    path: PathBuf,
    instance: Option<Instance>,
) -> PyResult<()> {
    let settings = Settings::default();
    job::run(py, &settings.cancel.clone(), move || {
        let solution = io::parse_solution(&result)?;
        let Some(layout) = cli::schedule::Layout::of(&path) else {
            return io::write_file(&path, io::solution_to_json(&solution));
        };
        let Some(Instance(instance)) = instance else {
            let fault = "this format needs the instance too; call .save(path, instance)";
            return Err(Error::Input(fault.into()).in_file(&path));
        };
        let text = layout.render(&instance, &solution).map_err(|error| error.in_file(&path))?;
        io::write_file(&path, text)?;
        cli::remarks::note_hand_overs(&instance, &solution, &settings).map(drop)
    })
}
