//! A linear or logarithmic axis with round ticks.

use std::ops::Range;

use itertools::Itertools;
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::report) enum Scale {
    /// Linear, over the values.
    Linear,
    /// Linear, from zero.
    FromZero,
    Logarithmic,
}

#[derive(Clone)]
pub(super) struct Axis {
    scale: Scale,
    range: Range<f64>,
    ticks: Vec<f64>,
}

impl Axis {
    /// The margin at each end, as a share of the length, so that markers are not cut.
    const MARGIN: f64 = 0.04;

    pub fn new(scale: Scale, values: impl Iterator<Item = f64>) -> Self {
        let placed = values.map(|value| scale.place(value)).filter(|place| place.is_finite());
        let (low, high) = placed.minmax().into_option().unwrap_or((0.0, 1.0));
        let low = if scale == Scale::FromZero { 0.0 } else { low };
        let least_length = if scale == Scale::Logarithmic {
            0.7
        } else if high > low {
            0.0
        } else {
            1.0
        };
        let length = (high - low).max(least_length);
        let range = low - Self::MARGIN * length..low + (1.0 + Self::MARGIN) * length;

        let ticks = if scale == Scale::Logarithmic {
            let leads: &[f64] = if length < 2.2 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let decades = (range.start.floor() as i32..=range.end as i32 + 1)
                .step_by(1 + length as usize / 7);
            decades
                .flat_map(|decade| leads.iter().map(move |lead| lead * 10_f64.powi(decade)))
                .collect_vec()
        } else {
            let decade = 10_f64.powf((length / 7.5).log10().floor());
            let step = [1.0, 2.0, 5.0]
                .into_iter()
                .find(|lead| lead * decade * 7.5 >= length)
                .unwrap_or(10.0)
                * decade;
            (0..12).map(|tick| ((range.start / step).ceil() + f64::from(tick)) * step).collect()
        };
        let ticks = ticks.into_iter().filter(|&tick| range.contains(&scale.place(tick))).collect();
        Self { scale, range, ticks }
    }

    pub fn ticks(&self) -> &[f64] {
        &self.ticks
    }
}

impl Scale {
    fn place(self, value: f64) -> f64 {
        if self == Self::Logarithmic { value.log10() } else { value }
    }
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (first, last): (i32, i32)) -> i32 {
        let share =
            (self.scale.place(*value) - self.range.start) / (self.range.end - self.range.start);
        first + (share.clamp(0.0, 1.0) * f64::from(last - first)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.clone()
    }

    fn range(&self) -> Range<f64> {
        let value =
            |place| if self.scale == Scale::Logarithmic { 10_f64.powf(place) } else { place };
        value(self.range.start)..value(self.range.end)
    }
}
