//! `opt draw`.

use std::path::PathBuf;

use barrier_opt::{Error, Result, Settings, io, report};

use super::console;

/// Draw an instance as SVG; with a result, also its barriers, timeline and bottleneck
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  opt draw small.json -o small.svg\n  opt draw small.json result.json -o schedule.svg"
)]
pub struct Args {
    /// The instance
    instance: PathBuf,
    /// A result for it
    result: Option<PathBuf>,
    /// Write the drawing here instead of printing it
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let output = self.output.as_deref();
        if let Some(path) =
            output.filter(|path| !["svg", ""].contains(&console::extension(path).as_str()))
        {
            return Err(Error::Input("drawings are SVG; end the name in .svg".into()).in_file(path));
        }
        let inputs = [Some(self.instance.as_path()), self.result.as_deref()];
        console::check_distinct(output, &Vec::from_iter(inputs.into_iter().flatten()))?;
        let instance = console::noted(&self.instance, io::read_instance)?;
        let solution =
            self.result.as_ref().map(|path| console::noted(path, io::read_solution)).transpose()?;
        let drawing = report::draw(&instance, solution.as_ref(), &Settings::default());
        console::emit(
            output,
            &drawing
                .map_err(|error| error.in_file(self.result.as_ref().unwrap_or(&self.instance)))?,
        )
    }
}
