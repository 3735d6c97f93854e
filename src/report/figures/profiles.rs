//! Dolan-Moré performance profiles.

use itertools::Itertools;

use super::{Styled, positive_seconds};
use crate::report::analysis::{Case, Comparison};
use crate::report::chart::{Chart, Joining, Panel, Sample};
use crate::report::graphics::Axis;

pub(super) fn all(comparison: &Comparison, algorithms: &[Styled]) -> [Chart; 2] {
    let time_to_solve = |case: &Case, algorithm: &str| {
        let is_solved = case.measured(algorithm).all(|run| case.gap(run.lifetime).from == 0.0);
        case.finished_mean(algorithm, positive_seconds).filter(|_| is_solved)
    };
    let time = |case: &Case, algorithm: &str| {
        let times = algorithms.iter().filter_map(|each| time_to_solve(case, each.algorithm.name()));
        Some(time_to_solve(case, algorithm)? / times.reduce(f64::min)?)
    };
    let lifetime = |case: &Case, algorithm: &str| {
        let share = case.finished_mean(algorithm, |run| 1.0 - case.gap(run.lifetime).from)?;
        (share > 0.0).then(|| share.recip())
    };
    let time = Profile {
        name: "time",
        axes: ["time / fastest time to solve", "share of instances solved"],
        explanation: "An algorithm solves an instance only if each of its runs finishes with the \
                      best lifetime known, so a curve ends at the share that it solves.",
        ratio: &time,
    };
    let lifetime = Profile {
        name: "lifetime",
        axes: ["best lifetime / lifetime", "share of instances"],
        explanation: "A curve gives the share of instances on which the algorithm comes within a \
                      factor of the best lifetime known. One with an unfinished run never counts.",
        ratio: &lifetime,
    };
    [time, lifetime].map(|profile| profile.chart(comparison, algorithms))
}

struct Profile<'a> {
    name: &'a str,
    axes: [&'a str; 2],
    explanation: &'a str,
    /// How many times worse than the best an algorithm is on an instance, if it counts there.
    ratio: &'a dyn Fn(&Case, &str) -> Option<f64>,
}

impl Profile<'_> {
    /// For each algorithm, the share of the instances on which its ratio is within a factor.
    fn chart(&self, comparison: &Comparison, algorithms: &[Styled]) -> Chart {
        let cases = comparison.cases.iter().filter(|case| case.has_barrier()).collect_vec();
        let ratios = |each: &Styled| {
            let ratios = cases.iter().filter_map(|case| (self.ratio)(case, each.algorithm.name()));
            ratios.sorted_by(f64::total_cmp).collect_vec()
        };
        let ratios = algorithms.iter().map(ratios).collect_vec();
        // The last step must not fall on the edge.
        let end = ratios.iter().flatten().map(|ratio| ratio.powf(1.1)).fold(5.0, f64::max);
        let series = |(each, sorted): (&Styled, &Vec<f64>)| {
            let share = |x| sorted.partition_point(|&r| r <= x) as f64 / cases.len() as f64;
            let steps = itertools::chain!([1.0], sorted.iter().copied(), [end]).dedup();
            let steps = steps.filter(|_| !cases.is_empty());
            each.series(steps.map(|x| Sample { x, name: None, y: share(x), bar: None }).collect())
        };
        let series = algorithms.iter().zip(&ratios).map(series).collect();
        Chart {
            name: format!("profile-{}", self.name),
            caption: format!(
                "Dolan–Moré performance profile of {}. {}",
                self.name, self.explanation
            ),
            notes: comparison.notes_on("the profile", &comparison.cases),
            x: Axis::logarithmic(self.axes[0], 1.0, end).padded(),
            y: Axis::linear(self.axes[1], 0.0, 1.0).padded(),
            joining: Joining::Steps,
            panels: vec![Panel { title: String::new(), series }],
        }
    }
}
