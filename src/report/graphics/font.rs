//! The font. It comes with the program, so that every machine lays out the same page.

use std::sync::LazyLock;

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::{FontRef, MetadataProvider};

use crate::report::text::{self, code_point};

pub const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";
/// The size of all text but headings.
pub const SIZE: f64 = 12.0;

struct Face {
    glyphs: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
    units_per_em: u16,
}

static FACE: LazyLock<Face> = LazyLock::new(|| {
    let font = FontRef::new(dejavu::sans::regular()).expect("the built-in font is sound");
    Face {
        glyphs: font.charmap(),
        metrics: font.glyph_metrics(Size::unscaled(), LocationRef::default()),
        units_per_em: font.metrics(Size::unscaled(), LocationRef::default()).units_per_em,
    }
});

pub fn lacks(letter: char) -> bool {
    !letter.is_ascii() && FACE.glyphs.map(letter).is_none()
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
    let advance = |letter| FACE.metrics.advance_width(FACE.glyphs.map(letter)?).map(f64::from);
    let units: f64 = spelled_out(text).chars().filter_map(advance).sum();
    units * SIZE / f64::from(FACE.units_per_em)
}

pub fn shortened(text: &str, room: f64) -> String {
    text::shortened(text, room, width)
}
