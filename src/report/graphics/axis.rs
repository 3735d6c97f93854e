//! A scale with its ticks.

use itertools::Itertools;

use super::font;
use crate::geometry::Span;
use crate::problem::number::show;
use crate::report::number::power_of_ten;

#[derive(Clone)]
pub struct Axis {
    pub(super) title: String,
    /// In ascending order.
    pub(super) ticks: Vec<Tick>,
    /// Whether the labels are names, of which a reader cannot infer one that is left out.
    pub(super) is_named: bool,
    is_logarithmic: bool,
    /// The values at the two ends, or their logarithms.
    ends: Span,
}

#[derive(Clone)]
pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Tick {
    fn at(value: f64) -> Self {
        let exponential = format!("{value:.3e}");
        let label = match exponential.split_once('e') {
            Some((mantissa, exponent)) if value != 0.0 && !(1e-4..1e7).contains(&value.abs()) => {
                let mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
                let factor = if mantissa == "1" { String::new() } else { format!("{mantissa}×") };
                factor + &power_of_ten(exponent)
            }
            _ => show(value),
        };
        Self { value, label }
    }
}

impl Axis {
    const MOST_INTERVALS: f64 = 6.0;

    fn new(title: &str, ends: Span, ticks: impl IntoIterator<Item = Tick>) -> Self {
        let ticks = ticks.into_iter().collect();
        Self { title: title.into(), ticks, is_named: false, is_logarithmic: false, ends }
    }

    /// From `from` to `to`, with ticks at round numbers.
    pub fn linear(title: &str, from: f64, to: f64) -> Self {
        let ends = Span { from, to: if to > from { to } else { from + 1.0 } };
        let least_step = ends.length() / Self::MOST_INTERVALS;
        let decade = 10_f64.powf(least_step.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|lead| lead * decade);
        let step = steps.into_iter().find(|&step| step >= least_step).unwrap_or(10.0 * decade);
        let multiples = (ends.from / step - 1e-9).ceil() as i64..=(ends.to / step + 1e-9) as i64;
        Self::new(title, ends, multiples.map(|multiple| Tick::at(multiple as f64 * step)))
    }

    /// From `from` to `to`, which are positive, and over at least a factor of five.
    pub fn logarithmic(title: &str, from: f64, to: f64) -> Self {
        let values = Span { from, to: to.max(5.0 * from) };
        let ends = Span { from: from.log10(), to: values.to.log10() };
        let leads: &[f64] = match ends.length() {
            ..1.0 => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
            ..2.2 => &[1.0, 2.0, 5.0],
            ..3.5 => &[1.0, 3.0],
            _ => &[1.0],
        };
        let decades = (ends.from.floor() as i32..=ends.to.ceil() as i32).map(|e| 10_f64.powi(e));
        let round = decades.cartesian_product(leads).map(|(decade, lead)| decade * lead);
        let ticks = round.filter(|&value| values.contains(value)).map(Tick::at);
        Self { is_logarithmic: true, ..Self::new(title, ends, ticks) }
    }

    /// With a tick on each of the ascending `values`. It is logarithmic if they span more than a
    /// factor of ten and lie further apart that way, as 100, 1000 and 10000 do.
    pub fn through(title: &str, values: &[f64]) -> Self {
        let (&from, &to) = values.first().zip(values.last()).unwrap_or((&0.0, &1.0));
        let ticks = values.iter().copied().map(Tick::at).collect_vec();
        let linear = Self { ticks: ticks.clone(), ..Self::linear(title, from, to) };
        if from <= 0.0 || to <= 10.0 * from {
            return linear;
        }
        let logarithmic = Self { ticks, ..Self::logarithmic(title, from, to) };
        if logarithmic.least_step() > 1.5 * linear.least_step() { logarithmic } else { linear }
    }

    /// With the `names` at 0, 1, 2 and so on.
    pub fn named<'a>(title: &str, names: impl IntoIterator<Item = &'a str>) -> Self {
        const WIDEST_NAME: f64 = 100.0;
        let tick = |(place, name): (u32, _)| Tick {
            value: place.into(),
            label: font::shortened(name, WIDEST_NAME),
        };
        let ticks = (0..).zip(names).map(tick).collect_vec();
        let ends = Span { from: -0.5, to: ticks.len() as f64 - 0.5 };
        Self { is_named: true, ..Self::new(title, ends, ticks) }
    }

    /// The same, with a little room at both ends so that markers clear the frame.
    pub fn padded(self) -> Self {
        Self { ends: Span::around(self.ends.middle(), 0.57 * self.ends.length()), ..self }
    }

    /// The same, running the other way.
    pub fn reversed(self) -> Self {
        Self { ends: Span { from: self.ends.to, to: self.ends.from }, ..self }
    }

    /// Without the ticks that fall between whole numbers.
    pub fn whole(mut self) -> Self {
        self.ticks.retain(|tick| tick.value.fract() == 0.0);
        self
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let place = if self.is_logarithmic { value.log10() } else { value };
        (place - self.ends.from) / (self.ends.to - self.ends.from)
    }

    pub fn tick_shares(&self) -> impl Iterator<Item = f64> {
        self.ticks.iter().map(|tick| self.share(tick.value))
    }

    /// The share of the axis between its two closest ticks.
    pub fn least_step(&self) -> f64 {
        self.tick_shares().tuple_windows().map(|(a, b)| (b - a).abs()).fold(1.0, f64::min)
    }

    pub(super) fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|tick| font::width(&tick.label)).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> String {
        axis.ticks.iter().map(|tick| &tick.label).join(" ")
    }

    #[test]
    fn ticks_are_round_or_on_the_values() {
        assert_eq!(labels(&Axis::linear("", 0.0, 150.0)), "0 50 100 150");
        assert_eq!(labels(&Axis::linear("", -0.07, 0.3)), "0 0.1 0.2 0.3");
        assert_eq!(labels(&Axis::linear("", 0.0, 2e9)), "0 5×10⁸ 10⁹ 1.5×10⁹ 2×10⁹");
        assert_eq!(labels(&Axis::logarithmic("", 0.004, 4.0)), "0.01 0.03 0.1 0.3 1 3");
        assert_eq!(labels(&Axis::through("", &[35.0, 60.0, 85.0])), "35 60 85");
    }

    #[test]
    fn only_a_geometric_sweep_is_logarithmic() {
        assert!(Axis::through("", &[100.0, 1000.0, 10000.0]).is_logarithmic);
        assert!(!Axis::through("", &[1.0, 10.0, 20.0, 30.0]).is_logarithmic);
        assert!(!Axis::through("", &[0.0, 1.0, 100.0]).is_logarithmic);
    }
}
