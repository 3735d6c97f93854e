//! Files that earlier releases wrote. See `tests/data/README.md`.

use std::path::Path;

use barrier_opt::io;
use serde_json::Value;

use crate::{Sandbox, rows};

fn released() -> Sandbox {
    let (sandbox, folder) = (Sandbox::new(), "tests/data/released/f0bd743");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    for file in walkdir::WalkDir::new(&root).into_iter().flatten().filter(|f| f.path().is_file()) {
        let name = file.path().strip_prefix(&root).unwrap().to_str().unwrap();
        sandbox.copy(&format!("{folder}/{name}"), name);
    }
    sandbox
}

#[test]
fn instances_and_results_open_whole() {
    let sandbox = released();
    let tree = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    for name in ["sensors-050", "small", "street", "two-masts"] {
        let file = format!("instances/{name}.json");
        let instance = io::parse_instance(&sandbox.read(&file), "").unwrap();
        assert_eq!(
            instance.sensors().len(),
            sandbox.json(&file)["sensors"].as_array().unwrap().len()
        );
    }
    for name in ["sensors-050.continuous", "sensors-050.mmfa", "small.ilp", "two-masts.ilp"] {
        let (file, (instance, _)) = (format!("{name}.json"), name.split_once('.').unwrap());
        sandbox.opt(&format!("verify instances/{instance}.json {file}"));
        let solution = io::parse_solution(&sandbox.read(&file)).unwrap();
        assert_eq!(tree(io::solution_to_json(&solution)), sandbox.json(&file));
    }
}

#[test]
fn a_campaign_reports_every_run() {
    let sandbox = released();
    sandbox.opt("report campaign --out report");
    let rows = rows(&sandbox.read("report/runs.csv"));
    assert_eq!(rows.len(), 16);
    for file in sandbox.path("campaign/runs").read_dir().unwrap() {
        let saved = io::read_solution(&file.unwrap().path()).unwrap().value;
        let row = rows
            .iter()
            .find(|row| row["instance"] == saved.instance && row["algorithm"] == saved.algorithm);
        assert_eq!(row.unwrap()["lifetime"], saved.lifetime.to_string());
        assert_eq!(row.unwrap()["status"], saved.status.to_string());
    }
}
