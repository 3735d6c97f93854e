//! The names of the algorithms in print.

use itertools::Itertools;

use crate::experiment::AlgorithmInfo;
use crate::solver::Algorithm;

/// Such as `MMFA (2 rounds)` for `mmfa:rounds=2`. Another program keeps the name that it was given.
pub(super) fn label(algorithm: &AlgorithmInfo, all: &[AlgorithmInfo]) -> String {
    built_in(algorithm).unwrap_or_else(|| {
        let name = &algorithm.name;
        let is_taken = all.iter().filter_map(built_in).any(|label| label == *name);
        if is_taken { format!("{name} (external)") } else { name.clone() }
    })
}

/// A name alone does not tell: another program may be called `tmfa`, and `--rounds` changes `mmfa`.
fn built_in(info: &AlgorithmInfo) -> Option<String> {
    let named = info.name.parse::<Algorithm>().ok();
    let Some(algorithm) = named.filter(|named| named.description() == info.description) else {
        let is_changed = info.name == "mmfa" && info.description.starts_with("a variant of MMFA");
        return is_changed.then(|| "MMFA (variant)".into());
    };
    let family = match algorithm {
        Algorithm::Mmfa(_) => "MMFA",
        Algorithm::Tmfa => "TMFA (reconstructed)",
        Algorithm::Greedy => "Greedy",
        Algorithm::Reroute => "Reroute",
        Algorithm::Ilp(_) => "ILP",
    };
    let switches = algorithm.to_string().split(':').skip(1).map(switch).join(", ");
    Some(if switches.is_empty() { family.into() } else { format!("{family} ({switches})") })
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
