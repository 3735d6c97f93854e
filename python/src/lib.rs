//! `barrier_opt._core`: the command's work on values instead of files.
//!
//! Keywords go through the command's own parser, and data crosses as the text of its files. The
//! package around this module gives both a Python face.

#[path = "../../src/cli/mod.rs"]
mod cli;
mod commands;
mod compare;
mod error;
mod flags;
mod instance;
mod job;

#[pyo3::pymodule]
mod _core {
    use std::ffi::OsString;
    use std::panic::catch_unwind;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::commands::{
        draw, generate, parse_result, problem, read_result, save_drawing, save_result, solve,
        verify,
    };
    #[pymodule_export]
    use crate::compare::{compare, write_report};
    #[pymodule_export]
    use crate::instance::Instance;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs `opt`, and returns its exit code.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>) -> u8 {
        /// What any Rust program ends with.
        const PANICKED: u8 = 101;
        py.detach(move || catch_unwind(|| crate::cli::main(&arguments) as u8).unwrap_or(PANICKED))
    }
}
