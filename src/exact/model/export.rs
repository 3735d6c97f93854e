//! A model as a file for another solver.

use good_lp::Expression;
use itertools::Itertools;

use super::Model;
use crate::{Error, Result};

/// A file format that other solvers read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// CPLEX's LP format.
    Lp,
    /// Free MPS, with an `OBJSENSE` section.
    Mps,
}

impl Model {
    /// The model as the contents of a file.
    pub fn export(mut self, format: ModelFormat) -> Result<String> {
        if self.column_names.is_empty() {
            // Other solvers' readers refuse a model without variables.
            let nothing = self.column("lifetime".into(), good_lp::variable().min(0)).variable;
            self.objective += nothing;
            self.row("no_barrier".into(), Expression::from(nothing).leq(0));
        }
        let (file, last_line) = match format {
            ModelFormat::Lp => ("model.lp", "end"),
            ModelFormat::Mps => ("model.mps", "ENDATA"),
        };
        let folder = tempfile::tempdir().map_err(Error::Write)?;
        let path = folder.path().join(file);
        let (columns, rows) = (self.column_names.split_off(0), self.row_names.split_off(0));
        self.load()?.write(&columns, &rows, &path)?;
        // HiGHS does not notice a full disk.
        let text = std::fs::read_to_string(&path).map_err(Error::Write)?;
        if text.lines().last() != Some(last_line) {
            return Err(Error::Write(std::io::ErrorKind::StorageFull.into()).in_file(&path));
        }
        Ok(without_empty_sections(&text))
    }
}

/// HiGHS writes every section of an LP file, and some readers take an empty one for a variable.
fn without_empty_sections(text: &str) -> String {
    let is_section = |line: &str| ["bounds", "bin", "gen", "semi", "end"].contains(&line);
    let lines = text.lines().chain([""]).tuple_windows();
    lines
        .filter(|(line, next)| !(is_section(line) && is_section(next)))
        .flat_map(|(line, _)| [line, "\n"])
        .collect()
}
