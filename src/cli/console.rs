//! Results go to standard output, and everything else to standard error. Nothing here
//! panics on a closed pipe.

use std::fmt::Display;
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;

use barrier_opt::io::Noted;
use barrier_opt::{Error, Result};
use itertools::Itertools;

use super::terminal;

/// Text is never broken into shorter lines than this.
const NARROWEST: usize = 40;

/// A reader that has gone away, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Write(error).in_file("standard output".as_ref()))
        }
        _ => Ok(()),
    }
}

/// Prints sentences, one to a line, each broken to fit a terminal.
pub fn print_sentences(text: &str) -> Result<()> {
    print(&text.lines().map(|line| fitted(&std::io::stdout(), line) + "\n").join(""))
}

/// Logs a line that must stay whole, such as a command to paste.
pub fn log(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{}", harmless(&line.to_string()));
}

/// Logs a sentence, broken to fit a terminal.
pub fn say(sentence: impl Display) {
    let mut stderr = std::io::stderr();
    let lines = fitted(&stderr, &sentence.to_string());
    let _ = writeln!(stderr, "{lines}");
}

pub fn note(note: impl Display) {
    say(format_args!("note: {note}"));
}

pub fn error(error: impl Display) {
    say(format_args!("error: {error}"));
}

/// In a pipe or a file, a sentence stays on one line for `grep`, unless `COLUMNS` asks otherwise.
fn fitted(stream: &impl IsTerminal, sentence: &str) -> String {
    if stream.is_terminal() || std::env::var_os("COLUMNS").is_some() {
        wrapped(sentence, "", "  ")
    } else {
        harmless(sentence)
    }
}

/// The text in lines that fit the terminal. The first starts with `lead`, the others with `indent`.
pub fn wrapped(text: &str, lead: &str, indent: &str) -> String {
    let options = textwrap::Options::new(terminal::width().max(NARROWEST))
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .initial_indent(lead)
        .subsequent_indent(indent);
    textwrap::fill(&harmless(text), options)
}

/// Whether the command runs in a notebook's cell, which passes for a terminal but prints cursor
/// codes as they are. Jupyter's launcher, its kernel and Colab each leave a mark.
pub fn is_in_notebook() -> bool {
    ["JPY_PARENT_PID", "COLAB_RELEASE_TAG"].iter().any(|name| std::env::var_os(name).is_some())
        || std::env::var("MPLBACKEND").is_ok_and(|backend| backend.ends_with("backend_inline"))
}

/// Shows the notes that came with something read from `path`.
pub fn noted<T>(path: &Path, read: impl FnOnce(&Path) -> Result<Noted<T>>) -> Result<T> {
    let Noted { value, notes, .. } = read(path)?;
    for text in notes {
        note(format_args!("{}: {text}", path.display()));
    }
    Ok(value)
}

/// Names come from files, and must not steer the terminal.
pub fn harmless(line: &str) -> String {
    line.replace(char::is_control, " ")
}

/// An argument as a shell would need it.
pub fn quoted(argument: &str) -> String {
    let is_plain = !argument.is_empty()
        && argument.chars().all(|c| c.is_alphanumeric() || "-_./:,=".contains(c));
    if is_plain { argument.into() } else { format!("'{}'", argument.replace('\'', r"'\''")) }
}
