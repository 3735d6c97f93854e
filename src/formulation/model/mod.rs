//! One-shot models: stated with `good_lp`, then solved or exported.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use good_lp::{
    Constraint, Expression, ProblemVariables, SolverModel, Variable, VariableDefinition,
};

mod export;

pub use self::export::ModelFormat;
pub(crate) use self::export::Sense;
use super::names::Names;
use crate::highs::{Event, Highs, Verdict, failure};
use crate::network::{Bracket, PerSensor, Plan, SensorIx};
use crate::run::{Deadline, Step, spawn_worker};
use crate::{Error, Result, limits};

/// A variable, and where its value stands in a solution.
#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub variable: Variable,
    pub index: usize,
}

/// A maximisation model with a name on every variable and row.
#[derive(Default)]
pub(crate) struct Model {
    variables: ProblemVariables,
    pub(crate) objective: Expression,
    constraints: Vec<Constraint>,
    column_names: Vec<String>,
    row_names: Vec<String>,
}

/// What a worker thread tells the thread that waits for it.
enum Message<T> {
    Event(Event),
    Done(Result<T>),
}

impl Model {
    pub(crate) fn check_size(name: &str, variables: f64) -> Result<()> {
        if variables <= limits::VARIABLES as f64 {
            return Ok(());
        }
        Err(Error::TooLarge(format!(
            "the {name} model would have {variables} variables and the limit is {}; \
             use `opt ilp --method colgen`",
            limits::VARIABLES
        )))
    }

    pub(crate) fn column(&mut self, name: String, definition: VariableDefinition) -> Column {
        self.column_names.push(name);
        Column { variable: self.variables.add(definition), index: self.column_names.len() - 1 }
    }

    pub(crate) fn row(&mut self, name: String, constraint: Constraint) {
        self.row_names.push(name);
        self.constraints.push(constraint);
    }

    /// Adds a row for each sensor that has uses, and returns those sensors.
    pub(crate) fn battery_rows(
        &mut self,
        battery: &PerSensor<f64>,
        uses: PerSensor<Vec<Variable>>,
        names: Names,
    ) -> Vec<SensorIx> {
        let wanted = uses.into_iter_enumerated().filter(|(_, uses)| !uses.is_empty());
        wanted
            .map(|(sensor, uses)| {
                let total: Expression = uses.into_iter().sum();
                self.row(format!("battery_{}", names.sensor(sensor)), total.leq(battery[sensor]));
                sensor
            })
            .collect()
    }

    fn load(self, sense: Sense) -> Result<Highs> {
        let problem = match sense {
            Sense::Maximise => self.variables.maximise(self.objective),
            Sense::Minimise => self.variables.minimise(-self.objective),
        };
        Highs::new(problem.using(good_lp::highs).with_all(self.constraints))
    }

    /// Solves a model without integer variables, and returns its values and duals.
    pub(crate) fn solve_lp(self, deadline: &Deadline) -> Step<(Vec<f64>, Vec<f64>)> {
        let work = |mut highs: Highs, deadline: &Deadline, _: &dyn Fn(Event)| {
            highs.tighten_tolerances()?;
            Ok((highs.run(deadline, &|_| ()) == Verdict::Optimal).then(|| highs.solution()))
        };
        let solution = self.on_worker(deadline, work, |_| ())?;
        deadline.check()?;
        Ok(solution.ok_or_else(|| failure("solve an LP"))?)
    }

    /// Looks for a whole objective value above `known`, within `nodes` nodes if given. Passes on
    /// each better solution, and each bound, which is never below `known`.
    pub(crate) fn solve_mip(
        mut self,
        known: f64,
        nodes: Option<i32>,
        deadline: &Deadline,
        mut on_event: impl FnMut(Event),
    ) -> Step {
        if self.column_names.is_empty() {
            on_event(Event::Bound(known));
            return Ok(());
        }
        let is_restricted = known > 0.0;
        if is_restricted {
            self.row("better".into(), self.objective.clone().geq(known + 1.0));
        }
        let work = move |mut highs: Highs, deadline: &Deadline, report: &dyn Fn(Event)| {
            highs.set_int(c"mip_max_nodes", nodes.unwrap_or(i32::MAX))?;
            match highs.run(deadline, report) {
                Verdict::Optimal => {
                    report(Event::Solution(highs.solution().0));
                    report(Event::Bound(highs.mip_bound()));
                }
                Verdict::Stopped => report(Event::Bound(highs.mip_bound())),
                Verdict::Infeasible if is_restricted => report(Event::Bound(known)),
                Verdict::Infeasible | Verdict::Unknown => return Err(failure("solve a MIP")),
            }
            Ok(())
        };
        self.on_worker(deadline, work, |event| match event {
            // The margin is above HiGHS's tolerances, so rounding down never cuts off a solution.
            Event::Bound(bound) if bound >= -0.5 => {
                on_event(Event::Bound((bound + 1e-4).floor().max(known)));
            }
            Event::Bound(_) => {}
            solution @ Event::Solution(_) => on_event(solution),
        })?;
        deadline.check()
    }

    /// Solves a MIP that is the bracket's problem, or a relaxation of it, for a lifetime above `known`.
    pub(crate) fn close(
        self,
        bracket: &mut Bracket,
        deadline: &Deadline,
        known: f64,
        decode: impl Fn(&[f64]) -> Plan,
    ) -> Step {
        self.solve_mip(known, None, deadline, |event| match event {
            Event::Solution(values) => bracket.offer_plan(decode(&values)),
            Event::Bound(bound) => bracket.offer_bound(bound),
        })
    }

    /// Runs `work` on a thread of its own. HiGHS does not poll for interrupts in presolve or in
    /// sub-MIPs, so the answer does not wait for that thread to wind down.
    fn on_worker<T: Send + 'static>(
        self,
        deadline: &Deadline,
        work: impl FnOnce(Highs, &Deadline, &dyn Fn(Event)) -> Result<T> + Send + 'static,
        mut on_event: impl FnMut(Event),
    ) -> Step<T> {
        let (sender, receiver) = mpsc::channel();
        let worker_deadline = deadline.clone();
        spawn_worker(move || {
            let send = |message| drop(sender.send(message));
            let report = |event| send(Message::Event(event));
            send(Message::Done(self.load(Sense::Maximise).and_then(|mut highs| {
                highs.limit_time(&worker_deadline)?;
                work(highs, &worker_deadline, &report)
            })));
        });
        loop {
            match receiver.recv_timeout(Duration::from_millis(50)) {
                Ok(Message::Event(event)) => on_event(event),
                Ok(Message::Done(result)) => return Ok(result?),
                Err(RecvTimeoutError::Timeout) => deadline.check()?,
                Err(RecvTimeoutError::Disconnected) => return Err(failure("finish").into()),
            }
        }
    }
}
