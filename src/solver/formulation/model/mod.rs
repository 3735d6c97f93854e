//! One-shot models: stated with `good_lp`, then solved or exported.

use good_lp::{
    Constraint, Expression, ProblemVariables, SolverModel, Variable, VariableDefinition,
};

mod export;
mod mip;

pub use self::export::ModelFormat;
pub(crate) use self::export::Sense;
pub(crate) use self::mip::Mip;
use super::names::Names;
use crate::error::{Error, Result};
use crate::limits;
use crate::network::{PerSensor, SensorIx};
use crate::solver::highs::Highs;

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
    pub objective: Expression,
    constraints: Vec<Constraint>,
    column_names: Vec<String>,
    row_names: Vec<String>,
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
}
