//! Moves a solution of a packing LP to a vertex that is no worse, by one push for each column.
//!
//! The simplex method takes long to find a vertex among thousands of long barriers. From a solution that
//! is at hand, each column only has to be lowered to nothing or moved until it can enter the basis.

use itertools::Itertools;

use crate::run::{Deadline, Outcome};

/// A smaller entry of a column, or a smaller change of the objective, is rounding.
const NEGLIGIBLE: f64 = 1e-9;
/// The share of the largest amount by which a push may overshoot, to get a larger pivot.
const OVERSHOOT: f64 = 1e-13;

/// The amounts at a vertex of: maximise their sum, where each column draws on its rows' `limits`.
pub(super) fn to_vertex(
    columns: &[(Vec<usize>, f64)],
    limits: &[f64],
    deadline: &Deadline,
) -> Outcome<Vec<f64>> {
    let mut amounts = columns.iter().map(|&(_, amount)| amount).collect_vec();
    let room = |amounts: &[f64]| {
        let mut room = limits.to_vec();
        for ((rows, _), amount) in columns.iter().zip(amounts) {
            rows.iter().for_each(|&row| room[row] -= amount);
        }
        room
    };
    let overshoot = OVERSHOOT * amounts.iter().copied().fold(0.0, f64::max);
    let mut basis = Basis::of_slacks(room(&amounts));
    // Once the large ones are in the basis, most small ones go without a pivot.
    for column in (0..columns.len()).sorted_by(|&a, &b| columns[b].1.total_cmp(&columns[a].1)) {
        deadline.check()?;
        basis.push(column, &columns[column], overshoot);
    }

    // The amounts are worked out twice, the second time from what the first has left over.
    amounts.fill(0.0);
    for _ in 0..2 {
        let steps = basis.solve(room(&amounts).into_iter().enumerate());
        for (member, step) in basis.members.iter().zip(steps) {
            member.iter().for_each(|&column| amounts[column] += step);
        }
    }
    Ok(amounts)
}

struct Basis {
    /// The column in each place, or else a slack.
    members: Vec<Option<usize>>,
    values: Vec<f64>,
    /// The inverse, by row of the LP. That of a row whose slack has never left is a unit vector.
    inverse: Vec<Option<Vec<f64>>>,
}

impl Basis {
    fn of_slacks(values: Vec<f64>) -> Self {
        Self { members: vec![None; values.len()], inverse: vec![None; values.len()], values }
    }

    /// The amounts of the members that draw so much on each row.
    fn solve(&self, draws: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut amounts = vec![0.0; self.values.len()];
        for (row, draw) in draws {
            match &self.inverse[row] {
                Some(parts) => add(&mut amounts, draw, parts),
                None => amounts[row] += draw,
            }
        }
        amounts
    }

    /// Lowers a column if the members can make up for it, and raises it if not. It enters the basis in the
    /// place of the first member that runs out.
    fn push(&mut self, column: usize, &(ref rows, amount): &(Vec<usize>, f64), overshoot: f64) {
        let shares = self.solve(rows.iter().map(|&row| (row, 1.0)));
        let of_columns = shares.iter().zip(&self.members).filter(|(_, member)| member.is_some());
        let can_go = of_columns.map(|(share, _)| share).sum::<f64>() >= 1.0 - NEGLIGIBLE;
        let (sign, most) = if can_go { (-1.0, amount) } else { (1.0, f64::INFINITY) };

        // Harris's ratio test: the largest pivot among those that block at about the same step.
        let falling = (0..shares.len()).filter(|&at| sign * shares[at] > NEGLIGIBLE);
        let reach = |at: usize, slack: f64| (self.values[at].max(0.0) + slack) / shares[at].abs();
        let limit = falling.clone().map(|at| reach(at, overshoot)).fold(f64::INFINITY, f64::min);
        let blocking = falling.filter(|&at| limit < most && reach(at, 0.0) <= limit);
        let leaving = blocking.max_by(|&a, &b| shares[a].abs().total_cmp(&shares[b].abs()));
        let step = sign * leaving.map_or(amount, |at| reach(at, 0.0));
        add(&mut self.values, -step, &shares);
        if let Some(at) = leaving {
            (self.members[at], self.values[at]) = (Some(column), amount + step);
            self.pivot(at, &shares);
        }
    }

    fn pivot(&mut self, at: usize, shares: &[f64]) {
        self.inverse[at]
            .get_or_insert_with(|| (0..shares.len()).map(|it| f64::from(it == at)).collect());
        for parts in self.inverse.iter_mut().flatten().filter(|parts| parts[at] != 0.0) {
            let part = parts[at] / shares[at];
            add(parts, -part, shares);
            parts[at] = part;
        }
    }
}

fn add(sums: &mut [f64], factor: f64, values: &[f64]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;

    #[test]
    fn a_vertex_fits_and_is_no_worse_with_no_more_columns_than_rows() {
        let rng = &mut Pcg64Mcg::seed_from_u64(1);
        for rows in 1..40 {
            let column = |_| {
                let some = (0..rng.random_range(1..6)).map(|_| rng.random_range(0..rows));
                (some.unique().collect_vec(), rng.random::<f64>().powi(8))
            };
            let columns = (0..200).map(column).collect_vec();
            let load = |row: usize, amounts: &[f64]| {
                let users =
                    columns.iter().zip(amounts).filter(|((rows, _), _)| rows.contains(&row));
                users.map(|(_, amount)| amount).sum::<f64>()
            };
            let before = columns.iter().map(|&(_, amount)| amount).collect_vec();
            let limits = (0..rows).map(|row| load(row, &before) + (row % 2) as f64).collect_vec();
            let after = to_vertex(&columns, &limits, &Deadline::default()).unwrap();
            assert!(after.iter().sum::<f64>() >= before.iter().sum::<f64>() - 1e-9);
            assert!(after.iter().all(|&amount| amount >= -1e-9));
            assert!(after.iter().filter(|&&amount| amount != 0.0).count() <= rows);
            assert!((0..rows).all(|row| load(row, &after) <= limits[row] + 1e-9));
        }
    }
}
