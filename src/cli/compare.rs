//! `opt compare`.

use std::ffi::OsString;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use barrier_opt::experiment::{Campaign, Collection, Program, Results, Shard};
use barrier_opt::report::Format;
use barrier_opt::{Algorithm, Error, Result, Site};
use itertools::Itertools;

use super::console::quoted;
use super::options::{MmfaOptions, RunOptions, note_waste};
use super::{Exit, console, report, signals, watch};

/// Report each algorithm's gap to the optimum, and its runtime, on every instance
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  opt compare instances/
  opt compare instances/ --algorithms all,greedy --runs 2 --out results
  opt compare instances/ --algorithms mmfa,mmfa:most-relief --format csv
  opt compare instances/ --shard 2/8 --out shards/2
  opt compare instances/ --program \\
    'mine=python3 examples/heuristic.py {network} {result} {seed}'")]
pub struct Args {
    /// Instance files, and folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Any of mmfa, tmfa (a reconstruction), reroute and ilp, or all for those four; greedy; and
    /// variants such as mmfa:most-relief, mmfa:best-subflow, mmfa:forward:rounds=2 and ilp:enumerate
    /// [default: mmfa,ilp, or greedy,ilp with a perimeter]
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = WHAT)]
    algorithms: Vec<String>,
    /// Run your own program too. It reads {instance} or {network}, may take {seed}, {time_limit},
    /// {barriers}, {secure} and {pan}, and writes {result}
    #[allow(clippy::doc_markdown, reason = "the help shows this text as it is")]
    #[arg(long, value_name = "NAME=COMMAND", help_heading = WHAT)]
    program: Vec<Program>,
    /// Verify and rank result files, or folders of them, that other programs made
    #[arg(long, value_name = "PATH", help_heading = WHAT)]
    results: Vec<PathBuf>,
    /// Runs of each heuristic and program, with seeds counting up from --seed
    #[arg(long, value_name = "N", default_value = "1", help_heading = WHAT)]
    runs: NonZeroU32,

    /// Save each run here, resume from what is here, and write the report here
    #[arg(long, value_name = "DIR", help_heading = OUTPUT)]
    out: Option<PathBuf>,
    /// Do the saved runs of these algorithms or programs again
    #[arg(long, value_name = "NAME", value_delimiter = ',', help_heading = OUTPUT)]
    rerun: Vec<String>,
    /// What to print
    #[arg(long, value_enum, default_value_t, help_heading = OUTPUT)]
    pub format: Format,

    /// Runs at a time, each on one thread
    #[arg(long, value_name = "N", default_value = "1", help_heading = SHARING)]
    jobs: NonZeroUsize,
    /// Run only part I of N, counted from 1; `opt report` merges the parts
    #[arg(long, value_name = "I/N", help_heading = SHARING)]
    shard: Option<Shard>,

    #[command(flatten, next_help_heading = "Each run")]
    run: RunOptions,
    #[command(flatten, next_help_heading = "Changes to mmfa")]
    switches: MmfaOptions,
}

const WHAT: &str = "What to compare";
const OUTPUT: &str = "Output";
const SHARING: &str = "Sharing the work";

