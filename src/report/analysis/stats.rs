//! The statistics of a report. The tests compare them with SciPy's.

use itertools::Itertools;

/// The shift of the geometric mean of times, in seconds. Differences well below it count little.
pub const TIME_SHIFT: f64 = 0.01;

pub fn mean(sample: &[f64]) -> Option<f64> {
    (!sample.is_empty()).then(|| sample.iter().sum::<f64>() / sample.len() as f64)
}

/// The sample standard deviation.
pub fn deviation(sample: &[f64]) -> Option<f64> {
    let mean = mean(sample).filter(|_| sample.len() > 1)?;
    Some(
        (sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (sample.len() - 1) as f64).sqrt(),
    )
}

/// The quantile at `share`, interpolated linearly.
pub fn quantile(sample: &[f64], share: f64) -> Option<f64> {
    let sorted = sample.iter().copied().sorted_by(f64::total_cmp).collect_vec();
    let place = share * sorted.len().checked_sub(1)? as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    Some(below + (above - below) * place.fract())
}

pub fn shifted_geometric_mean(sample: &[f64], shift: f64) -> Option<f64> {
    mean(&sample.iter().map(|x| (x + shift).ln()).collect_vec())
        .map(|log| (log.exp() - shift).max(0.0))
}

/// A two-sided Wilcoxon signed-rank test.
#[derive(Clone, Copy, Debug)]
pub struct Wilcoxon {
    /// The lesser of the two rank sums.
    pub statistic: f64,
    pub p_value: f64,
}

/// Tests whether paired `differences` centre on zero, or returns `None` if they all are zero.
///
/// The choices are those of `scipy.stats.wilcoxon`. Zeros are dropped and ties share their mean
/// rank. The distribution is exact for up to 13 pairs, or up to 50 without ties or zeros, and
/// otherwise normal, corrected for ties but not for continuity.
pub fn wilcoxon(differences: &[f64]) -> Option<Wilcoxon> {
    let nonzero = differences.iter().copied().filter(|&difference| difference != 0.0);
    let sorted = nonzero.sorted_by(|a, b| a.abs().total_cmp(&b.abs())).collect_vec();
    // Ranks are doubled, which makes the mean rank of a tie whole.
    let (mut ranks, mut positive, mut tie_term) = (Vec::new(), 0, 0);
    for tie in sorted.chunk_by(|a, b| a.abs() == b.abs()) {
        let rank = 2 * ranks.len() + tie.len() + 1;
        positive += rank * tie.iter().filter(|&&difference| difference > 0.0).count();
        tie_term += tie.len().pow(3) - tie.len();
        ranks.resize(ranks.len() + tie.len(), rank);
    }
    let n = Some(ranks.len()).filter(|&n| n > 0)?;
    let lesser = positive.min(n * (n + 1) - positive);

    let is_plain = tie_term == 0 && n == differences.len();
    let tail = if differences.len() <= if is_plain { 50 } else { 13 } {
        let mut chance = vec![0.0; lesser + 1];
        chance[0] = 1.0;
        for rank in ranks {
            for sum in (0..=lesser).rev() {
                chance[sum] = f64::midpoint(
                    chance[sum],
                    sum.checked_sub(rank).map_or(0.0, |rest| chance[rest]),
                );
            }
        }
        chance.iter().sum()
    } else {
        let n = n as f64;
        let variance = n * (n + 1.0) * (2.0 * n + 1.0) / 24.0 - tie_term as f64 / 48.0;
        libm::erfc((n * (n + 1.0) / 4.0 - lesser as f64 / 2.0) / (2.0 * variance).sqrt()) / 2.0
    };
    Some(Wilcoxon { statistic: lesser as f64 / 2.0, p_value: f64::min(2.0 * tail, 1.0) })
}

/// Holm's correction of the p-values of a family of tests.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let ascending = (0..p_values.len()).sorted_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut corrected, mut highest) = (p_values.to_vec(), 0.0);
    for (rank, test) in ascending.enumerate() {
        highest = (p_values[test] * (p_values.len() - rank) as f64).clamp(highest, 1.0);
        corrected[test] = highest;
    }
    corrected
}

#[cfg(test)]
#[allow(clippy::unreadable_literal, reason = "values as SciPy 1.17.1 prints them")]
mod tests {
    use super::*;

    fn assert_close(ours: f64, theirs: f64) {
        assert!((ours - theirs).abs() <= 1e-12 * theirs, "{ours} is not {theirs}");
    }

    #[test]
    fn wilcoxon_matches_scipy() {
        let cases: [(Vec<f64>, f64, f64); 6] = [
            (
                vec![
                    6.0, 8.0, 14.0, 16.0, 23.0, 24.0, 28.0, 29.0, 41.0, -48.0, 49.0, 56.0, 60.0,
                    -67.0, 75.0,
                ],
                24.0,
                0.041259765625,
            ),
            (vec![1.0, -1.0, 2.0, 2.0, 0.0, 3.0, -2.0, 4.0, 4.0, 5.0], 5.5, 0.05078125),
            ((0..30).map(|i| f64::from(i * 7 % 11 - 4)).collect(), 129.0, 0.09072862705511989),
            (
                (1..=60).map(|i| f64::from(i * i * 37 % 1009) - 400.5).collect(),
                564.0,
                0.0097678740778921,
            ),
            (vec![3.0], 0.0, 1.0),
            (vec![1.0, -1.0], 1.5, 1.0),
        ];
        for (differences, statistic, p_value) in cases {
            let test = wilcoxon(&differences).unwrap();
            assert_close(test.statistic, statistic);
            assert_close(test.p_value, p_value);
        }
        assert!(wilcoxon(&[0.0, 0.0]).is_none());
    }

    #[test]
    fn holm_keeps_the_order_and_stays_below_one() {
        assert_eq!(holm(&[0.75, 0.0625, 0.125, 0.0625, 0.625]), [1.0, 0.3125, 0.375, 0.3125, 1.0]);
    }

    #[test]
    fn summaries_match_scipy() {
        let sample = [0.004, 0.03, 0.25, 1.5, 0.012, 19.0];
        assert_close(mean(&sample).unwrap(), 3.4659999999999997);
        assert_close(deviation(&sample).unwrap(), 7.631967295527412);
        assert_close(quantile(&sample, 0.75).unwrap(), 1.1875);
        assert_close(shifted_geometric_mean(&sample, 0.01).unwrap(), 0.2024502207367114);
        assert_eq!((mean(&[]), deviation(&[1.0]), quantile(&[], 0.5)), (None, None, None));
    }
}
