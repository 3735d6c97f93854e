//! Everything that can go wrong. An early stop is not here: it is a [`Status`](crate::Status).

use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::geometry::InvalidSite;
use crate::limits::{CELLS, OVERLAPS};
use crate::problem::{Fault, InvalidInstance};

/// An error whose message names the place and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input or the request cannot be used.
    #[error("{0}")]
    Input(String),
    /// The instance is too large for the chosen method, though not for every method.
    #[error("{0}")]
    TooLarge(String),
    /// A result did not pass the verifier.
    #[error(transparent)]
    Rejected(#[from] Fault),
    /// HiGHS failed.
    #[error("HiGHS failed to {0}; try another --seed")]
    Solver(String),
    /// Another program that a campaign ran gave no result.
    #[error("{0}")]
    Program(String),
    /// Output could not be written.
    #[error("cannot write: {0}; check that the folder is writable and the disk has room")]
    Write(#[source] std::io::Error),
    /// Work that has no partial answer was cancelled or ran out of time.
    #[error("stopped before finishing")]
    Stopped,
    /// Another error, and the file that it concerns.
    #[error("{}: {error}", path.display())]
    InFile {
        /// The file.
        path: PathBuf,
        /// What went wrong there.
        error: Box<Error>,
    },
}

impl Error {
    pub(crate) fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    /// Names the file that this error concerns, unless it names one already.
    #[must_use]
    pub fn in_file(self, path: &Path) -> Self {
        match self {
            Self::InFile { .. } => self,
            error => Self::InFile { path: path.into(), error: Box::new(error) },
        }
    }

    /// The error itself, without the file that it concerns.
    pub fn cause(&self) -> &Self {
        match self {
            Self::InFile { error, .. } => error.cause(),
            error => error,
        }
    }
}

impl From<InvalidInstance> for Error {
    fn from(invalid: InvalidInstance) -> Self {
        Self::input(invalid)
    }
}

impl From<InvalidSite> for Error {
    fn from(invalid: InvalidSite) -> Self {
        Self::input(invalid)
    }
}

/// Refuses a site once its views have been cut into more `cells` than the limit.
pub(crate) fn check_cells(cells: usize) -> Result<()> {
    if cells <= CELLS {
        return Ok(());
    }
    Err(Error::input(format_args!(
        "bends and shadows cut the views into more than {CELLS} cells, which is the limit; simplify \
         the site's lines and obstacles, or use fewer sensors or orientations"
    )))
}

/// Refuses an instance once more overlaps have been `found` than the limit.
pub(crate) fn check_overlaps(found: usize) -> Result<()> {
    if found <= OVERLAPS {
        return Ok(());
    }
    Err(Error::input(format_args!(
        "more than {OVERLAPS} pairs of sectors overlap, which is the limit; check the units of the \
         positions and radii, or use fewer sensors or orientations"
    )))
}

/// A result whose error is this crate's.
pub type Result<T, E = Error> = std::result::Result<T, E>;
