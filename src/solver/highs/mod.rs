//! The HiGHS C API behind a safe interface. This is the crate's only unsafe code.
//!
//! Every call passes the pointer that a [`Highs`] owns, and slices whose lengths it states or has
//! just asked HiGHS for.
#![allow(unsafe_code)]

mod basis;
mod origin;

use std::cell::Cell;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::path::Path;
use std::ptr::{null, null_mut};

use good_lp::solvers::highs::HighsProblem;
use highs_sys::{self as sys, HighsCallbackDataIn, HighsCallbackDataOut, HighsInt};

pub(crate) use self::basis::Basis;
pub(crate) use self::origin::{EXACT_SLOTS, Origin};
use crate::error::{Error, Result};
use crate::geometry::Span;
use crate::run::{Deadline, Outcome};

/// The values of `kHighsCallback*`, which `highs-sys` does not export as constants.
const SIMPLEX_INTERRUPT: c_int = 1;
const IPM_INTERRUPT: c_int = 2;
const MIP_IMPROVING_SOLUTION: c_int = 4;
const MIP_INTERRUPT: c_int = 6;

/// What a poll of a MIP counts for in its work. Rounds of cuts take long with few iterations.
const ITERATIONS_PER_POLL: i64 = 30;

/// Values of the option `simplex_strategy`.
const DUAL_SIMPLEX: HighsInt = 1;
const PRIMAL_SIMPLEX: HighsInt = 4;
/// A value of the option `simplex_dual_edge_weight_strategy`.
const DEVEX: HighsInt = 1;

pub(crate) fn version() -> String {
    // SAFETY: HiGHS returns a static C string.
    unsafe { CStr::from_ptr(sys::Highs_version()) }.to_string_lossy().into_owned()
}

/// A power of two in which `lifetime` is of the size that HiGHS's absolute tolerances suit.
pub(crate) fn unit_for(lifetime: f64) -> f64 {
    libm::exp2(libm::log2(lifetime / 64.0).floor())
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Optimal,
    Infeasible,
    /// The deadline or the limit on iterations cut in.
    Stopped,
    /// Nothing may be concluded, not even from "unbounded or infeasible".
    Unknown,
}

/// A column that is at least zero, with its `(row, coefficient)` entries.
pub(crate) struct LpColumn {
    pub objective: f64,
    pub entries: Vec<(usize, f64)>,
}

/// Whatever a run did not find is zero.
pub(crate) struct LpSolution {
    pub values: Vec<f64>,
    pub duals: Vec<f64>,
}

/// News from a running MIP.
pub(crate) enum Event {
    Solution(Vec<f64>),
    Bound(f64),
}

/// A maximisation model that runs quietly on one thread.
pub(crate) struct Highs {
    raw: *mut c_void,
    /// The simplex iterations after which a MIP stops.
    pub iteration_limit: i64,
    /// Whether limits have moved since the last solve, which leaves the basis dual feasible.
    has_new_limits: bool,
    /// Frees `raw` when dropped.
    _owner: Box<dyn std::any::Any>,
}

// SAFETY: HiGHS ties a model to no thread between two calls, and only this value reaches the model.
unsafe impl Send for Highs {}

struct Listener<'a> {
    deadline: &'a Deadline,
    iteration_limit: i64,
    /// How often a MIP has asked whether to stop, which it does in every round of cuts.
    polls: Cell<i64>,
    on_event: &'a dyn Fn(Event),
}

impl Highs {
    /// The least LP tolerance that HiGHS allows, and its default.
    pub const TIGHTEST: f64 = 1e-10;
    const USUAL: f64 = 1e-7;

    pub fn new(problem: HighsProblem) -> Result<Self> {
        let mut model = problem.try_into_inner().map_err(|_| failure("load the model"))?;
        model.set_option("threads", 1);
        model.set_option("mip_rel_gap", 0.0);
        Ok(Self {
            raw: model.as_mut_ptr(),
            iteration_limit: i64::MAX,
            has_new_limits: false,
            _owner: Box::new(model),
        })
    }

