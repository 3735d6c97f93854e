//! Text and tables for pdflatex. They need no package but booktabs, whatever the font encoding.

mod letters;
mod tabular;

use itertools::Itertools;

pub(super) use self::letters::{definitions_for, escape, lacking};
pub(super) use self::tabular::table;
use super::text::{columns, wrap};

/// Escapes running text, in which a path or a hash may break rather than run into the margin.
pub(super) fn prose(text: &str) -> String {
    const LONGEST_WORD: f64 = 40.0;
    let text = &with_quotation_marks(text);
    if text.split(' ').all(|word| columns(word) <= LONGEST_WORD) {
        return escape(text);
    }
    let breakable = |word| {
        let pieces = wrap(word, LONGEST_WORD, columns);
        pieces.iter().map(|piece| escape(piece)).join("\\allowbreak{}")
    };
    text.split(' ').map(breakable).join(" ")
}

/// Messages quote in backticks, which TeX would all print as opening marks.
fn with_quotation_marks(text: &str) -> String {
    let mut marks = ['‘', '’'].into_iter().cycle();
    text.chars().map(|c| if c == '`' { marks.next().unwrap_or(c) } else { c }).collect()
}
