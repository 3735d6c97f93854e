//! `opt draw`.

use std::path::{Path, PathBuf};

use barrier_opt::report::{self, Panel};
use barrier_opt::{Error, Instance, Result, Settings, Solution, io};

use super::{console, output};

/// Draw an instance as SVG or PDF; with a result, also its barriers, timeline and bottleneck
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  opt generate --sensors 100 -o belt.json
  opt draw belt.json -o belt.svg
  opt ilp belt.json -o result.json
  opt draw belt.json result.json -o schedule.svg
  opt draw belt.json result.json --panel map -o map.pdf")]
pub struct Args {
    /// The instance
    instance: PathBuf,
    /// A result for it
    result: Option<PathBuf>,
    /// Write the drawing to this .svg or .pdf file, instead of printing it as SVG
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Draw only this part, without title or caption, for a 3.4-inch column of a paper
    #[arg(long, value_enum, help_heading = "Output")]
    panel: Option<Panel>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let output = output::file(self.output.as_deref());
        let pdf_file = pdf_file(output)?;
        let inputs: Vec<&Path> =
            [&self.instance].into_iter().chain(&self.result).map(AsRef::as_ref).collect();
        output::check(output, &inputs)?;
        let instance = console::noted(&self.instance, io::read_instance)?;
        let solution =
            self.result.as_ref().map(|path| console::noted(path, io::read_solution)).transpose()?;
        let svg = (self.svg(&instance, solution.as_ref(), &Settings::default()))
            .map_err(|error| error.in_file(self.result.as_ref().unwrap_or(&self.instance)))?;
        match pdf_file {
            Some(path) => io::write_file(path, console::noted(path, |_| report::to_pdf(&svg))?),
            None => output::write(output, &svg),
        }
    }

    pub fn svg(
        &self,
        instance: &Instance,
        solution: Option<&Solution>,
        settings: &Settings,
    ) -> Result<String> {
        match self.panel {
            Some(panel) => report::draw_panel(instance, solution, panel, settings),
            None => report::draw(instance, solution, settings),
        }
    }
}

/// The output, if its name asks for PDF rather than SVG.
pub fn pdf_file(output: Option<&Path>) -> Result<Option<&Path>> {
    let Some(path) = output else { return Ok(None) };
    match output::extension(path).as_str() {
        "pdf" => Ok(output),
        "svg" | "" => Ok(None),
        _ => Err(Error::Input("end a drawing's name in .svg or .pdf".into()).in_file(path)),
    }
}
