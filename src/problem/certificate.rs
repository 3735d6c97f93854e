//! The evidence for an upper bound, as data (`models/certificate.md`).

use std::collections::BTreeMap;
use std::num::NonZeroU32;

use serde::{Deserialize, Serialize};

use super::{Activation, PanRange};

/// Sensor prices under which every barrier costs at least 1, so that no schedule outlasts the sum
/// of price times battery, and the search that has proved a tighter bound, if one has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// What the result's `upper_bound` rests on.
    pub proof: Proof,
    /// The bound that the prices prove by themselves.
    pub price_bound: f64,
    /// The tighter bound that a search then proved, if `proof` is [`Proof::Search`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub search_bound: Option<f64>,
    /// The bound that `trees` prove. Where `search_bound` is lower still, the rest cannot be rechecked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tree_bound: Option<f64>,
    /// The price of each sensor, by id. A sensor that is not listed is free.
    pub prices: BTreeMap<String, f64>,
    /// With panning: by id, the pieces of a camera's range. The prices hold even if a camera sees
    /// from all the headings of one piece at once. A range that is not listed is one piece.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub cells: BTreeMap<String, Vec<PanRange>>,
    /// The search, for the verifier to replay: one tree, or one for each independent set of sensors.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub trees: Vec<SearchTree>,
}

impl Certificate {
    /// A certificate of prices alone.
    pub(crate) fn of_prices(prices: BTreeMap<String, f64>, price_bound: f64) -> Self {
        let (search_bound, tree_bound, cells, trees) = Default::default();
        Self { proof: Proof::Prices, price_bound, search_bound, tree_bound, prices, cells, trees }
    }

    /// The tightest bound that it states.
    pub(crate) fn bound(&self) -> f64 {
        self.search_bound.unwrap_or(self.price_bound)
    }

    /// The tightest bound for which it gives the verifier all the evidence.
    pub fn recheckable_bound(&self) -> f64 {
        self.tree_bound.unwrap_or(self.price_bound)
    }
}

/// The last step of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Proof {
    /// The prices prove the bound.
    Prices,
    /// A search tightened what the prices prove. The verifier rechecks as much of it as
    /// [`Certificate::trees`] holds.
    Search,
}

/// A case analysis that rules out every schedule longer than a bound. `models/certificate.md`
/// describes it as it stands in a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SearchTree {
    /// In the time model's units: how long shifts of `barriers` barriers can last.
    pub(crate) bound: f64,
    pub(crate) barriers: NonZeroU32,
    /// The sensors that the tree is about, if not all. No other sensor overlaps one of them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) sensors: Option<Vec<String>>,
    /// Each split is followed by all of its lower case, and then by all of its upper one.
    pub(crate) nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Node {
    /// A split: the view is on for at most so many slots, or for more.
    View {
        #[serde(flatten)]
        view: Activation,
        at_most: u64,
    },
    /// A split: the views are on together for at most so many slots, or for more.
    Shift {
        views: Vec<Activation>,
        at_most: u64,
    },
    Leaf(Leaf),
}

/// Prices at which the batteries cannot pay for a longer schedule, within the splits above.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Leaf {
    /// No shift costs less, but for those that a split limits.
    pub cheapest: u64,
    pub prices: BTreeMap<String, ViewPrices>,
    /// With several barriers: why no shift is cheaper. Each split is followed by all its cases in turn.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step>,
}

/// A step in the proof that no shift of several barriers costs less than a leaf says.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Step {
    /// A split: the view is off, or else all the other views of its sensor are.
    Faces(Activation),
    /// A split: only the first barrier may use this sensor, or only the second, and so on.
    Allot(String),
    /// A split on a shift that is capped: any other lacks its first view, or its second, and so on.
    Lacks(Vec<Activation>),
    /// Closes a case, with a multiplier on the rule that no two barriers share each of these sensors.
    Tolls(BTreeMap<String, u64>),
}

/// What each view of one sensor costs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "a whole number that is not negative, or a list of those")]
pub(crate) enum ViewPrices {
    Alike(u64),
    /// By orientation. Those past the end are free.
    Each(Vec<u64>),
}

impl ViewPrices {
    pub fn of(&self, orientation: usize) -> u64 {
        match self {
            Self::Alike(price) => *price,
            Self::Each(prices) => prices.get(orientation).copied().unwrap_or(0),
        }
    }
}
