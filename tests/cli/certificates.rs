//! Proofs, as `opt verify` and `models/check.py` recheck them.

use std::process::Command;

use serde_json::{Value, json};

use crate::{Sandbox, assert_mentions};

impl Sandbox {
    /// Solves `in.json` into `result.json`, and exports `network.json`.
    fn solved(self, flags: &str) -> Self {
        self.opt(&format!("ilp in.json -o result.json {flags}"));
        self.opt("export in.json --model network -o network.json");
        self
    }

    fn of_file(source: &str, flags: &str) -> Self {
        let sandbox = Self::new();
        sandbox.copy(&format!("tests/data/{source}.json"), "in.json");
        sandbox.solved(flags)
    }

    fn of_flags(recipe: &str, flags: &str) -> Self {
        let sandbox = Self::new();
        sandbox.opt(&format!("generate {recipe} -o in.json"));
        sandbox.solved(flags)
    }

    /// Whether each of the two checkers confirms that a result is optimal.
    fn verdicts(&self, result: &str) -> [bool; 2] {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/models/check.py");
        let mut second = Command::new("python3");
        second.arg("-I").arg(script).arg(self.path("network.json")).arg(self.path(result));
        [self.command(&format!("verify in.json {result} --optimal")), second].map(|mut checker| {
            let output = checker.output().unwrap();
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(!message.contains("Traceback") && !message.contains("panicked"), "{message}");
            output.status.success()
        })
    }

    fn report(&self, code: i32, arguments: &str) -> Value {
        let output = self.expect(code, &format!("verify in.json {arguments} --json"));
        serde_json::from_str(&output.stdout).unwrap()
    }
}

fn names(table: &str) -> impl Iterator<Item = &str> {
    table.lines().skip(1).filter_map(|line| line.split(',').next())
}

#[test]
fn both_checkers_confirm_belts_rings_and_pieces() {
    let cases = names(include_str!("../data/cases.expected.csv")).map(|it| format!("cases/{it}"));
    let sites = names(include_str!("../data/sites.expected.csv")).map(|it| format!("sites/{it}"));
    for (index, name) in cases.chain(sites).chain(["ring-branching".into()]).enumerate() {
        let flags = ["", "", "--continuous", "--slot 0.1"][index % 4];
        assert_eq!(Sandbox::of_file(&name, flags).verdicts("result.json"), [true; 2], "{name}");
    }
}

/// Drops one slot, and claims with the same trees that the rest is optimal.
fn understate(result: &mut Value) {
    let less = |value: &mut Value| *value = json!(value.as_u64().unwrap() - 1);
    less(&mut result["schedule"][0]["duration"]);
    ["lifetime", "upper_bound"].into_iter().for_each(|field| less(&mut result[field]));
    let certificate = &mut result["certificate"];
    ["search_bound", "tree_bound"].into_iter().for_each(|field| less(&mut certificate[field]));
    less(&mut certificate["trees"][0]["bound"]);
}

fn nodes(result: &mut Value) -> &mut Vec<Value> {
    result["certificate"]["trees"][0]["nodes"].as_array_mut().unwrap()
}

fn last_leaf(result: &mut Value) -> &mut Value {
    &mut nodes(result).last_mut().unwrap()["leaf"]
}

