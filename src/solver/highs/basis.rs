//! Bases of an LP that is solved again and again, and looks ahead from them.

use highs_sys::{self as sys, HighsInt};

use super::{Highs, check};
use crate::error::Result;
use crate::run::{Deadline, Outcome};

/// The values of `kHighsBasisStatus*`.
const AT_LOWER_LIMIT: HighsInt = 0;
const BASIC: HighsInt = 1;
const AT_UPPER_LIMIT: HighsInt = 2;

/// The status of each column and row. It is only a start for the simplex method, which mends one that
/// no longer fits the LP.
#[derive(Clone)]
pub(crate) struct Basis {
    columns: Vec<HighsInt>,
    rows: Vec<HighsInt>,
}

impl Basis {
    /// Given which columns are in use, and which rows are at their upper limits.
    pub fn guessed(columns: &[bool], rows: &[bool]) -> Self {
        Self {
            columns: columns.iter().map(|&it| if it { BASIC } else { AT_LOWER_LIMIT }).collect(),
            rows: rows.iter().map(|&it| if it { AT_UPPER_LIMIT } else { BASIC }).collect(),
        }
    }
}

impl Highs {
    /// That of the last solve.
    pub fn basis(&self) -> Result<Basis> {
        let (mut columns, mut rows) = (vec![0; self.column_count()], vec![0; self.row_count()]);
        // SAFETY: see the parent module.
        check("read the basis", unsafe {
            sys::Highs_getBasis(self.raw, columns.as_mut_ptr(), rows.as_mut_ptr())
        })?;
        Ok(Basis { columns, rows })
    }

    /// The columns and rows that have come since do not bind at first.
    pub fn start_from(&mut self, Basis { mut columns, mut rows }: Basis) -> Result<()> {
        columns.resize(self.column_count(), AT_LOWER_LIMIT);
        rows.resize(self.row_count(), BASIC);
        // SAFETY: see the parent module.
        check("restore the basis", unsafe {
            sys::Highs_setBasis(self.raw, columns.as_ptr(), rows.as_ptr())
        })
    }

    /// What the objective comes down to in so many `pivots` of the dual simplex method, after some
    /// limits have been tightened. The basis is left as it was.
    pub fn look_ahead(&mut self, pivots: usize, deadline: &Deadline) -> Outcome<f64> {
        let basis = self.basis()?;
        self.set_int(c"simplex_iteration_limit", pivots as HighsInt)?;
        self.run_dual(deadline)?;
        self.set_int(c"simplex_iteration_limit", HighsInt::MAX)?;
        let value = self.objective();
        self.start_from(basis)?;
        deadline.check().map(|()| value)
    }
}
