//! Parsers for what one cell holds. They know nothing of formats or columns.

pub mod direction;
pub mod number;
pub mod position;
pub mod system;
pub mod unit;

/// What is wrong with a cell, and the remedy.
pub type Fault = &'static str;

/// Whether `word` is in a list of words with spaces between them.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}
