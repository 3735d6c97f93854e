//! How numbers appear in files and messages.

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
