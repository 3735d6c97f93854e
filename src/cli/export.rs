//! `opt export`.

use std::path::PathBuf;

use barrier_opt::io::{self, OverlapGraph};
use barrier_opt::{
    Algorithm, Error, Formulation, Instance, Method, ModelFormat, Result, export, export_minimised,
};

use super::options::{TimeOptions, note_waste};
use super::{console, output};

/// Write a model for another solver, or the network for your own algorithm
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  opt export instances/small.json --model paths -o small.lp
  opt export instances/small.json --model compact --minimise -o small.mps
  opt export instances/small.json --model network -o network.json
  opt export instances/small.json --model network -o network.graphml")]
pub struct Args {
    /// The instance
    file: PathBuf,
    /// What to write
    #[arg(long, value_enum)]
    model: Model,
    /// Write here instead of printing. A formulation goes in .lp or .mps and the network in .json
    /// or .graphml; the first of each is what is printed
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Negate the objective and minimise it; CBC and GLPK need that of an MPS file
    #[arg(long, alias = "minimize")]
    minimise: bool,
    #[command(flatten, next_help_heading = "Time")]
    time: TimeOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Model {
    /// A variable per minimal barrier; exact
    Paths,
    /// A copy of the network per slot; exact
    Compact,
    /// A variable per arc; only an upper bound
    ArcFlow,
    /// No formulation: the sectors, their overlaps and the sides that they touch
    Network,
}

/// A model in a format that can hold it.
#[derive(Clone, Copy)]
enum Document {
    Formulation(Formulation, ModelFormat),
    NetworkJson,
    NetworkGraphMl,
}

impl Args {
    pub fn run(self) -> Result<()> {
        output::check(self.output.as_deref(), &[&self.file])?;
        let document = self.document()?;
        let instance = console::noted(&self.file, io::read_instance)?;
        let text = self.write(document, &instance).map_err(|error| error.in_file(&self.file))?;
        output::write(self.output.as_deref(), &text)
    }

    fn document(&self) -> Result<Document> {
        let formulation = match self.model {
            Model::Paths => Formulation::Paths,
            Model::Compact => Formulation::Compact,
            Model::ArcFlow => Formulation::ArcFlow,
            Model::Network if self.minimise => {
                return Err(Error::Input("the network has no objective; drop --minimise".into()));
            }
            Model::Network => {
                return self.by_extension([
                    ("json", Document::NetworkJson),
                    ("graphml", Document::NetworkGraphMl),
                ]);
            }
        };
        let format = self.by_extension([("lp", ModelFormat::Lp), ("mps", ModelFormat::Mps)])?;
        Ok(Document::Formulation(formulation, format))
    }

    /// The format that the output's extension names, or the first if it is to be printed.
    fn by_extension<T: Copy>(&self, formats: [(&str, T); 2]) -> Result<T> {
        let Some(path) = output::file(self.output.as_deref()) else { return Ok(formats[0].1) };
        let named = formats.iter().find(|(extension, _)| *extension == output::extension(path));
        named.map(|&(_, format)| format).ok_or_else(|| {
            let [(first, _), (second, _)] = formats;
            Error::Input(format!("the extension picks the format; use .{first} or .{second}"))
                .in_file(path)
        })
    }

    fn write(&self, document: Document, instance: &Instance) -> Result<String> {
        let settings = self.time.settings();
        let is_compact = matches!(document, Document::Formulation(Formulation::Compact, _));
        note_waste(instance, is_compact.then_some(Algorithm::Ilp(Method::Compact)), &settings);
        match document {
            Document::Formulation(formulation, format) => {
                let export = if self.minimise { export_minimised } else { export };
                export(instance, formulation, format, &settings)
            }
            Document::NetworkJson => Ok(OverlapGraph::new(instance, &settings)?.to_json()),
            Document::NetworkGraphMl => Ok(OverlapGraph::new(instance, &settings)?.to_graphml()),
        }
    }
}