    /// An empty LP, set up for many warm re-solves with tight tolerances.
    pub fn incremental() -> Result<Self> {
        let mut lp = Self::new(good_lp::highs(good_lp::variables!().maximise(0)))?;
        // Primal simplex, unscaled. On these flow problems the dual needs three times the pivots.
        lp.set_int(c"simplex_strategy", PRIMAL_SIMPLEX)?;
        // Exact steepest-edge weights would have to be worked out afresh for each basis that is restored.
        lp.set_int(c"simplex_dual_edge_weight_strategy", DEVEX)?;
        lp.set_int(c"simplex_scale_strategy", 0)?;
        lp.switch_off(c"presolve")?;
        lp.set_tolerances(Self::TIGHTEST)?;
        Ok(lp)
    }

    /// Leaves a MIP to cuts and branching.
    pub fn skip_heuristics(&mut self) -> Result<()> {
        self.set_real(c"mip_heuristic_effort", 0.0)?;
        let switches = [
            c"mip_detect_symmetry",
            c"mip_heuristic_run_feasibility_jump",
            c"mip_heuristic_run_rens",
            c"mip_heuristic_run_rins",
            c"mip_heuristic_run_root_reduced_cost",
        ];
        switches.into_iter().try_for_each(|option| self.switch_off(option))
    }

    fn switch_off(&mut self, option: &CStr) -> Result<()> {
        self.set_text(option, c"off")
    }

    fn set_text(&mut self, option: &CStr, value: &CStr) -> Result<()> {
        // SAFETY: see the module.
        check("set an option", unsafe {
            sys::Highs_setStringOptionValue(self.raw, option.as_ptr(), value.as_ptr())
        })
    }

    pub fn set_tolerances(&mut self, tolerance: f64) -> Result<()> {
        self.set_real(c"primal_feasibility_tolerance", tolerance)?;
        self.set_real(c"dual_feasibility_tolerance", tolerance)
    }

    fn forget_solution(&mut self) -> Result<()> {
        // SAFETY: see the module.
        check("start afresh", unsafe { sys::Highs_clearSolver(self.raw) })
    }

