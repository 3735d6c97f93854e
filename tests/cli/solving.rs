//! The commands that take one instance.

use serde_json::{Value, json};

use crate::{Sandbox, assert_mentions};

#[test]
fn the_small_instance_is_proved_and_mmfa_falls_short() {
    let sandbox = Sandbox::new();
    for method in ["colgen", "enumerate", "compact"] {
        let summary =
            sandbox.opt(&format!("ilp small.json --method {method} -o result.json")).stdout;
        assert_mentions(&summary, &["status       optimal", "lifetime     4", "switches"]);
        assert_mentions(
            &sandbox.opt("verify small.json result.json").stdout,
            &["confirmed: the schedule is valid"],
        );
    }
    let mmfa: Value = serde_json::from_str(&sandbox.opt("mmfa small.json --json").stdout).unwrap();
    assert_eq!((&mmfa["status"], &mmfa["upper_bound"]), (&json!("feasible"), &Value::Null));
    assert!(mmfa["lifetime"].as_u64().unwrap() < 4);
    assert_mentions(&sandbox.opt("tmfa small.json").stdout, &["reconstruction"]);
}

#[test]
fn verify_fails_on_a_fault_and_admits_a_search() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/cases/integer-gap-1.json", "gap.json");
    sandbox.opt("ilp gap.json -o result.json");
    sandbox.edit("result.json", "treeless.json", |result| {
        result["certificate"]["trees"] = json!(null);
        result["certificate"]["tree_bound"] = json!(null);
    });
    assert_mentions(
        &sandbox.opt("verify gap.json treeless.json").stdout,
        &["upper bound of 6", "not confirmed"],
    );
    sandbox.edit("result.json", "bad.json", |result| result["schedule"][0]["duration"] = json!(9));
    assert_mentions(
        &sandbox.expect(1, "verify gap.json bad.json").stderr,
        &["bad.json", "battery"],
    );
    assert_mentions(
        &sandbox.expect(2, "verify gap.json gap.json").stderr,
        &["gap.json", "is not a result"],
    );
}

#[test]
fn the_log_has_a_line_for_each_entry_of_the_trace() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/paper/angle-20.json", "narrow.json");
    let log = sandbox.opt("ilp narrow.json --verbose -o result.json").stderr;
    let result = sandbox.json("result.json");
    let trace = result["trace"].as_array().unwrap();
    assert_eq!(log.lines().count(), 1 + trace.len());
    assert_mentions(&log, &["seconds", "network", "cut", "route", "estimate"]);
    let column =
        |name: &'static str| trace.iter().filter_map(move |entry: &Value| entry[name].as_f64());
    assert!(column("seconds").is_sorted() && column("lifetime").is_sorted());
    assert!(column("bound").rev().is_sorted());
    let last = trace.last().unwrap();
    assert_eq!((&last["lifetime"], &last["bound"]), (&result["lifetime"], &result["upper_bound"]));
}

#[test]
fn a_long_schedule_leaves_the_status_on_the_screen() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/paper/sensors-400.json", "large.json");
    let summary = sandbox.opt("ilp large.json").stdout;
    assert!(summary.lines().count() < 24, "{summary}");
    assert_mentions(&summary, &["status       optimal", "--json gives them all"]);
}

#[test]
fn a_stranded_battery_gets_a_remedy() {
    let sandbox = Sandbox::new();
    assert_mentions(
        &sandbox.opt("ilp small.json --slot 2").stderr,
        &["strand", "--slot", "--continuous"],
    );
    assert_eq!(sandbox.opt("ilp small.json --slot 0.5").stderr, "");
}

#[test]
fn bad_input_and_usage_exit_with_two() {
    let sandbox = Sandbox::new();
    sandbox
        .edit("small.json", "bad.json", |instance| instance["sensors"][2]["lifetime"] = json!(-1));
    assert_mentions(&sandbox.expect(2, "ilp bad.json").stderr, &["bad.json", "S3", "`lifetime`"]);
    let faults = [
        ("ilp absent.json", "absent.json"),
        ("ilp small.json --method compact --continuous", "--continuous"),
        ("ilp small.json --slot 1e-12", "limit"),
        ("ilp small.json --time-limit nan", "seconds"),
        ("ilp small.json -o small.json", "also the input"),
        ("ilp small.json -o plan.geojson", "--belt"),
        ("compare small.json --algorithms magic", "no algorithm"),
        ("compare small.json --shard 0/2", "from 1"),
        ("generate --sensors 600000", "limit"),
        ("export small.json --model paths -o model.txt", ".mps"),
    ];
    for (arguments, expected) in faults {
        assert_mentions(&sandbox.expect(2, arguments).stderr, &[expected]);
    }
}

#[test]
fn a_zero_says_where_the_coverage_breaks() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/cases/near-miss.json", "miss.json");
    assert_mentions(&sandbox.opt("ilp miss.json").stdout, &["optimal", "breaks at x = 20"]);
    assert_mentions(
        &sandbox.opt("draw miss.json").stdout,
        &["breaks at x = 20", "stroke-dasharray"],
    );
}

#[test]
fn too_many_overlaps_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sensors 50000 --orientations 1 --fov 360 --region 1x1 -o spot.json");
    assert_mentions(&sandbox.expect(2, "ilp spot.json").stderr, &["spot.json", "overlap", "limit"]);
}

#[test]
fn every_command_has_an_example() {
    let sandbox = Sandbox::new();
    let help = sandbox.opt("--help").stdout;
    let listing = help.split_once("Commands:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let commands = listing
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let completions = sandbox.opt("completions bash").stdout;
    for command in commands.filter(|&command| command != "help") {
        assert_mentions(
            &sandbox.opt(&format!("{command} --help")).stdout,
            &["Example", &format!("  opt {command} ")],
        );
        assert_mentions(&completions, &[command]);
    }
}
