//! A MIP that asks whether the scarce sensors alone allow the bound (`models/integer-search.md`).
//!
//! A real integer gap comes from a few scarce sensors, while the many spare ones only make the model
//! large. So the spare ones merge into hubs that never run out. HiGHS brings all its cuts to what is
//! left, and the result bounds the whole.

use good_lp::{Expression, variable};
use itertools::Itertools;

use crate::limits;
use crate::network::{Chain, Network, PerSector, SectorIx, SectorSet, SensorIx};
use crate::problem::Price;
use crate::run::{Context, Deadline, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::formulation::{Column, Mip, Model, Names, NetworkCopy, Paths};
use crate::solver::highs::Event;
use crate::solver::paths::{Arcs, Dijkstra, Distances, Flow, MinimalBarriers, Repeats};
use crate::solver::plan::{Plan, Route};
use crate::solver::tuning::stages::{MIP_ARCS, MIP_BARRIERS, MIP_ITERATIONS};

/// Which sensors the MIP keeps apart.
#[derive(Clone, Copy, Default)]
pub(crate) enum Bottleneck {
    #[default]
    PricedSensors,
    /// For when the hubs have let too much through.
    AllSensors,
}

/// The MIP for one bound.
pub(crate) struct Attempt {
    goal: f64,
    /// The scarce sensors and the hubs.
    core: Network,
    /// The sectors that each of the core's stands for.
    members: PerSector<Vec<SectorIx>>,
    columns: Columns,
    mip: Mip,
}

/// What the whole-number variables of the MIP stand for.
enum Columns {
    Barriers(Vec<Chain>),
    SectorUses(PerSector<Column>),
}

impl Bottleneck {
    /// States the MIP, unless it is too large for `effort` or the bound falls without it.
    pub fn attempt(
        self,
        bounds: &mut Bounds,
        effort: usize,
        context: &Context,
    ) -> Outcome<Option<Attempt>> {
        let (network, deadline) = (bounds.network, &context.deadline);
        let (prices, limit) = (piece_prices(bounds), dearest_useful_barrier(bounds));
        // A hub would not know which barrier enters it, nor on which sheet that leaves it.
        let has_hubs = bounds.problem.is_flow();
        let (core, members) = if has_hubs {
            let distances = Distances::new(network, &prices, Repeats::Allow);
            let useful = network.set_of(network.sectors().filter(|&s| distances.via(s) <= limit));
            self.contract(bounds, useful, deadline)?
        } else {
            (network.clone(), network.sectors().map(|sector| vec![sector]).collect())
        };

        let least = |group: &Vec<_>| group.iter().map(|&s| prices[s]).min().unwrap_or_default();
        let prices: PerSector<_> = members.iter().map(least).collect();
        let stated = match cheap_shifts(&core, bounds.barriers(), &prices, limit, effort, deadline)?
        {
            Some(paths) if paths.refute_goal(bounds, context)? => None,
            Some(paths) => Some((paths.model(Names::NUMBERED), Columns::Barriers(paths.barriers))),
            // A flow pays for each piece of a view.
            None if has_hubs && !core.has_pieces() => {
                over_arcs(&core, &prices, limit, effort, deadline)?
            }
            None => None,
        };
        let Some((mut model, columns)) = stated else { return Ok(None) };
        model.row(String::new(), model.objective.clone().leq(bounds.goal()));

        context.count("bottleneck_mips", 1);
        let mip = model.refute(bounds.goal(), effort.saturating_mul(MIP_ITERATIONS), deadline);
        Ok(Some(Attempt { goal: bounds.goal(), core, members, columns, mip }))
    }

    /// The network of the `useful` sectors with the spare ones merged, and what each of its sectors
    /// stands for.
    fn contract(
        self,
        bounds: &Bounds,
        mut useful: SectorSet,
        deadline: &Deadline,
    ) -> Outcome<(Network, PerSector<Vec<SectorIx>>)> {
        let network = bounds.network;
        let is_scarce =
            |&s: &SensorIx| matches!(self, Self::AllSensors) || bounds.prices()[s] > Price::ZERO;
        let mut sensors = Vec::new();
        for sensor in network.sensors().filter(is_scarce) {
            let own = network.sectors_of(sensor).filter(|&s| useful.contains(s)).collect_vec();
            own.iter().for_each(|&sector| useful.remove(sector));
            sensors.push((network.battery[sensor], own.into_iter().map(|s| vec![s]).collect()));
        }
        let hubs = network.sectors().map(|sector| network.flood(sector, &mut useful, false));
        sensors.extend(hubs.filter(|hub| !hub.is_empty()).map(|hub| (bounds.goal(), vec![hub])));
        let core = network.contract(&sensors, deadline)?;
        Ok((core, sensors.into_iter().flat_map(|(_, groups)| groups).collect()))
    }
}

impl Attempt {
    /// Waits for the MIP. Either it lowers the bound, or it runs out of iterations, or it returns chains
    /// that last as long as the bound, though they may overdraw the spare sensors.
    pub fn finish(self, bounds: &mut Bounds, context: &Context) -> Outcome<Option<Plan>> {
        let Self { goal, core, members, columns, mip } = self;
        let mut solution = None;
        mip.finish(|event| match event {
            Event::Solution(values) => solution = Some(values),
            // The MIP is capped at the goal, so only a bound below that says anything.
            Event::Bound(bound) if bound < goal => bounds.trust(bound),
            Event::Bound(_) => {}
        })?;
        let Some(values) = solution else { return Ok(None) };
        let routes = match columns {
            Columns::Barriers(barriers) => {
                let route = |(chain, amount): (_, f64)| Route { chain, amount: amount.round() };
                barriers
                    .into_iter()
                    .zip(values)
                    .map(route)
                    .filter(|route| route.amount > 0.0)
                    .collect()
            }
            Columns::SectorUses(uses) => {
                let shares = uses.iter().map(|used| values[used.index].round()).collect();
                let mut flow = Flow::new(&core, shares, Arcs::Both);
                flow.fill(&context.deadline)?;
                flow.into_plan(&context.deadline)?.routes
            }
        };

        let network = bounds.network;
        if !bounds.problem.is_flow() {
            return Ok(Some(Plan { routes }));
        }
        let mut dijkstra = Dijkstra::new(network);
        let expand = |Route { chain, amount }| {
            dijkstra.open =
                network.set_of(chain.into_iter().flat_map(|group| members[group].iter().copied()));
            let chain = dijkstra.search(
                network.left.iter(),
                |s| network.right.contains(s),
                |_| Price(1),
                Repeats::Allow,
            )?;
            Some(Route { chain, amount })
        };
        Ok(Some(routes.into_iter().filter_map(expand).collect()))
    }
}

/// The shifts of barriers that cost at most `limit`, if they are few enough to list. Unlike a flow, their
/// packing knows that no barrier uses a sensor twice, and HiGHS finds its cuts more easily.
fn cheap_shifts<'a>(
    core: &'a Network,
    barriers: usize,
    prices: &PerSector<Price>,
    limit: Price,
    effort: usize,
    deadline: &Deadline,
) -> Outcome<Option<Paths<'a>>> {
    let most = effort.saturating_mul(MIP_BARRIERS).min(limits::BARRIERS);
    let search =
        MinimalBarriers { network: core, prices, limit, effort: most * Paths::EFFORT_PER_BARRIER };
    let listed = Paths::list(core, &search, most, deadline)?;
    listed.map_or(Ok(None), |listed| listed.in_groups(barriers, most, deadline))
}

