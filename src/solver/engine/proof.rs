//! The reason for a bound, as the solver records it, and as a certificate (`models/certificate.md`).

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::sync::Arc;

use itertools::Itertools;

use super::Bounds;
use super::limits::{Limits, Variable};
use crate::network::{Belt, Network, PerSector, PerSensor, SectorIx, ViewIx};
use crate::problem::{self, Certificate, Price, Proof, SearchTree, TimeModel, ViewPrices};
use crate::solver::model::Step;

/// Prices on the views, at which no shift costs less than `cheapest`, but for those that a branch caps.
#[derive(Clone)]
pub(super) struct Duals {
    pub prices: PerSector<Price>,
    pub cheapest: Price,
    pub steps: Vec<Step>,
}

impl Duals {
    /// What the bounds' prices on barriers say of whole shifts.
    pub fn of(bounds: &Bounds) -> Self {
        let cheapest = Price::ONE.times(bounds.barriers());
        Self {
            prices: bounds.network.spread(bounds.prices()),
            cheapest,
            steps: vec![Step::Tolls(Vec::new())],
        }
    }

    /// The price of each sensor's dearest view.
    pub fn of_sensors(&self, network: &Network) -> PerSensor<Price> {
        let dearest = |sensor| network.sectors_of(sensor).map(|sector| self.prices[sector]).max();
        network.sensors().map(|sensor| dearest(sensor).unwrap_or_default()).collect()
    }

    /// What they prove where no branch limits anything.
    pub fn bound(&self, network: &Network, model: TimeModel) -> f64 {
        let batteries = network.battery.iter().copied().zip(self.of_sensors(network));
        Price::bound(batteries, self.cheapest, model)
    }

    /// The prices in a currency where the cheapest shift costs `unit`, rounded up.
    fn rounded_to(&self, unit: u64) -> Self {
        let rounded = |price: &Price| {
            let scaled = (u128::from(price.0) * u128::from(unit)).div_ceil(self.cheapest.0.into());
            Price(scaled as u64)
        };
        let prices = self.prices.iter().map(rounded).collect();
        Self { prices, cheapest: Price(unit), steps: Vec::new() }
    }
}

/// A node of a tree. It names views, and so holds on every network that has them.
pub(super) enum Node {
    View { view: ViewIx, at_most: u64 },
    Shift { views: Vec<ViewIx>, at_most: u64 },
    Leaf { cheapest: Price, prices: Vec<(ViewIx, Price)>, steps: Vec<Step> },
}

impl Node {
    pub fn split(variable: &Variable, at_most: f64, network: &Network) -> Self {
        let at_most = at_most as u64;
        match variable {
            Variable::Share(view) => Self::View { view: network.view[*view], at_most },
            Variable::Shift(shift) => {
                let views = network.views_on(shift).map(|sector| network.view[sector]).collect();
                Self::Shift { views, at_most }
            }
        }
    }

    /// The leaf of `duals` that rule out `target` within the `limits`, in the fewest digits that do.
    pub fn leaf(duals: &Duals, limits: &Limits, target: f64, barriers: usize) -> Self {
        // The steps for several barriers hold only at the very prices.
        let can_round = barriers == 1 && duals.cheapest > Price::ZERO;
        let units = (0..15).map(|digits| 10_u64.pow(digits)).filter(|_| can_round);
        let short = units.map(|unit| duals.rounded_to(unit)).find(|it| limits.rule_out(target, it));
        Self::exact_leaf(short.as_ref().unwrap_or(duals), limits.network)
    }

    fn exact_leaf(Duals { prices, cheapest, steps }: &Duals, network: &Network) -> Self {
        let views = network.sensors().flat_map(|sensor| network.views_of(sensor));
        let priced = views.filter(|&view| prices[view] > Price::ZERO);
        Self::Leaf {
            cheapest: *cheapest,
            prices: priced.map(|view| (network.view[view], prices[view])).collect(),
            steps: steps.clone(),
        }
    }

    /// About how many values it takes in a file.
    pub fn size(&self) -> usize {
        5 + match self {
            Self::View { .. } => 0,
            Self::Shift { views, .. } => 3 * views.len(),
            Self::Leaf { prices, steps, .. } => {
                let of_step = |step: &Step| match step {
                    Step::Faces(_) | Step::Allot(_) => 4,
                    Step::Lacks(views) => 2 + 3 * views.len(),
                    Step::Tolls(tolls) => 2 + tolls.len(),
                };
                prices.len() + steps.iter().map(of_step).sum::<usize>()
            }
        }
    }
}

