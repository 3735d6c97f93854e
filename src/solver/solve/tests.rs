use super::*;
use crate::io::parse_instance;
use crate::solver::engine::cut_bound;
use crate::verify::{BoundCheck, find_breach};

fn instance(text: &str) -> Instance {
    parse_instance(text, "").unwrap()
}

#[test]
fn a_failure_of_highs_keeps_the_schedule_and_the_bound() {
    let (small, settings) =
        (instance(include_str!("../../../instances/small.json")), Settings::default());
    let failing = |_: &Belt, bounds: &mut Bounds, context: &Context| {
        cut_bound(bounds, context)?;
        Err(highs::failure("solve the master LP").into())
    };
    let solution = solve_by(&small, Algorithm::ILP, Some(&failing), &settings).unwrap();
    assert_eq!(solution.status, Status::Feasible);
    assert!(solution.lifetime > 0.0 && solution.upper_bound >= Some(4.0));
    assert!(solution.warning.as_ref().unwrap().contains("HiGHS failed to solve the master LP"));
    let check = crate::verify::verify(&small, &solution, &settings.cancel).unwrap();
    assert!(matches!(check, BoundCheck::Confirmed { .. }));
}

#[test]
fn a_schedule_that_is_wrongly_held_secure_is_cut_to_a_secure_part() {
    let belt = instance(include_str!("../../../instances/sensors-100.json"));
    let mut settings = Settings::default();
    let ordinary = solve(&belt, Algorithm::ILP, &settings).unwrap();
    settings.coverage.secure = true;
    let careless =
        |_: &Belt, bounds: &mut Bounds, context: &Context| exact::colgen(bounds, context);
    let solution = solve_by(&belt, Algorithm::ILP, Some(&careless), &settings).unwrap();
    assert_eq!((solution.status, find_breach(&belt, &solution.schedule)), (Status::Feasible, None));
    assert!(0.0 < solution.lifetime && solution.lifetime < ordinary.lifetime);
}
