//! `--secure` and `--barriers`.

use itertools::Itertools;
use serde_json::json;

use crate::{Sandbox, assert_mentions, rows};

/// A folder with `belt.json`, and with `plain.json`, an optimal result for it that can be breached.
fn with_a_breach() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/paper/sensors-100.json", "belt.json");
    assert_mentions(
        &sandbox.opt("ilp belt.json -o plain.json").stdout,
        &["can be breached", "--secure"],
    );
    sandbox
}

#[test]
fn a_breach_is_reported_and_fails_only_where_security_is_asked_for() {
    let sandbox = with_a_breach();
    assert_mentions(
        &sandbox.opt("verify belt.json plain.json").stdout,
        &["not secure", "waits at (", "at time"],
    );
    assert_mentions(
        &sandbox.expect(1, "verify belt.json plain.json --secure").stderr,
        &["plain.json", "waits at ("],
    );
    sandbox.edit("plain.json", "false.json", |result| result["secure"] = json!(true));
    sandbox.expect(1, "verify belt.json false.json");
    for command in ["schedule belt.json plain.json", "ilp belt.json -o shifts.csv"] {
        assert_mentions(&sandbox.opt(command).stderr, &["can be breached", "--secure"]);
    }
    for result in ["plain.json", "false.json"] {
        assert_mentions(
            &sandbox.opt(&format!("draw belt.json {result}")).stdout,
            &["can be breached"],
        );
    }
    sandbox.opt("draw belt.json plain.json --panel breach -o breach.pdf");
}

#[test]
fn a_secure_result_passes_everywhere() {
    let sandbox = with_a_breach();
    sandbox.opt("ilp belt.json --secure -o secure.json");
    let result = sandbox.json("secure.json");
    assert_eq!(
        [&result["secure"], &result["format"], &result["status"]],
        [&json!(true), &json!(1), &json!("optimal")]
    );
    assert_eq!(sandbox.json("plain.json").get("secure"), None);
    assert_mentions(
        &sandbox.opt("verify belt.json secure.json --secure").stdout,
        &["confirmed: the schedule is secure"],
    );
    assert!(!sandbox.opt("schedule belt.json secure.json").stderr.contains("breach"));
    assert!(!sandbox.opt("draw belt.json secure.json").stdout.contains("breach"));
}

#[test]
fn a_map_names_the_side_that_the_intruder_comes_from() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/street.geojson", "street.geojson");
    let (west, east) = ("4.88,52.37", "4.882,52.37");
    for (belt, side) in [(format!("{west}:{east}"), "south;"), (format!("{east}:{west}"), "north;")]
    {
        sandbox.opt(&format!(
            "import street.geojson --belt {belt} --depth 80 --fov 80 -o street.json"
        ));
        assert_mentions(
            &sandbox.opt("ilp street.json --secure -o shifts.geojson").stderr,
            &[side, "swapping"],
        );
    }
}

#[test]
fn a_secure_campaign_gives_every_algorithm_a_try() {
    let sandbox = with_a_breach();
    sandbox.edit("plain.json", "theirs/a.json", |result| result["algorithm"] = json!("theirs"));
    sandbox.opt("compare belt.json --out out");
    let output = sandbox.opt("compare belt.json --secure --results theirs --out out");
    assert!(!output.stderr.contains("reused"));
    let sentences = output.stdout.replace("\n  ", " ");
    assert_eq!(sentences.matches("longest secure sequence").count(), 2, "{sentences}");
    let runs = rows(&sandbox.read("out/runs.csv"));
    let lifetime = |name| {
        runs.iter().find(|run| run["algorithm"] == name).unwrap()["lifetime"]
            .parse::<f64>()
            .unwrap()
    };
    assert!(
        lifetime("mmfa") > 1.0
            && (4.0..=15.0).contains(&lifetime("theirs"))
            && lifetime("ilp") == 15.0
    );
    assert_eq!(sandbox.json("out/report.json")["secure"], true);

    sandbox.opt("compare belt.json --out plain");
    assert_mentions(&sandbox.expect(2, "report out plain").stderr, &["security"]);
}

