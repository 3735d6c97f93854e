//! The arc-flow relaxation (`models/arc-flow.md`), and the network copy that it shares with the
//! compact model.

use good_lp::{Expression, Variable, VariableDefinition, variable};

use super::model::{Column, Model};
use super::names::Names;
use crate::error::{Error, Result};
use crate::network::{Network, PerSector, SectorIx};
use crate::run::{Context, Deadline, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::paths::{Arc, Arcs, Flow, salvage};
use crate::solver::plan::{Plan, Route};

/// A flow variable for every arc of the Flow-Network, with flow conserved at every sector.
pub(crate) struct NetworkCopy {
    /// `None` is the source or the sink.
    arcs: Vec<(Option<SectorIx>, Option<SectorIx>, Column)>,
    /// The variables of the arcs into each sector.
    pub inflows: PerSector<Vec<Variable>>,
    /// The flow out of the source.
    pub value: Expression,
}

impl NetworkCopy {
    /// The arcs that a minimal barrier can use: none enters a sector at the left side, and none
    /// leaves one at the right, but for those of the source and the sink.
    pub fn arcs(network: &Network) -> impl Iterator<Item = Arc> {
        let inner =
            network.sectors().filter(|&from| !network.right.contains(from)).flat_map(move |from| {
                let targets = network.neighbours(from).filter(|&to| !network.left.contains(to));
                targets.map(move |to| (Some(from), Some(to)))
            });
        (network.left.iter().map(|to| (None, Some(to))))
            .chain(inner)
            .chain(network.right.iter().map(|from| (Some(from), None)))
    }

    /// A flow would drain a camera once for each piece of its view, and so miss some schedules.
    pub fn check_whole_views(model: &str, network: &Network) -> Result<()> {
        if network.has_pieces() {
            return Err(Error::input(format_args!(
                "the region cuts a view in two, which the {model} model cannot state; use \
                 `opt ilp --method colgen`, or export `--model paths`"
            )));
        }
        Ok(())
    }

    /// Adds a copy of `arcs` to `model`, with `suffix` on its names.
    pub fn new(
        model: &mut Model,
        network: &Network,
        arcs: impl Iterator<Item = Arc>,
        (names, suffix): (Names, &str),
        definition: &VariableDefinition,
        deadline: &Deadline,
    ) -> Outcome<Self> {
        let name: PerSector<_> = network.sectors().map(|s| names.sector(network, s)).collect();
        let (mut inflows, mut outflows) = (network.per_sector(vec![]), network.per_sector(vec![]));
        let (mut columns, mut value) = (Vec::new(), Expression::default());
        for (turn, (from, to)) in arcs.enumerate() {
            deadline.check_sometimes(turn)?;
            let (tail, head) =
                (from.map_or("left", |s| &name[s]), to.map_or("right", |s| &name[s]));
            let column = model.column(format!("flow{suffix}_{tail}_{head}"), definition.clone());
            match from {
                Some(from) => outflows[from].push(column.variable),
                None => value += column.variable,
            }
            if let Some(to) = to {
                inflows[to].push(column.variable);
            }
            columns.push((from, to, column));
        }
        for sector in network.sectors().filter(|&s| inflows[s].len() + outflows[s].len() > 0) {
            let [inflow, outflow] =
                [&inflows, &outflows].map(|arcs| arcs[sector].iter().sum::<Expression>());
            model.row(format!("balance{suffix}_{}", name[sector]), inflow.eq(outflow));
        }
        Ok(Self { arcs: columns, inflows, value })
    }

    /// The paths of this copy's flow in a solution.
    pub fn routes(&self, network: &Network, values: &[f64]) -> Vec<Route> {
        let mut flow = Flow::new(network, network.per_sector(0.0), Arcs::Both);
        for &(from, to, column) in self.arcs.iter().filter(|arc| values[arc.2.index] > 1e-7) {
            flow.add(from, to, values[column.index]);
        }
        flow.into_routes()
    }
}

/// Flows on the arcs, with one row per battery. Its paths may use a sensor twice, so it only bounds
/// the lifetime.
pub(crate) struct ArcFlow {
    pub model: Model,
    copy: NetworkCopy,
}

impl ArcFlow {
    pub fn new(network: &Network, names: Names, deadline: &Deadline) -> Outcome<Self> {
        NetworkCopy::check_whole_views("arc-flow", network)?;
        Model::check_size("arc-flow", NetworkCopy::arcs(network).count() as f64)?;
        let mut model = Model::default();
        let flow = if network.model.is_integer() { variable().integer() } else { variable() };
        let copy = NetworkCopy::new(
            &mut model,
            network,
            NetworkCopy::arcs(network),
            (names, ""),
            &flow.min(0),
            deadline,
        )?;
        model.objective += &copy.value;
        let uses =
            |sensor| network.sectors_of(sensor).flat_map(|s| copy.inflows[s].clone()).collect();
        model.battery_rows(&network.battery, network.sensors().map(uses).collect(), names);
        Ok(Self { model, copy })
    }

    /// Offers the model's bound, and those of its paths that are barriers.
    pub fn solve(bounds: &mut Bounds, context: &Context) -> Outcome {
        let (network, deadline) = (bounds.network, &context.deadline);
        let Self { model, copy } = Self::new(network, Names::NUMBERED, deadline)?;
        let decode =
            |values: &[f64]| -> Plan { salvage(network, copy.routes(network, values), deadline).0 };
        context.timed("mip", || model.close(bounds, deadline, 0.0, decode))
    }
}
