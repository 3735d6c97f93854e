//! How numbers and lists appear in files and messages.

use std::fmt::Display;

/// Rounds to 15 significant digits, which turns `0.30000000000000004` back into `0.3`.
pub fn tidy(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value) + 0.0
}

/// A number for people: at most six decimals, or six significant digits if that is more.
pub fn show(value: f64) -> String {
    let text = if value.abs() < 0.1 { format!("{value:.5e}") } else { format!("{value:.6}") };
    (text.parse().unwrap_or(value) + 0.0).to_string()
}

/// `1 sensor`, `2 sensors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`; beyond the `most`, `a, b and 3 more`.
pub fn listed(items: impl ExactSizeIterator<Item = impl Display>, most: usize) -> String {
    let more = (items.len() > most).then(|| format!("{} more", items.len() - most));
    let words: Vec<String> = items.take(most).map(|item| item.to_string()).chain(more).collect();
    match &words[..] {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => words.concat(),
    }
}
