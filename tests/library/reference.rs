//! Answers from an independent implementation; see `tests/data/README.md`.

use std::collections::HashMap;

use barrier_opt::{Proof, TimeModel};

use crate::{INTEGER, assert_close, case, optimum, read, run};

pub fn expected(table: &str) -> Vec<(String, HashMap<String, f64>)> {
    let row = |row: csv::Result<HashMap<String, String>>| {
        let mut row = row.unwrap();
        let name = row.remove("instance").unwrap();
        (name, row.into_iter().map(|(column, value)| (column, value.parse().unwrap())).collect())
    };
    csv::Reader::from_reader(table.as_bytes()).deserialize().map(row).collect()
}

fn check_cases(method: &str) {
    let cases = expected(include_str!("../data/cases.expected.csv"));
    assert_eq!(cases.len(), 30);
    for (name, values) in cases {
        assert_close(optimum(&case(&name), method, INTEGER), values["integer_min"], &name);
        assert_close(
            optimum(&case(&name), method, TimeModel::Continuous),
            values["continuous"],
            &name,
        );
    }
}

#[test]
fn colgen_proves_every_case() {
    check_cases("ilp");
}

#[test]
fn enumerate_proves_every_case() {
    check_cases("ilp:enumerate");
}

#[test]
fn the_papers_settings_match() {
    let settings = expected(include_str!("../data/paper.expected.csv"));
    assert_eq!(settings.len(), 37);
    for (name, values) in settings {
        let instance = read(&format!("tests/data/paper/{name}.json"));
        let statistics = run(&instance, "mmfa", INTEGER).statistics;
        assert_close(statistics.sectors as f64, values["sectors"], &name);
        assert_close(statistics.overlaps.unwrap() as f64, values["overlaps"], &name);
        assert_close(statistics.sector_flow.unwrap(), values["sector_flow"], &name);
        assert_close(optimum(&instance, "ilp", TimeModel::Continuous), values["continuous"], &name);
        assert_close(optimum(&instance, "ilp", INTEGER), values["integer_min"], &name);
    }
}

#[test]
fn a_result_says_when_its_bound_came_from_search() {
    let certificate = |name| run(&case(name), "ilp", INTEGER).certificate.unwrap();
    let searched = certificate("integer-gap-1");
    assert_eq!(
        (searched.proof, searched.price_bound, searched.search_bound),
        (Proof::Search, 6.0, Some(5.0))
    );
    assert_eq!(certificate("rounding-1").proof, Proof::Prices);
}

#[test]
fn long_and_unequal_batteries_are_proved() {
    let cases = expected(include_str!("../data/batteries.expected.csv"));
    assert_eq!(cases.len(), 23);
    for (name, values) in cases {
        let slots = optimum(&read(&format!("tests/data/batteries/{name}.json")), "ilp", INTEGER);
        assert!(
            (values["integer_min"]..=values["integer_max"]).contains(&slots),
            "{name}: {slots}"
        );
    }
}