/// A proof that shifts of so many `barriers` last at most `bound`.
#[derive(Clone)]
pub(super) struct ProofTree {
    pub bound: f64,
    pub barriers: usize,
    /// A view of each sensor of the component that it is about, if it is not about all.
    pub sensors: Option<Arc<[ViewIx]>>,
    pub nodes: Arc<[Node]>,
}

impl ProofTree {
    /// The tree that is a single leaf.
    pub fn of_duals(duals: &Duals, barriers: usize, network: &Network) -> Self {
        let bound = duals.bound(network, network.model);
        let leaf = Node::exact_leaf(duals, network);
        Self { bound, barriers, sensors: None, nodes: Arc::new([leaf]) }
    }

    /// The best proof of a component, for use beside those of the others.
    pub fn of_component(bounds: &Bounds) -> Self {
        let network = bounds.network;
        let of_prices = || Self::of_duals(&Duals::of(bounds), 1, network);
        let sensors = Some(network.sensors().map(|sensor| network.any_view(sensor)).collect());
        Self { sensors, ..bounds.trees().first().cloned().unwrap_or_else(of_prices) }
    }

    /// The most that the durations of all barriers can add up to.
    pub fn barrier_time(&self) -> f64 {
        self.bound * self.barriers as f64
    }

    fn named(&self, belt: &Belt) -> SearchTree {
        let on = |view: ViewIx| belt.activation(view.first_piece());
        let all = |views: &[ViewIx]| views.iter().copied().map(on).collect();
        let step = |step: &Step| match step {
            Step::Faces(view) => problem::Step::Faces(on(*view)),
            Step::Allot(view) => problem::Step::Allot(on(*view).id),
            Step::Lacks(views) => problem::Step::Lacks(all(views)),
            Step::Tolls(tolls) => {
                problem::Step::Tolls(tolls.iter().map(|&(it, toll)| (on(it).id, toll.0)).collect())
            }
        };
        let node = |node: &Node| match *node {
            Node::View { view, at_most } => problem::Node::View { view: on(view), at_most },
            Node::Shift { ref views, at_most } => {
                problem::Node::Shift { views: all(views), at_most }
            }
            Node::Leaf { cheapest, ref prices, ref steps } => problem::Node::Leaf(problem::Leaf {
                cheapest: cheapest.0,
                prices: by_sensor(prices, belt),
                steps: steps.iter().filter(|_| self.barriers > 1).map(step).collect(),
            }),
        };
        SearchTree {
            bound: self.bound,
            barriers: NonZeroU32::new(self.barriers as u32).unwrap_or(NonZeroU32::MIN),
            sensors: self.sensors.as_ref().map(|own| own.iter().map(|&it| on(it).id).collect()),
            nodes: self.nodes.iter().map(node).collect(),
        }
    }
}

/// The prices of views, which list each sensor's together, by id.
fn by_sensor(prices: &[(ViewIx, Price)], belt: &Belt) -> BTreeMap<String, ViewPrices> {
    let owner = |view: ViewIx| belt.network.owner[view.first_piece()];
    let of_sensor = |own: &[(ViewIx, Price)]| {
        let sensor = owner(own[0].0);
        let price = |view: SectorIx| {
            own.iter().find(|(it, _)| it.first_piece() == view).map_or(0, |(_, price)| price.0)
        };
        let each = belt.network.views_of(sensor).map(price).collect_vec();
        let prices = each.iter().all_equal_value().ok().copied().map(ViewPrices::Alike);
        (belt.sensors[sensor].id.clone(), prices.unwrap_or(ViewPrices::Each(each)))
    };
    prices.chunk_by(|a, b| owner(a.0) == owner(b.0)).map(of_sensor).collect()
}

impl Bounds<'_> {
    /// The bounds' proofs, which must be those of the network of `belt`.
    pub fn certificate(&self, belt: &Belt) -> Certificate {
        let model = self.network.model;
        let listed = belt.sensors.iter().zip(self.prices()).filter(|(_, it)| **it > Price::ZERO);
        let prices = listed.map(|(sensor, price)| (sensor.id.clone(), price.to_f64())).collect();
        let is_searched =
            !self.trees().is_empty() || !model.meets(self.upper_bound(), self.price_bound());
        Certificate {
            proof: if is_searched { Proof::Search } else { Proof::Prices },
            search_bound: is_searched.then(|| model.time(self.upper_bound())),
            tree_bound: self.trees().first().map(|_| model.time(self.certified_bound())),
            trees: self.trees().iter().map(|tree| tree.named(belt)).collect(),
            ..Certificate::of_prices(prices, model.time(self.price_bound()))
        }
    }
}
