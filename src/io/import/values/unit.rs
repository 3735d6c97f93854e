//! Units of length and angle.

use std::f64::consts::PI;

use super::is_among;
use crate::problem::number::tidy;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub name: &'static str,
    pub dimension: Dimension,
    /// In metres or degrees.
    size: f64,
    /// In lower case. The first is the one that messages offer.
    spellings: &'static str,
}

pub const METRE: Unit = length("metres", 1.0, "m metre metres meter meters metros м 米");
pub const DEGREE: Unit = angle("degrees", 1.0, "deg degs degree degrees dd grados degrés ° º 度");

/// A plain `mil` is missing because a turn has 6,000, 6,283 or 6,400 of them, and `grad` because it
/// is also German for a degree.
const UNITS: [Unit; 15] = [
    METRE,
    length("kilometres", 1e3, "km kilometre kilometres kilometer kilometers км"),
    length("centimetres", 1e-2, "cm centimetre centimetres centimeter centimeters"),
    length("millimetres", 1e-3, "mm millimetre millimetres millimeter millimeters"),
    length("inches", 0.0254, "inch inches in"),
    length("feet", 0.3048, "ft foot feet"),
    length("US survey feet", 1200.0 / 3937.0, "usft ftus"),
    length("yards", 0.9144, "yd yds yard yards"),
    length("miles", 1609.344, "mi mile miles"),
    length("nautical miles", 1852.0, "nmi nauticalmile nauticalmiles"),
    DEGREE,
    angle("radians", 180.0 / PI, "rad rads radian radians"),
    angle("milliradians", 0.18 / PI, "mrad milliradian milliradians"),
    angle("gon", 0.9, "gon gons grads gradian gradians"),
    angle("NATO mils", 360.0 / 6400.0, "nato-mil natomil natomils"),
];

const fn length(name: &'static str, size: f64, spellings: &'static str) -> Unit {
    Unit { name, dimension: Dimension::Length, size, spellings }
}

const fn angle(name: &'static str, size: f64, spellings: &'static str) -> Unit {
    Unit { name, dimension: Dimension::Angle, size, spellings }
}

impl Unit {
    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        UNITS.into_iter().find(|unit| is_among(&word, unit.spellings))
    }

    /// `value` of this unit, in `other`.
    pub fn convert(self, value: f64, other: Self) -> f64 {
        if self == other { value } else { tidy(value * self.size / other.size) }
    }

    /// Splits `25 ft` into its number and its unit. Without a unit of its own, it has this one.
    pub fn split(self, text: &str) -> (&str, Self) {
        let number = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '°');
        let suffix = Some(&text[number.len()..]).filter(|suffix| !suffix.is_empty());
        match suffix.and_then(Self::named) {
            Some(unit) if unit.dimension == self.dimension => (number.trim_end(), unit),
            _ => (text, self),
        }
    }
}

impl Dimension {
    /// The short name of each of its units.
    pub fn symbols(self) -> String {
        let units = UNITS.iter().filter(|unit| unit.dimension == self);
        units.filter_map(|unit| unit.spellings.split(' ').next()).collect::<Vec<_>>().join(", ")
    }
}
