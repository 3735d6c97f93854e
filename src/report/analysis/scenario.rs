//! Which instances belong in one figure, and where in it.
//!
//! Instances that sweep the same parameters form a scenario. What differs between them are its
//! factors: those parameters, and the folder. One factor runs along the axis, and each combination
//! of the others gets a panel.

use std::cmp::Ordering;
use std::fmt;

use itertools::Itertools;
use serde::Serialize;

use super::Case;
use crate::experiment::{InstanceInfo, natural_order};
use crate::problem::SweptValue;
use crate::problem::number::show;

pub struct Scenario<'a> {
    /// Its parameters joined by hyphens, such as `sensors` or `sensors-radius`.
    pub name: String,
    /// The factor along the axis.
    pub parameter: &'a str,
    /// By panel, and then along the axis.
    pub settings: Vec<Setting<'a>>,
}

/// The instances at one point of a figure.
pub struct Setting<'a> {
    /// The levels of the other factors, such as `line, radius = 40`. It is empty if none varies.
    pub panel: String,
    pub level: Level<'a>,
    pub cases: Vec<&'a Case<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Factor<'a> {
    Parameter(&'a str),
    Folder,
}

/// The value of a factor.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Level<'a> {
    Number(f64),
    Folder(&'a str),
}

impl<'a> Scenario<'a> {
    pub fn all(cases: &'a [Case<'a>]) -> Vec<Self> {
        let parameters = |case: &&'a Case| case.parameters().sorted().collect_vec();
        let alike = cases.iter().into_group_map_by(parameters);
        let alike = alike.into_iter().sorted_by(|a, b| a.0.cmp(&b.0));
        alike.filter_map(|(_, cases)| Self::new(&cases)).collect()
    }

    /// The parameter with the most values takes the axis, or else the folder. Cases that sweep
    /// nothing and share a folder make no scenario.
    fn new(cases: &[&'a Case<'a>]) -> Option<Self> {
        let swept = cases.first()?.parameters().map(Factor::Parameter).collect_vec();
        let levels = |factors: &[Factor]| partition(cases, factors).len();
        let mut varying = swept.iter().copied().filter(|&f| levels(&[f]) > 1).collect_vec();
        varying.sort_by_key(|&factor| std::cmp::Reverse(levels(&[factor])));

        let folders = levels(&[Factor::Folder]);
        let names_the_folders =
            |&f: &Factor| levels(&[f]) == folders && levels(&[f, Factor::Folder]) == folders;
        if folders > 1 && !varying.iter().any(names_the_folders) {
            varying.push(Factor::Folder);
        }
        let axis = *varying.first().or(swept.first())?;
        let across_panels = varying.get(1..).unwrap_or_default();

        let setting = |cases: Vec<&'a Case<'a>>| Setting {
            panel: across_panels.iter().map(|factor| factor.describe(cases[0])).join(", "),
            level: axis.level(cases[0]),
            cases,
        };
        let settings = partition(cases, &[across_panels, &[axis]].concat());
        let named = swept.iter().chain((axis == Factor::Folder).then_some(&axis));
        Some(Self {
            name: named.map(|factor| factor.name()).join("-"),
            parameter: match axis.name() {
                "angle" => meaning_of_angle(cases),
                name => name,
            },
            settings: settings.into_iter().map(setting).collect(),
        })
    }

    /// The places on the axis, in order.
    pub fn levels(&self) -> Vec<Level<'a>> {
        let levels = self.settings.iter().map(|setting| setting.level);
        levels.sorted_by(|a, b| a.order(*b)).dedup().collect()
    }

    pub fn cases(&self) -> impl Iterator<Item = &'a Case<'a>> {
        self.settings.iter().flat_map(|setting| setting.cases.iter().copied())
    }

    /// Whether there is more than one point to plot.
    pub fn has_figures(&self) -> bool {
        self.settings.len() > 1
    }
}

/// The cases that agree on all `factors`, in order of their levels.
fn partition<'a>(cases: &[&'a Case<'a>], factors: &[Factor]) -> Vec<Vec<&'a Case<'a>>> {
    let order = |a: &&Case, b: &&Case| {
        let orders = factors.iter().map(|factor| factor.level(a).order(factor.level(b)));
        orders.fold(Ordering::Equal, Ordering::then)
    };
    let sorted = cases.iter().copied().sorted_by(order).collect_vec();
    sorted.chunk_by(|a, b| order(a, b).is_eq()).map(<[_]>::to_vec).collect()
}

/// The paper's angle may be half of the view or all of it, and the instances show which.
fn meaning_of_angle(cases: &[&Case]) -> &'static str {
    let view_is = |times: f64| {
        cases.iter().all(|case| case.instance.fov_deg == case.value_of("angle").map(|a| times * a))
    };
    if view_is(2.0) {
        "half fov"
    } else if view_is(1.0) {
        "fov"
    } else {
        "angle"
    }
}

impl<'a> Factor<'a> {
    fn name(self) -> &'a str {
        match self {
            Self::Parameter(name) => name,
            Self::Folder => "folder",
        }
    }

    fn level<'c>(self, case: &Case<'c>) -> Level<'c> {
        match self {
            Self::Parameter(name) => Level::Number(case.value_of(name).unwrap_or_default()),
            Self::Folder => Level::Folder(case.instance.group.as_deref().unwrap_or("ungrouped")),
        }
    }

    fn describe(self, case: &Case) -> String {
        match self {
            Self::Parameter(name) => format!("{name} = {}", self.level(case)),
            Self::Folder => self.level(case).to_string(),
        }
    }
}

impl Level<'_> {
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Folder(_) => None,
        }
    }

    fn order(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.total_cmp(&b),
            (Self::Folder(a), Self::Folder(b)) => natural_order(a, b),
            (a, b) => a.number().is_none().cmp(&b.number().is_none()),
        }
    }
}

impl fmt::Display for Level<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Number(number) => f.write_str(&show(number)),
            Self::Folder(name) => f.write_str(name),
        }
    }
}

/// The values that an instance records, or else the one in a name such as `radius-40-r03`.
pub(super) fn sweep_of(instance: &InstanceInfo) -> Vec<SweptValue> {
    if !instance.sweep.is_empty() {
        return instance.sweep.clone();
    }
    let group = instance.group.as_ref();
    let own_name = group.and_then(|group| instance.name.strip_prefix(&format!("{group}/")));
    Vec::from_iter(value_in_name(own_name.unwrap_or(&instance.name)))
}

fn value_in_name(name: &str) -> Option<SweptValue> {
    let is_number =
        |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit() || b == b'.');
    let repeated = name.rsplit_once("-r").filter(|(_, repeat)| is_number(repeat));
    let name = repeated.map_or(name, |(rest, _)| rest);
    let (parameter, value) = name.rsplit_once('-').filter(|(_, value)| is_number(value))?;
    let value = value.parse().ok().filter(|value: &f64| value.is_finite())?;
    Some(SweptValue { name: parameter.into(), value })
}
