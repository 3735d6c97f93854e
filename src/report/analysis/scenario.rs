//! Which instances belong in one figure.

use itertools::Itertools;

use super::Case;

pub(super) fn setting(name: &str) -> Option<(&str, f64)> {
    let is_number =
        |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit() || b == b'.');
    let name = name
        .rsplit_once("-r")
        .filter(|(_, repeat)| is_number(repeat))
        .map_or(name, |(rest, _)| rest);
    let (scenario, value) = name.rsplit_once('-').filter(|(_, value)| is_number(value))?;
    Some((scenario, value.parse().ok().filter(|value: &f64| value.is_finite())?))
}

/// The cases of one scenario, by ascending value of its parameter.
pub struct Scenario<'a> {
    pub name: &'a str,
    pub settings: Vec<(f64, Vec<&'a Case<'a>>)>,
}

impl<'a> Scenario<'a> {
    pub fn all(cases: &'a [Case<'a>]) -> Vec<Self> {
        let placed = cases.iter().filter_map(|case| Some((case.setting?, case)));
        let placed =
            placed.sorted_by(|(a, _), (b, _)| a.0.cmp(b.0).then(a.1.total_cmp(&b.1))).collect_vec();
        let scenario = |members: &[((&'a str, f64), &'a Case<'a>)]| {
            let settings = members
                .chunk_by(|a, b| a.0 == b.0)
                .map(|same| (same[0].0.1, same.iter().map(|m| m.1).collect()));
            Self { name: members[0].0.0, settings: settings.collect() }
        };
        placed.chunk_by(|a, b| a.0.0 == b.0.0).map(scenario).collect()
    }
}
