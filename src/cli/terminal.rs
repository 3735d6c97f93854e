//! The terminal's size.

/// The width where neither `COLUMNS` nor a terminal gives one.
const USUAL_WIDTH: usize = 80;

/// The columns that a line may fill: `COLUMNS` if it is set, or else the terminal's.
pub fn width() -> usize {
    let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.trim().parse().ok());
    let measured = || Some(usize::from(terminal_size::terminal_size()?.0.0));
    stated.filter(|&columns| columns > 0).or_else(measured).unwrap_or(USUAL_WIDTH)
}
