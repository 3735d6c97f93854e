//! A campaign in a few sentences, and as LaTeX macros.

use std::collections::HashSet;

use itertools::Itertools;

use super::analysis::stats::TIME_SHIFT;
use super::analysis::{Comparison, Competitor};
use super::number::{percent, seconds};
use super::table::Cell;
use super::{escape, latex};
use crate::problem::number::{count, show};

/// One line for the campaign, one for each algorithm, and one for each kind of warning.
pub(super) fn summary(comparison: &Comparison) -> Vec<String> {
    let rejected = match comparison.results.rejected().len() {
        0 => String::new(),
        files => format!("; {} left out", count(files, "bad file")),
    };
    let instances = count(comparison.cases.len(), "instance");
    let mut sentences = itertools::chain!(
        [format!("{instances}, {} with a proven optimum{rejected}.", comparison.proved())],
        comparison.notes_on("mean gaps, profiles and tests", &comparison.cases),
        [format!("Geometric means of times are shifted by {TIME_SHIFT} s.")],
    );
    let lines = comparison.algorithms.iter().map(|each| verdict(each, comparison.cases.len()));
    let warnings =
        comparison.results.warnings().into_iter().map(|it| format!("Warning from {it}."));
    itertools::chain!([sentences.join(" ")], lines, warnings)
        .map(|line| escape::printable(&line))
        .collect()
}

fn verdict(algorithm: &Competitor, instances: usize) -> String {
    let Competitor { info, label, tally, .. } = algorithm;
    let gaps = tally.mean_gap().zip(tally.worst_gap()).filter(|_| !algorithm.is_the_optimum());
    let mut facts = itertools::chain!(
        gaps.map(|(mean, worst)| format!("mean gap {}, worst {}", percent(mean), percent(worst))),
        (info.is_exact || tally.proved > 0)
            .then(|| format!("{} of {} proved", tally.proved, tally.runs)),
        tally.troubles().map(|(runs, trouble)| format!("{runs} {trouble}")),
        tally
            .shifted_geomean_seconds
            .map(|time| format!("geometric mean time {} s", seconds(time))),
    );
    let caveat = match tally.instances_with_results {
        _ if tally.is_ranked => String::new(),
        some if some < instances => {
            format!(" Not ranked: it has results on {some} of {instances} instances.")
        }
        _ => " Not ranked: it lacks results for some runs.".into(),
    };
    format!("{label}: {}.{caveat} It is {}.", facts.join(", "), info.description)
}

/// What it takes to repeat the campaign.
pub(super) fn set_up(comparison: &Comparison) -> Vec<String> {
    let design = &comparison.results.design;
    let seeds = design.runs.iter().filter_map(|run| run.seed).sorted_unstable().dedup().join(", ");
    let limit = design
        .time_limit
        .map_or_else(|| "none".into(), |limit| format!("{} s per run", show(limit)));
    let environments = comparison.results.environments.iter().map(|e| {
        let (ours, highs, jobs) =
            (&e.versions.barrier_opt, &e.versions.highs, count(e.jobs, "job"));
        format!(
            "barrier-opt {ours} with HiGHS {highs} on {} ({}), {jobs} of one thread: {}",
            e.cpu, e.system, e.command
        )
    });
    std::iter::once(format!("Seeds: {seeds}. Time limit: {limit}.")).chain(environments).collect()
}

/// Such as `\BarrierProved` and `\BarrierMmfaMeanGap`.
pub(super) fn macros(comparison: &Comparison) -> String {
    let barrierless = comparison.cases.iter().filter(|case| case.is_barrierless());
    let mut macros = vec![
        ("Instances".to_owned(), comparison.cases.len().to_string()),
        ("Proved".into(), comparison.proved().to_string()),
        ("NoBarrier".into(), barrierless.count().to_string()),
        ("TimeShift".into(), show(TIME_SHIFT)),
        ("Problem".into(), comparison.problem.to_string()),
        ("Statement".into(), comparison.statement().join(" ")),
    ];
    let mut stems = HashSet::from([String::new()]);
    for Competitor { info, label, tally, .. } in &comparison.algorithms {
        let mut stem = letters(&info.name);
        while !stems.insert(stem.clone()) {
            stem.push('X');
        }
        let figures = [
            ("Label", Cell::text(label)),
            ("Runs", Cell::count(tally.runs)),
            ("Proved", Cell::count(tally.proved)),
            ("Instances", Cell::count(tally.instances_with_results)),
            ("MeanGap", Cell::gap(tally.mean_gap())),
            ("WorstGap", Cell::gap(tally.worst_gap())),
            ("Time", Cell::seconds(tally.shifted_geomean_seconds)),
        ];
        macros.extend(figures.map(|(figure, cell)| (format!("{stem}{figure}"), cell.text)));
    }
    let commands = macros
        .iter()
        .map(|(name, text)| format!("\\newcommand{{\\Barrier{name}}}{{{}}}\n", latex::escape(text)))
        .join("");
    format!("{}{commands}", latex::definitions_for(&commands))
}

/// A macro's name may hold only letters: `mmfa:rounds=2` becomes `MmfaRoundsTwo`.
fn letters(name: &str) -> String {
    const DIGITS: [&str; 10] =
        ["Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"];
    let mut letters = String::new();
    for (index, c) in name.split(|c: char| !c.is_ascii_alphanumeric()).flat_map(str::char_indices) {
        match c.to_digit(10) {
            Some(digit) => letters.push_str(DIGITS[digit as usize]),
            None => letters.push(if index == 0 { c.to_ascii_uppercase() } else { c }),
        }
    }
    letters
}
