//! `opt compare` and `opt report`.

use itertools::Itertools;
use serde_json::json;

use crate::{Sandbox, assert_mentions, rows};

/// The rows of a CSV without their times.
fn timeless(csv: &str) -> Vec<Vec<(String, String)>> {
    let rows = rows(csv).into_iter();
    rows.map(|row| {
        row.into_iter().filter(|(column, _)| !column.ends_with("seconds")).sorted().collect()
    })
    .collect()
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let sandbox = Sandbox::new();
    sandbox.write("broken.json", "{\"region\": ");
    sandbox.write("notes.txt", "not an instance");
    sandbox.opt("ilp small.json -o result.json");
    let output = sandbox.expect(2, "compare . --format csv");
    assert_mentions(
        &output.stderr,
        &["error: ./broken.json", "notes.txt: skipped", "result.json: skipped"],
    );
    assert!(
        output
            .stdout
            .starts_with("instance,algorithm,seed,status,lifetime,upper_bound,gap,seconds,")
    );
    let [mmfa, ilp] = &rows(&output.stdout)[..] else { panic!("{}", output.stdout) };
    assert_eq!(
        [&ilp["instance"], &ilp["status"], &ilp["lifetime"], &ilp["gap"]],
        ["small", "optimal", "4", "0"]
    );
    assert_eq!(
        mmfa["gap"].parse::<f64>().unwrap(),
        1.0 - mmfa["lifetime"].parse::<f64>().unwrap() / 4.0
    );
}

#[test]
fn without_a_proof_the_gap_is_an_interval() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/cases/integer-gap-1.json", "gap.json");
    let row = &rows(&sandbox.opt("compare gap.json --algorithms reroute --format csv").stdout)[0];
    assert_eq!([&row["gap"], &row["optimum"], &row["gap_min"]], ["", "", "0"]);
    assert_mentions(
        &sandbox.opt("compare gap.json --algorithms reroute").stdout,
        &["0.0–", "0 with a proven optimum"],
    );
}

#[test]
fn failed_and_timed_out_runs_stay_in_sight() {
    let sandbox = Sandbox::new();
    sandbox.copy("instances/sensors-200.json", "large.json");
    let failed = sandbox.expect(1, "compare large.json --algorithms ilp:enumerate --out failed");
    assert_mentions(&failed.stdout, &["failed", "0 of 1 proved"]);
    assert_eq!(rows(&sandbox.read("failed/runs.csv"))[0]["status"], "failed");
    assert_mentions(
        &sandbox.opt("compare large.json --time-limit 0").stdout,
        &["timed out", "0 of 1 proved"],
    );
}

