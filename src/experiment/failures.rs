//! Runs that failed or gave a warning, with each reason told once.

use itertools::Itertools;

use super::RunId;
use crate::problem::number::count;

/// How many of a reason's last lines say where a program crashed.
const TRACEBACK_LINES: usize = 12;

/// The first of each kind of failure, with the number of runs that failed like it.
pub(super) fn distinct<'a>(failures: impl Iterator<Item = (&'a RunId, &'a str)>) -> Vec<String> {
    let failures = failures.map(|(run, reason)| (run, abridged(reason))).collect_vec();
    let sizes = failures.iter().counts_by(kind);
    let tell = |failure: &(&RunId, String)| match (failure, sizes[&kind(failure)] - 1) {
        ((run, reason), 0) => format!("{run}: {reason}"),
        ((run, reason), more) => format!("{run}, and {} alike: {reason}", count(more, "more run")),
    };
    failures.iter().unique_by(|failure| kind(failure)).map(tell).collect()
}

/// The fault, and the end of the traceback.
fn abridged(reason: &str) -> String {
    let mut lines = reason.lines();
    lines.next().into_iter().chain(lines.tail(TRACEBACK_LINES)).join("\n")
}

/// One bug gives the same words on every instance, but for numbers, ids and paths.
fn kind<'a>((run, reason): &'a (&RunId, String)) -> (&'a str, Vec<&'a str>) {
    let varies = |word: &str| word.contains(|c: char| c.is_ascii_digit() || "/\\".contains(c));
    (&run.algorithm, reason.split_whitespace().filter(|word| !varies(word)).collect())
}
