use std::cell::RefCell;

use super::*;
use crate::io::{parse_instance, write_file};
use crate::run::Settings;
use crate::solver::{Formulation, ModelFormat, export};

fn read(text: &str, file: &str) -> Highs {
    let folder = tempfile::tempdir().unwrap();
    write_file(&folder.path().join(file), text).unwrap();
    let path = CString::new(folder.path().join(file).to_str().unwrap()).unwrap();
    let highs = Highs::new(good_lp::highs(good_lp::variables!().minimise(0))).unwrap();
    // SAFETY: see the module.
    check("read", unsafe { sys::Highs_readModel(highs.raw, path.as_ptr()) }).unwrap();
    highs
}

#[test]
fn exported_models_solve_to_the_optimum_and_every_bound_on_the_way_holds() {
    let odd_ids = include_str!("../../../tests/data/cases/two-masts.json").replace("\"S", "\"1 é+");
    for (text, optimum) in [(&*odd_ids, 2.0), (include_str!("../../../instances/small.json"), 4.0)]
    {
        let instance = parse_instance(text, "").unwrap();
        let formulations = [Formulation::Paths, Formulation::Compact, Formulation::ArcFlow];
        let formats = [(ModelFormat::Lp, "m.lp"), (ModelFormat::Mps, "m.mps")];
        for (formulation, (format, file)) in itertools::iproduct!(formulations, formats) {
            let mut highs =
                read(&export(&instance, formulation, format, &Settings::default()).unwrap(), file);
            let events = RefCell::new(Vec::new());
            assert_eq!(
                highs.run(&Deadline::default(), &|e| events.borrow_mut().push(e)),
                Verdict::Optimal
            );
            assert!((highs.mip_bound() - optimum).abs() < 1e-6, "{formulation:?} as {format:?}");
            for event in events.take() {
                match event {
                    Event::Bound(bound) => assert!(bound > optimum - 1e-6),
                    Event::Solution(values) => assert_eq!(values.len(), highs.column_count()),
                }
            }
        }
    }
}

#[test]
fn a_binding_row_has_a_positive_dual_and_columns_can_come_and_go() {
    let mut lp = Highs::incremental().unwrap();
    lp.add_empty_rows(&[1.0; 3]).unwrap();
    let column = |rows: &[usize]| LpColumn {
        objective: 1.0,
        entries: rows.iter().map(|&row| (row, 1.0)).collect(),
    };
    lp.add_columns(&[&[0, 1][..], &[1, 2], &[0, 1, 2], &[0, 2]].map(column)).unwrap();
    lp.delete_columns(&[2]).unwrap();
    assert_eq!(lp.run(&Deadline::default(), &|_| ()), Verdict::Optimal);
    let LpSolution { values, duals } = lp.solution();
    assert_eq!((values, duals), (vec![0.5; 3], vec![0.5; 3]));
    lp.limit_column(0, Span { from: 2.0, to: 3.0 }).unwrap();
    assert_eq!(lp.run(&Deadline::default(), &|_| ()), Verdict::Infeasible);
}
