//! Whole solves, for the figures of `docs/performance.md` and `docs/results.md`.
//!
//! An argument picks the sections whose names start with it. `docs/performance.md` also lists the
//! variables `SEED`, `THREADS`, `BASELINE`, `SITES` and `INSTANCES`.

mod engine;
mod frontier;
mod instances;
mod overruns;
mod pan;
mod runner;
mod sites;
mod solver;
mod sure;
mod variants;

const SECTIONS: [(&str, fn()); 26] = [
    ("solver/settings", solver::settings),
    ("solver/paper", solver::paper_settings),
    ("solver/readings", solver::readings),
    ("solver/families", solver::deployments),
    ("solver/batteries", solver::batteries),
    ("solver/belts", solver::belts),
    ("solver/frontier", frontier::frontier),
    ("engine/draws", engine::draws),
    ("engine/certificates", engine::certificates),
    ("engine/stages", engine::stages),
    ("sites/turned", sites::turned),
    ("sites/families", sites::families),
    ("sites/geometry", sites::geometry),
    ("sites/large", sites::large),
    ("sure/known", sure::known),
    ("sure/settings", sure::settings),
    ("sure/options", sure::options),
    ("sure/draws", sure::drawn_errors),
    ("overruns/small", overruns::small),
    ("overruns/heavy", overruns::heavy),
    ("variants/normalisation", variants::normalisation),
    ("variants/frontier", frontier::variants),
    ("variants/barriers", variants::barriers),
    ("variants/secure", variants::secure),
    ("variants/pan", pan::presets),
    ("variants/pan-ranges", pan::ranges),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|start| name.starts_with(start)) {
            println!("\n== {name}");
            section();
        }
    }
}
