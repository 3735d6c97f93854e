//! A model as a file for another solver.

use good_lp::Expression;
use itertools::Itertools;

use super::Model;
use crate::error::{Error, Result};

/// A file format that other solvers read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// CPLEX's LP format.
    Lp,
    /// Free MPS. It states maximisation in an `OBJSENSE` section, which not every solver knows.
    Mps,
}

/// Which way the objective is stated.
#[derive(Clone, Copy)]
pub(crate) enum Sense {
    Maximise,
    /// Negated.
    Minimise,
}

/// CBC drops longer names from an LP file, and crashes on them in an MPS file.
const LONGEST_NAME: usize = 100;

impl Model {
    /// The model as the contents of a file.
    pub fn export(mut self, format: ModelFormat, sense: Sense) -> Result<String> {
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
        let [columns, rows] = [&mut self.column_names, &mut self.row_names]
            .map(|names| shortened(names.split_off(0)));
        self.load(sense)?.write(&columns, &rows, &path)?;
        // HiGHS does not notice a full disk.
        let text = std::fs::read_to_string(&path).map_err(Error::Write)?;
        if text.lines().last() != Some(last_line) {
            return Err(Error::Write(std::io::ErrorKind::StorageFull.into()).in_file(&path));
        }
        Ok(match format {
            ModelFormat::Lp => portable_lp(&text),
            ModelFormat::Mps => text,
        })
    }
}

/// A name that is cut ends in its number, which keeps it unique.
fn shortened(mut names: Vec<String>) -> Vec<String> {
    for (number, name) in (1..).zip(&mut names).filter(|(_, name)| name.len() > LONGEST_NAME) {
        let tag = format!("..{number}");
        name.replace_range(LONGEST_NAME - tag.len().., &tag);
    }
    names
}

/// HiGHS abbreviates the headings of an LP file and writes empty sections too. Some readers take
/// either for a variable.
fn portable_lp(text: &str) -> String {
    let heading = |line: &str| match line {
        "max" => Some("Maximize"),
        "min" => Some("Minimize"),
        "st" => Some("Subject To"),
        "bounds" => Some("Bounds"),
        "bin" => Some("Binaries"),
        "gen" => Some("Generals"),
        "semi" => Some("Semi-continuous"),
        "end" => Some("End"),
        _ => None,
    };
    let lines = text.lines().chain([""]).tuple_windows();
    lines
        .filter(|(line, next)| heading(line).and(heading(next)).is_none())
        .flat_map(|(line, _)| [heading(line).unwrap_or(line), "\n"])
        .collect()
}
