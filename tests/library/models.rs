//! The files in `models/` are what `export` writes today.

use barrier_opt::{Formulation, ModelFormat, export};

use crate::{INTEGER, read, settings};

#[test]
fn the_shipped_models_are_current() {
    let shipped = [
        (Formulation::Paths, include_str!("../../models/small.paths.lp")),
        (Formulation::Compact, include_str!("../../models/small.compact.lp")),
        (Formulation::ArcFlow, include_str!("../../models/small.arc-flow.lp")),
    ];
    for (formulation, text) in shipped {
        let model =
            export(&read("instances/small.json"), formulation, ModelFormat::Lp, &settings(INTEGER));
        assert_eq!(model.unwrap(), text);
    }
}
