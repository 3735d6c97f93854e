//! `opt compare`.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use barrier_opt::experiment::{Campaign, Collection, Results, Shard};
use barrier_opt::report::{self, Format};
use barrier_opt::{Algorithm, Error, Result};
use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;

use super::options::{MmfaOptions, RunOptions, note_stranded};
use super::{Exit, console};

/// Report each algorithm's gap to the optimum, and its runtime, on every instance
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  opt compare instances/
  opt compare instances/ --algorithms all --runs 5 --jobs 2 --out results
  opt compare instances/ --algorithms mmfa,mmfa:edmonds-karp,mmfa:forward --format csv
  opt compare instances/ --shard 2/8 --out shards/2")]
pub struct Args {
    /// Instance files, and folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Any of mmfa, tmfa (a reconstruction), reroute and ilp, or all. Variants such as
    /// mmfa:forward:rounds=2 and ilp:enumerate can run beside them
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "mmfa,ilp")]
    algorithms: Vec<String>,
    /// Runs of each heuristic, with seeds counting up from --seed
    #[arg(long, value_name = "N", default_value = "1")]
    runs: NonZeroU32,
    /// Runs at a time, each on one thread
    #[arg(long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Save each run here, resume from what is here, and write the report here
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run only part I of N, counted from 1; `opt report` merges the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Verify and rank result files, or folders of them, that other programs made
    #[arg(long, value_name = "PATH")]
    results: Vec<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    switches: MmfaOptions,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let campaign = self.campaign()?;
        let collection = Collection::gather(&self.paths);
        collection.notes.iter().for_each(console::note);
        collection.rejected.iter().for_each(console::error);
        if collection.instances.is_empty() {
            let paths = self.paths.iter().map(|path| path.display()).join(", ");
            return Err(Error::Input(format!(
                "found no valid instance in {paths}; `opt generate` and `opt import` make some"
            )));
        }
        collection
            .instances
            .iter()
            .for_each(|instance| note_stranded(instance, campaign.settings.time_model));

        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} runs, {elapsed}");
        let bar = ProgressBar::no_length()
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.enable_steady_tick(std::time::Duration::from_millis(250));
        let results = campaign.run(&collection, |done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        });
        bar.finish_and_clear();
        let results = results?;

        results.rejected().iter().skip(collection.rejected.len()).for_each(console::error);
        results.failures().iter().for_each(console::error);
        if results.reused() > 0 {
            console::note(format_args!("reused saved runs: {}", results.reused()));
        }
        console::print(&report::render(&results, self.format))?;
        if campaign.settings.cancel.is_cancelled() {
            let hint = if self.out.is_some() {
                "the same command resumes"
            } else {
                "with --out, a campaign can resume"
            };
            console::note(format_args!("interrupted; {hint}"));
            return Ok(Exit::Interrupted);
        }
        if let Some(folder) = self.out {
            super::report::write(&Results::load(std::slice::from_ref(&folder))?, &folder)?;
        }
        Ok(match (results.rejected().is_empty(), results.failures().is_empty()) {
            (false, _) => Exit::BadInput,
            (_, false) => Exit::Failed,
            _ => Exit::Answered,
        })
    }

    fn campaign(&self) -> Result<Campaign> {
        let names = self.algorithms.iter().flat_map(|name| match name.trim() {
            "all" => vec!["mmfa", "tmfa", "reroute", "ilp"],
            name => vec![name],
        });
        let algorithms: Vec<Algorithm> = names.map(str::parse).try_collect()?;
        if self.switches.are_given() && !algorithms.contains(&Algorithm::MMFA) {
            return Err(Error::Input(
                "--max-flow, --arcs and --rounds change mmfa; add it to --algorithms".into(),
            ));
        }
        let entry = |algorithm| {
            let switched = if algorithm == Algorithm::MMFA {
                self.switches.applied_to(algorithm)
            } else {
                algorithm
            };
            if switched != algorithm {
                console::note(format_args!("`mmfa` here is {}", switched.description()));
            }
            (algorithm.to_string(), switched)
        };
        let arguments =
            std::env::args_os().skip(1).map(|argument| quoted(&argument.to_string_lossy()));

        let mut campaign = Campaign::default();
        campaign.algorithms =
            algorithms.into_iter().unique_by(ToString::to_string).map(entry).collect();
        (campaign.runs, campaign.jobs, campaign.shard) =
            (self.runs, self.jobs, self.shard.unwrap_or_default());
        (campaign.folder, campaign.external) = (self.out.clone(), self.results.clone());
        campaign.settings = self.run.settings();
        campaign.command = std::iter::once("opt".into()).chain(arguments).join(" ");
        Ok(campaign)
    }
}

/// An argument as a shell would need it.
fn quoted(argument: &str) -> String {
    let is_plain = !argument.is_empty()
        && argument.chars().all(|c| c.is_alphanumeric() || "-_./:,=".contains(c));
    if is_plain { argument.into() } else { format!("'{}'", argument.replace('\'', r"'\''")) }
}
