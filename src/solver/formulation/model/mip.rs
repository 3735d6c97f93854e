//! Runs a model on a worker thread.
//!
//! HiGHS does not poll for interrupts in presolve or in sub-MIPs, so an answer that is due does not
//! wait for that thread to wind down.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::{Model, Sense};
use crate::error::Result;
use crate::run::{Deadline, Outcome, spawn_worker};
use crate::solver::engine::Bounds;
use crate::solver::highs::{EXACT_SLOTS, Event, Highs, LpSolution, Origin, Verdict, failure};
use crate::solver::plan::Plan;

/// What a worker tells the thread that waits for it.
enum Message<T> {
    Event(Event),
    Done(Outcome<T>),
}

/// Runs `work` on the model, and passes its events on.
fn run_on_worker<T: Send + 'static>(
    model: Model,
    deadline: &Deadline,
    work: impl FnOnce(Highs, &Deadline, &dyn Fn(Event)) -> Outcome<T> + Send + 'static,
    mut on_event: impl FnMut(Event),
) -> Outcome<T> {
    let ((sender, messages), own_deadline) = (mpsc::channel(), deadline.clone());
    spawn_worker(move || {
        let send = |message| drop(sender.send(message));
        let load_and_work = || {
            let mut highs = model.load(Sense::Maximise)?;
            highs.limit_time(&own_deadline)?;
            work(highs, &own_deadline, &|event| send(Message::Event(event)))
        };
        send(Message::Done(load_and_work()));
    });
    loop {
        match messages.recv_timeout(Duration::from_millis(5)) {
            Ok(Message::Event(event)) => on_event(event),
            Ok(Message::Done(outcome)) => return deadline.check().and(outcome),
            Err(RecvTimeoutError::Timeout) => deadline.check()?,
            Err(RecvTimeoutError::Disconnected) => return Err(failure("finish").into()),
        }
    }
}

type Search = Box<dyn FnOnce(Highs, &Deadline, &dyn Fn(Event)) -> Outcome + Send>;

/// A search for a whole objective value above a known one.
pub(crate) struct Mip {
    model: Model,
    search: Search,
    deadline: Deadline,
    known: f64,
}

impl Mip {
    /// Passes on each better solution, and each bound, which is never below the known value.
    pub fn finish(self, mut on_event: impl FnMut(Event)) -> Outcome {
        run_on_worker(self.model, &self.deadline, self.search, |event| match event {
            // The margin is above HiGHS's tolerances, so rounding down never cuts off a solution.
            Event::Bound(bound) if bound >= -0.5 => {
                on_event(Event::Bound((bound + 1e-4).floor().max(self.known)));
            }
            Event::Bound(_) => {}
            solution @ Event::Solution(_) => on_event(solution),
        })
    }
}

impl Model {
    /// Solves a model without integer variables.
    pub fn solve_lp(self, deadline: &Deadline) -> Outcome<LpSolution> {
        let work = |mut highs: Highs, deadline: &Deadline, _: &dyn Fn(Event)| {
            highs.set_tolerances(Highs::TIGHTEST)?;
            Ok((highs.run(deadline, &|_| ()) == Verdict::Optimal).then(|| highs.solution()))
        };
        Ok(run_on_worker(self, deadline, work, |_| ())?.ok_or_else(|| failure("solve an LP"))?)
    }

    /// Solves a MIP that is the bounds' problem, or a relaxation of it, for a lifetime above `known`.
    pub fn close(
        self,
        bounds: &mut Bounds,
        deadline: &Deadline,
        known: f64,
        decode: impl Fn(&[f64]) -> Plan,
    ) -> Outcome {
        self.beat(known, deadline).finish(|event| match event {
            Event::Solution(values) => bounds.offer_plan(decode(&values)),
            Event::Bound(bound) => bounds.trust(bound),
        })
    }

    /// A search with HiGHS's own settings for a value above `known`.
    pub fn beat(self, known: f64, deadline: &Deadline) -> Mip {
        self.search(known, deadline, |_| Ok(()))
    }

    /// A search of about so many simplex `iterations` that expects `value` to be out of reach, and so spends no
    /// time on heuristics.
    pub fn refute(self, value: f64, iterations: usize, deadline: &Deadline) -> Mip {
        self.search(value - 1.0, deadline, move |highs| {
            highs.iteration_limit = iterations.try_into().unwrap_or(i64::MAX);
            highs.skip_heuristics()
        })
    }

    fn search(
        mut self,
        known: f64,
        deadline: &Deadline,
        set_up: impl FnOnce(&mut Highs) -> Result<()> + Send + 'static,
    ) -> Mip {
        let (is_empty, is_restricted) = (self.column_names.is_empty(), known > 0.0);
        if is_restricted && !is_empty {
            self.row("better".into(), self.objective.clone().geq(known + 1.0));
        }
        let work = move |mut highs: Highs, deadline: &Deadline, report: &dyn Fn(Event)| {
            let origin = if known > EXACT_SLOTS && !is_empty {
                highs.centre(known, deadline)?
            } else {
                Some(Origin::default())
            };
            let Some(origin) = origin else {
                report(Event::Bound(known));
                return Ok(());
            };
            let restore = |event| match event {
                Event::Solution(mut values) => {
                    origin.restore(&mut values);
                    report(Event::Solution(values));
                }
                Event::Bound(bound) => report(Event::Bound(bound + origin.objective)),
            };
            set_up(&mut highs)?;
            let verdict = highs.run(deadline, &restore);
            // What HiGHS concludes once it has been stopped is no proof.
            deadline.check()?;
            match verdict {
                _ if is_empty => report(Event::Bound(known)),
                Verdict::Optimal => {
                    restore(Event::Solution(highs.solution().values));
                    restore(Event::Bound(highs.mip_bound()));
                }
                Verdict::Stopped => restore(Event::Bound(highs.mip_bound())),
                Verdict::Infeasible if is_restricted => report(Event::Bound(known)),
                Verdict::Infeasible | Verdict::Unknown => return Err(failure("solve a MIP").into()),
            }
            Ok(())
        };
        Mip { model: self, search: Box::new(work), deadline: deadline.clone(), known }
    }
}
