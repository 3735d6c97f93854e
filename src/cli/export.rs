//! `opt export`.

use std::path::PathBuf;

use barrier_opt::{Error, Formulation, ModelFormat, Result, export, export_minimised, io};

use super::console;
use super::options::{TimeOptions, note_stranded};

/// Write a model as an LP or MPS file, for another solver
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  opt export small.json --model paths -o small.lp\n  opt export small.json --model compact --minimise -o small.mps"
)]
pub struct Args {
    /// The instance
    file: PathBuf,
    /// The formulation
    #[arg(long, value_enum)]
    model: Formulation,
    /// Write the model here instead of printing it in LP format
    #[arg(short, long, value_name = "FILE.lp|FILE.mps")]
    output: Option<PathBuf>,
    /// Negate the objective and minimise it; CBC and GLPK need that of an MPS file
    #[arg(long, alias = "minimize")]
    minimise: bool,
    #[command(flatten)]
    time: TimeOptions,
}

impl Args {
    pub fn run(self) -> Result<()> {
        console::check_distinct(self.output.as_deref(), &[&self.file])?;
        let format = match self.output.as_deref().map(|path| (path, console::extension(path))) {
            Some((_, extension)) if extension == "mps" => ModelFormat::Mps,
            Some((path, extension)) if extension != "lp" => {
                return Err(Error::Input("the extension picks the format; use .lp or .mps".into())
                    .in_file(path));
            }
            _ => ModelFormat::Lp,
        };
        let (instance, settings) =
            (console::noted(&self.file, io::read_instance)?, self.time.settings());
        note_stranded(&instance, settings.time_model);
        let export = if self.minimise { export_minimised } else { export };
        let model = export(&instance, self.model, format, &settings)
            .map_err(|error| error.in_file(&self.file))?;
        console::emit(self.output.as_deref(), &model)
    }
}
