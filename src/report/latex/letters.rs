//! From Unicode to the letters and accents of TeX.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use crate::report::escape::printable;
use crate::report::number::lowered;
use crate::report::text::code_point;

const HOOK: char = '\u{309}';
const HORN: char = '\u{31B}';
const DOT_BELOW: char = '\u{323}';
const CEDILLA: char = '\u{327}';
/// The combining marks that go above a letter, each with TeX's accent.
const ACCENTS: [(char, char); 11] = [
    ('\u{300}', '`'),
    ('\u{301}', '\''),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '='),
    ('\u{306}', 'u'),
    ('\u{307}', '.'),
    ('\u{308}', '"'),
    ('\u{30A}', 'r'),
    ('\u{30B}', 'H'),
    ('\u{30C}', 'v'),
];
const VIETNAMESE: &str = "àáảãạăằắẳẵặâầấẩẫậđèéẻẽẹêềếểễệìíỉĩịòóỏõọôồốổỗộơờớởỡợùúủũụưừứửữựỳýỷỹỵ";

/// The text as LaTeX. A letter that pdflatex cannot set appears as its code point.
///
/// A Vietnamese word is written twice: as it is, for a document that has the fonts, and built from
/// TeX's own accents for any other. [`definitions_for`] gives the macros that choose and build.
pub fn escape(text: &str) -> String {
    let text: String = printable(text).nfc().collect();
    let is_vietnamese = |letter: char| letter.to_lowercase().all(|c| VIETNAMESE.contains(c));
    // French and Portuguese share the letters of Latin-1, which need no other font.
    let is_in_vietnamese = text.chars().any(|letter| letter > 'ÿ' && is_vietnamese(letter));
    let is_letter = |&c: &char| c.is_ascii_alphabetic() || is_vietnamese(c);
    let escaped = |is_word: bool, run: String| {
        if is_word && is_in_vietnamese && !run.is_ascii() {
            format!("\\BarrierVietnamese{{{run}}}{{{}}}", built(&run))
        } else {
            built(&run)
        }
    };
    let runs = text.chars().chunk_by(is_letter);
    runs.into_iter().map(|(is_word, letters)| escaped(is_word, letters.collect())).collect()
}

/// The macros that some escaped text needs.
pub fn definitions_for(latex: &str) -> &'static str {
    let macros = ["\\BarrierVietnamese", "\\BarrierTone"];
    let is_needed = macros.iter().any(|name| latex.contains(name));
    if is_needed { include_str!("../templates/vietnamese.tex") } else { "" }
}

/// The letters that [`escape`] turns into code points.
pub fn lacking(text: &str) -> impl Iterator<Item = char> {
    text.nfc().filter(|&c| is_lacking(c))
}

fn is_lacking(c: char) -> bool {
    !c.is_ascii() && !c.is_control() && lowered(c).is_none() && letter(c).is_none()
}

/// A little more than the width in points of 8-point Computer Modern, which is wider than Times.
pub fn width(text: &str) -> f64 {
    let advance = |c: char| match std::iter::once(c).nfd().next().unwrap_or(c) {
        _ if is_lacking(c) => width(&code_point(c)),
        'i' | 'l' | '.' | ',' | ':' | ';' | '!' | '\'' | '[' | ']' | '|' => 2.37,
        ' ' | '-' | 'f' | 'j' => 2.84,
        'r' | 's' | 't' | '(' | ')' | 'I' => 3.36,
        'c' | 'e' | 'z' => 3.8,
        '0'..='9' | 'a' | 'g' | 'o' | '/' | '–' | '†' | '‡' => 4.26,
        'm' | '%' => 7.1,
        'M' => 7.8,
        'W' | '—' | '…' | 'Æ' | 'Œ' => 8.8,
        'a'..='v' | 'x'..='z' => 4.73,
        _ => 6.7,
    };
    text.nfc().map(advance).sum()
}

fn built(text: &str) -> String {
    let mut latex = String::new();
    let mut letters = text.chars().peekable();
    while let Some(c) = letters.next() {
        if let Some(first) = lowered(c) {
            let rest = letters.peeking_take_while(|&c| lowered(c).is_some()).filter_map(lowered);
            let exponent: String = std::iter::once(first).chain(rest).collect();
            latex.extend(["$^{", &exponent, "}$"]);
        } else if c == '-' && latex.ends_with('-') {
            latex += "{}-";
        } else {
            latex += &letter(c).unwrap_or_else(|| code_point(c));
        }
    }
    latex
}

