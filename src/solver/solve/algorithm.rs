//! The algorithms, and their names on the command line and in reports.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::error::{Error, Result};
use crate::keyword::{of as name, parse};
use crate::problem::{Coverage, Instance, TimeModel};
use crate::solver::baseline::Mmfa;

/// A way to find a schedule.
///
/// Its text form is a name followed by any switches that differ from the default, such as `mmfa`,
/// `mmfa:edmonds-karp:forward:rounds=3` or `ilp:enumerate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's max-flow heuristic.
    Mmfa(Mmfa),
    /// A reconstruction of the paper's baseline: [`Mmfa::TMFA`] under its own name.
    Tmfa,
    /// Negotiated congestion, with a proven bound beside its schedule.
    Reroute,
    /// The integer program.
    Ilp(Method),
    /// The usual baseline: a shortest barrier until a battery is empty, again and again.
    Greedy,
}

/// How the integer program is solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Method {
    /// Column generation with a complete integer search; for any size.
    #[default]
    Colgen,
    /// List the minimal barriers and pack them; for small instances.
    Enumerate,
    /// One copy of the network per slot; for small instances in integer time.
    Compact,
    /// Whole flows on the arcs; only a relaxation, kept as a baseline, in integer time.
    ArcFlow,
}

/// What is said of an algorithm that knows nothing of hand-overs when they have to be secure.
pub(crate) const SEQUENCED: &str =
    ", cut to the longest secure sequence found among its own barriers";
/// Likewise for several barriers at once.
pub(crate) const GROUPED: &str = ", with its own barriers sorted into groups";

impl Algorithm {
    /// MMFA as published.
    pub const MMFA: Self = Self::Mmfa(Mmfa::PAPER);
    /// The default exact method.
    pub const ILP: Self = Self::Ilp(Method::Colgen);

