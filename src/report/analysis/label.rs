//! The names of the algorithms in print.

use std::fmt::Display;

use itertools::Itertools;

use super::Adaptation;
use crate::experiment::AlgorithmInfo;
use crate::solver::Algorithm;

/// Such as `MMFA (2 rounds)` for `mmfa:rounds=2`, or `MMFA (2 rounds, cut)` after that `adaptation`.
/// Another program keeps the name that it was given.
pub(super) fn label(
    algorithm: &AlgorithmInfo,
    adaptation: Option<Adaptation>,
    all: &[AlgorithmInfo],
) -> String {
    let (name, mut remarks) = built_in(algorithm).unwrap_or_else(|| {
        let name = algorithm.name.as_str();
        let mut labels = all.iter().filter_map(built_in);
        let is_taken = labels.any(|(family, remarks)| qualified(family, &remarks) == name);
        (name, Vec::from_iter(is_taken.then(|| "external".into())))
    });
    remarks.extend(adaptation.map(|adaptation| adaptation.to_string()));
    qualified(name, &remarks)
}

pub(super) fn qualified(name: &str, remarks: &[impl Display]) -> String {
    if remarks.is_empty() { name.into() } else { format!("{name} ({})", remarks.iter().join(", ")) }
}

/// The family of one of our algorithms, and what sets it apart. A name alone does not tell: another
/// program may be called `tmfa`, and `--rounds` changes `mmfa`.
fn built_in(info: &AlgorithmInfo) -> Option<(&str, Vec<String>)> {
    let is_it =
        |named: &Algorithm| info.is_exact || info.description.starts_with(&named.description());
    let Some(algorithm) = info.name.parse().ok().filter(is_it) else {
        let is_changed = info.name == "mmfa" && info.description.starts_with("a variant of MMFA");
        return is_changed.then(|| ("MMFA", vec!["variant".into()]));
    };
    let family = match algorithm {
        Algorithm::Mmfa(_) => "MMFA",
        Algorithm::Tmfa => return Some(("TMFA", vec!["reconstructed".into()])),
        Algorithm::Greedy => "Greedy",
        Algorithm::Reroute => "Reroute",
        Algorithm::Ilp(_) => "ILP",
    };
    Some((family, algorithm.to_string().split(':').skip(1).map(switch).collect()))
}

fn switch(word: &str) -> String {
    match word {
        "edmonds-karp" => "Edmonds–Karp".into(),
        "forward" => "forward arcs".into(),
        "best-subflow" => "best sub-flow".into(),
        "arc-flow" => "arc-flow relaxation".into(),
        _ => match word.strip_prefix("rounds=") {
            Some(rounds) => format!("{rounds} rounds"),
            None => word.replace('-', " "),
        },
    }
}
