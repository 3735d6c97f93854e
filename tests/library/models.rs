//! The pages in `models/` show what `export` writes today.

use barrier_opt::{Formulation, ModelFormat, export};

use crate::{INTEGER, read, settings};

#[test]
fn the_shipped_model_is_current() {
    let model = export(
        &read("instances/small.json"),
        Formulation::Paths,
        ModelFormat::Lp,
        &settings(INTEGER),
    );
    assert_eq!(model.unwrap(), include_str!("../../models/small.paths.lp"));
}
