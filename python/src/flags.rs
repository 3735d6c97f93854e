//! Keywords as the flags of a command. Its own parser reads them, so nothing here lists them.

use std::cell::RefCell;

use barrier_opt::Settings;
use clap::{Arg, ArgAction, CommandFactory, FromArgMatches};
use itertools::Itertools;
use pyo3::prelude::*;

use crate::cli::{self, Cli};
use crate::error::InputError;

/// Keywords with their values. `None` leaves a flag out.
pub type Flags = Vec<(String, Option<Value>)>;

#[derive(FromPyObject)]
pub enum Value {
    Switch(bool),
    Words(Vec<String>),
}

/// Flags that say where the command puts what a call returns.
const DESTINATIONS: [&str; 2] = ["json", "output"];

thread_local! {
    /// Building it takes longer than solving a small instance.
    static OPT: RefCell<clap::Command> = RefCell::new(Cli::command().disable_help_flag(true));
}

/// The arguments of `opt NAME`, less its files.
pub fn parse<T: FromArgMatches>(name: &str, flags: Flags) -> PyResult<T> {
    with_matches(name, flags, |matches| {
        T::from_arg_matches(matches.subcommand_matches(name).unwrap_or(matches))
    })
}

/// `opt NAME` with its arguments, less its files.
pub fn parse_command(name: &str, flags: Flags) -> PyResult<cli::Command> {
    with_matches(name, flags, cli::Command::from_arg_matches)
}

/// The problem that the flags of a solve state.
pub fn problem(flags: Flags) -> PyResult<Settings> {
    let mut settings = parse::<cli::solve::Args>("greedy", flags)?.settings();
    settings.time_limit = None;
    Ok(settings)
}

fn with_matches<T>(
    name: &str,
    flags: Flags,
    read: impl FnOnce(&clap::ArgMatches) -> Result<T, clap::Error>,
) -> PyResult<T> {
    let is_destination = |keyword: &&String| DESTINATIONS.contains(&keyword.as_str());
    if let Some(keyword) = flags.iter().map(|(keyword, _)| keyword).find(is_destination) {
        return Err(InputError::new_err(format!(
            "`{keyword}` is only for the command line; call .save(path) on what is returned"
        )));
    }
    OPT.with_borrow_mut(|opt| {
        let known = opt.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
        let known = known.collect_vec();
        let files = known.iter().filter(|it| it.is_positional() && it.is_required_set());
        let words = itertools::chain!(
            ["opt".into(), name.into()],
            files.map(|file| file.get_id().to_string()),
            flags.into_iter().flat_map(|(keyword, value)| words(&known, &keyword, value)),
        );
        let matches = opt.try_get_matches_from_mut(words.collect_vec());
        matches.and_then(|matches| read(&matches)).map_err(|error| refusal(&error))
    })
}

/// A keyword as it would be typed. One that is not `known` is passed on, for the parser to refuse.
fn words(known: &[&Arg], keyword: &str, value: Option<Value>) -> Vec<String> {
    let long = keyword.replace('_', "-");
    let is_meant = |arg: &&&Arg| {
        arg.get_long()
            .into_iter()
            .chain(arg.get_all_aliases().into_iter().flatten())
            .contains(&&*long)
    };
    let Some(arg) = known.iter().find(is_meant) else { return vec![format!("--{long}")] };
    let repeats = matches!(arg.get_action(), ArgAction::Append);
    match value {
        Some(Value::Switch(false)) if !arg.get_action().takes_values() => Vec::new(),
        Some(Value::Switch(_)) => vec![format!("--{long}")],
        Some(Value::Words(words)) if repeats => {
            words.iter().map(|word| format!("--{long}={word}")).collect()
        }
        Some(Value::Words(words)) => vec![format!("--{long}={}", words.join(","))],
        None => Vec::new(),
    }
}

/// The parser's message, without its advice on typing the command.
fn refusal(error: &clap::Error) -> PyErr {
    let text = error.render().to_string();
    let lines = text.trim_start_matches("error: ").lines();
    let lines =
        lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    InputError::new_err(lines.filter(|line| !line.is_empty() && !line.contains("'-- ")).join("\n"))
}