/// A real flow with a whole use of each sector, on the arcs of the chains that cost at most `limit`.
fn over_arcs(
    core: &Network,
    prices: &PerSector<Price>,
    limit: Price,
    effort: usize,
    deadline: &Deadline,
) -> Outcome<Option<(Model, Columns)>> {
    let distances = Distances::new(core, prices, Repeats::Allow);
    let most = effort.saturating_mul(MIP_ARCS).min(limits::VARIABLES);
    let useful = NetworkCopy::arcs(core).filter(|&arc| distances.via_arc(arc) <= limit);
    let arcs = useful.take(most + 1).collect_vec();
    if arcs.len() > most {
        return Ok(None);
    }
    let (mut model, names, real) = (Model::default(), Names::NUMBERED, variable().min(0));
    let copy = NetworkCopy::new(&mut model, core, arcs.into_iter(), (names, ""), &real, deadline)?;
    model.objective += &copy.value;
    let whole_use = |inflows: &Vec<_>| {
        let used = model.column(String::new(), variable().integer().min(0));
        model.row(String::new(), inflows.iter().sum::<Expression>().eq(used.variable));
        used
    };
    let uses: PerSector<_> = copy.inflows.iter().map(whole_use).collect();
    let of_sensor = |sensor| core.sectors_of(sensor).map(|s| uses[s].variable).collect();
    model.battery_rows(&core.battery, core.sensors().map(of_sensor).collect(), names);
    Ok(Some((model, Columns::SectorUses(uses))))
}

/// Prices for a search that pays for each piece, at which no barrier costs more than it really does.
fn piece_prices(bounds: &Bounds) -> PerSector<Price> {
    let network = bounds.network;
    let price = |it| {
        if network.is_in_pieces(it) { Price::ZERO } else { bounds.prices()[network.owner[it]] }
    };
    network.sectors().map(price).collect()
}

/// Every barrier costs at least one, and all together at most what the batteries are worth. That
/// caps the cost of each barrier in a schedule that lasts as long as the goal.
fn dearest_useful_barrier(bounds: &Bounds) -> Price {
    let batteries = bounds.network.battery.iter().map(|battery| battery.min(bounds.goal()));
    let worth = Price::worth(batteries.zip(bounds.prices().iter().copied()));
    let others = (bounds.goal() as u128 * bounds.barriers() as u128 - 1) * u128::from(Price::ONE.0);
    u64::try_from(worth.saturating_sub(others)).map_or(Price::INFINITE, Price)
}
