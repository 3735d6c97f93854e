//! The font. It comes with the program, so that every machine lays out the same page.

use std::sync::LazyLock;

use ttf_parser::Face;

use crate::report::text::{self, code_point};

pub const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// The size of all text but headings.
pub const SIZE: f64 = 12.0;

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is sound"));

pub fn lacks(letter: char) -> bool {
    !letter.is_ascii() && FACE.glyph_index(letter).is_none()
}

/// The text with a code point for each letter that the font lacks.
pub fn spelled_out(text: &str) -> String {
    let mut spelled = String::new();
    for letter in text.chars() {
        if lacks(letter) { spelled += &code_point(letter) } else { spelled.push(letter) }
    }
    spelled
}

/// The width at [`SIZE`], as a PDF prints it.
pub fn width(text: &str) -> f64 {
    let advance = |letter| FACE.glyph_hor_advance(FACE.glyph_index(letter)?).map(f64::from);
    let units: f64 = spelled_out(text).chars().filter_map(advance).sum();
    units * SIZE / f64::from(FACE.units_per_em())
}

pub fn shortened(text: &str, room: f64) -> String {
    text::shortened(text, room, width)
}
