//! Directions as people write them: angles, compass points, lists of them, and ranges.

use itertools::Itertools;

use super::number::{DecimalMark, Notation, looks_numeric, small_number};
use super::unit::{DEGREE, Unit};
use super::{Fault, is_among};

const NO_DIRECTION: Fault =
    "is not a list of directions; write degrees or compass points, as in 0;120 or N;SE";
const ONE_OR_TWO: Fault = "can be read two ways; say which with --decimal comma for one direction \
                           or --decimal point for two";

/// A way that a camera can face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub direction: f64,
    /// The full opening, if the direction was given as a range.
    pub opening: Option<f64>,
}

/// How one column writes its directions.
#[derive(Clone, Copy)]
pub struct Directions {
    pub notation: Notation,
    pub unit: Unit,
    /// Whether they are bearings, as compass points and ranges are.
    pub is_compass: bool,
    /// Whether some cell [`has_decimal_comma`].
    pub has_decimal_commas: bool,
}

impl Directions {
    pub fn parse(self, text: &str) -> Result<Vec<View>, Fault> {
        let is_bracketed = text.starts_with(['[', '(', '{']);
        let has_separators = text.contains([';', '|']);
        let text = text.to_lowercase().replace("/b", "b").replace(" and ", ";").replace('–', "-");
        let text = text.replace(" to ", "-").replace(" - ", "-").replace(", ", ";");
        let items = text.split([';', '|', '/', '&', '[', ']', '{', '}', '\n']);
        let mut views = Vec::new();
        for item in items.map(|item| item.trim_matches([' ', ',', '"', '\''])) {
            let is_list = is_bracketed || self.is_comma_list(item, has_separators)?;
            for phrase in item.split(|c| is_list && c == ',') {
                views.extend(self.phrase(phrase)?);
            }
        }
        if views.is_empty() { Err(NO_DIRECTION) } else { Ok(views) }
    }

    /// Whether the commas in `item` separate directions, rather than mark decimals. A cell
    /// that `has_separators` of another kind has less need of them for that.
    fn is_comma_list(self, item: &str, has_separators: bool) -> Result<bool, Fault> {
        let Some(decimals) = after_decimal_comma(item) else {
            let is_number = |word: &str| !word.contains(',') || after_decimal_comma(word).is_some();
            let has_decimals = self.notation.mark != Some(DecimalMark::Point)
                && item.split([' ', '-']).all(is_number);
            return Ok(!has_decimals);
        };
        // `22,5` and `22,17` are numbers, but `90,270` and `0,45` may as well be lists.
        let is_round = decimals.len() == 3 || decimals.len() == 2 && decimals.ends_with(['0', '5']);
        let is_settled = self.notation.is_stated || self.has_decimal_commas || !is_round;
        match self.notation.mark {
            Some(DecimalMark::Point) if self.notation.is_stated || !has_separators => Ok(true),
            Some(DecimalMark::Point) if is_round => Err(ONE_OR_TWO),
            _ if has_separators => Ok(false),
            Some(DecimalMark::Comma) if is_settled => Ok(false),
            _ => Err(ONE_OR_TWO),
        }
    }

    /// One direction, which may take several words, or several with spaces between them.
    fn phrase(self, phrase: &str) -> Result<Vec<View>, Fault> {
        let words = phrase.split(|c: char| c.is_whitespace() || "()\"'".contains(c));
        let is_filler = |word: &str| word.is_empty() || is_among(word, "facing looking bound °");
        let words = words.filter(|word| !is_filler(word)).collect_vec();
        let is_letters = |word: &&str| word.len() <= 3 && compass_point(word).is_some();
        let is_one = words.len() == 1 || !words.iter().all(is_letters);
        let whole = words.join(" ");
        if is_one && (words.len() == 1 || compass_point(&whole).is_some() || self.has_unit(&whole))
        {
            return Ok(vec![self.view(&whole)?]);
        }
        let views: Vec<_> = words.iter().map(|word| self.view(word)).try_collect()?;
        let points = words.iter().filter(|word| compass_point(word).is_some()).count();
        if let ([a, b], 1) = (&views[..], points) {
            // `NE (47)` says one thing twice.
            let number = if compass_point(words[0]).is_some() { b } else { a };
            let apart = (a.direction - b.direction + 180.0).rem_euclid(360.0) - 180.0;
            return if apart.abs() <= 45.0 { Ok(vec![*number]) } else { Err(NO_DIRECTION) };
        }
        let could_join = words.windows(2).any(|pair| compass_point(&pair.concat()).is_some());
        if could_join || (1..words.len()).contains(&points) {
            return Err("may be one direction or several; write NE for one, or N;E for two");
        }
        Ok(views)
    }

