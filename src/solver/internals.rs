//! Single stages, for this crate's own tests and benchmarks. No part of this is a promise.

use super::engine::Bounds;
use super::exact;
use super::paths::{Arcs, Flow, MaxFlow, Pricer};
use super::solve::{Algorithm, solve_by};
use super::stages::Solver;
use super::tuning::stages::TREE_BOOST;
pub use crate::cores::without_vectors;
use crate::error::Result;
pub use crate::network::ListedGraph;
use crate::network::{Belt, SectorIx};
use crate::problem::{Certificate, Instance, Price, Schedule, Solution};
use crate::run::{Context, Deadline, Outcome, Settings};
use crate::verify::confirm_bound;

const UNLIMITED: &str = "nothing stops the stage";

/// An instance's overlap graph, built on one thread.
#[derive(Debug)]
pub struct Workbench<'a>(Belt<'a>);

impl<'a> Workbench<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let settings = Settings { threads: std::num::NonZeroUsize::MIN, ..Settings::default() };
        Self(Belt::new(instance, &Context::new(&settings)).expect(UNLIMITED))
    }

    /// The Flow-Network as `(from, to, capacity)`. Vertex 0 is the source and 1 the sink.
    pub fn flow_network(&self) -> Vec<(u32, u32, u64)> {
        const INFINITE: u64 = 1 << 40;
        let network = &self.0.network;
        let (inner, outer) =
            (|sector: SectorIx| 2 + 2 * sector.raw(), |sector: SectorIx| 3 + 2 * sector.raw());
        let mut arcs: Vec<_> =
            network.left.iter().map(|sector| (0, inner(sector), INFINITE)).collect();
        for sector in network.sectors() {
            arcs.push((
                inner(sector),
                outer(sector),
                network.battery[network.owner[sector]] as u64,
            ));
            arcs.extend(
                network.neighbours(sector).map(|other| (outer(sector), inner(other), INFINITE)),
            );
        }
        arcs.extend(network.right.iter().map(|sector| (outer(sector), 1, INFINITE)));
        arcs
    }

    pub fn max_flow(&self, method: MaxFlow) -> f64 {
        let network = &self.0.network;
        let mut flow = Flow::new(network, network.spread(&network.battery), Arcs::Both);
        flow.maximise(method, &Deadline::default()).expect(UNLIMITED);
        flow.value()
    }

    /// The maximum flow as the exact method finds it, and the lifetime of the chains that it splits into.
    pub fn scaled_flow(&self) -> (f64, f64) {
        let (network, deadline) = (&self.0.network, Deadline::default());
        let mut flow = Flow::new(network, network.spread(&network.battery), Arcs::Both);
        flow.fill(&deadline).expect(UNLIMITED);
        (flow.value(), flow.into_plan(&deadline).expect(UNLIMITED).lifetime())
    }

    /// The cost of the cheapest barrier at the prices of a solution's certificate.
    pub fn cheapest_barrier(&self, solution: &Solution) -> f64 {
        let Belt { network, sensors, .. } = &self.0;
        let price = |id| solution.certificate.as_ref()?.prices.get(id).copied();
        let prices = sensors
            .iter()
            .map(|sensor| Price::from_f64(price(&sensor.id).unwrap_or(0.0)))
            .collect();
        let cheapest = Pricer::new(network).cheapest(
            &network.spread(&prices),
            Price::INFINITE,
            &Deadline::default(),
        );
        cheapest.expect(UNLIMITED).cost.to_f64()
    }
}

/// `settings` whose time runs out after so many `looks` at the clock, however fast the machine is.
pub fn stopping_after(looks: u64, settings: &Settings) -> Settings {
    Settings { looks: Some(looks), ..settings.clone() }
}

/// `settings` under which the named `stages` do nothing.
pub fn without(stages: &[&str], settings: &Settings) -> Settings {
    Settings { skipped: stages.iter().map(|&stage| stage.into()).collect(), ..settings.clone() }
}

/// A stage of the exact method that an earlier one would forestall on a small instance.
#[derive(Clone, Copy, Debug)]
pub enum Forced {
    /// An exact solution in a window of a balanced estimate.
    Window,
    Pump,
    /// The pump on what rounding the exact LP down leaves.
    Remainder,
    /// The exact LP from the estimate's arcs.
    Lp,
    Bottleneck,
    Tree,
}

/// Solves with nothing but `stage` and what that needs. The result is verified like any other.
pub fn solve_with(stage: Forced, instance: &Instance, settings: &Settings) -> Result<Solution> {
    let method = |_: &Belt, bounds: &mut Bounds, context: &Context| force(stage, bounds, context);
    solve_by(instance, Algorithm::ILP, Some(&method), settings)
}

/// Runs `ilp`, or only one `stage` of it, on a graph whose sensors are those of `instance`. Their
/// geometry does not count.
pub fn solve_graph(
    graph: &ListedGraph,
    instance: &Instance,
    stage: Option<Forced>,
    settings: &Settings,
) -> Result<(Schedule, Certificate)> {
    let (context, barriers) = (Context::new(settings), settings.coverage.barrier_count());
    let belt = Belt::of_listed(instance, graph, settings.time_model);
    let mut bounds = Bounds::for_barriers(barriers, &belt.network);
    match stage {
        Some(stage) => force(stage, &mut bounds, &context)?,
        None => exact::colgen(&mut bounds, &context)?,
    }
    Ok((belt.schedule(bounds.plan()), bounds.certificate(&belt)))
}

/// The bound that the verifier finds in a certificate for such a graph.
pub fn confirm_on_graph(
    graph: &ListedGraph,
    instance: &Instance,
    certificate: &Certificate,
    settings: &Settings,
) -> Result<f64> {
    let belt = Belt::of_listed(instance, graph, settings.time_model);
    Ok(confirm_bound(&belt, certificate, settings.coverage.barrier_count(), &Deadline::default())?)
}

fn force(stage: Forced, bounds: &mut Bounds, context: &Context) -> Outcome {
    let stages = |solver: &mut Solver| {
        if matches!(stage, Forced::Window | Forced::Pump | Forced::Lp) {
            solver.estimate_finely()?;
        }
        if !matches!(stage, Forced::Window | Forced::Pump) {
            solver.lp()?;
        }
        match stage {
            Forced::Window => {
                solver.balance()?;
                solver.round()?;
                solver.shrink_windows();
                solver.window(&|part, _| exact::colgen(part, context)).map(drop)
            }
            Forced::Pump => solver.pump(3),
            Forced::Remainder => solver.remainder(1.0, &|rest| rest.pump(3)),
            Forced::Lp => solver.round(),
            Forced::Bottleneck => (0..3).try_for_each(|_| solver.bottleneck(1000)),
            Forced::Tree if solver.bounds.has_few_slots() => solver.tree(usize::MAX),
            Forced::Tree => solver.tree(TREE_BOOST),
        }
    };
    exact::run_stages(bounds, context, &stages)
}