#[test]
fn a_campaign_resumes_but_never_reuses_what_has_changed() {
    let sandbox = Sandbox::new();
    let compare = |more: &str| {
        sandbox.opt(&format!("compare small.json --runs 3 --out out --format csv {more}"))
    };
    let first = compare("");
    let again = compare("--jobs 2");
    assert_eq!(again.stdout, first.stdout);
    assert_mentions(&again.stderr, &["reused saved runs: 4"]);

    let mut saved = sandbox.path("out/runs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    std::fs::remove_file(saved.next().unwrap()).unwrap();
    std::fs::write(saved.next().unwrap(), "{\"run\"").unwrap();
    let resumed = compare("");
    assert_eq!(timeless(&resumed.stdout), timeless(&first.stdout));
    assert_mentions(&resumed.stderr, &["reused saved runs: 2"]);

    assert_mentions(&compare("--rounds 2").stderr, &["a variant of MMFA", "reused saved runs: 1"]);
    for change in ["--continuous", "--slot 0.5", "--time-limit 99", "--seed 9"] {
        assert!(!compare(change).stderr.contains("reused"), "{change}");
    }
    sandbox
        .edit("small.json", "small.json", |instance| instance["sensors"][0]["lifetime"] = json!(9));
    assert!(!compare("").stderr.contains("reused"));
}

#[test]
fn a_killed_campaign_loses_no_finished_run() {
    let sandbox = Sandbox::new().with_instances();
    let arguments = "compare in --algorithms all --runs 4 --out out --format csv";
    let mut child = sandbox.command(arguments).stdout(std::process::Stdio::null()).spawn().unwrap();
    let finished = || {
        let files = sandbox.path("out/runs").read_dir().into_iter().flatten().flatten();
        files
            .filter(|file| file.path().extension().is_some_and(|extension| extension == "json"))
            .count()
    };
    while finished() < 5 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let expected = format!("reused saved runs: {}\n", finished());
    let resumed = sandbox.opt(arguments);
    assert_mentions(&resumed.stderr, &[&expected]);
    assert_eq!(
        timeless(&resumed.stdout),
        timeless(&sandbox.opt(&arguments.replace("--out out", "")).stdout)
    );
}

#[test]
fn merged_shards_equal_the_single_run() {
    let sandbox = Sandbox::new().with_instances();
    let campaign = "compare in --algorithms all --runs 2";
    let single = sandbox.opt(&format!("{campaign} --format csv")).stdout;
    for shard in 1..=3 {
        sandbox.opt(&format!("{campaign} --shard {shard}/3 --out shard{shard}"));
    }
    sandbox.opt("report shard3 shard1 shard2 --out merged");
    assert_eq!(timeless(&sandbox.read("merged/runs.csv")), timeless(&single));

    let partial = sandbox.expect(1, "report shard1 shard2 --format csv");
    let missing =
        rows(&partial.stdout).into_iter().filter(|row| row["status"] == "missing").count();
    assert_eq!((missing, partial.stderr.matches("missing run: ").count()), (28, 28));
    sandbox.opt(&format!("{campaign} --continuous --shard 3/3 --out other"));
    assert_mentions(&sandbox.expect(2, "report shard1 other").stderr, &["other", "time model"]);
}

#[test]
fn other_programs_results_are_verified_and_ranked() {
    let sandbox = Sandbox::new();
    sandbox.opt("ilp small.json -o ours.json");
    sandbox.edit("ours.json", "theirs/good.json", |result| {
        (result["algorithm"], result["certificate"]) = (json!("annealing"), json!(null));
    });
    sandbox.edit("ours.json", "theirs/bad.json", |result| {
        (result["algorithm"], result["schedule"][0]["duration"]) = (json!("cheat"), json!(50));
    });
    let output = sandbox.expect(1, "compare small.json --results theirs --out out --format csv");
    let rows = rows(&output.stdout);
    let row = |algorithm| rows.iter().find(|row| row["algorithm"] == algorithm).unwrap();
    let good = row("annealing");
    assert_eq!([&good["status"], &good["upper_bound"], &good["gap"]], ["feasible", "", "0"]);
    assert_eq!([&row("cheat")["status"], &row("cheat")["lifetime"]], ["failed", ""]);
    assert_eq!(sandbox.read("out/runs.csv"), output.stdout);
}

#[test]
fn a_result_that_was_never_made_is_missing() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sensors 50 --repeats 5 --out in");
    let solve =
        |repeat| sandbox.opt(&format!("greedy in/uniform-r0{repeat}.json -o theirs/{repeat}.json"));
    (1..=2).for_each(|repeat| drop(solve(repeat)));
    let output = sandbox.expect(1, "compare in --results theirs --out part --format csv");
    let missing = rows(&output.stdout).into_iter().filter(|row| row["status"] == "missing");
    assert_eq!(
        missing.map(|row| row["instance"].clone()).join(" "),
        "uniform-r03 uniform-r04 uniform-r05"
    );
    assert_mentions(&output.stderr, &["missing run: greedy on uniform-r03"]);
    assert_eq!(sandbox.expect(1, "report part --format csv").stdout, output.stdout);

    (3..=5).for_each(|repeat| drop(solve(repeat)));
    sandbox.opt("compare in --results theirs --out whole");
    sandbox.opt("report part whole");
}

#[test]
fn folders_are_groups_and_tell_namesakes_apart() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sweep sensors=10,20 --deploy line --out in/line");
    sandbox.opt("generate --sweep sensors=10 --out in/uniform");
    let listed = |paths: &str, out: &str| {
        sandbox.opt(&format!("compare {paths} --out {out}"));
        let design = sandbox.json(&format!("{out}/campaign.json"));
        let instances = design["instances"].as_array().unwrap().iter();
        instances.map(|instance| json!([instance["name"], instance["group"]])).collect_vec()
    };
    let expected =
        [["line/sensors-10", "line"], ["sensors-20", "line"], ["uniform/sensors-10", "uniform"]]
            .map(|pair| json!(pair));
    assert_eq!(listed("in", "a"), expected);
    assert_eq!(listed("in/uniform ./in/line", "b"), expected);
    assert_eq!(listed("in/uniform", "c"), [json!(["sensors-10", null])]);
}

#[test]
fn a_campaign_that_listed_namesakes_by_path_resumes() {
    let sandbox = Sandbox::new();
    sandbox.edit("small.json", "a/small.json", |_| ());
    sandbox.edit("small.json", "b/small.json", |_| ());
    for folder in ["a", "b"] {
        sandbox.edit("small.json", &format!("old/{folder}.json"), |instance| {
            instance["name"] = format!("small ({folder}/small.json)").into();
        });
    }
    sandbox.opt("compare old --out out");
    assert_mentions(&sandbox.opt("compare a b --out out").stderr, &["reused saved runs: 4"]);
}