    fn has_unit(self, text: &str) -> bool {
        let (number, _) = self.unit.split(text);
        number.len() < text.len() && !number.contains(' ')
    }

    /// A direction, or a range that runs clockwise from one to another as in OpenStreetMap.
    fn view(self, text: &str) -> Result<View, Fault> {
        // `north-west` is a compass point, but `N-W` is a range.
        let ends = text.match_indices('-').map(|(at, _)| (&text[..at], &text[at + 1..]));
        let is_end = |end: &str| compass_point(end).or(small_number(end)).is_some();
        let is_word = text.len() > "nne-nne".len() && compass_point(text).is_some();
        let range = ends.take(3).find(|(from, to)| !is_word && is_end(from) && is_end(to));
        let Some((from, to)) = range else {
            return Ok(View { direction: self.direction(text)?, opening: None });
        };
        if !self.is_compass {
            return Err("holds a range; list the directions that the camera can face, as in 45;90");
        }
        let (start, end) = (self.direction(from)?, self.direction(to)?);
        if start == end {
            return Err("is a range without a width; write one direction, or 0-360 for all");
        }
        let opening = 360.0 - (start - end).rem_euclid(360.0);
        if opening == 180.0 && compass_point(from).is_some() {
            return Err("may be a range or both ways; write it as 0-180, or as N;S");
        }
        Ok(View { direction: start + opening / 2.0, opening: Some(opening) })
    }

    fn direction(self, text: &str) -> Result<f64, Fault> {
        if let Some(bearing) = compass_point(text) {
            return self.is_compass.then_some(bearing).ok_or(
                "holds a compass point; if north is +y, take the column as bearings with --column",
            );
        }
        let (number, unit) = self.unit.split(text);
        let degrees = unit.convert(small_number(number).ok_or(NO_DIRECTION)?, DEGREE);
        // Programs add offsets to a first orientation, and do not always wrap the sum.
        let turns = if self.is_compass { 1.0 } else { 2.0 };
        if degrees.abs().floor() > 360.0 * turns {
            return Err("is more than a full turn; correct it, or give its unit with --unit");
        }
        Ok(degrees)
    }
}

/// The digits after the comma, if `text` could be one number with a decimal comma.
fn after_decimal_comma(text: &str) -> Option<&str> {
    small_number(text)?;
    Some(text.trim_end_matches(['°', 'º']).split_once(',')?.1)
}

/// Whether `text` is a number whose decimals could not be a second direction.
pub fn has_decimal_comma(text: &str) -> bool {
    after_decimal_comma(text).is_some_and(|decimals| {
        decimals.len() > 1 && decimals.starts_with('0') || small_number(decimals) > Some(360.0)
    })
}

/// Whether `text` starts with a number or a compass point.
pub fn looks_like_direction(text: &str) -> bool {
    looks_numeric(text.trim_start_matches(['[', '(', '{'])) || starts_with_compass_point(text)
}

pub fn starts_with_compass_point(text: &str) -> bool {
    text.split([';', '|', '/', ',', '&', '-', '(']).next().and_then(compass_point).is_some()
}

/// Degrees, or a compass point such as `NE`, `ssw`, `north-west`, `North East` or `NB`.
pub fn parse_bearing(text: &str) -> Option<f64> {
    compass_point(text).or_else(|| small_number(text))
}

fn compass_point(text: &str) -> Option<f64> {
    const POINTS: &str = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw";
    const WORDS: [(&str, &str); 4] = [("north", "n"), ("east", "e"), ("south", "s"), ("west", "w")];
    let text = text.trim().to_lowercase().replace(['-', '_', ' ', '.'], "");
    let endings = ["bound", "/b", "b", "wards", "ward", "facing"];
    let text = endings.iter().find_map(|ending| text.strip_suffix(ending)).unwrap_or(&text);
    let letters = WORDS.iter().fold(text.to_owned(), |text, (word, n)| text.replace(word, n));
    POINTS.split(' ').position(|point| point == letters).map(|index| index as f64 * 22.5)
}
