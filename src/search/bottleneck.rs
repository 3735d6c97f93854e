//! A MIP that asks whether the scarce sensors alone allow the bound (`models/integer-search.md`).
//!
//! A real integer gap comes from a few scarce sensors, while the many spare ones only make the model
//! large. So the spare ones merge into hubs that never run out. HiGHS brings all its cuts to what is
//! left, and the result bounds the whole.

use good_lp::{Expression, variable};
use itertools::Itertools;

use crate::formulation::{Column, Mip, Model, Names, NetworkCopy};
use crate::highs::Event;
use crate::network::{
    Arcs, Bracket, Distances, Flow, MaxFlow, Network, PerSector, Plan, Repeats, Route, SectorIx,
    SectorSet, SensorIx, Sweep,
};
use crate::problem::Price;
use crate::run::{Context, Deadline, Step};
use crate::tuning::stages::{MIP_ARCS, MIP_NODES};

/// Which sensors the MIP keeps apart.
#[derive(Clone, Copy, Default)]
pub(crate) enum Bottleneck {
    #[default]
    PricedSensors,
    /// For when the hubs have let too much through.
    AllSensors,
}

/// The MIP for one bound, which may be running on another core.
pub(crate) struct Attempt {
    /// The scarce sensors and the hubs.
    core: Network,
    /// The sectors that each of the core's stands for.
    members: PerSector<Vec<SectorIx>>,
    uses: PerSector<Column>,
    mip: Mip,
}

impl Bottleneck {
    /// States the MIP, unless it is too large for `effort`.
    pub fn attempt(
        self,
        bracket: &Bracket,
        effort: usize,
        context: &Context,
    ) -> Step<Option<Attempt>> {
        let (network, deadline) = (bracket.network, &context.deadline);
        let (prices, limit) = (network.spread(bracket.prices()), dearest_useful_barrier(bracket));
        let distances = Distances::new(network, &prices, Repeats::Allow);
        let useful = network.set_of(network.sectors().filter(|&s| distances.via(s) <= limit));

        let (core, members) = self.contract(bracket, useful, deadline)?;

        let least = |group: &Vec<_>| group.iter().map(|&s| prices[s]).min().unwrap_or_default();
        let distances = Distances::new(&core, &members.iter().map(least).collect(), Repeats::Allow);
        let arcs =
            NetworkCopy::arcs(&core).filter(|&arc| distances.via_arc(arc) <= limit).collect_vec();
        if arcs.len() > effort.saturating_mul(MIP_ARCS) {
            return Ok(None);
        }

        let (mut model, names) = (Model::default(), Names::NUMBERED);
        let copy = NetworkCopy::new(
            &mut model,
            &core,
            arcs.into_iter(),
            (names, ""),
            &variable().min(0),
            deadline,
        )?;
        model.objective += &copy.value;
        let whole_use = |inflows: &Vec<_>| {
            let used = model.column(String::new(), variable().integer().min(0));
            model.row(String::new(), inflows.iter().sum::<Expression>().eq(used.variable));
            used
        };
        let uses: PerSector<_> = copy.inflows.iter().map(whole_use).collect();
        let of_sensor = |sensor| core.sectors_of(sensor).map(|s| uses[s].variable).collect();
        model.battery_rows(&core.battery, core.sensors().map(of_sensor).collect(), names);
        model.row(String::new(), copy.value.leq(bracket.bound()));

        let mut mip = model.refute(bracket.bound(), effort.saturating_mul(MIP_NODES), deadline);
        if context.settings.threads.get() > 1 {
            mip.start();
        }
        Ok(Some(Attempt { core, members, uses, mip }))
    }

    /// The network of the `useful` sectors with the spare ones merged, and what each of its sectors
    /// stands for.
    fn contract(
        self,
        bracket: &Bracket,
        mut useful: SectorSet,
        deadline: &Deadline,
    ) -> Step<(Network, PerSector<Vec<SectorIx>>)> {
        let network = bracket.network;
        let is_scarce =
            |&s: &SensorIx| matches!(self, Self::AllSensors) || bracket.prices()[s] > Price::ZERO;
        let mut sensors = Vec::new();
        for sensor in network.sensors().filter(is_scarce) {
            let own = network.sectors_of(sensor).filter(|&s| useful.contains(s)).collect_vec();
            own.iter().for_each(|&sector| useful.remove(sector));
            sensors.push((network.battery[sensor], own.into_iter().map(|s| vec![s]).collect()));
        }
        let hubs = network.sectors().map(|sector| network.flood(sector, &mut useful, false));
        sensors.extend(hubs.filter(|hub| !hub.is_empty()).map(|hub| (bracket.bound(), vec![hub])));
        let core = network.contract(&sensors, deadline)?;
        Ok((core, sensors.into_iter().flat_map(|(_, groups)| groups).collect()))
    }
}

impl Attempt {
    /// Waits for the MIP. Either it lowers the bound, or it runs out of nodes, or it returns chains
    /// that last as long as the bound, though they may overdraw the spare sensors.
    pub fn finish(self, bracket: &mut Bracket, context: &Context) -> Step<Option<Plan>> {
        let Self { core, members, uses, mip } = self;
        context.count("bottleneck_mips", 1);
        let mut shares = None;
        mip.finish(|event| match event {
            Event::Solution(values) => {
                shares = Some(uses.iter().map(|u| values[u.index].round()).collect())
            }
            Event::Bound(bound) => bracket.offer_bound(bound),
        })?;
        let Some(shares) = shares else { return Ok(None) };
        let mut flow = Flow::new(&core, shares, Arcs::Both);
        flow.maximise(MaxFlow::Dinitz, &context.deadline)?;

        let network = bracket.network;
        let mut sweep = Sweep::new(network);
        let expand = |Route { chain, amount }| {
            sweep.open =
                network.set_of(chain.into_iter().flat_map(|group| members[group].iter().copied()));
            let chain = sweep.search(
                network.left.iter(),
                |s| network.right.contains(s),
                |_| Price(1),
                Repeats::Allow,
            )?;
            Some(Route { chain, amount })
        };
        Ok(Some(flow.into_routes().into_iter().filter_map(expand).collect()))
    }
}

/// Every barrier costs at least one, and all together at most what the batteries are worth. That
/// caps the cost of each barrier in a schedule that lasts as long as the bound.
fn dearest_useful_barrier(bracket: &Bracket) -> Price {
    let stock = bracket.network.battery.iter().zip(bracket.prices());
    let worth: u128 = stock.map(|(&slots, price)| slots as u128 * u128::from(price.0)).sum();
    let others = (bracket.bound() - 1.0) as u128 * u128::from(Price::ONE.0);
    u64::try_from(worth.saturating_sub(others)).map_or(Price::INFINITE, Price)
}
