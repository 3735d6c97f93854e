//! The LP that takes K barriers, in fractions, at the least cost and with each sensor in at most one.
//!
//! Its duals are *tolls* on the sensors. A shift pays each toll at most once, so it costs at least what
//! its barriers would by themselves with the tolls, less all the tolls.

use std::collections::HashSet;

use itertools::Itertools;
use rand_pcg::Pcg64Mcg;

use super::Several;
use super::cases::Case;
use crate::geometry::Span;
use crate::network::{Chain, Network, PerSector, PerSensor, SensorIx};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};
use crate::solver::highs::{Highs, LpColumn};
use crate::solver::model::{Problem, Query};
use crate::solver::plan::Plan;

/// What a missing barrier costs, at most. All the tolls together stay below K times this.
const PENALTY: f64 = 32.0;
/// A barrier that would gain the LP less than this only ties with those that it has.
const NOISE: Price = Price(Price::ONE.0 >> 42);

/// A barrier, as one of a class of a [`Case`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Member {
    pub class: usize,
    pub barrier: Chain,
}

pub(super) enum Packed {
    /// Barriers and their fractions, which together are worthwhile.
    Cheaply(Vec<(Member, f64)>),
    /// No shift of the case costs less than `least`.
    Dearly { least: Price, tolls: PerSensor<Price> },
}

pub(super) struct Packing<'a> {
    problem: &'a Several<'a>,
    query: Query<'a>,
    deadline: &'a Deadline,
    /// A row for each sensor, and then one for each class.
    lp: Highs,
    penalty: f64,
    /// Each with whether the last case allowed it.
    columns: Vec<(Member, bool)>,
    listed: HashSet<Member>,
    rng: Pcg64Mcg,
}

impl<'a> Packing<'a> {
    /// Starts from the barriers of the query's known shifts.
    pub fn new(
        problem: &'a Several<'a>,
        query: Query<'a>,
        deadline: &'a Deadline,
    ) -> Outcome<Self> {
        let (network, mut lp) = (problem.network(), Highs::incremental()?);
        lp.add_empty_rows(&vec![1.0; network.battery.len() + problem.barriers])?;
        let penalty = PENALTY.min(Price::INFINITE.to_f64() / 2.0 / problem.barriers as f64);
        let (columns, listed, rng) = (Vec::new(), HashSet::new(), Pcg64Mcg::new(0));
        let mut packing = Self { problem, query, deadline, lp, penalty, columns, listed, rng };
        let known = query.known.routes.iter().flat_map(|route| network.barriers_in(&route.chain));
        packing.add(known.map(|it| Member { class: 0, barrier: it.into() }).unique().collect())?;
        Ok(packing)
    }