/// A change to a result, and a part of the message that it must earn from `opt verify`.
type Tampering = (fn(&mut Value), &'static str);

#[test]
fn both_checkers_reject_a_tampered_tree() {
    let sandbox = Sandbox::of_file("cases/integer-gap-1", "");
    assert!(nodes(&mut sandbox.json("result.json")).len() >= 3);
    let tamperings: [Tampering; 11] = [
        (understate, "could pay for a longer schedule"),
        (|r| drop(nodes(r).pop()), "before every case has a leaf"),
        (|r| nodes(r).extend_from_within(..), "after the last leaf"),
        (|r| drop(nodes(r).remove(0)), "tree 1, node"),
        (|r| nodes(r)[0]["view"]["at_most"] = json!(99), "could pay"),
        (|r| nodes(r)[0]["view"]["id"] = json!("nobody"), "no sensor nobody"),
        (|r| last_leaf(r)["prices"] = json!({}), "too cheap"),
        (|r| last_leaf(r)["cheapest"] = json!(1_u64 << 60), "too cheap"),
        (|r| last_leaf(r)["cheapest"] = json!(0), "could pay"),
        (|r| r["certificate"]["trees"][0]["sensors"] = json!(["S1"]), "share no tree"),
        (|r| r["certificate"]["trees"][0]["sensors"] = json!([]), "no tree has the barrier"),
    ];
    for (tamper, expected) in tamperings {
        sandbox.edit("result.json", "forged.json", tamper);
        assert_eq!(sandbox.verdicts("forged.json"), [false; 2], "{expected}");
        let report = sandbox.report(1, "forged.json");
        assert_eq!((&report["valid"], &report["upper_bound"]), (&json!(false), &Value::Null));
        assert_mentions(report["fault"].as_str().unwrap(), &[expected]);
    }
}

#[test]
fn the_trees_of_two_masts_cannot_stand_in_for_each_other() {
    let sandbox = Sandbox::of_file("cases/two-masts", "");
    assert_eq!(sandbox.verdicts("result.json"), [true; 2]);
    sandbox.edit("result.json", "forged.json", |result| {
        let trees = &mut result["certificate"]["trees"];
        trees[1] = trees[0].clone();
    });
    assert_eq!(sandbox.verdicts("forged.json"), [false; 2]);
}

/// A claim that no barrier exists, with `prices` for its proof.
fn claim_zero(result: &mut Value, prices: Value) {
    (result["lifetime"], result["upper_bound"]) = (json!(0), json!(0));
    result["schedule"] = json!([]);
    result["certificate"] = json!({"proof": "prices", "price_bound": 0});
    result["certificate"]["prices"] = prices;
}

/// A cheaper chain, which has used X's other view, reaches both pieces of V before the barrier does.
#[test]
fn a_barrier_through_two_pieces_is_not_hidden_by_a_chain_that_clashes() {
    let sandbox = Sandbox::of_file("solver/jump-past-a-clash", "");
    assert_eq!(sandbox.verdicts("result.json"), [true; 2]);
    sandbox.edit("result.json", "forged.json", |it| claim_zero(it, json!({"V": 0.5, "Z": 0.125})));
    assert_eq!(sandbox.verdicts("forged.json"), [false; 2]);
}

#[test]
fn tiny_batteries_at_tiny_prices_are_still_worth_something() {
    let sandbox = Sandbox::of_file("cases/two-masts", "--continuous");
    sandbox.edit("in.json", "in.json", |instance| {
        let sensors = instance["sensors"].as_array_mut().unwrap();
        sensors.iter_mut().for_each(|sensor| sensor["lifetime"] = json!(1e-310));
    });
    sandbox.opt("export in.json --model network -o network.json");
    let prices = (1..=6).map(|id| (format!("S{id}"), json!(f64::EPSILON))).collect();
    sandbox.edit("result.json", "forged.json", |it| claim_zero(it, Value::Object(prices)));
    assert_eq!(sandbox.verdicts("forged.json"), [false; 2]);
}

#[test]
fn figures_that_are_no_whole_slots_or_no_numbers_are_rejected() {
    let sandbox = Sandbox::of_file("cases/two-masts", "");
    for (field, value) in
        [("lifetime", json!(2.9)), ("upper_bound", json!("1e999999999")), ("slot", json!(0))]
    {
        sandbox.edit("result.json", "forged.json", |result| result[field] = value);
        assert_eq!(sandbox.verdicts("forged.json"), [false; 2], "{field}");
    }
}

#[test]
fn a_bound_without_its_tree_is_valid_but_not_optimal() {
    let sandbox = Sandbox::of_file("cases/integer-gap-1", "");
    let report = sandbox.report(0, "result.json --optimal");
    assert_eq!([&report["valid"], &report["optimal"]], [true; 2]);
    assert_eq!((report["upper_bound"].as_f64(), &report["open_shifts"]), (Some(5.0), &json!([])));

    sandbox.edit("result.json", "bare.json", |result| {
        result["certificate"]["trees"].take();
        result["certificate"]["tree_bound"].take();
    });
    assert_eq!(sandbox.verdicts("bare.json"), [false; 2]);
    for (code, flags) in [(0, "bare.json"), (1, "bare.json --optimal")] {
        let report = sandbox.report(code, flags);
        assert_eq!([&report["valid"], &report["optimal"]], [true, false]);
        assert_eq!(report["upper_bound"].as_f64(), Some(6.0));
    }
}

#[test]
fn every_open_shift_is_listed() {
    let sandbox = Sandbox::of_file("paper/sensors-100", "");
    sandbox.edit("result.json", "open.json", |result| {
        for shift in [1, 4] {
            result["schedule"][shift]["sensors"].as_array_mut().unwrap().remove(1);
        }
    });
    let report = sandbox.report(1, "open.json");
    assert_eq!((&report["valid"], &report["open_shifts"]), (&json!(false), &json!([1, 4])));
    assert_eq!(sandbox.verdicts("open.json"), [false; 2]);
}

#[test]
fn small_sites_end_at_a_confirmed_optimum() {
    let ring = "--sensors 40 --shape ring --region 200x30 --obstacles 10 --lifetime 5..50";
    for (recipe, flags, optimum) in [
        ("--sensors 60 --shape ring --obstacles 4 --region 150x40 --seed 3", "", 23.0),
        (
            "--sensors 50 --lifetime 5..50 --fov 60 --seed 39 --shape bent --obstacles 20 --region 200x70",
            "--barriers 2",
            32.0,
        ),
        (ring, "--barriers 3", 37.0),
        (ring, "--continuous --barriers 3", 37.8),
    ] {
        let sandbox = Sandbox::of_flags(recipe, flags);
        sandbox.opt("verify in.json result.json --optimal");
        let result = sandbox.json("result.json");
        assert!((result["lifetime"].as_f64().unwrap() - optimum).abs() < 1e-6, "{recipe}");
        let shifts = result["schedule"].as_array().unwrap();
        assert!(shifts.len() <= 40 && shifts.iter().all(|it| it["duration"].as_f64() > Some(1e-6)));
    }
}

#[test]
fn a_gap_that_remains_is_explained_in_the_result_and_by_compare() {
    let recipe = "--sensors 30 --radius 50 --lifetime 1..10 --orientations 3 --fov 45 --seed 7";
    let sandbox = Sandbox::of_flags(recipe, "--secure");
    let result = sandbox.json("result.json");
    assert_eq!(result["status"], "feasible");
    assert_mentions(result["warning"].as_str().unwrap(), &["not secure", "a gap remains"]);

    let text = sandbox.opt("compare in.json --secure --out report").stdout.replace('\n', " ");
    let notes = sandbox.opt("compare in.json --secure --format csv").stderr;
    for output in [text, notes, sandbox.read("report/report.html")] {
        assert_mentions(&output, &["ilp on", "heuristic"]);
    }
}
