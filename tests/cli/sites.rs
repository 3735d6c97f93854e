//! Sites, through the commands that solve, compare and export.

use crate::{Sandbox, assert_mentions, rows};

fn with_sites(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for name in names {
        sandbox.copy(&format!("tests/data/sites/{name}.json"), &format!("in/{name}.json"));
    }
    sandbox
}

#[test]
fn a_perimeter_is_solved_and_verified() {
    let sandbox = with_sites(&["ring-05", "ring-open"]);
    let summary = sandbox.opt("ilp in/ring-05.json -o best.json").stdout;
    assert_mentions(&summary, &["optimal", "11"]);
    assert!(!summary.contains("--secure"), "{summary}");
    let verdict = sandbox.opt("verify in/ring-05.json best.json").stdout;
    assert_mentions(&verdict, &["confirmed: the schedule is valid, with lifetime 11"]);
    assert_mentions(
        &sandbox.opt("ilp in/ring-open.json").stdout,
        &["a way in that no camera sees"],
    );

    for command in [
        "mmfa in/ring-05.json",
        "ilp in/ring-05.json --secure",
        "export in/ring-05.json --model paths",
    ] {
        assert_mentions(&sandbox.expect(2, command).stderr, &["ring-05.json"]);
    }
}

#[test]
fn with_a_perimeter_the_baseline_is_greedy() {
    let sandbox = with_sites(&["ring-05", "bent-07"]);
    let output = sandbox.opt("compare in --out results");
    assert_mentions(&output.stderr, &["ring-05 is a perimeter", "greedy"]);
    let runs = rows(&sandbox.read("results/runs.csv"));
    assert_eq!(runs.iter().filter(|run| run["algorithm"] == "greedy").count(), 2);
    assert_mentions(&sandbox.opt("compare in/bent-07.json").stdout, &["mmfa"]);
    let refusal = sandbox.expect(2, "compare in --algorithms mmfa,ilp").stderr;
    assert_mentions(&refusal, &["ring-05", "does not define mmfa"]);
}

#[test]
fn a_program_builds_barriers_from_the_network_alone() {
    let names =
        ["ring-05", "ring-one-disc", "ring-twice-round", "ring-18", "bent-20", "building-bridges"];
    let sandbox = with_sites(&names);
    sandbox.copy("examples/heuristic.py", "mine.py");
    let program = "--program 'mine=python3 mine.py {network} {result} {seed}'";
    assert!(sandbox.shell(&format!("opt compare in --out one {program}")).status.success());
    let runs = rows(&sandbox.read("one/runs.csv"));
    let lasting = runs.iter().filter(|run| run["algorithm"] == "mine" && run["lifetime"] != "0");
    assert_eq!(lasting.count(), names.len());
    assert!(sandbox.shell(&format!("opt compare in --barriers 2 {program}")).status.success());
}
