//! Whole slots among billions (`models/integer-search.md`).
//!
//! HiGHS's tolerances are absolute, and at 10⁹ a double cannot meet them. But what decides the last
//! slot lies within a few slots of the LP's solution. Moving the origin to a whole point there changes
//! neither the model nor which points are whole, and makes every number that matters small.

use std::ffi::c_void;
use std::ptr::null_mut;

use highs_sys::{self as sys, HighsInt};
use itertools::izip;

use super::{Highs, LpSolution, Verdict, check, failure, unit_for};
use crate::error::Result;
use crate::run::{Deadline, Outcome};

/// Up to this lifetime, a model tells whole slots from fractions as it stands.
pub(crate) const EXACT_SLOTS: f64 = 1e5;

/// A limit further than this from the origin is left out of a MIP, which can only raise its bound.
/// HiGHS derives cuts from limits, and one of 10⁹ can round into a cut that is false.
const FAR: f64 = 10.0 * EXACT_SLOTS;

/// The point from which a model's values are counted, and its objective.
#[derive(Default)]
pub(crate) struct Origin {
    point: Vec<f64>,
    pub objective: f64,
}

impl Origin {
    /// Turns the values of the moved model into those of the original.
    pub fn restore(&self, values: &mut [f64]) {
        izip!(values, &self.point).for_each(|(value, origin)| *value += origin);
    }
}

/// The lower and the upper limits of all columns, or of all rows.
type Limits = [Vec<f64>; 2];
type LimitFn =
    unsafe extern "C" fn(*mut c_void, HighsInt, HighsInt, *const f64, *const f64) -> HighsInt;

/// A model's numbers, read back from HiGHS.
struct Data {
    costs: Vec<f64>,
    columns: Limits,
    rows: Limits,
    /// Where each column's entries start, and then their total.
    starts: Vec<HighsInt>,
    index: Vec<HighsInt>,
    values: Vec<f64>,
}

impl Highs {
    /// The LP that has just been solved in `unit`s of slots, solved again to a small fraction of a
    /// slot. It is left as it was, but for its basis.
    pub fn refine(&mut self, unit: f64, deadline: &Deadline) -> Outcome<LpSolution> {
        let data = self.data()?;
        let origin = self.transform(&data, unit, self.whole_point(unit), f64::INFINITY)?;
        let (verdict, mut solution) = (self.run_dual(deadline)?, self.solution());
        origin.restore(&mut solution.values);
        solution.values.iter_mut().for_each(|value| *value /= unit);
        self.transform(&data, 1.0, vec![0.0; data.costs.len()], f64::INFINITY)?;
        deadline.check()?;
        // The LP was feasible a moment ago, so any other verdict is an error, and must prune nothing.
        if verdict == Verdict::Optimal {
            Ok(solution)
        } else {
            Err(failure("refine the master LP").into())
        }
    }

    /// Moves the origin of a MIP whose objective is about `lifetime` next to its LP's solution. There is
    /// none if even the LP is infeasible.
    pub fn centre(&mut self, lifetime: f64, deadline: &Deadline) -> Outcome<Option<Origin>> {
        let (data, unit) = (self.data()?, unit_for(lifetime));
        self.transform(&data, unit.recip(), vec![0.0; data.costs.len()], f64::INFINITY)?;
        self.set_text(c"solve_relaxation", c"true")?;
        self.set_tolerances(Self::TIGHTEST)?;
        let verdict = self.run(deadline, &|_| ());
        deadline.check()?;
        match verdict {
            Verdict::Optimal => {}
            Verdict::Infeasible => return Ok(None),
            _ => return Err(failure("solve the LP of a MIP").into()),
        }
        let point = self.whole_point(unit);
        self.set_text(c"solve_relaxation", c"false")?;
        self.set_tolerances(Self::USUAL)?;
        self.forget_solution()?;
        Ok(Some(self.transform(&data, 1.0, point, FAR)?))
    }

    fn whole_point(&self, unit: f64) -> Vec<f64> {
        self.solution().values.iter().map(|value| (value * unit).round()).collect()
    }

    /// Sets the limits for the variables `factor * x - point`, where `x` are those of `data`. The factor
    /// is a power of two and the point is whole, so nothing is rounded. Limits beyond `far` are lifted.
    fn transform(&mut self, data: &Data, factor: f64, point: Vec<f64>, far: f64) -> Result<Origin> {
        let mut activity = vec![0.0; data.rows[0].len()];
        for (&[from, to], at) in izip!(data.starts.array_windows(), &point) {
            for entry in from as usize..to as usize {
                activity[data.index[entry] as usize] += data.values[entry] * at;
            }
        }
        let changes = [
            (&data.columns, &point, sys::Highs_changeColsBoundsByRange as LimitFn),
            (&data.rows, &activity, sys::Highs_changeRowsBoundsByRange),
        ];
        for (limits, offsets, change) in changes.into_iter().filter(|(_, o, _)| !o.is_empty()) {
            let [lower, upper]: Limits =
                [(&limits[0], -1.0), (&limits[1], 1.0)].map(|(limits, outward)| {
                    let moved =
                        izip!(limits, offsets).map(|(limit, offset)| factor * limit - offset);
                    moved
                        .map(|it| if it * outward > far { outward * f64::INFINITY } else { it })
                        .collect()
                });
            // SAFETY: see the parent module.
            check("move the origin", unsafe {
                change(self.raw, 0, offsets.len() as HighsInt - 1, lower.as_ptr(), upper.as_ptr())
            })?;
        }
        let objective = izip!(&data.costs, &point).map(|(cost, at)| cost * at).sum();
        Ok(Origin { point, objective })
    }

    fn data(&self) -> Result<Data> {
        // SAFETY: see the parent module.
        let entries = unsafe { sys::Highs_getNumNz(self.raw) };
        let (columns, rows) = (self.column_count(), self.row_count());
        let mut data = Data {
            costs: vec![0.0; columns],
            columns: [vec![0.0; columns], vec![0.0; columns]],
            rows: [vec![0.0; rows], vec![0.0; rows]],
            starts: vec![entries; columns + 1],
            index: vec![0; entries as usize],
            values: vec![0.0; entries as usize],
        };
        let (mut count, mut filled) = (0, 0);
        // SAFETY: see the parent module.
        check("read the model", unsafe {
            let [lower, upper] = data.columns.each_mut().map(Vec::as_mut_ptr);
            let (starts, index, values) =
                (data.starts.as_mut_ptr(), data.index.as_mut_ptr(), data.values.as_mut_ptr());
            let (last, costs) = (columns as HighsInt - 1, data.costs.as_mut_ptr());
            sys::Highs_getColsByRange(
                self.raw,
                0,
                last,
                &raw mut count,
                costs,
                lower,
                upper,
                &raw mut filled,
                starts,
                index,
                values,
            )
        })?;
        // SAFETY: see the parent module. HiGHS skips the null outputs.
        check("read the model", unsafe {
            let [lower, upper] = data.rows.each_mut().map(Vec::as_mut_ptr);
            sys::Highs_getRowsByRange(
                self.raw,
                0,
                rows as HighsInt - 1,
                &raw mut count,
                lower,
                upper,
                &raw mut filled,
                null_mut(),
                null_mut(),
                null_mut(),
            )
        })?;
        Ok(data)
    }
}