#[test]
fn several_barriers_go_through_every_command() {
    let sandbox = with_a_breach();
    sandbox.opt("reroute belt.json --barriers 2 -o two.json");
    let result = sandbox.json("two.json");
    assert_eq!([&result["barriers"], &result["format"], &result["lifetime"]], [2, 2, 7]);
    assert_mentions(
        &sandbox.opt("verify belt.json two.json").stdout,
        &["2 barriers at once", "optimal"],
    );
    assert_mentions(&sandbox.opt("draw belt.json two.json").stdout, &["2 barriers at once"]);
    let duties: usize = result["schedule"]
        .as_array()
        .unwrap()
        .iter()
        .map(|s| s["sensors"].as_array().unwrap().len())
        .sum();
    assert_eq!(rows(&sandbox.opt("schedule belt.json two.json").stdout).len(), duties);

    let output = sandbox.expect(1, "compare belt.json --barriers 3 --results two.json");
    assert_mentions(&output.stderr, &["two.json", "like with like"]);
    let output = sandbox.opt("compare belt.json --barriers 2 --results plain.json --out out");
    let sentences = output.stdout.replace("\n  ", " ");
    assert_mentions(&sentences, &["2 barriers at once", "sorted into groups"]);
    assert_eq!(sandbox.json("out/campaign.json")["format"], 2);
}

#[test]
fn each_layer_of_the_schedule_is_a_barrier_by_itself() {
    let sandbox = with_a_breach();
    sandbox.opt("ilp belt.json --barriers 3 -o three.json");
    let table = sandbox.opt("schedule belt.json three.json").stdout;
    assert!(table.starts_with("start,end,sensor,heading,layer\n"));
    let duties = rows(&table);
    assert_eq!(duties.iter().map(|duty| &duty["layer"]).unique().collect_vec(), ["1", "2", "3"]);
    for layer in ["1", "2", "3"] {
        sandbox.edit("three.json", "layer.json", |result| {
            let mut layers = duties.iter().map(|duty| &duty["layer"]);
            for shift in result["schedule"].as_array_mut().unwrap() {
                shift["sensors"]
                    .as_array_mut()
                    .unwrap()
                    .retain(|_| layers.next().unwrap() == layer);
            }
            (result["barriers"], result["status"]) = (json!(1), json!("feasible"));
            result["upper_bound"].take();
        });
        sandbox.opt("verify belt.json layer.json");
    }
}

#[test]
fn barriers_that_overlap_each_other_are_told_apart_on_a_map() {
    let sandbox = Sandbox::new();
    sandbox.write("masts.csv", "lon,lat\n10.0004,50\n10.0006,50\n");
    sandbox.opt(
        "import masts.csv --belt 10,50:10.001,50 --depth 40 --radius 90 --fov 360 --bearings N \
         --lifetime 1 -o masts.json",
    );
    sandbox.opt("ilp masts.json --barriers 2 -o shifts.geojson");
    let map = sandbox.json("shifts.geojson");
    let numbers = |name: &str| {
        map["features"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["properties"][name].clone())
            .collect_vec()
    };
    assert_eq!([numbers("barrier"), numbers("layer")], [[1, 1], [1, 2]]);
}

#[test]
fn barriers_at_once_have_a_colour_each_in_every_panel() {
    let (sandbox, [blue, green]) = (with_a_breach(), ["#0072b2", "#009e73"]);
    sandbox.opt("ilp belt.json --barriers 2 -o two.json");
    for panel in ["map", "barriers", "timeline"] {
        let draw = |result| sandbox.opt(&format!("draw belt.json {result} --panel {panel}")).stdout;
        assert_mentions(&draw("two.json"), &[blue, green]);
        assert!(!draw("plain.json").contains(green));
    }
    assert_mentions(&sandbox.opt("draw belt.json two.json").stdout, &["are blue and green"]);
}

#[test]
fn what_is_not_supported_is_refused() {
    let sandbox = Sandbox::new();
    let refusals = [
        ("reroute small.json --secure --barriers 2", "one barrier at a time"),
        ("ilp small.json --barriers 2 --method compact", "--method colgen"),
        ("compare small.json --secure --algorithms ilp:enumerate", "--method colgen"),
        ("ilp small.json --barriers 0", "--barriers"),
    ];
    for (arguments, remedy) in refusals {
        assert_mentions(&sandbox.expect(2, arguments).stderr, &[remedy]);
    }
}
