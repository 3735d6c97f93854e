//! Fits text to the room and to the letters that a page has.

use std::collections::BTreeSet;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

/// Lines no wider than `room`. They break at spaces, and inside a word only if it fills a line.
pub(super) fn wrap(text: &str, room: f64, width: impl Fn(&str) -> f64) -> Vec<String> {
    if width(text) <= room {
        return vec![text.into()];
    }
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in text.split(' ') {
        if width(&format!("{line} {word}")) > room && !line.is_empty() {
            lines.push(std::mem::take(&mut line));
        } else if !line.is_empty() {
            line.push(' ');
        }
        for letter in word.chars() {
            if width(&format!("{line}{letter}")) > room && !line.is_empty() {
                lines.push(std::mem::take(&mut line));
            }
            line.push(letter);
        }
    }
    lines.push(line);
    lines
}

/// The text, without as much of its middle as `room` demands. Names differ most at their ends.
pub(super) fn shortened(text: &str, room: f64, width: impl Fn(&str) -> f64) -> String {
    if width(text) <= room {
        return text.into();
    }
    let letters: Vec<char> = text.chars().collect();
    let ends = |kept: usize| {
        let (head, tail) = (&letters[..kept], &letters[letters.len() - kept..]);
        head.iter().chain(&['…']).chain(tail).collect::<String>()
    };
    let fitting = (0..letters.len() / 2).map(ends).take_while(|ends| width(ends) <= room);
    fitting.last().unwrap_or_default()
}

/// The width in a terminal's columns.
pub(super) fn columns(text: &str) -> f64 {
    text.width() as f64
}

/// What stands in for a letter that a font lacks.
pub(super) fn code_point(letter: char) -> String {
    format!("(U+{:04X})", u32::from(letter))
}

/// Tells the user which `letters` became code points for want of a glyph in `font`.
pub(super) fn note_lacking(font: &str, letters: impl Iterator<Item = char>) -> Option<String> {
    let letters: BTreeSet<char> = letters.collect();
    (!letters.is_empty()).then(|| {
        let letters = letters.iter().join(", ");
        format!(
            "{font} lacks {letters}, and prints the code point instead; use other names for print"
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_word_that_fills_a_line_is_broken() {
        let lines = wrap("a bb cccc ddddddd e", 5.0, columns);
        assert_eq!(lines, ["a bb", "cccc", "ddddd", "dd e"]);
    }
}
