//! What `-o` means, for every command that has it.

use std::path::Path;

use barrier_opt::{Error, Result, io};

use super::console;

/// The file that `-o` names. There is none if it is `-`, which stands for standard output.
pub fn file(output: Option<&Path>) -> Option<&Path> {
    output.filter(|path| path.as_os_str() != "-")
}

/// Refuses, before any work is done, a file that cannot be written or that the command reads.
pub fn check(output: Option<&Path>, inputs: &[&Path]) -> Result<()> {
    let Some(path) = file(output) else { return Ok(()) };
    if let Some(real) = path.canonicalize().ok().filter(|real| real.is_file())
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real))
    {
        return Err(Error::Input("is also the input; give -o another name".into()).in_file(path));
    }
    io::check_writable(path)
}

/// Writes to the file if there is one, and prints otherwise.
pub fn write(output: Option<&Path>, text: &str) -> Result<()> {
    file(output).map_or_else(|| console::print(text), |path| io::write_file(path, text))
}

/// A file's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
