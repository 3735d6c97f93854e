//! Keeps names text in every markup.

use std::fmt::Write;

/// Replaces line breaks, terminal escapes and whatever else XML forbids with a space.
pub(super) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ")
}

pub(super) fn xml(text: &str) -> String {
    minijinja::HtmlEscape(&printable(text)).to_string()
}

pub(super) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// For pdflatex with no packages. A letter that it cannot set appears as its code point.
pub(super) fn latex(text: &str) -> String {
    const EXTENDED: &str = "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž";
    let mut escaped = String::new();
    for c in printable(text).chars() {
        let _ = match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => write!(escaped, "\\{c}"),
            '\\' => write!(escaped, "\\textbackslash{{}}"),
            '~' => write!(escaped, "\\textasciitilde{{}}"),
            '^' => write!(escaped, "\\textasciicircum{{}}"),
            '<' | '>' | '|' => write!(escaped, "${c}$"),
            '±' => write!(escaped, "$\\pm$"),
            '–' => write!(escaped, "--"),
            // Braces stop ligatures, and stop `\\` from taking these as its argument.
            '[' | '*' | '`' => write!(escaped, "{{{c}}}"),
            '-' if escaped.ends_with('-') => write!(escaped, "{{}}-"),
            ' '..='~' => write!(escaped, "{c}"),
            'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => write!(escaped, "{c}"),
            _ if EXTENDED.contains(c) => write!(escaped, "{c}"),
            _ => write!(escaped, "(U+{:04X})", u32::from(c)),
        };
    }
    escaped
}
