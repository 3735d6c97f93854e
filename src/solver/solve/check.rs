//! The check that ends every run. Only shifts that have passed the verifier are handed out.

use crate::error::Result;
use crate::problem::{Fault, Instance, Solution, Status};
use crate::run::{Context, TimeToCheck};
use crate::solver::sequence::secure;
use crate::verify::check_in_time;

/// Has the verifier check the schedule, and leaves out the shifts that it has no time for. The secure
/// router works in single precision, so a schedule with a breach is first cut to a part that has none.
pub(super) fn check(instance: &Instance, solution: &mut Solution, context: &Context) -> Result<()> {
    let passed = match check_in_time(instance, solution, &TimeToCheck::of(context)) {
        Err(Fault::Breached(breach)) => {
            let (turned, deadline) =
                (instance.turned_for(solution)?, context.deadline.with_grace());
            solution.schedule =
                secure::without_breach(&turned, &solution.schedule, breach, &deadline);
            recount(solution);
            check_in_time(instance, solution, &TimeToCheck::of(context))?
        }
        verdict => verdict?,
    };
    keep_first(passed, solution, context);
    Ok(())
}

fn keep_first(passed: usize, solution: &mut Solution, context: &Context) {
    let found = solution.schedule.shifts.len();
    if passed < found {
        solution.schedule.shifts.truncate(passed);
        recount(solution);
        let is_cancelled = context.settings.cancel.is_cancelled();
        solution.status = if is_cancelled { Status::Interrupted } else { Status::TimeLimit };
        solution.warning = Some(format!(
            "there was time to check only {passed} of the {found} shifts that were found, so the \
             others are left out"
        ));
    }
}

/// Brings the claims into line with a schedule that has lost some shifts.
fn recount(solution: &mut Solution) {
    let lifetime = solution.schedule.lifetime();
    if solution.status == Status::Optimal && lifetime < solution.lifetime {
        solution.status = Status::Feasible;
    }
    solution.lifetime = lifetime;
    solution.statistics.changes = Some(solution.schedule.changes());
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::geometry::Patience;
    use crate::io::parse_instance;
    use crate::run::Settings;
    use crate::solver::{Algorithm, solve};
    use crate::verify::check_schedule;

    /// Lasts for so many questions.
    struct Countdown(Cell<usize>);

    impl Patience for Countdown {
        type Stop = ();

        fn check(&self) -> Result<(), ()> {
            self.0.get().checked_sub(1).map(|left| self.0.set(left)).ok_or(())
        }
    }

    #[test]
    fn a_check_that_is_stopped_anywhere_keeps_only_shifts_that_hold() {
        let site = include_str!("../../../tests/data/sites/ring-05.json");
        for text in [site, include_str!("../../../instances/small.json")] {
            let (instance, settings) = (parse_instance(text, "").unwrap(), Settings::default());
            let mut broken = solve(&instance, Algorithm::ILP, &settings).unwrap();
            let last = broken.schedule.shifts.len() - 1;
            broken.schedule.shifts[last].sensors.pop();
            let check =
                |questions| check_in_time(&instance, &broken, &Countdown(Cell::new(questions)));
            let stops =
                (0..10_000).map_while(|questions| check(questions).ok()).collect::<Vec<_>>();
            assert!(last > 0 && stops.is_sorted() && stops.len() < 10_000);
            assert_eq!((stops[0], stops[stops.len() - 1]), (0, last));
            for passed in 0..=last {
                let mut kept = broken.clone();
                keep_first(passed, &mut kept, &Context::new(&settings));
                assert_eq!(check_schedule(&instance, &kept), Ok(()));
                assert_eq!(kept.status, Status::TimeLimit);
                assert!(kept.warning.unwrap().contains(&format!("only {passed} of")));
            }
        }
    }
}
