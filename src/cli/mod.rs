//! The command line: arguments in, a library call, output.
//!
//! The Python binding compiles this module too, and takes its keywords from these flags.

pub mod compare;
mod console;
pub mod draw;
mod export;
pub mod generate;
mod import;
mod options;
mod output;
mod progress;
pub mod remarks;
mod report;
pub mod schedule;
mod signals;
pub mod solve;
mod summary;
mod terminal;
pub mod verify;
mod watch;
mod what_if;

use std::ffi::OsString;

use barrier_opt::{Algorithm, Error, Method, Result};
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};

use self::options::MmfaOptions;

/// Maximum-lifetime barrier coverage with turnable cameras: MMFA beside the proven optimum
#[derive(Parser)]
#[command(
    name = "opt",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  opt generate --suite paper --out instances
  opt compare instances/
  opt ilp instances/sensors-050.json

Exit codes: 0 for an answer, 1 for a failed run or verification,
2 for bad input, 130 if stopped.
This is barrier-opt. LLVM has an unrelated program named `opt`."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    Compare(compare::Args),
    /// Find a schedule and prove it optimal
    #[command(
        after_help = "Examples:\n  opt ilp instances/small.json\n  opt ilp instances/sensors-100.json --time-limit 60 --verbose -o result.json\n  opt ilp instances/sensors-100.json --pan\n  opt ilp instances/sensors-100.json --secure -o shifts.csv\n  opt ilp instances/sensors-100.json --barriers 2"
    )]
    Ilp {
        #[command(flatten)]
        args: solve::Args,
        /// How to solve the integer program
        #[arg(long, value_enum, default_value_t)]
        method: Method,
    },
    /// Run the paper's max-flow heuristic
    #[command(
        after_help = "Examples:\n  opt mmfa instances/small.json --seed 7\n  opt mmfa instances/small.json --max-flow edmonds-karp --json"
    )]
    Mmfa {
        #[command(flatten)]
        args: solve::Args,
        #[command(flatten)]
        switches: MmfaOptions,
    },
    /// Run a reconstruction of the paper's baseline: Edmonds-Karp, forward arcs, two rounds
    #[command(after_help = "Example:\n  opt tmfa instances/small.json --json")]
    Tmfa(solve::Args),
    /// Run the usual baseline: a shortest barrier until a battery is empty, again and again
    #[command(after_help = "Example:\n  opt greedy instances/small.json --seed 7")]
    Greedy(solve::Args),
    /// Find a near-optimal schedule quickly, with a proven upper bound
    #[command(after_help = "Example:\n  opt reroute instances/sensors-400.json -o result.json")]
    Reroute(solve::Args),
    Verify(verify::Args),
    Generate(generate::Args),
    Import(import::Args),
    Schedule(schedule::Args),
    Draw(draw::Args),
    Report(report::Args),
    Export(export::Args),
    /// Print the JSON Schema of a file format
    #[command(after_help = "Example:\n  opt schema instance > instance.schema.json")]
    Schema {
        /// Which file
        file: SchemaFile,
    },
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  opt completions bash > ~/.local/share/bash-completion/completions/opt"
    )]
    Completions {
        /// Which shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SchemaFile {
    Instance,
    Result,
}

/// How a command ended, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Answered = 0,
    Failed = 1,
    BadInput = 2,
    Interrupted = 130,
}

/// Runs `opt` with the `arguments` that follow its name.
pub fn main(arguments: &[OsString]) -> Exit {
    let cli = match Cli::try_parse_from(std::iter::once(&"opt".into()).chain(arguments)) {
        Ok(cli) => cli,
        Err(help) if !help.use_stderr() => help.exit(),
        // The parser fits its help to the terminal, but not its errors.
        Err(error) => {
            error.render().to_string().lines().for_each(console::say);
            return Exit::BadInput;
        }
    };
    cli.command.run(arguments).unwrap_or_else(|error| {
        console::error(&error);
        match error.cause() {
            Error::Input(_) => Exit::BadInput,
            Error::Stopped => Exit::Interrupted,
            _ => Exit::Failed,
        }
    })
}

impl Command {
    fn run(self, arguments: &[OsString]) -> Result<Exit> {
        match self {
            Self::Compare(args) => return args.run(arguments),
            Self::Ilp { args, method } => return args.run(Algorithm::Ilp(method)),
            Self::Mmfa { args, switches } => return args.run(switches.applied_to(Algorithm::MMFA)),
            Self::Tmfa(args) => return args.run(Algorithm::Tmfa),
            Self::Greedy(args) => return args.run(Algorithm::Greedy),
            Self::Reroute(args) => return args.run(Algorithm::Reroute),
            Self::Report(args) => return args.run(),
            Self::Verify(args) => args.run(),
            Self::Generate(args) => args.run(),
            Self::Import(args) => args.run(),
            Self::Schedule(args) => args.run(),
            Self::Draw(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::Schema { file: SchemaFile::Instance } => {
                console::print(include_str!("../../docs/instance.schema.json"))
            }
            Self::Schema { file: SchemaFile::Result } => {
                console::print(include_str!("../../docs/result.schema.json"))
            }
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "opt", &mut script);
                console::print(&String::from_utf8_lossy(&script))
            }
        }?;
        Ok(Exit::Answered)
    }
}
