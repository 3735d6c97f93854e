//! Random numbers that are short in a file and the same on every platform.

use std::fmt::Display;
use std::str::FromStr;

use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::error::{Error, Result};
use crate::problem::number::tidy;

/// The values from which each sensor draws its own, all equally likely.
///
/// Its text form is `40`, `20..60` or `30,60,90`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Distribution<T> {
    /// Anything from the first to the second.
    Range(T, T),
    /// One of these. A value that is listed twice is twice as likely.
    List(Vec<T>),
}

impl<T> From<T> for Distribution<T> {
    fn from(value: T) -> Self {
        Self::List(vec![value])
    }
}

impl<T: FromStr> FromStr for Distribution<T> {
    type Err = T::Err;

    fn from_str(text: &str) -> Result<Self, T::Err> {
        let number = |text: &str| text.trim().parse();
        match text.split_once("..") {
            Some((least, most)) => {
                Ok(Self::Range(number(least)?, number(most.trim_start_matches('='))?))
            }
            None => text.split(',').map(number).collect::<Result<_, _>>().map(Self::List),
        }
    }
}

impl<T: Copy + PartialOrd + Display> Distribution<T> {
    /// The ends of the range, or the list.
    pub(super) fn stated(&self) -> Vec<T> {
        match self {
            Self::Range(least, most) => vec![*least, *most],
            Self::List(values) => values.clone(),
        }
    }

    /// Whether there is something to draw, and all of it obeys the `rule` of this `setting`.
    pub(super) fn check(&self, setting: &str, rule: &str, obeys: impl Fn(T) -> bool) -> Result<()> {
        let fault = match (self, self.stated().into_iter().find(|&value| !obeys(value))) {
            (_, Some(value)) => format!("holds {value}; use numbers {rule}"),
            (Self::Range(least, most), _) if least > most => {
                format!("is an empty range; put the least first, as in {most}..{least}")
            }
            (Self::List(values), _) if values.is_empty() => "is empty; give it a value".into(),
            _ => return Ok(()),
        };
        Err(Error::input(format_args!("`{setting}` {fault}")))
    }
}

impl Distribution<f64> {
    pub(super) fn draw(&self, rng: &mut Pcg64Mcg) -> f64 {
        match *self {
            Self::Range(least, most) if least == most => least,
            Self::Range(least, most) => tidy(least + uniform(rng, most - least)),
            Self::List(ref values) => pick(rng, values),
        }
    }
}

impl Distribution<u32> {
    pub(super) fn draw(&self, rng: &mut Pcg64Mcg) -> u32 {
        match *self {
            Self::Range(least, most) => rng.random_range(least..=most),
            Self::List(ref values) => pick(rng, values),
        }
    }
}

fn pick<T: Copy>(rng: &mut Pcg64Mcg, values: &[T]) -> T {
    values[rng.random_range(0..values.len() as u32) as usize]
}

/// A number in `[0, end)`, in steps of [`steps_per_unit`].
pub(super) fn uniform(rng: &mut Pcg64Mcg, end: f64) -> f64 {
    let scale = steps_per_unit(end);
    tidy(rng.random_range(0..(end * scale) as u64) as f64 / scale)
}

/// A normal deviate about `mean`, mirrored at the ends of `[0, end]` until it lies between them.
pub(super) fn scattered(rng: &mut Pcg64Mcg, mean: f64, deviation: f64, end: f64) -> f64 {
    let folded = (mean + deviation * standard_normal(rng)).rem_euclid(2.0 * end);
    let inside = folded.min(2.0 * end - folded);
    rounded(inside, end).min(end)
}

/// To the steps in which a number below `end` is drawn.
pub(super) fn rounded(value: f64, end: f64) -> f64 {
    let scale = steps_per_unit(end);
    tidy((value * scale).round() / scale)
}

/// Three decimals, or more if that leaves under 100,000 choices below `end`.
fn steps_per_unit(end: f64) -> f64 {
    let mut scale = 1e3;
    while end * scale < 1e5 {
        scale *= 10.0;
    }
    scale
}

/// The Box-Muller transform.
fn standard_normal(rng: &mut Pcg64Mcg) -> f64 {
    let mut share = || f64::from(rng.random_range(1..=u32::MAX)) / f64::from(u32::MAX);
    let length = (-2.0 * libm::log(share())).sqrt();
    length * libm::cos(std::f64::consts::TAU * share())
}
