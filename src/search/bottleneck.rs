//! The integer optimum of the bottleneck alone (`models/integer-search.md`).
//!
//! A real integer gap comes from a few scarce sensors, while the many spare ones make the barriers
//! too numerous to list. So the spare ones merge into hubs that never run out. What is left has few
//! barriers, HiGHS packs them with all its cuts, and the result bounds the whole.

use itertools::Itertools;

use crate::formulation::{Names, Paths};
use crate::highs::Event;
use crate::limits;
use crate::network::{
    Bracket, MinimalBarriers, PerSector, PerSensor, Plan, Repeats, Route, SectorSet, Side, Sweep,
};
use crate::problem::Price;
use crate::run::{Context, Step};

/// Bounds the bracket by packing the barriers over the `scarce` sensors, if `effort` allows. If that
/// beats the bracket's schedule, returns it as real barriers, which may overdraw the other sensors.
pub(crate) fn pack(
    bracket: &mut Bracket,
    scarce: &PerSensor<bool>,
    effort: usize,
    context: &Context,
) -> Step<Option<Plan>> {
    let (network, deadline) = (bracket.network, &context.deadline);
    let prices = network.spread(bracket.prices());
    let limit = dearest_useful_barrier(bracket);
    let mut useful = useful_sectors(bracket, &prices, limit);

    let mut sensors = Vec::new();
    for sensor in network.sensors().filter(|&sensor| scarce[sensor]) {
        let own = network.sectors_of(sensor).filter(|&s| useful.contains(s)).collect_vec();
        own.iter().for_each(|&sector| useful.remove(sector));
        sensors
            .push((network.battery[sensor], own.into_iter().map(|sector| vec![sector]).collect()));
    }
    let hubs = network.sectors().map(|sector| network.flood(sector, &mut useful, false));
    sensors.extend(hubs.filter(|hub| !hub.is_empty()).map(|hub| (bracket.bound(), vec![hub])));
    let core = network.contract(&sensors, deadline)?;
    let members: PerSector<_> = sensors.into_iter().flat_map(|(_, groups)| groups).collect();
    let least =
        |group: &Vec<_>| group.iter().map(|&sector| prices[sector]).min().unwrap_or_default();

    let prices = &members.iter().map(least).collect();
    let most = (1000 * effort).min(limits::BARRIERS);
    let (nodes, effort) = (i32::try_from(50 * effort).ok(), most * Paths::EFFORT_PER_BARRIER);
    let search = MinimalBarriers { network: &core, prices, limit, effort };
    let Some(paths) = Paths::list(&core, &search, most, deadline)? else { return Ok(None) };

    context.count("bottleneck_mips", 1);
    let mut best = Plan::default();
    paths.model(Names::NUMBERED).solve_mip(
        bracket.lifetime(),
        nodes,
        deadline,
        |event| match event {
            Event::Solution(values) => best = paths.plan(&values, 1.0).fitted(&core),
            Event::Bound(bound) => bracket.offer_bound(bound),
        },
    )?;

    let mut sweep = Sweep::new(network);
    let expand = |route: &Route| {
        sweep.open =
            network.set_of(route.chain.iter().flat_map(|&group| members[group].iter().copied()));
        Some(Route { chain: sweep.barrier(|_| Price(1))?, amount: route.amount })
    };
    Ok((best.lifetime() > bracket.lifetime())
        .then(|| best.routes.iter().filter_map(expand).collect()))
}

/// Every barrier costs at least one, and all together at most what the batteries are worth. That
/// caps the cost of each barrier in a schedule that is a slot longer than ours.
fn dearest_useful_barrier(bracket: &Bracket) -> Price {
    let stock = bracket.network.battery.iter().zip(bracket.prices());
    let worth: u128 = stock.map(|(&slots, price)| slots as u128 * u128::from(price.0)).sum();
    let others = bracket.lifetime() as u128 * u128::from(Price::ONE.0);
    u64::try_from(worth.saturating_sub(others)).map_or(Price::INFINITE, Price)
}

/// The sectors on some chain from side to side that costs at most `limit`.
fn useful_sectors(bracket: &Bracket, prices: &PerSector<Price>, limit: Price) -> SectorSet {
    let network = bracket.network;
    let [forward, backward] = [Side::Left, Side::Right].map(|side| {
        let mut sweep = Sweep::new(network);
        sweep.cover(side, |sector| prices[sector], Repeats::Allow);
        sweep
    });
    network.set_of(
        network.sectors().filter(|&s| forward.cost(s) + backward.cost(s) <= limit + prices[s]),
    )
}
