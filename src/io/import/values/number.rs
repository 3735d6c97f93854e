//! Numbers as people write them.
//!
//! Only `1,234` and `1.234` can be read two ways. The file's other numbers settle which, and if they
//! do not, the user is asked.

use itertools::Itertools;

use super::Fault;

/// What separates the whole part of a number from its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum DecimalMark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

const IN_DOUBT: Fault = "can be read two ways; say which with --decimal point or --decimal comma";

/// How one file writes its numbers.
#[derive(Clone, Copy)]
pub struct Notation {
    pub(super) mark: Option<DecimalMark>,
    /// Whether the user has stated the mark, so that the other one can only group thousands.
    pub(super) is_stated: bool,
}

impl Notation {
    /// That of JSON's numbers and a workbook's, which are never in doubt.
    pub const MACHINE: Self = Self { mark: Some(DecimalMark::Point), is_stated: true };

    pub fn new<'a>(
        stated: Option<DecimalMark>,
        likely: Option<DecimalMark>,
        numbers: impl Iterator<Item = &'a str>,
    ) -> Self {
        let cleaned = numbers.map(cleaned).collect_vec();
        let seen =
            cleaned.iter().filter_map(|number| evident_mark(number)).dedup().take(2).collect_vec();
        let mark = match seen[..] {
            [] if cleaned.iter().any(|number| number.contains('.'))
                && !cleaned.iter().any(|n| n.contains(',')) =>
            {
                Some(DecimalMark::Point)
            }
            [] => likely,
            [mark] => Some(mark),
            _ => None,
        };
        Self { mark: stated.or(mark), is_stated: stated.is_some() }
    }

    pub fn number(self, text: &str) -> Result<f64, Fault> {
        let text = cleaned(text);
        let mark = match (evident_mark(&text), self.mark) {
            _ if !text.contains(['.', ',']) => DecimalMark::Point,
            (Some(mark), _) => mark,
            (None, Some(mark)) if self.is_stated || text.contains(mark.symbol()) => mark,
            (None, _) => return Err(IN_DOUBT),
        };
        let (whole, decimals) = text
            .split_once(mark.symbol())
            .map_or((&*text, String::new()), |(w, d)| (w, format!(".{d}")));
        let groups = whole.split(['.', ',']).collect_vec();
        let is_grouped_well = groups[1..].iter().all(|group| group.len() == 3);
        let number = (groups.concat() + &decimals)
            .parse()
            .ok()
            .filter(|n: &f64| n.is_finite() && is_grouped_well);
        number.ok_or("is not a number; correct it")
    }
}

/// A number that is too small to have thousands, as an angle is, so that either mark is decimal.
pub fn small_number(text: &str) -> Option<f64> {
    cleaned(text).replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Whether `text` starts as a number does.
pub fn looks_numeric(text: &str) -> bool {
    text.trim().trim_start_matches(['-', '+', '\u{2212}', '.', ',', '\'']).starts_with(is_digit)
}

fn is_digit(c: char) -> bool {
    ascii(c).is_ascii_digit()
}

/// The plain form of a minus sign, or of a full-width character.
fn ascii(c: char) -> char {
    match c {
        '\u{2212}' => '-',
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ => c,
    }
}

/// A number without a degree sign, a spreadsheet's apostrophe, or spaces between its thousands.
fn cleaned(text: &str) -> String {
    let text = text.trim().trim_start_matches('\'').trim_end_matches(['°', 'º']).trim_end();
    let text: String = text.chars().map(ascii).collect();
    let groups = text.split([' ', '\u{A0}', '\u{202F}', '\'', '\u{2019}']).collect_vec();
    let is_thousands = |group: &&str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    if groups[1..].iter().all(is_thousands) && !groups[0].contains(['.', ',']) {
        groups.concat()
    } else {
        text
    }
}

/// The decimal mark, if `number` can be read in only one way.
fn evident_mark(number: &str) -> Option<DecimalMark> {
    let at = number.rfind(['.', ','])?;
    let last = if number[at..].starts_with('.') { DecimalMark::Point } else { DecimalMark::Comma };
    let (before, after) = (number[..at].trim_start_matches(['-', '+']), &number[at + 1..]);
    if before.contains(last.symbol()) {
        return Some(if last == DecimalMark::Point {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        });
    }
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let could_group =
        (1..=3).contains(&before.len()) && !before.starts_with('0') && after.len() == 3;
    (!(could_group && is_digits(before) && is_digits(after))).then_some(last)
}

impl DecimalMark {
    fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }
}