    fn network(&self) -> &'a Network {
        self.problem.network()
    }

    /// Generates barriers until the LP is worthwhile, or its tolls show that no shift is.
    pub fn solve(&mut self, case: &Case) -> Outcome<Packed> {
        self.enter(case)?;
        let (sensors, most) = (self.network().battery.len(), self.problem.barriers as f64);
        loop {
            let cost = most * self.penalty - self.lp.value(self.deadline)?;
            let solution = self.lp.solution();
            if cost < (self.query.worthwhile - NOISE).to_f64() {
                let fractions = self.columns.iter().zip(solution.values);
                let used = fractions.filter(|&(_, fraction)| fraction > Plan::WHOLE / self.penalty);
                return Ok(Packed::Cheaply(used.map(|((it, _), x)| (it.clone(), x)).collect()));
            }
            let (of_sensors, of_classes) = solution.duals.split_at(sensors);
            let toll =
                |(sensor, &dual)| if case.is_allotted(sensor) { Price::ZERO } else { money(dual) };
            let tolls: PerSensor<_> = self.network().sensors().zip(of_sensors).map(toll).collect();
            let (new, paid) = self.price(case, &tolls, of_classes)?;
            let least = paid.map(|paid| paid - tolls.iter().copied().sum());
            match least {
                Some(least) if new.is_empty() || least >= self.query.limit => {
                    return Ok(Packed::Dearly { least, tolls });
                }
                _ => self.add(new)?,
            }
        }
    }

    /// What the `tolls` prove of another case.
    pub fn least(&self, case: &Case, tolls: &PerSensor<Price>) -> Outcome<Price> {
        let (all, mut paid) = (tolls.iter().copied().sum(), Price::ZERO);
        for class in 0..case.classes() {
            let (prices, limit) = (&self.tolled(case, class, tolls), self.query.limit + all);
            let query = Query { prices, limit, effort: usize::MAX, ..self.query };
            let cost = self.problem.single.cheapest_shift(query, self.deadline)?.least;
            paid = paid + cost.times(case.size_of(class));
        }
        Ok(paid - all)
    }

    /// What each sector costs a barrier of one class.
    fn tolled(&self, case: &Case, class: usize, tolls: &PerSensor<Price>) -> PerSector<Price> {
        let network = self.network();
        let price = |it| self.query.prices[it] + tolls[network.owner[it]];
        let allowed =
            |it| if case.allows(class, it, network) { price(it) } else { Price::INFINITE };
        network.sectors().map(allowed).collect()
    }

    fn enter(&mut self, case: &Case) -> Outcome {
        let network = self.network();
        for (column, (member, was_allowed)) in self.columns.iter_mut().enumerate() {
            let is_allowed =
                member.barrier.iter().all(|&it| case.allows(member.class, it, network));
            if std::mem::replace(was_allowed, is_allowed) != is_allowed {
                let to = if is_allowed { f64::INFINITY } else { 0.0 };
                self.lp.limit_column(column, Span { from: 0.0, to })?;
            }
        }
        for class in 0..self.problem.barriers {
            let limits = Span { from: f64::NEG_INFINITY, to: case.size_of(class) as f64 };
            self.lp.limit_row(network.battery.len() + class, limits)?;
        }
        Ok(())
    }

    /// New barriers that improve the LP and, if it took the exact search, the least that all K cost.
    fn price(
        &mut self,
        case: &Case,
        tolls: &PerSensor<Price>,
        duals: &[f64],
    ) -> Outcome<(Vec<Member>, Option<Price>)> {
        let (network, single, known) = (self.network(), &self.problem.single, &Plan::default());
        let prices = (0..case.classes()).map(|class| self.tolled(case, class, tolls)).collect_vec();
        let query = |class: usize| {
            let limit = money(self.penalty - duals[class]);
            Query {
                prices: &prices[class],
                limit,
                worthwhile: limit - NOISE,
                known,
                effort: usize::MAX,
            }
        };
        let wanted = |class: usize, barrier: &Chain| {
            network.cost(barrier, &prices[class]) < query(class).worthwhile
                && !self.listed.contains(&Member { class, barrier: barrier.clone() })
        };

        let mut new = Vec::new();
        for class in 0..case.classes() {
            let found = single.cheap_shifts(query(class), &|it| wanted(class, it), &mut self.rng);
            new.extend(found.into_iter().unique().map(|barrier| Member { class, barrier }));
        }
        if !new.is_empty() {
            return Ok((new, None));
        }
        let mut paid = Price::ZERO;
        for class in 0..case.classes() {
            let quote = single.cheapest_shift(query(class), self.deadline)?;
            paid = paid + quote.least.times(case.size_of(class));
            let found = quote.shift.map(|it| single.minimal(&it)).filter(|it| wanted(class, it));
            new.extend(found.map(|barrier| Member { class, barrier }));
        }
        Ok((new, Some(paid)))
    }

    fn add(&mut self, members: Vec<Member>) -> Outcome {
        let network = self.network();
        let column = |Member { class, barrier }: &Member| {
            let sensors = network.drained_by(barrier).map(SensorIx::index);
            let entries = sensors.chain([network.battery.len() + class]).map(|row| (row, 1.0));
            let objective = self.penalty - network.cost(barrier, self.query.prices).to_f64();
            LpColumn { objective, entries: entries.collect() }
        };
        let columns = members.iter().map(column).collect_vec();
        self.lp.add_columns(&columns)?;
        self.listed.extend(members.iter().cloned());
        self.columns.extend(members.into_iter().map(|member| (member, true)));
        Ok(())
    }
}

/// A dual as a price, which may be more than one.
fn money(dual: f64) -> Price {
    Price((dual * Price::ONE.0 as f64) as u64)
}
