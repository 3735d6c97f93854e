//! Files that earlier releases wrote. See `tests/data/README.md`.

use std::path::Path;

use barrier_opt::io;
use itertools::Itertools;
use serde_json::Value;

use crate::{Sandbox, assert_mentions, rows};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/released");

/// A folder with the files of one release.
fn released(release: &str) -> Sandbox {
    let (sandbox, root) = (Sandbox::new(), Path::new(FOLDER).join(release));
    std::fs::remove_file(sandbox.path("small.json")).unwrap();
    for file in walkdir::WalkDir::new(&root).into_iter().flatten().filter(|f| f.path().is_file()) {
        let name = file.path().strip_prefix(&root).unwrap().to_str().unwrap();
        sandbox.write(name, std::fs::read(file.path()).unwrap());
    }
    sandbox
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().unwrap();
    let names =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect_vec();
    assert!(!names.is_empty());
    names
}

fn releases() -> impl Iterator<Item = Sandbox> {
    names_in(Path::new(FOLDER)).into_iter().map(|release| released(&release))
}

#[test]
fn instances_and_results_open_whole() {
    let tree = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    for sandbox in releases() {
        for name in names_in(&sandbox.path("instances")) {
            let file = format!("instances/{name}");
            let instance = io::parse_instance(&sandbox.read(&file), "").unwrap();
            let sensors = sandbox.json(&file)["sensors"].as_array().unwrap().len();
            assert_eq!(instance.sensors().len(), sensors);
        }
        let results = names_in(&sandbox.path("")).into_iter().filter(|n| sandbox.path(n).is_file());
        let results = results.collect_vec();
        assert!(results.len() >= 4);
        for file in results {
            let solution = io::parse_solution(&sandbox.read(&file)).unwrap();
            assert_eq!(tree(io::solution_to_json(&solution)), sandbox.json(&file));
            for command in ["verify", "schedule", "draw"] {
                sandbox.opt(&format!("{command} instances/{}.json {file}", solution.instance));
            }
        }
    }
}

#[test]
fn a_campaign_reports_every_run() {
    for sandbox in releases() {
        for campaign in names_in(&sandbox.path("")).iter().filter(|n| n.starts_with("campaign")) {
            sandbox.opt(&format!("report {campaign} --out report"));
            let rows = rows(&sandbox.read("report/runs.csv"));
            let files = names_in(&sandbox.path(&format!("{campaign}/runs")));
            assert_eq!(rows.len(), files.len());
            for file in files.iter().map(|name| format!("{campaign}/runs/{name}")) {
                let saved = io::read_solution(&sandbox.path(&file)).unwrap().value;
                sandbox.opt(&format!("verify instances/{}.json {file}", saved.instance));
                let row = (rows.iter()).find(|row| {
                    row["instance"] == saved.instance && row["algorithm"] == saved.algorithm
                });
                assert_eq!(row.unwrap()["lifetime"], saved.lifetime.to_string());
                assert_eq!(row.unwrap()["status"], saved.status.to_string());
            }
        }
    }
}

#[test]
fn a_secure_campaign_resumes_and_says_what_was_cut() {
    let sandbox = released("1f4ca7c");
    sandbox.opt("report campaign --out report");
    assert_mentions(
        &sandbox.read("report/tables/algorithms.md"),
        &["MMFA (cut)", "| ILP |", "secure hand-overs"],
    );
    let output =
        sandbox.opt("compare instances --algorithms greedy,mmfa,ilp --secure --out campaign");
    assert_mentions(&output.stderr, &["reused saved runs: 12"]);
    assert!(!output.stdout.contains("mix versions"));

    sandbox.opt(
        "compare instances --algorithms greedy,mmfa,ilp --secure --rerun greedy --out campaign",
    );
    let mixed = ["mix versions: 0.1.0 (HiGHS 1.16.0) and", env!("CARGO_PKG_VERSION")];
    assert_mentions(&sandbox.read("campaign/tables/algorithms.md"), &mixed);
}

#[cfg(unix)]
#[test]
fn a_programs_campaign_resumes_and_is_watched_from_then_on() {
    let sandbox = released("1f4ca7c");
    sandbox.copy("tests/data/released-heuristic.py", "mine.py");
    let resume = || {
        let script = "opt compare instances --algorithms ilp --out campaign-program \
                      --program 'mine=python3 mine.py {network} {result} {seed}'";
        String::from_utf8(sandbox.shell(script).stderr).unwrap()
    };
    assert_mentions(&resume(), &["reused saved runs: 8"]);
    // The script imports this in the place of Python's own module.
    sandbox.write("heapq.py", "from _heapq import *");
    assert_mentions(&resume(), &["reused saved runs: 4"]);
}
