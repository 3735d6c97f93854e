//! Results go to standard output or a file, and everything else to standard error. Nothing here
//! panics on a closed pipe.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::Path;

use barrier_opt::io::{Noted, write_file};
use barrier_opt::{Error, Result};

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

/// Writes to the file if there is one, and prints otherwise.
pub fn emit(file: Option<&Path>, text: &str) -> Result<()> {
    file.map_or_else(|| print(text), |path| write_file(path, text))
}

pub fn log(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{}", harmless(&line.to_string()));
}

pub fn note(note: impl Display) {
    log(format_args!("note: {note}"));
}

pub fn error(error: impl Display) {
    log(format_args!("error: {error}"));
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

/// A file's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Refuses to write over a file that the command reads.
pub fn check_distinct(output: Option<&Path>, inputs: &[&Path]) -> Result<()> {
    let Some((output, real)) =
        output.and_then(|path| Some((path, path.canonicalize().ok().filter(|p| p.is_file())?)))
    else {
        return Ok(());
    };
    if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real)) {
        return Err(Error::Input("is also the input; give -o another name".into()).in_file(output));
    }
    Ok(())
}