    /// The name without switches, as in a result's `algorithm` field.
    pub fn family(self) -> &'static str {
        match self {
            Self::Mmfa(_) => "mmfa",
            Self::Tmfa => "tmfa",
            Self::Reroute => "reroute",
            Self::Ilp(_) => "ilp",
            Self::Greedy => "greedy",
        }
    }

    /// Whether the lifetime depends on the seed, so that several runs say more than one.
    pub fn is_randomised(self) -> bool {
        !matches!(self, Self::Ilp(_))
    }

    /// A phrase that says what the algorithm is, for reports.
    pub fn description(self) -> String {
        let pipeline = |mmfa @ Mmfa { max_flow, arcs, rounds, .. }| {
            let stage_3 =
                changed_normalisation(mmfa).map(|rule| format!(", normalisation: {rule}"));
            let (max_flow, arcs, stage_3) =
                (name(&max_flow), name(&arcs), stage_3.unwrap_or_default());
            format!("max flow: {max_flow}, arcs: {arcs}, rounds: {rounds}{stage_3}")
        };
        match self {
            Self::MMFA => format!("MMFA as published ({})", pipeline(Mmfa::PAPER)),
            Self::Mmfa(switches) => format!("a variant of MMFA ({})", pipeline(switches)),
            Self::Tmfa => format!("a reconstruction of TMFA ({})", pipeline(Mmfa::TMFA)),
            Self::Reroute => "negotiated-congestion rerouting".into(),
            Self::Greedy => {
                "the greedy baseline (a shortest barrier until a battery is empty)".into()
            }
            Self::Ilp(Method::ArcFlow) => "the arc-flow relaxation".into(),
            Self::Ilp(method) => format!("the exact ILP (method: {})", name(&method)),
        }
    }

    /// [`Algorithm::description`], with how the algorithm comes by what `coverage` demands.
    pub fn description_for(self, coverage: Coverage) -> String {
        match self {
            Self::ILP if coverage.secure => {
                "rerouting with secure hand-overs, under the ILP's bound".into()
            }
            Self::Reroute | Self::Ilp(_) => self.description(),
            _ if coverage.pan => self.description_for(coverage.on_presets()) + ", on presets only",
            _ if coverage.is_multiple() => self.description() + GROUPED,
            _ if coverage.secure => self.description() + SEQUENCED,
            _ => self.description(),
        }
    }

    /// Why a method that is meant to be exact can end with a gap, if no limit has stopped it.
    pub(crate) fn reason_for_a_gap(self, coverage: Coverage) -> Option<String> {
        let reason = match self {
            Self::Ilp(_) if coverage.secure => {
                "the bound also allows schedules that are not secure, and the search for secure ones \
                 is a heuristic"
            }
            Self::Ilp(Method::ArcFlow) => "the arc-flow model lets a camera face two ways at once",
            Self::Ilp(_) => "rounding errors in the LP kept the schedule from meeting the bound",
            _ => return None,
        };
        Some(format!("{reason}, so a gap remains"))
    }

    /// Refuses what the algorithm cannot do.
    pub(crate) fn check(self, model: TimeModel, coverage: Coverage) -> Result<()> {
        let refuse = |message: &str| Err(Error::input(message));
        match self {
            _ if coverage.secure && coverage.is_multiple() => {
                refuse("--secure is for one barrier at a time; drop it, or drop --barriers")
            }
            Self::Ilp(method) if method != Method::Colgen && coverage.pan => refuse(&format!(
                "the {} method knows only presets; drop --pan, or use `opt ilp --method colgen`",
                name(&method)
            )),
            Self::Ilp(method) if method != Method::Colgen && coverage != Coverage::default() => {
                refuse(&format!(
                    "the {} method knows neither --secure nor --barriers; use `opt ilp --method colgen`",
                    name(&method)
                ))
            }
            Self::Ilp(method @ (Method::Compact | Method::ArcFlow)) if !model.is_integer() => {
                Err(Error::input(format_args!(
                    "the {} method counts whole slots; drop --continuous, or use `opt ilp --method colgen`",
                    name(&method)
                )))
            }
            _ => Ok(()),
        }
    }

    /// Refuses what the algorithm cannot do on a site.
    pub(crate) fn check_on(self, instance: &Instance, coverage: Coverage) -> Result<()> {
        let Some(site) = instance.site() else { return Ok(()) };
        match self {
            _ if coverage.secure => Err(Error::input(
                "--secure cannot plan for a site; drop it, and `opt verify` will find any breach",
            )),
            Self::Mmfa(_) | Self::Tmfa if site.is_perimeter() => Err(Error::input(format_args!(
                "the paper does not define {} for a perimeter; use greedy, reroute or ilp",
                self.family()
            ))),
            Self::Ilp(method) if method != Method::Colgen => Err(Error::input(format_args!(
                "the {} method cannot do sites; use `opt ilp --method colgen`",
                name(&method)
            ))),
            _ => Ok(()),
        }
    }

    pub(crate) fn switches(self) -> BTreeMap<String, Value> {
        let switches = match self {
            Self::Mmfa(mmfa @ Mmfa { max_flow, arcs, rounds, .. }) => {
                let mut switches = vec![
                    ("max_flow", name(&max_flow).into()),
                    ("arcs", name(&arcs).into()),
                    ("rounds", rounds.get().into()),
                ];
                switches
                    .extend(changed_normalisation(mmfa).map(|rule| ("normalisation", rule.into())));
                switches
            }
            Self::Tmfa => return Self::Mmfa(Mmfa::TMFA).switches(),
            Self::Reroute | Self::Greedy => vec![],
            Self::Ilp(method) => vec![("method", name(&method).into())],
        };
        switches.into_iter().map(|(key, value)| (key.into(), value)).collect()
    }

    fn with_switch(self, switch: &str) -> Option<Self> {
        match self {
            Self::Mmfa(old) => (parse(switch).map(|max_flow| Mmfa { max_flow, ..old }))
                .or_else(|| parse(switch).map(|arcs| Mmfa { arcs, ..old }))
                .or_else(|| parse(switch).map(|normalisation| Mmfa { normalisation, ..old }))
                .or_else(|| {
                    Some(Mmfa { rounds: switch.strip_prefix("rounds=")?.parse().ok()?, ..old })
                })
                .map(Self::Mmfa),
            Self::Ilp(_) => parse(switch).map(Self::Ilp),
            Self::Tmfa | Self::Reroute | Self::Greedy => None,
        }
    }
}

/// The name of the normalisation, unless it is the default, which results leave unsaid.
fn changed_normalisation(mmfa: Mmfa) -> Option<String> {
    (mmfa.normalisation != Mmfa::PAPER.normalisation).then(|| name(&mmfa.normalisation))
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let changed = match *self {
            Self::Mmfa(mmfa @ Mmfa { max_flow, arcs, rounds, .. }) => vec![
                (max_flow != Mmfa::PAPER.max_flow).then(|| name(&max_flow)),
                (arcs != Mmfa::PAPER.arcs).then(|| name(&arcs)),
                (rounds != Mmfa::PAPER.rounds).then(|| format!("rounds={rounds}")),
                changed_normalisation(mmfa),
            ],
            Self::Ilp(method) if method != Method::Colgen => vec![Some(name(&method))],
            _ => vec![],
        };
        f.write_str(self.family())?;
        changed.into_iter().flatten().try_for_each(|switch| write!(f, ":{switch}"))
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut words = text.trim().split(':');
        let family = words.next().unwrap_or_default();
        [Self::MMFA, Self::Tmfa, Self::Greedy, Self::Reroute, Self::ILP]
            .into_iter()
            .find(|algorithm| algorithm.family().eq_ignore_ascii_case(family))
            .and_then(|algorithm| words.try_fold(algorithm, Self::with_switch))
            .ok_or_else(|| {
                Error::input(format_args!(
                    "`{text}` is no algorithm; use mmfa, tmfa, greedy, reroute or ilp, or a variant \
                     such as mmfa:most-relief, mmfa:best-subflow, mmfa:edmonds-karp, \
                     mmfa:forward:rounds=2 or ilp:enumerate"
                ))
            })
    }
}
