//! The cheapest shift of several barriers, by branch and price (`models/multiple.md`).
//!
//! Where the [packing LP](super::packing) is worthwhile but holds no shift that is, the search splits on
//! the way that a sensor faces, or failing that on the barrier that may use it.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::Several;
use super::packing::{Member, Packed, Packing};
use crate::network::{Chain, Network, PerSensor, SectorIx, SectorSet, SensorIx};
use crate::problem::Price;
use crate::run::{Deadline, Outcome};
use crate::solver::model::{Problem, Query, Quote, Step};
use crate::solver::tuning::several::COMBINATIONS;

/// Ends at the first worthwhile shift.
pub(super) fn cheapest_shift(
    problem: &Several,
    query: Query,
    deadline: &Deadline,
) -> Outcome<Quote> {
    let network = problem.network();
    let mut search = Search {
        network,
        query,
        packing: Packing::new(problem, query, deadline)?,
        cases_left: query.effort,
        blame: network.per_sensor(0.0),
    };
    let (off, holder) = (network.set_of([]), network.per_sensor(None));
    let root = Case { barriers: problem.barriers, bans: Vec::new(), off, holder, holders: 0 };
    Ok(search.solve(&root)?.0)
}

/// What the splits so far have settled. The barriers that hold a sensor come first, each in a *class*
/// of its own. The others are all alike, and form the last class.
#[derive(Clone)]
pub(super) struct Case {
    barriers: usize,
    /// The sectors that each split has switched off.
    bans: Vec<Ban>,
    off: SectorSet,
    /// The barrier that alone may use each sensor.
    holder: PerSensor<Option<usize>>,
    holders: usize,
}

#[derive(Clone)]
struct Ban {
    /// That of the split.
    depth: usize,
    sectors: Vec<SectorIx>,
}

impl Case {
    pub fn classes(&self) -> usize {
        self.barriers.min(self.holders + 1)
    }

    /// The number of barriers in a class.
    pub fn size_of(&self, class: usize) -> usize {
        if class == self.holders {
            self.barriers - class
        } else {
            usize::from(class < self.holders)
        }
    }

    pub fn is_allotted(&self, sensor: SensorIx) -> bool {
        self.holder[sensor].is_some()
    }

    pub fn allows(&self, class: usize, sector: SectorIx, network: &Network) -> bool {
        !self.off.contains(sector)
            && self.holder[network.owner[sector]].is_none_or(|it| it == class)
    }

    fn without(&self, sectors: impl Iterator<Item = SectorIx>) -> Self {
        let (mut case, ban) =
            (self.clone(), Ban { depth: self.bans.len(), sectors: sectors.collect() });
        ban.sectors.iter().for_each(|&sector| case.off.insert(sector));
        case.bans.push(ban);
        case
    }

    /// The case with only those of its bans that `is_kept`.
    fn lifted(&self, is_kept: impl Fn(usize) -> bool, network: &Network) -> Self {
        let bans = self.bans.iter().filter(|ban| is_kept(ban.depth)).cloned().collect_vec();
        let off = network.set_of(bans.iter().flat_map(|ban| &ban.sectors).copied());
        Self { bans, off, holder: self.holder.clone(), ..*self }
    }

    fn allotting(&self, sensor: SensorIx, class: usize) -> Self {
        let mut case = Self { holders: self.holders.max(class + 1), ..self.clone() };
        case.holder[sensor] = Some(class);
        case
    }
}

struct Search<'a> {
    network: &'a Network,
    query: Query<'a>,
    packing: Packing<'a>,
    cases_left: usize,
    /// How often a ban on each sensor has been needed to close a case. The obstacle is usually a few of
    /// them, and splits on the others only repeat the work.
    blame: PerSensor<f64>,
}

/// The depths of the bans that a proof needs.
type Needs = BTreeSet<usize>;

