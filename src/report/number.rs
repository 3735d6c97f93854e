//! Numbers as a paper prints them.

use crate::geometry::Span;

const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];
const BASELINE: [char; 11] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '-'];

fn translate(sign: char, from: [char; 11], to: [char; 11]) -> Option<char> {
    Some(to[from.iter().position(|&known| known == sign)?])
}

/// The digit or minus sign of which `sign` is the superscript.
pub(super) fn lowered(sign: char) -> Option<char> {
    translate(sign, SUPERSCRIPTS, BASELINE)
}

/// Such as `10⁻⁵`.
pub(super) fn power_of_ten(exponent: impl std::fmt::Display) -> String {
    let raised = |sign| translate(sign, BASELINE, SUPERSCRIPTS);
    "10".chars().chain(exponent.to_string().chars().filter_map(raised)).collect()
}

/// Such as `1.2×10⁻⁵`.
pub(super) fn scientific(value: f64) -> String {
    let text = format!("{value:.1e}");
    match text.split_once('e') {
        Some((mantissa, exponent)) => format!("{mantissa}×{}", power_of_ten(exponent)),
        None => text,
    }
}

/// To one decimal, unless that would leave no digit.
pub(super) fn short(value: f64) -> String {
    match value {
        0.0 | 0.1.. => format!("{value:.1}"),
        0.01.. => format!("{value:.2}"),
        _ => scientific(value),
    }
}

/// A time, to about as many digits as a second run would repeat.
pub(super) fn seconds(value: f64) -> String {
    let decimals = match value {
        100.0.. => 0,
        10.0.. => 1,
        1.0.. => 2,
        0.01.. => 3,
        0.0001.. => 4,
        _ => return "<0.0001".into(),
    };
    format!("{value:.decimals$}")
}

/// A gap, as an interval unless the optimum is proven. Only a true zero is shown as zero.
pub(super) fn percent(gap: Span) -> String {
    let [least, most] = [gap.from, gap.to].map(|share| short(100.0 * share));
    if gap.from == gap.to { format!("{most}%") } else { format!("{least}–{most}%") }
}

pub(super) fn probability(p: f64) -> String {
    match p {
        0.001.. => format!("{p:.3}"),
        1e-300.. => scientific(p),
        _ => format!("<{}", power_of_ten(-300)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_above_zero_reads_as_zero() {
        let times = [0.00004, 0.00012, 0.0731, 2.5, 1234.0].map(seconds);
        assert_eq!(times, ["<0.0001", "0.0001", "0.073", "2.50", "1234"]);
        let gaps = [0.0, 2e-7, 0.0004, 0.621].map(|gap| percent(Span::around(gap, 0.0)));
        assert_eq!(gaps, ["0.0%", "2.0×10⁻⁵%", "0.04%", "62.1%"]);
        assert_eq!([0.2, 1.23e-24, 0.0].map(probability), ["0.200", "1.2×10⁻²⁴", "<10⁻³⁰⁰"]);
    }
}