impl Args {
    pub fn run(self, arguments: &[OsString]) -> Result<Exit> {
        let arguments = arguments.iter().map(|argument| quoted(&argument.to_string_lossy()));
        let command = std::iter::once("opt".into()).chain(arguments).join(" ");
        let collection = Collection::gather(&self.paths);
        let campaign = self.campaign(&collection, command)?;
        signals::cancel_on_signal(&campaign.settings.cancel);
        collection.notes.iter().for_each(console::note);
        collection.rejected.iter().for_each(console::error);
        if collection.instances.is_empty() {
            let paths = self.paths.iter().map(|path| path.display()).join(", ");
            return Err(Error::Input(format!(
                "found no valid instance in {paths}; `opt generate` and `opt import` make some"
            )));
        }
        for instance in &collection.instances {
            note_waste(instance, campaign.algorithms.iter().map(|it| it.1), &campaign.settings);
        }

        let results = watch::run(&campaign, &collection)?;
        results.rejected().iter().skip(collection.rejected.len()).for_each(console::error);
        report::show_failures(&results);
        results.why_zero(&collection, &campaign.settings).iter().for_each(console::note);
        notes_on_reuse(&results, &campaign.programs).for_each(console::note);
        if campaign.settings.cancel.is_cancelled() {
            report::print(&results, self.format)?;
            let hint = match self.out {
                None => "with --out, a campaign can resume",
                Some(_) if self.rerun.is_empty() => "the same command resumes",
                Some(_) => "the same command without --rerun resumes",
            };
            console::note(format_args!("interrupted; {hint}"));
            return Ok(Exit::Interrupted);
        }
        let missing = results.missing();
        missing.iter().for_each(|run| console::error(format_args!("missing run: {run}")));
        let written = self.out.iter().try_for_each(|folder| {
            report::write(&Results::load(std::slice::from_ref(folder))?, folder)
        });
        report::print(&results, self.format).and(written)?;
        Ok(if !results.rejected().is_empty() {
            Exit::BadInput
        } else if results.failures().is_empty() && missing.is_empty() {
            Exit::Answered
        } else {
            Exit::Failed
        })
    }

    /// The algorithms asked for. Where the choice is ours, the baseline is one that every instance has.
    fn algorithms(&self, collection: &Collection) -> Result<Vec<Algorithm>> {
        let perimeter =
            collection.instances.iter().find(|it| it.site().is_some_and(Site::is_perimeter));
        let baselines = |of_paper: &[&'static str]| match perimeter {
            None => of_paper.to_vec(),
            Some(instance) => {
                console::note(format_args!(
                    "{} is a perimeter, for which the paper does not define {}; greedy is the baseline instead",
                    instance.name(),
                    of_paper.join(" or ")
                ));
                vec!["greedy"]
            }
        };
        let names = self.algorithms.iter().flat_map(|name| match name.trim() {
            // Scripts count on these four, so later algorithms are asked for by name.
            "all" => [baselines(&["mmfa", "tmfa"]), vec!["reroute", "ilp"]].concat(),
            name => vec![name],
        });
        let by_default =
            self.algorithms.is_empty().then(|| [baselines(&["mmfa"]), vec!["ilp"]].concat());
        names.chain(by_default.into_iter().flatten()).map(str::parse).collect()
    }

    pub fn campaign(&self, collection: &Collection, command: String) -> Result<Campaign> {
        let algorithms = self.algorithms(collection)?;
        if self.switches.are_given() && !algorithms.contains(&Algorithm::MMFA) {
            return Err(Error::Input(
                "--max-flow, --arcs, --rounds and --normalisation change mmfa; add it to --algorithms".into(),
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

        let mut campaign = Campaign::default();
        campaign.algorithms =
            algorithms.into_iter().unique_by(ToString::to_string).map(entry).collect();
        (campaign.runs, campaign.jobs, campaign.shard) =
            (self.runs, self.jobs, self.shard.unwrap_or_default());
        campaign.programs.clone_from(&self.program);
        campaign.rerun.clone_from(&self.rerun);
        (campaign.folder, campaign.external) = (self.out.clone(), self.results.clone());
        campaign.settings = self.run.settings();
        campaign.command = command;
        Ok(campaign)
    }
}

/// Not every change to a program can be seen, so its user is told what was looked at.
pub fn notes_on_reuse(results: &Results, programs: &[Program]) -> impl Iterator<Item = String> {
    const MOST_FILES: usize = 6;
    let total = (results.reused() > 0).then(|| format!("reused saved runs: {}", results.reused()));
    let reused = programs.iter().filter(|program| results.reused_of(program.name()) > 0);
    total.into_iter().chain(reused.map(|program| {
        let (name, sources) = (program.name(), program.sources());
        let files = sources.iter().filter_map(|file| file.file_name()?.to_str()).take(MOST_FILES);
        let more = (sources.len() > MOST_FILES).then_some("...");
        let watched = itertools::chain!(["its command"], files, more).join(", ");
        format!(
            "reused runs of the program {name}: {} (watched: {watched}); if anything else that it \
             uses has changed, add --rerun {}",
            results.reused_of(name),
            quoted(name)
        )
    }))
}