    /// Lets presolve and sub-MIPs, which poll no callback, see the deadline too. HiGHS adds its time
    /// up over runs, so this has to come before the model's first run.
    pub fn limit_time(&mut self, deadline: &Deadline) -> Result<()> {
        // The margin makes sure that our own clock has run out when HiGHS stops.
        let seconds = deadline.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64() + 0.01);
        self.set_real(c"time_limit", seconds)
    }

    fn set_real(&mut self, option: &CStr, value: f64) -> Result<()> {
        // SAFETY: see the module.
        check("set an option", unsafe {
            sys::Highs_setDoubleOptionValue(self.raw, option.as_ptr(), value)
        })
    }

    pub fn set_int(&mut self, option: &CStr, value: HighsInt) -> Result<()> {
        // SAFETY: see the module.
        check("set an option", unsafe {
            sys::Highs_setIntOptionValue(self.raw, option.as_ptr(), value)
        })
    }

    pub fn column_count(&self) -> usize {
        // SAFETY: see the module.
        unsafe { sys::Highs_getNumCol(self.raw) as usize }
    }

    pub fn row_count(&self) -> usize {
        // SAFETY: see the module.
        unsafe { sys::Highs_getNumRow(self.raw) as usize }
    }

    /// Adds a row without entries for each of the upper `limits`.
    pub fn add_empty_rows(&mut self, limits: &[f64]) -> Result<()> {
        let (count, lower) = (limits.len() as HighsInt, vec![f64::NEG_INFINITY; limits.len()]);
        // SAFETY: see the module. Without entries, HiGHS reads none of the null arrays.
        check("add rows", unsafe {
            sys::Highs_addRows(
                self.raw,
                count,
                lower.as_ptr(),
                limits.as_ptr(),
                0,
                null(),
                null(),
                null(),
            )
        })
    }

    /// Adds a row without limits that sums `columns`, and returns its index.
    pub fn add_row_of_ones(&mut self, columns: &[usize]) -> Result<usize> {
        let index: Vec<_> = columns.iter().map(|&column| column as HighsInt).collect();
        let (count, ones, free) = (index.len() as HighsInt, vec![1.0; index.len()], f64::INFINITY);
        // SAFETY: see the module.
        check("add a row", unsafe {
            sys::Highs_addRow(self.raw, -free, free, count, index.as_ptr(), ones.as_ptr())
        })?;
        Ok(self.row_count() - 1)
    }

    pub fn add_columns(&mut self, columns: &[LpColumn]) -> Result<()> {
        let (mut starts, mut index, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for column in columns {
            starts.push(index.len() as HighsInt);
            index.extend(column.entries.iter().map(|&(row, _)| row as HighsInt));
            values.extend(column.entries.iter().map(|&(_, value)| value));
        }
        let costs: Vec<_> = columns.iter().map(|column| column.objective).collect();
        let [lower, upper] = [0.0, f64::INFINITY].map(|limit| vec![limit; columns.len()]);
        // SAFETY: see the module.
        check("add columns", unsafe {
            sys::Highs_addCols(
                self.raw,
                columns.len() as HighsInt,
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                index.len() as HighsInt,
                starts.as_ptr(),
                index.as_ptr(),
                values.as_ptr(),
            )
        })
    }

    /// Deletes the columns at the ascending `indices`. The others keep their order.
    pub fn delete_columns(&mut self, indices: &[usize]) -> Result<()> {
        let set: Vec<_> = indices.iter().map(|&index| index as HighsInt).collect();
        // SAFETY: see the module.
        check("delete columns", unsafe {
            sys::Highs_deleteColsBySet(self.raw, set.len() as HighsInt, set.as_ptr())
        })
    }

    pub fn limit_column(&mut self, column: usize, Span { from, to }: Span) -> Result<()> {
        self.has_new_limits = true;
        // SAFETY: see the module.
        check("bound a column", unsafe {
            sys::Highs_changeColBounds(self.raw, column as HighsInt, from, to)
        })
    }

    pub fn limit_row(&mut self, row: usize, Span { from, to }: Span) -> Result<()> {
        self.has_new_limits = true;
        // SAFETY: see the module.
        check("bound a row", unsafe {
            sys::Highs_changeRowBounds(self.raw, row as HighsInt, from, to)
        })
    }

    /// Solves, warm if it can and cold if that fails.
    pub fn run(&mut self, deadline: &Deadline, on_event: &dyn Fn(Event)) -> Verdict {
        let listener = Listener {
            deadline,
            iteration_limit: self.iteration_limit,
            polls: Cell::new(0),
            on_event,
        };
        // SAFETY: `listener` outlives the runs, and the callback is removed before it is dropped.
        unsafe {
            let data = (&raw const listener).cast_mut().cast();
            sys::Highs_setCallback(self.raw, Some(callback), data);
            for kind in [SIMPLEX_INTERRUPT, IPM_INTERRUPT, MIP_IMPROVING_SOLUTION, MIP_INTERRUPT] {
                sys::Highs_startCallback(self.raw, kind);
            }
            sys::Highs_run(self.raw);
            if self.verdict() == Verdict::Unknown {
                sys::Highs_clearSolver(self.raw);
                sys::Highs_run(self.raw);
            }
            sys::Highs_setCallback(self.raw, None, null_mut());
        }
        self.verdict()
    }

    /// Solves an incremental LP that has a solution.
    pub fn solve(&mut self, deadline: &Deadline) -> Outcome<LpSolution> {
        self.value(deadline).map(|_| self.solution())
    }

    /// [`Highs::solve`] for the objective alone.
    pub fn value(&mut self, deadline: &Deadline) -> Outcome<f64> {
        let mut verdict = if std::mem::take(&mut self.has_new_limits) {
            self.run_dual(deadline)?
        } else {
            self.run(deadline, &|_| ())
        };
        if matches!(verdict, Verdict::Infeasible | Verdict::Unknown) {
            // From nothing, the dual method is slower, but copes with limits of very different sizes.
            self.forget_solution()?;
            verdict = self.run_dual(deadline)?;
        }
        deadline.check()?;
        if verdict != Verdict::Optimal {
            return Err(failure("solve an LP").into());
        }
        Ok(self.objective())
    }

    fn objective(&self) -> f64 {
        // SAFETY: see the module.
        unsafe { sys::Highs_getObjectiveValue(self.raw) }
    }

    fn run_dual(&mut self, deadline: &Deadline) -> Result<Verdict> {
        self.set_int(c"simplex_strategy", DUAL_SIMPLEX)?;
        let verdict = self.run(deadline, &|_| ());
        self.set_int(c"simplex_strategy", PRIMAL_SIMPLEX)?;
        Ok(verdict)
    }

    fn verdict(&self) -> Verdict {
        // SAFETY: see the module.
        match unsafe { sys::Highs_getModelStatus(self.raw) } {
            sys::MODEL_STATUS_OPTIMAL | sys::MODEL_STATUS_MODEL_EMPTY => Verdict::Optimal,
            sys::MODEL_STATUS_INFEASIBLE => Verdict::Infeasible,
            sys::MODEL_STATUS_REACHED_INTERRUPT
            | sys::MODEL_STATUS_REACHED_TIME_LIMIT
            | sys::MODEL_STATUS_REACHED_ITERATION_LIMIT
            | sys::MODEL_STATUS_REACHED_SOLUTION_LIMIT => Verdict::Stopped,
            _ => Verdict::Unknown,
        }
    }

    pub fn solution(&self) -> LpSolution {
        let (mut values, mut duals) = (vec![0.0; self.column_count()], vec![0.0; self.row_count()]);
        // SAFETY: see the module. HiGHS skips the null outputs.
        unsafe {
            let (values, duals) = (values.as_mut_ptr(), duals.as_mut_ptr());
            sys::Highs_getSolution(self.raw, values, null_mut(), null_mut(), duals);
        }
        LpSolution { values, duals }
    }

    /// The bound that the last MIP run proved.
    pub fn mip_bound(&self) -> f64 {
        let mut bound = f64::INFINITY;
        // SAFETY: see the module.
        let status = unsafe {
            sys::Highs_getDoubleInfoValue(self.raw, c"mip_dual_bound".as_ptr(), &raw mut bound)
        };
        if status == sys::STATUS_OK { bound } else { f64::INFINITY }
    }

    /// Writes the model, under the given names, in the format that the path's extension implies.
    pub fn write(&mut self, columns: &[String], rows: &[String], path: &Path) -> Result<()> {
        let text = |text: &[u8]| CString::new(text).map_err(|_| failure("take a name"));
        for (names, pass) in
            [(columns, sys::Highs_passColName as NameFn), (rows, sys::Highs_passRowName)]
        {
            for (index, name) in (0..).zip(names) {
                // SAFETY: see the module. HiGHS checks the index and copies the name.
                check("take a name", unsafe {
                    pass(self.raw, index, text(name.as_bytes())?.as_ptr())
                })?;
            }
        }
        let path = text(path.as_os_str().as_encoded_bytes())?;
        // SAFETY: see the module.
        check("write the model", unsafe { sys::Highs_writeModel(self.raw, path.as_ptr()) })
    }
}

