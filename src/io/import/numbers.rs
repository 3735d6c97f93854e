//! Numbers and directions as people write them.
//!
//! Only `1,234` and `1.234` can be read two ways. The file's other numbers settle which, and if they
//! do not, the user is asked.

use itertools::Itertools;

/// What separates the whole part of a number from its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum DecimalMark {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

/// What is wrong with a cell, and the remedy.
type Fault = &'static str;

const IN_DOUBT: Fault = "can be read two ways; say which with --decimal point or --decimal comma";

/// How one file writes its numbers.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    mark: Option<DecimalMark>,
    /// Whether the user has stated the mark, so that the other one can only group thousands.
    is_stated: bool,
}

impl Notation {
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
        number.ok_or("is not a number; correct it, or remove the row if it is no camera")
    }

    /// One or more angles, or compass points if `is_compass`.
    pub fn directions(self, text: &str, is_compass: bool) -> Result<Vec<f64>, Fault> {
        let is_bracketed = text.starts_with(['[', '(', '{']);
        let words = text.split(|c: char| ";|/[](){}".contains(c) || c.is_whitespace());
        let words = words
            .map(|word| word.trim_matches([',', '"', '\'']))
            .filter(|w| !cleaned(w).is_empty())
            .collect_vec();
        let mut directions = Vec::new();
        for word in &words {
            let is_list = match word.matches(',').count() {
                0 => false,
                1 if !is_bracketed
                    && word.chars().all(|c| c.is_ascii_digit() || ",-°".contains(c)) =>
                {
                    match self.mark {
                        Some(mark) => {
                            mark == DecimalMark::Point && (words.len() == 1 || !text.contains(';'))
                        }
                        None if words.len() > 1 => false,
                        None => return Err(IN_DOUBT),
                    }
                }
                _ => true,
            };
            for item in word.split(|c| is_list && c == ',').filter(|item| !item.is_empty()) {
                directions.push(direction(item, is_compass)?);
            }
        }
        Ok(directions)
    }
}

/// No angle has thousands, so either mark is a decimal one.
fn direction(text: &str, is_compass: bool) -> Result<f64, Fault> {
    match (parse_bearing(text), compass_point(text)) {
        (Some(_), Some(_)) if !is_compass => {
            Err("holds a compass point; if north is +y, take the column as bearings with --column")
        }
        (Some(degrees), _) => Ok(degrees),
        (None, _) if text.trim_start_matches('-').contains('-') => {
            Err("holds a range; list the directions that the camera can face, as in 45;90")
        }
        (None, _) => {
            Err("is not a list of directions; write degrees or compass points, as in 0;120 or N;SE")
        }
    }
}

/// Degrees, or a compass point such as `NE`, `ssw` or `north-west`.
pub fn parse_bearing(text: &str) -> Option<f64> {
    compass_point(text)
        .or_else(|| cleaned(text).replace(',', ".").parse().ok().filter(|n: &f64| n.is_finite()))
}

fn compass_point(text: &str) -> Option<f64> {
    const POINTS: [&str; 16] = [
        "n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw",
        "nw", "nnw",
    ];
    let words =
        [("north", "n"), ("east", "e"), ("south", "s"), ("west", "w"), ("-", ""), ("_", "")];
    let letters = words
        .iter()
        .fold(text.trim().to_lowercase(), |text, (word, letter)| text.replace(word, letter));
    POINTS.iter().position(|&point| point == letters).map(|index| index as f64 * 22.5)
}

/// A number without a degree sign, a spreadsheet's apostrophe, or spaces between its thousands.
fn cleaned(text: &str) -> String {
    let text = text
        .trim()
        .trim_start_matches('\'')
        .trim_end_matches(['°', 'º'])
        .trim_end()
        .replace('\u{2212}', "-");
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