impl Search<'_> {
    fn solve(&mut self, case: &Case) -> Outcome<(Quote, Needs)> {
        let open = |shift| Ok((Quote { shift, ..Quote::default() }, Needs::new()));
        let Some(cases_left) = self.cases_left.checked_sub(1) else { return open(None) };
        self.cases_left = cases_left;
        let fractions = match self.packing.solve(case)? {
            Packed::Cheaply(fractions) => fractions,
            Packed::Dearly { least, tolls } => return self.close(case, least, &tolls),
        };
        if let shift @ Some(_) = self.shift_among(&fractions) {
            return open(shift);
        }
        let Some((split, cases)) = self.split(case, &fractions) else { return open(None) };
        // The last case keeps most of the LP's solution, and so is the likeliest to hold a shift.
        let (mut quotes, mut needs) = (Vec::new(), Needs::new());
        for narrower in cases.iter().rev() {
            let (quote, mut own) = self.solve(narrower)?;
            let is_needless = matches!(split, Step::Faces(_)) && !own.remove(&case.bans.len());
            if quote.steps.is_empty() || is_needless {
                return Ok((quote, own));
            }
            quotes.push(quote);
            needs.extend(own);
        }
        Ok((Quote::of_cases(split, quotes.into_iter().rev()), needs))
    }

    /// Lifts each ban that the `tolls` can do without, the latest first. The proof then closes the
    /// other side of that split too.
    fn close(
        &mut self,
        case: &Case,
        mut least: Price,
        tolls: &PerSensor<Price>,
    ) -> Outcome<(Quote, Needs)> {
        let mut needs: Needs = (0..case.bans.len()).collect();
        for Ban { depth, sectors } in case.bans.iter().rev() {
            let wider = case.lifted(|it| it != *depth && needs.contains(&it), self.network);
            let cost = self.packing.least(&wider, tolls)?;
            if cost >= self.query.worthwhile {
                least = cost;
                needs.remove(depth);
            } else {
                self.blame[self.network.owner[sectors[0]]] += 1.0;
            }
        }
        let tolled = tolls.iter_enumerated().filter(|(_, toll)| **toll > Price::ZERO);
        let tolls = tolled.map(|(sensor, &toll)| (self.network.any_view(sensor), toll));
        Ok((Quote { least, shift: None, steps: vec![Step::Tolls(tolls.collect())] }, needs))
    }

    /// A worthwhile shift of the LP's own barriers.
    fn shift_among(&self, fractions: &[(Member, f64)]) -> Option<Chain> {
        let Self { network, query, .. } = *self;
        let barriers = fractions.iter().map(|(member, _)| &member.barrier).unique();
        let barriers =
            barriers.sorted_by_cached_key(|it| network.cost(it, query.prices)).collect_vec();
        let wanted = fractions.iter().map(|(_, fraction)| fraction).sum::<f64>().round() as usize;
        let mut partial = vec![(0, 0, Chain::new())];
        for _ in 0..COMBINATIONS {
            let (count, next, shift) = partial.pop()?;
            if count == wanted {
                return Some(shift);
            }
            let is_apart = |barrier: &Chain| {
                network.sensors_on(barrier).all(|it| !network.sensors_on(&shift).contains(&it))
            };
            let others = (next..barriers.len()).rev().filter(|&at| is_apart(barriers[at]));
            let longer = others.map(|at| (count + 1, at + 1, [&shift[..], barriers[at]].concat()));
            partial.extend(
                longer.filter(|(.., it)| network.cost(it, query.prices) < query.worthwhile),
            );
        }
        None
    }

    /// A split that the `fractions` call for, and its cases in the order of a certificate.
    fn split(&self, case: &Case, fractions: &[(Member, f64)]) -> Option<(Step, Vec<Case>)> {
        let network = self.network;
        let (mut usage, mut users) = (network.per_sector(0.0), network.per_sensor(0));
        for (Member { barrier, .. }, fraction) in fractions {
            for view in network.views_on(barrier).map(|sector| network.first_piece(sector)) {
                usage[view] += fraction;
                users[network.owner[view]] += 1;
            }
        }
        let load = |sensor| network.views_of(sensor).map(|view| usage[view]).sum::<f64>();
        let busiest =
            |sensor| network.views_of(sensor).max_by(|&a, &b| usage[a].total_cmp(&usage[b]));
        let weight = |sensor: SensorIx| load(sensor).powi(2) * (1.0 + self.blame[sensor]);
        let doubt = |&view: &SectorIx| {
            let sensor = network.owner[view];
            (load(sensor) - usage[view]) * weight(sensor)
        };

        let views = network.sensors().filter_map(busiest).filter(|view| doubt(view) > 0.0);
        if let Some(view) = views.max_by(|a, b| doubt(a).total_cmp(&doubt(b))) {
            let others =
                network.sectors_of(network.owner[view]).filter(|&it| network.is_clash(it, view));
            let cases = vec![case.without(network.pieces_of(view)), case.without(others)];
            return Some((Step::Faces(network.view[view]), cases));
        }
        let shared = network.sensors().filter(|&it| users[it] > 1 && !case.is_allotted(it));
        let sensor = shared.max_by(|&a, &b| weight(a).total_cmp(&weight(b)))?;
        let cases = (0..case.classes()).map(|class| case.allotting(sensor, class));
        Some((Step::Allot(network.any_view(sensor)), cases.collect()))
    }
}