type NameFn = unsafe extern "C" fn(*const c_void, HighsInt, *const c_char) -> HighsInt;

unsafe extern "C" fn callback(
    kind: c_int,
    _message: *const c_char,
    news: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: `listener` is the one that `Highs::run` keeps alive, and HiGHS keeps the other
    // pointers, with the solution that `news` points to, valid for the call.
    unsafe {
        let (listener, Some(news)) = (&*listener.cast::<Listener>(), news.as_ref()) else { return };
        if kind == MIP_IMPROVING_SOLUTION && !news.mip_solution.is_null() {
            let values =
                std::slice::from_raw_parts(news.mip_solution, news.mip_solution_size as usize);
            (listener.on_event)(Event::Solution(values.to_vec()));
        } else if kind == MIP_INTERRUPT {
            (listener.on_event)(Event::Bound(news.mip_dual_bound));
        }
        if let Some(reply) = reply.as_mut() {
            listener.polls.update(|polls| polls + i64::from(kind == MIP_INTERRUPT));
            let work = news.mip_total_lp_iterations + ITERATIONS_PER_POLL * listener.polls.get();
            let is_spent = kind == MIP_INTERRUPT && work > listener.iteration_limit;
            let stop =
                is_spent || (kind != MIP_IMPROVING_SOLUTION && listener.deadline.check().is_err());
            reply.user_interrupt = stop.into();
        }
    }
}

pub(crate) fn failure(action: &str) -> Error {
    Error::Solver(action.into())
}

fn check(action: &str, status: HighsInt) -> Result<()> {
    if status == sys::STATUS_ERROR { Err(failure(action)) } else { Ok(()) }
}

#[cfg(test)]
mod tests;