fn letter(c: char) -> Option<String> {
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => Some(format!("\\{c}")),
        '<' | '>' | '|' => Some(format!("${c}$")),
        // Braces stop ligatures, and stop `\\` from taking these as its argument.
        '[' | '*' | '`' => Some(format!("{{{c}}}")),
        _ => symbol(c).map(Into::into).or_else(|| accented(c)),
    }
}

fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"$\backslash$",
        '~' => r"\textasciitilde{}",
        '^' => r"\textasciicircum{}",
        '"' | '”' => "{''}",
        '“' => "{``}",
        '‘' => "{`}",
        '’' => "{'}",
        '–' => "--",
        '—' => "---",
        '…' => r"\dots{}",
        '\u{A0}' => "~",
        '±' => r"$\pm$",
        '×' => r"$\times$",
        '°' => r"$^\circ$",
        '†' => r"$^\dagger$",
        '‡' => r"$^\ddagger$",
        'α' => r"$\alpha$",
        'β' => r"$\beta$",
        'θ' => r"$\theta$",
        'λ' => r"$\lambda$",
        'σ' => r"$\sigma$",
        'ß' => r"\ss{}",
        'æ' => r"\ae{}",
        'Æ' => r"\AE{}",
        'œ' => r"\oe{}",
        'Œ' => r"\OE{}",
        'ø' => r"\o{}",
        'Ø' => r"\O{}",
        'ł' => r"\l{}",
        'Ł' => r"\L{}",
        'ı' => r"\i{}",
        'đ' => r"d\llap{\raise.02em\hbox{\={}}\kern-.06em}",
        'Đ' => r"\mbox{\rlap{\raise.3ex\hbox{\kern.04em-}}D}",
        _ => return None,
    })
}

/// An ASCII letter with whatever marks it has.
fn accented(c: char) -> Option<String> {
    let parts = std::iter::once(c).nfd().collect_vec();
    let (base, marks) = parts.split_first().filter(|(base, _)| base.is_ascii())?;
    let above = marks.iter().filter(|mark| ![HORN, DOT_BELOW, CEDILLA].contains(mark));
    let mut latex = match base {
        'i' if above.clone().count() > 0 => "\\i".into(),
        _ => base.to_string(),
    };
    for (storey, &mark) in above.enumerate() {
        let accent = ACCENTS.iter().find(|(known, _)| *known == mark).map(|(_, accent)| accent);
        latex = match accent {
            Some(accent) if storey == 0 => format!("\\{accent}{{{latex}}}"),
            Some(accent) => format!("\\BarrierTone{{\\{accent}{{}}}}{{{latex}}}"),
            None if mark == HOOK => format!("\\BarrierTone{{\\BarrierHook}}{{{latex}}}"),
            None => return None,
        };
    }
    for (mark, command) in [(DOT_BELOW, "d"), (CEDILLA, "c")] {
        if marks.contains(&mark) {
            latex = format!("\\{command}{{{latex}}}");
        }
    }
    Some(if marks.contains(&HORN) { format!("{latex}\\BarrierHorn{{{base}}}") } else { latex })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_become_accents() {
        assert_eq!(escape("Moré, Çeşme"), r"Mor\'{e}, \c{C}e\c{s}me");
        assert_eq!(escape("1.2×10⁻²⁴ a--b"), r"1.2$\times$10$^{-24}$ a-{}-b");
        let expected = r"\BarrierVietnamese{Hà}{H\`{a}} \BarrierVietnamese{Nội}{N\d{\^{o}}i}";
        assert_eq!(escape("Hà Nội"), expected);
        assert_eq!(escape(&"Hà Nội".nfd().join("")), expected);
    }

    #[test]
    fn only_letters_without_a_glyph_are_lacking() {
        let text = format!("{VIETNAMESE}{} 東", VIETNAMESE.to_uppercase());
        assert_eq!(lacking(&text).join(""), "東");
        assert_eq!(escape("東"), "(U+6771)");
    }
}
