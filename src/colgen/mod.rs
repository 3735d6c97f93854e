//! The column-generation loop (`models/column-generation.md`).

mod master;
mod pricing;

use std::ops::ControlFlow;

use self::master::Master;
pub(crate) use self::master::{Variable, Vertex};
use self::pricing::{Harvest, Harvester};
use crate::Result;
use crate::network::{Bracket, Chain, MinimalBarriers, Network, PerSector, Pricer, SectorIx};
use crate::problem::{Price, TimeModel};
use crate::run::{Context, Step};

/// A barrier improves the master if it costs less than this. The margin is wider than HiGHS's dual
/// tolerance, or known columns would come back for ever, and narrower than the optimality gap.
const IMPROVING: Price = Price(Price::ONE.0 - (Price::ONE.0 >> 31));

/// How far pricing leans from the duals towards the centre, in turn until it finds a barrier.
const LEANS: [f64; 3] = [0.8, 0.4, 0.0];

/// Which LP the master holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The whole problem, so its prices are a certificate.
    Root,
    /// A branch of the search.
    Branch,
}

pub(crate) struct Columns<'a> {
    pub master: Master<'a>,
    network: &'a Network,
    context: &'a Context,
    harvester: Harvester<'a>,
    pricer: Pricer<'a>,
    /// Prices under which every barrier costs at least one, and the best such for the present LP.
    /// Pricing leans towards them, which damps the swings of the duals.
    centre: PerSector<Price>,
}

impl<'a> Columns<'a> {
    /// A master that starts from the bracket's barriers and prices.
    pub fn new(bracket: &Bracket<'a>, context: &'a Context) -> Result<Self> {
        let network = bracket.network;
        let mut master = Master::new(network, bracket.bound())?;
        master.add(bracket.plan().routes.iter().map(|route| network.shortcut(&route.chain)))?;
        let (harvester, pricer) = (Harvester::new(network), Pricer::new(network));
        Ok(Self {
            master,
            network,
            context,
            harvester,
            pricer,
            centre: network.spread(bracket.prices()),
        })
    }

    /// Solves the LP over all barriers. Returns `None` as soon as it cannot beat the bracket's
    /// schedule.
    pub fn solve(&mut self, bracket: &mut Bracket, scope: Scope) -> Step<Option<Vertex>> {
        let context = self.context;
        loop {
            context.count("lp_solves", 1);
            let vertex = context.timed("master", || self.master.solve(&context.deadline))?;
            let Some(vertex) = vertex else { return Ok(None) };
            bracket.offer_plan(vertex.plan.clone());
            if self.is_beaten(bracket) {
                return Ok(None);
            }
            let barriers = context.timed("pricing", || self.price(&vertex))?;
            if scope == Scope::Root {
                let price = |sensor| self.network.sectors_of(sensor).map(|s| self.centre[s]).max();
                bracket.offer_prices(
                    self.network.sensors().map(|s| price(s).unwrap_or_default()).collect(),
                );
            }
            if self.is_beaten(bracket) {
                return Ok(None);
            }
            match self.master.add(barriers)? {
                0 => return Ok(Some(vertex)),
                added => context.count("columns", added),
            }
        }
    }

    fn is_beaten(&self, bracket: &Bracket) -> bool {
        let shares = self.master.dearest_shares(&self.centre).into_iter();
        let bound = Price::bound(shares, Price::ONE, self.network.model);
        bracket.is_closed() || self.network.model.meets(bracket.lifetime(), bound)
    }

    /// The unrounded bound that `prices` prove if no barrier costs less than `cheapest`.
    fn worth(&self, prices: &PerSector<Price>, cheapest: Price) -> f64 {
        Price::bound(
            self.master.dearest_shares(prices).into_iter(),
            cheapest,
            TimeModel::Continuous,
        )
    }

    /// New barriers that improve on `vertex`. There are none only if it is optimal over all.
    fn price(&mut self, vertex: &Vertex) -> Step<Vec<Chain>> {
        let deadline = &self.context.deadline;
        let load = vertex.plan.load(self.network);
        for lean in LEANS {
            let mix = |(&centre, &dual): (&Price, &Price)| {
                Price((lean * centre.0 as f64 + (1.0 - lean) * dual.0 as f64) as u64)
            };
            let prices: PerSector<_> = self.centre.iter().zip(&vertex.prices).map(mix).collect();
            let wanted = |chain: &Chain| improves(chain, vertex) && !self.master.knows(chain);
            let Harvest { mut barriers, least } =
                self.harvester.harvest(&prices, load.clone(), lean / LEANS[0], wanted, deadline)?;

            // The exact search is worth its time only for a better bound or for the last word.
            let (best, limit) =
                (self.worth(&self.centre, Price::ONE), least.min(Price::ONE + Price::ONE));
            if self.worth(&prices, limit) < best || (barriers.is_empty() && lean == 0.0) {
                let cheapest = self.pricer.cheapest(&prices, limit, deadline)?;
                if self.worth(&prices, cheapest.cost) <= best {
                    self.centre =
                        prices.iter().map(|price| price.relative_to(cheapest.cost)).collect();
                }
                barriers.extend(cheapest.chain.filter(wanted));
                if barriers.is_empty() && lean == 0.0 && cheapest.cost < IMPROVING {
                    return self.unknown_improving(vertex);
                }
            }
            if !barriers.is_empty() {
                return Ok(barriers);
            }
        }
        Ok(Vec::new())
    }

    /// A branch that caps a barrier's duration leaves it cheap, and then it hides dearer ones from
    /// the cheapest-barrier search. This looks past it.
    fn unknown_improving(&self, vertex: &Vertex) -> Step<Vec<Chain>> {
        let (network, prices) = (self.network, &vertex.prices);
        let mut found = Vec::new();
        let search = MinimalBarriers { network, prices, limit: IMPROVING, effort: usize::MAX };
        search.visit(&self.context.deadline, |chain| {
            if self.master.knows(chain) {
                return ControlFlow::Continue(());
            }
            found.push(chain.to_vec());
            ControlFlow::Break(())
        })?;
        Ok(found)
    }
}

fn improves(chain: &[SectorIx], vertex: &Vertex) -> bool {
    chain.iter().map(|&sector| vertex.prices[sector]).sum::<Price>() < IMPROVING
}
